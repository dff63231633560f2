//! The lazy iterator of matches.

use alloc::vec::Vec;
use core::{fmt, hash::Hash, iter::FusedIterator};

use super::alphabet::as_bytes;
use super::coded::{Coded, PIECE};
use super::{Finder, bits};
use crate::kernel::{Codes, Cursor};

/// The starts of matches, ascending: from [`Finder::find_iter`] and [`Finder::pack_iter`].
///
/// ```
/// let finder = parikh::Finder::new("bac");
/// let mut matches: parikh::Matches<'_> = finder.find_iter(b"abcabdcb");
/// assert_eq!(matches.next(), Some(0));
/// assert_eq!(matches.count(), 2);
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Matches<'a, T = u8> {
    finder: &'a Finder<T>,
    /// Bytes are searched where they lie. Of other symbols, these are the ones not yet coded.
    text: &'a [T],
    coded: Coded,
    cursor: Cursor,
}

impl<'a, T: Eq + Hash + Clone> Matches<'a, T> {
    #[inline]
    pub(super) fn new(finder: &'a Finder<T>, text: &'a [T], packs: bool) -> Self {
        Self { finder, text, coded: Coded::default(), cursor: Cursor::new(packs) }
    }

    /// Writes the next starts to `starts`, and says how many: all that fit, unless the matches
    /// end first.
    ///
    /// ```
    /// let finder = parikh::Finder::new("ab");
    /// let (mut matches, mut starts) = (finder.find_iter(b"abab"), [0; 2]);
    /// assert_eq!((matches.fill(&mut starts), starts), (2, [0, 1]));
    /// assert_eq!((matches.fill(&mut starts), starts[0]), (1, 2));
    /// ```
    pub fn fill(&mut self, starts: &mut [usize]) -> usize {
        let mut filled = 0;
        while filled < starts.len()
            && let Some(start) = self.next()
        {
            starts[filled] = start;
            filled += 1;
            if let Some(room) = starts[filled..].first_chunk_mut::<{ bits::WORD }>() {
                let origin = self.coded.origin() as usize;
                for (slot, start) in room.iter_mut().zip(self.cursor.take_neighbours()) {
                    *slot = origin + start;
                    filled += 1;
                }
            }
        }
        filled
    }

    /// Starts on another text, keeping what was learnt about the methods.
    pub(super) fn restart(&mut self, text: &'a [T]) {
        self.text = text;
        self.coded.reset();
        self.cursor.reset();
    }

    /// The next word of matches, with its base. This is no use after `next`, or in a packing.
    #[inline]
    pub(crate) fn next_word(&mut self) -> Option<(usize, u64)> {
        let query = self.finder.query();
        self.search(|cursor, codes, origin| {
            cursor.next_word(query, codes).map(|(base, word)| (origin + base, word))
        })
    }

    /// Gives every word of matches that is left, with its base.
    #[inline(always)]
    pub(super) fn for_each_word(&mut self, mut on_word: impl FnMut(usize, u64)) {
        let query = self.finder.query();
        self.search(
            #[inline(always)]
            |cursor, codes, origin| {
                cursor.for_each_word(
                    query,
                    codes,
                    #[inline(always)]
                    |base, word| on_word(origin + base, word),
                );
                None::<()>
            },
        );
    }

    /// Replaces `bits` by the words that hold the matches before `end`.
    pub(super) fn drain_to_bits(&mut self, end: usize, bits: &mut Vec<u64>) {
        bits.clear();
        bits.resize(end.div_ceil(bits::WORD), 0);
        let words = &mut bits[..];
        self.for_each_word(|base, word| bits::insert(words, base, word));
        bits::clear(bits, end..end.next_multiple_of(bits::WORD));
    }

    /// Runs `search` on ever more of the text, until it gives something. It is passed the codes
    /// and the position of the first.
    #[inline(always)]
    fn search<R>(
        &mut self,
        mut search: impl FnMut(&mut Cursor, Codes<'_>, usize) -> Option<R>,
    ) -> Option<R> {
        if let Some(bytes) = as_bytes(self.text) {
            return search(&mut self.cursor, Codes::Bytes(bytes), 0);
        }
        loop {
            let found = search(&mut self.cursor, self.coded.codes(), self.coded.origin() as usize);
            if found.is_some() || self.text.is_empty() {
                return found;
            }
            let (piece, rest) = self.text.split_at(PIECE.min(self.text.len()));
            let dropped =
                self.finder.feed(&mut self.coded, piece, self.cursor.spent(), self.finder.width());
            self.cursor.shift(dropped);
            self.text = rest;
        }
    }
}

impl<T: Eq + Hash + Clone> Iterator for Matches<'_, T> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        // Dense matches mostly skip this, and with it the work of gathering the arguments.
        if !self.cursor.has_match() {
            let query = self.finder.query();
            self.search(|cursor, codes, _| cursor.seek_match(query, codes))?;
        }
        Some(self.coded.origin() as usize + self.cursor.take_match(self.finder.query()))
    }

    #[inline]
    fn fold<B, F: FnMut(B, usize) -> B>(mut self, mut folded: B, mut step: F) -> B {
        while let Some(start) = self.next() {
            let origin = self.coded.origin() as usize;
            let neighbours = self.cursor.take_neighbours().map(|start| origin + start);
            folded = neighbours.fold(step(folded, start), &mut step);
        }
        folded
    }

    #[inline]
    fn count(mut self) -> usize {
        let (query, mut count) = (self.finder.query(), 0);
        self.search(|cursor, codes, _| {
            count += cursor.count(query, codes);
            None::<()>
        });
        count
    }
}

impl<T: Eq + Hash + Clone> FusedIterator for Matches<'_, T> {}

impl<T> fmt::Debug for Matches<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("finder", self.finder).finish_non_exhaustive()
    }
}
