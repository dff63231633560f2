//! What the user asked for, once the options are known to make sense together.

use std::path::PathBuf;

use crate::{Amount, Backend};
use clap::ValueEnum;

use crate::cli::input::Reading;
use crate::cli::input::parse::Format;
use crate::cli::input::patterns::Listed;

/// Symbols as the user typed them. What they stand for depends on each file's format.
pub type Spelling = Vec<u8>;

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Job {
    Find,
    Pack,
    Longest,
    Cover,
}

#[derive(Debug)]
pub enum Wanted {
    Pattern(Spelling),
    Counts(Vec<(Spelling, u64)>),
    Many { file: PathBuf, patterns: Vec<Listed> },
    Windows { width: u64, at_least: Vec<(Spelling, Amount)>, at_most: Vec<(Spelling, Amount)> },
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum Molecule {
    /// DNA or RNA: U equals T
    #[value(alias = "rna")]
    Dna,
    /// Amino acids: U is selenocysteine
    Protein,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum Shape {
    /// For people
    Text,
    /// Tab-separated fields under a header
    Tsv,
    /// BED6
    Bed,
    /// One object a line
    Json,
}

/// How much is said of the hits.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Detail {
    Hits,
    Count,
    Nothing,
}

#[derive(Debug)]
pub struct Request {
    pub job: Job,
    pub wanted: Wanted,
    pub files: Vec<PathBuf>,
    pub reading: Reading,

    pub ignore_case: bool,
    pub ignore_accents: bool,
    pub letters: bool,
    pub equate: Vec<Spelling>,
    pub lines: bool,
    pub whole: bool,

    pub molecule: Option<Molecule>,
    pub case_sensitive: bool,
    pub both_strands: bool,
    pub circular: bool,

    pub within: Option<u64>,
    pub weights: Option<Vec<(Spelling, i64)>>,
    pub merge: bool,

    pub detail: Detail,
    pub shape: Shape,
    pub plot: Option<PathBuf>,
    pub verify: bool,
    pub backend: Backend,
}

impl Request {
    /// The patterns of `-f`; none without it.
    pub fn listed(&self) -> &[Listed] {
        match &self.wanted {
            Wanted::Many { patterns, .. } => patterns,
            _ => &[],
        }
    }

    /// A region is made of many hits, so it has neither a pattern nor a distance.
    pub fn names_patterns(&self) -> bool {
        !self.listed().is_empty() && !self.merge
    }

    pub fn gives_distances(&self) -> bool {
        self.within.is_some() && !self.merge
    }

    /// Whether each line of a file in `format` is a record.
    pub fn splits_lines(&self, format: Format) -> bool {
        format.is_unicode() && (self.lines || self.whole)
    }

    /// Refuses an option that means nothing for a file in `format`.
    pub fn check_applies_to(&self, format: Format) -> Result<(), String> {
        const SEQUENCES: (&str, &[Format]) = ("FASTA and FASTQ", &[Format::Fasta, Format::Fastq]);
        const WORDS: (&str, &[Format]) = ("text and tokens", &[Format::Text, Format::Tokens]);
        const DECODED: (&str, &[Format]) = (
            "text, tokens and sequences",
            &[Format::Text, Format::Tokens, Format::Fasta, Format::Fastq],
        );
        let options = [
            ("--alphabet", self.molecule.is_some(), SEQUENCES),
            ("--case-sensitive", self.case_sensitive, SEQUENCES),
            ("--both-strands", self.both_strands, SEQUENCES),
            ("--circular", self.circular, SEQUENCES),
            ("--letters", self.letters, ("text", &[Format::Text])),
            ("--ignore-accents", self.ignore_accents, WORDS),
            ("--lines", self.lines, WORDS),
            ("-x", self.whole, DECODED),
            ("--encoding", self.reading.encoding.is_some(), DECODED),
        ];
        let misfit = options.iter().find(|(_, given, (_, fits))| *given && !fits.contains(&format));
        let Some((option, _, (fitting, _))) = misfit else {
            return Ok(());
        };
        let read_as = match format {
            Format::Text => "text",
            Format::Tokens => "tokens",
            Format::Bytes => "bytes",
            Format::Fasta => "FASTA",
            Format::Fastq => "FASTQ",
        };
        Err(format!("{option} is for {fitting}, but the input is read as {read_as}; see --format"))
    }
}
