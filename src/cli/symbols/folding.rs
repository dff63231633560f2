//! Which symbols are searched, and which are the same.

use std::ops::Range;

use icu_casemap::CaseMapperBorrowed;
use icu_normalizer::properties::{
    CanonicalCombiningClassMapBorrowed, CanonicalDecompositionBorrowed, Decomposed,
};
use utf8_iter::Utf8CharsEx;

use crate::cli::input::parse::Format;
use crate::cli::request::Request;

#[derive(Clone, Copy, Debug)]
pub struct Folding {
    pub format: Format,
    pub ignores_case: bool,
    pub ignores_accents: bool,
    pub letters_only: bool,
    pub splits_lines: bool,
}

impl Folding {
    pub fn new(request: &Request, format: Format) -> Folding {
        let is_folded_sequence = format.is_sequence() && !request.case_sensitive;
        Folding {
            format,
            ignores_case: request.ignore_case || request.letters || is_folded_sequence,
            ignores_accents: request.ignore_accents,
            letters_only: request.letters,
            splits_lines: request.splits_lines(format),
        }
    }

    /// Whether `character` is searched rather than skipped.
    #[inline]
    pub fn counts(self, character: char) -> bool {
        if character.is_ascii() {
            return match self.letters_only {
                true => character.is_ascii_alphabetic(),
                false => !(self.splits_lines && character == '\n'),
            };
        }
        (!self.letters_only || character.is_alphabetic())
            && !(self.ignores_accents && is_accent(character))
    }

    /// One character for all those that are the same, or `None` for one that is skipped.
    /// ASCII letters fold to capitals, which is how most sequences come.
    pub fn fold(self, mut character: char) -> Option<char> {
        if !self.counts(character) {
            return None;
        }
        if self.ignores_accents {
            character = without_accents(character);
        }
        if !self.ignores_case {
            return Some(character);
        }
        Some(match character {
            // Simple folding leaves the Turkish capital alone, for want of a single character.
            'İ' => 'I',
            _ => CaseMapperBorrowed::new().simple_fold(character).to_ascii_uppercase(),
        })
    }

    /// `token` itself, or its folded form in `scratch`.
    pub fn fold_token<'a>(self, token: &'a [u8], scratch: &'a mut String) -> &'a [u8] {
        if !self.ignores_case && !self.ignores_accents {
            return token;
        }
        scratch.clear();
        scratch.extend(token.chars().filter_map(|character| match character.is_ascii() {
            true if self.ignores_case => Some(character.to_ascii_uppercase()),
            true => Some(character),
            false => self.fold(character),
        }));
        scratch.as_bytes()
    }

    /// Whether each byte of an ASCII text is one searched symbol.
    pub fn keeps_ascii(self) -> bool {
        self.format == Format::Text && !self.letters_only && !self.splits_lines
    }

    /// Where each searched symbol of UTF-8 `text` lies.
    pub fn symbols(self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        let mut characters = text.char_indices();
        std::iter::from_fn(move || {
            if self.format != Format::Tokens {
                let (start, found) = characters.find(|&(_, character)| self.counts(character))?;
                return Some(start..start + found.len_utf8());
            }
            let (start, _) = characters.find(|(_, character)| !character.is_whitespace())?;
            let space = characters.find(|(_, character)| character.is_whitespace());
            Some(start..space.map_or(text.len(), |(end, _)| end))
        })
    }
}

/// Marks above and below letters, with Hebrew and Arabic vowel points. Marks that make another
/// letter, such as the voicing of kana, are not accents.
fn is_accent(character: char) -> bool {
    matches!(CanonicalCombiningClassMapBorrowed::new().get_u8(character), 10..=36 | 200..)
}

fn without_accents(mut character: char) -> char {
    let decomposition = CanonicalDecompositionBorrowed::new();
    while let Decomposed::Expansion(base, mark) = decomposition.decompose(character)
        && is_accent(mark)
    {
        character = base;
    }
    // Unicode gives no decomposition for a letter with a stroke.
    const STROKED: &str = "øØłŁđĐħĦŧŦı";
    let plain = STROKED.chars().zip("oOlLdDhHtTi".chars()).find(|&(from, _)| from == character);
    plain.map_or(character, |(_, plain)| plain)
}
