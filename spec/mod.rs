//! The specification: what each answer means, computed naively.
//!
//! These definitions follow Section 2 of "Permutation Matching Under Parikh
//! Budgets" (Shanto, Rahat and Hasan). They ask nothing of a symbol but
//! equality, and use nothing else of the crate, so that they can judge it.
//! The paper's three jobs take O(nmσ) time, for a text of n symbols and a
//! pattern of m, over σ distinct symbols.
//!
//! ```
//! use parikh::spec;
//!
//! assert_eq!(spec::matches(b"abcabdcb", b"bac"), [0, 1, 2]);
//! assert!(spec::judge_packing(b"abcabdcb", b"bac", &[2]).is_ok());
//! ```

mod judge;
mod queries;

pub use judge::{Fault, judge_longest, judge_matches, judge_packing};
pub use queries::{
    Bound, class_windows, degenerate_distance, degenerate_matches, degenerate_within, distance,
    heaviest, heaviest_packing, longest_within, mass_matches, matches_of_many, matches_within,
    max_packing_size_within, merge, shortest_cover,
};

use alloc::{vec, vec::Vec};
use core::ops::Range;

/// One entry of the Parikh vector: how often `symbol` occurs in `string`.
///
/// ```
/// assert_eq!(parikh::spec::freq(b"banana", &b'a'), 3);
/// ```
pub fn freq<T: Eq>(string: &[T], symbol: &T) -> usize {
    string.iter().filter(|&other| other == symbol).count()
}

/// Each symbol of `string`, once. Every other entry of its Parikh vector is 0.
fn symbols<T: Eq>(string: &[T]) -> impl Iterator<Item = &T> {
    // Looking back stops at the copy before, so this takes O(σ) steps for each place in all.
    let is_new = |&i: &usize| string[..i].iter().rev().all(|earlier| *earlier != string[i]);
    (0..string.len()).filter(is_new).map(|i| &string[i])
}

/// Whether `x` and `y` have the same Parikh vector.
///
/// ```
/// assert!(parikh::spec::is_permutation(b"listen", b"silent"));
/// assert!(!parikh::spec::is_permutation(b"aab", b"abb"));
/// ```
pub fn is_permutation<T: Eq>(x: &[T], y: &[T]) -> bool {
    symbols(x).chain(symbols(y)).all(|c| freq(x, c) == freq(y, c))
}

/// The `len` symbols of `text` from `start` on, if the text has that many.
///
/// ```
/// assert_eq!(parikh::spec::window(b"abcd", 1, 2), Some(&b"bc"[..]));
/// assert_eq!(parikh::spec::window(b"abcd", 3, 2), None);
/// ```
pub fn window<T>(text: &[T], start: usize, len: usize) -> Option<&[T]> {
    text.get(start..)?.get(..len)
}

/// The start of every window of `len` symbols that is `wanted`, ascending.
fn starts_where<T>(text: &[T], len: usize, wanted: impl Fn(&[T]) -> bool) -> Vec<usize> {
    (0..=text.len()).filter(|&start| window(text, start, len).is_some_and(&wanted)).collect()
}

/// The match set: the start of every window that is a permutation of
/// `pattern`, ascending. The empty pattern matches at all of `0..=n`.
///
/// ```
/// assert_eq!(parikh::spec::matches(b"abcabdcb", b"bac"), [0, 1, 2]);
/// ```
pub fn matches<T: Eq>(text: &[T], pattern: &[T]) -> Vec<usize> {
    starts_where(text, pattern.len(), |w| is_permutation(w, pattern))
}

/// Whether `string` uses no symbol more often than `pattern` supplies it.
///
/// ```
/// assert!(parikh::spec::is_feasible(b"bab", b"aabbc"));
/// assert!(!parikh::spec::is_feasible(b"cc", b"aabbc"));
/// ```
pub fn is_feasible<T: Eq>(string: &[T], pattern: &[T]) -> bool {
    symbols(string).all(|c| freq(string, c) <= freq(pattern, c))
}

/// MFSP: the longest feasible substring, the leftmost on a tie, and `0..0` if
/// no symbol fits.
///
/// ```
/// assert_eq!(parikh::spec::longest_feasible(b"abacbbadc", b"aabbc"), 0..5);
/// ```
pub fn longest_feasible<T: Eq>(text: &[T], pattern: &[T]) -> Range<usize> {
    longest_where(text, |string| is_feasible(string, pattern))
}

/// The leftmost longest substring that `fits`. Every prefix of a string that
/// fits must fit too, so a start that beats the record beats it by one first.
fn longest_where<T>(text: &[T], fits: impl Fn(&[T]) -> bool) -> Range<usize> {
    let mut best = 0..0;
    for start in 0..text.len() {
        while window(text, start, best.len() + 1).is_some_and(&fits) {
            best = start..start + best.len() + 1;
        }
    }
    best
}

/// The size of a largest set of pairwise disjoint matches. It is found by
/// dynamic programming, and owes nothing to the paper's greedy rule.
///
/// ```
/// assert_eq!(parikh::spec::max_packing_size(b"ababab", b"ab"), 3);
/// ```
pub fn max_packing_size<T: Eq>(text: &[T], pattern: &[T]) -> usize {
    most_disjoint(text.len(), pattern.len(), &matches(text, pattern))
}

/// How many disjoint windows of `m` symbols can be chosen among `starts`.
fn most_disjoint(n: usize, m: usize, starts: &[usize]) -> usize {
    // most[i] is the answer for the windows that start at i or later.
    let mut most = vec![0usize; n + 2];
    for i in (0..=n).rev() {
        most[i] = most[i + 1];
        if starts.binary_search(&i).is_ok() {
            // An empty window overlaps nothing, but a set holds it only once.
            most[i] = most[i].max(1 + most[i + m.max(1)]);
        }
    }
    most[0]
}
