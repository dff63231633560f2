//! Turns a parsed block into codes, finds where its records end among them, and leaves marks by
//! which a hit can be traced back to the text.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};

use super::byte_map::ByteMap;
use super::characters::CharacterTable;
use super::few_characters::FewCharacters;
use super::tokens::TokenCache;
use super::{Code, Codebook, Place};
use crate::files::buffer::Buffer;
use crate::files::options::Format;
use crate::files::read::parse::Parsed;

/// The distance between marks, and so about the most text that is walked to locate a hit.
const STRIP_BYTES: usize = 1024;

/// Places in one block's text, counted from its start.
#[derive(Debug, Default)]
pub struct Marks {
    /// Places between symbols, ascending from the start. Empty where a code's number is its place.
    pub places: Vec<Place>,
    pub end: Place,
}

/// One thread's means of encoding.
pub struct Encoder<'a> {
    codebook: &'a Codebook,
    /// For the forward strand, and the reverse if it is searched.
    byte_maps: Vec<ByteMap>,
    few_characters: Option<FewCharacters>,
    /// Each is made when it is first needed.
    characters: Option<CharacterTable>,
    tokens: Option<TokenCache>,
}

impl<'a> Encoder<'a> {
    pub fn new(codebook: &'a Codebook, strands: usize) -> Encoder<'a> {
        let byte_maps = (0..strands).map(|strand| ByteMap::new(codebook, strand == 1)).collect();
        let few_characters = FewCharacters::new(codebook);
        Encoder { codebook, byte_maps, few_characters, characters: None, tokens: None }
    }

    /// Replaces `codes` by those of a block, or of its complement if `strand` is 1, and `ends` by
    /// how many of them come before each break. Without `marks`, strand 0 may use up the text.
    pub fn encode<C: Code>(
        &mut self,
        parsed: &mut Parsed,
        strand: usize,
        codes: &mut Buffer<C>,
        ends: &mut Buffer<u32>,
        mut marks: Option<&mut Marks>,
    ) {
        codes.clear();
        ends.clear();
        let splitter = self.codebook.splitter;
        let needs_marks = splitter.format.has_lines() || !splitter.bytes_are_symbols(true);
        if let Some(marks) = &mut marks {
            marks.places.clear();
            marks.end = Place::after_bytes(if needs_marks { 0 } else { parsed.text.len() as u64 });
        }
        let may_use_up_text = marks.is_none() && strand == 0;
        let mut marks = marks.filter(|_| needs_marks);
        if marks.is_some() || !splitter.bytes_are_symbols(parsed.ascii) {
            let mut from = 0;
            for end in &parsed.breaks {
                self.append(parsed, from..end.at as usize, strand, codes, marks.as_deref_mut());
                ends.push(codes.len() as u32);
                from = end.at as usize;
            }
            return self.append(parsed, from..parsed.text.len(), strand, codes, marks);
        }
        parsed.breaks.iter().for_each(|end| ends.push(end.at));
        match C::as_bytes(codes) {
            Some(bytes) if may_use_up_text && self.byte_maps[0].leaves_alone(parsed.canonical) => {
                std::mem::swap(bytes, &mut parsed.text);
            }
            _ => self.append(parsed, 0..parsed.text.len(), strand, codes, None),
        }
    }

    fn append<C: Code>(
        &mut self,
        parsed: &Parsed,
        range: std::ops::Range<usize>,
        strand: usize,
        codes: &mut Buffer<C>,
        marks: Option<&mut Marks>,
    ) {
        let mut rest = &parsed.text[range];
        let Some(marks) = marks else {
            return self.append_strip(parsed, rest, strand, codes);
        };
        while !rest.is_empty() {
            let strip;
            (strip, rest) = rest.split_at(self.codebook.splitter.boundary_from(rest, STRIP_BYTES));
            marks.places.push(marks.end);
            self.append_strip(parsed, strip, strand, codes);
            let new_codes = codes.len() as u64 - marks.end.code;
            marks.end = marks.end.then(Place::after(strip, new_codes, parsed.ascii));
        }
    }

    fn append_strip<C: Code>(
        &mut self,
        parsed: &Parsed,
        strip: &[u8],
        strand: usize,
        codes: &mut Buffer<C>,
    ) {
        let (codebook, byte_map) = (self.codebook, &self.byte_maps[strand]);
        let format = codebook.splitter.format;
        let is_of_bytes = format != Format::Text || parsed.ascii;
        match (C::as_bytes(codes), &self.few_characters) {
            _ if format.has_tokens() => {
                self.tokens.get_or_insert_with(TokenCache::new).append(codebook, strip, codes);
            }
            (Some(bytes), _) if is_of_bytes && byte_map.leaves_alone(parsed.canonical) => {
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
