//! Passes the windows that start with a run of the pattern's own bytes, by shifting bit masks.

use crate::kernel::SLAB;
use crate::kernel::slab::{Lookup, SlabOps};
use crate::kernel::sweep::{Sweep, WORDS};
use crate::kernel::view::View;

/// The longest run looked for: one that starts in a word's low half ends within the word.
pub(in crate::kernel) const LONGEST_RUN: usize = SLAB / 2;

pub(in crate::kernel) const fn cost<B: SlabOps>() -> u64 {
    B::COSTS.members + 11
}

#[inline(never)]
pub(in crate::kernel) fn sift<B: SlabOps>(
    ops: B,
    foreign: impl Lookup,
    view: View<'_>,
    sweep: &mut Sweep,
) -> u64 {
    // Each shift doubles the stretch that a bit speaks for, until that is the run.
    let run = view.width.min(LONGEST_RUN);
    let shifts = [1, 2, 4, 8, 16].map(|covered: usize| covered.min(run.saturating_sub(covered)));
    let count = sweep.word_count();
    ops.run(
        #[inline(always)]
        move || {
            let spread =
                |bits: u64| shifts.iter().fold(bits, |bits, shift| bits | bits >> shift) as u32;
            let (mut words, mut spare, mut alive) = (0..count, [0; SLAB], 0);
            let mut here = foreign.bits(ops, view.slab(sweep.start + 1, &mut spare));
            while !words.is_empty() {
                for slab in view.slabs(sweep.first_window(words.start + 1), words.len(), &mut spare)
                {
                    ops.prefetch(slab);
                    let next = foreign.bits(ops, slab);
                    let (low, high) = (spread(here), spread(here >> 32 | next << 32));
                    let word = !(u64::from(low) | u64::from(high) << 32);
                    sweep.words[words.start % WORDS] = word;
                    alive |= u64::from(word != 0) << words.start;
                    (here, words.start) = (next, words.start + 1);
                }
            }
            sweep.alive = alive;
            sweep.trim();
        },
    );
    count as u64 * cost::<B>()
}
