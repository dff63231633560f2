//! A short piece of a text, prepared so that any substring's mass is one subtraction.

use super::{
    lanes::{Compare, LANES, masses, ones, with_lanes},
    weigher::Weigher,
};
use alloc::vec::Vec;
use core::ops::Range;

/// A place that no hit may span: a symbol with no mass, or the boundary between two records.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Stop {
    /// A hit that starts here or earlier cannot end after `end`.
    last_start: usize,
    end: usize,
}

/// The prefix sums of a piece of text. Positions count from the start of the piece.
#[derive(Clone, Debug, Default)]
pub(crate) struct Piece {
    /// The mass of the symbols before each position, modulo 2⁶⁴.
    sums: Vec<u64>,
    /// The sums in the weigher's coarse unit, modulo 2³², with a group's worth of padding.
    pub(super) coarse: Vec<i32>,
    /// Ascending. The last is the end of the piece.
    stops: Vec<Stop>,
}

impl Piece {
    /// Takes the symbols' masses, where 0 stands for none, and the ascending positions at which
    /// one record gives way to the next.
    #[inline]
    pub(crate) fn fill(
        &mut self,
        weigher: &Weigher,
        masses: impl ExactSizeIterator<Item = u64>,
        boundaries: impl Iterator<Item = usize>,
    ) {
        let len = masses.len();
        self.sums.resize(len + 1, 0);
        add_up(masses, &mut self.sums[1..]);
        self.coarsen(weigher);
        let inner = boundaries.filter(|boundary| (1..len).contains(boundary));
        self.stops.extend(inner.map(|end| Stop { last_start: end - 1, end }));
        self.stops.sort();
        self.stops.push(Stop { last_start: usize::MAX, end: len });
    }

    /// Makes the coarse sums, and a stop for each symbol that adds nothing to them.
    fn coarsen(&mut self, weigher: &Weigher) {
        let (len, shift) = (self.sums.len() - 1, weigher.coarse_shift());
        self.coarse.resize(len + 1 + LANES, 0);
        self.coarse[len..].fill((self.sums[len] >> shift) as i32);
        self.stops.clear();
        with_lanes!(weigher.backend, |lanes| {
            for (coarse, sum) in self.coarse.iter_mut().zip(&self.sums) {
                *coarse = (sum >> shift) as i32;
            }
            for first in (0..len).step_by(LANES) {
                let massless = !lanes.exceeding(&masses(&self.coarse[first..], 1), 0);
                for place in ones(massless).map(|lane| first + lane).take_while(|&at| at < len) {
                    self.stops.push(Stop { last_start: place, end: place });
                }
            }
        });
    }

    /// The mass of a substring that spans no stop, modulo 2⁶⁴.
    #[inline]
    pub(crate) fn mass(&self, start: usize, end: usize) -> u64 {
        self.sums[end].wrapping_sub(self.sums[start])
    }

    /// Whether a substring weighs at most `bound`, however far its mass would wrap around.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn is_at_most(&self, start: usize, end: usize, bound: u64) -> bool {
        // So many symbols add less than 2⁶³.
        const STRIDE: usize = ((1 << 63) / super::weigher::MAX_MASS) as usize;
        let mut earlier_ends = (start + STRIDE..end).step_by(STRIDE);
        self.mass(start, end) <= bound && earlier_ends.all(|end| self.mass(start, end) <= bound)
    }

    /// The farthest that a hit from `start` may end.
    #[inline]
    pub(crate) fn limit(&self, start: usize) -> usize {
        self.stops[self.stops.partition_point(|stop| stop.last_start < start)].end
    }

    /// The greatest length of a hit from each of a group's starts, and 0 in any spare lanes.
    pub(super) fn rooms(&self, starts: Range<usize>) -> [i32; LANES] {
        let mut rooms = [0; LANES];
        let mut next = self.stops.partition_point(|stop| stop.last_start < starts.start);
        for (room, start) in rooms.iter_mut().zip(starts) {
            while self.stops[next].last_start < start {
                next += 1;
            }
            *room = (self.stops[next].end - start) as i32;
        }
        rooms
    }
}

/// On its own, so that the loop keeps everything in registers.
#[inline(never)]
fn add_up(masses: impl Iterator<Item = u64>, sums: &mut [u64]) {
    let mut sum: u64 = 0;
    for (slot, mass) in sums.iter_mut().zip(masses) {
        sum = sum.wrapping_add(mass);
        *slot = sum;
    }
}
