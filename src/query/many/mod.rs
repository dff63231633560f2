//! Many patterns of mixed lengths, in one pass.

mod groups;
mod index;
mod separate;
mod sieve;
mod stream;

pub use stream::MultiStream;

use crate::Backend;
use alloc::{sync::Arc, vec::Vec};
use core::hash::Hash;
use groups::Groups;
use index::Index;
use separate::Separate;
use sieve::Sieve;
use stream::Engine;

/// Up to this many groups, a vector search for each beats the sieve.
const FEW_GROUPS: usize = 3;

/// Finds the matches of many patterns, of any lengths, in one pass. A hit is a
/// start and the index of a pattern. Patterns that are anagrams of each other,
/// or equal, are each reported.
///
/// An exact search costs one look-up a symbol for each distinct length, however
/// many patterns there are. For disjoint hits, feed a [`Packer`](crate::Packer).
///
/// ```
/// let finder = parikh::MultiFinder::new(["silent", "tinsel", "den"]);
/// assert_eq!(finder.find_all(b"listened"), [(0, 0), (0, 1), (5, 2)]);
/// ```
#[derive(Clone, Debug)]
pub struct MultiFinder<T = u8> {
    k: u64,
    backend: Backend,
    /// A stream that has read nothing, for each search to copy.
    fresh: MultiStream<T>,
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
    /// ```
    /// let finder = parikh::MultiFinder::from_symbols([&["get", "put"][..], &["delete"]]);
    /// assert_eq!(finder.find_all(&["delete", "put", "get"]), [(0, 1), (1, 0)]);
    /// ```
    pub fn from_symbols(patterns: impl IntoIterator<Item = impl AsRef<[T]>>) -> Self {
        let groups = Groups::new(&patterns.into_iter().collect::<Vec<_>>());
        Self::build(Arc::new(groups), 0, Backend::best())
    }

    fn build(groups: Arc<Groups<T>>, k: u64, backend: Backend) -> Self {
        let engine = if k == 0 && groups.list.len() > FEW_GROUPS {
            Engine::Sieve(Sieve::new(Index::new(&groups)))
        } else {
            Engine::Separate(Separate::new(&groups, k, backend))
        };
        let fresh = MultiStream::new(groups, engine);
        Self { k, backend, fresh }
    }

    /// Allows each match `k` symbols beyond its pattern's counts. The text is
    /// still read once, but above 0 each distinct Parikh vector costs a vector
    /// search of its own.
    ///
    /// ```
    /// let finder = parikh::MultiFinder::new(["abc", "xyz"]).within(1);
    /// assert_eq!(finder.find_all(b"ab.zy"), [(0, 0), (2, 1)]);
    /// ```
    #[must_use]
    pub fn within(self, k: u64) -> Self {
        if k == self.k {
            return self;
        }
        Self::build(self.fresh.groups, k, self.backend)
    }

    /// The same finder on another back end. The answers do not change.
    ///
    /// ```
    /// let finder = parikh::MultiFinder::new(["ab"]).using(parikh::Backend::scalar());
    /// assert_eq!(finder.count(b"aba"), 2);
    /// ```
    #[must_use]
    pub fn using(self, backend: Backend) -> Self {
        if backend == self.backend {
            return self;
        }
        Self::build(self.fresh.groups, self.k, backend)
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
        self.fresh.groups.lengths[pattern]
    }

    /// Every (start, index of a pattern) that matches, ascending.
    ///
    /// ```
    /// let finder = parikh::MultiFinder::new(["cb", "a", "bc"]);
    /// assert_eq!(finder.find_all(b"abc"), [(0, 1), (1, 0), (1, 2)]);
    /// ```
    pub fn find_all(&self, text: &[T]) -> Vec<(usize, usize)> {
        let mut hits = Vec::new();
        self.for_each(text, |start, pattern| hits.push((start as usize, pattern)));
        hits
    }

    /// The number of hits.
    ///
    /// ```
    /// assert_eq!(parikh::MultiFinder::new(["cb", "a", "bc"]).count(b"abc"), 3);
    /// ```
    pub fn count(&self, text: &[T]) -> usize {
        let mut count: usize = 0;
        self.for_each(text, |_, _| count += 1);
        count
    }

    fn for_each(&self, text: &[T], mut on_match: impl FnMut(u64, usize)) {
        let mut stream = self.find_stream();
        stream.push(text, &mut on_match);
        stream.finish(on_match);
    }

    /// The same search, for a text that comes in chunks. One stream also serves
    /// many short texts faster than a call of [`find_all`](Self::find_all) for each.
    ///
    /// ```
    /// assert_eq!(parikh::MultiFinder::new(["ab"]).find_stream().position(), 0);
    /// ```
    pub fn find_stream(&self) -> MultiStream<T> {
        self.fresh.clone()
    }
}
