//! The finder for weighted symbols.

use super::{HeaviestStream, WeightedPackStream, bounds::Asset, in_slice, supply};
use crate::{
    Backend, Finder, Rows,
    linear::{
        alphabet::{Alphabet, Blended},
        tally::Tally,
    },
};
use alloc::{sync::Arc, vec, vec::Vec};
use core::{cmp::Reverse, hash::Hash, ops::Range};

/// Finds the heaviest answer rather than the longest or the largest, where each
/// symbol has a weight. Weights may be negative. Their sums are `i128`, which
/// no text can overflow.
///
/// To weigh each occurrence rather than its symbols, see
/// [`Finder::pack_weighted`](crate::Finder::pack_weighted) and
/// [`Packer`](crate::Packer).
///
/// ```
/// let points = [(b'q', 10), (b'u', 1), (b'i', 1), (b't', 1), (b'e', 1), (b'z', 10)];
/// let rack = parikh::WeightedFinder::new("quite", points);
/// assert_eq!(rack.heaviest(b"tie the quiz"), Some((8..11, 12)));
///
/// let with_a_blank = rack.within(1);
/// assert_eq!(with_a_blank.heaviest(b"tie the quiz"), Some((8..12, 22)));
/// ```
#[derive(Clone, Debug)]
pub struct WeightedFinder<T = u8> {
    pub(super) alphabet: Arc<Blended<T>>,
    /// Each symbol's weight, by its index.
    pub(super) weights: Arc<[i64]>,
    /// The symbols of positive weight, heaviest first.
    pub(super) assets: Arc<[Asset<T>]>,
    pub(super) empty: Tally,
    pub(super) k: u64,
    pub(super) search: Finder<T>,
}

impl WeightedFinder {
    /// A finder for the counts of the bytes of `pattern`. A symbol that `weights`
    /// does not name weighs 0, and one that it names twice has the later weight.
    ///
    /// ```
    /// let finder = parikh::WeightedFinder::new("ab", [(b'a', 4)]);
    /// assert_eq!(finder.heaviest(b"bab"), Some((1..2, 4)));
    /// ```
    pub fn new(pattern: impl AsRef<[u8]>, weights: impl IntoIterator<Item = (u8, i64)>) -> Self {
        Self::from_symbols(pattern.as_ref(), weights)
    }
}

impl<T: Eq + Hash + Clone> WeightedFinder<T> {
    /// As [`new`](WeightedFinder::new), for any symbols.
    ///
    /// ```
    /// let weights = [("buy", -3), ("sell", 5)];
    /// let finder = parikh::WeightedFinder::from_symbols(&["buy", "sell"], weights);
    /// assert_eq!(finder.heaviest(&["buy", "sell"]), Some((1..2, 5)));
    /// ```
    pub fn from_symbols(pattern: &[T], weights: impl IntoIterator<Item = (T, i64)>) -> Self {
        Self::from_counts(supply::counts_of(pattern), weights)
    }

    /// As [`new`](WeightedFinder::new), for these counts. Those of a repeated symbol add up.
    ///
    /// ```
    /// let finder = parikh::WeightedFinder::from_counts([(b'a', 2)], [(b'a', 4)]);
    /// assert_eq!(finder.heaviest(b"aaa"), Some((0..2, 8)));
    /// ```
    pub fn from_counts(
        counts: impl IntoIterator<Item = (T, u64)>,
        weights: impl IntoIterator<Item = (T, i64)>,
    ) -> Self {
        let counts: Vec<(T, u64)> = counts.into_iter().collect();
        let named: Vec<(T, i64)> = weights.into_iter().collect();
        let supplied = counts.iter().map(|(symbol, _)| symbol);
        let alphabet = Blended::new(supplied.chain(named.iter().map(|(symbol, _)| symbol)));
        let mut weights = vec![0; alphabet.size()];
        let supply = supply::by_index(&alphabet, &counts);
        let mut is_weighed = vec![false; alphabet.size()];
        let mut assets = Vec::new();
        for (symbol, weight) in named.into_iter().rev() {
            let c = alphabet.index(&symbol);
            if !core::mem::replace(&mut is_weighed[c], true) {
                weights[c] = weight;
                let (weight, supply) = (weight.max(0).unsigned_abs(), supply[c]);
                assets.extend((weight > 0).then_some(Asset { symbol, weight, supply }));
            }
        }
        assets.sort_by_key(|asset| Reverse(asset.weight));
        Self {
            assets: assets.into(),
            empty: Tally::new(supply),
            alphabet: Arc::new(alphabet),
            weights: weights.into(),
            k: 0,
            search: Finder::from_counts(counts),
        }
    }

    /// Allows `k` symbols beyond the pattern's counts. They weigh what they
    /// would otherwise.
    ///
    /// ```
    /// let finder = parikh::WeightedFinder::new("a", [(b'a', 4)]).within(1);
    /// assert_eq!(finder.heaviest(b"aaa"), Some((0..2, 8)));
    /// ```
    #[must_use]
    pub fn within(mut self, k: u64) -> Self {
        self.search = self.search.within(k);
        self.k = k;
        self
    }

    /// The same finder on another back end. The answers do not change.
    ///
    /// ```
    /// # use parikh::{Backend, WeightedFinder};
    /// let finder = WeightedFinder::new("a", [(b'a', 4)]).using(Backend::scalar());
    /// assert_eq!(finder.pack(b"aa"), (vec![0, 1], 8));
    /// ```
    #[must_use]
    pub fn using(mut self, backend: Backend) -> Self {
        self.search = self.search.using(backend);
        self
    }

    /// The sum of the weights of these symbols.
    ///
    /// ```
    /// let finder = parikh::WeightedFinder::new("ab", [(b'a', 4), (b'b', -1)]);
    /// assert_eq!(finder.score(b"aabx"), 7);
    /// ```
    pub fn score(&self, symbols: &[T]) -> i128 {
        let weight = |symbol| i128::from(self.weights[self.alphabet.index(symbol)]);
        symbols.iter().map(weight).sum()
    }

    /// The substring within budget that weighs most, and its weight, if that is
    /// above 0. On a tie: the one that ends first, then the shortest.
    ///
    /// ```
    /// let finder = parikh::WeightedFinder::new("abx", [(b'a', 4), (b'b', -1)]);
    /// assert_eq!(finder.heaviest(b"bxab"), Some((2..3, 4)));
    /// assert_eq!(finder.heaviest(b"bx"), None);
    /// ```
    pub fn heaviest(&self, text: &[T]) -> Option<(Range<usize>, i128)> {
        let mut stream = self.heaviest_stream();
        stream.push(text);
        stream.heaviest().map(|(range, score)| (in_slice(range), score))
    }

    /// As `heaviest`, but only if it weighs more than `weight`.
    #[allow(dead_code)]
    pub(crate) fn heaviest_beyond(&self, text: &[T], weight: i128) -> Option<(Range<usize>, i128)> {
        self.heaviest(text).filter(|heaviest| heaviest.1 > weight)
    }

    /// [`heaviest`](Self::heaviest) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"bxxab", &[0, 2, 5]).unwrap();
    /// let finder = parikh::WeightedFinder::new("ab", [(b'a', 4), (b'b', -1)]);
    /// assert_eq!(finder.heaviest_rows(rows), [None, Some((1..2, 4))]);
    /// ```
    pub fn heaviest_rows(&self, rows: Rows<'_, T>) -> Vec<Option<(Range<usize>, i128)>> {
        rows.map(|row| self.heaviest(row))
    }

    /// The starts of the disjoint matches of greatest total weight, and that
    /// total. On a tie the last match starts as early as it can, then the one
    /// before it, and so on. Exact matches all weigh the same, so the weights
    /// choose among matches only with [`within`](Self::within).
    ///
    /// ```
    /// let finder = parikh::WeightedFinder::new("ab", [(b'a', 1), (b'z', 9)]).within(1);
    /// assert_eq!(finder.pack(b"baz"), (vec![1], 10));
    /// ```
    pub fn pack(&self, text: &[T]) -> (Vec<usize>, i128) {
        let (mut stream, mut starts) = (self.pack_stream(), Vec::new());
        let mut keep = |start: u64, _| starts.push(start as usize);
        stream.push(text, &mut keep);
        let total = stream.finish(keep);
        (starts, total)
    }

    /// The search of [`heaviest`](Self::heaviest), for a text that comes in chunks.
    ///
    /// ```
    /// let stream = parikh::WeightedFinder::new("a", [(b'a', 4)]).heaviest_stream();
    /// assert_eq!(stream.heaviest(), None);
    /// ```
    pub fn heaviest_stream(&self) -> HeaviestStream<T> {
        HeaviestStream::new(self)
    }

    /// The search of [`pack`](Self::pack), for a text that comes in chunks.
    ///
    /// ```
    /// let mut stream = parikh::WeightedFinder::new("a", [(b'a', 4)]).pack_stream();
    /// assert_eq!(stream.finish(|_, _| {}), 0);
    /// ```
    pub fn pack_stream(&self) -> WeightedPackStream<T> {
        WeightedPackStream::new(self)
    }
}
