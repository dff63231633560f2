//! Which symbols are searched, and which are the same.

use icu_casemap::CaseMapperBorrowed;
use icu_normalizer::properties::{
    CanonicalCombiningClassMapBorrowed, CanonicalDecompositionBorrowed, Decomposed,
};

use crate::search::symbols::is_mark;

/// How a search folds the characters of text, for a caller whose text is not in a file.
///
/// ```
/// let folding = parikh::search::Folding::new().letters(true).ignore_accents(true);
/// assert_eq!(folding.fold('é'), folding.fold('E'));
/// assert_eq!(folding.fold('!'), None);
/// ```
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[must_use]
pub struct Folding {
    pub(super) ignores_case: bool,
    pub(super) ignores_accents: bool,
    pub(super) letters_only: bool,
}

impl Folding {
    /// Leaves every character as it is.
    pub fn new() -> Folding {
        Folding::default()
    }

    /// As [`Options::ignore_case`](crate::search::Options::ignore_case).
    pub fn ignore_case(self, yes: bool) -> Folding {
        Folding { ignores_case: yes, ..self }
    }

    /// As [`Options::ignore_accents`](crate::search::Options::ignore_accents).
    pub fn ignore_accents(self, yes: bool) -> Folding {
        Folding { ignores_accents: yes, ..self }
    }

    /// As [`Options::letters`](crate::search::Options::letters).
    pub fn letters(self, yes: bool) -> Folding {
        Folding { letters_only: yes, ..self }
    }

    pub(crate) fn folds_case(self) -> bool {
        self.ignores_case || self.letters_only
    }

    /// Whether `character` is searched rather than skipped.
    #[inline]
    pub(super) fn counts(self, character: char) -> bool {
        if character.is_ascii() {
            return !self.letters_only || character.is_ascii_alphabetic();
        }
        (!self.letters_only || character.is_alphabetic() || spells_a_word(character))
            && !(self.ignores_accents && is_accent(character))
    }

    /// One character for all those that count as the same, or `None` for one that is skipped.
    pub fn fold(self, mut character: char) -> Option<char> {
        if !self.counts(character) {
            return None;
        }
        if self.ignores_accents && !character.is_ascii() {
            character = without_accents(character);
        }
        // ASCII letters fold to capitals, which is how most sequences come.
        Some(match character {
            _ if !self.folds_case() => character,
            '\0'..='\x7f' => character.to_ascii_uppercase(),
            // Simple folding leaves the Turkish capital alone, for want of a single character.
            'İ' => 'I',
            _ => CaseMapperBorrowed::new().simple_fold(character).to_ascii_uppercase(),
        })
    }
}

/// Tone marks, viramas and the like make another word. Marks that only choose a glyph, or that
/// decorate symbols, do not.
fn spells_a_word(character: char) -> bool {
    let is_decoration = matches!(
        character,
        '\u{34f}' | '\u{180b}'..='\u{180f}' | '\u{20d0}'..='\u{20ff}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..
    );
    !is_decoration && is_mark(character)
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
