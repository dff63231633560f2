//! The heaviest disjoint matches: the vector search finds them, and a
//! [`Packer`] chooses among them.

use super::{Packer, WeightedFinder};
use crate::finder::{PIECE, Recent, tally::is_check_due};
use crate::{Finder, MatchStream};
use alloc::vec::Vec;
use core::{hash::Hash, ops::Range};

/// The search of [`WeightedFinder::pack`] over a text that comes in chunks.
///
/// A match is reported once no later text can change the choice. Besides
/// O(m + σ), the stream holds the matches that are undecided: see [`Packer`].
///
/// ```
/// let finder = parikh::WeightedFinder::new("ab", [(b'a', 1), (b'z', 9)]).within(1);
/// let (mut stream, mut chosen) = (finder.pack_stream(), Vec::new());
/// stream.push(b"ba", |start, score| chosen.push((start, score)));
/// stream.push(b"z", |start, score| chosen.push((start, score)));
/// stream.finish(|start, score| chosen.push((start, score)));
/// assert_eq!(chosen, [(1, 10)]);
/// ```
#[derive(Clone, Debug)]
pub struct WeightedPackStream<T = u8> {
    finder: WeightedFinder<T>,
    m: u64,
    matches: MatchStream<T>,
    text: Recent<T>,
    /// The last match and its weight. Only matches are weighed, not the text between them.
    last: (Range<u64>, i128),
    packer: Packer<(u64, i128)>,
}

impl<T: Eq + Hash + Clone> WeightedPackStream<T> {
    pub(super) fn new(finder: WeightedFinder<T>) -> Self {
        Self {
            m: finder.search.pattern_len(),
            matches: finder.search.find_stream(),
            finder,
            text: Recent::new(),
            last: (0..0, 0),
            packer: Packer::new(),
        }
    }

    /// Reads the next part of the text. `on_match` gets the start and weight of
    /// each match that is now certain to be chosen, in order.
    ///
    /// ```
    /// let mut stream = parikh::WeightedFinder::new("ab", [(b'a', 4)]).pack_stream();
    /// let mut chosen = Vec::new();
    /// stream.push(b"xbaxx", |start, score| chosen.push((start, score)));
    /// assert_eq!(chosen, [(1, 4)]);
    /// ```
    pub fn push(&mut self, chunk: &[T], mut on_match: impl FnMut(u64, i128)) {
        let mut on_chosen = |(start, score)| on_match(start, score);
        for piece in chunk.chunks(PIECE) {
            self.text.append(piece);
            self.matches.push(piece, |start| {
                let (end, (last, last_score)) = (start + self.m, &self.last);
                let weigh = |range: Range<u64>| self.finder.score(self.text.get(range));
                let score = if start < last.end {
                    last_score - weigh(last.start..start) + weigh(last.end..end)
                } else {
                    weigh(start..end)
                };
                debug_assert!(
                    !is_check_due(start, self.m as usize) || score == weigh(start..end),
                    "lemma weight_invariant: the sum is the window's weight"
                );
                self.last = (start..end, score);
                self.packer.push(start..end, score, (start, score), &mut on_chosen);
            });
            // The last match stays for as long as another may overlap it.
            self.text.release(self.next_start().saturating_sub(self.m));
            self.packer.advance(self.next_start(), &mut on_chosen);
        }
    }

    /// The start of the first window that is not yet complete.
    fn next_start(&self) -> u64 {
        self.position().saturating_sub(self.m.saturating_sub(1))
    }

    /// Ends the text: reports the rest of the choice, returns its total weight,
    /// and starts over for another text.
    ///
    /// ```
    /// let mut stream = parikh::WeightedFinder::new("ab", [(b'a', 4)]).pack_stream();
    /// stream.push(b"abab", |_, _| {});
    /// assert_eq!(stream.finish(|_, _| {}), 8);
    /// ```
    pub fn finish(&mut self, mut on_match: impl FnMut(u64, i128)) -> i128 {
        self.matches.reset();
        self.text.reset();
        self.last = (0..0, 0);
        self.packer.finish(|(start, score)| on_match(start, score))
    }

    /// No match that is yet to be reported starts before this.
    ///
    /// ```
    /// let mut stream = parikh::WeightedFinder::new("ab", [(b'a', 4)]).pack_stream();
    /// stream.push(b"xxab", |_, _| {});
    /// assert_eq!(stream.pending_from(), 2);
    /// ```
    pub fn pending_from(&self) -> u64 {
        self.packer.pending_from().unwrap_or(self.next_start())
    }

    /// How many symbols have been pushed.
    ///
    /// ```
    /// let mut stream = parikh::WeightedFinder::new("ab", [(b'a', 4)]).pack_stream();
    /// stream.push(b"xxab", |_, _| {});
    /// assert_eq!(stream.position(), 4);
    /// ```
    pub fn position(&self) -> u64 {
        self.text.end()
    }

    /// Starts over for another text, and drops what is undecided.
    ///
    /// ```
    /// let mut stream = parikh::WeightedFinder::new("ab", [(b'a', 4)]).pack_stream();
    /// stream.push(b"ab", |_, _| {});
    /// stream.reset();
    /// assert_eq!(stream.finish(|_, _| {}), 0);
    /// ```
    pub fn reset(&mut self) {
        self.finish(|_, _| {});
    }
}

impl<T: Eq + Hash + Clone> Finder<T> {
    /// The starts of the disjoint matches of greatest total weight, and that
    /// total. `weigh` is called once with the start of each match, in order.
    /// Ties are broken as by [`Packer`].
    ///
    /// ```
    /// let finder = parikh::Finder::new("ab");
    /// assert_eq!(finder.pack_weighted(b"abab", |start| [1, 5, 1][start]), (vec![1], 5));
    /// ```
    pub fn pack_weighted(
        &self,
        text: &[T],
        mut weigh: impl FnMut(usize) -> i64,
    ) -> (Vec<usize>, i128) {
        let (mut packer, mut chosen) = (Packer::new(), Vec::new());
        for start in self.find_iter(text) {
            let range = start as u64..start as u64 + self.pattern_len();
            packer.push(range, weigh(start).into(), start, |start| chosen.push(start));
        }
        let total = packer.finish(|start| chosen.push(start));
        (chosen, total)
    }
}
