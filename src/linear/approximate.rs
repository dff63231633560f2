//! The three jobs within a distance k, and many patterns one by one.

use super::{
    alphabet::{Alphabet, Blended},
    packing, slide,
    tally::Tally,
};
use alloc::vec::Vec;
use core::{hash::Hash, ops::Range};

/// The start of every window as long as `pattern` and within distance `k` of
/// it, ascending.
///
/// ```
/// assert_eq!(parikh::linear::find_within(b"abxxc", b"abc", 1), [0]);
/// ```
pub fn find_within<T: Eq + Hash + Clone>(text: &[T], pattern: &[T], k: usize) -> Vec<usize> {
    let alphabet = Blended::new(pattern);
    let tally = Tally::new(&alphabet, pattern);
    let is_near = |tally: &Tally| tally.excess() <= k as u64;
    slide::fixed_width(&alphabet, text, pattern.len(), tally, is_near)
}

/// The greedy leftmost set of disjoint matches within distance `k`, which is a
/// largest one.
///
/// ```
/// assert_eq!(parikh::linear::pack_within(b"axxb", b"ab", 1), [0, 2]);
/// ```
pub fn pack_within<T: Eq + Hash + Clone>(text: &[T], pattern: &[T], k: usize) -> Vec<usize> {
    packing::select(find_within(text, pattern, k), pattern.len())
}

/// The longest substring within distance `k`, the leftmost on a tie, and
/// `0..0` if no symbol fits.
///
/// ```
/// assert_eq!(parikh::linear::longest_within(b"xxaxbxx", b"ab", 1), 2..5);
/// ```
pub fn longest_within<T: Eq + Hash + Clone>(text: &[T], pattern: &[T], k: usize) -> Range<usize> {
    let mut best = 0..0;
    for_each_widest(text, pattern, k, |window| {
        if window.len() > best.len() {
            best = window;
        }
    });
    best
}

/// Visits, for each right end, the longest window within distance `k`.
pub(super) fn for_each_widest<T: Eq + Hash + Clone>(
    text: &[T],
    pattern: &[T],
    k: usize,
    mut visit: impl FnMut(Range<usize>),
) {
    let (alphabet, k) = (Blended::new(pattern), k as u64);
    let tally = Tally::new(&alphabet, pattern);
    let is_too_far = |tally: &Tally, _| tally.excess() > k;
    slide::two_pointers(&alphabet, text, tally, is_too_far, |tally, window| {
        if cfg!(debug_assertions) {
            assert_widest(tally, k, text[..window.start].last().map(|d| alphabet.index(d)));
        }
        visit(window);
    });
}

fn assert_widest(tally: &Tally, k: u64, dropped: Option<usize>) {
    debug_assert!(tally.excess() <= k, "lemma window_widest: the window is within distance k");
    debug_assert!(
        dropped.is_none_or(|d| tally.excess() == k && tally.is_spent(d)),
        "lemma window_widest: one more symbol on the left would not fit"
    );
}

/// Every (start, index of a pattern) at which that pattern matches within
/// distance `k`, ascending. It reads the text once for each pattern, and is the
/// plain reference for `MultiFinder`, which reads it once in all.
///
/// ```
/// let found = parikh::linear::find_many(b"abc", &["cb", "a", "bc"], 0);
/// assert_eq!(found, [(0, 1), (1, 0), (1, 2)]);
/// ```
pub fn find_many<T: Eq + Hash + Clone>(
    text: &[T],
    patterns: &[impl AsRef<[T]>],
    k: usize,
) -> Vec<(usize, usize)> {
    let mut found = Vec::new();
    for (index, pattern) in patterns.iter().enumerate() {
        for start in find_within(text, pattern.as_ref(), k) {
            found.push((start, index));
        }
    }
    found.sort_by_key(|&hit| hit);
    found
}
