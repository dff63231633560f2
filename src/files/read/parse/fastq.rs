//! FASTQ, wrapped or not: an `@` title, sequence lines, a `+` line, and as many quality scores as
//! there were bases. A quality line may start with `@` or `+`, so only that count ends a record.

use fearless_simd::{Level, Simd, dispatch};

use super::cursor::{Cursor, describe, is_blank, unindent};
use super::cut::MAX_HELD_BYTES;
use super::{Block, Dialect, Parsed};
use crate::search::byte_set::{ByteSet, Scanner};
use crate::search::problem::Problem;
use crate::search::symbols::is_residue;

const SCORES: ByteSet = ByteSet::EMPTY.with_range(b'!', b'~');
const TITLE: ByteSet = SCORES.with(b" \t");

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
enum Part {
    /// A title line, or a blank line before it.
    #[default]
    Title,
    Sequence,
    Plus,
    Quality,
}

/// Parses one file's blocks, in order. They may be cut anywhere but inside a CRLF.
#[derive(Debug, Default)]
pub struct FastqParser {
    part: Part,
    title: Vec<u8>,
    /// What has been read of a title or `+` line.
    line: Vec<u8>,
    line_has_symbols: bool,
    line_has_trailing_blank: bool,
    bases: u64,
    /// How many of the bases are digits.
    digits: u64,
    scores: u64,
}

impl FastqParser {
    pub fn parse(&mut self, dialect: Dialect, block: &mut Block, parsed: &mut Parsed) {
        let is_last = block.is_last;
        let outcome = dispatch!(Level::new(), simd => {
            self.parse_lines(Cursor::new(simd, block, parsed, dialect))
        });
        parsed.error =
            outcome.and_then(|()| if is_last { self.finish(parsed) } else { Ok(()) }).err();
        // Blank lines may yet follow the record, and are given back with it.
        if self.part == Part::Title && (!dialect.keeps_raw || parsed.error.is_some()) {
            // The record is whole: a slow pipe need not wait for the next title to say so.
            parsed.end_record(parsed.line_ends);
        }
    }

    #[inline(always)]
    fn parse_lines<S: Simd>(&mut self, mut cursor: Cursor<'_, S>) -> Result<(), Problem> {
        let scores = SCORES.scanner(cursor.simd);
        while let Some(byte) = cursor.peek() {
            if byte == b'@'
                && self.part == Part::Title
                && self.line.is_empty()
                && take_usual_records(&mut cursor, scores)
            {
                continue;
            }
            match (self.part, byte) {
                (_, b'\n' | b'\r') => {
                    self.end_line(cursor.parsed)?;
                    cursor.take_line_end();
                }
                (Part::Title | Part::Plus, _) => self.hold(cursor.take_line())?,
                (Part::Sequence, b'+') if !self.line_has_symbols => self.part = Part::Plus,
                (_, byte) if is_blank(byte) => {
                    self.line_has_trailing_blank = self.line_has_symbols;
                    cursor.at += 1;
                }
                _ if self.line_has_trailing_blank => return Err(self.misplaced(b' ')),
                (Part::Sequence, _) => {
                    match cursor.take_residues() {
                        0 if is_residue(byte) => cursor.admit(byte)?,
                        0 if byte.is_ascii_digit() => {
                            cursor.take_digit(byte);
                            (self.bases, self.digits) = (self.bases + 1, self.digits + 1);
                        }
                        0 => return Err(self.misplaced(byte)),
                        len => self.bases += len as u64,
                    }
                    self.line_has_symbols = true;
                }
                (Part::Quality, _) => {
                    match cursor.take_span(scores) {
                        0 => return Err(self.misplaced(byte)),
                        len => self.scores += len as u64,
                    }
                    self.line_has_symbols = true;
                }
            }
        }
        Ok(())
    }

    fn hold(&mut self, part_of_line: &[u8]) -> Result<(), Problem> {
        if self.line.len() + part_of_line.len() > MAX_HELD_BYTES {
            return Err(problem!(Limit, "a FASTQ title is longer than the limit of 1 MiB"));
        }
        self.line.extend_from_slice(part_of_line);
        Ok(())
    }

    #[inline(always)]
    fn end_line(&mut self, parsed: &mut Parsed) -> Result<(), Problem> {
        (self.line_has_symbols, self.line_has_trailing_blank) = (false, false);
        match self.part {
            Part::Title => self.end_title(parsed)?,
            Part::Sequence => {}
            Part::Plus if self.digits * 2 > self.bases => {
                return Err(
                    self.in_record("its sequence is mostly digits; convert colour calls to bases")
                );
            }
            Part::Plus => {
                let repeated = self.line[1..].trim_ascii();
                if !repeated.is_empty() && repeated != self.title {
                    return Err(self.in_record("the '+' line names another read"));
                }
                self.part = Part::Quality;
            }
            Part::Quality if self.scores > self.bases => return Err(self.wrong_length()),
            Part::Quality => {}
        }
        if self.part == Part::Quality && self.scores == self.bases {
            self.part = Part::Title;
        }
        self.line.clear();
        Ok(())
    }

    fn end_title(&mut self, parsed: &mut Parsed) -> Result<(), Problem> {
        match unindent(&self.line) {
            [] => {}
            [b'@', title @ ..] => {
                parsed.start_record(title);
                self.title.clear();
                self.title.extend_from_slice(title.trim_ascii());
                (self.part, self.bases, self.digits, self.scores) = (Part::Sequence, 0, 0, 0);
            }
            [other, ..] => {
                return Err(problem!(
                    Malformed,
                    "a FASTQ record starts with '@', not {}",
                    describe(*other)
                ));
            }
        }
        Ok(())
    }

    fn finish(&mut self, parsed: &mut Parsed) -> Result<(), Problem> {
        self.end_line(parsed)?;
        match self.part {
            Part::Title => Ok(()),
            Part::Quality => Err(self.wrong_length()),
            Part::Sequence | Part::Plus => Err(self.in_record("the file ends before the '+' line")),
        }
    }

    fn misplaced(&self, byte: u8) -> Problem {
        self.in_record(&match (self.part, byte) {
            (Part::Quality, _) => format!("{} is no quality score", describe(byte)),
            (_, b'@') => "a new title comes before the '+' line".to_owned(),
            _ => format!("{} cannot be part of a sequence", describe(byte)),
        })
    }

    fn wrong_length(&self) -> Problem {
        self.in_record(&format!("{} bases have {} quality scores", self.bases, self.scores))
    }

    fn in_record(&self, cause: &str) -> Problem {
        let name = self.title.split(u8::is_ascii_whitespace).next().unwrap_or_default();
        let name = String::from_utf8_lossy(&name[..name.len().min(100)]);
        problem!(Malformed, "invalid FASTQ record '{}': {}", name, cause)
    }
}

/// Takes the records that come next for as long as they are whole, four lines each, with a bare `+`
/// and nothing to remark on. False if there is none. It is a shortcut, and reads as the parser does.
#[inline(always)]
fn take_usual_records<S: Simd>(cursor: &mut Cursor<'_, S>, scores: Scanner<S>) -> bool {
    let (first, block, titles) = (cursor.at, cursor.block(), TITLE.scanner(cursor.simd));
    while cursor.peek() == Some(b'@') {
        let (start, text_len) = (cursor.at, cursor.parsed.text.len());
        let name = &block[start + 1..start + cursor.take_span(scores)];
        if cursor.peek() != Some(b'\n') {
            cursor.take_span(titles);
        }
        let is_usual =
            !name.is_empty() && cursor.at - start <= MAX_HELD_BYTES && cursor.take(b"\n") && {
                let bases = cursor.take_residues();
                bases > 0
                    && cursor.take(b"\n+\n")
                    && cursor.take_span(scores) == bases
                    && cursor.take(b"\n")
            };
        if !is_usual {
            cursor.at = start;
            cursor.parsed.text.truncate(text_len);
            break;
        }
        cursor.parsed.start_record_at(text_len, name);
        cursor.parsed.line_ends += 4;
    }
    cursor.at > first
}
