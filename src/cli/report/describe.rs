//! Puts a chosen hit in the user's own symbols and positions.

use std::ops::Range;

use super::candidate::{Candidate, Strand};
use super::history::{History, Side};
use super::select::Pending;
use super::{Needs, Record};
use crate::cli::input::parse::{Format, Page};
use crate::cli::symbols::{Folding, Index, Place};

/// How much of a hit, and of its line on each side, is shown to people.
pub const SHOWN_CHARACTERS: usize = 200;
pub const CONTEXT_CHARACTERS: usize = 60;

/// Enough UTF-8 for those, and to tell that more follows.
const SHOWN_BYTES: u64 = 4 * (SHOWN_CHARACTERS as u64 + 2);
const CONTEXT_BYTES: u64 = 4 * (CONTEXT_CHARACTERS as u64 + 2);

const TOO_LONG: &str = "a hit cannot be shown: it starts more than the limit of 16 MiB before the \
                        point where it is decided; -c, and --output bed for sequences, have no limit";

#[derive(Clone, Debug, Default)]
pub struct Hit {
    /// In symbols from the record's start.
    pub span: Range<u64>,
    /// Where it starts along the file, if lines are records, or else along the record.
    pub offset: u64,
    /// 1-based; for text and tokens.
    pub line: u64,
    pub column: u64,
    pub strand: Strand,
    pub pattern: usize,
    pub distance: u32,
    pub score: i128,
    /// As in the file. For people, only the start of a long hit, which may end inside a character.
    pub matched: Vec<u8>,
    /// The line around it, which may start or end inside a character.
    pub before: Vec<u8>,
    pub after: Vec<u8>,
}

pub struct Describer {
    folding: Folding,
    needs: Needs,
    history: History,
    hit: Hit,
    /// A hit that is not yet chosen, described before its text goes.
    early: Option<Early>,
}

struct Early {
    span: Range<u64>,
    may_grow: bool,
    described: Result<(Hit, Place), &'static str>,
}

impl Describer {
    pub fn new(folding: Folding, needs: Needs) -> Describer {
        Describer {
            folding,
            needs,
            history: History::new(folding),
            hit: Hit::default(),
            early: None,
        }
    }

    /// Takes a page's text if it is needed, and tells where it ends.
    pub fn take_text(&mut self, page: &mut Page, index: &mut Index) -> Place {
        if self.needs.text {
            self.history.push(page, index);
        }
        self.history.end()
    }

    pub fn characters(&self) -> u64 {
        self.history.end().character
    }

    /// Whether all is here that would be shown after a hit that ends by `place`.
    pub fn has_context_after(&self, place: Place) -> bool {
        let end = self.history.end();
        !self.needs.context
            || place.column == 0
            || end.line > place.line
            || end.byte >= place.byte + CONTEXT_BYTES
    }

    /// Lets go of the text that neither `pending` nor a hit from `position` on needs.
    pub(super) fn keep(&mut self, position: u64, pending: Pending<'_>, record: &Record) {
        if !self.needs.text {
            return;
        }
        let from = match pending {
            Pending::Nothing => position,
            Pending::From(start) => start,
            Pending::Region(region) if self.needs.whole_match || region.len() <= SHOWN_BYTES => {
                region.span.start
            }
            Pending::Region(region) => {
                self.describe_early(region, true, record);
                region.span.end - 1
            }
            Pending::Leader(leader) => {
                self.describe_early(leader, false, record);
                position
            }
        };
        self.history.keep_from(from.min(position), CONTEXT_BYTES);
    }

    fn describe_early(&mut self, hit: &Candidate, may_grow: bool, record: &Record) {
        if !self.early.as_ref().is_some_and(|early| early.is_of(hit)) {
            self.early = None;
            let described =
                self.read(hit, record).map(|start| (std::mem::take(&mut self.hit), start));
            self.early = Some(Early { span: hit.span.clone(), may_grow, described });
        }
    }

    pub(super) fn describe(
        &mut self,
        chosen: &Candidate,
        record: &Record,
    ) -> Result<&Hit, &'static str> {
        match self.early.take_if(|early| early.is_of(chosen)) {
            None => _ = self.read(chosen, record)?,
            Some(early) => {
                let start;
                (self.hit, start) = early.described?;
                if early.may_grow {
                    let end = self.locate(chosen.span.end - 1, Side::End)?;
                    self.place(start, end, record);
                }
            }
        }
        let hit = &mut self.hit;
        (hit.strand, hit.pattern) = (chosen.strand, chosen.pattern as usize);
        (hit.distance, hit.score) = (chosen.distance, chosen.score);
        Ok(hit)
    }

    /// Fills in a hit's position and text, and tells where it starts.
    fn read(&mut self, hit: &Candidate, record: &Record) -> Result<Place, &'static str> {
        let start = self.locate(hit.span.start, Side::Start)?;
        let end = self.locate(hit.span.end - 1, Side::End)?;
        self.place(start, end, record);
        if self.needs.text {
            self.read_match(start.byte..end.byte, record)?;
        }
        if self.needs.context {
            self.read_context(start.byte..end.byte);
        }
        Ok(start)
    }

    fn locate(&mut self, code: u64, side: Side) -> Result<Place, &'static str> {
        match self.folding.format.is_unicode() {
            true => self.history.locate(code, side).ok_or(TOO_LONG),
            false => Ok(Place::after_bytes(code + side as u64)),
        }
    }

    fn place(&mut self, start: Place, end: Place, record: &Record) {
        let hit = &mut self.hit;
        let in_record = start.code - record.start;
        let characters = end.character - start.character;
        let (from, offset, len) = match self.folding.format {
            Format::Text if self.folding.splits_lines => {
                (start.column, start.character, characters)
            }
            Format::Text => (start.character, start.character, characters),
            Format::Tokens => (in_record, start.code, end.code - start.code),
            Format::Bytes | Format::Fasta | Format::Fastq => (in_record, in_record, characters),
        };
        (hit.span, hit.offset) = (from..from + len, offset);
        (hit.line, hit.column) = (start.line + 1, start.column + 1);
    }

    fn read_match(&mut self, mut bytes: Range<u64>, record: &Record) -> Result<(), &'static str> {
        if !self.history.holds(bytes.start) {
            return Err(TOO_LONG);
        }
        if !self.needs.whole_match {
            bytes.end = bytes.end.min(bytes.start + SHOWN_BYTES);
        }
        let matched = &mut self.hit.matched;
        matched.clear();
        match record.size.filter(|_| self.folding.format.is_sequence()) {
            // A region that was joined across the origin runs past the repeated symbols.
            Some((len, wrapped)) if bytes.end > record.start + len + wrapped => {
                if !self.history.holds(record.start + wrapped) {
                    return Err(TOO_LONG);
                }
                self.history.copy(bytes.start..record.start + len + wrapped, matched);
                self.history.copy(record.start + wrapped..bytes.end - len, matched);
            }
            _ => self.history.copy(bytes, matched),
        }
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
