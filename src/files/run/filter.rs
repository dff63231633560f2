//! Keeps the records that have a hit, or those that have none, and makes each one hit that spans it.
//!
//! That is known only at a record's end, so whatever is wanted of a record that runs over several
//! blocks is held until then.

use super::Job;
use crate::files::hit::{Detail, Hit};
use crate::files::locate::{SHOWN_BYTES, Size};
use crate::files::read::Shape;
use crate::files::read::parse::{MAX_HELD_BYTES, Parsed};
use crate::search::fold::Splitter;
use crate::search::options::Format;
use crate::search::problem::Problem;
use crate::search::symbols::Cell;

const MAX_TEXT_BYTES: usize = 16 << 20;
/// The longest human chromosome fits.
const MAX_ENTRY_BYTES: usize = 256 << 20;

pub struct Filter {
    splitter: Splitter,
    shape: Shape,
    inverts: bool,
    detail: Detail,
    /// Whether the open record has had a hit.
    pub has_hit: bool,
    /// What the blocks before have of it.
    held: Held,
    /// Where it starts in the block at hand: in the text, and among the lines.
    text_at: usize,
    line_at: usize,
    /// How many symbols and line ends the records before it have.
    pub symbols_passed: u64,
    line_ends_passed: u64,
}

#[derive(Default)]
struct Held {
    characters: u64,
    /// Its start, up to a limit, and the length of all of it.
    text: Vec<u8>,
    text_len: u64,
    entry: Vec<u8>,
    is_entry_cut: bool,
}

/// A record that has ended.
pub struct Ended {
    pub len: u64,
    pub is_kept: bool,
}

impl Filter {
    /// `None` unless the search is for records.
    pub fn new(job: &Job<'_>, detail: Detail) -> Option<Filter> {
        job.options.filters().then(|| Filter {
            splitter: job.plan.codebook.splitter,
            shape: job.schema.shape,
            inverts: job.options.invert,
            detail,
            has_hit: false,
            held: Held::default(),
            text_at: 0,
            line_at: 0,
            symbols_passed: 0,
            line_ends_passed: 0,
        })
    }

    /// Ends the open record, which is the block's part numbered `part`. If it is kept, `hit` gets
    /// all but its name. `is_record` is false for what lies between records.
    #[inline]
    pub fn end_record(
        &mut self,
        parsed: &Parsed,
        part: usize,
        size: Size,
        is_record: bool,
        hit: &mut Hit,
    ) -> Result<Ended, Problem> {
        let (text_len, text_end, line_end) = match parsed.breaks.get(part) {
            Some(end) => (
                end.at as usize - self.text_at - size.repeat.len as usize,
                end.at as usize,
                end.line as usize,
            ),
            None => self.end_of_line(&parsed.text),
        };
        let text = &parsed.text[self.text_at..][..text_len];
        let entry = parsed.raw.lines(self.line_at..line_end);
        let characters = self.held.characters + self.characters_in(text, parsed.ascii);
        let len = if self.splitter.format.has_tokens() { size.len } else { characters };
        // After the last line end comes no line.
        let is_after_lines =
            self.splitter.splits_lines && text_end == self.text_at && self.held.text_len == 0;
        let is_kept =
            std::mem::take(&mut self.has_hit) != self.inverts && is_record && !is_after_lines;

        // The next record's first line may have begun in the block before.
        let whole_lines = |held: &[u8]| memchr::memrchr2(b'\n', b'\r', held).map_or(0, |at| at + 1);
        let next_entry = match line_end {
            0 => self.held.entry.split_off(whole_lines(&self.held.entry)),
            _ => Vec::new(),
        };
        if is_kept && self.detail != Detail::Count {
            self.hold(text, entry);
            self.fill(hit, len)?;
        }
        let Held { text, entry, .. } = &mut self.held;
        text.clear();
        entry.clear();
        entry.extend(next_entry);
        (self.held.characters, self.held.text_len, self.held.is_entry_cut) = (0, 0, false);
        let line_feed = self.splitter.format == Format::Text && text_end > self.text_at + text_len;
        self.symbols_passed += len + u64::from(line_feed);
        self.line_ends_passed += (line_end - self.line_at) as u64;
        (self.text_at, self.line_at) = (text_end, line_end);
        Ok(Ended { len, is_kept })
    }

    /// The length of the rest of the open line, and where the next starts in the text and among
    /// the lines. A quoted token may hold line ends.
    fn end_of_line(&self, text: &[u8]) -> (usize, usize, usize) {
        let rest = &text[self.text_at..];
        let (line_feed, quoted_line_feeds) = match self.splitter.separator {
            None => (memchr::memchr(b'\n', rest), 0),
            Some(separator) => {
                let last = Cell::all_in(rest, separator).find(|cell| cell.ends_line(rest));
                let line_feed = last.map(|cell| cell.ending.start);
                (
                    line_feed,
                    memchr::memchr_iter(b'\n', &rest[..line_feed.unwrap_or(rest.len())]).count(),
                )
            }
        };
        let next = self.text_at + line_feed.map_or(rest.len(), |at| at + 1);
        (line_feed.unwrap_or(rest.len()), next, self.line_at + quoted_line_feeds + 1)
    }

    /// Holds what the block has of the record that goes on.
    pub fn end_block(&mut self, parsed: &Parsed) {
        let text = &parsed.text[self.text_at..];
        self.held.characters += self.characters_in(text, parsed.ascii);
        self.hold(text, parsed.raw.lines(self.line_at..usize::MAX));
        (self.text_at, self.line_at) = (0, 0);
    }

    fn characters_in(&self, text: &[u8], is_ascii: bool) -> u64 {
        match is_ascii || self.detail == Detail::Count {
            true => text.len() as u64,
            false => text.iter().filter(|&&byte| byte & 0xc0 != 0x80).count() as u64,
        }
    }

    fn hold(&mut self, text: &[u8], entry: &[u8]) {
        let held = &mut self.held;
        let most = match self.detail {
            Detail::Hits => MAX_TEXT_BYTES,
            Detail::Excerpts => SHOWN_BYTES as usize,
            Detail::Count | Detail::Positions => 0,
        };
        held.text.extend_from_slice(&text[..text.len().min(most - held.text.len())]);
        held.text_len += text.len() as u64;
        if held.entry.len() + entry.len() > MAX_ENTRY_BYTES {
            // It may not be kept after all, and its end may be the start of the next.
            held.entry.drain(..held.entry.len().saturating_sub(MAX_HELD_BYTES));
            held.is_entry_cut = true;
        }
        held.entry.extend_from_slice(entry);
    }

    fn fill(&mut self, hit: &mut Hit, len: u64) -> Result<(), Problem> {
        if self.held.is_entry_cut {
            let cause = "a record cannot be given back: it is longer than the limit of 256 MiB";
            return Err(problem!(Limit, cause));
        } else if self.detail == Detail::Hits && self.held.text_len > MAX_TEXT_BYTES as u64 {
            let cause = "a record cannot be shown: it is longer than the limit of 16 MiB; \
                         <count> and <output=bed> have no limit";
            return Err(problem!(Limit, cause));
        }
        let has_names = self.shape.has_names(self.splitter.format);
        (hit.span, hit.offset) = (0..len, if has_names { 0 } else { self.symbols_passed });
        (hit.line, hit.column) = (self.line_ends_passed + 1, 1);
        std::mem::swap(&mut hit.matched, &mut self.held.text);
        std::mem::swap(&mut hit.entry, &mut self.held.entry);
        Ok(())
    }
}
