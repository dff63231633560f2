//! The longest window within a rule, as a series of searches at one width each.

use core::ops::Range;

use super::SLAB;
use super::method::plain::{self, Growth};
use super::rule::Query;
use super::scanner::Scanner;
use super::view::Codes;

/// A search for the longest window that can go on when its text has grown.
///
/// Only a window one longer than the best matters. The scanner finds the next of those. Others
/// tend to follow it closely, so the plain loop takes over until growth stalls.
#[derive(Clone)]
pub(crate) struct Longest {
    pub(super) scanner: Scanner,
    growth: Growth,
    /// How many windows the next scan may judge. Those after a hit are wasted, so it starts small.
    reach: usize,
    /// The work that the scans have saved over the plain loop.
    savings: u64,
}

const FIRST_REACH: usize = 4 * SLAB;
/// When scans have cost more than they saved, the plain loop works this many times the loss.
const PENALTY: u64 = 4;

impl Longest {
    /// A search for windows longer than `len`.
    pub(crate) fn beyond(len: usize) -> Self {
        Self { scanner: Scanner::new(), growth: Self::growth(len), reach: FIRST_REACH, savings: 0 }
    }

    fn growth(len: usize) -> Growth {
        Growth { len, next: 0, patience: if len == 0 { Growth::patience(0) } else { 0 } }
    }

    /// No window is longer than this.
    pub(crate) fn most(query: Query<'_>) -> usize {
        query.rule.width.saturating_add(query.k).try_into().unwrap_or(usize::MAX)
    }

    pub(crate) fn is_complete(&self, query: Query<'_>) -> bool {
        self.growth.len >= Self::most(query)
    }

    /// Reads to the end of the text, and gives the leftmost longest window if it beats the best.
    pub(crate) fn advance(&mut self, query: Query<'_>, text: Codes<'_>) -> Option<Range<usize>> {
        let mut best = None;
        while !self.is_complete(query) && self.growth.next + self.growth.len < text.len() {
            let start = if self.growth.patience > 0 {
                let (start, work) =
                    self.scanner.tally.grow(query, text, &mut self.growth, Self::most(query));
                self.scanner.work += work;
                start
            } else {
                self.scan(query, text)
            };
            best = start.or(best);
        }
        best.map(|start| start..start + self.growth.len)
    }

    /// Judges one sweep of windows, and grows to the first that passes, whose start it gives.
    fn scan(&mut self, query: Query<'_>, text: Codes<'_>) -> Option<usize> {
        let (scanner, growth) = (&mut self.scanner, &mut self.growth);
        let (from, work_before) = (growth.next, scanner.work);
        let ahead = text.first(self.reach.saturating_add(growth.next + growth.len));
        scanner.scan(query, ahead, growth.len + 1, growth.next);
        let start = scanner.sweep.pop().map(|(base, word)| base + word.trailing_zeros() as usize);
        growth.next = start.unwrap_or(scanner.sweep.end);
        self.reach = self.reach.saturating_mul(2);
        if start.is_some() {
            growth.len += 1;
            (growth.patience, self.reach) = (Growth::patience(growth.len), FIRST_REACH);
        }
        let per_window = plain::cost(query) / SLAB as u64;
        let funds = self.savings.saturating_add((growth.next - from) as u64 * per_window);
        let work = scanner.work - work_before;
        self.savings = funds.saturating_sub(work);
        growth.patience += (PENALTY * work.saturating_sub(funds) / per_window) as usize;
        start
    }

    /// How much of the text's start is no longer needed.
    pub(crate) fn spent(&self) -> usize {
        self.growth.next.saturating_sub(1)
    }

    /// Follows the text as it loses its first `dropped` symbols, at most [`spent`](Self::spent).
    pub(crate) fn shift(&mut self, dropped: usize) {
        self.growth.next -= dropped;
        self.scanner.shift(dropped);
    }

    /// Starts on another text, keeping what was learnt about the methods.
    pub(crate) fn reset(&mut self) {
        (self.growth, self.reach) = (Self::growth(0), FIRST_REACH);
        self.scanner.shift(usize::MAX);
    }
}
