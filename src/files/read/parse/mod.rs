//! Turns blocks of a file into its symbols and records.
//!
//! A [`Cutter`] ends each block where the next can be parsed without it, so that threads parse
//! blocks side by side.

mod cells;
mod cursor;
mod cut;
mod fasta;
mod fastq;
mod genes;
#[allow(dead_code)]
mod layout;
mod parsed;
#[allow(dead_code)]
mod rows;
mod text;
mod unicode;

pub use cut::{Block, Cutter};
pub use fasta::is_placeholder;
pub use fastq::FastqParser;
pub use layout::{Column, Layout, Purpose};
pub use parsed::{Break, Notice, Parsed};
pub use rows::{Delimiter, Row, Rows, trim};

use crate::search::options::Format;
use crate::search::problem::Problem;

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
    pub separator: Option<char>,
    pub protein_letters: ProteinLetters,
    pub notices_gaps: bool,
    /// Whether text before the first FASTA header is skipped rather than refused.
    pub skips_preamble: bool,
}

/// Parses a block of any format but FASTQ, whose blocks need a [`FastqParser`], in order.
pub fn parse(dialect: Dialect, block: &mut Block, parsed: &mut Parsed) {
    match dialect.format {
        Format::Text | Format::Tokens => {
            text::parse(block, parsed);
            if let Some(separator) = dialect.separator.filter(|_| block.is_last) {
                cells::refuse_open_quote(parsed, separator);
            }
        }
        Format::Bytes => std::mem::swap(&mut block.bytes, &mut parsed.text),
        Format::Fasta => fasta::parse(dialect, block, parsed),
        Format::Genes => genes::parse(block, parsed),
        Format::Fastq => unreachable!("FASTQ blocks depend on those before them"),
    }
}

/// Parses a small file in one piece.
pub fn parse_whole(format: Format, bytes: Vec<u8>) -> Result<Parsed, Problem> {
    let dialect = Dialect {
        format,
        separator: None,
        protein_letters: ProteinLetters::Accept,
        notices_gaps: false,
        skips_preamble: false,
    };
    let (mut block, mut parsed) = (Block::default(), Parsed::default());
    block.bytes = bytes.into();
    parse(dialect, &mut block, &mut parsed);
    match parsed.error.take() {
        Some(problem) => Err(problem.at_line(parsed.line_ends + 1)),
        None => Ok(parsed),
    }
}
