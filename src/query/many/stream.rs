//! The stream of many patterns: it cuts the text into blocks, has an engine
//! search each, and puts the hits in order.

use super::{
    groups::Groups,
    separate::{MAX_BLOCK, Separate},
    sieve::Sieve,
};
use crate::finder::Recent;
use alloc::{sync::Arc, vec::Vec};
use core::hash::Hash;

#[derive(Clone, Debug)]
pub(super) enum Engine<T> {
    Sieve(Sieve),
    Separate(Separate<T>),
}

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
    pub(super) groups: Arc<Groups<T>>,
    engine: Engine<T>,
    text: Recent<T>,
    /// Every start before this has been searched.
    searched: u64,
    /// A block's starts and groups, and then one start's patterns.
    hits: Vec<(u64, usize)>,
    patterns: Vec<usize>,
}

impl<T: Eq + Hash + Clone> MultiStream<T> {
    pub(super) fn new(groups: Arc<Groups<T>>, engine: Engine<T>) -> Self {
        Self {
            groups,
            engine,
            text: Recent::new(),
            searched: 0,
            hits: Vec::new(),
            patterns: Vec::new(),
        }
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
        for block in chunk.chunks(MAX_BLOCK as usize) {
            self.text.append(block);
            self.search((self.position() + 1).saturating_sub(self.groups.reach), &mut on_match);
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
        while self.searched < limit {
            let (groups, text, starts) = (&*self.groups, &self.text, self.searched..limit);
            self.hits.clear();
            self.searched = match &mut self.engine {
                Engine::Sieve(sieve) => sieve.scan(groups, text, starts, &mut self.hits),
                Engine::Separate(separate) => separate.scan(groups, text, starts, &mut self.hits),
            };
            self.report(on_match);
            self.text.release(self.searched - 1);
        }
    }

    fn report(&mut self, on_match: &mut impl FnMut(u64, usize)) {
        self.hits.sort_by_key(|&(start, _)| start);
        for hits in self.hits.chunk_by(|a, b| a.0 == b.0) {
            self.patterns.clear();
            for &(_, group) in hits {
                self.patterns.extend(&self.groups.list[group].patterns);
            }
            self.patterns.sort_unstable();
            self.patterns.iter().for_each(|&pattern| on_match(hits[0].0, pattern));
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
        self.searched.min(self.position())
    }

    /// How many symbols have been pushed.
    ///
    /// ```
    /// let mut stream = parikh::MultiFinder::new(["a", "abc"]).find_stream();
    /// stream.push(b"xxxxx", |_, _| {});
    /// assert_eq!(stream.position(), 5);
    /// ```
    pub fn position(&self) -> u64 {
        self.text.end()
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
        self.text.reset();
        self.searched = 0;
        match &mut self.engine {
            Engine::Sieve(sieve) => sieve.reset(),
            Engine::Separate(separate) => separate.reset(),
        }
    }
}
