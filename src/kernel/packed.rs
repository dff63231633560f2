//! Counters packed into a few words, so that a window's counts stay in registers.
//!
//! A class of bytes gets a bit field, which starts so high that its top bit, the *guard*, is set
//! just when the class is over its supply. One addition counts a byte, and one test of the guards
//! judges every class. A field that overflows spoils its neighbour, but no field overflows while all
//! are within their supplies. So a set guard always means that some class is over.

use alloc::boxed::Box;
use core::array::from_fn;

/// Fields in `N` words.
#[repr(C, align(64))]
pub(super) struct Packed<const N: usize> {
    /// What each byte adds: 1 in its class's field, or nothing if it has none.
    units: [[u64; N]; 256],
    /// The fields of an empty window.
    pub(super) empty: [u64; N],
    guards: [u64; N],
    /// How many bits of each word are taken.
    used: [u32; N],
}

impl<const N: usize> Packed<N> {
    fn new() -> Box<Self> {
        Box::new(Self { units: [[0; N]; 256], empty: [0; N], guards: [0; N], used: [0; N] })
    }

    /// Gives a class a field, if there is room. It will hold up to `headroom` beyond `supply`.
    fn add_field(
        &mut self,
        class: impl IntoIterator<Item = u8>,
        supply: u64,
        headroom: u64,
    ) -> Option<()> {
        let guard = supply.checked_add(1)?.max(headroom).checked_next_power_of_two()?;
        let bits = guard.ilog2() + 1;
        let word = self.used.iter().position(|used| used + bits <= u64::BITS)?;
        let shift = self.used[word];
        self.used[word] += bits;
        self.empty[word] |= (guard - 1 - supply) << shift;
        self.guards[word] |= guard << shift;
        class.into_iter().for_each(|byte| self.units[usize::from(byte)][word] = 1 << shift);
        Some(())
    }

    /// A field for each of a pattern's bytes, if all fit. None overflows in a window as long as
    /// the pattern, so the guards are exact for such a window, if it has no other bytes.
    fn exact(counts: &[(u8, u64)], width: u64) -> Option<Box<Self>> {
        let mut packed = Self::new();
        for &(byte, count) in counts {
            packed.add_field([byte], count, width - count)?;
        }
        Some(packed)
    }

    #[inline(always)]
    pub(super) fn plus(&self, fields: [u64; N], byte: u8) -> [u64; N] {
        let unit = &self.units[usize::from(byte)];
        from_fn(|word| fields[word].wrapping_add(unit[word]))
    }

    #[inline(always)]
    pub(super) fn plus_all(&self, fields: [u64; N], bytes: &[u8]) -> [u64; N] {
        bytes.iter().fold(fields, |fields, &byte| self.plus(fields, byte))
    }

    /// Whether no guard is set.
    #[inline(always)]
    pub(super) fn fits(&self, fields: [u64; N]) -> bool {
        fields.iter().zip(&self.guards).fold(0, |set, (word, guards)| set | word & guards) == 0
    }
}

/// A window is read until it is over a supply, which a few foreign bytes more don't hide.
const FOREIGN_HEADROOM: u64 = 16;

impl Packed<1> {
    /// Narrow fields for the foreign bytes, and for as many of the pattern's as fit. `counts`
    /// ascend, and the scarcest bytes tend to run out first.
    pub(super) fn scarcest(counts: &[(u8, u64)], is_foreign: &[bool; 256]) -> Box<Self> {
        let mut packed = Self::new();
        let foreign = (0..=u8::MAX).filter(|&byte| is_foreign[usize::from(byte)]);
        packed.add_field(foreign, 0, FOREIGN_HEADROOM);
        counts.iter().try_for_each(|&(byte, count)| packed.add_field([byte], count, 0));
        packed
    }
}

/// Exact counters for all of a pattern's bytes, in as few words as hold them.
pub(super) enum Exact {
    One(Box<Packed<1>>),
    Four(Box<Packed<4>>),
    Eight(Box<Packed<8>>),
    /// With more words than that, a table in memory is as quick.
    TooMany,
}

impl Exact {
    pub(super) fn new(counts: &[(u8, u64)]) -> Self {
        let width = counts.iter().map(|&(_, count)| count).fold(0, u64::saturating_add);
        (Packed::exact(counts, width).map(Self::One))
            .or_else(|| Packed::exact(counts, width).map(Self::Four))
            .or_else(|| Packed::exact(counts, width).map(Self::Eight))
            .unwrap_or(Self::TooMany)
    }
}
