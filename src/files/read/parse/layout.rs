//! Works out from a table's first rows what divides its cells, where its header is, and which
//! columns are meant. Then it judges each row by that.

use std::borrow::Cow;
use std::ops::Range;

use super::rows::{Delimiter, Row, Rows};
use crate::search::problem::{Problem, quoted};
use crate::search::symbols::{decode_leniently, normalize};

/// In the order in which a tie is settled: a comma is likeliest to stand within a cell.
const DELIMITERS: [u8; 4] = *b"\t;|,";
/// How many rows are looked at, apart from blank ones and remarks.
pub const SAMPLE_ROWS: usize = 50;

/// A column as the user named it.
#[derive(Clone, Copy, Debug)]
pub struct Column<'a> {
    pub option: &'static str,
    /// A header, or a number from 1.
    pub name: &'a str,
}

impl Column<'_> {
    fn is_numbered(self) -> bool {
        !self.name.is_empty() && self.name.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// The places in `row` of the cells that it heads. A header may be marked as a comment.
    fn headed_in(self, row: &Row<'_>) -> Vec<usize> {
        let plain = |name: &str| normalize(name.trim_matches('"').trim()).to_lowercase();
        let wanted = plain(self.name);
        let is_it = |(column, cell): &(usize, Cow<'_, [u8]>)| {
            let cell = decode_leniently(cell);
            plain(&cell) == wanted || *column == 0 && plain(cell.trim_start_matches('#')) == wanted
        };
        row.cells().enumerate().filter(is_it).map(|(column, _)| column).collect()
    }

    /// Its place, from 0.
    fn place(self, header: Option<&Row<'_>>) -> Result<usize, Problem> {
        let place = match header.filter(|_| !self.is_numbered()) {
            None => {
                let number = self.name.parse::<usize>().ok();
                number.and_then(|it| it.checked_sub(1)).ok_or(problem!(Option, " counts from 1"))
            }
            Some(header) => match &self.headed_in(header)[..] {
                &[place] => Ok(place),
                all => Err(problem!(Option, ": {} columns are called '{}'", all.len(), self.name)
                    .at_line(header.line_ends + 1)),
            },
        };
        place.map_err(|problem| problem.about(self.option))
    }
}

/// What a table is read for.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Purpose {
    /// Its cells are patterns. A pattern may have blanks, so those divide no cells.
    List,
    /// The same for peaks, between which blanks may stand.
    Numbers,
    /// Its cells are searched.
    Text,
}

#[derive(Clone, Debug)]
pub struct Layout {
    pub delimiter: Delimiter,
    /// The place of each wanted column, from 0.
    pub columns: Vec<usize>,
    /// Where the header lies in the text. Without one, this is empty. The rows start at its end.
    pub header_span: Range<usize>,
    /// How many line ends come before the rows.
    pub line_ends: u64,
    /// A warning, if what is taken for a title looks like a row.
    pub doubt: Option<Problem>,
    /// Empty if all columns were given by number.
    header: Vec<Vec<u8>>,
    /// How many cells the header has, or else the last row that was looked at.
    width: usize,
    /// Whether cells beyond the header leave the wanted ones in their places.
    may_run_on: bool,
    purpose: Purpose,
}

/// The first rows of a table, as one delimiter would divide them.
struct Reading<'a> {
    delimiter: Delimiter,
    rows: Vec<Row<'a>>,
}

impl<'a> Reading<'a> {
    fn new(text: &'a [u8], delimiter: Delimiter, skipped_lines: usize) -> Reading<'a> {
        let rows = Rows::new(text, delimiter).skip(skipped_lines);
        let rows = rows.filter(|row| !row.raw.trim_ascii().is_empty() && !is_remark(row));
        Reading { delimiter, rows: rows.take(SAMPLE_ROWS).collect() }
    }

    fn divided_rows(&self) -> usize {
        self.rows.iter().filter(|row| row.len() > 1).count()
    }

    /// Whether it divides most rows, or at least the last two, which no title is among.
    fn is_usual(&self) -> bool {
        self.divided_rows() * 2 > self.rows.len()
            || self.rows.last_chunk().is_some_and(|[a, b]| a.len() > 1 && a.len() == b.len())
    }

    /// Whether the last column may be a list that goes on in further cells, as Percolator's
    /// proteins do. Otherwise an extra cell may have come before `wanted`: R gives its row names no
    /// header, and a delimiter other than a tab may be a cell's own.
    fn may_run_on(&self, header: &Row<'_>, wanted: &[usize]) -> bool {
        let last = header.len() - 1;
        let is_of_proteins =
            header.get(last).is_some_and(|it| it.to_ascii_lowercase().starts_with(b"protein"));
        let mut rows = self.rows.iter().filter(|row| row.span.start > header.span.start);
        let is_tabbed =
            self.delimiter == Delimiter::Byte(b'\t') && rows.any(|row| row.len() == header.len());
        wanted.iter().all(|&column| column < last) && (is_of_proteins || is_tabbed)
    }

    /// The first row that has all of `names`, unless that is a title which happens to be a name.
    fn header(&self, names: &[Column<'_>]) -> Option<&Row<'a>> {
        let has_names = |row: &&Row<'_>| names.iter().all(|name| !name.headed_in(row).is_empty());
        let first_wide = self.rows.iter().find(|row| row.filled_len() > 1);
        first_wide.filter(has_names).or_else(|| self.rows.iter().find(has_names))
    }
}

/// Such lines stand above the header of VCF and other tables, in any number.
fn is_remark(row: &Row<'_>) -> bool {
    row.raw.starts_with(b"##") && row.raw.contains(&b'=')
}

/// The delimiter that Excel's `sep=` line names, if the text starts with one.
fn named_delimiter(text: &[u8]) -> Option<u8> {
    match text {
        [b's', b'e', b'p', b'=', delimiter, b'\n' | b'\r', ..]
        | [b'"', b's', b'e', b'p', b'=', delimiter, b'"', b'\n' | b'\r', ..] => {
            Some(*delimiter).filter(|it| it.is_ascii() && !b"\"\n\r".contains(it))
        }
        _ => None,
    }
}

impl Layout {
    /// `text` is a table's start, in whole lines.
    pub fn find(text: &[u8], wanted: &[Column<'_>], purpose: Purpose) -> Result<Layout, Problem> {
        let named = named_delimiter(text);
        let skipped_lines = usize::from(named.is_some());
        let read = |delimiter| Reading::new(text, delimiter, skipped_lines);
        let delimiters = if named.is_some() { named.as_slice() } else { &DELIMITERS };
        // The last of equals is the one that `max_by_key` keeps.
        let mut readings =
            Vec::from_iter(delimiters.iter().rev().map(|&it| read(Delimiter::Byte(it))));
        let names = Vec::from_iter(wanted.iter().copied().filter(|it| !it.is_numbered()));
        let is_headed = |it: &Reading<'_>| !names.is_empty() && it.header(&names).is_some();
        let is_divided = readings.iter().any(|it| it.is_usual() || is_headed(it));
        if purpose != Purpose::List && named.is_none() && !is_divided {
            readings = vec![read(Delimiter::Blanks)];
        }

        let (reading, header) = if names.is_empty() {
            let likeliest = readings.iter().max_by_key(|it| it.divided_rows());
            (likeliest.expect("there are delimiters"), None)
        } else {
            let headed = readings.iter().filter_map(|it| Some((it, it.header(&names)?)));
            let widest = headed.max_by_key(|(_, header)| header.len());
            let (reading, header) = widest.ok_or_else(|| no_such_header(&readings, &names))?;
            (reading, Some(header))
        };
        let columns: Vec<usize> =
            wanted.iter().map(|column| column.place(header)).collect::<Result<_, _>>()?;

        // Without a header, a title is known only by lacking the column.
        let is_title = |row: &&Row<'_>| {
            purpose == Purpose::Text && columns.iter().any(|&column| column >= row.len())
        };
        let first = reading.rows.iter().find(|row| !is_title(row));
        let start = header
            .map(|header| header.span.end)
            .or_else(|| first.filter(|_| purpose == Purpose::Text).map(|row| row.span.start));
        let mut rows = Rows::new(text, reading.delimiter);
        let mut end = rows.by_ref().take(skipped_lines).last().map_or(0, |row| row.span.end);
        while Some(end) < start {
            end = rows.next().map_or(text.len(), |row| row.span.end);
        }
        Ok(Layout {
            may_run_on: header.is_some_and(|header| reading.may_run_on(header, &columns)),
            delimiter: reading.delimiter,
            columns,
            header_span: header.map_or(end..end, |header| header.span.clone()),
            line_ends: rows.line_ends,
            doubt: header.and_then(|header| doubt_about_title(&reading.rows, header)),
            header: header.iter().flat_map(|it| it.cells()).map(Cow::into_owned).collect(),
            width: header.or(reading.rows.last()).map_or(0, Row::len),
            purpose,
        })
    }

    /// Whether `row` has cells to read, rather than being blank, a comment or the header again.
    /// If so, it has every wanted column.
    #[inline]
    pub fn takes(&self, row: &Row<'_>) -> Result<bool, Problem> {
        let has_columns = self.columns.iter().all(|&column| column < row.len());
        if row.has_open_quote {
            let cause = "a quotation mark in {} is never closed";
            return Err(problem!(Malformed, cause, quoted(row.raw)));
        }
        // Most rows show by their first cell that they are no comment, and not the header.
        let is_word = |cell: &&[u8]| cell.first().is_some_and(u8::is_ascii_alphanumeric);
        if let Some(first) = row.plain(0).filter(is_word)
            && row.len() == self.width
            && has_columns
            && self.header.first().is_none_or(|name| first != name)
        {
            return Ok(true);
        }
        self.takes_odd(row, has_columns)
    }

    fn takes_odd(&self, row: &Row<'_>, has_columns: bool) -> Result<bool, Problem> {
        let (filled, raw) = (row.filled_len(), row.raw);
        let is_comment = raw.starts_with(b"#")
            && match self.purpose {
                Purpose::Numbers if self.delimiter == Delimiter::Blanks => true,
                Purpose::List | Purpose::Numbers => row.len() == 1,
                Purpose::Text => row.len() != self.width,
            };
        // A line under a header, a fence of Markdown, or the end-of-file mark of old programs.
        let is_rule = !has_columns && raw.iter().all(|byte| b"-=+` \x1a".contains(byte));
        // The row of weights in Percolator's input.
        let is_weights = !has_columns && raw.starts_with(b"DefaultDirection");
        if filled == 0 || is_weights || is_comment || is_rule || self.is_header(row) {
            return Ok(false);
        }
        // Between blanks, an empty cell moves the others.
        let is_short = self.delimiter == Delimiter::Blanks && filled < self.width;
        if !self.header.is_empty() && (filled > self.width && !self.may_run_on || is_short) {
            let cause = "the row {} has {} cells, but the header has {}";
            return Err(problem!(Malformed, cause, quoted(raw), filled, self.width));
        }
        match self.columns.iter().find(|&&column| column >= row.len()) {
            Some(column) => {
                Err(problem!(Malformed, "the row {} has no column {}", quoted(raw), column + 1))
            }
            None => Ok(true),
        }
    }

    /// Joined files repeat their header. But a list of words may well hold the word that heads it.
    fn is_header(&self, row: &Row<'_>) -> bool {
        (self.width > 1 || self.purpose != Purpose::Text)
            && row.len() == self.header.len()
            && row.cells().zip(&self.header).all(|(cell, name)| *cell == **name)
    }
}

/// The name of a column may be missing from the true header, and stand in a later row by chance.
fn doubt_about_title(rows: &[Row<'_>], header: &Row<'_>) -> Option<Problem> {
    let filled = |row: &Row<'_>| row.cells().filter(|cell| !cell.is_empty()).count();
    let above = rows.iter().take_while(|row| row.span.start < header.span.start);
    let mut above = above.filter(|row| !row.raw.starts_with(b"#")).peekable();
    let first = above.peek()?.raw;
    let is_like_header = |row: &Row<'_>| row.len() == header.len() && filled(row) >= filled(header);
    let cause =
        "this line is taken for the header, so the rows above it, such as {}, are passed over";
    (header.len() > 1 && above.all(is_like_header))
        .then(|| problem!(Doubt, cause, quoted(first)).at_line(header.line_ends + 1))
}

fn no_such_header(readings: &[Reading<'_>], names: &[Column<'_>]) -> Problem {
    let firsts = readings.iter().flat_map(|reading| reading.rows.iter().take(5).rev());
    let named_in = |row: &Row<'_>| names.iter().filter(|it| !it.headed_in(row).is_empty()).count();
    let header = firsts.max_by_key(|row| (named_in(row), row.len()));
    let is_missing = |name: &&Column<'_>| header.is_none_or(|row| name.headed_in(row).is_empty());
    let missing = names.iter().find(is_missing).unwrap_or(&names[0]);
    let others = header.map_or("the file is empty".to_owned(), |header| {
        let names = Vec::from_iter(header.cells().take(40).map(|cell| quoted(&cell)));
        format!("there are {}", names.join(", "))
    });
    problem!(Option, ": no column is called '{}'; {}", missing.name, others).about(missing.option)
}
