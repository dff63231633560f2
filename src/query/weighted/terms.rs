//! What the parts of the search for the heaviest substring share: its terms, and the best so far.

use core::ops::Range;

use crate::Backend;
use crate::finder::tally::Supply;
use crate::kernel::Rule;

/// A substring and its weight.
pub(super) type Weighed = (Range<usize>, i128);

/// What a search goes by.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a> {
    pub(super) supply: &'a Supply,
    /// The same counts, for the kernels.
    pub(super) rule: &'a Rule,
    /// Each code's weight.
    pub(super) weights: &'a [i64],
    /// The greatest of them, or 0.
    pub(super) top_weight: i64,
    pub(super) k: u64,
    /// No feasible substring weighs more.
    pub(super) most: i128,
    pub(super) backend: Backend,
}

/// The weight to beat, which is never below 0, and the substring that last beat it.
#[derive(Clone, Debug)]
pub(super) struct Best {
    pub(super) weight: i128,
    range: Option<Range<usize>>,
}

impl Best {
    pub(super) fn beyond(weight: i128) -> Self {
        Self { weight: weight.max(0), range: None }
    }

    #[inline]
    pub(super) fn offer(&mut self, range: Range<usize>, weight: i128) {
        if weight > self.weight {
            *self = Self { weight, range: Some(range) };
        }
    }

    /// The substring and its weight, if one has been found since the last call.
    pub(super) fn take(&mut self) -> Option<Weighed> {
        Some((self.range.take()?, self.weight))
    }
}
