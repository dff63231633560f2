//! From words between white space to codes, without hashing each a byte at a time.
//!
//! Vectors find where words start. A short word is then one 128-bit number, under which a small
//! cache remembers its code.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x64};

use super::{Code, Codebook};
use crate::search::buffer::Buffer;

const CHUNK: usize = 64;
/// A key is a word of up to 15 bytes, with its length in the last.
const KEY_BYTES: usize = 16;
const SLOT_BITS: u32 = 12;
/// No key has this length.
const NO_KEY: u128 = u128::MAX;

/// For each length, the bits of a key that hold the word, and those that hold that length.
static KEY_PARTS: [(u128, u128); KEY_BYTES] = {
    let (mut parts, mut len) = ([(0, 0); KEY_BYTES], 0);
    while len < KEY_BYTES {
        parts[len] = ((1 << (8 * len)) - 1, (len as u128) << 120);
        len += 1;
    }
    parts
};

pub struct TokenCache {
    slots: Box<[(u128, u32); 1 << SLOT_BITS]>,
    folded: String,
}

impl TokenCache {
    pub fn new() -> TokenCache {
        let slots = vec![(NO_KEY, 0); 1 << SLOT_BITS].try_into().expect("it has that size");
        TokenCache { slots, folded: String::new() }
    }

    pub fn append<C: Code>(&mut self, codebook: &Codebook, text: &[u8], codes: &mut Buffer<C>) {
        let out = codes.room(text.len());
        let len = match codebook.splitter.separator {
            Some(separator) => {
                self.encode(codebook, text, codebook.splitter.cells(text, separator), out)
            }
            None => dispatch!(Level::new(), simd => self.encode_words(simd, codebook, text, out)),
        };
        codes.advance(len);
    }

    /// Looks each of `tokens` up in the codebook, and counts them.
    fn encode<C: Code>(
        &mut self,
        codebook: &Codebook,
        text: &[u8],
        tokens: impl Iterator<Item = std::ops::Range<usize>>,
        out: &mut [C],
    ) -> usize {
        let codes = tokens.map(|token| codebook.code_of_token(&text[token], &mut self.folded));
        out.iter_mut().zip(codes).map(|(slot, code)| *slot = C::from_number(code)).count()
    }

    #[inline(always)]
    fn encode_words<S: Simd, C: Code>(
        &mut self,
        simd: S,
        codebook: &Codebook,
        text: &[u8],
        out: &mut [C],
    ) -> usize {
        let line_ends_count = if codebook.splitter.splits_lines { u64::MAX } else { 0 };
        let (mut len, mut follows_space) = (0, 1);
        let mut padded: [u8; CHUNK + KEY_BYTES];
        for at in (0..text.len()).step_by(CHUNK) {
            let chunk = match text[at..].first_chunk() {
                Some(chunk) => chunk,
                None => {
                    padded = [b' '; CHUNK + KEY_BYTES];
                    padded[..text.len() - at].copy_from_slice(&text[at..]);
                    &padded
                }
            };
            let bytes = u8x64::from_slice(simd, &chunk[..CHUNK]);
            let spaces =
                (bytes.simd_eq(b' ') | (bytes - b'\t').simd_le(b'\r' - b'\t')).to_bitmask();
            // A line end is taken as a word of no bytes.
            let line_ends = bytes.simd_eq(b'\n').to_bitmask() & line_ends_count;
            let mut starts = !spaces & (spaces << 1 | follows_space) | line_ends;
            follows_space = spaces >> (CHUNK - 1);
            while starts != 0 {
                let start = starts.trailing_zeros() as usize % CHUNK;
                starts &= starts - 1;
                let key = key_of(simd, chunk[start..].first_chunk().expect("the chunk is padded"));
                match key.map(|key| (key, self.slots[slot_of(key)])) {
                    Some((key, (cached, code))) if cached == key => {
                        out[len] = C::from_number(code);
                        len += 1;
                    }
                    _ => {
                        len += self.encode_and_learn(
                            codebook,
                            &text[at + start..],
                            key,
                            &mut out[len..],
                        )
                    }
                }
            }
        }
        len
    }

    /// Encodes what comes before the first ASCII white space: with other white space in it, that
    /// may be any number of tokens.
    #[inline(never)]
    fn encode_and_learn<C: Code>(
        &mut self,
        codebook: &Codebook,
        text: &[u8],
        key: Option<u128>,
        out: &mut [C],
    ) -> usize {
        let is_space = |byte: &u8| matches!(byte, b' ' | b'\t'..=b'\r');
        let word = &text[..text.iter().position(is_space).unwrap_or(text.len()).max(1)];
        let count = match word.is_ascii() {
            true => self.encode(codebook, word, std::iter::once(0..word.len()), out),
            false => self.encode(codebook, word, codebook.splitter.words(word), out),
        };
        if let (Some(key), 1) = (key, count) {
            self.slots[slot_of(key)] = (key, out[0].index() as u32);
        }
        count
    }
}

/// The key of the word that `bytes` start with, unless it is too long to have one.
#[inline(always)]
fn key_of<S: Simd>(simd: S, bytes: &[u8; KEY_BYTES]) -> Option<u128> {
    let vector = u8x16::from_slice(simd, bytes);
    let spaces = (vector.simd_eq(b' ') | (vector - b'\t').simd_le(b'\r' - b'\t')).to_bitmask();
    let (word_bits, len_bits) = KEY_PARTS.get(spaces.trailing_zeros() as usize)?;
    Some(u128::from_le_bytes(*bytes) & word_bits | len_bits)
}

#[inline(always)]
fn slot_of(key: u128) -> usize {
    let mixed =
        (key as u64 ^ ((key >> 64) as u64).rotate_left(29)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed >> (u64::BITS - SLOT_BITS)) as usize
}
