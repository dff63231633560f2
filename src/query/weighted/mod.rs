//! The finder for weighted symbols.

mod filter;
mod floor;
mod heaviest;
mod pack;
mod packer;
mod pointers;
mod stream;
mod terms;

pub use pack::WeightedPackStream;
pub use packer::Packer;
pub use stream::HeaviestStream;

use crate::finder::{Alphabet, as_bytes, in_slice, tally::Supply};
use crate::{Backend, Finder, Rows, kernel::Codes, kernel::Rule};
use alloc::{sync::Arc, vec, vec::Vec};
use core::{hash::Hash, ops::Range};
use heaviest::Heaviest;
use terms::Terms;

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
    compiled: Arc<Compiled<T>>,
    k: u64,
    /// Its alphabet leaves out the symbols that only have a weight, so it is more often narrow.
    search: Finder<T>,
}

#[derive(Debug)]
struct Compiled<T> {
    alphabet: Alphabet<T>,
    supply: Supply,
    rule: Rule,
    /// Each code's weight.
    weights: Vec<i64>,
    /// The sum of the positive weights of the pattern's symbols, or `i128::MAX` if that is less.
    pattern_weight: i128,
    /// The greatest weight, or 0.
    top_weight: i64,
}

impl WeightedFinder {
    /// A finder for the counts of the bytes of `pattern`. A symbol that `weights`
    /// does not name weighs 0, and one that it names twice has the later weight.
    ///
    /// A string is taken as its bytes, so `éш` matches `Èѩ`. To count characters, use
    /// [`from_symbols`](Self::from_symbols) on `char`s.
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
        Self::build(
            pattern.iter().map(|symbol| (symbol, 1)),
            weights,
            Finder::from_symbols(pattern),
        )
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
        let search = Finder::from_counts(counts.iter().cloned());
        Self::build(counts.iter().map(|(symbol, count)| (symbol, *count)), weights, search)
    }

    fn build<'a>(
        counts: impl Iterator<Item = (&'a T, u64)> + Clone,
        weights: impl IntoIterator<Item = (T, i64)>,
        search: Finder<T>,
    ) -> Self
    where
        T: 'a,
    {
        let weighed: Vec<(T, i64)> = weights.into_iter().collect();
        let mut named: Vec<&T> = weighed.iter().map(|(symbol, _)| symbol).collect();
        counts.clone().for_each(|(symbol, _)| named.push(symbol));
        let alphabet = Alphabet::new(named);
        let counts = alphabet.counts(counts);
        let (supply, rule) = (Supply::new(&counts), Rule::from_counts(&counts));
        let mut weights = vec![0; alphabet.code_count()];
        weighed.iter().for_each(|(symbol, weight)| weights[alphabet.code(symbol)] = *weight);
        let all_copies = |&c: &usize| i128::from(weights[c].max(0)) * i128::from(supply.counts[c]);
        let pattern_weight = supply.present.iter().map(all_copies).fold(0, i128::saturating_add);
        let top_weight = weights.iter().copied().fold(0, i64::max);
        let compiled = Compiled { alphabet, supply, rule, weights, pattern_weight, top_weight };
        Self { compiled: Arc::new(compiled), k: 0, search }
    }

    fn terms(&self) -> Terms<'_> {
        let Compiled { supply, rule, weights, pattern_weight, top_weight, .. } = &*self.compiled;
        let most = pattern_weight.saturating_add(i128::from(*top_weight) * i128::from(self.k));
        Terms {
            supply,
            rule,
            weights,
            top_weight: *top_weight,
            k: self.k,
            most,
            backend: self.search.backend(),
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
        let Compiled { alphabet, weights, .. } = &*self.compiled;
        let weight = |symbol| i128::from(weights[alphabet.code(symbol)]);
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
        self.heaviest_beyond(text, 0)
    }

    /// As `heaviest`, but only if it weighs more than `weight`.
    pub(crate) fn heaviest_beyond(&self, text: &[T], weight: i128) -> Option<(Range<usize>, i128)> {
        if let Some(bytes) = as_bytes(text) {
            return Heaviest::beyond(self.terms(), weight)
                .advance(self.terms(), Codes::Bytes(bytes));
        }
        let mut stream = HeaviestStream::beyond(self.clone(), weight);
        stream.push(text);
        stream.heaviest().map(|(range, weight)| (in_slice(range), weight))
    }

    /// [`heaviest`](Self::heaviest) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"bxxab", &[0, 2, 5]).unwrap();
    /// let finder = parikh::WeightedFinder::new("ab", [(b'a', 4), (b'b', -1)]);
    /// assert_eq!(finder.heaviest_rows(rows), [None, Some((1..2, 4))]);
    /// ```
    pub fn heaviest_rows(&self, rows: Rows<'_, T>) -> Vec<Option<(Range<usize>, i128)>> {
        let (terms, mut search) = (self.terms(), Heaviest::beyond(self.terms(), 0));
        let alone = |row: &[T]| self.heaviest(row);
        rows.map_groups(&self.compiled.alphabet, alone, |codes, rows, answers| {
            search.rows(terms, codes, rows, answers);
        })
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
        HeaviestStream::beyond(self.clone(), 0)
    }

    /// The search of [`pack`](Self::pack), for a text that comes in chunks.
    ///
    /// ```
    /// let mut stream = parikh::WeightedFinder::new("a", [(b'a', 4)]).pack_stream();
    /// assert_eq!(stream.finish(|_, _| {}), 0);
    /// ```
    pub fn pack_stream(&self) -> WeightedPackStream<T> {
        WeightedPackStream::new(self.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_substring_is_given_only_if_it_is_beyond_the_bound() {
        let text = [&b"a"[..], &[b'x'; 5000], b"ba", &[b'x'; 5000]].concat();
        let wide: Vec<u16> = text.iter().map(|&byte| byte.into()).collect();
        let finder = WeightedFinder::new("abc", [(b'a', 700), (b'b', 1), (b'c', 9)]);
        let on_wide = WeightedFinder::from_symbols(&[97, 98, 99], [(97, 700), (98, 1), (99, 9)]);
        for weight in [i128::MIN, 0, 699, 700, 701, 710, i128::MAX] {
            let expected = (weight < 701).then_some((5001..5003, 701));
            assert_eq!(finder.heaviest_beyond(&text, weight), expected);
            assert_eq!(on_wide.heaviest_beyond(&wide, weight), expected);
        }
    }
}
