//! Algorithm 1: permutation matching by Parikh-difference maintenance.

use super::{alphabet::Alphabet, pace::Pace};
use alloc::vec::Vec;

/// Yields each `i` at which nz = 0.
pub(super) struct Scan<'a, T, A> {
    alphabet: A,
    text: &'a [T],
    pattern: &'a [T],
    /// The window W_i is the next to be tested.
    i: usize,
    /// Δ(c) = freq(W_i)(c) − freq(P)(c). No slice outgrows an `i64`.
    delta: Vec<i64>,
    /// How many entries of Δ are not 0.
    nz: usize,
    pace: Pace,
}

impl<'a, T, A: Alphabet<T>> Scan<'a, T, A> {
    pub(super) fn new(alphabet: A, text: &'a [T], pattern: &'a [T]) -> Self {
        let supply = alphabet.freq(pattern);
        let mut scan = Self {
            delta: supply.iter().map(|&count| -(count as i64)).collect(),
            nz: supply.iter().filter(|&&count| count > 0).count(),
            i: 0,
            pace: Pace::new(),
            alphabet,
            text,
            pattern,
        };
        for symbol in text.iter().take(pattern.len()) {
            scan.update(symbol, 1);
        }
        scan
    }

    /// The paper's update primitive.
    #[inline]
    fn update(&mut self, symbol: &T, change: i64) {
        let c = self.alphabet.index(symbol);
        let (old, new) = (self.delta[c], self.delta[c] + change);
        self.delta[c] = new;
        self.nz += usize::from(old == 0);
        self.nz -= usize::from(new == 0);
    }

    /// The invariant in the proof of Theorem 1.
    fn assert_invariants(&mut self) {
        if !self.pace.is_due(self.pattern.len().saturating_mul(2).saturating_add(self.delta.len()))
        {
            return;
        }
        let window = &self.text[self.i..self.i + self.pattern.len()];
        let (have, want) = (self.alphabet.freq(window), self.alphabet.freq(self.pattern));
        debug_assert!(
            (0..have.len()).all(|c| self.delta[c] == have[c] as i64 - want[c] as i64),
            "lemma delta_invariant: Δ is freq(window) − freq(pattern)"
        );
        debug_assert!(
            self.nz == self.delta.iter().filter(|&&entry| entry != 0).count(),
            "lemma nz_invariant: nz counts the nonzero entries of Δ"
        );
        debug_assert!(
            (self.nz == 0) == (have == want),
            "lemma nz_zero_iff_match: nz is 0 exactly at a match"
        );
    }
}

impl<T, A: Alphabet<T>> Iterator for Scan<'_, T, A> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let (text, n, m) = (self.text, self.text.len(), self.pattern.len());
        // The paper assumes m ≤ n. Otherwise there is no window to test.
        while self.i + m <= n {
            if cfg!(debug_assertions) {
                self.assert_invariants();
            }
            let (i, is_match) = (self.i, self.nz == 0);
            if i + m < n {
                self.update(&text[i], -1);
                self.update(&text[i + m], 1);
            }
            self.i += 1;
            if is_match {
                return Some(i);
            }
        }
        None
    }
}
