//! Many patterns: one a line, as FASTA, or in a column of a table.

use std::path::Path;

use super::doubts::{common_delimiter, hunspell_entry};
use super::parse::{self, Notice, Parsed};
use super::sniff::{self, Sample};
use super::table::{Table, TableFile, trim};
use crate::search::list::PatternList;
use crate::search::options::{Format, Options};
use crate::search::problem::{Doubt, Problem, quoted};

impl PatternList {
    /// `options` are those of the files to search.
    pub(super) fn read(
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
        let ends = parsed.breaks.iter().skip(1).map(|next| next.at as usize);
        for (start, end) in parsed.breaks.iter().zip(ends.chain([parsed.text.len()])) {
            let symbols = &parsed.text[start.at as usize..end];
            let symbols = if format == Format::Genes { symbols.trim_ascii() } else { symbols };
            self.push_named(parsed.name(start).unwrap_or_default(), symbols)?;
        }
        Ok(())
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
