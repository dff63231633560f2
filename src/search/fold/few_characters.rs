//! From UTF-8 to codes by vectors alone, where nothing is folded or skipped.
//!
//! A query names few characters, and all others outside ASCII share a code. So each byte is compared
//! with the named ones, and the bytes inside characters are then dropped.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};

use super::Codebook;
use super::codebook::UNNAMED_CHARACTER;
use crate::search::buffer::Buffer;

/// With more than this, looking each character up is quicker.
const MOST_NAMED: usize = 16;
const CHUNK: usize = 64;
/// A chunk, and the three bytes that its last character may need.
type Chunk = [u8; CHUNK + 3];

pub struct FewCharacters {
    /// The UTF-8 and the code of each named character outside ASCII.
    named: Vec<(Vec<u8>, u8)>,
}

impl FewCharacters {
    /// `None` unless the codebook suits it.
    pub fn new(codebook: &Codebook) -> Option<FewCharacters> {
        let named = codebook.unfolded_characters()?;
        (named.len() <= MOST_NAMED).then(|| FewCharacters {
            named: named.map(|(utf8, code)| (utf8.to_vec(), code as u8)).collect(),
        })
    }

    pub fn append(&self, text: &[u8], codes: &mut Buffer<u8>) {
        let out = codes.room(text.len() + CHUNK);
        let len = dispatch!(Level::new(), simd => {
            let mut padded: Chunk;
            let mut len = 0;
            for at in (0..text.len()).step_by(CHUNK) {
                let chunk = match text[at..].first_chunk() {
                    Some(chunk) => chunk,
                    None => {
                        padded = [0x80; CHUNK + 3];
                        padded[..text.len() - at].copy_from_slice(&text[at..]);
                        &padded
                    }
                };
                len += self.encode(simd, chunk, &mut out[len..len + CHUNK]);
            }
            len
        });
        codes.advance(len);
    }

    /// Encodes the characters that start in `chunk`, and counts them.
    #[inline(always)]
    fn encode<S: Simd>(&self, simd: S, chunk: &Chunk, out: &mut [u8]) -> usize {
        let mut bytes = [u8x64::splat(simd, 0); 4];
        for (offset, bytes) in bytes.iter_mut().enumerate() {
            *bytes = u8x64::from_slice(simd, &chunk[offset..offset + CHUNK]);
        }
        if bytes[0].simd_lt(0x80).all_true() {
            bytes[0].store_slice(out);
            return CHUNK;
        }
        let mut codes = bytes[0].min(UNNAMED_CHARACTER);
        for (utf8, code) in &self.named {
            let mut is_here = bytes[0].simd_eq(utf8[0]) & bytes[1].simd_eq(utf8[1]);
            if let Some(&third) = utf8.get(2) {
                is_here &= bytes[2].simd_eq(third);
            }
            if let Some(&fourth) = utf8.get(3) {
                is_here &= bytes[3].simd_eq(fourth);
            }
            codes = is_here.select(u8x64::splat(simd, *code), codes);
        }
        // As signed numbers, the bytes inside a character are the lowest.
        let starts = bytes[0].cast_signed().simd_ge(0xc0_u8.cast_signed());
        codes.compress(starts).store_slice(out);
        starts.to_bitmask().count_ones() as usize
    }
}
