//! The public face of the kernels.

mod alphabet;
pub(crate) mod bits;
mod matches;
#[cfg(feature = "parallel")]
mod parallel;
#[cfg(feature = "std")]
mod read;
mod regions;
mod rows;
mod stream;
mod table;
mod window;

use alloc::{sync::Arc, vec, vec::Vec};
use core::ops::{Range, RangeInclusive};
use core::{fmt, hash::Hash, slice};

pub use matches::Matches;
pub use regions::Regions;
pub use rows::{Offset, OffsetError, RowLists, Rows};
pub use stream::{LongestStream, MatchStream};

use crate::Backend;
use crate::kernel::{Codes, Longest, Query, Rule};
use alphabet::{Alphabet, as_bytes};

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
    slack: u64,
    backend: Backend,
}

struct Compiled<T> {
    alphabet: Alphabet<T>,
    rule: Rule,
}

impl Finder {
    /// A finder for the bytes of `pattern`, in any order, on the best back end.
    ///
    /// ```
    /// assert!(parikh::Finder::new("listen").is_match(b"be silent"));
    /// ```
    pub fn new(pattern: impl AsRef<[u8]>) -> Self {
        Self::from_symbols(pattern.as_ref())
    }

    /// As [`new`](Self::new), on this back end.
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
        let mut counts = vec![0; alphabet.code_count()];
        alphabet.for_each_code(pattern, |code| counts[code] += 1);
        Self::compile(alphabet, Rule::from_counts(&counts))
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
        let mut counts = vec![0_u64; alphabet.code_count()];
        for (symbol, count) in &given {
            alphabet.for_each_code(slice::from_ref(symbol), |code| {
                counts[code] = counts[code].saturating_add(*count);
            });
        }
        Self::compile(alphabet, Rule::from_counts(&counts))
    }

    /// A finder of the windows of `width` in which each class has a count in its range.
    pub(crate) fn from_classes(width: u64, classes: Vec<(Vec<T>, RangeInclusive<u64>)>) -> Self {
        let alphabet = Alphabet::new(classes.iter().flat_map(|(class, _)| class));
        let coded = classes.into_iter().map(|(class, range)| {
            let mut codes = Vec::with_capacity(class.len());
            alphabet.for_each_code(&class, |code| codes.push(code));
            (codes, range)
        });
        let rule = Rule::from_classes(width, alphabet.code_count(), &coded.collect::<Vec<_>>());
        Self::compile(alphabet, rule)
    }

    fn compile(alphabet: Alphabet<T>, rule: Rule) -> Self {
        Self { compiled: Arc::new(Compiled { alphabet, rule }), slack: 0, backend: Backend::best() }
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
        Self { slack: k, ..self }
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
        let (mut spare, mut distance) = (self.compiled.rule.supply().to_vec(), 0);
        self.compiled.alphabet.for_each_code(symbols, |code| {
            spare[code] -= 1;
            distance += u64::from(spare[code] < 0);
        });
        distance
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
        self.find_iter(text).next()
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
        let (mut matches, mut starts) = (self.find_iter(text), Vec::new());
        while let Some(word) = matches.next_word() {
            starts.extend(bits::starts(word));
        }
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
    #[allow(dead_code)]
    pub(crate) fn match_bits(&self, text: &[T], bits: &mut Vec<u64>) {
        self.find_iter(text).drain_to_bits(text.len(), bits);
    }

    /// The number of matches.
    ///
    /// ```
    /// assert_eq!(parikh::Finder::new("aab").count(b"xabaa"), 2);
    /// ```
    pub fn count(&self, text: &[T]) -> usize {
        self.find_iter(text).count()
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
        self.longest_beyond(text, 0)
    }

    /// As `longest_feasible`, but `0..0` unless it is longer than `len`.
    pub(crate) fn longest_beyond(&self, text: &[T], len: usize) -> Range<usize> {
        if let Some(bytes) = as_bytes(text) {
            return Longest::beyond(len).advance(self.query(), Codes::Bytes(bytes)).unwrap_or(0..0);
        }
        let mut stream = LongestStream::beyond(self.clone(), len);
        stream.push(text);
        stream.longest().start as usize..stream.longest().end as usize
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

    #[inline]
    fn query(&self) -> Query<'_> {
        Query { rule: &self.compiled.rule, slack: self.slack, backend: self.backend }
    }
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
            .field("within", &self.slack)
            .field("backend", &self.backend)
            .finish_non_exhaustive()
    }
}
