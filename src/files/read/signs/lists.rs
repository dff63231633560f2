//! Signs that the lines or records of a pattern file are not each one pattern.

use std::path::Path;

use super::formats;
use super::lines::{self, first_lines, is_quoted, usual};
use crate::files::read::sniff::{self, Sample};
use crate::search::options::{Format, Options};
use crate::search::peptide::without_brackets;
use crate::search::problem::Doubt;
use crate::search::signs::{self, Seen, Sign};

/// The start of a pattern file that is not read as a table.
pub struct List<'a> {
    pub sample: Sample<'a>,
    pub name: &'a Path,
    /// That of the list itself.
    pub format: Format,
    /// Those of the files to search.
    pub options: &'a Options,
}

type Test = fn(&List<'_>) -> Option<Seen>;

const SIGNS: &[Sign<Test>] = &[
    Sign {
        test: |it| {
            it.records()?.iter().find(|it| it[0].starts_with(b">>")).map(|it| Seen::quoting(it[0]))
        },
        says: "the heading {} is taken as a FASTA header, so any lines under it are joined into \
               one pattern; remove the >> headings",
    },
    Sign {
        test: unwrapped_record,
        says: "the lines under {} are joined into one pattern, though they look like several; \
               give each its own header, or remove the headers",
    },
    Sign {
        test: |it| formats::alignment(it.lines()?),
        says: "looks like an alignment in {} format, but each line is taken as one pattern; \
               convert it to FASTA",
    },
    Sign {
        test: |it| lines::hunspell_entry(it.lines()?),
        says: "looks like a Hunspell dictionary, where a line such as {} is more than its word; \
               expand it with unmunch",
    },
    Sign {
        test: row,
        says: "looks like a table, but each line, such as {}, is taken as one pattern; \
               <pattern_column> picks a column",
    },
    Sign {
        test: header,
        says: "its first line, {}, is taken as a pattern; if it is a header, name it with \
               <pattern_column>",
    },
];

impl<'a> List<'a> {
    pub fn doubt(&self) -> Option<Doubt> {
        signs::strongest(SIGNS, self)
    }

    fn lines(&self) -> Option<Sample<'a>> {
        (!self.format.has_names()).then_some(self.sample)
    }

    /// Each header with the lines under it.
    fn records(&self) -> Option<Vec<Vec<&'a [u8]>>> {
        Seen::when(self.format == Format::Fasta)?;
        let lines = Vec::from_iter(self.sample.lines());
        Some(lines.chunk_by(|_, next| next[0] != b'>').map(<[_]>::to_vec).collect())
    }
}

/// A sequence is wrapped at one width, which is not that of a peptide.
fn unwrapped_record(it: &List<'_>) -> Option<Seen> {
    let is_ragged = |record: &&Vec<&[u8]>| match &record[1..] {
        [first, middle @ .., last] => {
            first.len() < 50
                && (last.len() > first.len() || middle.iter().any(|it| it.len() != first.len()))
        }
        _ => false,
    };
    it.records()?.iter().find(is_ragged).map(|record| Seen::quoting(record[0]))
}

fn row(it: &List<'_>) -> Option<Seen> {
    let (sample, options) = (it.lines()?, it.options);
    let has_tokens = options.format.is_some_and(Format::has_tokens);
    // Where white space or a separator splits a pattern into tokens, it is no sign of a table.
    let splits_tokens = |delimiter: u8| match options.separator {
        Some(separator) => separator == char::from(delimiter),
        None => delimiter == b'\t' && has_tokens,
    };
    let with_cells = |delimiter: u8| {
        // Phrases have commas too, but with a blank after them. So do modifications, in brackets.
        let is_phrases = sample.bytes().windows(2).any(|pair| pair == [delimiter, b' ']);
        Seen::when(delimiter == b'\t' || !is_phrases || sniff::is_named_table(it.name))?;
        usual(sample, |line| without_brackets(line).any(|it| it == delimiter))
    };
    let delimited = b"\t;,".iter().copied().filter(|&it| !splits_tokens(it)).find_map(with_cells);
    let quoted = || {
        let are_quoted = options.separator.is_none() && first_lines(sample).skip(1).all(is_quoted);
        first_lines(sample).last().filter(|line| are_quoted && is_quoted(line))
    };
    let counted = || lines::word_with_number(sample).filter(|_| !has_tokens && options.whole);
    delimited.or_else(quoted).or_else(counted).map(Seen::quoting)
}

/// A table of one column, above sequences in capitals.
fn header(it: &List<'_>) -> Option<Seen> {
    let mut lines = first_lines(it.lines()?);
    let first = lines.next()?;
    let names =
        ["peptide", "peptides", "sequence", "sequences", "primer", "primers", "pattern", "motif"];
    let is_name = names.iter().any(|name| first.eq_ignore_ascii_case(name.as_bytes()));
    let has_lower_case = |line: &[u8]| line.iter().any(u8::is_ascii_lowercase);
    let is_unlike = has_lower_case(first) && lines.next().is_some_and(|next| !has_lower_case(next));
    (is_name && is_unlike).then(|| Seen::quoting(first))
}
