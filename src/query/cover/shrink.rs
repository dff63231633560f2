//! The shortest cover in a text that is all at hand.
//!
//! Only a cover shorter than the best matters, and if there is one, a window one shorter than the
//! best is a cover too. So a window of that length slides along, which takes no branch that is
//! hard to predict, and shrinks whenever it lacks nothing.

use alloc::vec::Vec;
use core::ops::Range;

use crate::finder::{Code, tally::Supply};

/// The search, for a pattern that isn't empty.
pub(super) struct Shrinking<'a> {
    pub(super) supply: &'a Supply,
    /// For each code, the pattern's count less the window's. For a code that the pattern lacks it
    /// may be lower still, which does no harm.
    spare: Vec<i64>,
    /// How many of the pattern's symbols the window lacks: never 0 between steps.
    missing: u64,
    /// Between steps it is at least two shorter than `below`.
    pub(super) window: Range<usize>,
    /// A better cover is shorter than this.
    pub(super) below: usize,
    pub(super) best: Option<Range<usize>>,
}

impl<'a> Shrinking<'a> {
    /// A search for covers shorter than `below`.
    pub(super) fn new(supply: &'a Supply, below: usize) -> Self {
        let (spare, missing) = (supply.counts.clone(), supply.total);
        Self { supply, spare, missing, window: 0..0, below, best: None }
    }

    /// Whether no cover can be shorter.
    #[inline]
    pub(super) fn is_complete(&self) -> bool {
        self.below as u64 <= self.supply.total
    }

    /// Empties the window, and puts it at `position`.
    #[inline]
    pub(super) fn restart(&mut self, position: usize) {
        self.supply.present.iter().for_each(|&code| self.spare[code] = self.supply.counts[code]);
        (self.missing, self.window) = (self.supply.total, position..position);
    }

    /// The shortest cover in a text of its own.
    #[inline]
    pub(super) fn row<C: Code>(&mut self, codes: &[C]) -> Option<Range<usize>> {
        // This also keeps a restart from costing more than reading the row.
        if (codes.len() as u64) < self.supply.total {
            return None;
        }
        self.below = usize::MAX;
        self.restart(0);
        self.read(codes);
        self.assert_missing(codes);
        self.best.take()
    }

    /// Reads on to the end of `codes`.
    #[inline]
    pub(super) fn read<C: Code>(&mut self, codes: &[C]) {
        while self.window.end < codes.len() && !self.is_complete() {
            if self.slide(codes) {
                self.shrink(codes);
            }
        }
    }

    /// Moves on until the window is a cover, and says whether it is. Only the text's end stops it
    /// sooner.
    #[inline]
    fn slide<C: Code>(&mut self, codes: &[C]) -> bool {
        let (spare, mut missing) = (C::table(&mut self.spare), self.missing);
        let Range { mut start, mut end } = self.window;
        let full_at = start.saturating_add(self.below - 2).min(codes.len());
        'cover: {
            for &entering in &codes[end..full_at] {
                spare[entering.into()] -= 1;
                missing -= u64::from(spare[entering.into()] >= 0);
                end += 1;
                if missing == 0 {
                    break 'cover;
                }
            }
            for (&entering, &leaving) in codes[end..].iter().zip(&codes[start..]) {
                spare[entering.into()] -= 1;
                missing -= u64::from(spare[entering.into()] >= 0);
                end += 1;
                if missing == 0 {
                    break 'cover;
                }
                missing += u64::from(spare[leaving.into()] >= 0);
                spare[leaving.into()] += 1;
                start += 1;
            }
        }
        (self.missing, self.window) = (missing, start..end);
        missing == 0
    }

    /// Cuts a cover back to what it needs, keeps that as the best, and drops two more symbols.
    #[inline]
    fn shrink<C: Code>(&mut self, codes: &[C]) {
        let Range { mut start, end } = self.window;
        while self.missing == 0 {
            self.remove(codes[start].into());
            start += 1;
        }
        (self.best, self.below) = (Some(start - 1..end), end - start + 1);
        if start < end {
            self.remove(codes[start].into());
            start += 1;
        }
        self.window.start = start;
    }

    #[inline]
    fn remove(&mut self, code: usize) {
        self.missing += u64::from(self.spare[code] >= 0);
        self.spare[code] += 1;
    }

    /// In a debug build, counts the window again.
    #[inline]
    pub(super) fn assert_missing<C: Code>(&self, codes: &[C]) {
        if !cfg!(debug_assertions) {
            return;
        }
        let mut spare = self.supply.counts.clone();
        codes[self.window.clone()].iter().for_each(|&code| spare[code.into()] -= 1);
        let fitted = |&code: &usize| (self.supply.counts[code] - spare[code].max(0)) as u64;
        debug_assert!(
            self.supply.total - self.missing == self.supply.present.iter().map(fitted).sum::<u64>(),
            "lemma missing_invariant: missing is what the window lacks"
        );
    }
}
