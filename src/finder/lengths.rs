//! The length of the longest feasible substring from every start, 64 starts at a time.
//!
//! The kernels look for one rare window in a long text. This is for when every stretch of the text
//! needs an answer, as short rows do. It takes two passes, each of `depth` steps for 64 symbols:
//!
//! ```text
//! room[j]   = the greatest d for which the d symbols that end at j
//!             hold no more copies of text[j] than the pattern has
//! length[s] = the greatest w for which at most k of the d < w have room[s + d] <= d
//! ```
//!
//! A symbol is in excess in a window just when the window starts further back than its room. So
//! the second line counts the distance of the window of width w at s.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::{i8x64, prelude::*, u8x16, u8x64};

use super::bits::WORD;

/// The greatest length that a signed byte holds.
pub(crate) const MOST_DEPTH: usize = 127;
const FIRST_DEPTH: usize = 12;
/// After a text with too long a substring, so many texts are declined unread.
const REST: u8 = 8;

/// A signed byte for each byte, laid out for shuffles.
#[derive(Clone, Debug, Default)]
pub(crate) struct ByteTable {
    /// Each high nibble that has a value other than 0, and its values by low nibble.
    parts: Vec<(u8, [u8; 16])>,
}

impl ByteTable {
    pub(crate) fn new(values: &[i8; 256]) -> Self {
        let parts = (0..16).zip(values.as_chunks().0).filter(|(_, part)| **part != [0; 16]);
        Self { parts: parts.map(|(high, part)| (high, part.map(i8::cast_unsigned))).collect() }
    }

    #[inline(always)]
    pub(crate) fn look_up<S: Simd>(&self, simd: S, bytes: u8x64<S>) -> i8x64<S> {
        let (highs, lows, mut values) = (bytes >> 4, bytes & 15, u8x64::splat(simd, 0));
        for (high, part) in &self.parts {
            let part = u8x64::block_splat(u8x16::load_array_ref(simd, part));
            values = highs.simd_eq(*high).select(part.swizzle_dyn_within_blocks(lows), values);
        }
        values.bitcast()
    }
}

/// The 64 bytes from `at`.
#[inline(always)]
pub(crate) fn load<S: Simd>(simd: S, bytes: &[u8], at: usize) -> u8x64<S> {
    u8x64::from_slice(simd, &bytes[at..at + WORD])
}

/// The lengths of 64 neighbouring starts, cut to end within `left` symbols of the first.
#[inline(always)]
pub(crate) fn clipped<S: Simd>(simd: S, lengths: u8x64<S>, left: usize) -> u8x64<S> {
    let lanes = u8x64::from_fn(simd, |lane| lane as u8);
    lengths.min(u8x64::splat(simd, left.min(255) as u8).saturating_sub(lanes))
}

/// Working space, and what has been learnt of the text.
#[derive(Clone, Debug)]
pub(crate) struct Lengths {
    /// The pattern's counts, capped at [`MOST_DEPTH`].
    supply: ByteTable,
    k: i8,
    /// No feasible substring is longer than m + k.
    most: usize,
    /// Beyond this depth the caller has a faster way.
    limit: usize,
    /// Time grows with the depth, so it follows the lengths that the text has.
    depth: usize,
    rest: u8,
    /// These have slack at the end, and the codes at the start too, so that whole vectors can be
    /// read. Whatever lies there changes no length.
    codes: Vec<u8>,
    rooms: Vec<u8>,
    lengths: Vec<u8>,
}

impl Lengths {
    /// `supply` has an entry for each byte, and `limit` is at most [`MOST_DEPTH`].
    pub(crate) fn new(supply: &[i64], m: u64, k: u64, limit: usize) -> Self {
        let most = m.saturating_add(k).try_into().unwrap_or(usize::MAX);
        let capped = core::array::from_fn(|byte| supply[byte].try_into().unwrap_or(i8::MAX));
        Self {
            supply: ByteTable::new(&capped),
            k: k.try_into().unwrap_or(i8::MAX),
            most,
            limit: limit.min(most),
            depth: FIRST_DEPTH.min(limit).min(most),
            rest: 0,
            codes: Vec::new(),
            rooms: Vec::new(),
            lengths: Vec::new(),
        }
    }

    /// Works out the lengths in `codes` and gives the greatest, unless that may be over the limit.
    #[inline(always)]
    pub(crate) fn measure<S: Simd>(&mut self, simd: S, codes: &[u8]) -> Option<usize> {
        if self.rest > 0 {
            self.rest -= 1;
            return None;
        }
        let room = MOST_DEPTH + codes.len() + MOST_DEPTH + 2 * WORD;
        for buffer in [&mut self.codes, &mut self.rooms, &mut self.lengths] {
            buffer.resize(room.max(buffer.len()), 0);
        }
        self.codes[MOST_DEPTH..][..codes.len()].copy_from_slice(codes);
        loop {
            self.find_rooms(simd, codes.len());
            let greatest = self.find_lengths(simd, codes.len());
            if greatest < self.depth || self.depth == self.most {
                self.depth = (greatest + greatest / 8 + 3).min(self.limit);
                return Some(greatest);
            }
            if self.depth == self.limit {
                self.rest = REST;
                return None;
            }
            self.depth = (2 * self.depth).min(self.limit);
        }
    }

    #[inline(always)]
    fn find_rooms<S: Simd>(&mut self, simd: S, len: usize) {
        let rooms = self.rooms[..len.next_multiple_of(WORD)].as_chunks_mut::<WORD>().0;
        for (index, rooms) in rooms.iter_mut().enumerate() {
            let at = MOST_DEPTH + index * WORD;
            let here = load(simd, &self.codes, at);
            let (mut spare, mut room) = (self.supply.look_up(simd, here), i8x64::splat(simd, 0));
            for earlier in self.codes[at + 1 - self.depth..at + WORD].array_windows().rev() {
                // A true comparison is -1.
                spare += u8x64::load_array_ref(simd, earlier).simd_eq(here).to_vector();
                room -= spare.simd_gt(-1).to_vector();
            }
            room.bitcast::<u8x64<S>>().store_array(rooms);
        }
    }

    #[inline(always)]
    fn find_lengths<S: Simd>(&mut self, simd: S, len: usize) -> usize {
        let lengths = self.lengths[..len.next_multiple_of(WORD)].as_chunks_mut::<WORD>().0;
        let (zeros, mut greatest) = (i8x64::splat(simd, 0), u8x64::splat(simd, 0));
        for (index, lengths) in lengths.iter_mut().enumerate() {
            let at = index * WORD;
            let (mut width, mut spare, mut length) = (zeros, i8x64::splat(simd, self.k), zeros);
            for rooms in self.rooms[at..at + self.depth + WORD - 1].array_windows() {
                width += 1;
                let rooms: i8x64<S> = u8x64::load_array_ref(simd, rooms).bitcast();
                spare += width.simd_gt(rooms).to_vector();
                length -= spare.simd_gt(-1).to_vector();
            }
            let length = clipped(simd, length.bitcast(), len - at);
            length.store_array(lengths);
            greatest = greatest.max(length);
        }
        greatest.reduce_max().into()
    }

    /// The length from each start in the text that was last measured, and 64 more bytes.
    #[inline(always)]
    pub(crate) fn lengths(&self) -> &[u8] {
        &self.lengths
    }

    /// That text, and more bytes than a substring and a vector have.
    #[inline(always)]
    pub(crate) fn codes(&self) -> &[u8] {
        &self.codes[MOST_DEPTH..]
    }

    /// The leftmost longest feasible substring of one row of that text, from the row's start.
    #[inline(always)]
    pub(super) fn longest<S: Simd>(&self, simd: S, row: &Range<usize>) -> Range<usize> {
        let (mut start, mut len, mut at) = (0, 0, row.start);
        while at < row.end {
            let lengths = clipped(simd, load(simd, &self.lengths, at), row.end - at);
            let greatest = lengths.reduce_max();
            let first = lengths.simd_eq(greatest).to_bitmask().trailing_zeros() as usize;
            start = core::hint::select_unpredictable(greatest > len, at - row.start + first, start);
            len = len.max(greatest);
            at += WORD;
        }
        start..start + usize::from(len)
    }
}
