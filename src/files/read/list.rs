//! Many patterns: one a line, as FASTA, or in a column of a table.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::doubts::{common_delimiter, hunspell_entry};
use super::parse::{self, Notice, Parsed, decode_leniently};
use super::sniff::{self, Sample};
use super::table::{Table, TableFile, trim};
use crate::files::options::{Format, Options};
use crate::files::problem::{Doubt, Problem, quoted};

const MAX_PATTERNS: usize = 10_000_000;

/// Byte strings in one buffer, at 4 bytes each beyond their own.
#[derive(Clone, Debug, Default)]
struct Strings {
    bytes: Vec<u8>,
    ends: Vec<u32>,
}

impl Strings {
    fn push(&mut self, string: &[u8]) -> Result<(), Problem> {
        match u32::try_from(self.bytes.len() + string.len()) {
            Ok(end) if self.ends.len() < MAX_PATTERNS => self.ends.push(end),
            Ok(_) => return Err(too_many()),
            Err(_) => return Err(problem!(Limit, "the patterns pass the limit of 4 GiB")),
        }
        self.bytes.extend_from_slice(string);
        Ok(())
    }

    fn get(&self, number: usize) -> &[u8] {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.bytes[start as usize..self.ends[number] as usize]
    }
}

fn too_many() -> Problem {
    problem!(Limit, "there are more patterns than the limit of 10,000,000")
}

#[derive(Clone, Debug, Default)]
pub struct PatternList {
    patterns: Strings,
    /// For FASTA. Any other pattern is its own label.
    names: Option<Strings>,
    /// For any other file.
    lines: Vec<u32>,
    file: Option<PathBuf>,
    /// Whether each pattern is a whole line, which may in truth be a row of cells.
    pub is_of_lines: bool,
}

impl PatternList {
    pub fn of(patterns: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<Self, Problem> {
        let mut list = PatternList::default();
        patterns.into_iter().try_for_each(|pattern| list.patterns.push(pattern.as_ref()))?;
        match list.len() {
            0 => Err(problem!(Pattern, "the list of patterns is empty")),
            _ => Ok(list),
        }
    }

    /// `options` are those of the files to search.
    pub fn read(
        file: &TableFile,
        options: &Options,
        doubts: &mut Vec<Doubt>,
    ) -> Result<Self, Problem> {
        let bytes = file.read(options, doubts)?;
        let sample = Sample::new(&bytes);
        let format = match options.format {
            Some(Format::Bytes) => Format::Bytes,
            _ if file.column.is_some() => Format::Text,
            Some(Format::Genes) if sample.opening() == Some(Format::Fasta) => Format::Genes,
            Some(format) if !format.is_sequence() => Format::Text,
            _ if sample.opening() == Some(Format::Fasta) => Format::Fasta,
            _ if sample.format() == Format::Fastq => {
                return Err(problem!(
                    Unsupported,
                    "patterns come one a line or as FASTA, not as FASTQ"
                ));
            }
            _ => Format::Text,
        };
        let parsed = parse::parse_whole(format, bytes)?;
        for &(notice, line_ends) in &parsed.notices {
            match notice {
                Notice::NotUtf8 => {
                    doubts.push(Doubt::Always(notice.warning().at_line(line_ends + 1)))
                }
                // In a pattern, a digit is likelier a count or a mass than a symbol.
                Notice::Digit(digit) => {
                    let problem =
                        problem!(Pattern, "'{}' cannot occur in a pattern", char::from(digit));
                    return Err(problem.at_line(line_ends + 1));
                }
                _ => {}
            }
        }

        let name = file.origin.name();
        let mut list = PatternList::in_file(name);
        match &file.column {
            Some(column) => Table::new(&parsed.text, column)?
                .for_each(|cell, line| list.push(cell, Some(line)))?,
            None if format.has_names() => list.push_records(&parsed, format)?,
            None => {
                list.push_lines(&parsed.text, format)?;
                doubts.extend(doubt_about_lines(Sample::new(&parsed.text), name, options));
            }
        }
        match list.len() {
            0 => Err(problem!(Pattern, "the pattern file is empty")),
            _ => Ok(list),
        }
    }

    pub(super) fn in_file(name: &Path) -> PatternList {
        PatternList { file: Some(name.to_owned()), ..PatternList::default() }
    }

    pub(super) fn push(&mut self, pattern: &[u8], line: Option<u64>) -> Result<(), Problem> {
        self.lines.extend(line.map(|line| u32::try_from(line).unwrap_or(u32::MAX)));
        self.patterns.push(pattern)
    }

    /// Blanks around a line are taken for accidents. One that is meant can stand inside it, since
    /// order is of no account.
    fn push_lines(&mut self, text: &[u8], format: Format) -> Result<(), Problem> {
        self.is_of_lines = true;
        let trim = if format == Format::Bytes { <[u8]>::trim_ascii } else { trim };
        let numbered = text.split(|&byte| byte == b'\n').map(trim).zip(1..);
        let mut filled = numbered.filter(|(pattern, _)| !pattern.is_empty());
        filled.try_for_each(|(pattern, line)| self.push(pattern, Some(line)))
    }

    fn push_records(&mut self, parsed: &Parsed, format: Format) -> Result<(), Problem> {
        let names = self.names.insert(Strings::default());
        let ends = parsed.breaks.iter().skip(1).map(|next| next.at as usize);
        for (start, end) in parsed.breaks.iter().zip(ends.chain([parsed.text.len()])) {
            names.push(parsed.name(start).unwrap_or_default())?;
            let symbols = &parsed.text[start.at as usize..end];
            self.patterns.push(if format == Format::Genes {
                symbols.trim_ascii()
            } else {
                symbols
            })?;
        }
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.patterns.ends.len()
    }

    pub fn pattern(&self, number: usize) -> &[u8] {
        self.patterns.get(number)
    }

    /// What a pattern's hits are labelled with: itself, or its record's name.
    pub fn label(&self, number: usize) -> Cow<'_, str> {
        decode_leniently(self.names.as_ref().unwrap_or(&self.patterns).get(number))
    }

    /// Gives `problem` the place of a pattern.
    pub fn place(&self, number: usize, problem: Problem) -> Problem {
        match (&self.file, self.lines.get(number)) {
            (Some(file), Some(&line)) => problem.at_line(line.into()).in_file(file),
            (Some(file), None) => {
                problem.after(format!("record '{}': ", self.label(number))).in_file(file)
            }
            (None, _) => problem.after(format!("{}: ", quoted(self.pattern(number)))),
        }
    }
}

/// Signs that a line is more than a pattern.
fn doubt_about_lines(sample: Sample<'_>, name: &Path, options: &Options) -> Option<Doubt> {
    if let Some(entry) = hunspell_entry(sample) {
        let cause = "looks like a Hunspell dictionary, where a line such as {} is more than its word; \
                     expand it with unmunch";
        return Some(Doubt::Always(problem!(Doubt, cause, quoted(entry))));
    }
    // Where white space or a separator splits a pattern into tokens, it is no sign of a table.
    let splits_tokens = |delimiter: &u8| match options.separator {
        Some(separator) => separator == char::from(*delimiter),
        None => *delimiter == b'\t' && options.format.is_some_and(Format::has_tokens),
    };
    let delimiters: Vec<u8> = b"\t;,".iter().copied().filter(|it| !splits_tokens(it)).collect();
    let is_quoted = |line: &[u8]| matches!(line, [b'"', .., b'"']) && options.separator.is_none();
    let delimiter = common_delimiter(sample, &delimiters).filter(|&delimiter| {
        // Phrases have commas too, but with a blank after them.
        let is_phrases = sample.bytes().windows(2).any(|pair| pair == [delimiter as u8, b' ']);
        delimiter == '\t' || !is_phrases || sniff::is_named_table(name)
    });
    let row = match delimiter {
        Some(delimiter) => sample.lines().find(|line| line.contains(&(delimiter as u8)))?,
        None => sample
            .lines()
            .last()
            .filter(|_| sample.lines().take(20).skip(1).all(is_quoted))
            .filter(|line| is_quoted(line))?,
    };
    let cause = "looks like a table, but each line, such as {}, is taken as one pattern; \
                 <pattern_column> picks a column";
    Some(Doubt::Always(problem!(Doubt, cause, quoted(row))))
}
