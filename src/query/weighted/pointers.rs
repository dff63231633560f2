//! The heaviest substring, a symbol at a time.
//!
//! Two pointers give the starts that the counts allow for each end. With S(i) the weight of the
//! text before i, the heaviest substring with that end starts where S is least.

use alloc::collections::VecDeque;
use core::ops::Range;

use super::heaviest::{Best, Terms};
use crate::finder::{
    Code,
    tally::{Tally, is_check_due},
};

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
