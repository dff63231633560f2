//! The longest window within a rule, as a series of searches at one width each.

use core::ops::Range;

use super::method::grow::Grower;
use super::method::plain::{self, Growth};
use super::rule::{BytePattern, Query};
use super::scanner::Scanner;
use super::slab::with_ops;
use super::view::Codes;
use super::{SLAB, threshold};

/// A search for the longest window that can go on when its text has grown.
///
/// Only a window one longer than the best matters. The scanner finds the next of those. Others
/// tend to follow it closely, so a window that can grow as it slides takes over until
/// growth stalls.
#[derive(Clone)]
pub(crate) struct Longest {
    pub(super) scanner: Scanner,
    growth: Growth,
    /// How many windows the next scan may judge. Those after a hit are wasted, so it starts small.
    reach: usize,
    /// The work that the scans have saved over sliding.
    savings: u64,
    /// What a word of windows cost in the last stretch, if that was grown by runs.
    run_cost: Option<u64>,
}

const FIRST_REACH: usize = 4 * SLAB;
/// When scans have cost more than they saved, sliding goes on for this many times the loss.
const PENALTY: u64 = 4;
/// Fewer windows than this aren't worth cutting into runs.
const LEAST_STRETCH: usize = threshold(32, 4);
/// Growing by runs is so quick that the scans take this many windows to make up for their start.
const RUN_PATIENCE: usize = threshold(1024, 40);

impl Longest {
    /// A search for windows longer than `len`.
    pub(crate) fn beyond(len: usize) -> Self {
        Self {
            scanner: Scanner::new(),
            growth: Self::growth(len),
            reach: FIRST_REACH,
            savings: 0,
            run_cost: None,
        }
    }

    fn growth(len: usize) -> Growth {
        Growth { len, next: 0, patience: if len == 0 { Growth::patience(0) } else { 0 } }
    }

    /// No window is longer than this.
    pub(crate) fn most(query: Query<'_>) -> usize {
        query.rule.width.saturating_add(query.k).try_into().unwrap_or(usize::MAX)
    }

    /// The length to beat.
    pub(crate) fn len(&self) -> usize {
        self.growth.len
    }

    pub(crate) fn is_complete(&self, query: Query<'_>) -> bool {
        self.growth.len >= Self::most(query)
    }

    /// Reads to the end of the text, and gives the leftmost longest window if it beats the best.
    pub(crate) fn advance(&mut self, query: Query<'_>, text: Codes<'_>) -> Option<Range<usize>> {
        let mut best = None;
        while !self.is_complete(query) && self.growth.next + self.growth.len < text.len() {
            let start = match (text, &query.rule.bytes) {
                _ if self.growth.patience == 0 => self.scan(query, text),
                (Codes::Bytes(text), Some(pattern)) if query.k == 0 && self.suits_runs(text) => {
                    self.grow_by_runs(query, pattern, text)
                }
                _ => self.grow_plainly(query, text),
            };
            best = start.or(best);
        }
        best.map(|start| start..start + self.growth.len)
    }

    /// Steps on until patience ends, and gives the start of the longest window if it beats the best.
    fn grow_plainly(&mut self, query: Query<'_>, text: Codes<'_>) -> Option<usize> {
        let (start, work) =
            self.scanner.tally.grow(query, text, &mut self.growth, Self::most(query));
        self.scanner.work += work;
        self.run_cost = None;
        start
    }

    /// Growing by runs reads its first window anew, so it has to judge as many windows again.
    fn suits_runs(&self, text: &[u8]) -> bool {
        let Growth { len, next, .. } = self.growth;
        len <= RUN_PATIENCE && text.len() - next - len >= len.max(LEAST_STRETCH)
    }

    /// Judges a stretch of windows, and gives the start of the longest if it beats the best.
    fn grow_by_runs(
        &mut self,
        query: Query<'_>,
        pattern: &BytePattern,
        text: &[u8],
    ) -> Option<usize> {
        let Growth { len, next, patience } = self.growth;
        let stop = next + len + patience.max(RUN_PATIENCE);
        let text = if stop + RUN_PATIENCE < text.len() { &text[..stop] } else { text };
        let tally = &mut self.scanner.tally;
        let mut grower = Grower { query, pattern, tally, text, len, start: None, work: 0 };
        with_ops!(query.backend, |ops| grower.read(ops, next));
        let Grower { len, start, work, .. } = grower;
        self.scanner.work += work;
        self.run_cost = Some(work / (text.len() - next).div_ceil(SLAB) as u64);
        let next = text.len() - len;
        let patience =
            start.map_or(0, |start| (start + Growth::patience(len)).saturating_sub(next));
        self.growth = Growth { len, next, patience };
        start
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
        let (word, word_cost) = (SLAB as u64, self.run_cost.unwrap_or(plain::cost(query)));
        let funds = self.savings.saturating_add((growth.next - from) as u64 * word_cost / word);
        let work = scanner.work - work_before;
        self.savings = funds.saturating_sub(work);
        growth.patience += (PENALTY * work.saturating_sub(funds) * word / word_cost) as usize;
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
