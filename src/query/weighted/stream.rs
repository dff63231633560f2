//! The heaviest substring within budget, over a stream.

use super::{WeightedFinder, heaviest::Heaviest};
use crate::finder::{Coded, PIECE, with_codes};
use core::{hash::Hash, ops::Range};

/// The search of [`WeightedFinder::heaviest`] over a text that comes in chunks.
/// An answer has at most m + k symbols, and the stream takes O(m + k + σ) memory.
///
/// ```
/// let finder = parikh::WeightedFinder::new("ab", [(b'a', 1), (b'b', 2)]);
/// let mut stream = finder.heaviest_stream();
/// stream.push(b"xaa");
/// stream.push(b"bx");
/// assert_eq!(stream.heaviest(), Some((2..4, 3)));
/// ```
#[derive(Clone, Debug)]
pub struct HeaviestStream<T = u8> {
    finder: WeightedFinder<T>,
    coded: Coded,
    search: Heaviest,
    best: Option<(Range<u64>, i128)>,
    position: u64,
}

impl<T: Eq + Hash + Clone> HeaviestStream<T> {
    /// A stream that takes no notice of substrings that weigh up to `weight`.
    pub(super) fn beyond(finder: WeightedFinder<T>, weight: i128) -> Self {
        let search = Heaviest::beyond(finder.terms(), weight);
        Self { finder, coded: Coded::default(), search, best: None, position: 0 }
    }

    /// Reads the next part of the text.
    ///
    /// ```
    /// let mut stream = parikh::WeightedFinder::new("a", [(b'a', 4)]).heaviest_stream();
    /// stream.push(b"xa");
    /// assert_eq!(stream.heaviest(), Some((1..2, 4)));
    /// ```
    pub fn push(&mut self, chunk: &[T]) {
        self.position += chunk.len() as u64;
        let (terms, alphabet) = (self.finder.terms(), &self.finder.compiled.alphabet);
        for piece in chunk.chunks(PIECE) {
            if self.search.is_complete(terms) {
                break;
            }
            let dropped = self.coded.feed(alphabet, piece, self.search.pointers.window.start);
            if dropped > 0 {
                self.search.pointers.shift(dropped);
            }
            if let Some((range, weight)) = self.search.advance(terms, self.coded.codes()) {
                let origin = self.coded.origin();
                self.best = Some((origin + range.start as u64..origin + range.end as u64, weight));
            }
        }
    }

    /// The heaviest substring so far and its weight, if that is above 0.
    ///
    /// ```
    /// let mut stream = parikh::WeightedFinder::new("a", [(b'a', -4)]).heaviest_stream();
    /// stream.push(b"xa");
    /// assert_eq!(stream.heaviest(), None);
    /// ```
    pub fn heaviest(&self) -> Option<(Range<u64>, i128)> {
        self.best.clone()
    }

    /// How many symbols have been pushed.
    ///
    /// ```
    /// let mut stream = parikh::WeightedFinder::new("a", [(b'a', 4)]).heaviest_stream();
    /// stream.push(b"xa");
    /// assert_eq!(stream.position(), 2);
    /// ```
    pub fn position(&self) -> u64 {
        self.position
    }

    /// Starts over for another text.
    ///
    /// ```
    /// let mut stream = parikh::WeightedFinder::new("a", [(b'a', 4)]).heaviest_stream();
    /// stream.push(b"xa");
    /// stream.reset();
    /// assert_eq!(stream.heaviest(), None);
    /// ```
    pub fn reset(&mut self) {
        with_codes!(self.coded.codes(), |codes| self.search.reset(codes));
        self.coded.reset();
        (self.best, self.position) = (None, 0);
    }
}
