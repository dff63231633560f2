//! The shortest cover, over a stream.

use super::{CoverFinder, leap::RUN_UP};
use crate::finder::tally::{Tally, is_check_due};
use crate::finder::{Code, Coded, PIECE, as_bytes, with_codes};
use alloc::collections::VecDeque;
use core::{hash::Hash, ops::Range};

/// The search of a [`CoverFinder`] over a text that comes in chunks. It takes
/// O(m + σ) memory, however long the cover is.
///
/// ```
/// let mut stream = parikh::CoverFinder::new("ab").stream();
/// stream.push(b"axxb");
/// stream.push(b"xa");
/// assert_eq!(stream.shortest(), Some(3..6));
/// ```
#[derive(Clone, Debug)]
pub struct CoverStream<T = u8> {
    finder: CoverFinder<T>,
    /// The tally of what is held.
    tally: Tally,
    /// Positions and codes of symbols. A shortest cover that ends here needs only as many of the
    /// last copies of a symbol as the pattern has, and those are always among them.
    held: VecDeque<(u64, usize)>,
    position: u64,
    best: Option<Range<u64>>,
}

impl<T: Eq + Hash + Clone> CoverStream<T> {
    pub(super) fn new(finder: CoverFinder<T>) -> Self {
        let tally = Tally::new(&finder.supply.counts);
        let mut stream = Self { finder, tally, held: VecDeque::new(), position: 0, best: None };
        stream.reset();
        stream
    }

    /// Reads the next part of the text.
    ///
    /// ```
    /// let mut stream = parikh::CoverFinder::new("ab").stream();
    /// stream.push(b"bxa");
    /// assert_eq!(stream.shortest(), Some(0..3));
    /// ```
    pub fn push(&mut self, chunk: &[T]) {
        // Each piece builds its own filter for leaps, so long ones are better.
        let piece_len = if as_bytes(chunk).is_some() { usize::MAX } else { 8 * PIECE };
        let (end, mut coded) = (self.position + chunk.len() as u64, Coded::default());
        for piece in chunk.chunks(piece_len) {
            if !self.is_complete() {
                let codes = coded.of(&self.finder.alphabet, piece);
                with_codes!(codes, |codes| self.push_codes(codes));
            }
        }
        self.position = end;
    }

    fn push_codes<C: Code>(&mut self, mut codes: &[C]) {
        // The fast search needs a better cover to lie within the codes, so it starts once the
        // best is short beside them. The two ends are left to `read`.
        while codes.len() < RUN_UP || self.best_len() > codes.len() as u64 / 4 {
            let (first, rest) = codes.split_at(codes.len().min(RUN_UP));
            self.read(first);
            codes = rest;
            if codes.is_empty() || self.is_complete() {
                return;
            }
        }
        let origin = self.position;
        self.read(&codes[..self.best_len() as usize]);
        if let Some(found) = self.finder.search(codes, self.best_len() as usize) {
            self.best = Some(origin + found.start as u64..origin + found.end as u64);
        }
        let last_part = codes.len() - self.best_len() as usize;
        self.restart(origin + last_part as u64);
        self.read(&codes[last_part..]);
    }

    fn read<C: Code>(&mut self, codes: &[C]) {
        for (position, &code) in (self.position..).zip(codes) {
            if self.finder.supply.counts[code.into()] > 0 {
                self.take(position, code.into());
            }
        }
        self.position += codes.len() as u64;
    }

    /// Forgets what is held, and goes on from `position`.
    fn restart(&mut self, position: u64) {
        self.held.drain(..).for_each(|(_, c)| self.tally.remove(c));
        self.position = position;
    }

    /// Takes in a symbol of the pattern.
    #[inline]
    fn take(&mut self, position: u64, c: usize) {
        self.held.push_back((position, c));
        self.tally.add(c);
        while let Some((_, c)) = self.held.pop_front_if(|first| self.tally.is_surplus(first.1)) {
            self.tally.remove(c);
        }
        // A pass over all that is held is linear in sum if each drops at least half of it.
        if self.tally.excess() > 256 + self.held.len() as u64 / 2 {
            self.drop_surplus();
        }
        let supply = &self.finder.supply;
        if is_check_due(position, self.held.len() + supply.counts.len()) {
            self.tally.assert_counts(&supply.counts, self.held.iter().map(|&(_, c)| c));
        }
        // Whatever is held and not in excess is a part of the pattern.
        let is_cover = self.held.len() as u64 - self.tally.excess() == supply.total;
        let found = self.held[0].0..position + 1;
        if is_cover && found.end - found.start < self.best_len() {
            self.best = Some(found);
        }
    }

    #[cold]
    fn drop_surplus(&mut self) {
        self.held.retain(|&(_, c)| {
            let is_surplus = self.tally.is_surplus(c);
            if is_surplus {
                self.tally.remove(c);
            }
            !is_surplus
        });
    }

    fn best_len(&self) -> u64 {
        self.best.as_ref().map_or(u64::MAX, |best| best.end - best.start)
    }

    /// The shortest cover in the text so far.
    ///
    /// ```
    /// let mut stream = parikh::CoverFinder::new("ab").stream();
    /// stream.push(b"aa");
    /// assert_eq!(stream.shortest(), None);
    /// ```
    pub fn shortest(&self) -> Option<Range<u64>> {
        self.best.clone()
    }

    /// Whether the cover is as short as the pattern, so that no later text can
    /// improve on it.
    ///
    /// ```
    /// let mut stream = parikh::CoverFinder::new("ab").stream();
    /// stream.push(b"xba");
    /// assert!(stream.is_complete());
    /// ```
    pub fn is_complete(&self) -> bool {
        self.best.is_some() && self.best_len() == self.finder.supply.total
    }

    /// No cover that replaces the present one starts before this. A caller who
    /// wants to show the cover need keep no earlier text.
    ///
    /// ```
    /// let mut stream = parikh::CoverFinder::new("ab").stream();
    /// stream.push(b"axxax");
    /// assert_eq!(stream.pending_from(), 3);
    /// ```
    pub fn pending_from(&self) -> u64 {
        let first_needed = self.held.front().map_or(self.position, |first| first.0);
        first_needed.max(self.position.saturating_sub(self.best_len()))
    }

    /// How many symbols have been pushed.
    ///
    /// ```
    /// let mut stream = parikh::CoverFinder::new("ab").stream();
    /// stream.push(b"abc");
    /// assert_eq!(stream.position(), 3);
    /// ```
    pub fn position(&self) -> u64 {
        self.position
    }

    /// Starts over for another text.
    ///
    /// ```
    /// let mut stream = parikh::CoverFinder::new("ab").stream();
    /// stream.push(b"ab");
    /// stream.reset();
    /// assert_eq!(stream.shortest(), None);
    /// ```
    pub fn reset(&mut self) {
        self.restart(0);
        self.best = (self.finder.supply.total == 0).then_some(0..0);
    }
}
