//! The public face of the kernels.

mod alphabet;
pub(crate) mod bits;
mod coded;
pub(crate) mod lengths;
mod matches;
#[cfg(feature = "parallel")]
mod parallel;
#[cfg(feature = "std")]
mod read;
mod recent;
mod regions;
mod rows;
mod short;
mod stream;
mod string;
mod table;
pub(crate) mod tally;

use alloc::{sync::Arc, vec::Vec};
use core::ops::{Range, RangeInclusive};
use core::{fmt, hash::Hash};

use hashbrown::HashMap;

pub use matches::Matches;
pub use regions::Regions;
pub use rows::{Offset, OffsetError, RowLists, Rows};
pub use stream::{LongestStream, MatchStream};
pub use string::{StrFinder, StrMatches};

pub(crate) use alphabet::{Alphabet, as_bytes};
pub(crate) use coded::{Code, Coded, PIECE, with_codes};
pub(crate) use recent::Recent;

use crate::Backend;
use crate::kernel::{Codes, Longest, Query, Rule};
use tally::Tally;

/// A pattern's symbol counts, ready to be searched for in any number of texts.
///
/// Symbols are bytes unless the finder is made [from other symbols](Self::from_symbols). Every
/// search takes time linear in the text. A finder holds O(σ) memory, which its clones share.
///
/// ```
/// let finder = parikh::Finder::new("bac");
/// assert_eq!(finder.find_iter(b"abcabdcb").collect::<Vec<_>>(), [0, 1, 2]);
/// assert_eq!(finder.pack_iter(b"abcabdcb").collect::<Vec<_>>(), [0]);
/// assert_eq!(finder.longest_feasible(b"xxabbcd"), 2..4);
/// ```
pub struct Finder<T = u8> {
    compiled: Arc<Compiled<T>>,
    k: u64,
    backend: Backend,
}

struct Compiled<T> {
    alphabet: Alphabet<T>,
    rule: Rule,
    /// For short texts: the pattern's counts, capped, if it has one and its codes are bytes.
    small_supply: Option<[i8; 256]>,
}

impl Finder {
    /// A finder for the bytes of `pattern`, in any order, on the best back end.
    ///
    /// A string is taken as its bytes, so `éш` matches `Èѩ`. To count characters, use
    /// [`StrFinder`].
    ///
    /// ```
    /// assert!(parikh::Finder::new("listen").is_match(b"be silent"));
    /// ```
    pub fn new(pattern: impl AsRef<[u8]>) -> Self {
        Self::from_symbols(pattern.as_ref())
    }

    /// As [`new`](Self::new), on this back end. A string is taken as its bytes here too.
    ///
    /// ```
    /// use parikh::{Backend, Finder};
    ///
    /// assert_eq!(Finder::with_backend("bac", Backend::scalar()).find(b"xcab"), Some(1));
    /// ```
    pub fn with_backend(pattern: impl AsRef<[u8]>, backend: Backend) -> Self {
        Self::new(pattern).using(backend)
    }
}

impl<T: Eq + Hash + Clone> Finder<T> {
    /// A finder over any symbols: characters, words, gene identifiers.
    ///
    /// It runs on the byte kernels if the pattern has at most 255 distinct symbols, and otherwise
    /// on the paper's loop.
    ///
    /// ```
    /// let finder = parikh::Finder::from_symbols(&["lock", "read", "write"]);
    /// assert_eq!(finder.find(&["open", "write", "lock", "read"]), Some(1));
    /// ```
    pub fn from_symbols(pattern: &[T]) -> Self {
        let alphabet = Alphabet::new(pattern);
        let counts = alphabet.counts(pattern.iter().map(|symbol| (symbol, 1)));
        Self::of_pattern(alphabet, &counts)
    }

    /// A finder for a pattern with these counts, which is never built. A symbol that is given
    /// twice gets the sum, or `u64::MAX` if that is less.
    ///
    /// ```
    /// let finder = parikh::Finder::from_counts([(b'A', u64::MAX), (b'C', 1)]);
    /// assert_eq!(finder.longest_feasible(b"GAACAAACA"), 1..7);
    /// ```
    pub fn from_counts(counts: impl IntoIterator<Item = (T, u64)>) -> Self {
        let given: Vec<(T, u64)> = counts.into_iter().filter(|&(_, count)| count > 0).collect();
        let alphabet = Alphabet::new(given.iter().map(|(symbol, _)| symbol));
        let counts = alphabet.counts(given.iter().map(|(symbol, count)| (symbol, *count)));
        Self::of_pattern(alphabet, &counts)
    }

    /// A finder of the windows of `width` in which each class has a count in its range.
    pub(crate) fn from_classes(width: u64, classes: &[(Vec<T>, RangeInclusive<u64>)]) -> Self {
        let alphabet = Alphabet::new(classes.iter().flat_map(|(class, _)| class));
        let mut coded: Vec<(Vec<usize>, RangeInclusive<u64>)> = Vec::new();
        let mut places: HashMap<Vec<usize>, usize> = HashMap::new();
        for (class, range) in classes {
            let mut codes: Vec<usize> = class.iter().map(|symbol| alphabet.code(symbol)).collect();
            codes.sort_unstable();
            codes.dedup();
            // Two ranges for one class become one, so that it is counted only once.
            let place = *places.entry(codes.clone()).or_insert(coded.len());
            match coded.get_mut(place) {
                Some((_, old)) => {
                    *old = *old.start().max(range.start())..=*old.end().min(range.end());
                }
                None => coded.push((codes, range.clone())),
            }
        }
        let rule = Rule::from_classes(width, alphabet.code_count(), &coded);
        Self::of(Compiled { alphabet, rule, small_supply: None })
    }

    fn of_pattern(alphabet: Alphabet<T>, counts: &[u64]) -> Self {
        let capped = |counts: &[u64; 256]| counts.map(|count| count.try_into().unwrap_or(i8::MAX));
        let small_supply = counts.as_array().map(capped);
        Self::of(Compiled { alphabet, rule: Rule::from_counts(counts), small_supply })
    }

    fn of(compiled: Compiled<T>) -> Self {
        Self { compiled: Arc::new(compiled), k: 0, backend: Backend::best() }
    }

    /// The same finder on this back end.
    ///
    /// ```
    /// use parikh::{Backend, Finder};
    ///
    /// let finder = Finder::from_symbols(&['é', 't']).using(Backend::scalar());
    /// assert_eq!(finder.backend(), Backend::scalar());
    /// ```
    #[must_use]
    pub fn using(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// The same finder, allowing `k` symbols beyond the pattern's counts in every job: a window
    /// matches, and a substring is feasible, if its [`distance`](Self::distance) is at most `k`.
    ///
    /// ```
    /// let finder = parikh::Finder::new("abc").within(1);
    /// assert_eq!(finder.find(b"xxaxb"), Some(2));
    /// assert_eq!(finder.longest_feasible(b"xxcaxbxx"), 2..6);
    /// ```
    #[must_use]
    pub fn within(self, k: u64) -> Self {
        Self { k, ..self }
    }

    /// The pattern's length m, or `u64::MAX` if that is less.
    ///
    /// ```
    /// assert_eq!(parikh::Finder::from_counts([('a', 3), ('b', 2)]).pattern_len(), 5);
    /// ```
    pub fn pattern_len(&self) -> u64 {
        self.compiled.rule.width
    }

    /// The back end that searches run on.
    ///
    /// ```
    /// assert_eq!(parikh::Finder::new("bac").backend(), parikh::Backend::best());
    /// ```
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// How many of `symbols` are beyond the pattern's counts.
    ///
    /// ```
    /// assert_eq!(parikh::Finder::new("abc").distance(b"aax"), 2);
    /// ```
    pub fn distance(&self, symbols: &[T]) -> u64 {
        let mut tally = Tally::new(self.compiled.rule.supply());
        symbols.iter().for_each(|symbol| tally.add(self.compiled.alphabet.code(symbol)));
        tally.excess()
    }

    /// Whether some window of `text` matches.
    ///
    /// ```
    /// let finder = parikh::Finder::new("aab");
    /// assert!(finder.is_match(b"xaba"));
    /// assert!(!finder.is_match(b"xabb"));
    /// ```
    pub fn is_match(&self, text: &[T]) -> bool {
        self.find(text).is_some()
    }

    /// The start of the first match.
    ///
    /// ```
    /// assert_eq!(parikh::Finder::new("aab").find(b"xabaa"), Some(1));
    /// ```
    pub fn find(&self, text: &[T]) -> Option<usize> {
        match self.short_matches(text) {
            Some(word) => (word != 0).then(|| word.trailing_zeros() as usize),
            None => self.find_iter(text).next(),
        }
    }

    /// The start of every match, ascending. An empty pattern matches at all of `0..=n`.
    ///
    /// ```
    /// assert!(parikh::Finder::new("aab").find_iter(b"xabaa").eq([1, 2]));
    /// ```
    #[inline]
    pub fn find_iter<'a>(&'a self, text: &'a [T]) -> Matches<'a, T> {
        Matches::new(self, text, false)
    }

    /// All that [`find_iter`](Self::find_iter) gives, and faster where matches are dense.
    ///
    /// ```
    /// assert_eq!(parikh::Finder::new("aab").find_all(b"xabaa"), [1, 2]);
    /// ```
    pub fn find_all(&self, text: &[T]) -> Vec<usize> {
        if let Some(word) = self.short_matches(text) {
            return bits::starts((0, word)).collect();
        }
        let (mut matches, mut starts) = (self.find_iter(text), Vec::new());
        self.backend.run(
            #[inline(always)]
            || {
                matches.for_each_word(
                    #[inline(always)]
                    |base, word| bits::push_starts(&mut starts, (base, word)),
                )
            },
        );
        starts
    }

    /// The stretches that the matches cover: those that overlap or touch are joined, as by a
    /// [`Merger`](crate::Merger), without a step for each. An empty pattern has none.
    ///
    /// ```
    /// assert!(parikh::Finder::new("ab").regions(b"abaxba").eq([0..3, 4..6]));
    /// ```
    pub fn regions<'a>(&'a self, text: &'a [T]) -> Regions<'a, T> {
        Regions::new(self.find_iter(text), self.width())
    }

    /// Replaces `bits` by a bit for each symbol of `text`, set if a match starts there.
    pub(crate) fn match_bits(&self, text: &[T], bits: &mut Vec<u64>) {
        self.find_iter(text).drain_to_bits(text.len(), bits);
    }

    /// The number of matches.
    ///
    /// ```
    /// assert_eq!(parikh::Finder::new("aab").count(b"xabaa"), 2);
    /// ```
    pub fn count(&self, text: &[T]) -> usize {
        match self.short_matches(text) {
            Some(word) => word.count_ones() as usize,
            None => self.find_iter(text).count(),
        }
    }

    /// The starts of a largest set of disjoint matches: each is the first that starts at or after
    /// the end of the one before.
    ///
    /// ```
    /// assert!(parikh::Finder::new("ab").pack_iter(b"ababa").eq([0, 2]));
    /// ```
    #[inline]
    pub fn pack_iter<'a>(&'a self, text: &'a [T]) -> Matches<'a, T> {
        Matches::new(self, text, true)
    }

    /// The longest substring in which no symbol occurs more often than in the pattern: the
    /// leftmost on a tie, and `0..0` if no symbol fits.
    ///
    /// ```
    /// assert_eq!(parikh::Finder::new("aabbc").longest_feasible(b"abacbbadc"), 0..5);
    /// ```
    pub fn longest_feasible(&self, text: &[T]) -> Range<usize> {
        self.short_longest(text).unwrap_or_else(|| self.longest_beyond(text, 0))
    }

    /// As `longest_feasible`, but `0..0` unless it is longer than `len`.
    pub(crate) fn longest_beyond(&self, text: &[T], len: usize) -> Range<usize> {
        if let Some(bytes) = as_bytes(text) {
            return Longest::beyond(len).advance(self.query(), Codes::Bytes(bytes)).unwrap_or(0..0);
        }
        let mut stream = LongestStream::beyond(self.clone(), len);
        stream.push(text);
        in_slice(stream.longest())
    }

    /// A stream that gives what [`find_iter`](Self::find_iter) would on all that is pushed.
    ///
    /// ```
    /// assert_eq!(parikh::Finder::new("ab").find_stream().push_count(b"ababa"), 4);
    /// ```
    pub fn find_stream(&self) -> MatchStream<T> {
        MatchStream::new(self.clone(), false)
    }

    /// A stream that gives what [`pack_iter`](Self::pack_iter) would on all that is pushed.
    ///
    /// ```
    /// assert_eq!(parikh::Finder::new("ab").pack_stream().push_count(b"ababa"), 2);
    /// ```
    pub fn pack_stream(&self) -> MatchStream<T> {
        MatchStream::new(self.clone(), true)
    }

    /// A stream that gives what [`longest_feasible`](Self::longest_feasible) would on all that is
    /// pushed.
    ///
    /// ```
    /// let mut stream = parikh::Finder::new("ab").longest_stream();
    /// stream.push(b"aabb");
    /// assert_eq!(stream.longest(), 1..3);
    /// ```
    pub fn longest_stream(&self) -> LongestStream<T> {
        LongestStream::beyond(self.clone(), 0)
    }

    /// The length of a match. No text is as long as `usize::MAX`.
    #[inline]
    fn width(&self) -> usize {
        self.pattern_len().try_into().unwrap_or(usize::MAX)
    }

    /// Appends the codes of `piece` for a search whose answers are at least `least_len` long, as
    /// [`Coded::feed`] does.
    fn feed(&self, coded: &mut Coded, piece: &[T], spent: usize, least_len: usize) -> usize {
        let least_run = if self.query().forbids_others() { least_len } else { 0 };
        coded.feed_runs(&self.compiled.alphabet, piece, spent, least_run)
    }

    #[inline]
    fn query(&self) -> Query<'_> {
        Query::new(&self.compiled.rule, self.k, self.backend)
    }
}

/// A stream's range as indices of the one slice that it was fed.
pub(crate) fn in_slice(range: Range<u64>) -> Range<usize> {
    range.start as usize..range.end as usize
}

impl<T> Clone for Finder<T> {
    fn clone(&self) -> Self {
        Self { compiled: Arc::clone(&self.compiled), ..*self }
    }
}

impl<T> fmt::Debug for Finder<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Finder")
            .field("pattern_len", &self.compiled.rule.width)
            .field("within", &self.k)
            .field("backend", &self.backend)
            .finish_non_exhaustive()
    }
}
