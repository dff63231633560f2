//! The paper's Algorithms 1 to 3, written to be read: O(n + σ) time, and O(σ)
//! space besides the answer.
//!
//! [`is_match`], [`find`], [`longest_feasible`] and [`pack`] count bytes in
//! arrays, and their twins in [`compressed`] take any hashable symbol. The
//! other functions answer the queries beyond the paper in the same manner, for
//! any hashable symbol. In a debug build all of them assert their invariants as
//! they go, each under the name of its Coq lemma. For speed, use `Finder` and
//! its kin.
//!
//! ```
//! use parikh::linear;
//!
//! assert_eq!(linear::find(b"abcabdcb", b"bac"), [0, 1, 2]);
//! assert_eq!(linear::pack(b"abcabdcb", b"bac"), [0]);
//! ```

mod alphabet;
mod approximate;
mod classes;
pub mod compressed;
mod cover;
mod degenerate;
mod mass;
mod matching;
mod merge;
mod mfsp;
mod pace;
mod packing;
mod slide;
mod tally;
#[cfg(test)]
mod tests;
mod weighted;

pub use approximate::{find_many, find_within, longest_within, pack_within};
pub use classes::class_windows;
pub use cover::shortest_cover;
pub use degenerate::{degenerate_matches, degenerate_within};
pub use mass::mass_matches;
pub use merge::merge;
pub use weighted::{heaviest, heaviest_packing};

use alloc::vec::Vec;
use alphabet::Bytes;
use core::ops::Range;
use matching::Scan;

/// Algorithm 1: whether some window of `text` is a permutation of `pattern`.
///
/// ```
/// assert!(parikh::linear::is_match(b"enlisted", b"silent"));
/// ```
pub fn is_match(text: &[u8], pattern: &[u8]) -> bool {
    Scan::new(Bytes, text, pattern).next().is_some()
}

/// Algorithm 1, enumerating: the start of every match, ascending.
///
/// ```
/// assert_eq!(parikh::linear::find(b"abba", b"ab"), [0, 2]);
/// ```
pub fn find(text: &[u8], pattern: &[u8]) -> Vec<usize> {
    Scan::new(Bytes, text, pattern).collect()
}

/// Algorithm 2: the longest substring within the counts of `pattern`, the
/// leftmost on a tie, and `0..0` if no symbol fits.
///
/// ```
/// assert_eq!(parikh::linear::longest_feasible(b"abacbbadc", b"aabbc"), 0..5);
/// ```
pub fn longest_feasible(text: &[u8], pattern: &[u8]) -> Range<usize> {
    mfsp::longest_feasible(Bytes, text, pattern)
}

/// Algorithm 3: the starts of the greedy leftmost set of disjoint matches,
/// which is a largest one.
///
/// ```
/// assert_eq!(parikh::linear::pack(b"ababa", b"ab"), [0, 2]);
/// ```
pub fn pack(text: &[u8], pattern: &[u8]) -> Vec<usize> {
    packing::select(Scan::new(Bytes, text, pattern), pattern.len())
}
