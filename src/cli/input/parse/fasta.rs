//! FASTA: a `>` header, then any number of sequence lines.

use fearless_simd::{Level, Simd, dispatch};

use super::cursor::{Cursor, describe, is_blank, is_line_end, unindent};
use super::{Block, Dialect, Fault, Notice, Page, is_nucleotide_code, is_residue};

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

pub(super) fn parse(dialect: Dialect, block: &mut Block, page: &mut Page) {
    let resume = block.resume;
    let parsed = dispatch!(Level::new(), simd => {
        parse_lines(Cursor::new(simd, block, page, dialect.protein_letters), resume, dialect)
    });
    page.fault = parsed.err();
}

#[inline(always)]
fn parse_lines<S: Simd>(
    mut cursor: Cursor<'_, S>,
    resume: Resume,
    dialect: Dialect,
) -> Result<(), Fault> {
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
        if let Err(fault) = take_odd_byte(&mut cursor, byte, resume) {
            // A line that is no sequence must not yield hits.
            let kept = short_line_start(&cursor, resume).unwrap_or(cursor.at);
            let taken = cursor.block()[kept..cursor.at].iter().filter(|&&byte| is_residue(byte));
            cursor.page.text.truncate(cursor.page.text.len() - taken.count());
            return Err(fault);
        }
    }
    Ok(())
}

fn skip_preamble<S: Simd>(cursor: &mut Cursor<'_, S>, dialect: Dialect) -> Result<(), Fault> {
    loop {
        match unindent(cursor.line()).first() {
            Some(b'>') => return Ok(()),
            Some(&first) if !is_comment_mark(first) => {
                if !dialect.skips_preamble {
                    return Err(
                        "a FASTA file starts with a '>' header; --format fasta skips what \
                                comes before the first one, and --format text reads plain text"
                            .to_owned(),
                    );
                }
                cursor.page.notice(Notice::Preamble, cursor.page.line_ends);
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
        [b'>', header @ ..] => cursor.page.start_record(header),
        [first, ..] if !is_comment_mark(*first) => return false,
        _ => {}
    }
    cursor.at += line.len();
    true
}

/// Deals with a byte in a sequence line that the vector scan stopped at.
#[inline(always)]
fn take_odd_byte<S: Simd>(
    cursor: &mut Cursor<'_, S>,
    byte: u8,
    resume: Resume,
) -> Result<(), Fault> {
    if is_residue(byte) {
        return cursor.admit(byte);
    }
    if byte == b'>' {
        return Err("a '>' header is glued to the end of a sequence line; \
                    if files were joined, one lacked its last line end"
            .to_owned());
    }
    if !is_blank(byte) {
        return Err(format!(
            "{} cannot be part of a sequence; if this file is not FASTA, use --format text",
            describe(byte)
        ));
    }
    if let Some(start) = short_line_start(cursor, resume) {
        let block = cursor.block();
        let is_first_blank = !block[start..cursor.at].iter().any(|&byte| is_blank(byte));
        let line = &block[start..block.len().min(start + SHORT_LINE)];
        if is_first_blank && line.split(|&byte| is_line_end(byte)).next().is_some_and(is_prose) {
            return Err("this line holds words, not a sequence; \
                        if this file is not FASTA, use --format text"
                .to_owned());
        }
    }
    cursor.at += 1;
    Ok(())
}

/// Where the current line starts, if that is less than [`SHORT_LINE`] bytes back.
fn short_line_start<S: Simd>(cursor: &Cursor<'_, S>, resume: Resume) -> Option<usize> {
    let from = cursor.at.saturating_sub(SHORT_LINE);
    match memchr::memrchr2(b'\n', b'\r', &cursor.block()[from..cursor.at]) {
        Some(line_end) => Some(from + line_end + 1),
        None => (cursor.at < SHORT_LINE && resume != Resume::Sequence).then_some(0),
    }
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
