//! Many patterns of mixed lengths, in one pass.
//!
//! Anagrams form [`groups`]. A [`scan`] searches a stretch of starts for all of them: most through
//! the [`sieve`], and any that it doesn't suit in [`separate`] searches.

mod checker;
mod filter;
mod found;
mod groups;
mod keys;
mod matches;
mod scan;
mod separate;
mod set;
mod shelf;
mod sieve;
mod stream;
#[cfg(test)]
mod tests;

pub(crate) use found::GroupMatch;
pub use matches::{MultiMatch, MultiMatches};
pub(crate) use set::{PatternSet, SetScratch};
pub use stream::MultiStream;

use alloc::{sync::Arc, vec::Vec};
use core::hash::Hash;

use crate::Backend;

/// Finds the matches of many patterns, of any lengths, in one pass. A hit is a
/// start and the index of a pattern. Patterns that are anagrams of each other,
/// or equal, are each reported.
///
/// A search costs one look-up a symbol for each distinct length, however
/// many patterns there are. For disjoint hits, feed a [`Packer`](crate::Packer).
///
/// ```
/// let finder = parikh::MultiFinder::new(["silent", "tinsel", "den"]);
/// assert_eq!(finder.find_all(b"listened"), [(0, 0), (0, 1), (5, 2)]);
/// ```
#[derive(Clone, Debug)]
pub struct MultiFinder<T = u8> {
    set: Arc<PatternSet<T>>,
}

impl MultiFinder {
    /// A finder for these byte patterns, which are numbered from 0.
    ///
    /// A string is taken as its bytes, so `éш` matches `Èѩ`. To count characters, use
    /// [`from_symbols`](Self::from_symbols) on `char`s.
    ///
    /// ```
    /// assert_eq!(parikh::MultiFinder::new(["x", "ab"]).find_all(b"ba"), [(0, 1)]);
    /// ```
    pub fn new(patterns: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Self {
        Self::from_symbols(patterns)
    }
}

impl<T: Eq + Hash + Clone> MultiFinder<T> {
    /// As [`new`](MultiFinder::new), for any symbols.
    ///
    /// # Panics
    ///
    /// If there are more than 2^31 patterns.
    ///
    /// ```
    /// let finder = parikh::MultiFinder::from_symbols([&["get", "put"][..], &["delete"]]);
    /// assert_eq!(finder.find_all(&["delete", "put", "get"]), [(0, 1), (1, 0)]);
    /// ```
    pub fn from_symbols(patterns: impl IntoIterator<Item = impl AsRef<[T]>>) -> Self {
        Self { set: Arc::new(PatternSet::new(patterns, 0, Backend::best())) }
    }

    /// Allows each match `k` symbols beyond its pattern's counts.
    ///
    /// Every string within `k` of a pattern is then filed, in at most about 170 MB. Where that is
    /// too little, as for peptides within 3, each distinct Parikh vector costs a search of its own.
    ///
    /// ```
    /// let finder = parikh::MultiFinder::new(["abc", "xyz"]).within(1);
    /// assert_eq!(finder.find_all(b"ab.zy"), [(0, 0), (2, 1)]);
    /// ```
    #[must_use]
    pub fn within(self, k: u64) -> Self {
        if k == self.set.plan.k {
            return self;
        }
        Self { set: Arc::new(self.set.replan(k, self.set.plan.backend)) }
    }

    /// The same finder on another back end. The answers do not change.
    ///
    /// ```
    /// let finder = parikh::MultiFinder::new(["ab"]).using(parikh::Backend::scalar());
    /// assert_eq!(finder.count(b"aba"), 2);
    /// ```
    #[must_use]
    pub fn using(self, backend: Backend) -> Self {
        if backend == self.set.plan.backend {
            return self;
        }
        Self { set: Arc::new(self.set.replan(self.set.plan.k, backend)) }
    }

    /// The length of the pattern with this index, and so of its hits.
    ///
    /// # Panics
    ///
    /// If there is no such pattern.
    ///
    /// ```
    /// assert_eq!(parikh::MultiFinder::new(["ab", "xyz"]).pattern_len(1), 3);
    /// ```
    pub fn pattern_len(&self, pattern: usize) -> u64 {
        self.set.group_len(self.set.group_of(pattern)) as u64
    }

    /// Whether any pattern matches anywhere. It stops soon after the first match.
    ///
    /// ```
    /// let finder = parikh::MultiFinder::new(["den", "silent"]);
    /// assert!(finder.is_match(b"an end") && !finder.is_match(b"a start"));
    /// ```
    pub fn is_match(&self, text: &[T]) -> bool {
        self.find_iter(text).next().is_some()
    }

    /// The matches, by start and then by pattern, found as they are asked for.
    ///
    /// ```
    /// let (finder, text) = (parikh::MultiFinder::new(["den", "silent"]), b"listened");
    /// let found: Vec<_> = finder.find_iter(text).map(|m| (m.pattern(), &text[m.range()])).collect();
    /// assert_eq!(found, [(1, &b"listen"[..]), (0, b"ned")]);
    /// ```
    pub fn find_iter<'t>(&self, text: &'t [T]) -> MultiMatches<'_, 't, T> {
        MultiMatches::new(&self.set, text)
    }

    /// Every (start, index of a pattern) that matches, ascending.
    ///
    /// ```
    /// let finder = parikh::MultiFinder::new(["cb", "a", "bc"]);
    /// assert_eq!(finder.find_all(b"abc"), [(0, 1), (1, 0), (1, 2)]);
    /// ```
    pub fn find_all(&self, text: &[T]) -> Vec<(usize, usize)> {
        self.find_iter(text).map(|found| (found.start(), found.pattern())).collect()
    }

    /// The number of hits.
    ///
    /// ```
    /// assert_eq!(parikh::MultiFinder::new(["cb", "a", "bc"]).count(b"abc"), 3);
    /// ```
    pub fn count(&self, text: &[T]) -> usize {
        let (mut scratch, mut count) = (self.set.scratch(), 0);
        while self.set.advance(text, text.len() + 1, &mut scratch) {
            let matches = scratch.scan.found.matches.iter();
            count +=
                matches.map(|found| self.set.members(found.group as usize).len()).sum::<usize>();
        }
        count
    }

    /// The same search, for a text that comes in chunks. One stream also serves
    /// many short texts faster than a call of [`find_all`](Self::find_all) for each.
    ///
    /// ```
    /// assert_eq!(parikh::MultiFinder::new(["ab"]).find_stream().position(), 0);
    /// ```
    pub fn find_stream(&self) -> MultiStream<T> {
        MultiStream::new(Arc::clone(&self.set))
    }
}
