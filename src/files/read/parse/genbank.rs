//! The flat files of GenBank, EMBL and UniProt. An entry runs from a `LOCUS` or `ID` line to `//`.
//! Its annotations are passed over, and its sequence follows `ORIGIN` or `SQ`, in numbered lines.

use fearless_simd::{Level, Simd, dispatch};

use super::cursor::{Cursor, describe, is_blank, is_line_end};
use super::{Block, Dialect, Notice, Parsed};
use crate::search::options::Molecule;
use crate::search::problem::{Problem, quoted};
use crate::search::symbols::is_residue;

/// What the first line of an entry says.
#[derive(Clone, Debug, Default)]
pub struct Heading {
    name: Vec<u8>,
    /// The keyword that the sequence follows.
    last_keyword: &'static [u8],
    len: Option<u64>,
    pub molecule: Option<Molecule>,
}

/// What follows `keyword`, if that is the first word of `line`, and is not indented.
fn after<'a>(keyword: &[u8], line: &'a [u8]) -> Option<&'a [u8]> {
    let rest = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line).strip_prefix(keyword)?;
    rest.first().is_none_or(|&next| is_blank(next)).then_some(rest)
}

impl Heading {
    /// The fields are taken as words, since few programs keep to the columns.
    pub fn of(line: &[u8]) -> Option<Heading> {
        let (rest, last_keyword): (_, &[u8]) = match after(b"LOCUS", line) {
            Some(rest) => (rest, b"ORIGIN"),
            None => (after(b"ID", line)?, b"SQ"),
        };
        let words = rest.split(|&byte| is_blank(byte) || byte == b';');
        let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
        let size = (1..words.len()).rev().find_map(|at| {
            let molecule = match &words[at].to_ascii_lowercase()[..] {
                b"bp" | b"bp." => Molecule::Dna,
                b"aa" | b"aa." => Molecule::Protein,
                _ => return None,
            };
            // A long name may run into the length, which is then unknown.
            let number = words[at - 1];
            let len = String::from_utf8_lossy(number).parse().ok();
            number.last().is_some_and(u8::is_ascii_digit).then_some((len, molecule))
        });
        let (len, molecule) = size.unzip();
        let name = words.first().map_or(Vec::new(), |name| name.to_vec());
        Some(Heading { name, last_keyword, len: len.flatten(), molecule })
    }

    pub fn starts_sequence(&self, line: &[u8]) -> bool {
        after(self.last_keyword, line).is_some()
    }
}

/// Whether `line` opens one of the files in which GenBank is released.
pub fn is_release_title(line: &[u8]) -> bool {
    line.starts_with(b"GB") && line.trim_ascii_end().ends_with(b" Genetic Sequence Data Bank")
}

/// An entry that was copied from a web page may have no-break spaces for its blanks.
pub fn blank_out_no_break_spaces(bytes: &mut [u8]) {
    let mut from = 0;
    while let Some(len) = memchr::memchr(0xc2, &bytes[from..]) {
        from += len + 1;
        if bytes.get(from) == Some(&0xa0) {
            bytes[from - 1..=from].fill(b' ');
        }
    }
}

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
enum Part {
    #[default]
    Outside,
    ReleaseHeader,
    Annotations,
    Sequence,
}

/// Parses one file's blocks, in order. They are cut at line ends.
#[derive(Debug, Default)]
pub struct GenBankParser {
    part: Part,
    /// Of the latest entry.
    heading: Option<Heading>,
    symbols: u64,
    has_skipped_text: bool,
}

impl GenBankParser {
    pub fn parse(&mut self, dialect: Dialect, block: &mut Block, parsed: &mut Parsed) {
        let is_last = block.is_last;
        blank_out_no_break_spaces(&mut block.bytes);
        let outcome = dispatch!(Level::new(), simd => {
            self.parse_lines(Cursor::new(simd, block, parsed, dialect))
        });
        parsed.error = outcome.and_then(|()| if is_last { self.finish() } else { Ok(()) }).err();
    }

    #[inline(always)]
    fn parse_lines<S: Simd>(&mut self, mut cursor: Cursor<'_, S>) -> Result<(), Problem> {
        while let Some(first) = cursor.peek() {
            let is_numbered = self.part == Part::Sequence && matches!(first, b' ' | b'0'..=b'9');
            if !is_numbered && self.take_keyword_line(cursor.line(), cursor.parsed)? {
                cursor.take_line();
            } else {
                let before = cursor.parsed.text.len();
                // A line that is no sequence must not yield hits.
                take_sequence_line(&mut cursor)
                    .inspect_err(|_| cursor.parsed.text.truncate(before))?;
                self.symbols += (cursor.parsed.text.len() - before) as u64;
            }
            cursor.take_line_end();
        }
        Ok(())
    }

    /// False if `line` is part of a sequence.
    fn take_keyword_line(&mut self, line: &[u8], parsed: &mut Parsed) -> Result<bool, Problem> {
        let is_inside = matches!(self.part, Part::Annotations | Part::Sequence);
        if let Some(heading) = Heading::of(line) {
            self.check_is_whole()?;
            parsed.start_record(&heading.name);
            (self.part, self.heading, self.symbols) = (Part::Annotations, Some(heading), 0);
        } else if is_inside && line.starts_with(b"//") {
            self.end_entry(&line[2..], parsed)?;
        } else if self.part == Part::Sequence {
            match after(b"CONTIG", line) {
                Some(_) => self.part = Part::Annotations,
                None => return Ok(line.trim_ascii_end() == b"XX"),
            }
        } else if is_inside {
            if self.heading.as_ref().is_some_and(|heading| heading.starts_sequence(line)) {
                self.part = Part::Sequence;
            }
        } else if is_release_title(line) {
            self.part = Part::ReleaseHeader;
        } else if self.part == Part::Outside && !line.iter().all(|&it| is_blank(it) || it == b'/') {
            self.has_skipped_text = true;
            parsed.notice(Notice::OutsideEntry, parsed.line_ends);
        }
        Ok(true)
    }

    fn end_entry(&mut self, rest_of_line: &[u8], parsed: &mut Parsed) -> Result<(), Problem> {
        if Heading::of(rest_of_line).is_some() {
            let cause = "an entry is glued to the '//' of the one before; \
                         if files were joined, one lacked its last line end";
            return Err(problem!(Malformed, cause));
        }
        match (self.heading.as_ref().and_then(|heading| heading.len), self.symbols) {
            (Some(stated), read) if stated == read => {}
            (_, 0) => parsed.notice(Notice::NoSequence, parsed.line_ends),
            (Some(stated), read) => {
                parsed.notice(Notice::OtherLength { stated, read }, parsed.line_ends)
            }
            (None, _) => {}
        }
        parsed.end_record(parsed.line_ends + 1);
        self.part = Part::Outside;
        Ok(())
    }

    /// An entry that lacks its `//` is whole only if it has the length that it states.
    fn check_is_whole(&self) -> Result<(), Problem> {
        match (&self.heading, self.part) {
            (Some(heading), Part::Annotations | Part::Sequence)
                if heading.len != Some(self.symbols) =>
            {
                let cause = "the entry {} is cut short: it has no '//' line";
                Err(problem!(Malformed, cause, quoted(&heading.name)))
            }
            _ => Ok(()),
        }
    }

    fn finish(&self) -> Result<(), Problem> {
        if self.heading.is_none() && self.has_skipped_text {
            let cause = "no line starts with LOCUS or ID, so this is not GenBank, EMBL or UniProt; \
                         see <format>";
            return Err(problem!(Malformed, cause));
        }
        self.check_is_whole()
    }
}

/// Moves a line's residues to the text. The numbers at its ends are positions.
#[inline(always)]
fn take_sequence_line<S: Simd>(cursor: &mut Cursor<'_, S>) -> Result<(), Problem> {
    while let Some(byte) = cursor.peek() {
        match byte {
            b' ' | b'0'..=b'9' => cursor.at += 1,
            _ if cursor.take_residues() > 0 => {}
            _ if is_line_end(byte) => break,
            _ if is_blank(byte) => cursor.at += 1,
            _ if is_residue(byte) => cursor.admit(byte)?,
            _ => {
                return Err(problem!(Malformed, "{} cannot be part of a sequence", describe(byte)));
            }
        }
    }
    Ok(())
}
