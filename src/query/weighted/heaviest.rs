//! The search for the heaviest substring, on codes.

use alloc::vec::Vec;
use core::ops::Range;

use super::pointers::Pointers;
use crate::finder::{Code, tally::Supply};
use crate::kernel::threshold;

/// How much is read between looks at whether the best can still be beaten.
const TILE: usize = threshold(4096, 300);

/// What a search goes by.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a> {
    pub(super) supply: &'a Supply,
    /// Each code's weight.
    pub(super) weights: &'a [i64],
    pub(super) k: u64,
    /// No feasible substring weighs more.
    pub(super) most: i128,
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
    pub(super) fn take(&mut self) -> Option<(Range<usize>, i128)> {
        Some((self.range.take()?, self.weight))
    }
}

/// A search that can go on when its text has grown.
#[derive(Clone, Debug)]
pub(super) struct Heaviest {
    pub(super) pointers: Pointers,
    pub(super) best: Best,
}

impl Heaviest {
    /// A search for substrings that weigh more than `weight`.
    pub(super) fn beyond(terms: Terms<'_>, weight: i128) -> Self {
        Self { pointers: Pointers::new(terms), best: Best::beyond(weight) }
    }

    pub(super) fn is_complete(&self, terms: Terms<'_>) -> bool {
        self.best.weight >= terms.most
    }

    /// Reads on to the end of `codes`, and gives the heaviest substring if it beats the best.
    pub(super) fn advance<C: Code>(
        &mut self,
        terms: Terms<'_>,
        codes: &[C],
    ) -> Option<(Range<usize>, i128)> {
        while self.pointers.window.end < codes.len() && !self.is_complete(terms) {
            let end = codes.len().min(self.pointers.window.end + TILE);
            self.pointers.read(terms, &codes[..end], &mut self.best);
        }
        self.best.take()
    }

    /// Starts on another text. `codes` is the last one.
    pub(super) fn reset<C: Code>(&mut self, codes: &[C]) {
        self.pointers.restart(codes, 0);
        self.best = Best::beyond(0);
    }

    /// Adds the answer for each of the `rows` of `codes`.
    pub(super) fn rows<C: Code>(
        &mut self,
        terms: Terms<'_>,
        codes: &[C],
        rows: &[Range<usize>],
        answers: &mut Vec<Option<(Range<usize>, i128)>>,
    ) {
        for row in rows {
            let row = &codes[row.clone()];
            self.pointers.read(terms, row, &mut self.best);
            answers.push(self.best.take());
            self.reset(row);
        }
    }
}
