//! The shortest substring with at least the pattern's counts.

mod leap;
mod shrink;
mod stream;

pub use stream::CoverStream;

use crate::finder::{Alphabet, Code, as_bytes, in_slice, tally::Supply, with_codes};
use crate::{Backend, Rows};
use alloc::{sync::Arc, vec, vec::Vec};
use core::{hash::Hash, ops::Range};
use shrink::Shrinking;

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
    alphabet: Arc<Alphabet<T>>,
    supply: Arc<Supply>,
    backend: Backend,
}

impl CoverFinder {
    /// A finder for the counts of the bytes of `pattern`.
    ///
    /// A string is taken as its bytes, so `éш` covers `Èѩ`. To count characters, use
    /// [`from_symbols`](Self::from_symbols) on `char`s.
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
        Self::build(pattern.iter().map(|symbol| (symbol, 1)))
    }

    /// A finder for these counts. Those of a repeated symbol add up.
    ///
    /// ```
    /// let finder = parikh::CoverFinder::from_counts([(b'G', 2)]);
    /// assert_eq!(finder.shortest(b"GAAGAG"), Some(3..6));
    /// ```
    pub fn from_counts(counts: impl IntoIterator<Item = (T, u64)>) -> Self {
        let counts: Vec<(T, u64)> = counts.into_iter().collect();
        Self::build(counts.iter().map(|(symbol, count)| (symbol, *count)))
    }

    fn build<'a>(counts: impl Iterator<Item = (&'a T, u64)> + Clone) -> Self
    where
        T: 'a,
    {
        let alphabet = Alphabet::new(counts.clone().map(|(symbol, _)| symbol));
        let supply = Arc::new(Supply::new(&alphabet.counts(counts)));
        Self { alphabet: Arc::new(alphabet), supply, backend: Backend::best() }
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
        self.shortest_below(text, usize::MAX)
    }

    /// As `shortest`, but only if it is shorter than `len`.
    pub(crate) fn shortest_below(&self, text: &[T], len: usize) -> Option<Range<usize>> {
        if self.supply.total == 0 {
            return (len > 0).then_some(0..0);
        }
        if let Some(bytes) = as_bytes(text) {
            return self.search(bytes, len);
        }
        let mut stream = self.stream();
        stream.push(text);
        stream.shortest().map(in_slice).filter(|cover| cover.len() < len)
    }

    /// As `shortest_below`, on codes, for a pattern that isn't empty.
    fn search<C: Code>(&self, codes: &[C], len: usize) -> Option<Range<usize>> {
        let mut search = Shrinking::new(&self.supply, len);
        leap::read(&mut search, codes, self.backend);
        search.best
    }

    /// [`shortest`](Self::shortest) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"aabxa", &[0, 2, 5]).unwrap();
    /// assert_eq!(parikh::CoverFinder::new("ab").shortest_rows(rows), [None, Some(0..3)]);
    /// ```
    pub fn shortest_rows(&self, rows: Rows<'_, T>) -> Vec<Option<Range<usize>>> {
        if self.supply.total == 0 {
            return vec![Some(0..0); rows.len()];
        }
        let mut search = Shrinking::new(&self.supply, usize::MAX);
        let alone = |row: &[T]| self.shortest(row);
        rows.map_groups(&self.alphabet, alone, |codes, rows, answers| {
            with_codes!(codes, |codes| {
                answers.extend(rows.iter().map(|row| search.row(&codes[row.clone()])));
            });
        })
    }

    /// The same search, for a text that comes in chunks.
    ///
    /// ```
    /// assert_eq!(parikh::CoverFinder::new("ab").stream().shortest(), None);
    /// ```
    pub fn stream(&self) -> CoverStream<T> {
        CoverStream::new(self.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cover_is_given_only_if_it_is_below_the_bound() {
        let text = [&b"axxxxb"[..], &[b'x'; 5000], b"bxxa", &[b'x'; 5000]].concat();
        let wide: Vec<u16> = text.iter().map(|&byte| byte.into()).collect();
        for len in [0, 1, 2, 3, 4, 5, 6, 7, 9000, usize::MAX] {
            let expected = (len > 4).then_some(5006..5010);
            assert_eq!(CoverFinder::new("ab").shortest_below(&text, len), expected);
            assert_eq!(CoverFinder::from_symbols(&[97, 98]).shortest_below(&wide, len), expected);
            assert_eq!(CoverFinder::new("").shortest_below(&text, len), (len > 0).then_some(0..0));
        }
    }
}
