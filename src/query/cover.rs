//! The shortest substring with at least the pattern's counts.

use super::{CoverStream, in_slice, leap::MAX_CLASSES, supply};
use crate::{
    Backend, Rows,
    linear::{alphabet::Blended, tally::Tally},
};
use alloc::{sync::Arc, vec::Vec};
use core::{hash::Hash, ops::Range};

/// Finds the shortest substring that has at least the counts of a pattern, the
/// leftmost on a tie.
///
/// ```
/// let vowels = parikh::CoverFinder::new("aeiou");
/// let text = b"a tall sequoia grows";
/// assert_eq!(&text[vowels.shortest(text).unwrap()], b"equoia");
/// ```
#[derive(Clone, Debug)]
pub struct CoverFinder<T = u8> {
    pub(super) alphabet: Arc<Blended<T>>,
    pub(super) empty: Tally,
    /// Some of the counts, for leaps to go by.
    pub(super) landmarks: Arc<[(T, u64)]>,
    pub(super) backend: Backend,
}

impl CoverFinder {
    /// A finder for the counts of the bytes of `pattern`.
    ///
    /// ```
    /// assert_eq!(parikh::CoverFinder::new("ab").shortest(b"bxa"), Some(0..3));
    /// ```
    pub fn new(pattern: impl AsRef<[u8]>) -> Self {
        Self::from_symbols(pattern.as_ref())
    }
}

impl<T: Eq + Hash + Clone> CoverFinder<T> {
    /// A finder for the counts of a pattern of any symbols.
    ///
    /// ```
    /// let finder = parikh::CoverFinder::from_symbols(&["login", "pay"]);
    /// assert_eq!(finder.shortest(&["pay", "view", "login"]), Some(0..3));
    /// ```
    pub fn from_symbols(pattern: &[T]) -> Self {
        Self::from_counts(supply::counts_of(pattern))
    }

    /// A finder for these counts. Those of a repeated symbol add up.
    ///
    /// ```
    /// let finder = parikh::CoverFinder::from_counts([(b'G', 2)]);
    /// assert_eq!(finder.shortest(b"GAAGAG"), Some(3..6));
    /// ```
    pub fn from_counts(counts: impl IntoIterator<Item = (T, u64)>) -> Self {
        let counts: Vec<(T, u64)> = counts.into_iter().collect();
        let alphabet = Blended::new(counts.iter().map(|(symbol, _)| symbol));
        Self {
            empty: Tally::new(supply::by_index(&alphabet, &counts)),
            alphabet: Arc::new(alphabet),
            landmarks: counts
                .into_iter()
                .filter(|&(_, count)| count > 0)
                .take(MAX_CLASSES)
                .collect(),
            backend: Backend::best(),
        }
    }

    /// The same finder on another back end. The answers do not change.
    ///
    /// ```
    /// let finder = parikh::CoverFinder::new("ab").using(parikh::Backend::scalar());
    /// assert_eq!(finder.shortest(b"bxa"), Some(0..3));
    /// ```
    #[must_use]
    pub fn using(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// The shortest cover, if the text has one. That of an empty pattern is
    /// `0..0`.
    ///
    /// ```
    /// assert_eq!(parikh::CoverFinder::new("ab").shortest(b"axxbxa"), Some(3..6));
    /// assert_eq!(parikh::CoverFinder::new("abb").shortest(b"axxbxa"), None);
    /// ```
    pub fn shortest(&self, text: &[T]) -> Option<Range<usize>> {
        let mut stream = self.stream();
        stream.push(text);
        stream.shortest().map(in_slice)
    }

    /// As `shortest`, but only if it is shorter than `len`.
    #[allow(dead_code)]
    pub(crate) fn shortest_below(&self, text: &[T], len: usize) -> Option<Range<usize>> {
        self.shortest(text).filter(|cover| cover.len() < len)
    }

    /// [`shortest`](Self::shortest) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"aabxa", &[0, 2, 5]).unwrap();
    /// assert_eq!(parikh::CoverFinder::new("ab").shortest_rows(rows), [None, Some(0..3)]);
    /// ```
    pub fn shortest_rows(&self, rows: Rows<'_, T>) -> Vec<Option<Range<usize>>> {
        rows.map(|row| self.shortest(row))
    }

    /// The same search, for a text that comes in chunks.
    ///
    /// ```
    /// assert_eq!(parikh::CoverFinder::new("ab").stream().shortest(), None);
    /// ```
    pub fn stream(&self) -> CoverStream<T> {
        CoverStream::new(self)
    }
}
