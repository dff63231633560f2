//! The search for many patterns in a text that comes in chunks.

use alloc::{sync::Arc, vec::Vec};
use core::hash::Hash;

use super::set::{PatternSet, SetScratch};
use crate::finder::PIECE;

/// The search of a [`MultiFinder`](crate::MultiFinder) over a text that comes in
/// chunks. Its memory does not grow with the text.
///
/// Hits come in order of start, so each waits until the longest pattern would
/// fit there too. [`finish`](Self::finish) reports those still waiting.
///
/// ```
/// let mut stream = parikh::MultiFinder::new(["ab", "abc"]).find_stream();
/// let mut hits = Vec::new();
/// stream.push(b"cb", |start, pattern| hits.push((start, pattern)));
/// stream.push(b"a", |start, pattern| hits.push((start, pattern)));
/// stream.finish(|start, pattern| hits.push((start, pattern)));
/// assert_eq!(hits, [(0, 1), (1, 0)]);
/// ```
#[derive(Clone, Debug)]
pub struct MultiStream<T = u8> {
    set: Arc<PatternSet<T>>,
    scratch: SetScratch,
    /// The patterns that match at one start.
    patterns: Vec<(u32, u32)>,
}

impl<T: Eq + Hash + Clone> MultiStream<T> {
    pub(super) fn new(set: Arc<PatternSet<T>>) -> Self {
        Self { scratch: set.scratch(), set, patterns: Vec::new() }
    }

    /// Reads the next part of the text. `on_match` gets the start and the
    /// pattern's index for each hit, in ascending order of the two.
    ///
    /// ```
    /// let mut stream = parikh::MultiFinder::new(["ab", "ba"]).find_stream();
    /// let mut hits = Vec::new();
    /// stream.push(b"xab", |start, pattern| hits.push((start, pattern)));
    /// assert_eq!(hits, [(1, 0), (1, 1)]);
    /// ```
    pub fn push(&mut self, chunk: &[T], mut on_match: impl FnMut(u64, usize)) {
        for piece in chunk.chunks(PIECE) {
            self.set.feed(piece, &mut self.scratch);
            let limit = (self.position() + 1).saturating_sub(self.set.max_len() as u64);
            self.search(limit, &mut on_match);
        }
    }

    /// Ends the text: reports the hits near its end, and starts over for
    /// another text.
    ///
    /// ```
    /// let mut stream = parikh::MultiFinder::new(["a", "abc"]).find_stream();
    /// let mut hits = Vec::new();
    /// stream.push(b"a", |_, _| unreachable!());
    /// stream.finish(|start, pattern| hits.push((start, pattern)));
    /// assert_eq!(hits, [(0, 0)]);
    /// ```
    pub fn finish(&mut self, mut on_match: impl FnMut(u64, usize)) {
        self.search(self.position() + 1, &mut on_match);
        self.reset();
    }

    /// Searches the starts before `limit`.
    fn search(&mut self, limit: u64, on_match: &mut impl FnMut(u64, usize)) {
        while self.scratch.scan.searched < limit {
            self.set.advance_fed(limit, &mut self.scratch);
            let found = &self.scratch.scan.found;
            let mut matches = &found.matches[..];
            while let Some(next) = matches.first() {
                let start = found.first + next.start as u64;
                matches = &matches[self.set.patterns_at_start(matches, &mut self.patterns)..];
                self.patterns.iter().for_each(|&(pattern, _)| on_match(start, pattern as usize));
            }
        }
    }

    /// No hit that is yet to be reported starts before this.
    ///
    /// ```
    /// let mut stream = parikh::MultiFinder::new(["a", "abc"]).find_stream();
    /// stream.push(b"xxxxx", |_, _| {});
    /// assert_eq!(stream.pending_from(), 3);
    /// ```
    pub fn pending_from(&self) -> u64 {
        self.scratch.scan.searched.min(self.position())
    }

    /// How many symbols have been pushed.
    ///
    /// ```
    /// let mut stream = parikh::MultiFinder::new(["a", "abc"]).find_stream();
    /// stream.push(b"xxxxx", |_, _| {});
    /// assert_eq!(stream.position(), 5);
    /// ```
    pub fn position(&self) -> u64 {
        self.scratch.position()
    }

    /// Starts over for another text, and drops the hits that are waiting.
    ///
    /// ```
    /// let mut stream = parikh::MultiFinder::new(["a", "abc"]).find_stream();
    /// stream.push(b"a", |_, _| {});
    /// stream.reset();
    /// stream.finish(|_, _| unreachable!());
    /// ```
    pub fn reset(&mut self) {
        self.scratch.reset();
    }
}
