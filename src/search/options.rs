//! How texts are read, and which of those choices fit which format.

use std::num::NonZero;
use std::str::FromStr;

use super::problem::Problem;
use super::refusals;
use crate::Backend;

/// Reading is done one block at a time, so more threads than this only take memory.
const MAX_THREADS: usize = 16;
const DEFAULT_MAX_THREADS: usize = 8;
const MAX_BLOCK_BYTES: usize = 64 << 20;

/// How a file's bytes become symbols and records.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Format {
    /// Unicode characters, after NFC.
    Text,
    /// Words between white space, or the cells between [separators](Options::separator).
    Tokens,
    /// Raw bytes, with nothing decoded or unpacked.
    Bytes,
    /// Sequences under `>` headers.
    Fasta,
    /// Reads with quality scores.
    Fastq,
    /// Gene orders: a `>` line names a record, and the first field of any other line is a symbol.
    Genes,
    /// The flat files of GenBank, EMBL and UniProt.
    GenBank,
}

impl Format {
    pub(crate) const ALL: [Format; 7] = [
        Format::Text,
        Format::Tokens,
        Format::Bytes,
        Format::Fasta,
        Format::Fastq,
        Format::Genes,
        Format::GenBank,
    ];
    /// Those that a file can be recognised as. GenBank takes the options and fields of FASTA.
    pub(crate) const DETECTED: [Format; 3] = [Format::Text, Format::Fasta, Format::Fastq];

    pub(crate) fn is_sequence(self) -> bool {
        matches!(self, Format::Fasta | Format::Fastq | Format::GenBank)
    }

    /// Whether a hit has a line and a column.
    pub(crate) fn has_lines(self) -> bool {
        matches!(self, Format::Text | Format::Tokens)
    }

    /// Whether the file is made of named records.
    pub(crate) fn has_names(self) -> bool {
        self.is_sequence() || self == Format::Genes
    }

    /// Whether a symbol is a word.
    pub(crate) fn has_tokens(self) -> bool {
        matches!(self, Format::Tokens | Format::Genes)
    }

    fn name(self) -> &'static str {
        match self {
            Format::Text => "text",
            Format::Tokens => "tokens",
            Format::Bytes => "bytes",
            Format::Fasta => "FASTA",
            Format::Fastq => "FASTQ",
            Format::Genes => "genes",
            Format::GenBank => "GenBank",
        }
    }
}

/// Reads `text`, `tokens`, `bytes`, `fasta`, `fastq`, `genes` or `genbank`.
impl FromStr for Format {
    type Err = Problem;

    fn from_str(name: &str) -> Result<Format, Problem> {
        let named = Format::ALL.into_iter().find(|it| it.name().eq_ignore_ascii_case(name));
        named.ok_or_else(|| {
            problem!(
                Option,
                "<format> is text, tokens, bytes, fasta, fastq, genes or genbank, not '{}'",
                name
            )
        })
    }
}

/// What the sequences of a file are.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Molecule {
    /// DNA or RNA: U equals T.
    Dna,
    /// Amino acids: U is selenocysteine.
    Protein,
}

/// Reads `dna`, `rna` or `protein`.
impl FromStr for Molecule {
    type Err = Problem;

    fn from_str(name: &str) -> Result<Molecule, Problem> {
        match name.to_ascii_lowercase().as_str() {
            "dna" | "rna" => Ok(Molecule::Dna),
            "protein" => Ok(Molecule::Protein),
            _ => Err(problem!(Option, "<alphabet> is dna or protein, not '{}'", name)),
        }
    }
}

/// Where the texts come from.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub(crate) enum Medium {
    #[default]
    Files,
    Memory,
    /// Memory, with a query that spells each symbol as a number.
    Numbers,
}

/// How texts are read and searched. Each method is the command's option of the same name.
///
/// Making a search refuses options that make no sense together, and a search refuses a file that they do not fit.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) format: Option<Format>,
    pub(crate) encoding: Option<String>,
    pub(crate) separator: Option<char>,
    pub(crate) ignore_case: bool,
    pub(crate) ignore_accents: bool,
    pub(crate) letters: bool,
    pub(crate) equate: Vec<Vec<u8>>,
    pub(crate) lines: bool,
    pub(crate) whole: bool,
    pub(crate) molecule: Option<Molecule>,
    pub(crate) case_sensitive: bool,
    pub(crate) both_strands: bool,
    pub(crate) circular: bool,
    pub(crate) ignore_gaps: bool,
    pub(crate) column: Option<String>,
    pub(crate) group_by: Option<String>,
    pub(crate) records: bool,
    pub(crate) invert: bool,
    pub(crate) max_count: Option<u64>,
    pub(crate) medium: Medium,
    pub(crate) verify: bool,
    pub(crate) backend: Backend,
    threads: Option<usize>,
    pub(crate) block_bytes: Option<usize>,
}

impl Options {
    /// Each file's format is told from its name and content, and nothing is folded.
    pub fn new() -> Options {
        Options::default()
    }

    /// Reads every file in this format.
    pub fn format(self, format: Format) -> Options {
        Options { format: Some(format), ..self }
    }

    /// The encoding of files with no byte-order mark, such as `windows-1251` or `utf-16le`.
    pub fn encoding(self, name: &str) -> Options {
        Options { encoding: Some(name.to_owned()), ..self }
    }

    /// Ends tokens at this character and at line ends, not at blanks, and honours CSV quoting.
    pub fn separator(self, separator: char) -> Options {
        Options { separator: Some(separator), ..self }
    }

    /// Folds case.
    pub fn ignore_case(self, yes: bool) -> Options {
        Options { ignore_case: yes, ..self }
    }

    /// Folds `é` to `e`.
    pub fn ignore_accents(self, yes: bool) -> Options {
        Options { ignore_accents: yes, ..self }
    }

    /// Counts letters and their marks alone, in any case, and skips all else.
    pub fn letters(self, yes: bool) -> Options {
        Options { letters: yes, ..self }
    }

    /// Counts these symbols as one. Each call adds a class.
    pub fn equate(mut self, class: impl AsRef<[u8]>) -> Options {
        self.equate.push(class.as_ref().to_vec());
        self
    }

    /// Makes each line a record.
    pub fn lines(self, yes: bool) -> Options {
        Options { lines: yes, ..self }
    }

    /// Lets only a whole record be a hit: a sequence, or a line without the blanks at its ends.
    pub fn whole(self, yes: bool) -> Options {
        Options { whole: yes, ..self }
    }

    /// What the sequences are. Otherwise that is judged from the start of each file.
    pub fn alphabet(self, molecule: Molecule) -> Options {
        Options { molecule: Some(molecule), ..self }
    }

    /// Tells lower case from upper case in sequences.
    pub fn case_sensitive(self, yes: bool) -> Options {
        Options { case_sensitive: yes, ..self }
    }

    /// Searches the reverse complement too.
    pub fn both_strands(self, yes: bool) -> Options {
        Options { both_strands: yes, ..self }
    }

    /// Makes each sequence a circle, so that a hit may cross its origin.
    pub fn circular(self, yes: bool) -> Options {
        Options { circular: yes, ..self }
    }

    /// Skips `-`, `.` and `~` in sequences. Positions still count them.
    pub fn ignore_gaps(self, yes: bool) -> Options {
        Options { ignore_gaps: yes, ..self }
    }

    /// Reads each file as a table, in which each row's cell of this column is a record. `column` is
    /// a header in any case, or a number from 1. The cell is text, unless the [format](Self::format)
    /// is tokens, or an [alphabet](Self::alphabet) makes it a sequence.
    pub fn column(self, column: &str) -> Options {
        Options { column: Some(column.to_owned()), ..self }
    }

    /// Makes each cell of the [column](Self::column) one token, and the rows that agree in this
    /// other column one record. The whole table is then held, in up to 2 GiB.
    pub fn group_by(self, column: &str) -> Options {
        Options { group_by: Some(column.to_owned()), ..self }
    }

    /// Gives each record of a file that has a hit as one hit that spans it, with the field `entry`:
    /// the record as it stood in the file. In text and tokens, each line is then a record. This is
    /// the command's `--output records`.
    pub fn records(self, yes: bool) -> Options {
        Options { records: yes, ..self }
    }

    /// Gives each record of a file that has no hit as one hit that spans it. In text and tokens,
    /// each line is then a record.
    pub fn invert(self, yes: bool) -> Options {
        Options { invert: yes, ..self }
    }

    /// Stops after this many hits in each file.
    pub fn max_count(self, hits: u64) -> Options {
        Options { max_count: Some(hits), ..self }
    }

    /// Also runs the [plain algorithms](crate::linear), and fails if their answer differs.
    pub fn verify(self, yes: bool) -> Options {
        Options { verify: yes, ..self }
    }

    /// Forces a back end. The hits stay the same.
    pub fn backend(self, backend: Backend) -> Options {
        Options { backend, ..self }
    }

    /// Searches on this many threads, from 1 to 16. The default is the number of cores, up to 8.
    pub fn threads(self, threads: usize) -> Options {
        Options { threads: Some(threads.clamp(1, MAX_THREADS)), ..self }
    }

    /// Has each thread take about this much of a file at a time, up to 64 MiB. The hits stay the
    /// same. The default fits a core's cache.
    pub fn block_bytes(self, bytes: usize) -> Options {
        Options { block_bytes: Some(bytes.clamp(1, MAX_BLOCK_BYTES)), ..self }
    }

    pub(crate) fn thread_count(&self) -> usize {
        self.threads.unwrap_or_else(|| {
            std::thread::available_parallelism().map_or(1, NonZero::get).min(DEFAULT_MAX_THREADS)
        })
    }

    /// Whether each line of a file in `format` is a record.
    pub(crate) fn splits_lines(&self, format: Format) -> bool {
        let has_rows = self.column.is_some() || self.medium != Medium::Files;
        format.has_lines() && !has_rows && (self.lines || self.whole || self.filters())
    }

    /// Whether whole records are kept or dropped, rather than their hits given.
    pub(crate) fn filters(&self) -> bool {
        self.records || self.invert
    }

    /// Whether patterns and texts are taken as they stand, like a finder's: nothing is normalised,
    /// and a query may be empty or name symbols that are skipped.
    pub(crate) fn is_literal(&self) -> bool {
        self.medium != Medium::Files && !self.format.is_some_and(Format::is_sequence)
    }

    /// The names of those that [`refusals`] speaks of.
    pub(crate) fn given(&self) -> Vec<&'static str> {
        refusals::given(&[
            ("whole", self.whole),
            ("circular", self.circular),
            ("both_strands", self.both_strands),
            ("protein", self.molecule == Some(Molecule::Protein)),
            ("case_sensitive", self.case_sensitive),
            ("ignore_case", self.ignore_case),
            ("equate", !self.equate.is_empty()),
            ("lines", self.lines),
            ("column", self.column.is_some()),
            ("group_by", self.group_by.is_some()),
            ("separator", self.separator.is_some()),
            ("tokens", self.format == Some(Format::Tokens)),
        ])
    }

    /// Refuses options that no text of their medium could take.
    pub(crate) fn check(&self) -> Result<(), Problem> {
        if matches!(self.separator, Some('"' | '\n' | '\r')) {
            return Err(problem!(Option, "<separator> cannot be a quotation mark or a line end"));
        }
        let for_files = refusals::given(&[
            ("encoding", self.encoding.is_some()),
            ("lines", self.lines),
            ("column", self.column.is_some()),
            ("records", self.records),
            ("invert", self.invert),
            ("max_count", self.max_count.is_some()),
        ]);
        if let Some(option) = for_files.first().filter(|_| self.medium != Medium::Files) {
            return Err(problem!(Option, " is for files, not for texts in memory").about(option));
        }
        match self.format {
            Some(format) => self.check_fits(format),
            None if Format::DETECTED.iter().any(|&it| self.check_fits(it).is_ok()) => Ok(()),
            None => Err(problem!(
                Option,
                "<alphabet>, <case_sensitive>, <both_strands>, <circular> and <ignore_gaps> are for \
                 sequences, and cannot go with <letters>, <ignore_accents> or <lines>, which are for text"
            )),
        }
    }

    /// Refuses an option that means nothing for a file in `format`.
    pub(crate) fn check_fits(&self, format: Format) -> Result<(), Problem> {
        let sequences = ("FASTA and FASTQ", format.is_sequence());
        let decoded = ("text, tokens and sequences", format != Format::Bytes);
        // In memory a row's ends are known, whatever its symbols, and bytes fold as ASCII.
        let or_in_memory = |(fitting, fits), also| (fitting, fits || also && self.is_literal());
        let options = [
            ("alphabet", self.molecule.is_some(), sequences),
            ("case_sensitive", self.case_sensitive, sequences),
            ("both_strands", self.both_strands, sequences),
            ("circular", self.circular, or_in_memory(sequences, true)),
            ("ignore_gaps", self.ignore_gaps, or_in_memory(sequences, !format.has_tokens())),
            (
                "letters",
                self.letters,
                or_in_memory(("text", format == Format::Text), format == Format::Bytes),
            ),
            (
                "ignore_accents",
                self.ignore_accents,
                ("text and tokens", format.has_lines() || format.has_tokens()),
            ),
            ("lines", self.lines, ("text and tokens", format.has_lines())),
            ("whole", self.whole, or_in_memory(decoded, true)),
            ("records", self.records, decoded),
            ("invert", self.invert, decoded),
            ("encoding", self.encoding.is_some(), decoded),
        ];
        match options.iter().find(|(_, is_given, (_, fits))| *is_given && !fits) {
            Some((option, _, (fitting, _))) => Err(misfit(fitting, format).about(option)),
            None => Ok(()),
        }
    }
}

/// Says that something, yet to be named, is for `fitting` formats alone.
pub(crate) fn misfit(fitting: &str, format: Format) -> Problem {
    let cause = " is for {}, but the input is read as {}; see <format>";
    let problem = problem!(Option, cause, fitting, format.name());
    match format {
        Format::Text => problem.and(problem!(Option, ", or for a table's cells <alphabet>")),
        _ => problem,
    }
}

/// Gives the first of these refusals that applies.
pub(crate) fn refuse(refusals: &[(bool, &'static str)]) -> Result<(), Problem> {
    match refusals.iter().find(|(applies, _)| *applies) {
        Some((_, refusal)) => Err(problem!(Option, refusal)),
        None => Ok(()),
    }
}
