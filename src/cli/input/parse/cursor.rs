//! The steps that the FASTA and FASTQ parsers share.

use fearless_simd::Simd;

use super::byte_set::{ByteSet, LANES, Scanner};
use super::{Block, Fault, Notice, Page, ProteinLetters};

const PUNCTUATION: ByteSet = ByteSet::EMPTY.with(b"*-.");
const RESIDUES: ByteSet = PUNCTUATION.with_range(b'A', b'Z').with_range(b'a', b'z');
/// The IUPAC codes, and X for a masked base.
const NUCLEOTIDES: ByteSet = PUNCTUATION.with(b"ACGTURYSWKMBDHVNXacgturyswkmbdhvnx");

/// Most files have only these, which need no folding.
const CANONICAL_NUCLEOTIDES: ByteSet = PUNCTUATION.with(b"ACGTRYSWKMBDHVNX");
const CANONICAL_RESIDUES: ByteSet = PUNCTUATION.with_range(b'A', b'T').with_range(b'V', b'Z');

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Whether `byte` can stand in a sequence: a letter, a stop or a gap.
pub fn is_residue(byte: u8) -> bool {
    RESIDUES.contains(byte)
}

/// Whether `byte` can stand in a nucleotide sequence.
pub fn is_nucleotide_code(byte: u8) -> bool {
    NUCLEOTIDES.contains(byte)
}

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

/// A place in a block, and the page that is being made of it.
pub(super) struct Cursor<'a, S: Simd> {
    pub simd: S,
    /// The block, then [`LANES`] zeros, which stop every scan.
    padded: &'a [u8],
    pub at: usize,
    pub page: &'a mut Page,
    /// Those that have been admitted so far.
    residues: Scanner<S>,
    protein_letters: ProteinLetters,
}

impl<'a, S: Simd> Cursor<'a, S> {
    #[inline(always)]
    pub fn new(
        simd: S,
        block: &'a mut Block,
        page: &'a mut Page,
        protein_letters: ProteinLetters,
    ) -> Self {
        let expected = match protein_letters {
            ProteinLetters::Accept => CANONICAL_RESIDUES,
            ProteinLetters::Notice | ProteinLetters::Refuse => CANONICAL_NUCLEOTIDES,
        };
        page.canonical = true;
        let padded = block.bytes.padded(LANES);
        Cursor { simd, padded, at: 0, page, residues: expected.scanner(simd), protein_letters }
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

    /// Steps over a line end, if one is next.
    #[inline(always)]
    pub fn take_line_end(&mut self) -> bool {
        match self.padded[self.at] {
            b'\n' => self.at += 1,
            b'\r' => self.at += 1 + usize::from(self.padded[self.at + 1] == b'\n'),
            _ => return false,
        }
        self.page.line_ends += 1;
        true
    }

    /// Steps over members of a set, and counts them.
    #[inline(always)]
    pub fn take_span(&mut self, set: Scanner<S>) -> usize {
        let len = set.span(&self.padded[self.at..]);
        self.at += len;
        len
    }

    /// Moves the residues that come next to the page, and counts them.
    #[inline(always)]
    pub fn take_residues(&mut self) -> usize {
        let rest = &self.padded[self.at..];
        let len = self.residues.copy_span(rest, self.page.text.room(rest.len()));
        self.page.text.advance(len);
        self.at += len;
        len
    }

    /// Moves whole lines of residues to the page for as long as a letter starts the next one.
    /// This is where a genome's time goes, so its state stays in registers.
    #[inline(always)]
    pub fn take_residue_lines(&mut self) {
        let mut rest = &self.padded[self.at..];
        let out = self.page.text.room(rest.len());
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
        self.page.text.advance(written);
        self.page.line_ends += line_ends;
        self.at = self.padded.len() - rest.len();
    }

    /// Lets scans pass a residue that stopped one, and those of its kind.
    #[inline(always)]
    pub fn admit(&mut self, letter: u8) -> Result<(), Fault> {
        let admitted = match self.protein_letters {
            ProteinLetters::Accept => RESIDUES,
            _ if is_nucleotide_code(letter) => NUCLEOTIDES,
            ProteinLetters::Notice => {
                self.page.notice(Notice::ProteinLetter, self.page.line_ends);
                RESIDUES
            }
            ProteinLetters::Refuse => {
                return Err(format!(
                    "{} is no nucleotide code, so this sequence has no other strand; \
                     --alphabet dna reads it all the same",
                    describe(letter)
                ));
            }
        };
        self.page.canonical = false;
        self.residues = admitted.scanner(self.simd);
        Ok(())
    }
}
