//! The steps that the FASTA and FASTQ parsers share.

use fearless_simd::Simd;

use super::{Block, Dialect, Notice, Parsed, ProteinLetters};
use crate::search::byte_set::{ByteSet, LANES, Scanner};
use crate::search::problem::Problem;
use crate::search::symbols::{GAPS, LETTERS, NUCLEOTIDE_LETTERS, SIGNS, is_nucleotide_code};

/// Most files have only these, which need no folding.
const CANONICAL_NUCLEOTIDES: ByteSet = SIGNS.with(b"ACGTRYSWKMBDHVNX");
const CANONICAL_RESIDUES: ByteSet = SIGNS.with_range(b'A', b'T').with_range(b'V', b'Z');
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Blanks, with the form feed and the end-of-file mark that old editors leave.
pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | 0x0c | 0x1a)
}

pub(super) fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// `line` without leading blanks, and without the byte-order mark that `cat` leaves mid-file.
pub(super) fn unindent(line: &[u8]) -> &[u8] {
    let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
    &line[line.iter().take_while(|&&byte| is_blank(byte)).count()..]
}

/// Names a byte for an error message.
pub(super) fn describe(byte: u8) -> String {
    match byte {
        b' ' => "a space".to_owned(),
        b'\t' => "a tab".to_owned(),
        b'!'..=b'~' => format!("'{}'", char::from(byte)),
        _ => format!("byte 0x{byte:02X}"),
    }
}

/// A place in a block, and what is being made of it.
pub(super) struct Cursor<'a, S: Simd> {
    pub simd: S,
    /// The block, then [`LANES`] zeros, which stop every scan.
    padded: &'a [u8],
    pub at: usize,
    pub parsed: &'a mut Parsed,
    /// The residues that scans pass. One of another kind stops a scan, and is then admitted.
    admitted: ByteSet,
    residues: Scanner<S>,
    dialect: Dialect,
}

impl<'a, S: Simd> Cursor<'a, S> {
    #[inline(always)]
    pub fn new(simd: S, block: &'a mut Block, parsed: &'a mut Parsed, dialect: Dialect) -> Self {
        let admitted = match dialect.protein_letters {
            ProteinLetters::Accept => CANONICAL_RESIDUES,
            ProteinLetters::Notice | ProteinLetters::Refuse => CANONICAL_NUCLEOTIDES,
        };
        (parsed.ascii, parsed.canonical) = (true, true);
        let padded = block.bytes.padded(LANES);
        Cursor { simd, padded, at: 0, parsed, admitted, residues: admitted.scanner(simd), dialect }
    }

    #[inline(always)]
    pub fn block(&self) -> &'a [u8] {
        &self.padded[..self.padded.len() - LANES]
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<u8> {
        self.block().get(self.at).copied()
    }

    /// The rest of the line, as far as the block has it.
    #[inline(always)]
    pub fn line(&self) -> &'a [u8] {
        let rest = &self.block()[self.at..];
        &rest[..memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())]
    }

    #[inline(always)]
    pub fn take_line(&mut self) -> &'a [u8] {
        let line = self.line();
        self.at += line.len();
        line
    }

    /// Steps over `bytes`, if they are next.
    #[inline(always)]
    pub fn take<const N: usize>(&mut self, bytes: &[u8; N]) -> bool {
        let are_next = self.padded[self.at..].first_chunk() == Some(bytes);
        self.at += if are_next { N } else { 0 };
        are_next
    }

    /// Steps over a line end, if one is next.
    #[inline(always)]
    pub fn take_line_end(&mut self) -> bool {
        match self.padded[self.at] {
            b'\n' => self.at += 1,
            b'\r' => self.at += 1 + usize::from(self.padded[self.at + 1] == b'\n'),
            _ => return false,
        }
        self.parsed.line_ends += 1;
        true
    }

    /// Steps over members of a set, and counts them.
    #[inline(always)]
    pub fn take_span(&mut self, set: Scanner<S>) -> usize {
        let len = set.span(&self.padded[self.at..]);
        self.at += len;
        len
    }

    /// Moves the residues that come next to the text, and counts them.
    #[inline(always)]
    pub fn take_residues(&mut self) -> usize {
        let rest = &self.padded[self.at..];
        let len = self.residues.copy_span(rest, self.parsed.text.room(rest.len()));
        self.parsed.text.advance(len);
        self.at += len;
        len
    }

    /// Moves whole lines of residues to the text for as long as a letter starts the next one.
    /// This is where a genome's time goes, so its state stays in registers.
    #[inline(always)]
    pub fn take_residue_lines(&mut self) {
        let mut rest = &self.padded[self.at..];
        let out = self.parsed.text.room(rest.len());
        let (mut written, mut line_ends) = (0, 0);
        loop {
            let len = self.residues.copy_span(rest, &mut out[written..]);
            written += len;
            rest = &rest[len..];
            rest = match rest {
                [b'\n', b'A'..=b'z', ..] => &rest[1..],
                [b'\r', b'\n', b'A'..=b'z', ..] => &rest[2..],
                _ => break,
            };
            line_ends += 1;
        }
        self.parsed.text.advance(written);
        self.parsed.line_ends += line_ends;
        self.at = self.padded.len() - rest.len();
    }

    /// Takes a digit as a symbol. Scans never pass one, since each has to be judged.
    pub fn take_digit(&mut self, digit: u8) {
        self.parsed.notice(Notice::Digit(digit), self.parsed.line_ends);
        self.parsed.text.push(digit);
        self.at += 1;
    }

    /// Lets scans pass a residue that stopped one, and those of its kind.
    #[inline(always)]
    pub fn admit(&mut self, residue: u8) -> Result<(), Problem> {
        let line_ends = self.parsed.line_ends;
        let kind = match self.dialect.protein_letters {
            _ if GAPS.contains(residue) => {
                if self.dialect.notices_gaps {
                    self.parsed.notice(Notice::Gap(residue), line_ends);
                }
                GAPS
            }
            ProteinLetters::Accept => LETTERS,
            _ if is_nucleotide_code(residue) => NUCLEOTIDE_LETTERS,
            ProteinLetters::Notice => {
                self.parsed.notice(Notice::ProteinLetter, line_ends);
                LETTERS
            }
            ProteinLetters::Refuse => {
                return Err(problem!(
                    Malformed,
                    "{} is no nucleotide code, so this sequence has no other strand; \
                 <alphabet=dna> reads it all the same",
                    describe(residue)
                ));
            }
        };
        self.parsed.canonical &= kind == GAPS;
        self.admitted = self.admitted.union(kind);
        self.residues = self.admitted.scanner(self.simd);
        Ok(())
    }
}
