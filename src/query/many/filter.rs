//! The first test of a window's key, which nearly every window fails. It never fails a key that
//! was added.

use alloc::{vec, vec::Vec};

use fearless_simd::{prelude::*, u8x16, u8x64, u32x16};

use super::keys::Key;
use crate::Backend;
use crate::backend::with_vectors;

/// More keys than this would fill the nibble tables.
const MOST_NIBBLE_KEYS: usize = 80;
const LANES: usize = 64;

#[derive(Debug)]
pub(super) enum Filter {
    /// The keys are dealt into eight piles. For each nibble of a key's bytes, a table says in which
    /// piles each value occurs, and a window passes if one pile has all its nibbles. A shuffle looks
    /// up 64 windows at once.
    Nibbles { tables: [[[u8; 16]; 2]; 4], keys: usize },
    /// Two bits for each key. The top bits of its sum choose a word, and the lowest those two.
    Bits(Vec<u32>),
}

/// The prefix sums at the starts of some windows, or at their ends.
#[derive(Clone, Copy)]
pub(super) struct Sums<'a> {
    pub(super) sums: &'a [u32],
    /// Empty if no filter reads them.
    pub(super) bytes: [&'a [u8]; 4],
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
                let word = word_of(key.sum, words);
                words[word] |= two_bits(key.sum);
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

    /// Writes the verdicts on each 64 windows as bits. Those past the last window mean nothing.
    pub(super) fn sift(
        &self,
        backend: Backend,
        starts: Sums<'_>,
        ends: Sums<'_>,
        passing: &mut [u64],
    ) {
        match self {
            Self::Nibbles { tables, .. } => with_vectors!(backend, |simd| {
                match self.bytes_read() {
                    2 => by_nibbles::<_, 2>(simd, tables, starts, ends, passing),
                    3 => by_nibbles::<_, 3>(simd, tables, starts, ends, passing),
                    _ => by_nibbles::<_, 4>(simd, tables, starts, ends, passing),
                }
                Some(())
            })
            .unwrap_or_else(|| passing.fill(u64::MAX)),
            Self::Bits(words) => {
                let done = with_vectors!(backend, |simd| Some(by_bits(
                    simd,
                    words,
                    starts.sums,
                    ends.sums,
                    passing
                )));
                let windows = starts.sums.chunks(LANES).zip(ends.sums.chunks(LANES));
                for (passing, (starts, ends)) in
                    passing.iter_mut().zip(windows).skip(done.unwrap_or(0))
                {
                    *passing = starts.iter().zip(ends).rfold(0, |bits, (start, end)| {
                        let sum = end.wrapping_sub(*start);
                        bits * 2 + u64::from(two_bits(sum) & !words[word_of(sum, words)] == 0)
                    });
                }
            }
        }
    }
}

#[inline(always)]
fn word_of(sum: u32, words: &[u32]) -> usize {
    (sum >> (32 - words.len().ilog2())) as usize
}

#[inline(always)]
fn two_bits(sum: u32) -> u32 {
    1 << (sum % 32) | 1 << (sum / 32 % 32)
}

#[inline(always)]
#[allow(dead_code, reason = "some targets have no vector back end")]
fn by_nibbles<S: Simd, const BYTES: usize>(
    simd: S,
    tables: &[[[u8; 16]; 2]; 4],
    starts: Sums<'_>,
    ends: Sums<'_>,
    passing: &mut [u64],
) {
    let windows = starts.sums.len();
    let Some(last) = windows.checked_sub(LANES) else { return passing.fill(u64::MAX) };
    let (starts, ends) = (starts.bytes.map(|all| &all[..all.len().min(windows)]), ends.bytes);
    for n in 0..BYTES {
        assert!(starts[n].len() == windows && ends[n].len() == windows);
    }
    for (index, passing) in passing.iter_mut().enumerate() {
        // The last vector overlaps the one before.
        let at = last.min(index * LANES);
        let mut piles = u8x64::splat(simd, u8::MAX);
        for n in 0..BYTES {
            let bytes = u8x64::from_slice(simd, &ends[n][at..at + LANES])
                - u8x64::from_slice(simd, &starts[n][at..at + LANES]);
            let low = u8x64::block_splat(u8x16::load_array_ref(simd, &tables[n][0]));
            let high = u8x64::block_splat(u8x16::load_array_ref(simd, &tables[n][1]));
            piles &= low.swizzle_dyn_within_blocks(bytes & 15);
            piles &= high.swizzle_dyn_within_blocks(bytes >> 4);
        }
        *passing = !piles.simd_eq(0).to_bitmask() >> (index * LANES - at);
    }
}

/// Judges the whole words of windows, and counts them. Only fetching from the filter is not done
/// by vectors.
#[inline(always)]
#[allow(dead_code, reason = "some targets have no vector back end")]
fn by_bits<S: Simd>(
    simd: S,
    words: &[u32],
    starts: &[u32],
    ends: &[u32],
    passing: &mut [u64],
) -> usize {
    const QUARTER: usize = LANES / 4;
    let (shift, last) = (32 - words.len().ilog2(), words.len() - 1);
    let windows = starts.as_chunks::<LANES>().0.iter().zip(ends.as_chunks::<LANES>().0);
    let (mut sums, mut fetched) = ([u32x16::splat(simd, 0); 4], [[0; QUARTER]; 4]);
    for (passing, (starts, ends)) in passing.iter_mut().zip(windows) {
        for (n, (sums, places)) in sums.iter_mut().zip(&mut fetched).enumerate() {
            let at = n * QUARTER..(n + 1) * QUARTER;
            *sums =
                u32x16::from_slice(simd, &ends[at.clone()]) - u32x16::from_slice(simd, &starts[at]);
            (*sums >> shift).store_array(places);
        }
        // Unless the places go through memory, the compiler picks them out of vectors one by one.
        for place in core::hint::black_box(&mut fetched).as_flattened_mut() {
            *place = words[*place as usize & last];
        }
        *passing = 0;
        for (n, (&sums, fetched)) in sums.iter().zip(core::hint::black_box(&fetched)).enumerate() {
            let fetched = u32x16::load_array_ref(simd, fetched);
            let both = fetched >> (sums & 31) & fetched >> (sums >> 5 & 31) & 1;
            *passing |= both.simd_eq(1).to_bitmask() << (n * QUARTER);
        }
    }
    starts.len() / LANES
}
