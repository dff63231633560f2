//! The vector path from ASCII text and sequences to codes.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, mask8x16, u8x16};

use crate::cli::input::parse::{Buffer, Page};

const LANES: usize = 16;

#[derive(Debug)]
pub struct ByteMap {
    pub capitalises: bool,
    /// Implies `capitalises`.
    pub keeps_only_letters: bool,
    /// Applied all at once, after capitalising.
    pub replacements: Vec<(u8, u8)>,
}

impl ByteMap {
    /// Whether each byte of `page` is its own code.
    pub fn leaves_alone(&self, page: &Page) -> bool {
        let mut replaced = self.replacements.iter().map(|&(from, _)| from);
        match page.canonical {
            true => replaced.all(|from| from == b'U' || from.is_ascii_lowercase()),
            false => !self.capitalises && replaced.next().is_none(),
        }
    }

    pub fn append(&self, bytes: &[u8], out: &mut Buffer<u8>) {
        if !self.capitalises && self.replacements.is_empty() {
            return out.extend(bytes);
        }
        let room = out.room(bytes.len() + LANES);
        // The usual lengths are spelt out so that each gets a loop with its constants in registers.
        let len = dispatch!(Level::new(), simd => match self.replacements[..] {
            [] => self.map(simd, &[], bytes, room),
            [only] => self.map(simd, &[only], bytes, room),
            _ => self.map(simd, &self.replacements, bytes, room),
        });
        out.advance(len);
    }

    /// Writes the codes of `bytes` to `out`, and counts them.
    #[inline(always)]
    fn map<S: Simd>(&self, simd: S, pairs: &[(u8, u8)], bytes: &[u8], out: &mut [u8]) -> usize {
        let (vectors, tail) = bytes.as_chunks::<LANES>();
        // Zeros are no letters, so they pad the tail harmlessly.
        let mut padded_tail = [0; LANES];
        padded_tail[..tail.len()].copy_from_slice(tail);
        if self.keeps_only_letters {
            let mut len = 0;
            for vector in vectors {
                len += store_letters(u8x16::from_slice(simd, vector), pairs, &mut out[len..]);
            }
            return len
                + store_letters(u8x16::from_slice(simd, &padded_tail), pairs, &mut out[len..]);
        }
        let case_bit = u8x16::splat(simd, if self.capitalises { 0x20 } else { 0 });
        let (slots, _) = out.as_chunks_mut::<LANES>();
        for (vector, slot) in vectors.iter().zip(&mut *slots) {
            store_all(u8x16::from_slice(simd, vector), case_bit, pairs, slot);
        }
        store_all(
            u8x16::from_slice(simd, &padded_tail),
            case_bit,
            pairs,
            &mut slots[vectors.len()],
        );
        bytes.len()
    }
}

#[inline(always)]
fn store_all<S: Simd>(bytes: u8x16<S>, case_bit: u8x16<S>, pairs: &[(u8, u8)], out: &mut [u8]) {
    let small_letters = is_in_alphabet(bytes, b'a').to_vector().cast_unsigned();
    replace(bytes ^ (small_letters & case_bit), pairs).store_slice(out);
}

#[inline(always)]
fn store_letters<S: Simd>(bytes: u8x16<S>, pairs: &[(u8, u8)], out: &mut [u8]) -> usize {
    let capitals = bytes & !0x20;
    let letters = is_in_alphabet(capitals, b'A');
    replace(capitals, pairs).compress(letters).store_slice(&mut out[..LANES]);
    letters.to_bitmask().count_ones() as usize
}

/// Which bytes are among the 26 from `first` on: one signed comparison, once they are the least.
#[inline(always)]
fn is_in_alphabet<S: Simd>(bytes: u8x16<S>, first: u8) -> mask8x16<S> {
    (bytes + (0x80 - first)).cast_signed().simd_lt(i8::MIN + 26)
}

#[inline(always)]
fn replace<S: Simd>(bytes: u8x16<S>, pairs: &[(u8, u8)]) -> u8x16<S> {
    let mut replaced = bytes;
    for &(from, to) in pairs {
        replaced ^= bytes.simd_eq(from).to_vector().cast_unsigned() & (from ^ to);
    }
    replaced
}
