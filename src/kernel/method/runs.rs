//! Passes the windows that start with a run of the pattern's own bytes, by shifting bit masks.

use crate::kernel::slab::{Lookup, SlabOps};
use crate::kernel::sweep::{Sweep, WORDS};
use crate::kernel::view::View;
use crate::kernel::{SLAB, low_bits};

/// The longest run looked for: one that starts in a word's low half ends within the word.
pub(in crate::kernel) const LONGEST_RUN: usize = SLAB / 2;

/// In a wider window, *skip* finds the same foreign bytes and reads far fewer.
pub(in crate::kernel) const MOST_WIDTH: usize = 4 * SLAB;

pub(in crate::kernel) const fn cost<B: SlabOps>() -> u64 {
    B::COSTS.members + 3
}

#[inline(never)]
pub(in crate::kernel) fn sift<B: SlabOps>(
    ops: B,
    foreign: impl Lookup,
    view: View<'_>,
    sweep: &mut Sweep,
) -> u64 {
    // Each shift doubles the stretch that a bit speaks for, until that is the run.
    let run = view.width.min(LONGEST_RUN) as u32;
    let shifts = [1, 2, 4, 8, 16].map(|covered: u32| covered.min(run.saturating_sub(covered)));
    let count = sweep.word_count();
    ops.run(
        #[inline(always)]
        move || {
            let mut masks = [0; WORDS + 1];
            foreign.masks(ops, view, sweep.start, &mut masks[..=count]);
            sweep.alive = 0;
            let groups = sweep.words.as_chunks_mut::<8>().0.iter_mut().take(count.div_ceil(8));
            for (group, words) in groups.enumerate() {
                let masks = masks[8 * group..].first_chunk().unwrap_or(&[0; 9]);
                sweep.alive |= ops.clear_runs(masks, shifts, words) << (8 * group);
            }
            sweep.alive &= low_bits(count);
            sweep.trim();
        },
    );
    count as u64 * cost::<B>()
}
