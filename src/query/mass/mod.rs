//! The substrings whose symbols' masses add up to a mass in given ranges.

mod bands;
mod lanes;
mod piece;
mod ranks;
mod stream;
mod weigher;

pub use stream::MassStream;
pub(crate) use {piece::Piece, ranks::Ranks, weigher::Weigher};

use crate::Backend;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use castaway::cast;
use core::{
    error::Error,
    fmt,
    hash::Hash,
    ops::{ControlFlow, Range, RangeInclusive},
};
use hashbrown::HashMap;
use weigher::{MAX_MASS, MAX_REACH};

/// Finds every substring whose mass lies in one of some ranges.
///
/// Each symbol has a positive integer mass, or none. A substring's mass is the sum of its
/// symbols', and a symbol with none is in no hit. A hit is reported once, however many ranges
/// hold it. With r ranges, a search takes O(nr) time, plus O(log r) for each hit.
///
/// ```
/// use parikh::MassFinder;
///
/// let finder = MassFinder::new([(b'G', 57), (b'A', 71), (b'Q', 128)], [127..=129])?;
/// let hits = finder.find_all(b"GAQxAG");
/// assert!(hits.iter().map(|hit| hit.range()).eq([0..2, 2..3, 4..6]));
/// assert_eq!(hits[0].mass(), 128);
/// # Ok::<(), parikh::MassError>(())
/// ```
#[derive(Clone)]
pub struct MassFinder<T = u8> {
    masses: Arc<Masses<T>>,
    /// The start of each of the disjoint ranges, and then one past its end.
    edges: Arc<Ranks>,
    weigher: Arc<Weigher>,
}

/// Each symbol's mass, or 0 if it can be in no hit.
struct Masses<T> {
    of_bytes: Box<[u64; 256]>,
    of_others: HashMap<T, u64>,
}

impl<T: Eq + Hash> Masses<T> {
    #[inline]
    fn of(&self, symbol: &T) -> u64 {
        match cast!(symbol, &u8) {
            Ok(&byte) => self.of_bytes[usize::from(byte)],
            Err(_) => self.of_others.get(symbol).copied().unwrap_or(0),
        }
    }
}

impl<T: Eq + Hash + Clone> MassFinder<T> {
    /// A finder for these masses and ranges. If a symbol is given twice, its last mass counts.
    ///
    /// # Errors
    ///
    /// If a symbol's mass is 0, if a range ends above 2⁵⁶, or if a hit could have more than 2²²
    /// symbols.
    ///
    /// ```
    /// let finder = parikh::MassFinder::new([("get", 2), ("put", 5)], [7..=9])?;
    /// assert_eq!(finder.count(&["get", "put", "get"]), 3);
    /// # Ok::<(), parikh::MassError>(())
    /// ```
    pub fn new(
        masses: impl IntoIterator<Item = (T, u64)>,
        ranges: impl IntoIterator<Item = RangeInclusive<u64>>,
    ) -> Result<Self, MassError> {
        let mut masses: HashMap<T, u64> = masses.into_iter().collect();
        if masses.values().any(|&mass| mass == 0) {
            return Err(MassError(Cause::ZeroMass));
        }
        let ranges = disjoint(ranges);
        let heaviest_hit = ranges.last().map_or(0, |range| *range.end());
        if heaviest_hit > MAX_MASS {
            return Err(MassError(Cause::TooHeavy));
        }
        masses.retain(|_, mass| *mass <= heaviest_hit);
        let lightest = masses.values().copied().min().unwrap_or(heaviest_hit.max(1));
        let heaviest = masses.values().copied().max().unwrap_or(lightest);
        if heaviest_hit / lightest > MAX_REACH {
            return Err(MassError(Cause::TooLong));
        }
        let mut of_bytes = Box::new([0; 256]);
        for (symbol, &mass) in &masses {
            if let Ok(&byte) = cast!(symbol, &u8) {
                of_bytes[usize::from(byte)] = mass;
            }
        }
        let edges = ranges.iter().flat_map(|range| [*range.start(), range.end() + 1]);
        Ok(Self {
            masses: Arc::new(Masses { of_bytes, of_others: masses }),
            edges: Arc::new(Ranks::new(edges)),
            weigher: Arc::new(Weigher::new(lightest..=heaviest, ranges.iter().cloned())),
        })
    }

    /// The same finder on another back end. The answers do not change.
    ///
    /// ```
    /// # use parikh::{Backend, MassFinder};
    /// let finder = MassFinder::new([(b'a', 1)], [2..=2])?.using(Backend::scalar());
    /// assert_eq!(finder.backend(), Backend::scalar());
    /// # Ok::<(), parikh::MassError>(())
    /// ```
    #[must_use]
    pub fn using(mut self, backend: Backend) -> Self {
        Arc::make_mut(&mut self.weigher).backend = backend;
        self
    }

    /// The back end in use.
    pub fn backend(&self) -> Backend {
        self.weigher.backend
    }

    /// Every hit, in order of start and then end.
    pub fn find_all(&self, text: &[T]) -> Vec<MassMatch> {
        let mut hits = Vec::new();
        self.scan::<true, _>(
            text,
            text.len(),
            |symbol| self.masses.of(symbol),
            |hit| hits.push(hit),
        );
        hits
    }

    /// The number of hits.
    pub fn count(&self, text: &[T]) -> u64 {
        let mut count = 0;
        self.scan::<false, _>(text, text.len(), |symbol| self.masses.of(symbol), |_| count += 1);
        count
    }

    /// A stream of the same hits, for a text that comes in chunks, or hits too many to hold.
    pub fn find_stream(&self) -> MassStream<T> {
        MassStream::new(self.clone())
    }

    /// Gives the hits that start in the first `start_count` symbols of `text`.
    fn scan<const ORDERED: bool, S>(
        &self,
        text: &[S],
        start_count: usize,
        mass_of: impl Fn(&S) -> u64,
        mut found: impl FnMut(MassMatch),
    ) {
        let mut piece = Piece::default();
        for (span, start_count) in self.weigher.pieces(0..start_count, text.len()) {
            let offset = span.start;
            piece.fill(&self.weigher, text[span].iter().map(&mass_of), core::iter::empty());
            let _ = self.weigher.candidates::<ORDERED>(&piece, start_count, |start, end| {
                let mass = piece.mass(start, end);
                // An odd number of edges up to the mass puts it inside a range.
                if self.edges.below(mass + 1) % 2 == 1 {
                    found(MassMatch { start: offset + start, end: offset + end, mass });
                }
                ControlFlow::Continue(())
            });
        }
    }
}

impl<T> fmt::Debug for MassFinder<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MassFinder").field("backend", &self.weigher.backend).finish_non_exhaustive()
    }
}

/// The same masses, as ascending ranges that do not overlap.
fn disjoint(ranges: impl IntoIterator<Item = RangeInclusive<u64>>) -> Vec<RangeInclusive<u64>> {
    let mut ranges = Vec::from_iter(ranges.into_iter().filter(|range| !range.is_empty()));
    ranges.sort_unstable_by_key(|range| *range.start());
    ranges.dedup_by(|next, kept| {
        let overlaps = next.start() <= kept.end();
        if overlaps {
            *kept = *kept.start()..=*kept.end().max(next.end());
        }
        overlaps
    });
    ranges
}

/// A hit of a [`MassFinder`], which has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MassMatch {
    start: usize,
    end: usize,
    mass: u64,
}

impl MassMatch {
    /// Where the substring is in the text.
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The sum of its symbols' masses.
    pub fn mass(&self) -> u64 {
        self.mass
    }
}

/// Why [`MassFinder::new`] refuses its masses or ranges.
///
/// ```
/// let error = parikh::MassFinder::new([(b'a', 0)], [1..=2]).unwrap_err();
/// assert_eq!(error.to_string(), "a symbol's mass cannot be 0");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MassError(Cause);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause {
    ZeroMass,
    TooHeavy,
    TooLong,
}

impl fmt::Display for MassError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::ZeroMass => f.write_str("a symbol's mass cannot be 0"),
            Cause::TooHeavy => write!(f, "a range cannot end above {MAX_MASS}"),
            Cause::TooLong => {
                write!(f, "a range cannot end above {MAX_REACH} times the least mass of a symbol")
            }
        }
    }
}

impl Error for MassError {}
