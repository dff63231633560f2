//! Fails eight wide windows at once, by the count of a class in the *core* that they all share.
//!
//! The core is made of whole groups of eight bytes, so its count is a difference of two prefix sums
//! over groups, which are an eighth as many as the windows. It lacks at most 15 bytes of a window.

use core::ops::RangeInclusive;

use crate::kernel::SLAB;
use crate::kernel::slab::{Lookup, SlabOps};
use crate::kernel::sweep::{Sweep, WORDS};
use crate::kernel::view::View;

pub(in crate::kernel) const GROUP: usize = 8;
/// A narrower window loses too much of itself. A wider one is better counted as it slides, since
/// each sweep here reads its first window anew.
pub(in crate::kernel) const WIDTHS: RangeInclusive<usize> = 96..=2048;
const MOST_SLABS: usize = WORDS + *WIDTHS.end() / SLAB;

pub(in crate::kernel) fn cost<B: SlabOps, L: Lookup>() -> u64 {
    L::cost::<B>() + B::COSTS.cores
}

/// The length of the core, which starts with the first group after the first window's start.
pub(in crate::kernel) fn len(width: usize) -> usize {
    (width / GROUP - 1) * GROUP
}

/// Fails only windows that hold fewer than `least` bytes of the class, or more than `most`.
#[inline(never)]
pub(in crate::kernel) fn sift<B: SlabOps>(
    ops: B,
    class: impl Lookup,
    (least, most): (i64, i64),
    view: View<'_>,
    sweep: &mut Sweep,
) {
    let core = len(view.width);
    // What a window has outside its core may all be of the class.
    let least = (least - (view.width - core) as i64).clamp(0, i16::MAX.into()) as i16;
    let most = most.clamp(-1, i16::MAX.into()) as i16;
    let (words, groups) = (sweep.word_count(), core / GROUP);
    ops.run(
        #[inline(always)]
        move || {
            let mut masks = [0; MOST_SLABS];
            let slabs = words + core.div_ceil(SLAB);
            class.masks(ops, view, sweep.start + GROUP, &mut masks[..slabs]);

            // `totals[g]` counts the groups before group `g`.
            let (mut totals, mut carry) = ([0_i16; 1 + MOST_SLABS * SLAB / GROUP], 0);
            let fours = masks.as_chunks::<4>().0.iter().take(slabs.div_ceil(4));
            for (masks, totals) in fours.zip(totals[1..].as_chunks_mut().0) {
                carry = ops.running_ones(masks, carry, totals);
            }

            let (before, after) = (totals.as_chunks().0, totals[groups..].as_chunks().0);
            let mut passing = [[0; 4]; WORDS / 4];
            let fours = before.iter().zip(after).take(words.div_ceil(4));
            for (passing, (before, after)) in passing.iter_mut().zip(fours) {
                *passing = ops.gains_between(before, after, least, most);
            }
            ops.keep_all(sweep, passing.as_flattened());
        },
    );
}
