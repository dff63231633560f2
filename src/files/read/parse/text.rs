//! Text: UTF-8 with stray Windows-1252 bytes, brought to NFC with one kind of line end.

use std::borrow::Cow;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x32};

use super::unicode::is_all_inert;
use super::{Block, Notice, Parsed};
use crate::search::byte_set::LANES;
use crate::search::symbols::{decode_leniently, normalize};

pub(super) fn parse(block: &mut Block, parsed: &mut Parsed) {
    let mut survey = dispatch!(Level::new(), simd => Survey::of(simd, &block.bytes));
    if survey.has_carriage_return {
        unify_line_ends(&block.bytes, parsed);
        survey.line_feeds = memchr::memchr_iter(b'\n', &parsed.text).count();
    } else {
        std::mem::swap(&mut block.bytes, &mut parsed.text);
    }
    parsed.line_ends = survey.line_feeds as u64;
    parsed.ascii = survey.is_ascii;
    if survey.is_ascii {
        return;
    }
    let decoded = match simdutf8::compat::from_utf8(&parsed.text) {
        Ok(text) if is_all_inert(text) => return,
        Ok(text) => Cow::Borrowed(text),
        Err(error) => {
            let line_ends = memchr::memchr_iter(b'\n', &parsed.text[..error.valid_up_to()]).count();
            parsed.notice(Notice::NotUtf8, line_ends as u64);
            Cow::Owned(decode_leniently(&parsed.text).into_owned())
        }
    };
    let changed = match (normalize(&decoded), &decoded) {
        (Cow::Borrowed(_), Cow::Borrowed(_)) => return,
        (normalized, _) => normalized.into_owned(),
    };
    parsed.text.clear();
    parsed.text.extend(changed.as_bytes());
}

/// The same for a piece of the line that `parsed` has come to.
pub(super) fn clean_piece<'a>(piece: &'a [u8], parsed: &mut Parsed) -> Cow<'a, [u8]> {
    match simdutf8::basic::from_utf8(piece) {
        Ok(text) if is_all_inert(text) && !text.contains('\r') => return piece.into(),
        Ok(_) => {}
        Err(_) => parsed.notice(Notice::NotUtf8, parsed.line_ends),
    }
    normalize(&decode_leniently(piece))
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .into_bytes()
        .into()
}

fn unify_line_ends(bytes: &[u8], parsed: &mut Parsed) {
    let mut from = 0;
    for at in memchr::memchr_iter(b'\r', bytes) {
        parsed.text.extend(&bytes[from..at]);
        if bytes.get(at + 1) != Some(&b'\n') {
            parsed.text.push(b'\n');
        }
        from = at + 1;
    }
    parsed.text.extend(&bytes[from..]);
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
