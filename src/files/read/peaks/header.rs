//! The header of a list of peaks: what its values are, and which columns bear on them.

use std::borrow::Cow;

use super::first_column::{is_comment, parameter};
use super::names::{Fact, Name, Quantity};
use crate::files::read::parse::{Delimiter, Rows, trim};

pub struct Header<'a> {
    pub written: &'a [u8],
    pub line: u64,
    delimiter: Delimiter,
    pub width: usize,
    /// What stands over the peaks.
    pub label: Vec<u8>,
    pub quantity: Option<Quantity>,
    pub facts: Vec<(usize, Fact)>,
    /// Whether another column is of m/z.
    pub has_ions_elsewhere: bool,
    /// Whether each name is known to stand over its column.
    pub is_aligned: bool,
}

impl<'a> Header<'a> {
    /// Finds it among the lines `above` the first peak, whose row starts `rows`.
    pub fn among(above: &[(&'a [u8], u64)], rows: &[u8], column: &str) -> Option<Header<'a>> {
        let is_header = |line| parameter(trim(line)).is_none() && !is_like_a_row(line);
        let upwards = || above.iter().rev().filter(|it| is_header(it.0));
        let read = |&(written, line): &(&'a [u8], u64)| Header::new(written, line, rows, column);
        let plain = || upwards().filter(|it| !is_comment(trim(it.0))).filter_map(read);
        let is_telling =
            |it: &Header<'_>| it.quantity.is_some() && it.cells_of(rows).len() == it.width;
        // A row of units may come between, and NumPy and others write the header as a comment.
        let under_units = plain().take(2).find(|it| it.width > 1 && is_telling(it));
        under_units
            .or_else(|| plain().next())
            .or_else(|| read(upwards().next()?).filter(is_telling))
    }

    fn new(written: &'a [u8], line: u64, rows: &[u8], column: &str) -> Option<Header<'a>> {
        let names = match trim(written) {
            [b'#' | b'%' | b'!', rest @ ..]
                if is_comment(trim(written)) && !rest.starts_with(b"\t") =>
            {
                rest
            }
            _ => written,
        };
        // The last of equals is the one that `max_by_key` keeps.
        let delimiters =
            b",|;\t".iter().filter(|it| names.contains(it)).map(|&it| Delimiter::Byte(it));
        let delimiter =
            delimiters.max_by_key(|&it| cells(names, it).len()).unwrap_or(Delimiter::Blanks);
        let cells = cells(names, delimiter);
        let place = match column.parse::<usize>() {
            Ok(number) => Some(number.checked_sub(1)?).filter(|&place| place < cells.len()),
            Err(_) => cells.iter().position(|cell| is_called(cell, column)),
        };
        let place = place.or(is_called(trim(names), column).then_some(0))?;
        let all = Vec::from_iter(cells.iter().map(|cell| Name::new(cell)));
        let others = || all.iter().enumerate().filter(|it| it.0 != place);
        let mut header = Header {
            written: trim(written),
            line,
            delimiter,
            width: cells.len(),
            label: cells.get(place)?.clone(),
            quantity: None,
            facts: others().filter_map(|(at, name)| Some((at, name.fact()?))).collect(),
            has_ions_elsewhere: others().any(|it| it.1.quantity() == Some(Quantity::MassToCharge)),
            is_aligned: true,
        };
        // Between blanks, a name may be of several words.
        if delimiter == Delimiter::Blanks && header.cells_of(rows).len() != header.width {
            (header.label, header.is_aligned) = (trim(names).to_vec(), false);
        }
        header.quantity = Name::new(&header.label).quantity();
        Some(header)
    }

    /// Whether it names several columns. Words between blanks may as well be a title.
    pub fn is_of_columns(&self) -> bool {
        let names_masses = self.is_aligned && Name::new(self.written).quantity().is_some();
        self.delimiter != Delimiter::Blanks || names_masses
    }

    /// The cells of the row that starts `rows`.
    pub fn cells_of(&self, rows: &[u8]) -> Vec<Vec<u8>> {
        match self.delimiter {
            Delimiter::Byte(byte) if first_line(rows).contains(&byte) => {
                cells(rows, self.delimiter)
            }
            _ => cells(rows, Delimiter::Blanks),
        }
    }
}

/// Whether a line that starts with no mass has numbers all the same, as `n/a,1200` has.
pub fn is_like_a_row(line: &[u8]) -> bool {
    let line = String::from_utf8_lossy(line);
    let is_number =
        |cell: &str| cell.trim().trim_matches('"').parse::<f64>().is_ok_and(f64::is_finite);
    let mut further = line.split(['\t', ',', ';', '|']).skip(1).peekable();
    further.peek().is_some() && further.all(is_number)
        || Name::new(line.as_bytes()).ends_in_a_decimal()
}

fn is_called(cell: &[u8], name: &str) -> bool {
    String::from_utf8_lossy(cell).to_lowercase() == name.trim().to_lowercase()
}

pub fn first_line(text: &[u8]) -> &[u8] {
    &text[..memchr::memchr(b'\n', text).unwrap_or(text.len())]
}

/// Those of the first row of `text`, whose quotations may run over several lines.
fn cells(text: &[u8], delimiter: Delimiter) -> Vec<Vec<u8>> {
    let row = Rows::new(text, delimiter).next().unwrap_or_default();
    row.cells().map(Cow::into_owned).collect()
}
