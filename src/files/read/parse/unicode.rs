//! What reading needs to know of Unicode: which text is in NFC already, and where text can be cut.

use std::sync::OnceLock;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, mask8x64, u8x64};
use icu_normalizer::ComposingNormalizerBorrowed;

use crate::search::symbols::is_mark;

/// A quick test that spares most text the normaliser: true only of text that is in NFC.
///
/// A character is inert if NFC neither changes it nor joins it to the one before. Most are known to be
/// by their bytes, so only the rest are looked up.
pub(super) fn is_all_inert(text: &str) -> bool {
    let is_inert_at = |at: usize| text[at..].chars().next().is_none_or(is_inert);
    let bytes = text.as_bytes();
    dispatch!(Level::new(), simd => {
        let mut padded: Chunk;
        for at in (0..bytes.len()).step_by(CHUNK) {
            let chunk = match bytes[at..].first_chunk() {
                Some(chunk) => chunk,
                None => {
                    padded = [0; CHUNK + 2];
                    padded[..bytes.len() - at].copy_from_slice(&bytes[at..]);
                    &padded
                }
            };
            let mut suspects = suspects(simd, chunk);
            while suspects != 0 {
                if !is_inert_at(at + suspects.trailing_zeros() as usize) {
                    return false;
                }
                suspects &= suspects - 1;
            }
        }
        true
    })
}

const CHUNK: usize = 64;
/// A chunk, and two more bytes of its last character.
type Chunk = [u8; CHUNK + 2];

/// Lead bytes below this are those of Latin letters, which are all inert.
const FIRST_SUSPECT_LEAD: u8 = 0xcc;
/// So are basic Cyrillic and the common Chinese characters: a first lead byte, and how many more.
const INERT_LEADS: [(u8, u8); 2] = [(0xd0, 1), (0xe4, 5)];
/// And the usual punctuation, boxes and wide forms: for each of three bytes, the same two numbers.
const INERT_SIGNS: [[(u8, u8); 3]; 4] = [
    [(0xe2, 0), (0x80, 0), (0x82, 0x3d)],
    [(0xe2, 0), (0x94, 3), (0x80, 0x3f)],
    [(0xe3, 0), (0x80, 0), (0x80, 0x29)],
    [(0xef, 0), (0xbc, 1), (0x80, 0x3f)],
];

/// A bit for each character that starts in `chunk`, and is not known by its bytes to be inert.
#[inline(always)]
fn suspects<S: Simd>(simd: S, chunk: &Chunk) -> u64 {
    let leads = u8x64::from_slice(simd, &chunk[..CHUNK]);
    let mut suspects = leads.simd_ge(FIRST_SUSPECT_LEAD);
    for (first, more) in INERT_LEADS {
        suspects &= (leads - first).simd_gt(more);
    }
    if suspects.all_false() {
        return 0;
    }
    for sign in INERT_SIGNS {
        let mut differs = mask8x64::splat(simd, false);
        for (offset, (first, more)) in sign.into_iter().enumerate() {
            differs |=
                (u8x64::from_slice(simd, &chunk[offset..offset + CHUNK]) - first).simd_gt(more);
        }
        suspects &= differs;
    }
    suspects.to_bitmask()
}

#[inline]
fn is_inert(character: char) -> bool {
    /// A bit for each character up to U+1FFFF, worked out 64 at a time on first use.
    static INERT: [OnceLock<u64>; 2048] = [const { OnceLock::new() }; 2048];
    let (row, column) = (character as usize / 64, character as u32 % 64);
    let work_out = || {
        let is_set =
            |bit: &u32| char::from_u32(row as u32 * 64 + bit).is_some_and(is_inert_by_definition);
        (0..64).filter(is_set).fold(0, |bits, bit| bits | 1 << bit)
    };
    INERT.get(row).is_some_and(|bits| bits.get_or_init(work_out) >> column & 1 == 1)
}

fn is_inert_by_definition(character: char) -> bool {
    let normalizer = ComposingNormalizerBorrowed::new_nfc();
    !combines_backwards(character) && normalizer.is_normalized(character.encode_utf8(&mut [0; 4]))
}

/// The start of the last character of `bytes` that cannot combine with what comes before it.
pub(super) fn last_boundary(bytes: &[u8]) -> Option<usize> {
    (0..bytes.len()).rev().find(|&at| match char_at(bytes, at) {
        Some(character) => !combines_backwards(character),
        // A stray byte stands alone, unless it may yet turn out to be part of a character.
        None => at + 4 <= bytes.len() && !is_inside_character(bytes, at),
    })
}

/// The end of the last white space in `bytes` that nothing can combine with.
pub(super) fn last_token_boundary(bytes: &[u8]) -> Option<usize> {
    // White space composes with nothing, so a mark that follows it may start a block.
    (0..bytes.len()).rev().find_map(|at| {
        let space = char_at(bytes, at).filter(|character| character.is_whitespace())?;
        Some(at + space.len_utf8())
    })
}

fn char_at(bytes: &[u8], at: usize) -> Option<char> {
    bytes[at..bytes.len().min(at + 4)].utf8_chunks().next()?.valid().chars().next()
}

fn is_inside_character(bytes: &[u8], at: usize) -> bool {
    (at.saturating_sub(3)..at)
        .any(|start| char_at(bytes, start).is_some_and(|found| start + found.len_utf8() > at))
}

/// True of every character that NFC may reorder or compose with the one before it.
fn combines_backwards(character: char) -> bool {
    let is_hangul_or_kirat_vowel =
        matches!(character, '\u{1160}'..='\u{11ff}' | '\u{16d67}'..='\u{16d68}');
    is_mark(character) || is_hangul_or_kirat_vowel
}

#[cfg(test)]
mod tests {
    use icu_normalizer::properties::{
        CanonicalCombiningClassMapBorrowed, CanonicalDecompositionBorrowed, Decomposed,
    };

    use super::*;

    #[test]
    fn only_text_in_nfc_passes_the_quick_test() {
        for character in '\0'..='\u{2ffff}' {
            // Once in a vector, and once in the tail.
            for blanks in [0, CHUNK + 2] {
                let text = format!("{character}{}", " ".repeat(blanks));
                let is_known = character <= '\u{1ffff}';
                assert_eq!(
                    is_all_inert(&text),
                    is_known && is_inert_by_definition(character),
                    "{character:?}"
                );
            }
        }
        assert!(!is_all_inert("e\u{301}") && !is_all_inert("\u{212b}") && is_all_inert("é ж 我。"));
    }

    #[test]
    fn no_block_can_start_with_a_character_that_nfc_would_move_or_compose() {
        let classes = CanonicalCombiningClassMapBorrowed::new();
        let decomposition = CanonicalDecompositionBorrowed::new();
        for character in '\0'..='\u{1ffff}' {
            assert!(classes.get_u8(character) == 0 || combines_backwards(character));
            if let Decomposed::Expansion(first, second) = decomposition.decompose(character) {
                assert!(combines_backwards(second), "{character:?}");
                assert!(combines_backwards(character) || !combines_backwards(first));
            }
        }
    }
}
