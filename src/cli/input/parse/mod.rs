//! Turns blocks of a file into pages of symbols.
//!
//! A [`Cutter`] ends each block where the next can be parsed without it, so that threads parse
//! blocks side by side. This module uses nothing else of the command: the fuzz target mounts it.

mod buffer;
mod byte_set;
mod cursor;
mod cut;
mod fasta;
mod fastq;
mod page;
mod text;

pub use buffer::Buffer;
pub use cursor::{is_nucleotide_code, is_residue};
pub use cut::{Block, Cutter, MAX_HELD_BYTES};
pub use fastq::FastqParser;
pub use page::{Break, Fault, Notice, Page};
pub use text::{decode_leniently, normalize};

/// How a file's bytes become symbols and records.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Format {
    Text,
    Tokens,
    Bytes,
    Fasta,
    Fastq,
}

impl Format {
    pub fn is_sequence(self) -> bool {
        matches!(self, Format::Fasta | Format::Fastq)
    }

    /// Whether symbols are made of Unicode characters, and have a line and a column.
    pub fn is_unicode(self) -> bool {
        matches!(self, Format::Text | Format::Tokens)
    }
}

/// What to do about a letter that is no nucleotide code.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum ProteinLetters {
    Accept,
    Notice,
    Refuse,
}

/// All that a parser needs to know of a file.
#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    pub format: Format,
    pub protein_letters: ProteinLetters,
    /// Whether text before the first FASTA header is skipped rather than refused.
    pub skips_preamble: bool,
}

/// Parses a block of any format but FASTQ, whose blocks need a [`FastqParser`], in order.
pub fn parse(dialect: Dialect, block: &mut Block, page: &mut Page) {
    match dialect.format {
        Format::Text | Format::Tokens => text::parse(block, page),
        Format::Bytes => std::mem::swap(&mut block.bytes, &mut page.text),
        Format::Fasta => fasta::parse(dialect, block, page),
        Format::Fastq => unreachable!("FASTQ blocks depend on those before them"),
    }
}
