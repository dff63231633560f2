//! Passes the windows whose weights add up to the pattern's, modulo 256, in each of two lanes.

use alloc::vec::Vec;

use crate::kernel::slab::{SlabOps, grid_words};
use crate::kernel::sweep::Sweep;
use crate::kernel::view::View;
use crate::kernel::weights::Weights;

pub(in crate::kernel) fn cost<B: SlabOps>(weights: &Weights) -> u64 {
    B::COSTS.sums * (weights.lanes_used() as u64 + 2 + u64::from(weights.exact)) / 4
}

/// Fails the windows whose sums aren't the pattern's.
pub(in crate::kernel) fn sift<B: SlabOps>(
    ops: B,
    weights: &Weights,
    view: View<'_>,
    scratch: &mut Vec<u8>,
    sweep: &mut Sweep,
) -> u64 {
    ops.keep_equal_sums(weights, view, scratch, sweep);
    grid_words::<B>(sweep, view.width) * cost::<B>(weights)
}
