//! From UTF-8 in any script to codes, with no branch on a character's length.
//!
//! Every byte is decoded as if it started a character, which vectors do many at a time. A table
//! then gives each code point's code, and says whether to keep it: not for a byte inside a
//! character, nor for a character that is skipped. The table is filled as characters are met.

use fearless_simd::{Level, dispatch};
use utf8_iter::Utf8CharsEx;

use super::{Code, Codebook};
use crate::files::buffer::Buffer;

const CHUNK: usize = 32;
/// A chunk, and the two bytes that its last character may need.
type Chunk = [u8; CHUNK + 2];

/// Surrogates are no characters, so two of them stand for a byte inside a character, and for the
/// first of four bytes.
const INSIDE: u16 = 0xd800;
const BEYOND_TABLE: u16 = 0xd801;

/// An entry of the table is these two flags, under a code.
const KEPT: u32 = 1;
const KNOWN: u32 = 2;
const CODE_SHIFT: u32 = 8;

pub struct CharacterTable {
    entries: Box<[u32; 1 << 16]>,
    /// Whether every ASCII character is its own code.
    keeps_ascii: bool,
}

impl CharacterTable {
    pub fn new(codebook: &Codebook) -> CharacterTable {
        let mut entries: Box<[u32; 1 << 16]> =
            vec![0; 1 << 16].try_into().expect("it has that size");
        entries[usize::from(INSIDE)] = KNOWN;
        let keeps_ascii =
            ('\0'..='\x7f').all(|it| codebook.code_of_character(it) == Some(it.into()));
        CharacterTable { entries, keeps_ascii }
    }

    pub fn append<C: Code>(&mut self, codebook: &Codebook, text: &[u8], codes: &mut Buffer<C>) {
        let out = codes.room(text.len() + CHUNK);
        let len = dispatch!(Level::new(), _ => {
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
                len += match self.encode_known(chunk, slots) {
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
    fn encode_known<C: Code>(&self, chunk: &Chunk, out: &mut [C; CHUNK]) -> Option<usize> {
        if self.keeps_ascii && chunk[..CHUNK].iter().fold(0, |bits, byte| bits | byte).is_ascii() {
            *out = std::array::from_fn(|at| C::from_number(chunk[at].into()));
            return Some(CHUNK);
        }
        let mut points = [0; CHUNK];
        for (at, point) in points.iter_mut().enumerate() {
            *point = code_point(chunk[at], chunk[at + 1], chunk[at + 2]);
        }
        let (mut len, mut flags) = (0, KNOWN);
        // Unless the points go through memory, the compiler picks them out of vectors one by one.
        for &point in std::hint::black_box(&points) {
            let entry = self.entries[usize::from(point)];
            out[len % CHUNK] = C::from_number(entry >> CODE_SHIFT);
            len += (entry & KEPT) as usize;
            flags &= entry;
        }
        (flags != 0).then_some(len)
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

#[inline(always)]
fn code_point(first: u8, second: u8, third: u8) -> u16 {
    let [first, second, third] = [first, second & 0x3f, third & 0x3f].map(u16::from);
    let (of_two, of_three) = ((first & 0x1f) << 6 | second, first << 12 | second << 6 | third);
    let point = if first < 0xf0 { of_three } else { BEYOND_TABLE };
    let point = if first < 0xe0 { of_two } else { point };
    let point = if first < 0xc0 { INSIDE } else { point };
    if first < 0x80 { first } else { point }
}
