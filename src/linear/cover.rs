//! The shortest substring with at least the pattern's counts.

use super::{
    alphabet::{Alphabet, Blended},
    slide,
    tally::Tally,
};
use core::{hash::Hash, ops::Range};

/// The shortest substring with at least the counts of `pattern`, the leftmost
/// on a tie.
///
/// ```
/// assert_eq!(parikh::linear::shortest_cover(b"axxbxa", b"ab"), Some(3..6));
/// ```
pub fn shortest_cover<T: Eq + Hash + Clone>(text: &[T], pattern: &[T]) -> Option<Range<usize>> {
    let alphabet = Blended::new(pattern);
    let tally = Tally::new(&alphabet, pattern);
    let mut best = if pattern.is_empty() { Some(0..0) } else { None };
    let is_surplus = |tally: &Tally, c| tally.is_surplus(c);
    slide::two_pointers(&alphabet, text, tally, is_surplus, |tally, window| {
        debug_assert!(
            window.is_empty() || !tally.is_surplus(alphabet.index(&text[window.start])),
            "lemma cover_left_end_maximal: the window needs its leftmost symbol"
        );
        if tally.missing() == 0 && best.as_ref().is_none_or(|best| window.len() < best.len()) {
            best = Some(window);
        }
    });
    best
}
