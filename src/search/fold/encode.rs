//! Turns a block of text into codes, finds where its records end among them, and leaves marks by
//! which a hit can be traced back to the text.

use std::sync::Arc;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};

use super::byte_map::ByteMap;
use super::characters::CharacterTable;
use super::few_characters::FewCharacters;
use super::numbers::NumberTable;
use super::tokens::TokenCache;
use super::{Code, Codebook, Place};
use crate::search::buffer::Buffer;
use crate::search::options::Format;

/// The distance between marks, and so about the most text that is walked to locate a hit.
const STRIP_BYTES: usize = 1024;

/// Places in one block's text, counted from its start.
#[derive(Debug, Default)]
pub struct Marks {
    /// Places between symbols, ascending from the start. Empty where a code's number is its place.
    pub places: Vec<Place>,
    pub end: Place,
}

/// Residues, raw bytes or UTF-8, with what is known of them.
#[derive(Clone, Copy)]
pub struct Spelled<'a> {
    pub bytes: &'a [u8],
    pub is_ascii: bool,
    /// Whether it is a sequence with no lower case and no U.
    pub is_canonical: bool,
}

/// One thread's means of encoding.
pub struct Encoder {
    codebook: Arc<Codebook>,
    /// For the forward strand, and the reverse if it is searched.
    byte_maps: Vec<ByteMap>,
    few_characters: Option<FewCharacters>,
    /// Each is made when it is first needed.
    characters: Option<CharacterTable>,
    tokens: Option<TokenCache>,
    numbers: Option<NumberTable>,
}

impl Encoder {
    pub fn new(codebook: Arc<Codebook>, strands: usize) -> Encoder {
        let byte_maps = (0..strands).map(|strand| ByteMap::new(&codebook, strand == 1)).collect();
        let few_characters = FewCharacters::new(&codebook);
        Encoder {
            codebook,
            byte_maps,
            few_characters,
            characters: None,
            tokens: None,
            numbers: None,
        }
    }

    /// Whether the bytes of `text` are the codes of its forward strand, if codes are bytes.
    #[inline]
    pub fn leaves_alone(&self, text: Spelled<'_>) -> bool {
        self.codebook.splitter.bytes_are_symbols(text.is_ascii)
            && self.byte_maps[0].leaves_alone(text.is_canonical)
    }

    /// Replaces `codes` by those of `text`, or of its complement if `strand` is 1. `breaks` are
    /// where records end in the text, and `ends` is replaced by where they end among the codes.
    pub fn encode<C: Code>(
        &mut self,
        text: Spelled<'_>,
        breaks: impl Iterator<Item = u32>,
        strand: usize,
        (codes, ends): (&mut Buffer<C>, &mut Buffer<u32>),
        mut marks: Option<&mut Marks>,
    ) {
        codes.clear();
        ends.clear();
        let splitter = self.codebook.splitter;
        let needs_marks = splitter.format.has_lines() || !splitter.bytes_are_symbols(true);
        if let Some(marks) = &mut marks {
            marks.places.clear();
            marks.end = Place::after_bytes(if needs_marks { 0 } else { text.bytes.len() as u64 });
        }
        let (mut marks, mut from) = (marks.filter(|_| needs_marks), 0);
        if marks.is_some() || !splitter.bytes_are_symbols(text.is_ascii) {
            for end in breaks.map(|end| end as usize) {
                let record = Spelled { bytes: &text.bytes[from..end], ..text };
                self.append(record, strand, codes, marks.as_deref_mut());
                ends.push(codes.len() as u32);
                from = end;
            }
        } else {
            breaks.for_each(|end| ends.push(end));
        }
        self.append(Spelled { bytes: &text.bytes[from..], ..text }, strand, codes, marks);
    }

    fn append<C: Code>(
        &mut self,
        text: Spelled<'_>,
        strand: usize,
        codes: &mut Buffer<C>,
        marks: Option<&mut Marks>,
    ) {
        let Some(marks) = marks else { return self.append_strip(text, strand, codes) };
        let mut rest = text.bytes;
        while !rest.is_empty() {
            let strip;
            (strip, rest) = rest.split_at(self.codebook.splitter.boundary_from(rest, STRIP_BYTES));
            marks.places.push(marks.end);
            self.append_strip(Spelled { bytes: strip, ..text }, strand, codes);
            let new_codes = codes.len() as u64 - marks.end.code;
            marks.end = marks.end.then(Place::after(strip, new_codes, text.is_ascii));
        }
    }

    fn append_strip<C: Code>(&mut self, text: Spelled<'_>, strand: usize, codes: &mut Buffer<C>) {
        let (codebook, byte_map, strip) = (&*self.codebook, &self.byte_maps[strand], text.bytes);
        let format = codebook.splitter.format;
        let is_of_bytes = format != Format::Text || text.is_ascii;
        match (C::as_bytes(codes), &self.few_characters) {
            _ if format.has_tokens() => {
                self.tokens
                    .get_or_insert_with(|| TokenCache::new(codebook))
                    .append(codebook, strip, codes);
            }
            (Some(bytes), _) if is_of_bytes && byte_map.leaves_alone(text.is_canonical) => {
                bytes.extend(strip)
            }
            (Some(bytes), _) if is_of_bytes => byte_map.append(strip, bytes),
            (Some(bytes), Some(few)) => few.append(strip, bytes),
            _ => {
                let table = self.characters.get_or_insert_with(|| CharacterTable::new(codebook));
                table.append(codebook, strip, codes);
            }
        }
    }

    /// Adds the codes of symbols that are numbers.
    pub fn append_numbers<C: Code>(&mut self, numbers: &[u32], codes: &mut Buffer<C>) {
        let codebook = &*self.codebook;
        self.numbers
            .get_or_insert_with(|| NumberTable::new(codebook))
            .append(codebook, numbers, codes);
    }

    /// Whether a symbol that is this number is searched rather than skipped.
    #[inline]
    pub fn searches(&mut self, number: u32) -> bool {
        let codebook = &*self.codebook;
        self.numbers.get_or_insert_with(|| NumberTable::new(codebook)).searches(codebook, number)
    }

    /// Adds to `ends` the position after each line end in `codes`.
    pub fn find_line_ends<C: Code>(&self, codes: &mut Buffer<C>, ends: &mut Buffer<u32>) {
        let line_end = self.codebook.line_end;
        let Some(bytes) = C::as_bytes(codes) else {
            let after_each =
                (1..).zip(codes.iter()).filter(|(_, code)| **code == C::from_number(line_end));
            return after_each.for_each(|(end, _)| ends.push(end));
        };
        let (vectors, tail) = bytes.as_chunks::<64>();
        dispatch!(Level::new(), simd => {
            for (vector, after_first) in vectors.iter().zip((1..).step_by(64)) {
                let mut bits = u8x64::from_slice(simd, vector).simd_eq(line_end as u8).to_bitmask();
                let count = bits.count_ones() as usize;
                // Lines vary in length, so writing too many beats a branch for each.
                let mut write = |slots: &mut [u32]| {
                    for slot in slots {
                        *slot = after_first + bits.trailing_zeros();
                        bits &= bits.wrapping_sub(1);
                    }
                };
                let (usual, rest) = ends.room(64).split_at_mut(10);
                write(usual);
                write(&mut rest[..count.saturating_sub(usual.len())]);
                ends.advance(count);
            }
        });
        let after_each = ((bytes.len() - tail.len()) as u32 + 1..).zip(tail);
        after_each.filter(|(_, code)| **code == line_end as u8).for_each(|(end, _)| ends.push(end));
    }
}
