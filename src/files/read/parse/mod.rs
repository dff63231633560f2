//! Turns blocks of a file into its symbols and records.
//!
//! A [`Cutter`] ends each block where the next can be parsed without it, so that threads parse
//! blocks side by side.

mod cells;
mod column;
mod cursor;
mod cut;
mod fasta;
mod fastq;
mod genbank;
mod genes;
mod layout;
mod parsed;
mod raw;
mod rows;
mod text;
mod trace;
mod unicode;

pub use cells::push_token;
pub use column::{cleaned, for_each_row, parse_cells};
pub use cut::{Block, Cutter, MAX_HELD_BYTES, MAX_ROW_BYTES};
pub use fasta::is_placeholder;
use fastq::FastqParser;
use genbank::GenBankParser;
pub use genbank::{Heading, blank_out_no_break_spaces, is_release_title};
pub use layout::{Column, Layout, Purpose, SAMPLE_ROWS};
pub use parsed::{Notice, Parsed};
pub use rows::{Delimiter, Row, Rows, trim};
pub use trace::is_list;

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
    /// Whether a cell is read as search engines write a peptide, and loses its modifications.
    pub strips_peptides: bool,
    /// Whether records are wanted as they stood in the file.
    pub keeps_raw: bool,
}

/// Parses the blocks of a format in which each depends on those before it.
#[derive(Debug)]
pub enum InOrder {
    Fastq(FastqParser),
    GenBank(GenBankParser),
}

impl InOrder {
    /// `None` if the blocks of `format` can be parsed side by side.
    pub fn of(format: Format) -> Option<InOrder> {
        match format {
            Format::Fastq => Some(InOrder::Fastq(FastqParser::default())),
            Format::GenBank => Some(InOrder::GenBank(GenBankParser::default())),
            _ => None,
        }
    }

    pub fn parse(&mut self, dialect: Dialect, block: &mut Block, parsed: &mut Parsed) {
        match self {
            InOrder::Fastq(parser) => parser.parse(dialect, block, parsed),
            InOrder::GenBank(parser) => parser.parse(dialect, block, parsed),
        }
    }
}

/// Parses a block of any format that need not be parsed [`InOrder`].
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
        Format::Fastq | Format::GenBank => unreachable!("these blocks depend on those before them"),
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
        strips_peptides: false,
        keeps_raw: false,
    };
    let (mut block, mut parsed) = (Block::default(), Parsed::default());
    block.bytes = bytes.into();
    parse(dialect, &mut block, &mut parsed);
    match parsed.error.take() {
        Some(problem) => Err(problem.at_line(parsed.line_ends + 1)),
        None => Ok(parsed),
    }
}
