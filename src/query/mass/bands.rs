//! Ranges of coarse masses, laid out for the weigher.

use super::{
    lanes::{Compare, LANES},
    ranks::bit_width,
};
use alloc::{boxed::Box, collections::BTreeMap, vec, vec::Vec};

/// Some ranges that lie close together, from the `low` of the first to the `high` of the last.
#[derive(Clone, Copy, Debug)]
pub(super) struct Band {
    pub(super) low: i32,
    pub(super) high: i32,
    /// Whether there are no gaps between them.
    pub(super) is_solid: bool,
}

impl Band {
    /// Joins ranges that are less than `gap` apart. They come in any order, and may be millions.
    pub(super) fn gather(ranges: impl Iterator<Item = (i32, i32)>, gap: i32) -> Vec<Self> {
        let mut by_low: BTreeMap<i32, Self> = BTreeMap::new();
        for (low, high) in ranges {
            let range = Self { low, high, is_solid: true };
            by_low.entry(low / gap).and_modify(|band| band.join(range)).or_insert(range);
        }
        let mut bands: Vec<Self> = Vec::new();
        for band in by_low.into_values() {
            match bands.last_mut() {
                Some(last) if band.low - last.high < gap => last.join(band),
                _ => bands.push(band),
            }
        }
        bands
    }

    fn join(&mut self, other: Self) {
        self.is_solid &= other.is_solid && self.low.max(other.low) <= self.high.min(other.high);
        self.low = self.low.min(other.low);
        self.high = self.high.max(other.high);
    }
}

/// At one bit each, so many cells stay in the first-level cache.
const CELLS: usize = 1 << 17;

/// The span of all the ranges, cut into equal cells, and which of those some range touches.
#[derive(Clone, Debug)]
pub(super) struct Cells {
    /// A bit for each cell. A mass's cell is its high bits, and the cell's byte is found modulo
    /// 2¹⁶, which needs no check of bounds. Only a quarter of the bytes are in use.
    touched: Box<[u8; 1 << 16]>,
    shift: u32,
}

impl Cells {
    pub(super) fn new(ranges: impl Iterator<Item = (i32, i32)>, bands: &[Band]) -> Self {
        let lowest = bands.first().map_or(0, |band| band.low);
        let highest = bands.last().map_or(0, |band| band.high);
        let shift = bit_width((highest - lowest) as u64).saturating_sub(CELLS.ilog2());
        let cell = |mass: i32| (mass >> shift) as usize;
        // How many more ranges touch each cell than the one before.
        let mut changes = vec![0i32; cell(highest) - cell(lowest) + 2];
        for (low, high) in ranges {
            changes[cell(low) - cell(lowest)] += 1;
            changes[cell(high) - cell(lowest) + 1] -= 1;
        }
        let (mut touched, mut depth) = (Box::new([0; 1 << 16]), 0);
        for (cell, change) in (cell(lowest)..).zip(changes) {
            depth += change;
            touched[usize::from((cell / 8) as u16)] |= u8::from(depth > 0) << (cell % 8);
        }
        Self { touched, shift }
    }

    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn is_touched(&self, mass: i32) -> bool {
        let cell = (mass >> self.shift) as usize;
        self.touched[usize::from((cell / 8) as u16)] >> (cell % 8) & 1 == 1
    }

    /// The lanes whose mass is in a touched cell.
    #[inline(always)]
    pub(super) fn touched_lanes(&self, lanes: impl Compare, masses: &[i32; LANES]) -> u64 {
        let (mut places, mut bits) = ([0; LANES], [0; LANES]);
        let (to_cell, to_byte) = (self.shift % 32, (self.shift + 3) % 32);
        for lane in 0..LANES {
            (places[lane], bits[lane]) = (masses[lane] >> to_byte, masses[lane] >> to_cell & 7);
        }
        // Reading each back from memory is quicker than picking it out of a vector.
        let (places, touched) = (core::hint::black_box(&places), &*self.touched);
        let mut bytes = [0; LANES];
        for lane in 0..LANES {
            bytes[lane] = touched[usize::from(places[lane] as u16)];
        }
        lanes.having_bit(&bytes, &bits)
    }
}
