//! Hands rows to the library in portions, between which Ctrl-C is answered.

use parikh::memory::{Answers, Scan, Text};
use pyo3::prelude::*;

use crate::files::Problem;
use crate::numbering::Numbering;
use crate::signals::Signals;

/// The most symbols that one pattern is searched in without a look at Ctrl-C: on the slowest text,
/// some tenths of a second.
const LONGEST_CALL: usize = 1 << 25;
/// The most symbols, and rows, that are copied at a time, so that they stay in the cache.
const MOST_COPIED: usize = 1 << 18;
const MOST_ROWS: usize = 1 << 12;

/// Its searches do not need the interpreter's lock, which should be released for them.
pub struct Feed<'a> {
    scan: Scan<'a>,
    numbering: &'a Numbering,
    longest_call: usize,
    portion: usize,
    signals: Signals,
    /// Where the rows that are being gathered start, and where the last ends.
    offsets: Vec<usize>,
}

pub fn raised(problem: parikh::search::Problem) -> PyErr {
    Python::attach(|py| Problem::raise(py, &problem))
}

impl<'a> Feed<'a> {
    pub fn new(scan: Scan<'a>, numbering: &'a Numbering, cost: usize) -> Self {
        let longest_call = (LONGEST_CALL / cost).max(256);
        let (portion, signals) = (longest_call.min(MOST_COPIED), Signals::default());
        Feed { scan, numbering, longest_call, portion, signals, offsets: vec![0] }
    }

    /// How many symbols to gather or copy for one call.
    #[inline]
    pub fn portion(&self) -> usize {
        self.portion
    }

    /// Whether the gathered rows must be searched before the next, which would end at `end`.
    #[inline]
    pub fn is_full_before(&self, end: usize) -> bool {
        end > self.portion || self.offsets.len() > MOST_ROWS
    }

    /// Notes that a gathered row ends here.
    #[inline]
    pub fn gather(&mut self, end: usize) {
        self.offsets.push(end);
    }

    /// Searches the gathered rows, which lie in `text`.
    pub fn flush(&mut self, text: Text<'_>) -> PyResult<()> {
        self.scan.push_rows(text, &self.offsets).map_err(raised)?;
        self.offsets.truncate(1);
        self.signals.poll()
    }

    /// Bytes that are no UTF-8, as the library takes them.
    pub fn of_bytes<'t>(&self, bytes: &'t [u8], room: &'t mut Vec<u32>) -> Text<'t> {
        if self.numbering.passes_bytes() {
            return Text::Bytes(bytes);
        }
        room.clear();
        room.extend(bytes.iter().map(|&byte| self.numbering.of_integer(byte.into())));
        Text::Numbers(room)
    }

    /// Searches a row of any length, or a piece of one. False if the row's rest is not needed.
    pub fn push(&mut self, mut text: Text<'_>, ends_row: bool) -> PyResult<bool> {
        while let Text::Bytes(bytes) | Text::Ascii(bytes) = text
            && bytes.len() > self.longest_call
            && !self.scan.is_settled()
        {
            let inside_character = bytes[self.longest_call..].iter().take(3);
            let more = inside_character.take_while(|&byte| byte & 0xc0 == 0x80).count();
            let (piece, rest) = bytes.split_at(self.longest_call + more);
            let form = if matches!(text, Text::Ascii(_)) { Text::Ascii } else { Text::Bytes };
            self.scan.push_piece(form(piece)).map_err(raised)?;
            self.signals.poll()?;
            text = form(rest);
        }
        if ends_row { self.scan.push_row(text) } else { self.scan.push_piece(text) }
            .map_err(raised)?;
        self.signals.poll()?;
        Ok(!self.scan.is_settled())
    }

    pub fn finish(self) -> PyResult<Answers> {
        self.scan.finish().map_err(raised)
    }
}
