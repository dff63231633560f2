//! Turns a page into codes, and leaves marks by which a hit can be traced back to the text.

use utf8_iter::Utf8CharsEx;

use super::byte_map::ByteMap;
use super::{Alphabet, Code, Place};
use crate::cli::input::parse::{Break, Buffer, Format, Page};

/// The distance between marks, and so the most text that is walked to locate a hit.
const STRIP_BYTES: usize = 1024;

/// A shorter run of ASCII is not worth the call to the vector path.
const MIN_VECTOR_RUN: usize = 16;

const CACHE_SLOTS: usize = 4096;

/// Places in one page, counted from its start.
#[derive(Debug, Default)]
pub struct Index {
    /// Places between symbols, ascending from the page's start. Empty where each byte is a symbol.
    pub marks: Vec<Place>,
    pub end: Place,
}

/// One thread's means of encoding.
pub struct Encoder<'a> {
    alphabet: &'a Alphabet,
    /// For the forward strand, then the reverse.
    byte_maps: [ByteMap; 2],
    /// Recent characters and their codes, in the slot that their low bits give.
    cache: Vec<Option<(char, Option<u32>)>>,
    folded_token: String,
}

impl<'a> Encoder<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Encoder<'a> {
        Encoder {
            alphabet,
            byte_maps: [false, true].map(|complements| alphabet.byte_map(complements)),
            cache: vec![
                None;
                if alphabet.folding.format == Format::Text { CACHE_SLOTS } else { 0 }
            ],
            folded_token: String::new(),
        }
    }

    /// Replaces `codes` by those of a page, or of its complement if `strand` is 1. Where lines are
    /// records, the page gets a break for each. Without an `index`, strand 0 may use up the text.
    pub fn encode<C: Code>(
        &mut self,
        page: &mut Page,
        strand: usize,
        codes: &mut Buffer<C>,
        mut index: Option<&mut Index>,
    ) {
        codes.clear();
        let (folding, byte_map) = (self.alphabet.folding, &self.byte_maps[strand]);
        let is_unicode = folding.format.is_unicode();
        if let Some(index) = &mut index {
            index.marks.clear();
            index.end = Place::after_bytes(if is_unicode { 0 } else { page.text.len() as u64 });
        }
        if let Some(bytes) = C::as_bytes(codes) {
            let bytes_are_symbols = !is_unicode || page.ascii && folding.keeps_ascii();
            if bytes_are_symbols && byte_map.leaves_alone(page) && index.is_none() && strand == 0 {
                return std::mem::swap(bytes, &mut page.text);
            }
            if !is_unicode {
                return byte_map.append(&page.text, bytes);
            }
        }
        let Some(index) = index else {
            return self.encode_lines(&page.text, page.ascii, codes, &mut page.breaks);
        };
        let mut rest = &page.text[..];
        while let Some(strip) = self.take_strip(&mut rest) {
            index.marks.push(index.end);
            self.encode_lines(strip, page.ascii, codes, &mut page.breaks);
            let new_codes = codes.len() as u64 - index.end.code;
            index.end = index.end.then(Place::after(strip, new_codes, page.ascii));
        }
    }

    fn take_strip<'t>(&self, rest: &mut &'t [u8]) -> Option<&'t [u8]> {
        let is_inside_character = |&at: &usize| rest[at] & 0xc0 == 0x80;
        let mut len =
            (STRIP_BYTES..rest.len()).find(|at| !is_inside_character(at)).unwrap_or(rest.len());
        if self.alphabet.folding.format == Format::Tokens {
            let space = rest[len..].char_indices().find(|(_, character)| character.is_whitespace());
            len = space.map_or(rest.len(), |(at, _)| len + at);
        }
        rest.split_off(..len).filter(|strip| !strip.is_empty())
    }

    fn encode_lines<C: Code>(
        &mut self,
        text: &[u8],
        is_ascii: bool,
        codes: &mut Buffer<C>,
        breaks: &mut Vec<Break>,
    ) {
        let mut from = 0;
        if self.alphabet.folding.splits_lines {
            for line_feed in memchr::memchr_iter(b'\n', text) {
                self.encode_run(&text[from..line_feed], is_ascii, codes);
                breaks.push(Break::unnamed(codes.len()));
                from = line_feed + 1;
            }
        }
        self.encode_run(&text[from..], is_ascii, codes);
    }

    fn encode_run<C: Code>(&mut self, mut text: &[u8], is_ascii: bool, codes: &mut Buffer<C>) {
        let folding = self.alphabet.folding;
        if folding.format == Format::Tokens {
            for token in folding.symbols(text) {
                let folded = folding.fold_token(&text[token], &mut self.folded_token);
                codes.push(C::from_number(self.alphabet.code_of_name(folded)));
            }
            return;
        }
        while !text.is_empty() {
            if let Some(bytes) = C::as_bytes(codes) {
                let len = if is_ascii {
                    text.len()
                } else {
                    encoding_rs::Encoding::ascii_valid_up_to(text)
                };
                self.byte_maps[0].append(&text[..len], bytes);
                text = &text[len..];
            }
            text = self.encode_until_ascii_run(text, codes);
        }
    }

    /// Encodes a character at a time until the vector path looks worth a try, and gives the rest.
    fn encode_until_ascii_run<'t, C: Code>(
        &mut self,
        text: &'t [u8],
        codes: &mut Buffer<C>,
    ) -> &'t [u8] {
        let mut characters = text.chars();
        let (room, mut len) = (codes.room(text.len()), 0);
        while let Some(character) = characters.next() {
            if let Some(code) = self.code_of(character) {
                room[len] = C::from_number(code);
                len += 1;
            }
            let next = characters.as_slice().first_chunk::<MIN_VECTOR_RUN>();
            if next
                .is_some_and(|run| u128::from_ne_bytes(*run) & u128::from_ne_bytes([0x80; 16]) == 0)
            {
                break;
            }
        }
        codes.advance(len);
        characters.as_slice()
    }

    #[inline]
    fn code_of(&mut self, character: char) -> Option<u32> {
        match &mut self.cache[character as usize % CACHE_SLOTS] {
            Some((cached, code)) if *cached == character => *code,
            slot => slot.insert((character, self.alphabet.code_of_character(character))).1,
        }
    }
}
