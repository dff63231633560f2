//! Puts a chosen hit in the user's own symbols and positions.

mod history;

use std::ops::Range;

use history::{History, Side};

use super::hit::{Detail, Hit};
use super::read::Shape;
use super::read::parse::Parsed;
use crate::search::fold::{Marks, Place, Splitter};
use crate::search::options::Format;
use crate::search::problem::Problem;
use crate::search::scan::{Candidate, Repeat};
use crate::search::select::Pending;

/// How much of a hit, and of its line on each side, is shown to people.
pub const SHOWN_CHARACTERS: usize = 200;
pub const CONTEXT_CHARACTERS: usize = 60;

/// Enough UTF-8 for those, and to tell that more follows.
pub const SHOWN_BYTES: u64 = 4 * (SHOWN_CHARACTERS as u64 + 2);
const CONTEXT_BYTES: u64 = 4 * (CONTEXT_CHARACTERS as u64 + 2);

/// The record whose hits are being located.
#[derive(Debug, Default)]
pub struct Record {
    /// How many codes of the file come before it.
    pub start: u64,
    /// How many bytes of the file's text do, where it has a name.
    pub start_byte: u64,
    /// Known from the batch that ends it.
    pub size: Option<Size>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    /// In codes.
    pub len: u64,
    /// With any gaps, where it is a sequence.
    pub bytes: u64,
    /// What follows that, on a circle.
    pub repeat: Repeat,
}

impl Record {
    /// Its size, if it is a circle and `code` lies past even the repeat of its start. Only a
    /// region that was joined across the origin reaches so far.
    fn lapped_by(&self, code: u64) -> Option<Size> {
        self.size.filter(|size| code >= self.start + size.len + u64::from(size.repeat.symbols))
    }
}

fn too_long() -> Problem {
    problem!(
        Limit,
        "a hit cannot be shown: it starts more than the limit of 16 MiB before the point where it \
         is decided; <count>, and <output=bed> for sequences, have no limit"
    )
}

pub struct Locator {
    splitter: Splitter,
    shape: Shape,
    detail: Detail,
    /// Whether a hit's place has to be found in the text, rather than being its code's number.
    walks_text: bool,
    history: History,
    /// The last hit that was located. Its buffers serve the next.
    pub hit: Hit,
    /// A hit that is not yet chosen, located before its text goes.
    early: Option<Early>,
}

struct Early {
    span: Range<u64>,
    may_grow: bool,
    located: Result<(Hit, Place), Problem>,
}

impl Locator {
    pub fn new(splitter: Splitter, detail: Detail, hit: Hit) -> Locator {
        let walks_text = splitter.format.has_lines() || !splitter.bytes_are_symbols(true);
        let shape = hit.shared.schema.shape;
        Locator {
            splitter,
            shape,
            detail,
            walks_text,
            history: History::new(splitter),
            hit,
            early: None,
        }
    }

    /// Whether the text has to be kept until its hits are reported.
    pub fn needs_text(&self) -> bool {
        self.detail.has_text() || self.detail == Detail::Positions && self.walks_text
    }

    fn needs_context(&self) -> bool {
        self.detail == Detail::Excerpts && self.shape.keeps_lines(self.splitter.format)
    }

    /// Takes a block's text if it is needed, and tells where it starts and ends.
    pub fn take_text(&mut self, parsed: &mut Parsed, marks: &mut Marks) -> Range<Place> {
        let start = self.history.end();
        if self.needs_text() {
            self.history.push(parsed, marks);
        }
        start..self.history.end()
    }

    /// The length of a whole file with no named records, which ends after `codes`.
    pub fn file_len(&self, codes: u64) -> u64 {
        match self.splitter.format {
            Format::Text => self.history.end().character,
            Format::Tokens => self.tokens_before(self.history.end()),
            _ => codes,
        }
    }

    fn tokens_before(&self, place: Place) -> u64 {
        place.code.saturating_sub(if self.splitter.splits_lines { place.line } else { 0 })
    }

    /// Whether all is here that would be shown after a hit that ends by `place`.
    pub fn has_context_after(&self, place: Place) -> bool {
        let end = self.history.end();
        !self.needs_context()
            || place.column == 0
            || end.line > place.line
            || end.byte >= place.byte + CONTEXT_BYTES
    }

    /// Lets go of the text that neither `pending` nor a hit from `position` on needs.
    pub fn keep(&mut self, position: u64, pending: Pending<'_>, record: &Record) {
        if !self.needs_text() {
            return;
        }
        let from = match pending {
            Pending::Nothing => position,
            Pending::From(start) => start,
            Pending::Region(region)
                if self.detail == Detail::Hits || region.len() <= SHOWN_BYTES =>
            {
                region.span.start
            }
            Pending::Region(region) => {
                self.locate_early(region, true, record);
                region.span.end - 1
            }
            Pending::Leader(leader) => {
                self.locate_early(leader, false, record);
                position
            }
        };
        self.history.keep_from(from.min(position), CONTEXT_BYTES);
    }

    fn locate_early(&mut self, hit: &Candidate, may_grow: bool, record: &Record) {
        if !self.early.as_ref().is_some_and(|early| early.is_of(hit)) {
            self.early = None;
            let located = self.read(hit, record).map(|start| (self.hit.clone(), start));
            self.early = Some(Early { span: hit.span.clone(), may_grow, located });
        }
    }

    /// Makes [`Locator::hit`] that of `chosen`.
    pub fn locate(&mut self, chosen: &Candidate, record: &Record) -> Result<(), Problem> {
        match self.early.take_if(|early| early.is_of(chosen)) {
            None => _ = self.read(chosen, record)?,
            Some(early) => {
                let start;
                let located;
                (located, start) = early.located?;
                // Its record's name and its tallies may not have been known then.
                let (name, notes) = (self.hit.record.take(), std::mem::take(&mut self.hit.notes));
                self.hit = Hit { record: name, notes, ..located };
                if early.may_grow {
                    let end = self.find(chosen.span.end - 1, Side::End)?;
                    self.place(start, end, record);
                }
            }
        }
        let hit = &mut self.hit;
        (hit.strand, hit.pattern) = (chosen.strand, chosen.pattern as usize);
        (hit.distance, hit.score) = (chosen.distance, chosen.score);
        Ok(())
    }

    /// Fills in a hit's position and text, and tells where it starts.
    fn read(&mut self, hit: &Candidate, record: &Record) -> Result<Place, Problem> {
        let start = self.find(hit.span.start, Side::Start)?;
        let lapped = record.lapped_by(hit.span.end - 1);
        let Size { len, bytes, .. } = lapped.unwrap_or_default();
        let lap = Place { code: len, ..Place::after_bytes(bytes) };
        let end = self.find(hit.span.end - 1 - len, Side::End)?.then(lap);
        self.place(start, end, record);
        if self.detail.has_text() {
            self.read_match(start.byte..end.byte, record, lapped)?;
        }
        if self.needs_context() {
            self.read_context(start.byte..end.byte);
        }
        Ok(start)
    }

    fn find(&mut self, code: u64, side: Side) -> Result<Place, Problem> {
        match self.walks_text {
            true => self.history.locate(code, side).ok_or_else(too_long),
            false => Ok(Place::after_bytes(code + side as u64)),
        }
    }

    fn place(&mut self, start: Place, end: Place, record: &Record) {
        let in_record = start.code - record.start;
        let (characters, tokens) = (end.character - start.character, end.code - start.code);
        let (from, offset, len) = match self.splitter.format {
            Format::Text if self.shape == Shape::Cells => {
                let before = self.history.characters_before(record.start_byte);
                (
                    start.character - before.expect("a cell lies in one block"),
                    start.character,
                    characters,
                )
            }
            Format::Text if self.splitter.splits_lines => {
                (start.column, start.character, characters)
            }
            Format::Text => (start.character, start.character, characters),
            Format::Tokens => (in_record, self.tokens_before(start), tokens),
            _ if self.splitter.ignores_gaps => {
                (start.byte - record.start_byte, start.byte - record.start_byte, characters)
            }
            _ => (in_record, in_record, tokens),
        };
        let offset = match self.shape {
            // All the cells of a column are drawn along one line.
            Shape::Cells if self.splitter.format.is_sequence() => start.code,
            Shape::Groups => from,
            _ => offset,
        };
        let hit = &mut self.hit;
        (hit.span, hit.offset) = (from..from + len, offset);
        (hit.line, hit.column) = (start.line + 1, start.column + 1);
    }

    fn read_match(
        &mut self,
        mut bytes: Range<u64>,
        record: &Record,
        lapped: Option<Size>,
    ) -> Result<(), Problem> {
        if !self.history.holds(bytes.start) {
            return Err(too_long());
        }
        if self.detail == Detail::Excerpts {
            bytes.end = bytes.end.min(bytes.start + SHOWN_BYTES);
        }
        let matched = &mut self.hit.matched;
        matched.clear();
        if let Some(size) = lapped {
            let repeated_to = record.start_byte + u64::from(size.repeat.len);
            if !self.history.holds(repeated_to) {
                return Err(too_long());
            }
            self.history.copy(bytes.start..bytes.end.min(repeated_to + size.bytes), matched);
            bytes = repeated_to..bytes.end.saturating_sub(size.bytes).max(repeated_to);
        }
        self.history.copy(bytes, matched);
        Ok(())
    }

    fn read_context(&mut self, bytes: Range<u64>) {
        let Hit { before, matched, after, .. } = &mut self.hit;
        before.clear();
        self.history.copy(bytes.start.saturating_sub(CONTEXT_BYTES)..bytes.start, before);
        before.drain(..memchr::memrchr(b'\n', before).map_or(0, |line_feed| line_feed + 1));
        after.clear();
        if !matched.ends_with(b"\n") {
            self.history.copy(bytes.end..bytes.end + CONTEXT_BYTES, after);
            after.truncate(memchr::memchr(b'\n', after).unwrap_or(after.len()));
        }
    }
}

impl Early {
    fn is_of(&self, hit: &Candidate) -> bool {
        self.span.start == hit.span.start && (self.may_grow || self.span.end == hit.span.end)
    }
}
