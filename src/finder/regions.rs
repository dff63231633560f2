//! The lazy iterator of regions.

use core::{fmt, hash::Hash, iter::FusedIterator, ops::Range};

use super::{Matches, bits::Joiner};

/// The stretches of a text that matches cover, ascending: from
/// [`Finder::regions`](super::Finder::regions).
///
/// ```
/// let finder = parikh::Finder::new("ab");
/// let regions: parikh::Regions<'_> = finder.regions(b"abaxba");
/// assert!(regions.eq([0..3, 4..6]));
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Regions<'a, T = u8> {
    matches: Matches<'a, T>,
    width: usize,
    joiner: Joiner,
}

impl<'a, T> Regions<'a, T> {
    pub(super) fn new(matches: Matches<'a, T>, width: usize) -> Self {
        Self { matches, width, joiner: Joiner::default() }
    }
}

impl<T: Eq + Hash + Clone> Iterator for Regions<'_, T> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        self.joiner.next(self.width, || self.matches.next_word())
    }
}

impl<T: Eq + Hash + Clone> FusedIterator for Regions<'_, T> {}

impl<T> fmt::Debug for Regions<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Regions").field("matches", &self.matches).finish_non_exhaustive()
    }
}
