//! Search by mass in a text that comes in chunks.

use super::MassFinder;
use crate::finder::Recent;
use core::{hash::Hash, ops::Range};

/// The hits of a [`MassFinder`] in a text that comes in chunks, in order of start and then end.
///
/// It holds some thousands of symbols, or twice as many as a hit can have, and reports a hit
/// when that buffer is full. So call [`finish`](Self::finish) to get the last ones.
///
/// ```
/// let mut stream = parikh::MassFinder::new([(b'a', 1), (b'b', 2)], [3..=3])?.find_stream();
/// let mut hits = Vec::new();
/// stream.push(b"aa", |range, mass| hits.push((range, mass)));
/// stream.push(b"ba", |range, mass| hits.push((range, mass)));
/// stream.finish(|range, mass| hits.push((range, mass)));
/// assert_eq!(hits, [(1..3, 3), (2..4, 3)]);
/// # Ok::<(), parikh::MassError>(())
/// ```
#[derive(Clone, Debug)]
pub struct MassStream<T = u8> {
    finder: MassFinder<T>,
    masses: Recent<u64>,
    /// The hits from before here have been reported.
    next_start: u64,
}

impl<T: Eq + Hash + Clone> MassStream<T> {
    pub(super) fn new(finder: MassFinder<T>) -> Self {
        Self { finder, masses: Recent::new(), next_start: 0 }
    }

    /// Takes the next chunk, and calls `found` with the place and mass of some hits so far.
    pub fn push(&mut self, mut chunk: &[T], mut found: impl FnMut(Range<u64>, u64)) {
        let start_count = self.finder.weigher.piece_starts();
        let full = start_count + self.finder.weigher.reach();
        while !chunk.is_empty() {
            let (taken, rest) = chunk.split_at(chunk.len().min(full - self.pending()));
            self.masses.extend(taken.iter().map(|symbol| self.finder.masses.of(symbol)));
            if self.pending() == full {
                self.report(start_count, &mut found);
            }
            chunk = rest;
        }
    }

    /// Ends the text, reports the remaining hits, and leaves the stream ready for another text.
    pub fn finish(&mut self, mut found: impl FnMut(Range<u64>, u64)) {
        self.report(self.pending(), &mut found);
        self.masses.reset();
        self.next_start = 0;
    }

    fn pending(&self) -> usize {
        (self.masses.end() - self.next_start) as usize
    }

    fn report(&mut self, start_count: usize, found: &mut impl FnMut(Range<u64>, u64)) {
        let offset = self.next_start;
        self.finder.scan::<true, _>(
            self.masses.get(offset..self.masses.end()),
            start_count,
            |&mass| mass,
            |hit| found(offset + hit.start as u64..offset + hit.end as u64, hit.mass),
        );
        self.next_start += start_count as u64;
        self.masses.release(self.next_start);
    }
}
