//! The two ways to move a window, over any counter: at a fixed width as in
//! Algorithm 1, and by two pointers as in Algorithm 2.

use super::{alphabet::Alphabet, pace::Pace};
use alloc::vec::Vec;
use core::ops::Range;

/// A summary of a window, kept as symbols come and go by their index.
pub(super) trait Counter {
    fn add(&mut self, c: usize);

    fn remove(&mut self, c: usize);

    /// Asserts that this is the summary of a window with this Parikh vector.
    fn assert_invariants(&self, window_freq: &[u64]);
}

/// The start of each window of `width` symbols whose counter is `wanted`.
pub(super) fn fixed_width<T, C: Counter>(
    alphabet: &impl Alphabet<T>,
    text: &[T],
    width: usize,
    mut counter: C,
    wanted: impl Fn(&C) -> bool,
) -> Vec<usize> {
    let mut starts = Vec::new();
    let Some(last) = text.len().checked_sub(width) else {
        return starts;
    };
    let mut pace = Pace::new();
    for symbol in &text[..width] {
        counter.add(alphabet.index(symbol));
    }
    for i in 0..=last {
        if cfg!(debug_assertions) && pace.is_due(width + alphabet.size()) {
            counter.assert_invariants(&alphabet.freq(&text[i..i + width]));
        }
        if wanted(&counter) {
            starts.push(i);
        }
        if i < last {
            // Adding first keeps the counts from going below 0 at width 0.
            counter.add(alphabet.index(&text[i + width]));
            counter.remove(alphabet.index(&text[i]));
        }
    }
    starts
}

/// For each right end in turn: drops the leftmost symbol for as long as
/// `must_drop` says so, and then visits the window.
pub(super) fn two_pointers<T, C: Counter>(
    alphabet: &impl Alphabet<T>,
    text: &[T],
    mut counter: C,
    must_drop: impl Fn(&C, usize) -> bool,
    mut visit: impl FnMut(&C, Range<usize>),
) {
    let mut l: usize = 0;
    let mut pace = Pace::new();
    for (r, symbol) in text.iter().enumerate() {
        counter.add(alphabet.index(symbol));
        while l <= r && must_drop(&counter, alphabet.index(&text[l])) {
            counter.remove(alphabet.index(&text[l]));
            l += 1;
        }
        let window = l..r + 1;
        if cfg!(debug_assertions) && pace.is_due(window.len() + alphabet.size()) {
            counter.assert_invariants(&alphabet.freq(&text[window.clone()]));
        }
        visit(&counter, window);
    }
}
