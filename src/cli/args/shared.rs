//! The options that every search takes.

use std::path::PathBuf;

use crate::Backend;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, ValueEnum};

use super::list::{self, Spelling};
use crate::cli::request::OutputFormat;
use crate::files::{Format, Molecule, Options};

/// Lets tests put the cuts between blocks anywhere.
const BLOCK_BYTES_VARIABLE: &str = "PARIKH_TEST_BLOCK_BYTES";

const READING: &str = "Reading";
const TABLES: &str = "Tables";
const SEQUENCES: &str = "Sequences";
const WRITING: &str = "Writing";
const RUNNING: &str = "Running";

#[derive(Args, Debug)]
pub struct SharedArgs {
    /// Search the files in each folder, and in those below it
    #[arg(short, long, help_heading = READING)]
    pub recursive: bool,
    /// How files are read
    #[arg(long, value_enum, default_value_t = FormatName::Auto, help_heading = READING)]
    pub format: FormatName,
    /// The encoding of files that have no byte-order mark, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME", help_heading = READING)]
    pub encoding: Option<String>,

    /// With --format tokens or --group-by only, tokens end at CHAR and at line ends, not at blanks; \t is a tab
    #[arg(long, value_name = "CHAR", value_parser = list::character, help_heading = READING)]
    #[arg(allow_hyphen_values = true)]
    pub separator: Option<char>,
    /// Fold case
    #[arg(short, long, help_heading = READING)]
    pub ignore_case: bool,
    /// Fold é to e
    #[arg(long, help_heading = READING)]
    pub ignore_accents: bool,
    /// Count letters alone, in any case; skip all else, line ends too
    #[arg(long, help_heading = READING)]
    pub letters: bool,
    /// Count these symbols as one; may be repeated
    #[arg(long, value_name = "IL", value_parser = list::symbols, help_heading = READING)]
    #[arg(allow_hyphen_values = true)]
    pub equate: Vec<Spelling>,
    /// Each line is a record
    #[arg(long, help_heading = READING)]
    pub lines: bool,
    /// Only a whole line or sequence matches
    #[arg(short = 'x', long, help_heading = READING)]
    pub whole: bool,

    /// Each file is a table: search the column with this header, or this number from 1, a row at a time
    #[arg(long, value_name = "NAME|N", help_heading = TABLES)]
    pub column: Option<String>,
    /// Each cell of --column is one token, and the rows that agree in this column are one record
    #[arg(long, value_name = "NAME|N", help_heading = TABLES)]
    pub group_by: Option<String>,

    /// What the sequences are [default: judged from the start of each file]
    #[arg(long, value_enum, help_heading = SEQUENCES)]
    pub alphabet: Option<MoleculeName>,
    /// Tell lower case from upper case
    #[arg(long, conflicts_with_all = ["ignore_case", "letters"], help_heading = SEQUENCES)]
    pub case_sensitive: bool,
    /// Search the reverse complement too
    #[arg(long, help_heading = SEQUENCES)]
    pub both_strands: bool,
    /// Each sequence is a circle, so a hit may cross its origin
    #[arg(long, help_heading = SEQUENCES)]
    pub circular: bool,

    /// Skip the gaps of an alignment (- . ~); positions still count them
    #[arg(long, help_heading = SEQUENCES)]
    pub ignore_gaps: bool,

    /// Give the records that have no hit; in text and tokens, the lines
    #[arg(short = 'v', long, alias = "invert-match", help_heading = WRITING)]
    pub invert: bool,
    /// Stop after N hits in each file
    #[arg(short, long, value_name = "N", help_heading = WRITING)]
    pub max_count: Option<u64>,
    /// Print only the number of hits in each file
    #[arg(short, long, help_heading = WRITING)]
    pub count: bool,
    /// Print only the name of each file that has a hit
    #[arg(short = 'l', long, conflicts_with = "count", help_heading = WRITING)]
    pub files_with_matches: bool,
    /// Print nothing: the exit status tells
    #[arg(short, long, conflicts_with_all = ["count", "output"], help_heading = WRITING)]
    pub quiet: bool,
    /// What is written
    #[arg(long, value_enum, value_name = "FORM", default_value_t = OutputFormat::Text)]
    #[arg(help_heading = WRITING)]
    pub output: OutputFormat,
    /// When to use colour; auto is on a terminal, unless NO_COLOR is set
    #[arg(long, alias = "colour", value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    #[arg(help_heading = WRITING)]
    pub color: ColorChoice,
    /// Also draw where the hits lie along each record
    #[arg(long, value_name = "FILE.svg", help_heading = WRITING)]
    pub plot: Option<PathBuf>,

    /// Also run the plain linear algorithm, and fail if its answer differs
    #[arg(long, help_heading = RUNNING)]
    pub verify: bool,
    /// Force a back end; the output stays the same [default: the best that this CPU has]
    #[arg(long, value_name = "NAME", help_heading = RUNNING)]
    #[arg(value_parser = PossibleValuesParser::new(Backend::NAMES).try_map(backend))]
    pub backend: Option<Backend>,
    /// Search on at most N threads; the output stays the same [default: the cores, up to 8]
    #[arg(short = 'j', long, value_name = "N", help_heading = RUNNING)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    pub threads: Option<u32>,
}

impl SharedArgs {
    pub fn options(&self) -> Options {
        let mut options = Options::new()
            .ignore_case(self.ignore_case)
            .ignore_accents(self.ignore_accents)
            .letters(self.letters)
            .lines(self.lines)
            .whole(self.whole)
            .case_sensitive(self.case_sensitive)
            .both_strands(self.both_strands)
            .circular(self.circular)
            .ignore_gaps(self.ignore_gaps)
            .invert(self.invert)
            .records(self.output == OutputFormat::Records)
            .verify(self.verify);
        let block_bytes =
            std::env::var(BLOCK_BYTES_VARIABLE).ok().and_then(|size| size.parse().ok());
        options = self.format.format().into_iter().fold(options, Options::format);
        options = self.encoding.as_deref().into_iter().fold(options, Options::encoding);
        options = self.column.as_deref().into_iter().fold(options, Options::column);
        options = self.group_by.as_deref().into_iter().fold(options, Options::group_by);
        options = self.max_count.into_iter().fold(options, Options::max_count);
        options = self.separator.into_iter().fold(options, Options::separator);
        options = self.equate.iter().fold(options, Options::equate);
        options =
            self.alphabet.map(MoleculeName::molecule).into_iter().fold(options, Options::alphabet);
        options = self.backend.into_iter().fold(options, Options::backend);
        options =
            self.threads.into_iter().fold(options, |it, threads| it.threads(threads as usize));
        block_bytes.into_iter().fold(options, Options::block_bytes)
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum MoleculeName {
    /// DNA or RNA: U equals T
    #[value(alias = "rna")]
    Dna,
    /// Amino acids: U is selenocysteine
    Protein,
}

impl MoleculeName {
    fn molecule(self) -> Molecule {
        match self {
            MoleculeName::Dna => Molecule::Dna,
            MoleculeName::Protein => Molecule::Protein,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum FormatName {
    /// FASTA, FASTQ, GenBank or text: by the file's name, then its content
    Auto,
    /// Unicode characters, after NFC
    Text,
    /// Raw bytes, with nothing decoded or unpacked
    Bytes,
    /// Words, split at white space
    Tokens,
    /// Sequences under '>' headers
    Fasta,
    /// Reads with quality scores
    Fastq,
    /// Gene orders: the first field of each line, under '>' headers
    Genes,
    /// The flat files of GenBank, EMBL and UniProt
    #[value(alias = "embl", alias = "uniprot")]
    Genbank,
}

impl FormatName {
    fn format(self) -> Option<Format> {
        match self {
            FormatName::Auto => None,
            FormatName::Text => Some(Format::Text),
            FormatName::Bytes => Some(Format::Bytes),
            FormatName::Tokens => Some(Format::Tokens),
            FormatName::Fasta => Some(Format::Fasta),
            FormatName::Fastq => Some(Format::Fastq),
            FormatName::Genes => Some(Format::Genes),
            FormatName::Genbank => Some(Format::GenBank),
        }
    }
}

fn backend(name: String) -> Result<Backend, String> {
    Backend::from_name(&name).ok_or_else(|| {
        let available: Vec<&str> = Backend::available().map(|backend| backend.name()).collect();
        format!("this CPU cannot run it; it has {}", available.join(", "))
    })
}
