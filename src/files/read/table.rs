//! The files that list what to look for: read whole, decoded, and split into cells if they are tables.

use std::io::Read;

use super::input::{Decoding, Input, Origin};
use super::source::Source;
use super::transcode::{Encoding, transcode};
use crate::files::options::{Format, Options};
use crate::files::problem::{Doubt, Problem, quoted};

const MAX_FILE_BYTES: usize = 64 << 20;
/// In the order in which a tie is settled: a comma is likeliest to stand within a cell.
const DELIMITERS: [u8; 4] = *b"\t;|,";
/// How many rows are looked at to find the header and the delimiter.
const SAMPLE_ROWS: usize = 50;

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

/// Whether `column` is a header rather than a number.
fn is_header(column: &str) -> bool {
    !column.bytes().all(|byte| byte.is_ascii_digit())
}

/// A table in UTF-8 with line feeds, whose delimiter and column are known.
pub struct Table<'a> {
    rows: Rows<'a>,
    column: usize,
    /// `None` if the column was given by number.
    header: Option<csv::ByteRecord>,
    holds_numbers: bool,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a [u8], column: &str) -> Result<Table<'a>, Problem> {
        // Excel's way to name the delimiter.
        let (from, delimiters) = match text {
            [b's', b'e', b'p', b'=', delimiter, b'\n', ..] => (6, std::slice::from_ref(delimiter)),
            _ => (0, &DELIMITERS[..]),
        };
        // The last of equals is the one that `max_by_key` keeps.
        let readings =
            || delimiters.iter().rev().map(|&delimiter| Rows::new(text, from, delimiter));
        if is_header(column) {
            let tables = readings().filter_map(|rows| Table::under_header(rows, column));
            let widest = tables.max_by_key(|table| table.header.as_ref().map(csv::ByteRecord::len));
            return widest.ok_or_else(|| no_such_header(readings(), column))?.unambiguous(column);
        }
        let number = column.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let column = number.ok_or_else(|| problem!(Option, "<pattern_column> counts from 1"))?;
        let rows_with_cells = |delimiter: &&u8| {
            Rows::new(text, from, **delimiter).sample().filter(|row| row.len() > 1).count()
        };
        let delimiter = delimiters.iter().rev().max_by_key(rows_with_cells).map_or(b',', |&it| it);
        Ok(Table {
            rows: Rows::new(text, from, delimiter),
            column,
            header: None,
            holds_numbers: false,
        })
    }

    /// Reads up to the first row that has the cell `name`, since a title may stand above it.
    fn under_header(mut rows: Rows<'a>, name: &str) -> Option<Table<'a>> {
        let (column, header) = rows
            .sample()
            .find_map(|row| Some((row.iter().position(|cell| is_named(cell, name))?, row)))?;
        Some(Table { rows, column, header: Some(header), holds_numbers: false })
    }

    fn unambiguous(self, name: &str) -> Result<Table<'a>, Problem> {
        let named = self.header.iter().flatten().filter(|cell| is_named(cell, name));
        match named.count() {
            1 => Ok(self),
            count => {
                Err(problem!(Option, "<pattern_column>: {} columns are called '{}'", count, name)
                    .at_line(self.rows.line))
            }
        }
    }

    /// The column holds numbers, so a row of totals would pass for one more entry.
    pub fn of_numbers(self) -> Table<'a> {
        Table { holds_numbers: true, ..self }
    }

    pub fn delimiter(&self) -> u8 {
        self.rows.delimiter
    }

    /// Gives each cell of the column that isn't blank, with its line.
    pub fn for_each(
        mut self,
        mut on_cell: impl FnMut(&[u8], u64) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let mut row = csv::ByteRecord::new();
        while self.rows.read(&mut row) {
            let line = self.rows.line;
            let cell = self.cell_of(&row).map_err(|problem| problem.at_line(line))?;
            if !cell.is_empty() {
                on_cell(cell, line).map_err(|problem| problem.at_line(line))?;
            }
        }
        Ok(())
    }

    fn cell_of<'r>(&self, row: &'r csv::ByteRecord) -> Result<&'r [u8], Problem> {
        let raw = self.rows.raw;
        let filled = row.iter().rposition(|cell| !trim(cell).is_empty()).map_or(0, |last| last + 1);
        // Joined files repeat their header.
        if filled == 0
            || self.header.as_ref() == Some(row)
            || raw.starts_with(b"#") && row.len() == 1
        {
            return Ok(&[]);
        }
        if raw.contains(&b'\n') && memchr::memchr_iter(b'"', raw).count() % 2 == 1 {
            return Err(problem!(Malformed, "a quotation mark in {} is never closed", quoted(raw)));
        }
        if let Some(header) = self.header.as_ref().filter(|header| filled > header.len()) {
            let cause = "the row {} has {} cells, but the header has {}";
            return Err(problem!(Malformed, cause, quoted(raw), filled, header.len()));
        }
        match row.get(self.column).map(trim) {
            None => Err(problem!(
                Malformed,
                "the row {} has no column {}",
                quoted(raw),
                self.column + 1
            )),
            Some(cell) if cell.contains(&b'\n') => {
                Err(problem!(Malformed, "the cell {} runs over several lines", quoted(cell)))
            }
            Some([_, ..]) if self.holds_numbers && is_label_of_totals(&row[0]) => {
                Err(problem!(Malformed, "the row {} sums up the others; remove it", quoted(raw)))
            }
            // A blank before the quotes hides them from the CSV reader.
            Some([b'"', inside @ .., b'"']) if !inside.contains(&b'"') && raw.contains(&b' ') => {
                Ok(trim(inside))
            }
            Some(cell) => Ok(cell),
        }
    }
}

/// Without the blanks at its ends: no-break spaces too, and the byte-order mark of a joined file.
pub fn trim(text: &[u8]) -> &[u8] {
    let text = text.trim_ascii();
    match (text.is_ascii(), str::from_utf8(text)) {
        (false, Ok(text)) => {
            text.trim_matches(|it: char| it.is_whitespace() || it == '\u{feff}').as_bytes()
        }
        _ => text,
    }
}

fn is_named(cell: &[u8], name: &str) -> bool {
    let cell = String::from_utf8_lossy(trim(cell));
    cell.trim_matches('"').to_lowercase() == name.trim().to_lowercase()
}

fn is_label_of_totals(cell: &[u8]) -> bool {
    let label = trim(cell).strip_suffix(b":").unwrap_or(trim(cell));
    ["total", "totals", "grand total", "subtotal", "sum", "average", "mean"]
        .iter()
        .any(|it| label.eq_ignore_ascii_case(it.as_bytes()))
}

fn no_such_header<'a>(readings: impl Iterator<Item = Rows<'a>>, name: &str) -> Problem {
    let first_widest = |mut rows: Rows<'_>| {
        rows.sample().take(5).reduce(|a, b| if b.len() > a.len() { b } else { a })
    };
    let header = readings.filter_map(first_widest).max_by_key(csv::ByteRecord::len);
    let names: Vec<String> =
        header.iter().flatten().take(40).map(|cell| quoted(trim(cell))).collect();
    let others = match names.is_empty() {
        true => "the file is empty".to_owned(),
        false => format!("there are {}", names.join(", ")),
    };
    problem!(Option, "<pattern_column>: no column is called '{}'; {}", name, others)
}

struct Rows<'a> {
    text: &'a [u8],
    delimiter: u8,
    reader: csv::Reader<&'a [u8]>,
    /// Where in the text the reader started, and where the last row did.
    from: usize,
    row_start: usize,
    /// The last row as it stands in the file, and its first line.
    raw: &'a [u8],
    line: u64,
}

impl<'a> Rows<'a> {
    fn new(text: &'a [u8], from: usize, delimiter: u8) -> Rows<'a> {
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(delimiter).has_headers(false).flexible(true);
        let reader = builder.from_reader(&text[from..]);
        Rows { text, delimiter, reader, from, row_start: 0, raw: &[], line: 1 }
    }

    fn read(&mut self, row: &mut csv::ByteRecord) -> bool {
        let position = |rows: &Rows<'_>| rows.from + rows.reader.position().byte() as usize;
        let before = position(self);
        // Bytes in memory, in rows of any width, leave the reader nothing to fail on.
        if !self.reader.read_byte_record(row).unwrap_or(false) {
            return false;
        }
        // The reader's own line is that of the blank lines which it skipped.
        let start = before + self.text[before..].iter().take_while(|&&byte| byte == b'\n').count();
        self.line += memchr::memchr_iter(b'\n', &self.text[self.row_start..start]).count() as u64;
        (self.row_start, self.raw) = (start, self.text[start..position(self)].trim_ascii_end());
        true
    }

    fn sample(&mut self) -> impl Iterator<Item = csv::ByteRecord> {
        let next = || {
            let mut row = csv::ByteRecord::new();
            self.read(&mut row).then_some(row)
        };
        std::iter::from_fn(next).take(SAMPLE_ROWS)
    }
}
