//! The files that list what to look for: read whole, decoded, and split into cells if they are tables.

use std::borrow::Cow;
use std::io::Read;

use super::input::{Decoding, Input, Origin};
pub use super::parse::trim;
use super::parse::{Column, Delimiter, Layout, Purpose, Row, Rows};
use super::source::Source;
use super::transcode::{Encoding, transcode};
use crate::search::options::{Format, Options};
use crate::search::problem::{Doubt, Problem, quoted};

const MAX_FILE_BYTES: usize = 64 << 20;

/// A file of patterns or peaks.
#[derive(Clone, Debug)]
pub struct TableFile {
    pub origin: Origin,
    /// The column to take: a header, or a number from 1.
    pub column: Option<String>,
}

impl TableFile {
    /// Runs `read`, and names this file in its error and in the doubts that it adds.
    pub(in crate::files) fn read_with<T>(
        &self,
        doubts: &mut Vec<Doubt>,
        read: impl FnOnce(&mut Vec<Doubt>) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let (mut own, place) = (Vec::new(), |problem: Problem| problem.in_file(self.origin.name()));
        let outcome = read(&mut own).map_err(place);
        doubts.extend(own.into_iter().map(|doubt| doubt.map(place)));
        outcome
    }

    pub(super) fn open(&self, unpacks: bool) -> Result<Source<'static>, Problem> {
        let decoding =
            Decoding { unpacks_on: unpacks.then_some(1), transcodes: false, encoding: None };
        Ok(Input::of(self.origin.clone()).open(decoding).map_err(Problem::from_io)?.0)
    }

    /// The whole file, unpacked and in UTF-8 unless the texts are read as bytes.
    pub(super) fn read(
        &self,
        options: &Options,
        doubts: &mut Vec<Doubt>,
    ) -> Result<Vec<u8>, Problem> {
        let is_raw = options.format == Some(Format::Bytes);
        let bytes = read_to_limit(&mut self.open(!is_raw)?)?;
        if is_raw {
            return Ok(bytes);
        }
        let encoding = choose_encoding(&bytes, Encoding::named_in(options)?, doubts);
        let (text, guess) = decode(&bytes, encoding);
        doubts.extend(guess.map(Doubt::Always));
        text
    }
}

pub(super) fn read_to_limit(source: &mut Source<'_>) -> Result<Vec<u8>, Problem> {
    let bytes = source.read_up_to(MAX_FILE_BYTES + 1).map_err(Problem::from_io)?;
    match bytes.len() {
        0..=MAX_FILE_BYTES => Ok(bytes),
        _ => Err(problem!(Limit, "this list is larger than the limit of 64 MiB")),
    }
}

fn decode(bytes: &[u8], encoding: Option<Encoding>) -> (Result<Vec<u8>, Problem>, Option<Problem>) {
    let (mut source, guess) = transcode(Source::new(bytes), encoding);
    let mut text = Vec::with_capacity(bytes.len());
    let outcome = source.read_to_end(&mut text).map_err(Problem::from_io);
    let line = memchr::memchr_iter(b'\n', &text).count() as u64 + 1;
    (outcome.map(|_| text).map_err(|problem| problem.at_line(line)), guess)
}

/// A list for old texts is often typed in UTF-8, so one that is valid in both encodings is
/// ambiguous. UTF-8 wins only if it gives plain characters that the texts' encoding has too.
fn choose_encoding(
    bytes: &[u8],
    named: Option<Encoding>,
    doubts: &mut Vec<Doubt>,
) -> Option<Encoding> {
    let (encoding, Ok(as_utf8)) = (named?, str::from_utf8(bytes)) else { return named };
    let Ok(as_named) = decode(bytes, named).0 else { return None };
    let is_plain = !as_utf8.chars().any(|it| it.is_control() && !it.is_ascii_whitespace());
    if as_named == bytes || as_utf8.starts_with('\u{feff}') || !is_plain || !encoding.has(as_utf8) {
        return named;
    }
    doubts.push(Doubt::IfNothingFound(problem!(
        Doubt,
        "this file is valid both as UTF-8 and as <encoding> {}, and is read as UTF-8; \
         convert it to UTF-8 if it is not",
        encoding.name()
    )));
    None
}

/// A list in one column of a table.
pub struct Table<'a> {
    text: &'a [u8],
    layout: Layout,
    holds_numbers: bool,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a [u8], column: &str) -> Result<Table<'a>, Problem> {
        Table::for_purpose(text, column, Purpose::List)
    }

    /// The column holds numbers, so a row of totals would pass for one more entry.
    pub fn of_numbers(text: &'a [u8], column: &str) -> Result<Table<'a>, Problem> {
        // A lone column may have blanks between its thousands.
        let purpose = if column == "1" { Purpose::List } else { Purpose::Numbers };
        Ok(Table { holds_numbers: true, ..Table::for_purpose(text, column, purpose)? })
    }

    fn for_purpose(text: &'a [u8], column: &str, purpose: Purpose) -> Result<Table<'a>, Problem> {
        let column = Column { option: "pattern_column", name: column };
        Ok(Table { text, layout: Layout::find(text, &[column], purpose)?, holds_numbers: false })
    }

    pub fn delimiter(&self) -> u8 {
        match self.layout.delimiter {
            Delimiter::Byte(byte) => byte,
            Delimiter::Blanks => b' ',
        }
    }

    /// Gives each cell of the column that isn't blank, with its line.
    pub fn for_each(
        self,
        mut on_cell: impl FnMut(&[u8], u64) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let Layout { delimiter, header_span, line_ends, .. } = &self.layout;
        let (mut rows, mut row) =
            (Rows::new(&self.text[header_span.end..], *delimiter), Row::default());
        while rows.read(&mut row) {
            let line = line_ends + row.line_ends + 1;
            let taken =
                self.cell_of(&row).and_then(|cell| cell.map_or(Ok(()), |it| on_cell(&it, line)));
            taken.map_err(|problem| problem.at_line(line))?;
        }
        Ok(())
    }

    fn cell_of(&self, row: &Row<'a>) -> Result<Option<Cow<'a, [u8]>>, Problem> {
        let is_taken = self.layout.takes(row)?;
        match row.get(self.layout.columns[0]).filter(|cell| is_taken && !cell.is_empty()) {
            Some(cell) if cell.contains(&b'\n') => {
                Err(problem!(Malformed, "the cell {} runs over several lines", quoted(&cell)))
            }
            Some(_)
                if self.holds_numbers && row.get(0).is_some_and(|it| is_label_of_totals(&it)) =>
            {
                Err(problem!(
                    Malformed,
                    "the row {} sums up the others; remove it",
                    quoted(row.raw)
                ))
            }
            cell => Ok(cell),
        }
    }
}

fn is_label_of_totals(cell: &[u8]) -> bool {
    let label = cell.strip_suffix(b":").unwrap_or(cell);
    ["total", "totals", "grand total", "subtotal", "sum", "average", "mean"]
        .iter()
        .any(|it| label.eq_ignore_ascii_case(it.as_bytes()))
}
