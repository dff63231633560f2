//! The heaviest substring, a symbol at a time.
//!
//! Two pointers give the starts that the counts allow for each end. With S(i) the weight of the
//! text before i, the heaviest substring with that end starts where S is least.

use alloc::collections::VecDeque;
use core::ops::Range;

use super::terms::{Best, Terms};
use crate::finder::{
    Code,
    tally::{Tally, is_check_due},
};

/// Rough cycles for the branches of a leap.
const LEAP_COST: usize = 60;

#[derive(Clone, Debug)]
pub(super) struct Pointers {
    /// The longest feasible substring that ends here, of those that start after the last restart.
    pub(super) window: Range<usize>,
    tally: Tally,
    /// S at the window's end. Fewer than 2^64 weights of 64 bits cannot overflow it.
    sum: i128,
    /// Each (i, S(i)) in the window that is below all later ones and below `sum`, in order.
    minima: VecDeque<(usize, i128)>,
}

impl Pointers {
    /// Rough cycles for each symbol.
    pub(super) const COST: usize = 24;

    pub(super) fn new(terms: Terms<'_>) -> Self {
        let tally = Tally::new(&terms.supply.counts);
        Self { window: 0..0, tally, sum: 0, minima: VecDeque::new() }
    }

    /// Reads on to the end of `codes`.
    pub(super) fn read<C: Code>(&mut self, terms: Terms<'_>, codes: &[C], best: &mut Best) {
        let (mut start, mut sum) = (self.window.start, self.sum);
        for (at, &code) in codes.iter().enumerate().skip(self.window.end) {
            self.tally.add(code.into());
            while self.tally.excess() > terms.k {
                self.tally.remove(codes[start].into());
                start += 1;
            }
            let (before, weight) = (sum, terms.weights[code.into()]);
            sum += i128::from(weight);
            if start > at {
                self.minima.clear();
            } else if weight > 0 {
                // Only a symbol of positive weight starts or ends an answer.
                self.minima.push_back((at, before));
                while self.minima.pop_front_if(|first| first.0 < start).is_some() {}
                let (from, least) = self.minima[0];
                best.offer(from..at + 1, sum - least);
                if is_check_due(at as u64, at + 1 - start + terms.weights.len()) {
                    self.assert_invariants(terms, &codes[start..=at], at + 1, sum);
                }
            } else {
                while self.minima.pop_back_if(|last| last.1 >= sum).is_some() {}
            }
        }
        (self.window, self.sum) = (start..codes.len(), sum);
    }

    /// Moves an empty window past the starts that can't beat `best`, looking at most `reach` symbols
    /// ahead. Returns the work, or `None` if so short a leap would not pay.
    ///
    /// A heavier substring can't end before the weights above 0 add up to more than the best. So it
    /// holds the symbols just before that place, which are read backwards until too many are in excess.
    pub(super) fn leap<C: Code>(
        &mut self,
        terms: Terms<'_>,
        codes: &[C],
        reach: usize,
        best: &Best,
    ) -> Option<usize> {
        let ahead = &codes[self.window.end..codes.len().min(self.window.end + reach)];
        let mut lacking = best.weight;
        let last = ahead.iter().position(|&code| {
            lacking -= i128::from(terms.weights[code.into()].max(0));
            lacking < 0
        });
        let needed = last.map_or(ahead, |last| &ahead[..=last]);
        let least_leap = needed.len() / 8;
        let mut read = 0;
        let failure = needed[least_leap..].iter().rposition(|&code| {
            self.tally.add(code.into());
            read += 1;
            self.tally.excess() > terms.k
        });
        needed[needed.len() - read..].iter().for_each(|&code| self.tally.remove(code.into()));
        let start = self.window.end + least_leap + failure? + 1;
        self.window = start..start;
        self.minima.clear();
        Some(LEAP_COST + needed.len() + 5 * read)
    }

    /// Empties the window, and puts it at `position`.
    pub(super) fn restart<C: Code>(&mut self, codes: &[C], position: usize) {
        codes[self.window.clone()].iter().for_each(|&code| self.tally.remove(code.into()));
        self.window = position..position;
        self.minima.clear();
    }

    /// Follows the text as it loses its first `dropped` symbols, none of them in the window.
    pub(super) fn shift(&mut self, dropped: usize) {
        while self.minima.pop_front_if(|first| first.0 < self.window.start).is_some() {}
        self.minima.iter_mut().for_each(|minimum| minimum.0 -= dropped);
        self.window = self.window.start - dropped..self.window.end - dropped;
    }

    fn assert_invariants<C: Code>(&self, terms: Terms<'_>, window: &[C], end: usize, sum: i128) {
        self.tally.assert_counts(&terms.supply.counts, window.iter().map(|&code| code.into()));
        let earlier = window.iter().rev().scan((end, sum), |here, &code| {
            *here = (here.0 - 1, here.1 - i128::from(terms.weights[code.into()]));
            Some(*here)
        });
        debug_assert!(
            self.minima.front().copied() == earlier.min_by_key(|&(_, sum)| sum),
            "lemma deque_invariant: the front is the window's rightmost least prefix sum"
        );
    }
}
