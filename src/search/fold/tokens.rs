//! From words between white space or separators to codes, without hashing each a byte at a time.
//!
//! Vectors find where words start, and the few of them whose [`Initials`] a named token has. Only
//! those are looked up. A short word is one 128-bit number, under which a small cache remembers its
//! code.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x64};

use super::initials::{Initials, PLACES};
use super::{Code, Codebook};
use crate::search::buffer::Buffer;

const CHUNK: usize = 64;
/// Few chunks have more line ends.
const USUAL_LINE_ENDS: usize = 4;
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
    initials: Initials,
    slots: Box<[(u128, u32); 1 << SLOT_BITS]>,
    folded: String,
}

impl TokenCache {
    pub fn new(codebook: &Codebook) -> TokenCache {
        let slots = vec![(NO_KEY, 0); 1 << SLOT_BITS].try_into().expect("it has that size");
        TokenCache { initials: Initials::new(codebook), slots, folded: String::new() }
    }

    pub fn append<C: Code>(&mut self, codebook: &Codebook, text: &[u8], codes: &mut Buffer<C>) {
        let out = codes.room(text.len() + CHUNK + 1);
        let len = match codebook.splitter.separator {
            Some(separator)
                if separator.is_ascii() && memchr::memchr2(b'"', b'\r', text).is_none() =>
            {
                let separator = separator as u8;
                dispatch!(Level::new(), simd => self.encode_cells(simd, codebook, text, separator, out))
            }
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

    /// For text without quotation marks, in which each separator and line feed ends a cell.
    #[inline(always)]
    fn encode_cells<S: Simd, C: Code>(
        &mut self,
        simd: S,
        codebook: &Codebook,
        mut text: &[u8],
        separator: u8,
        out: &mut [C],
    ) -> usize {
        let mut len = 0;
        while !text.is_empty() {
            let short = text.first_chunk().and_then(|bytes: &[u8; KEY_BYTES]| {
                let vector = u8x16::from_slice(simd, bytes);
                let ends = (vector.simd_eq(separator) | vector.simd_eq(b'\n')).to_bitmask();
                let end = ends.trailing_zeros() as usize;
                let (cell_bits, len_bits) = KEY_PARTS.get(end)?;
                Some((end, u128::from_le_bytes(*bytes) & cell_bits | len_bits))
            });
            let (end, key) = short.unzip();
            let end = end.or_else(|| memchr::memchr2(separator, b'\n', text)).unwrap_or(text.len());
            let (cell, slots) = (&text[..end], &mut out[len..]);
            let count = match (key.map(|key| (key, self.slots[slot_of(key)])), cell) {
                (Some((key, (cached, code))), _) if cached == key => {
                    slots[0] = C::from_number(code);
                    1
                }
                (_, [b'!'..=b'~', .., b'!'..=b'~']) => {
                    self.encode(codebook, cell, std::iter::once(0..end), slots)
                }
                _ => self.encode(
                    codebook,
                    cell,
                    codebook.splitter.cells(cell, separator.into()),
                    slots,
                ),
            };
            if let (Some(key), 1) = (key, count) {
                self.slots[slot_of(key)] = (key, slots[0].index() as u32);
            }
            len += count;
            if codebook.splitter.splits_lines && text.get(end) == Some(&b'\n') {
                out[len] = C::from_number(codebook.line_end);
                len += 1;
            }
            text = &text[text.len().min(end + 1)..];
        }
        len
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
        let (unnamed, line_end) =
            (C::from_number(codebook.unnamed()), C::from_number(codebook.line_end));
        let (mut len, mut follows_space, mut spilt) = (0, 1, 0);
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
            let mut bytes = [u8x64::splat(simd, 0); PLACES];
            for (place, bytes) in bytes.iter_mut().enumerate() {
                *bytes = u8x64::from_slice(simd, &chunk[place..place + CHUNK]);
            }
            let all_spaces = spaces(bytes) | spilt;
            let spaces = all_spaces as u64;
            let starts = !spaces & (spaces << 1 | follows_space);
            (follows_space, spilt) = (spaces >> (CHUNK - 1), all_spaces >> CHUNK);
            let mut line_ends = bytes[0].simd_eq(b'\n').to_bitmask() & line_ends_count;
            let (symbols, slots) = (starts | line_ends, &mut out[len..=len + CHUNK]);
            len += symbols.count_ones() as usize;
            // Clears the first of some symbols, and gives its slot, or the one after the last.
            let take = |some: &mut u64| {
                let before = symbols & !*some & some.wrapping_sub(1);
                *some &= some.wrapping_sub(1);
                before.count_ones() as usize
            };
            slots[..CHUNK].fill(unnamed);
            // Lines vary in length, so writing too many beats a branch for each.
            for _ in 0..USUAL_LINE_ENDS {
                slots[take(&mut line_ends)] = line_end;
            }
            while line_ends != 0 {
                slots[take(&mut line_ends)] = line_end;
            }
            let mut maybe_named = starts & self.initials.allowed(simd, bytes);
            while maybe_named != 0 {
                let start = maybe_named.trailing_zeros() as usize % CHUNK;
                let key = key_of(simd, chunk[start..].first_chunk().expect("the chunk is padded"));
                let code = match key.map(|key| (key, self.slots[slot_of(key)])) {
                    Some((key, (cached, code))) if cached == key => code,
                    _ => self.look_up(codebook, &text[at + start..], key),
                };
                slots[take(&mut maybe_named)] = C::from_number(code);
            }
        }
        len
    }

    /// The code of the word that `text` starts with, which is then remembered under `key`.
    #[inline(never)]
    fn look_up(&mut self, codebook: &Codebook, text: &[u8], key: Option<u128>) -> u32 {
        let is_space = |byte: &u8| matches!(byte, b' ' | b'\t'..=b'\r');
        let word = match text.iter().position(|byte| is_space(byte) || !byte.is_ascii()) {
            Some(end) if is_space(&text[end]) => 0..end,
            _ => codebook.splitter.words(text).next().expect("a word starts here"),
        };
        let code = codebook.code_of_token(&text[word], &mut self.folded);
        if let Some(key) = key {
            self.slots[slot_of(key)] = (key, code);
        }
        code
    }
}

/// The bytes of the white space that starts in a chunk, given each of its bytes with the two after it.
#[inline(always)]
fn spaces<S: Simd>([first, second, third]: [u8x64<S>; PLACES]) -> u128 {
    let of_one = (first.simd_eq(b' ') | (first - b'\t').simd_le(b'\r' - b'\t')).to_bitmask();
    if first.simd_lt(0x80).all_true() {
        return of_one.into();
    }
    // U+0085 and U+00A0.
    let of_two = first.simd_eq(0xc2) & (second.simd_eq(0x85) | second.simd_eq(0xa0));
    // U+2000 to U+200A, U+2028, U+2029 and U+202F; and U+205F.
    let ends_so = (third - 0x80).simd_le(0x0a) | (third - 0xa8).simd_le(1) | third.simd_eq(0xaf);
    let punctuation = second.simd_eq(0x80) & ends_so | second.simd_eq(0x81) & third.simd_eq(0x9f);
    // U+1680 and U+3000.
    let others =
        first.simd_eq(0xe1) & second.simd_eq(0x9a) | first.simd_eq(0xe3) & second.simd_eq(0x80);
    let of_three = first.simd_eq(0xe2) & punctuation | others & third.simd_eq(0x80);
    let (of_two, of_three) = (u128::from(of_two.to_bitmask()), u128::from(of_three.to_bitmask()));
    u128::from(of_one) | of_two | of_two << 1 | of_three | of_three << 1 | of_three << 2
}

/// The key of what `bytes` hold before their first ASCII white space, unless that is too long.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::options::{Format, Options};

    fn assert_codes(options: &Options, named: &str, text: &str) {
        let mut codebook = Codebook::new(options, Format::Tokens, false).unwrap();
        codebook.pattern(named.as_bytes(), drop).unwrap();
        let mut codes = Buffer::<u32>::default();
        TokenCache::new(&codebook).append(&codebook, text.as_bytes(), &mut codes);
        let words = codebook.splitter.symbols(text.as_bytes());
        let expected =
            words.map(|word| codebook.code_of_token(text[word].as_bytes(), &mut String::new()));
        assert!(codes.iter().copied().eq(expected), "{named:?} in {text:.300}");
    }

    #[test]
    fn white_space_and_no_other_character_ends_a_word() {
        let near = ('\0'..='\u{3fff}').flat_map(|it| ['a', it, 'b', ' ']);
        assert_codes(&Options::default(), "a b", &String::from_iter(near));
        for space in ('\0'..=char::MAX).filter(|it| it.is_whitespace()) {
            for gap in CHUNK - 4..=CHUNK {
                let text = format!("{:gap$}{space}b{space}{space}a{space}", "a");
                assert_codes(&Options::default(), "a b", &text);
            }
        }
    }

    #[test]
    fn no_named_word_is_passed_over_however_it_is_spelled() {
        let parts = [
            "k", "K", "\u{212a}", "e", "é", "\u{301}", "s", "ſ", "abcdefgh", "-", " ", "\n",
            "\u{a0}",
        ];
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut spell =
                |len| String::from_iter((0..len).map(|_| parts[rng.usize(..parts.len())]));
            let (named, text) = (spell(20), spell(600));
            let options = Options::default()
                .ignore_case(rng.bool())
                .ignore_accents(rng.bool())
                .lines(rng.bool());
            assert_codes(&options, &named, &text);
            assert_codes(&options.separator(['-', ' '][rng.usize(..2)]), &named, &text);
        }
    }
}
