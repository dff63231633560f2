//! The first test of a window's key, which nearly every window fails. It never fails a key that
//! was added.

use alloc::{vec, vec::Vec};

use fearless_simd::{prelude::*, u8x16, u8x32};

use super::keys::Key;
use crate::Backend;
use crate::backend::Isa;

/// More keys than this would fill the nibble tables.
const MOST_NIBBLE_KEYS: usize = 80;
const LANES: usize = 32;

#[derive(Debug)]
pub(super) enum Filter {
    /// The keys are dealt into eight piles. For each nibble of a key's bytes, a table says in which
    /// piles each value occurs, and a window passes if one pile has all its nibbles. A shuffle looks
    /// up 32 windows at once.
    Nibbles { tables: [[[u8; 16]; 2]; 4], keys: usize },
    /// A bit for each key. The top bits of its sum choose a word, and the lowest a bit.
    Bits(Vec<u32>),
}

/// The prefix sums at the starts of some windows, or at their ends.
#[derive(Clone, Copy)]
pub(super) struct Sums<'a> {
    pub(super) sums: &'a [u32],
    /// Empty if no filter reads them.
    pub(super) bytes: [&'a [u8]; 4],
}

/// Evaluates `$vector` with `$simd` bound to the back end's instructions, or else `$scalar`.
macro_rules! with_simd {
    ($backend:expr, |$simd:ident| $vector:expr, $scalar:expr) => {
        match $backend.0 {
            Isa::Scalar => $scalar,
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2($simd) => $simd.vectorize(
                #[inline(always)]
                || $vector,
            ),
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512($simd) => $simd.vectorize(
                #[inline(always)]
                || $vector,
            ),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Isa::Neon($simd) => $simd.vectorize(
                #[inline(always)]
                || $vector,
            ),
        }
    };
}

impl Filter {
    /// An empty filter for this many keys, with at least `bits` for each.
    pub(super) fn new(keys: usize, bits: usize, backend: Backend) -> Self {
        if keys <= MOST_NIBBLE_KEYS && backend != Backend::scalar() {
            return Self::Nibbles { tables: Default::default(), keys: 0 };
        }
        let words = (keys.saturating_mul(bits) / 32).clamp(1 << 10, 1 << 26);
        Self::Bits(vec![0; words.next_power_of_two()])
    }

    #[inline]
    pub(super) fn add(&mut self, key: Key) {
        match self {
            Self::Nibbles { tables, keys } => {
                for ([low, high], byte) in tables.iter_mut().zip(key.bytes) {
                    low[usize::from(byte & 15)] |= 1 << (*keys % 8);
                    high[usize::from(byte >> 4)] |= 1 << (*keys % 8);
                }
                *keys += 1;
            }
            Self::Bits(words) => {
                let word = key.sum >> (32 - words.len().ilog2());
                words[word as usize] |= 1 << (key.sum % 32);
            }
        }
    }

    /// How many of a key's bytes it reads.
    pub(super) fn bytes_read(&self) -> usize {
        match self {
            Self::Nibbles { keys: ..=16, .. } => 2,
            Self::Nibbles { keys: ..=40, .. } => 3,
            Self::Nibbles { .. } => 4,
            Self::Bits(_) => 0,
        }
    }

    /// Writes the verdicts on each 32 windows as bits. Those past the last window mean nothing.
    pub(super) fn sift(
        &self,
        backend: Backend,
        starts: Sums<'_>,
        ends: Sums<'_>,
        passing: &mut [u32],
    ) {
        match self {
            Self::Nibbles { tables, .. } => with_simd!(
                backend,
                |simd| match self.bytes_read() {
                    2 => by_nibbles::<_, 2>(simd, tables, starts, ends, passing),
                    3 => by_nibbles::<_, 3>(simd, tables, starts, ends, passing),
                    _ => by_nibbles::<_, 4>(simd, tables, starts, ends, passing),
                },
                passing.fill(u32::MAX)
            ),
            // The vector back ends also have quicker shifts.
            Self::Bits(words) => with_simd!(
                backend,
                |_simd| by_bits(words, starts.sums, ends.sums, passing),
                by_bits(words, starts.sums, ends.sums, passing)
            ),
        }
    }
}

#[inline(always)]
#[allow(dead_code, reason = "some targets have no vector back end")]
fn by_nibbles<S: Simd, const BYTES: usize>(
    simd: S,
    tables: &[[[u8; 16]; 2]; 4],
    starts: Sums<'_>,
    ends: Sums<'_>,
    passing: &mut [u32],
) {
    let windows = starts.sums.len();
    let Some(last) = windows.checked_sub(LANES) else { return passing.fill(u32::MAX) };
    let (starts, ends) = (starts.bytes.map(|all| &all[..all.len().min(windows)]), ends.bytes);
    for n in 0..BYTES {
        assert!(starts[n].len() == windows && ends[n].len() == windows);
    }
    for (index, passing) in passing.iter_mut().enumerate() {
        // The last vector overlaps the one before.
        let at = last.min(index * LANES);
        let mut piles = u8x32::splat(simd, u8::MAX);
        for n in 0..BYTES {
            let bytes = u8x32::from_slice(simd, &ends[n][at..at + LANES])
                - u8x32::from_slice(simd, &starts[n][at..at + LANES]);
            let low = u8x32::block_splat(u8x16::load_array_ref(simd, &tables[n][0]));
            let high = u8x32::block_splat(u8x16::load_array_ref(simd, &tables[n][1]));
            piles &= low.swizzle_dyn_within_blocks(bytes & 15);
            piles &= high.swizzle_dyn_within_blocks(bytes >> 4);
        }
        *passing = !(piles.simd_eq(0).to_bitmask() as u32) >> (index * LANES - at);
    }
}

#[inline(always)]
fn by_bits(words: &[u32], starts: &[u32], ends: &[u32], passing: &mut [u32]) {
    let (shift, last) = (32 - words.len().ilog2(), words.len() - 1);
    let ((starts, first_rest), (ends, second_rest)) =
        (starts.as_chunks::<LANES>(), ends.as_chunks::<LANES>());
    let test = |bits: u32, (start, end): (&u32, &u32)| {
        let sum = end.wrapping_sub(*start);
        bits * 2 + (words[(sum >> shift) as usize & last] >> (sum % 32) & 1)
    };
    for (passing, (starts, ends)) in passing.iter_mut().zip(starts.iter().zip(ends)) {
        *passing = starts.iter().zip(ends).rfold(0, test);
    }
    if let Some(passing) = passing.get_mut(starts.len()) {
        *passing = first_rest.iter().zip(second_rest).rfold(0, test);
    }
}
