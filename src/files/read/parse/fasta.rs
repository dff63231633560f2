//! FASTA: a `>` header, then any number of sequence lines.

use fearless_simd::{Level, Simd, dispatch};

use super::cursor::{Cursor, describe, is_blank, is_line_end, unindent};
use super::{Block, Dialect, Notice, Parsed};
use crate::search::problem::Problem;
use crate::search::symbols::{is_nucleotide_code, is_residue};

/// No block ends inside a sequence line shorter than this, so such a line is judged as a whole.
const SHORT_LINE: usize = 256;

/// What the first byte of a block belongs to.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub enum Resume {
    /// The start of a line, before any header.
    #[default]
    Preamble,
    LineStart,
    Sequence,
    /// A comment, or a header past its name.
    Ignored,
}

impl Resume {
    /// The state after `lines`, which stop at a line end.
    pub(super) fn after_lines(self, lines: &[u8]) -> Resume {
        let is_header = |line: &[u8]| unindent(line).starts_with(b">");
        if self == Resume::Preamble && !lines.split(|&byte| is_line_end(byte)).any(is_header) {
            return Resume::Preamble;
        }
        Resume::LineStart
    }

    /// The state after `part` of a line, if enough of the line is known to cut it there.
    pub(super) fn after_part(self, part: &[u8]) -> Option<Resume> {
        match (self, unindent(part)) {
            (Resume::Sequence | Resume::Ignored, _) => Some(self),
            (_, [b'>', header @ ..]) => {
                let has_name = memchr::memchr2(b' ', b'\t', header.trim_ascii_start()).is_some();
                has_name.then_some(Resume::Ignored)
            }
            (Resume::Preamble, _) | (_, []) => None,
            (_, [first, ..]) if is_comment_mark(*first) => Some(Resume::Ignored),
            _ => (part.len() >= SHORT_LINE).then_some(Resume::Sequence),
        }
    }
}

/// Pearson's `;`, and the two more that BLAST allows.
fn is_comment_mark(byte: u8) -> bool {
    matches!(byte, b';' | b'#' | b'!')
}

pub(super) fn parse(dialect: Dialect, block: &mut Block, parsed: &mut Parsed) {
    let resume = block.resume;
    let outcome = dispatch!(Level::new(), simd => {
        parse_lines(Cursor::new(simd, block, parsed, dialect), resume, dialect)
    });
    parsed.error = outcome.err();
}

#[inline(always)]
fn parse_lines<S: Simd>(
    mut cursor: Cursor<'_, S>,
    resume: Resume,
    dialect: Dialect,
) -> Result<(), Problem> {
    match resume {
        Resume::Preamble => skip_preamble(&mut cursor, dialect)?,
        Resume::Ignored => _ = cursor.take_line(),
        Resume::LineStart | Resume::Sequence => {}
    }
    let mut at_line_start = resume != Resume::Sequence;
    while let Some(first) = cursor.peek() {
        if cursor.take_line_end() {
            at_line_start = true;
            continue;
        }
        if at_line_start && !is_residue(first) && take_other_line(&mut cursor) {
            continue;
        }
        at_line_start = false;
        cursor.take_residue_lines();
        let Some(byte) = cursor.peek().filter(|&byte| !is_line_end(byte)) else {
            continue;
        };
        let line = short_line(&cursor, resume);
        let is_empty_record = line.is_some_and(|(_, line)| is_placeholder(line));
        let outcome = if is_empty_record { Ok(()) } else { take_odd_byte(&mut cursor, byte, line) };
        if is_empty_record || outcome.is_err() {
            // A line that is no sequence must not yield hits.
            let taken = line.map_or(&[][..], |(before, line)| &line[..before]);
            let symbols = taken.iter().filter(|&&byte| !is_blank(byte)).count();
            cursor.parsed.text.truncate(cursor.parsed.text.len() - symbols);
            outcome?;
            cursor.parsed.notice(Notice::Placeholder, cursor.parsed.line_ends);
            cursor.take_line();
        }
    }
    Ok(())
}

/// Whether `line` is what BioMart writes in place of a sequence that it does not have.
pub fn is_placeholder(line: &[u8]) -> bool {
    let placeholders: [&[u8]; 2] =
        [b"Sequence unavailable", b"No UTR is annotated for this transcript"];
    placeholders.iter().any(|it| line.trim_ascii().eq_ignore_ascii_case(it))
}

fn skip_preamble<S: Simd>(cursor: &mut Cursor<'_, S>, dialect: Dialect) -> Result<(), Problem> {
    loop {
        match unindent(cursor.line()).first() {
            Some(b'>') => return Ok(()),
            Some(&first) if !is_comment_mark(first) => {
                if !dialect.skips_preamble {
                    return Err(problem!(
                        Malformed,
                        "a FASTA file starts with a '>' header; <format=fasta> reads a bare sequence, or skips \
                         what comes before the first header, and <format=text> reads plain text"
                    ));
                }
                cursor.parsed.notice(Notice::Preamble, cursor.parsed.line_ends);
            }
            _ => {}
        }
        cursor.take_line();
        if !cursor.take_line_end() {
            return Ok(());
        }
    }
}

/// Takes a header, a comment or a blank line, if one is next.
#[inline(always)]
fn take_other_line<S: Simd>(cursor: &mut Cursor<'_, S>) -> bool {
    let line = cursor.line();
    match unindent(line) {
        [b'>', header @ ..] => cursor.parsed.start_record(header),
        [first, ..] if !is_comment_mark(*first) => return false,
        _ => {}
    }
    cursor.at += line.len();
    true
}

/// Deals with a byte in a sequence line that the vector scan stopped at. `line` is from
/// [`short_line`].
#[inline(always)]
fn take_odd_byte<S: Simd>(
    cursor: &mut Cursor<'_, S>,
    byte: u8,
    line: Option<(usize, &[u8])>,
) -> Result<(), Problem> {
    // A line is judged once, at the first byte of a kind.
    let is_first_in = |is_kind: fn(u8) -> bool, is_bad: fn(&[u8]) -> bool| {
        line.is_some_and(|(before, line)| {
            !line[..before].iter().any(|&it| is_kind(it)) && is_bad(line)
        })
    };
    match byte {
        _ if is_residue(byte) => return cursor.admit(byte),
        b'>' => {
            return Err(problem!(
                Malformed,
                "a '>' header is glued to the end of a sequence line; \
                 if files were joined, one lacked its last line end"
            ));
        }
        b'0'..=b'9' if !is_first_in(|it| it.is_ascii_digit(), holds_numbers) => {
            cursor.take_digit(byte)
        }
        _ if !is_blank(byte) => {
            let cause = "{} cannot be part of a sequence; if this file is not FASTA, use <format=text> or <format=genes>";
            return Err(problem!(Malformed, cause, describe(byte)));
        }
        _ if is_first_in(is_blank, is_prose) => {
            let cause = "this line holds words, not a sequence; if this file is not FASTA, use <format=text>";
            return Err(problem!(Malformed, cause));
        }
        _ => cursor.at += 1,
    }
    Ok(())
}

/// How far the cursor is into its line, and up to [`SHORT_LINE`] bytes of that line. `None` if it
/// is further in than that.
fn short_line<'a, S: Simd>(cursor: &Cursor<'a, S>, resume: Resume) -> Option<(usize, &'a [u8])> {
    let (block, from) = (cursor.block(), cursor.at.saturating_sub(SHORT_LINE));
    let start = match memchr::memrchr2(b'\n', b'\r', &block[from..cursor.at]) {
        Some(line_end) => from + line_end + 1,
        None if cursor.at < SHORT_LINE && resume != Resume::Sequence => 0,
        None => return None,
    };
    let line = &block[start..block.len().min(start + SHORT_LINE)];
    Some((cursor.at - start, &line[..memchr::memchr2(b'\n', b'\r', line).unwrap_or(line.len())]))
}

/// Whether a line's digits are positions, scores or colour calls, rather than strays.
fn holds_numbers(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    let digits = line.iter().filter(|byte| byte.is_ascii_digit()).count();
    digits * 2 > line.len() || line.iter().any(|&byte| is_blank(byte))
}

/// Whether a line with blanks is a sentence rather than a sequence set out in groups.
fn is_prose(line: &[u8]) -> bool {
    let words = line.split(|&byte| is_blank(byte)).filter(|word| !word.is_empty());
    let mut lengths = words.rev().skip(1).map(<[u8]>::len);
    let is_irregular = match line.iter().any(u8::is_ascii_lowercase) {
        true => lengths.any(|len| len != 1 && len % 10 != 0),
        false => lengths.next().is_some_and(|first| lengths.any(|len| len != first)),
    };
    is_irregular && line.iter().any(|&byte| is_residue(byte) && !is_nucleotide_code(byte))
}
