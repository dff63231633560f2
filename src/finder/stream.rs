//! Searches of a text that is pushed in chunks.

use core::{fmt, hash::Hash, ops::Range};

use super::Finder;
use super::coded::{Coded, PIECE};
use crate::kernel::{Codes, Cursor, Longest};

/// Finds matches in a text of any length that arrives in chunks: from [`Finder::find_stream`]
/// and [`Finder::pack_stream`].
///
/// The answers don't depend on where the text is cut. Memory is O(m + σ).
///
/// ```
/// let mut stream = parikh::Finder::new("bac").find_stream();
/// let mut starts = Vec::new();
/// for chunk in ["ab", "cabd", "cb"] {
///     stream.push(chunk.as_bytes(), |start| starts.push(start));
/// }
/// assert_eq!(starts, [0, 1, 2]);
/// ```
#[derive(Clone)]
pub struct MatchStream<T = u8> {
    finder: Finder<T>,
    coded: Coded,
    cursor: Cursor,
}

impl<T: Eq + Hash + Clone> MatchStream<T> {
    pub(super) fn new(finder: Finder<T>, packs: bool) -> Self {
        Self { finder, coded: Coded::default(), cursor: Cursor::new(packs) }
    }

    /// Reads `chunk`, and gives the start of each match that it completes, in order.
    ///
    /// An empty pattern's match at 0 comes with the first push, even of an empty chunk.
    ///
    /// ```
    /// let mut stream = parikh::Finder::new("ab").find_stream();
    /// let mut starts = Vec::new();
    /// stream.push(b"xb", |start| starts.push(start));
    /// assert!(starts.is_empty());
    /// stream.push(b"a", |start| starts.push(start));
    /// assert_eq!(starts, [1]);
    /// ```
    pub fn push(&mut self, chunk: &[T], mut on_match: impl FnMut(u64)) {
        self.search(chunk, |finder, cursor, codes, origin| {
            cursor.for_each(finder.query(), codes, |start| on_match(origin + start as u64));
        });
    }

    /// Reads `chunk`, and counts the matches that it completes.
    ///
    /// ```
    /// let mut stream = parikh::Finder::new("bac").find_stream();
    /// assert_eq!(stream.push_count(b"abc"), 1);
    /// assert_eq!(stream.push_count(b"abdcb"), 2);
    /// ```
    pub fn push_count(&mut self, chunk: &[T]) -> u64 {
        let mut count = 0;
        self.search(chunk, |finder, cursor, codes, _| {
            count += cursor.count(finder.query(), codes) as u64
        });
        count
    }

    fn search(
        &mut self,
        chunk: &[T],
        mut search: impl FnMut(&Finder<T>, &mut Cursor, Codes<'_>, u64),
    ) {
        for piece in chunk.chunks(PIECE).chain(chunk.is_empty().then_some(chunk)) {
            let dropped =
                self.finder.feed(&mut self.coded, piece, self.cursor.spent(), self.finder.width());
            if dropped > 0 {
                self.cursor.shift(dropped);
            }
            search(&self.finder, &mut self.cursor, self.coded.codes(), self.coded.origin());
        }
    }

    /// How many symbols have been pushed.
    ///
    /// ```
    /// let mut stream = parikh::Finder::new("bac").find_stream();
    /// stream.push_count(b"abcab");
    /// assert_eq!(stream.position(), 5);
    /// ```
    pub fn position(&self) -> u64 {
        self.coded.origin() + self.coded.codes().len() as u64
    }

    /// Starts on another text, at position 0. This is quicker than making another stream.
    ///
    /// ```
    /// let mut stream = parikh::Finder::new("ab").find_stream();
    /// stream.push_count(b"a");
    /// stream.reset();
    /// assert_eq!(stream.push_count(b"b"), 0);
    /// ```
    pub fn reset(&mut self) {
        self.coded.reset();
        self.cursor.reset();
    }
}

/// Finds the longest feasible substring of a text of any length that arrives in chunks: from
/// [`Finder::longest_stream`].
///
/// The answer doesn't depend on where the text is cut. Memory is O(m + k + σ).
///
/// ```
/// let mut stream = parikh::Finder::new("aabbc").longest_stream();
/// stream.push(b"aba");
/// stream.push(b"cbbadc");
/// assert_eq!(stream.longest(), 0..5);
/// ```
#[derive(Clone)]
pub struct LongestStream<T = u8> {
    finder: Finder<T>,
    coded: Coded,
    search: Longest,
    best: Range<u64>,
    position: u64,
}

impl<T: Eq + Hash + Clone> LongestStream<T> {
    /// A stream that takes no notice of substrings up to `len` long.
    pub(super) fn beyond(finder: Finder<T>, len: usize) -> Self {
        Self {
            finder,
            coded: Coded::default(),
            search: Longest::beyond(len),
            best: 0..0,
            position: 0,
        }
    }

    /// Reads `chunk`.
    ///
    /// ```
    /// let mut stream = parikh::Finder::new("abc").longest_stream();
    /// stream.push(b"xa");
    /// assert_eq!(stream.longest(), 1..2);
    /// stream.push(b"c");
    /// assert_eq!(stream.longest(), 1..3);
    /// ```
    pub fn push(&mut self, chunk: &[T]) {
        self.position += chunk.len() as u64;
        for piece in chunk.chunks(PIECE) {
            if self.is_complete() {
                break;
            }
            let dropped = self.finder.feed(
                &mut self.coded,
                piece,
                self.search.spent(),
                self.search.len() + 1,
            );
            if dropped > 0 {
                self.search.shift(dropped);
            }
            if let Some(best) = self.search.advance(self.finder.query(), self.coded.codes()) {
                self.best =
                    self.coded.origin() + best.start as u64..self.coded.origin() + best.end as u64;
            }
        }
    }

    /// The leftmost longest feasible substring so far, or `0..0` if no symbol has fitted.
    ///
    /// ```
    /// let mut stream = parikh::Finder::new("abc").longest_stream();
    /// stream.push(b"xyz");
    /// assert_eq!(stream.longest(), 0..0);
    /// ```
    pub fn longest(&self) -> Range<u64> {
        self.best.clone()
    }

    /// Whether no further text can change the answer, so that reading may stop.
    ///
    /// ```
    /// let mut stream = parikh::Finder::new("abc").longest_stream();
    /// stream.push(b"xcab");
    /// assert!(stream.is_complete());
    /// ```
    pub fn is_complete(&self) -> bool {
        self.search.is_complete(self.finder.query())
    }

    /// How many symbols have been pushed.
    ///
    /// ```
    /// let mut stream = parikh::Finder::new("abc").longest_stream();
    /// stream.push(b"xcab");
    /// assert_eq!(stream.position(), 4);
    /// ```
    pub fn position(&self) -> u64 {
        self.position
    }

    /// Starts on another text, at position 0. This is quicker than making another stream.
    ///
    /// ```
    /// let mut stream = parikh::Finder::new("abc").longest_stream();
    /// stream.push(b"abc");
    /// stream.reset();
    /// stream.push(b"xb");
    /// assert_eq!(stream.longest(), 1..2);
    /// ```
    pub fn reset(&mut self) {
        self.coded.reset();
        self.search.reset();
        (self.best, self.position) = (0..0, 0);
    }
}

impl<T> fmt::Debug for MatchStream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MatchStream").field("finder", &self.finder).finish_non_exhaustive()
    }
}

impl<T> fmt::Debug for LongestStream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("LongestStream");
        out.field("finder", &self.finder).field("longest", &self.best).finish_non_exhaustive()
    }
}
