//! The search of one Arrow array: its rows go to the library a block at a time.

use std::ops::Range;

use arrow_array::{Array, ArrayRef};
use parikh::Rows;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

use super::answers::Answers;
use super::layout::{Layout, Place, Places, Values};
use crate::search::{Job, Scan, Search, Searcher, Symbol};
use crate::signals::Signals;
use crate::text::{Alphabet, Code, Coder, Codes, Symbols, TextKind, TokenKind};

/// The symbols, and the rows, of a block that stays in the cache.
const BLOCK: usize = 1 << 18;
const BLOCK_ROWS: usize = 1 << 12;

pub fn answer_chunk(
    search: &Search,
    job: Job,
    array: &dyn Array,
    signals: &mut Signals,
) -> PyResult<ArrayRef> {
    let mut chunk = Chunk {
        search,
        job,
        block_len: search.piece_len().min(BLOCK),
        coder: search.coder(),
        offsets: vec![0],
        answers: Answers::new(search, job, array.len()),
        signals,
    };
    let layout = Layout::new(array);
    let rows = (0..array.len()).map(|row| layout.index(row));
    match &layout.values {
        // Nulls are of no type that could be wrong.
        _ if array.logical_null_count() == array.len() => {
            chunk.texts(rows.map(|_| None), Places::OfOneSize(&[], 0), as_characters)?;
        }
        Values::Strings(places) => {
            search.alphabet().expect(TextKind::Characters)?;
            chunk.texts(rows, *places, as_characters)?;
        }
        Values::Blobs(places) => {
            search.alphabet().expect(TextKind::Integers)?;
            chunk.texts(rows, *places, |bytes| Ok(Symbols::Bytes(bytes)))?;
        }
        Values::Lists(range, items) => {
            let tokens = Tokens::new(search.alphabet(), *items)?;
            chunk.lists(rows.map(|row| row.map_or(0..0, range)), &tokens)?;
        }
        Values::Integers(_) | Values::Other => {
            return Err(PyTypeError::new_err(format!(
                "rows must be strings, binary values or lists of tokens, not {}",
                array.data_type()
            )));
        }
    }
    Ok(chunk.answers.finish(array.logical_nulls()))
}

fn not_utf8() -> PyErr {
    PyValueError::new_err("a column of strings holds bytes that are not UTF-8")
}

fn as_characters(bytes: &[u8]) -> PyResult<Symbols<'_>> {
    match bytes.is_ascii() {
        true => Ok(Symbols::Bytes(bytes)),
        false => str::from_utf8(bytes).map(Symbols::Utf8).map_err(|_| not_utf8()),
    }
}

struct Chunk<'a> {
    search: &'a Search,
    job: Job,
    block_len: usize,
    coder: Coder<'a>,
    /// Where the rows of the block start, and where the last ends.
    offsets: Vec<usize>,
    answers: Answers,
    signals: &'a mut Signals,
}

impl Chunk<'_> {
    /// Whether the block must be searched before a row of this length is taken.
    #[inline]
    fn is_full(&self, held: usize, next: usize) -> bool {
        held + next > self.block_len || self.offsets.len() > BLOCK_ROWS
    }

    fn texts<'a>(
        &mut self,
        rows: impl Iterator<Item = Option<usize>>,
        places: Places<'a>,
        decode: fn(&[u8]) -> PyResult<Symbols<'_>>,
    ) -> PyResult<()> {
        let mut block = Joined::default();
        for row in rows {
            let Place { buffer, range } = match row {
                Some(row) => places.get(row),
                None => Place { buffer: &[], range: 0..0 },
            };
            if self.is_full(block.len(), range.len()) {
                self.search_block(decode(block.bytes())?)?;
                block.clear();
            }
            if range.len() > self.block_len {
                let text = decode(&buffer[range])?;
                self.answers.push(self.search.answer_long(self.job, text, self.signals)?);
            } else {
                block.push(buffer, range);
                self.offsets.push(block.len());
            }
        }
        self.search_block(decode(block.bytes())?)
    }

    fn lists(
        &mut self,
        rows: impl Iterator<Item = Range<usize>>,
        tokens: &Tokens<'_>,
    ) -> PyResult<()> {
        let mut block = Vec::new();
        for row in rows {
            if self.is_full(block.len(), row.len()) {
                self.search_block(Symbols::Coded(&block))?;
                block.clear();
            }
            if row.len() <= self.block_len {
                tokens.append(row, &mut block)?;
                self.offsets.push(block.len());
                continue;
            }
            let mut scan = Scan::new(self.search, self.job);
            for start in row.clone().step_by(self.block_len) {
                tokens.append(start..row.end.min(start + self.block_len), &mut block)?;
                let flow = scan.push(Symbols::Coded(&block));
                block.clear();
                self.signals.poll()?;
                if flow.is_break() {
                    break;
                }
            }
            self.answers.push(scan.finish());
        }
        self.search_block(Symbols::Coded(&block))
    }

    fn search_block(&mut self, mut block: Symbols<'_>) -> PyResult<()> {
        let Self { search, job, coder, offsets, answers, .. } = self;
        if offsets.len() == 1 {
            return Ok(());
        }
        if let Symbols::Utf8(text) = block
            && !offsets.iter().all(|&offset| text.is_char_boundary(offset))
        {
            return Err(not_utf8());
        }
        if search.alphabet().skips() {
            // Each row needs its own note of what was skipped.
            for bounds in offsets.windows(2) {
                let row;
                (row, block) = block.split(bounds[1] - bounds[0]);
                answers.push(search.answer_short(*job, row, coder));
            }
        } else {
            if let Symbols::Utf8(text) = block {
                count_in_characters(text, offsets);
            }
            match coder.code(block) {
                Codes::Narrow(codes) => {
                    answer_block(search.narrow(), *job, codes, offsets, answers)?
                }
                Codes::Wide(codes) => answer_block(search.wide(), *job, codes, offsets, answers)?,
            }
        }
        offsets.truncate(1);
        self.signals.poll()
    }
}

fn answer_block<T: Symbol>(
    searcher: &Searcher<T>,
    job: Job,
    codes: &[T],
    offsets: &[usize],
    answers: &mut Answers,
) -> PyResult<()> {
    let rows = Rows::new(codes, offsets).map_err(|it| PyValueError::new_err(it.to_string()))?;
    match searcher.numbers_of_rows(job, rows) {
        Some(numbers) => answers.push_numbers(&numbers),
        None => {
            searcher.answer_rows(job, rows, |answer| answers.push(searcher.complete(job, answer)))
        }
    }
    Ok(())
}

fn count_in_characters(text: &str, offsets: &mut [usize]) {
    let (mut bytes, mut characters) = (0, 0);
    for offset in offsets {
        characters += text[bytes..*offset].chars().count();
        bytes = std::mem::replace(offset, characters);
    }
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
        if range.is_empty() {
            return;
        }
        if self.len() == 0 {
            (self.buffer, self.range) = (buffer, range);
        } else if self.copy.is_empty()
            && std::ptr::eq(self.buffer, buffer)
            && self.range.end == range.start
        {
            self.range.end = range.end;
        } else {
            self.copy.extend_from_slice(&self.buffer[std::mem::take(&mut self.range)]);
            self.copy.extend_from_slice(&buffer[range]);
        }
    }

    #[inline]
    fn len(&self) -> usize {
        self.range.len() + self.copy.len()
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
    alphabet: &'a Alphabet,
    layout: Layout<'a>,
}

impl<'a> Tokens<'a> {
    fn new(alphabet: &'a Alphabet, items: &'a dyn Array) -> PyResult<Self> {
        let layout = Layout::new(items);
        match layout.values {
            _ if items.logical_null_count() == items.len() => {}
            Values::Strings(_) => alphabet.expect_tokens(TokenKind::Words)?,
            Values::Blobs(_) => alphabet.expect_tokens(TokenKind::Blobs)?,
            Values::Integers(_) => alphabet.expect_tokens(TokenKind::Integers)?,
            Values::Lists(..) | Values::Other => {
                return Err(PyTypeError::new_err(format!(
                    "the tokens of a column must be strings, binary values or integers, not {}",
                    items.data_type()
                )));
            }
        }
        Ok(Self { alphabet, layout })
    }

    fn append(&self, items: Range<usize>, codes: &mut Vec<Code>) -> PyResult<()> {
        let bytes = |place: Place<'a>| &place.buffer[place.range];
        for item in items {
            codes.push(match (&self.layout.values, self.layout.index(item)) {
                (Values::Strings(places), Some(index)) => {
                    let word = str::from_utf8(bytes(places.get(index))).map_err(|_| not_utf8())?;
                    self.alphabet.word(word)?
                }
                (Values::Blobs(places), Some(index)) => {
                    self.alphabet.blob(bytes(places.get(index)))
                }
                (Values::Integers(value), Some(index)) => self.alphabet.integer(value(index)),
                _ => self.alphabet.null()?,
            });
        }
        Ok(())
    }
}
