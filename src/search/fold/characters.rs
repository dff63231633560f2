//! From UTF-8 in any script to codes, with no branch on a character's length.
//!
//! Vectors decode every byte as if it started a character, and drop those that don't. A table then
//! gives each code point's code, and says whether to keep it or skip it. The table is filled as
//! characters are met. Where nearly all is ASCII, shuffles code that, and only the rest is looked up.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};
use utf8_iter::Utf8CharsEx;

use super::byte_map::ByteMap;
use super::{Code, Codebook};
use crate::search::buffer::Buffer;

const CHUNK: usize = 64;
/// A chunk, and the two bytes that its last character may need.
type Chunk = [u8; CHUNK + 2];

/// With more characters outside ASCII than this in a chunk, looking all up is quicker.
const MOST_PATCHED: u32 = 8;

/// The high byte of a surrogate. The table never learns those, so one stands for any character of
/// four bytes.
const BEYOND_TABLE: u8 = 0xd8;

/// An entry of the table is these two flags, under a code.
const KEPT: u32 = 1;
const KNOWN: u32 = 2;
const CODE_SHIFT: u32 = 8;

pub struct CharacterTable {
    entries: Box<[u32; 1 << 16]>,
    ascii: ByteMap,
}

impl CharacterTable {
    pub fn new(codebook: &Codebook) -> CharacterTable {
        let entries = vec![0; 1 << 16].try_into().expect("it has that size");
        CharacterTable { entries, ascii: ByteMap::new(codebook, false) }
    }

    pub fn append<C: Code>(&mut self, codebook: &Codebook, text: &[u8], codes: &mut Buffer<C>) {
        let out = codes.room(text.len() + CHUNK);
        let len = dispatch!(Level::new(), simd => {
            let (mut at, mut len) = (0, 0);
            let mut padded: Chunk;
            while at < text.len() {
                let chunk = match text[at..].first_chunk() {
                    Some(chunk) => chunk,
                    None => {
                        padded = [0x80; CHUNK + 2];
                        padded[..text.len() - at].copy_from_slice(&text[at..]);
                        &padded
                    }
                };
                let slots = out[len..].first_chunk_mut().expect("there is room for a chunk more");
                len += match self.encode_known(simd, chunk, slots) {
                    Some(written) => written,
                    None => self.encode_and_learn(codebook, &text[at..], slots),
                };
                at += CHUNK;
            }
            len
        });
        codes.advance(len);
    }

    /// Encodes the characters that start in `chunk`, if the table knows them all.
    #[inline(always)]
    fn encode_known<S: Simd, C: Code>(
        &self,
        simd: S,
        chunk: &Chunk,
        out: &mut [C; CHUNK],
    ) -> Option<usize> {
        let leads = u8x64::from_slice(simd, &chunk[..CHUNK]).simd_ge(0xc0).to_bitmask();
        if leads.count_ones() <= MOST_PATCHED
            && let Some(len) = self.encode_mostly_ascii(simd, chunk, leads, out)
        {
            return Some(len);
        }
        let mut points = [[0; 2]; CHUNK];
        let count = decode(simd, chunk, &mut points);
        let (mut len, mut flags) = (0, KNOWN);
        for &point in &points[..count] {
            let entry = self.entries[usize::from(u16::from_le_bytes(point))];
            out[len % CHUNK] = C::from_number(entry >> CODE_SHIFT);
            len += (entry & KEPT) as usize;
            flags &= entry;
        }
        (flags != 0).then_some(len)
    }

    /// Encodes the ASCII of `chunk` by vectors, and then patches in the characters that start at
    /// `leads`, if the table knows them all and keeps them.
    #[inline(always)]
    fn encode_mostly_ascii<S: Simd, C: Code>(
        &self,
        simd: S,
        chunk: &Chunk,
        mut leads: u64,
        out: &mut [C; CHUNK],
    ) -> Option<usize> {
        let bytes = u8x64::from_slice(simd, &chunk[..CHUNK]);
        let (codes, is_counted) = self.ascii.codes(simd, bytes);
        let is_kept = is_counted | bytes.simd_ge(0xc0);
        let kept = is_kept.to_bitmask();
        let codes = if kept == u64::MAX { codes } else { codes.compress(is_kept) }.to_array();
        *out = std::array::from_fn(|at| C::from_number(codes[at].into()));
        while leads != 0 {
            let at = leads.trailing_zeros() as usize % CHUNK;
            let tail = |offset: usize| usize::from(chunk[at + offset] & 0x3f);
            let point = match chunk[at] {
                ..0xe0 => (tail(0) << 6) | tail(1),
                0xe0..0xf0 => (tail(0) & 15) << 12 | tail(1) << 6 | tail(2),
                0xf0.. => return None,
            };
            let entry = Some(self.entries[point]).filter(|entry| entry & KEPT != 0)?;
            let before = kept & ((1 << at) - 1);
            out[before.count_ones() as usize % CHUNK] = C::from_number(entry >> CODE_SHIFT);
            leads &= leads - 1;
        }
        Some(kept.count_ones() as usize)
    }

    /// Encodes the characters that start in the first chunk of `text`, one at a time.
    #[cold]
    fn encode_and_learn<C: Code>(
        &mut self,
        codebook: &Codebook,
        text: &[u8],
        out: &mut [C],
    ) -> usize {
        let mut len = 0;
        for at in (0..text.len().min(CHUNK)).filter(|&at| text[at] & 0xc0 != 0x80) {
            let character = text[at..].chars().next().expect("a character starts here");
            let mut unlisted = 0;
            let entry = self.entries.get_mut(character as usize).unwrap_or(&mut unlisted);
            if *entry == 0 {
                *entry = KNOWN
                    | codebook
                        .code_of_character(character)
                        .map_or(0, |code| code << CODE_SHIFT | KEPT);
            }
            out[len] = C::from_number(*entry >> CODE_SHIFT);
            len += (*entry & KEPT) as usize;
        }
        len
    }
}

/// Writes the code points of the characters that start in `chunk`, low byte first, and counts them.
#[inline(always)]
fn decode<S: Simd>(simd: S, chunk: &Chunk, points: &mut [[u8; 2]; CHUNK]) -> usize {
    let first = u8x64::from_slice(simd, &chunk[..CHUNK]);
    let second = u8x64::from_slice(simd, &chunk[1..=CHUNK]) & 0x3f;
    let third = u8x64::from_slice(simd, &chunk[2..]) & 0x3f;
    let (is_ascii, has_three) = (first.simd_lt(0x80), first.simd_ge(0xe0));

    let low = is_ascii.select(first, has_three.select(second << 6 | third, first << 6 | second));
    let high = has_three.select(first << 4 | second >> 2, first >> 2 & 7);
    let high = is_ascii.select(u8x64::splat(simd, 0), high);
    let high = first.simd_ge(0xf0).select(u8x64::splat(simd, BEYOND_TABLE), high);

    let starts = is_ascii | first.simd_ge(0xc0);
    let (low, high) = (low.compress(starts), high.compress(starts));
    let (early, late) = points.as_flattened_mut().split_at_mut(CHUNK);
    low.zip_low(high).store_slice(early);
    low.zip_high(high).store_slice(late);
    starts.to_bitmask().count_ones() as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_is_decoded_among_others_of_any_length() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut characters = Vec::from_iter('\0'..='\u{ffff}');
        characters.extend(('\u{10000}'..=char::MAX).step_by(101));
        characters.extend(('\0'..='\u{7ff}').cycle().take(20_000));
        characters.extend(('\0'..='\x7f').cycle().take(20_000));
        rng.shuffle(&mut characters);
        let mut text = String::from_iter(&characters).into_bytes();
        text.resize(text.len().next_multiple_of(CHUNK) + 2, 0x80);

        let (mut decoded, mut points) = (Vec::new(), [[0; 2]; CHUNK]);
        for chunk in text.array_windows().step_by(CHUNK) {
            let count = dispatch!(Level::new(), simd => decode(simd, chunk, &mut points));
            let points = points[..count].iter().map(|&point| u16::from_le_bytes(point));
            decoded.extend(points.map(|point| char::from_u32(point.into())));
        }
        let in_table = characters.iter().map(|&it| (it <= '\u{ffff}').then_some(it));
        assert!(decoded.into_iter().eq(in_table));
    }
}
