//! Where the searched symbols lie in the text of a format.

use std::ops::Range;

use utf8_iter::Utf8CharsEx;

use super::Folding;
use crate::search::options::{Format, Options};
use crate::search::symbols::{Cell, GAPS, is_mark};

#[derive(Clone, Copy, Debug)]
pub struct Splitter {
    pub format: Format,
    pub folding: Folding,
    /// Where lines are records, each line feed is a symbol that no query can name. It keeps hits
    /// apart, and saves moving the text to close the gap.
    pub splits_lines: bool,
    pub separator: Option<char>,
    pub ignores_gaps: bool,
}

impl Splitter {
    pub fn new(options: &Options, format: Format) -> Splitter {
        let is_folded_sequence = format.is_sequence() && !options.case_sensitive;
        Splitter {
            format,
            folding: Folding::new()
                .ignore_case(options.ignore_case || is_folded_sequence)
                .ignore_accents(options.ignore_accents)
                .letters(options.letters),
            splits_lines: options.splits_lines(format),
            separator: options.separator,
            ignores_gaps: options.ignore_gaps,
        }
    }

    /// Whether `character` is searched rather than skipped.
    #[inline]
    pub fn counts(self, character: char) -> bool {
        match character {
            '\n' if self.splits_lines => true,
            '\0'..='\x7f' if self.ignores_gaps && GAPS.contains(character as u8) => false,
            _ => self.folding.counts(character),
        }
    }

    /// Whether any symbol may be skipped.
    #[inline]
    pub fn skips(self) -> bool {
        let Folding { letters_only, ignores_accents, .. } = self.folding;
        !self.format.has_tokens() && (letters_only || ignores_accents || self.ignores_gaps)
    }

    /// Whether each byte of a text is one searched symbol.
    pub fn bytes_are_symbols(self, is_ascii: bool) -> bool {
        match self.format {
            Format::Tokens | Format::Genes => false,
            Format::Text if !is_ascii => false,
            _ => !self.folding.letters_only && !self.ignores_gaps,
        }
    }

    /// Where each searched symbol of UTF-8 `text` lies.
    pub fn symbols(self, text: &[u8]) -> Box<dyn Iterator<Item = Range<usize>> + '_> {
        match self.separator {
            Some(separator) => Box::new(self.cells(text, separator)),
            None if self.format.has_tokens() => Box::new(self.words(text)),
            None => Box::new(self.characters(text)),
        }
    }

    /// The symbol that has `passed` others before it.
    pub fn nth_symbol(self, text: &[u8], passed: usize) -> Option<Range<usize>> {
        if self.format.has_tokens() {
            return self.symbols(text).nth(passed);
        }
        let symbol = self.characters(text).nth(passed)?;
        // A letter keeps the marks that were skipped after it.
        let is_its_mark = |&it: &char| {
            self.folding.letters_only && !it.is_ascii() && is_mark(it) && !self.counts(it)
        };
        let marks = text[symbol.end..].chars().take_while(is_its_mark);
        Some(symbol.start..symbol.end + marks.map(char::len_utf8).sum::<usize>())
    }

    fn characters(self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        let counted = text.char_indices().filter(move |&(_, character)| self.counts(character));
        counted.map(|(start, character)| start..start + character.len_utf8())
    }

    pub(super) fn words(self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        let mut from = 0;
        std::iter::from_fn(move || {
            let mut characters = text[from..].char_indices();
            let (start, first) = characters
                .find(|&(_, it)| !it.is_whitespace() || it == '\n' && self.splits_lines)?;
            let end = match first {
                '\n' => start + 1,
                _ => characters
                    .find(|(_, it)| it.is_whitespace())
                    .map_or(text.len() - from, |(end, _)| end),
            };
            let word = from + start..from + end;
            from = word.end;
            Some(word)
        })
    }

    pub(super) fn cells(self, text: &[u8], separator: char) -> impl Iterator<Item = Range<usize>> {
        let symbols = Cell::all_in(text, separator).flat_map(move |cell| {
            let is_symbol = self.splits_lines && cell.ends_line(text);
            [cell.token, if is_symbol { cell.ending } else { 0..0 }]
        });
        symbols.filter(|symbol| !symbol.is_empty())
    }

    /// The first place from `least` on at which `text` can be split without changing its symbols.
    pub fn boundary_from(self, text: &[u8], least: usize) -> usize {
        let mut boundary = (least..text.len()).find(|&at| text[at] & 0xc0 != 0x80);
        if let Some(separator) = self.separator {
            // Without a quotation mark, any line feed ends a cell.
            let head = &text[..least.min(text.len())];
            let from = memchr::memrchr(b'\n', head).filter(|_| !head.contains(&b'"')).unwrap_or(0);
            let mut ends = Cell::all_in(&text[from..], separator).map(|it| from + it.ending.end);
            boundary = ends.find(|&end| end >= least);
        } else if let Some(from) = boundary.filter(|_| self.format.has_tokens()) {
            let space =
                text[from..].char_indices().find(|(_, character)| character.is_whitespace());
            boundary = space.map(|(at, _)| from + at);
        }
        boundary.unwrap_or(text.len())
    }
}
