//! Text: UTF-8 with stray Windows-1252 bytes, brought to NFC with one kind of line end.

use std::borrow::Cow;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x32};
use icu_normalizer::ComposingNormalizerBorrowed;
use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};

use super::byte_set::LANES;
use super::{Block, Notice, Page};

pub(super) fn parse(block: &mut Block, page: &mut Page) {
    let mut survey = dispatch!(Level::new(), simd => Survey::of(simd, &block.bytes));
    if survey.has_carriage_return {
        unify_line_ends(&block.bytes, page);
        survey.line_feeds = memchr::memchr_iter(b'\n', &page.text).count();
    } else {
        std::mem::swap(&mut block.bytes, &mut page.text);
    }
    page.line_ends = survey.line_feeds as u64;
    page.ascii = survey.is_ascii;
    if survey.is_ascii {
        return;
    }
    let decoded = match str::from_utf8(&page.text) {
        Ok(text) => Cow::Borrowed(text),
        Err(error) => {
            let line_ends = memchr::memchr_iter(b'\n', &page.text[..error.valid_up_to()]).count();
            page.notice(Notice::NotUtf8, line_ends as u64);
            Cow::Owned(decode_leniently(&page.text).into_owned())
        }
    };
    let changed = match (normalize(&decoded), &decoded) {
        (Cow::Borrowed(_), Cow::Borrowed(_)) => return,
        (normalized, _) => normalized.into_owned(),
    };
    page.text.clear();
    page.text.extend(changed.as_bytes());
}

/// Reads UTF-8, and each byte that isn't as Windows-1252.
pub fn decode_leniently(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Cow::Borrowed(text);
    }
    let mut text = String::with_capacity(bytes.len() + bytes.len() / 8);
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&encoding_rs::WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    Cow::Owned(text)
}

pub fn normalize(text: &str) -> Cow<'_, str> {
    ComposingNormalizerBorrowed::new_nfc().normalize(text)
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
    let category = CodePointMapData::<GeneralCategory>::new().get(character);
    let is_hangul_or_kirat_vowel =
        matches!(character, '\u{1160}'..='\u{11ff}' | '\u{16d67}'..='\u{16d68}');
    GeneralCategoryGroup::Mark.contains(category) || is_hangul_or_kirat_vowel
}

fn unify_line_ends(bytes: &[u8], page: &mut Page) {
    let mut from = 0;
    for at in memchr::memchr_iter(b'\r', bytes) {
        page.text.extend(&bytes[from..at]);
        if bytes.get(at + 1) != Some(&b'\n') {
            page.text.push(b'\n');
        }
        from = at + 1;
    }
    page.text.extend(&bytes[from..]);
}

/// What one pass over a block tells: usually, that it needs no other.
struct Survey {
    is_ascii: bool,
    has_carriage_return: bool,
    line_feeds: usize,
}

impl Survey {
    #[inline(always)]
    fn of<S: Simd>(simd: S, bytes: &[u8]) -> Survey {
        let (vectors, tail) = bytes.as_chunks::<LANES>();
        let zero = u8x32::splat(simd, 0);
        let (mut all_bits, mut least_but_cr) = (zero, !zero);
        let mut line_feeds = tail.iter().filter(|&&byte| byte == b'\n').count();
        // A lane's count of line feeds must fit a byte.
        for run in vectors.chunks(255) {
            let mut counts = zero;
            for vector in run {
                let vector = u8x32::from_slice(simd, vector);
                all_bits |= vector;
                least_but_cr = least_but_cr.min(vector ^ b'\r');
                counts -= vector.simd_eq(b'\n').to_vector().cast_unsigned();
            }
            line_feeds += counts.as_slice().iter().map(|&count| usize::from(count)).sum::<usize>();
        }
        Survey {
            is_ascii: all_bits.reduce_max().is_ascii() && tail.is_ascii(),
            has_carriage_return: least_but_cr.reduce_min() == 0 || tail.contains(&b'\r'),
            line_feeds,
        }
    }
}

#[cfg(test)]
mod tests {
    use icu_normalizer::properties::{
        CanonicalCombiningClassMapBorrowed, CanonicalDecompositionBorrowed, Decomposed,
    };

    use super::combines_backwards;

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
