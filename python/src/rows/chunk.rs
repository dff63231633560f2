//! Hands the rows of one Arrow array to the library, many at a time.

use std::ops::Range;

use arrow_array::Array;
use parikh::memory::Text;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

use super::layout::{Layout, Place, Places, Values};
use crate::numbering::{Numbering, TextKind, TokenKind};
use crate::search::Feed;

pub fn search_chunk(feed: &mut Feed<'_>, numbering: &Numbering, array: &dyn Array) -> PyResult<()> {
    let layout = Layout::new(array);
    let rows = (0..array.len()).map(|row| layout.index(row));
    match &layout.values {
        // Nulls are of no type that could be wrong.
        _ if array.logical_null_count() == array.len() => {
            join_rows(feed, rows.map(|_| Place::EMPTY), false)
        }
        Values::Strings(places) => {
            numbering.expect(TextKind::Characters)?;
            texts(feed, &layout, array.len(), *places, false)
        }
        Values::Blobs(places) => {
            numbering.expect(TextKind::Integers)?;
            texts(feed, &layout, array.len(), *places, true)
        }
        Values::Lists(range, items) => {
            lists(feed, rows.map(|row| row.map_or(0..0, range)), &Tokens::new(numbering, *items)?)
        }
        Values::Integers(_) | Values::Other => Err(PyTypeError::new_err(format!(
            "rows must be strings, binary values or lists of tokens, not {}",
            array.data_type()
        ))),
    }
}

fn texts(
    feed: &mut Feed<'_>,
    layout: &Layout<'_>,
    len: usize,
    places: Places<'_>,
    is_binary: bool,
) -> PyResult<()> {
    match places {
        // Polars' usual column gets a loop of its own, which asks nothing about the layout.
        Places::Views(views, buffers) if layout.is_plain() => {
            let rows = (0..len).map(|row| Places::Views(views, buffers).get(row));
            join_rows(feed, rows, is_binary)
        }
        _ => {
            let place = |row| layout.index(row).map_or(Place::EMPTY, |index| places.get(index));
            join_rows(feed, (0..len).map(place), is_binary)
        }
    }
}

#[inline(never)]
fn join_rows<'a>(
    feed: &mut Feed<'_>,
    rows: impl Iterator<Item = Place<'a>>,
    is_binary: bool,
) -> PyResult<()> {
    fn text<'t>(feed: &Feed<'_>, bytes: &'t [u8], room: Option<&'t mut Vec<u32>>) -> Text<'t> {
        room.map_or(Text::Bytes(bytes), |room| feed.of_bytes(bytes, room))
    }
    let (mut gathered, mut room) = (Joined::default(), is_binary.then(Vec::new));
    let mut end = 0;
    for Place { buffer, range } in rows {
        end += range.len();
        if feed.is_full_before(end) {
            feed.flush(text(feed, gathered.bytes(), room.as_mut()))?;
            gathered.clear();
            if range.len() > feed.portion() {
                feed.push(text(feed, &buffer[range], room.as_mut()), true)?;
                end = 0;
                continue;
            }
            end = range.len();
        }
        gathered.push(buffer, range);
        feed.gather(end);
    }
    feed.flush(text(feed, gathered.bytes(), room.as_mut()))
}

fn lists(
    feed: &mut Feed<'_>,
    rows: impl Iterator<Item = Range<usize>>,
    tokens: &Tokens<'_>,
) -> PyResult<()> {
    let mut numbers = Vec::new();
    for mut row in rows {
        if feed.is_full_before(numbers.len() + row.len()) {
            feed.flush(Text::Numbers(&numbers))?;
            numbers.clear();
        }
        while row.len() > feed.portion() {
            tokens.append(row.start..row.start + feed.portion(), &mut numbers)?;
            let wants_more = feed.push(Text::Numbers(&numbers), false)?;
            row.start = if wants_more { row.start + numbers.len() } else { row.end };
            numbers.clear();
        }
        tokens.append(row, &mut numbers)?;
        feed.gather(numbers.len());
    }
    feed.flush(Text::Numbers(&numbers))
}

/// Rows as one slice: where they lie if they are neighbours, as they mostly are, or else a copy.
#[derive(Default)]
struct Joined<'a> {
    buffer: &'a [u8],
    range: Range<usize>,
    copy: Vec<u8>,
}

impl<'a> Joined<'a> {
    #[inline(always)]
    fn push(&mut self, buffer: &'a [u8], range: Range<usize>) {
        if self.copy.is_empty()
            && std::ptr::eq(self.buffer, buffer)
            && self.range.end == range.start
        {
            self.range.end = range.end;
        } else if self.range.is_empty() && self.copy.is_empty() {
            (self.buffer, self.range) = (buffer, range);
        } else if !range.is_empty() {
            self.copy.extend_from_slice(&self.buffer[std::mem::take(&mut self.range)]);
            self.copy.extend_from_slice(&buffer[range]);
        }
    }

    fn bytes(&self) -> &[u8] {
        if self.copy.is_empty() { &self.buffer[self.range.clone()] } else { &self.copy }
    }

    fn clear(&mut self) {
        self.range = 0..0;
        self.copy.clear();
    }
}

/// The items of a column of lists.
struct Tokens<'a> {
    numbering: &'a Numbering,
    layout: Layout<'a>,
}

impl<'a> Tokens<'a> {
    fn new(numbering: &'a Numbering, items: &'a dyn Array) -> PyResult<Self> {
        let layout = Layout::new(items);
        match layout.values {
            _ if items.logical_null_count() == items.len() => {}
            Values::Strings(_) => numbering.expect_tokens(TokenKind::Words)?,
            Values::Blobs(_) => numbering.expect_tokens(TokenKind::Blobs)?,
            Values::Integers(_) => numbering.expect_tokens(TokenKind::Integers)?,
            Values::Lists(..) | Values::Other => {
                return Err(PyTypeError::new_err(format!(
                    "the tokens of a column must be strings, binary values or integers, not {}",
                    items.data_type()
                )));
            }
        }
        Ok(Self { numbering, layout })
    }

    fn append(&self, items: Range<usize>, numbers: &mut Vec<u32>) -> PyResult<()> {
        let bytes = |place: Place<'a>| &place.buffer[place.range];
        for item in items {
            numbers.push(match (&self.layout.values, self.layout.index(item)) {
                (Values::Strings(places), Some(index)) => {
                    let word = str::from_utf8(bytes(places.get(index))).map_err(|_| {
                        PyValueError::new_err("a column of strings holds bytes that are not UTF-8")
                    })?;
                    self.numbering.of_word(word)?
                }
                (Values::Blobs(places), Some(index)) => {
                    self.numbering.of_blob(bytes(places.get(index)))
                }
                (Values::Integers(value), Some(index)) => self.numbering.of_integer(value(index)),
                _ => self.numbering.of_null()?,
            });
        }
        Ok(())
    }
}
