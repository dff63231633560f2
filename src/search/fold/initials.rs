//! Tells most words of a text from the tokens that a query names, by their first three bytes.
//!
//! Each named token falls in one of eight buckets. For each of the three places, two tables say which
//! buckets allow a byte there, by its low and its high nibble. A vector shuffle looks up a table for
//! many bytes at once. Only a word that one bucket allows at all three places can be named.

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x64};

use super::Codebook;

pub const PLACES: usize = 3;
/// The bytes with which white space can start.
const SPACE_STARTS: &[u8] = b" \t\n\x0b\x0c\r\xc2\xe1\xe2\xe3";

pub struct Initials {
    /// For each place, a bit for each bucket, by low nibble and by high nibble.
    buckets: [[[u8; 16]; 2]; PLACES],
    /// Whether a character outside ASCII may count as another, so that its bytes say nothing.
    folds: bool,
}

impl Initials {
    pub fn new(codebook: &Codebook) -> Initials {
        let folding = codebook.splitter.folding;
        let mut buckets = [[[0; 16]; 2]; PLACES];
        for (index, token) in codebook.tokens().enumerate() {
            for (place, [low, high]) in buckets.iter_mut().enumerate() {
                let mut allow = |byte: u8| {
                    low[usize::from(byte & 15)] |= 1 << (index % 8);
                    high[usize::from(byte >> 4)] |= 1 << (index % 8);
                };
                match token.get(place) {
                    // Any byte may be skipped, or may follow the space after the token.
                    _ if folding.letters_only || place > token.len() => {
                        (0..16).for_each(|nibble| allow(nibble * 0x11))
                    }
                    None => SPACE_STARTS.iter().copied().for_each(allow),
                    Some(&byte) if folding.folds_case() => {
                        [byte, byte.to_ascii_lowercase()].into_iter().for_each(allow)
                    }
                    Some(&byte) => allow(byte),
                }
            }
        }
        Initials { buckets, folds: folding.folds_case() || folding.ignores_accents }
    }

    /// Where a named token could start, given the bytes at each of the places from there.
    #[inline(always)]
    pub fn allowed<S: Simd>(&self, simd: S, bytes: [u8x64<S>; PLACES]) -> u64 {
        let mut buckets = u8x64::splat(simd, u8::MAX);
        for ([low, high], bytes) in self.buckets.iter().zip(bytes) {
            buckets &= u8x64::block_splat(u8x16::from_slice(simd, low))
                .swizzle_dyn_within_blocks(bytes & 15);
            buckets &= u8x64::block_splat(u8x16::from_slice(simd, high))
                .swizzle_dyn_within_blocks(bytes >> 4);
        }
        if self.folds {
            buckets |= (bytes[0] | bytes[1] | bytes[2]) & 0x80;
        }
        !buckets.simd_eq(0).to_bitmask()
    }
}
