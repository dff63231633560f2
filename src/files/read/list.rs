//! Many patterns: one a line, as FASTA, or in a column of a table.

use super::parse::{self, Notice, Parsed};
use super::signs::lists::List;
use super::sniff::Sample;
use super::table::{Table, TableFile, trim};
use crate::search::list::PatternList;
use crate::search::options::{Format, Options};
use crate::search::problem::{Doubt, Problem};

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
        let name = file.origin.name();
        if file.column.is_none() {
            doubts.extend(List { sample, name, format, options }.doubt());
        }
        // The reader of FASTA knows no modifications.
        let is_notation = |line: &[u8]| {
            line.first().is_some_and(|first| !b">;#!".contains(first))
                && line.iter().any(|it| b"[({<_+/#@^".contains(it))
        };
        let has_peptides = format == Format::Fasta
            && bytes.split(|it| b"\r\n".contains(it)).map(<[u8]>::trim_ascii).any(is_notation);
        let parsed = parse::parse_whole(if has_peptides { Format::Text } else { format }, bytes)?;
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

        let mut list = PatternList::in_file(name);
        match &file.column {
            Some(column) => Table::new(&parsed.text, column)?
                .for_each(|cell, line| list.push(cell, Some(line)))?,
            None if has_peptides => list.push_peptides(&parsed.text)?,
            None if format.has_names() => list.push_records(&parsed, format)?,
            None => list.push_lines(&parsed.text, format)?,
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

    /// FASTA whose sequences are kept as they are written.
    fn push_peptides(&mut self, text: &[u8]) -> Result<(), Problem> {
        let lines = text.split(|&byte| byte == b'\n').map(trim);
        let lines =
            Vec::from_iter(lines.filter(|line| !matches!(line, [] | [b';' | b'#' | b'!', ..])));
        lines.chunk_by(|_, next| next[0] != b'>').try_for_each(|record| {
            let name = record[0][1..].trim_ascii().split(u8::is_ascii_whitespace).next();
            self.push_named(name.unwrap_or_default(), &record[1..].concat())
        })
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
