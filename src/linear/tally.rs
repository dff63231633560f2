//! The one counter under the approximate, weighted and cover queries.

use super::{alphabet::Alphabet, slide::Counter};
use alloc::{vec, vec::Vec};

/// A window's counts beside a supply, with the distance between them.
#[derive(Clone, Debug)]
pub(super) struct Tally {
    cnt: Vec<u64>,
    sup: Vec<u64>,
    /// The window's length.
    len: u64,
    /// The pattern's length.
    m: u64,
    /// Σ max(0, cnt(c) − sup(c)).
    excess: u64,
}

impl Tally {
    /// The tally of an empty window.
    pub(super) fn new<T>(alphabet: &impl Alphabet<T>, pattern: &[T]) -> Self {
        Self {
            cnt: vec![0; alphabet.size()],
            sup: alphabet.freq(pattern),
            len: 0,
            m: pattern.len() as u64,
            excess: 0,
        }
    }

    /// The window's distance from the pattern.
    #[inline]
    pub(super) fn excess(&self) -> u64 {
        self.excess
    }

    /// How many of the pattern's symbols the window lacks. Whatever of the
    /// window is not in excess is a part of the pattern.
    #[inline]
    pub(super) fn missing(&self) -> u64 {
        self.m - (self.len - self.excess)
    }

    /// Whether the window could lose a `c` and lack no more than it does.
    #[inline]
    pub(super) fn is_surplus(&self, c: usize) -> bool {
        self.cnt[c] > self.sup[c]
    }

    /// Whether one more `c` would be in excess.
    #[inline]
    pub(super) fn is_spent(&self, c: usize) -> bool {
        self.cnt[c] >= self.sup[c]
    }
}

impl Counter for Tally {
    #[inline]
    fn add(&mut self, c: usize) {
        self.excess += u64::from(self.is_spent(c));
        self.cnt[c] += 1;
        self.len += 1;
    }

    #[inline]
    fn remove(&mut self, c: usize) {
        self.excess -= u64::from(self.is_surplus(c));
        self.cnt[c] -= 1;
        self.len -= 1;
    }

    fn assert_invariants(&self, window_freq: &[u64]) {
        let surplus = |a: &[u64], b: &[u64]| -> u64 {
            let each = a.iter().zip(b).map(|(a, b)| a.saturating_sub(*b));
            each.fold(0, u64::saturating_add)
        };
        debug_assert!(self.cnt == window_freq, "lemma excess_invariant: cnt is freq(window)");
        debug_assert!(
            self.excess == surplus(&self.cnt, &self.sup),
            "lemma excess_invariant: excess is the window's distance"
        );
        debug_assert!(
            self.missing() == surplus(&self.sup, &self.cnt),
            "lemma missing_invariant: missing is what the window lacks"
        );
    }
}
