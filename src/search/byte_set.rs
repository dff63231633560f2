//! Sets of ASCII bytes that are tested a vector at a time.

use fearless_simd::prelude::*;
use fearless_simd::{mask8x32, u8x16, u8x32};

/// The bytes in one vector. Slices given to a [`Scanner`] need this much padding.
pub const LANES: usize = 32;

/// Bit `b >> 4` of entry `b & 15` says whether `b` is a member.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ByteSet([u8; 16]);

impl ByteSet {
    pub const EMPTY: ByteSet = ByteSet([0; 16]);

    pub const fn with_range(mut self, mut first: u8, last: u8) -> ByteSet {
        while first <= last {
            self.0[(first & 15) as usize] |= 1 << (first >> 4);
            first += 1;
        }
        self
    }

    pub const fn with(mut self, mut members: &[u8]) -> ByteSet {
        while let [member, rest @ ..] = members {
            self = self.with_range(*member, *member);
            members = rest;
        }
        self
    }

    pub const fn union(self, other: ByteSet) -> ByteSet {
        ByteSet((u128::from_ne_bytes(self.0) | u128::from_ne_bytes(other.0)).to_ne_bytes())
    }

    pub fn contains(self, byte: u8) -> bool {
        byte.is_ascii() && self.0[usize::from(byte & 15)] >> (byte >> 4) & 1 == 1
    }

    #[inline(always)]
    pub fn scanner<S: Simd>(self, simd: S) -> Scanner<S> {
        const ROW_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
        Scanner {
            simd,
            columns: u8x32::block_splat(u8x16::from_slice(simd, &self.0)),
            rows: u8x32::block_splat(u8x16::from_slice(simd, &ROW_BITS)),
        }
    }
}

/// A [`ByteSet`] in registers.
#[derive(Clone, Copy)]
pub struct Scanner<S: Simd> {
    simd: S,
    columns: u8x32<S>,
    rows: u8x32<S>,
}

impl<S: Simd> Scanner<S> {
    /// Which bytes are no members.
    #[inline(always)]
    pub fn outsiders(self, vector: u8x32<S>) -> mask8x32<S> {
        let column = self.columns.swizzle_dyn_within_blocks(vector & 15);
        let row = self.rows.swizzle_dyn_within_blocks(vector >> 4);
        (column & row).simd_eq(0)
    }

    /// How many bytes at the start of `bytes` are members. `visit` sees each vector read, with its
    /// offset; the last one runs past the members.
    #[inline(always)]
    fn scan(self, bytes: &[u8], mut visit: impl FnMut(usize, u8x32<S>)) -> usize {
        let mut at = 0;
        loop {
            let vector = u8x32::from_slice(self.simd, &bytes[at..at + LANES]);
            visit(at, vector);
            let outsiders = self.outsiders(vector).to_bitmask();
            if outsiders != 0 {
                return at + outsiders.trailing_zeros() as usize;
            }
            at += LANES;
        }
    }

    /// How many bytes at the start of `bytes` are members.
    #[inline(always)]
    pub fn span(self, bytes: &[u8]) -> usize {
        self.scan(
            bytes,
            #[inline(always)]
            |_, _| {},
        )
    }

    /// Like [`Scanner::span`], and copies those bytes to `out`.
    #[inline(always)]
    pub fn copy_span(self, bytes: &[u8], out: &mut [u8]) -> usize {
        self.scan(
            bytes,
            #[inline(always)]
            |at, vector| vector.store_slice(&mut out[at..at + LANES]),
        )
    }
}
