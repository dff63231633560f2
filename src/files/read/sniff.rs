//! Tells a file's format and alphabet from its name and its first bytes.

use std::path::Path;

use super::parse::is_placeholder;
use crate::search::options::Format;
use crate::search::symbols::{is_nucleotide_code, is_residue};

/// How much of a file is looked at.
pub const SAMPLE_BYTES: usize = 64 << 10;

/// Longer than any word: a line of this many letters is a sequence.
const LONGER_THAN_WORDS: usize = 30;

const FASTA_ENDINGS: &[&str] =
    &["fa", "fasta", "fas", "fna", "faa", "ffn", "frn", "fsa", "mfa", "mpfa", "afa", "pep"];
const FASTQ_ENDINGS: &[&str] = &["fq", "fastq"];
const PACKED_ENDINGS: &[&str] = &["gz", "bgz", "bgzf", "bz2", "xz", "zst", "zstd"];

/// The sequence format that a file's name claims.
pub fn format_by_name(path: &Path) -> Option<Format> {
    match ending(path)?.as_str() {
        ending if FASTA_ENDINGS.contains(&ending) => Some(Format::Fasta),
        ending if FASTQ_ENDINGS.contains(&ending) => Some(Format::Fastq),
        _ => None,
    }
}

/// A short peptide can be spelt in nucleotide codes alone, so a name that says protein is heeded.
pub fn is_named_protein(path: &Path) -> bool {
    matches!(ending(path).as_deref(), Some("faa" | "pep"))
}

pub fn is_named_table(path: &Path) -> bool {
    matches!(ending(path).as_deref(), Some("csv" | "tsv" | "tab"))
}

/// In lower case, and before any that stands for compression.
pub fn ending(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    let mut endings = name.split_once('.')?.1.rsplit('.');
    endings.find(|ending| !PACKED_ENDINGS.contains(ending)).map(str::to_owned)
}

/// The first bytes of a file, in UTF-8.
#[derive(Clone, Copy)]
pub struct Sample<'a>(&'a [u8]);

impl<'a> Sample<'a> {
    pub fn new(head: &'a [u8]) -> Sample<'a> {
        Sample(&head[..head.len().min(SAMPLE_BYTES)])
    }

    pub fn bytes(self) -> &'a [u8] {
        self.0
    }

    /// Whether the first line shows that this is not a sequence file.
    pub fn rules_out_sequences(self) -> bool {
        self.lines().next().is_some() && self.opening().is_none() && !self.may_open_flat_file()
    }

    /// Whether the first line, or what has come of it, starts as a flat file's does.
    pub fn may_open_flat_file(self) -> bool {
        let may_start =
            |line: &[u8], word: &[u8]| line.starts_with(word) || word.starts_with(self.0);
        let words: [&[u8]; 4] = [b"LOCUS", b"ID ", "ID\u{a0}".as_bytes(), b"GB"];
        self.lines().next().is_some_and(|line| words.iter().any(|word| may_start(line, word)))
    }

    /// Whether there is enough to go on, should a pipe fall silent now.
    pub fn is_telling(self) -> bool {
        let whole_lines = self.0.iter().rposition(|&byte| byte == b'\n' || byte == b'\r');
        let mut lines = Sample(&self.0[..whole_lines.unwrap_or(0)]).lines();
        match self.opening() {
            Some(Format::Fastq) => lines.skip(1).any(|line| !is_residues(line)),
            _ => lines.nth(1).is_some() || self.residues().count() >= LONGER_THAN_WORDS,
        }
    }

    /// The sequence format whose header the first line could be.
    pub fn opening(self) -> Option<Format> {
        match self.lines().next()?[0] {
            b'>' => Some(Format::Fasta),
            b'@' => Some(Format::Fastq),
            _ => None,
        }
    }

    pub fn format(self) -> Format {
        match self.opening() {
            Some(Format::Fasta) if self.is_fasta() => Format::Fasta,
            Some(Format::Fastq) if self.is_fastq() => Format::Fastq,
            _ => Format::Text,
        }
    }

    /// Whether what is not plainly FASTA has headers, and words under them that could be sequences.
    pub fn may_be_fasta(self) -> bool {
        let is_word =
            |line: &[u8]| line.iter().all(|&byte| is_residue(byte) && !is_sentence_end(byte));
        let mut body = self.fasta_body().peekable();
        self.has_header()
            && body.peek().is_some()
            && (body.all(is_word) || self.is_fasta_after_preamble())
    }

    /// Whether every line under a header is a name and a strand.
    pub fn may_be_genes(self) -> bool {
        let is_gene = |line: &[u8]| matches!(line, [_, .., b'\t' | b' ', b'+' | b'-']);
        let mut body = self.fasta_body().take(20).peekable();
        self.opening() == Some(Format::Fasta) && body.peek().is_some() && body.all(is_gene)
    }

    /// Whether there is no header, but lines that can be read as a sequence.
    pub fn is_bare_sequence(self) -> bool {
        let is_sequence =
            |line: &[u8]| is_residues(line) && (!line.contains(&b' ') || is_sequence_line(line));
        !self.has_header() && self.lines().next().is_some_and(is_sequence)
    }

    /// Whether the lines are those of one sequence, cut at a fixed width.
    pub fn is_wrapped_sequence(self) -> bool {
        let Some(first) = self.lines().next().filter(|_| self.lines().nth(1).is_some()) else {
            return false;
        };
        let is_long = first.len() >= LONGER_THAN_WORDS || first.len() >= 10 && is_bases(first);
        is_long
            && self.lines().take(20).all(|line| {
                is_residues(line)
                    && (is_bases(line)
                        || line.len() < first.len() && !line.contains(&b' ')
                        || is_sequence_line(line))
            })
    }

    fn has_header(self) -> bool {
        self.lines().any(|line| line[0] == b'>')
    }

    /// Whether the sequences look like DNA or RNA rather than protein.
    pub fn is_nucleotide(self) -> bool {
        are_nucleotides(self.residues())
    }

    /// The lines, trimmed, that are neither blank nor comments.
    pub fn lines(self) -> impl Iterator<Item = &'a [u8]> {
        self.all_lines().filter(|line| !matches!(line[0], b';' | b'#'))
    }

    /// The same with the comments.
    pub fn all_lines(self) -> impl Iterator<Item = &'a [u8]> {
        let lines = self.0.split(|&byte| byte == b'\n' || byte == b'\r');
        lines.map(<[u8]>::trim_ascii).filter(|line| !line.is_empty())
    }

    /// The lines under FASTA headers, each up to any header glued to it.
    fn fasta_body(self) -> impl Iterator<Item = &'a [u8]> {
        let lines = self.lines().skip_while(|line| line[0] != b'>');
        let parts = lines.filter_map(|line| line.split(|&byte| byte == b'>').next());
        parts.filter(|part| !part.is_empty() && !is_placeholder(part))
    }

    fn residues(self) -> Box<dyn Iterator<Item = u8> + 'a> {
        if self.opening() != Some(Format::Fastq) {
            // A stray character does not make the rest of its line less telling.
            let headed = self.has_header();
            let bare = self.lines().filter(move |_| !headed);
            return Box::new(self.fasta_body().chain(bare).flatten().copied());
        }
        // Scores still to pass: `None` while in a sequence.
        let (mut bases, mut scores_due) = (0, Some(0));
        let lines = self.all_lines().filter(move |line| {
            match scores_due {
                Some(0) => (bases, scores_due) = (0, None),
                Some(due) => scores_due = Some(usize::saturating_sub(due, line.len())),
                None if line[0] == b'+' => scores_due = Some(bases),
                None => {
                    bases += line.len();
                    return true;
                }
            }
            false
        });
        Box::new(lines.flatten().copied())
    }

    /// A broken FASTA file must still count as one, so that it gets an error, not a misreading.
    fn is_fasta(self) -> bool {
        if self.lines().nth(1).is_some_and(is_placeholder) {
            return true;
        }
        let Some(first) = self.fasta_body().next() else {
            return false;
        };
        let bytes_of = |is_sequence: bool| -> usize {
            // A row of gaps, or of dashes under a heading, tells nothing.
            let lines = self.fasta_body().filter(|line| line.iter().any(u8::is_ascii_alphanumeric));
            let lines = lines.filter(|line| is_sequence_line(line) == is_sequence);
            lines.map(<[u8]>::len).sum()
        };
        let (sequence, other) = (bytes_of(true), bytes_of(false));
        let is_quotation = self.lines().next().is_some_and(is_quotation);
        let only_bases = first.iter().all(|&byte| is_base(byte) && byte.is_ascii_uppercase());
        if is_sequence_line(first) && (is_long_word(first) || only_bases && first.len() >= 4) {
            return true;
        }
        sequence > 2 * other && (!is_quotation || only_bases || sequence >= LONGER_THAN_WORDS)
    }

    fn is_fasta_after_preamble(self) -> bool {
        self.fasta_body().next().is_some_and(|line| is_residues(line) && is_long_word(line))
    }

    fn is_fastq(self) -> bool {
        let mut lines = self.lines();
        let title = lines.next().map_or(&[][..], |line| &line[1..]);
        let mut sequence = self.lines().skip(1).take_while(|line| is_residues(line));
        let first = sequence.next();
        let has_plus_line = lines.find(|line| !is_residues(line)).is_some_and(|line| {
            line == b"+" || line[0] == b'+' && (line[1..] == *title || first.is_some_and(is_bases))
        });
        match first {
            Some(line) if is_long_word(line) && is_bases(line) => true,
            Some(line) => has_plus_line && (is_sequence_line(line) || !line.contains(&b' ')),
            None => has_plus_line,
        }
    }
}

pub fn are_nucleotides(residues: impl Iterator<Item = u8>) -> bool {
    let (mut letters, mut codes, mut bases) = (0, 0, 0);
    for letter in residues.filter(u8::is_ascii_alphabetic) {
        letters += 1;
        codes += usize::from(is_nucleotide_code(letter));
        bases += usize::from(is_base(letter));
    }
    bases * 10 >= letters * 9 || (codes == letters && bases * 3 >= letters)
}

fn is_base(letter: u8) -> bool {
    b"ACGTUN".contains(&letter.to_ascii_uppercase())
}

fn is_bases(line: &[u8]) -> bool {
    line.iter().all(|&byte| is_base(byte) || matches!(byte, b'-' | b'.' | b'~' | b'?'))
}

/// Symbols of a sequence that may also end a sentence or a heading.
fn is_sentence_end(byte: u8) -> bool {
    matches!(byte, b'?' | b':')
}

/// Whether the parser would take `line` as part of a sequence: a word may have stray digits.
fn is_residues(line: &[u8]) -> bool {
    let count = |is_counted: fn(&u8) -> bool| line.iter().filter(|byte| is_counted(byte)).count();
    let (digits, blanks) = (count(u8::is_ascii_digit), count(|byte| matches!(byte, b' ' | b'\t')));
    count(|&byte| is_residue(byte)) + digits + blanks == line.len()
        && (digits == 0 || blanks == 0 && digits * 4 <= count(u8::is_ascii_uppercase))
}

/// Rows of dashes or stars underline prose, so a sequence needs letters too.
fn is_long_word(line: &[u8]) -> bool {
    let has_letters = line.iter().any(u8::is_ascii_alphabetic);
    has_letters && line.len() >= LONGER_THAN_WORDS && !line.iter().any(u8::is_ascii_whitespace)
}

/// A header such as `> so you said` or `>>`, or one that ends as a sentence does.
fn is_quotation(header: &[u8]) -> bool {
    matches!(header, [_, b' ' | b'>', ..] | [.., b'?' | b'!' | b'.'])
}

/// Whether a line is more likely a sequence than words.
fn is_sequence_line(line: &[u8]) -> bool {
    let groups = || line.split(u8::is_ascii_whitespace).filter(|group| !group.is_empty());
    let is_set_in = |size: usize| groups().rev().skip(1).all(|group| group.len() == size);
    let ends_sentence = line.last().is_some_and(|&last| last == b'.' || is_sentence_end(last));
    let in_capitals = !line.iter().any(u8::is_ascii_lowercase);
    let mixes_case = !in_capitals && line[1..].iter().any(u8::is_ascii_uppercase);
    if !is_residues(line) || !line.iter().any(u8::is_ascii_alphabetic) {
        false
    } else if groups().all(is_bases) && (!ends_sentence || in_capitals && line.ends_with(b"??")) {
        is_set_in(10) || is_set_in(3) || in_capitals
    } else {
        is_set_in(10)
            && (line.len() >= LONGER_THAN_WORDS || !ends_sentence && (in_capitals || mixes_case))
    }
}
