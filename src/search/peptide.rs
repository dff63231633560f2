//! The bare residues of a peptide as search engines write it.
//!
//! | Written | What is dropped |
//! |---|---|
//! | `K.SAMPLER.I`, `[KR].SAMPLER.[-]` | the neighbours in the protein |
//! | `K.SAM*PLER.I` | between neighbours, a mark for a modification |
//! | `SAM[+16]PLER`, `SAM(Oxidation (M))PLER`, `SAM+15.995PLER` | a modification |
//! | `n[43]SAMPLER`, `[Acetyl]-SAMPLER`, `.(Acetyl)SAMPLER` | a terminus with its modification |
//! | `_SAMPLER_`, `SAMPLER/2`, `_SAMPLER_.2` | the underscores and the charge |
//!
//! Anything else is left for the codebook to take or refuse, so an unknown notation is an error.

use std::borrow::Cow;

use super::problem::{Problem, quoted};

/// Outside flanks these are a stop and errors. `~` is always a gap.
const MARKS: &[u8] = b"*#@^$%!&";

pub fn bare(written: &[u8]) -> Result<Cow<'_, [u8]>, Problem> {
    if written.iter().all(u8::is_ascii_alphabetic) {
        return Ok(Cow::Borrowed(written));
    }
    let peptide = without_charge(written);
    if let Some(middle) = between_flanks(peptide)
        && let Ok(mut residues) = without_modifications(middle)
        && !residues.contains(&b'.')
    {
        residues.retain(|byte| !MARKS.contains(byte));
        return Ok(residues.into());
    }
    without_modifications(peptide).map(Cow::Owned)
}

/// Each outermost pair of brackets, with what it holds. An unclosed one ends the list.
pub fn brackets(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        text = &text[text.iter().position(|&byte| closer(byte).is_some())?..];
        text.split_off(..bracket_len(text)?)
    })
}

fn without_charge(written: &[u8]) -> &[u8] {
    // ProForma may name the charge's carriers: `/2[+2Na+]`.
    let carriers = written.iter().rposition(|&byte| byte == b'[');
    let text = &written[..carriers.filter(|_| written.ends_with(b"]")).unwrap_or(written.len())];
    let digits = text.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
    match &text[..text.len() - digits] {
        _ if digits == 0 => written,
        [peptide @ .., b'/'] | [peptide @ .., b'/', b'+' | b'-'] | [peptide @ .., b'_', b'.'] => {
            peptide
        }
        _ => written,
    }
}

pub fn between_flanks(peptide: &[u8]) -> Option<&[u8]> {
    let is_flank =
        |part: &[u8]| matches!(part, [b'A'..=b'Z' | b'-' | b'_' | b'*'] | [b'[', _, .., b']']);
    let (first, last) = (memchr::memchr(b'.', peptide)?, memchr::memrchr(b'.', peptide)?);
    let has_flanks = is_flank(&peptide[..first]) && is_flank(&peptide[last + 1..]);
    (has_flanks && last > first + 2).then(|| &peptide[first + 1..last])
}

fn without_modifications(peptide: &[u8]) -> Result<Vec<u8>, Problem> {
    let inside = peptide.strip_prefix(b"_").unwrap_or(peptide);
    let inside = inside.strip_suffix(b"_").unwrap_or(inside);
    let mut rest = if inside.starts_with(b"n[") { &inside[1..] } else { inside };
    let (mut residues, mut is_modified) = (Vec::with_capacity(rest.len()), false);
    // Where the last modification stands, if it follows a `c` and so may be the C-terminus's.
    let mut after_c = None;
    while let Some(&first) = rest.first() {
        let len = match closer(first) {
            Some(_) => bracket_len(rest).ok_or_else(|| {
                problem!(Pattern, "the bracket in {} is never closed", quoted(rest))
            })?,
            None => shift_len(rest),
        };
        let (part, after) = rest.split_at(len.max(1));
        if len == 0 {
            residues.push(first);
        } else if holds_residues(part, after) {
            let inside = &part[1 + usize::from(part[1] == b'?')..len - 1];
            residues.extend(without_brackets(inside));
        } else {
            is_modified = true;
            after_c = (first == b'[' && residues.ends_with(b"c")).then_some(residues.len());
        }
        rest = after;
        // ProForma's count of a modification: `[Phospho]^2`.
        if let (b'[', [b'^', count @ ..]) = (first, rest)
            && let digits @ 1.. = digit_count(count)
        {
            rest = &count[digits..];
        }
    }
    if after_c == Some(residues.len()) {
        residues.pop();
    }
    if is_modified {
        // What joined a terminal modification, or one of unknown place, to the residues.
        let from = residues.iter().take_while(|byte| b"-.?".contains(byte)).count();
        residues.drain(..from);
        while residues.pop_if(|byte| b"-.".contains(byte)).is_some() {}
    }
    Ok(residues)
}

/// ProForma puts round brackets about residues too: `(ESF)[+19]` share a modification, and the
/// order of `(?DQ)` is unknown.
fn holds_residues(bracket: &[u8], after: &[u8]) -> bool {
    let are_residues = |text| without_brackets(text).all(|byte| byte.is_ascii_uppercase());
    match bracket {
        [b'(', b'?', inside @ .., _] => are_residues(inside),
        [b'(', inside @ .., _] => after.starts_with(b"[") && are_residues(inside),
        _ => false,
    }
}

/// What stands outside any brackets. An unclosed one, and all after it, are kept.
pub fn without_brackets(mut text: &[u8]) -> impl Iterator<Item = u8> {
    let mut is_open = false;
    std::iter::from_fn(move || {
        while !is_open && closer(*text.first()?).is_some() {
            let len = bracket_len(text);
            (text, is_open) = (&text[len.unwrap_or(0)..], len.is_none());
        }
        text.split_off_first().copied()
    })
}

fn closer(opener: u8) -> Option<u8> {
    b"([{<".iter().position(|&it| it == opener).map(|kind| b")]}>"[kind])
}

/// The length of the bracket that `text` starts with. Only its own kind nests, since a name may
/// hold half of another: `[Glu->pyro-Glu]`.
fn bracket_len(text: &[u8]) -> Option<usize> {
    let opener = *text.first()?;
    let (closer, mut depth) = (closer(opener)?, 0usize);
    let last = text.iter().enumerate().position(|(at, &byte)| {
        let is_arrow = byte == b'>' && text[at - 1] == b'-';
        depth = depth + usize::from(byte == opener) - usize::from(byte == closer && !is_arrow);
        depth == 0
    });
    Some(last? + 1)
}

/// The length of a leading `+16` or `-17.027`, or 0. `-2` is likelier part of a name, as in IL-2.
fn shift_len(text: &[u8]) -> usize {
    let [sign @ (b'+' | b'-'), number @ ..] = text else { return 0 };
    let whole = digit_count(number);
    match (whole, number[whole..].strip_prefix(b".").map_or(0, digit_count)) {
        (0, _) => 0,
        (_, 0) if *sign == b'-' => 0,
        (_, 0) => 1 + whole,
        (_, decimals) => 2 + whole + decimals,
    }
}

fn digit_count(text: &[u8]) -> usize {
    text.iter().take_while(|byte| byte.is_ascii_digit()).count()
}
