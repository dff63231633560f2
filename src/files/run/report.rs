//! Takes searched batches in order, has their candidates selected and located, and gives the hits
//! to the sink.

use std::collections::VecDeque;
use std::ops::{ControlFlow, Range};
use std::path::Path;
use std::sync::Arc;

use super::Job;
use super::filter::Filter;
use super::lines::LineCount;
use crate::files::hit::{Detail, Hit, Shared};
use crate::files::locate::{Locator, Record, Size};
use crate::files::read::parse::{Notice, Parsed};
use crate::files::read::{GroupLines, Shape};
use crate::files::sink::{Progress, Sink};
use crate::search::fold::{Code, Marks, Place};
use crate::search::options::Format;
use crate::search::problem::Problem;
use crate::search::query::{Memo, Searcher};
use crate::search::scan::{Batch, Candidate, Coded};
use crate::search::select::Selector;
use crate::search::symbols::decode_leniently;

/// What the searcher has made of a batch.
#[derive(Default)]
pub struct Findings {
    pub memo: Memo,
    pub candidates: Vec<Candidate>,
    /// Where to go on listing, if those are not all.
    pub more_from: Option<usize>,
    /// Hits that were counted without being listed.
    pub counted: u64,
    /// A code before the next batch that a later hit may hold.
    pub needed_from: Option<u64>,
    /// Whether the search gave an error, so that a record without a candidate may yet have hits.
    pub has_failed: bool,
}

/// How the search of a file ended.
#[derive(Clone, Copy, Default)]
pub struct Outcome {
    pub count: u64,
    /// Whether the query matched anywhere. If records without a hit are counted, that is another matter.
    pub has_matched: bool,
}

/// What a thread hands in.
#[derive(Default)]
pub struct Work<C> {
    pub parsed: Parsed,
    pub marks: Marks,
    pub coded: Coded<C>,
    pub is_last: bool,
    pub findings: Findings,
}

/// Why no more batches are taken.
enum Halt {
    /// The file has ended, or the sink has had enough.
    Done,
    Failed(Problem),
}

impl From<Problem> for Halt {
    fn from(problem: Problem) -> Halt {
        Halt::Failed(problem)
    }
}

fn heed(flow: ControlFlow<()>) -> Result<(), Halt> {
    flow.continue_value().ok_or(Halt::Done)
}

pub struct Report<'a, C> {
    job: &'a Job<'a>,
    searcher: &'a dyn Searcher<C>,
    sink: &'a mut dyn Sink,
    locates_hits: bool,
    reports_record_ends: bool,
    filter: Option<Filter>,
    group_lines: Option<Arc<GroupLines>>,
    /// Batches that end inside a line, with the places of their text: they wait for the rest of it.
    waiting: VecDeque<(Work<C>, Range<Place>)>,
    spare: Option<Work<C>>,
    selector: Selector<'a>,
    locator: Locator,
    record: Record,
    /// The number of the open record's part in the batch at hand, and where that batch's text starts.
    part: usize,
    text_start: u64,
    /// Whether the open record has the file's name for want of a header.
    lacks_header: bool,
    has_met_header: bool,
    /// Whether the open record is one, rather than what lies between two.
    is_record: bool,
    /// In a table, the line of its first row, and how many records have been opened.
    row_line: u64,
    opened: usize,
    lines: LineCount,
    count: u64,
    max_count: u64,
    has_matched: bool,
    halt: Option<Halt>,
}

impl<'a, C: Code> Report<'a, C> {
    pub fn new(
        job: &'a Job<'a>,
        searcher: &'a dyn Searcher<C>,
        group_lines: Option<Arc<GroupLines>>,
        sink: &'a mut dyn Sink,
    ) -> Self {
        let (splitter, detail) = (job.plan.codebook.splitter, sink.detail());
        let mut hit = Hit::new(Shared {
            file: job.file.to_owned(),
            format: splitter.format,
            separator: splitter.separator,
            schema: job.schema.clone(),
        });
        if job.may_lack_header {
            let name = Path::new(job.file)
                .file_name()
                .map_or(job.file.into(), |name| name.to_string_lossy());
            hit.record = Some(name.replace(char::is_whitespace, "_"));
        }
        Report {
            job,
            searcher,
            locates_hits: detail != Detail::Count,
            reports_record_ends: detail != Detail::Count && sink.wants_record_ends(),
            sink,
            filter: Filter::new(job, detail),
            group_lines,
            waiting: VecDeque::new(),
            spare: None,
            selector: job.prepared.selector(searcher, searcher.selection()),
            locator: Locator::new(
                splitter,
                if job.options.filters() { Detail::Count } else { detail },
                hit,
            ),
            record: Record::default(),
            part: 0,
            text_start: 0,
            lacks_header: job.may_lack_header,
            has_met_header: false,
            is_record: job.schema.shape.keeps_lines(splitter.format),
            row_line: 0,
            opened: 0,
            lines: LineCount::after(job.layout.map_or(0, |layout| layout.line_ends)),
            count: 0,
            max_count: job.options.max_count.unwrap_or(u64::MAX),
            has_matched: false,
            halt: None,
        }
    }

    pub fn needs_text(&self) -> bool {
        self.locator.needs_text()
    }

    /// Where the open record starts, and the merit of its best hit so far.
    pub fn leader(&self) -> Option<(u64, i128)> {
        self.selector.merit_to_beat().map(|merit| (self.record.start, merit))
    }

    /// Takes the next batch, and leaves one to fill in its place. False if it wants no more.
    pub fn accept(&mut self, work: &mut Work<C>) -> bool {
        if self.halt.is_some() {
            return false;
        }
        let is_final = work.is_last || work.parsed.error.is_some();
        let text = self.locator.take_text(&mut work.parsed, &mut work.marks);
        self.waiting
            .push_back((std::mem::replace(work, self.spare.take().unwrap_or_default()), text));
        let mut handled = Ok(());
        while handled.is_ok()
            && let Some((mut ready, text)) = self
                .waiting
                .pop_front_if(|(_, text)| is_final || self.locator.has_context_after(text.end))
        {
            (self.part, self.text_start) = (0, text.start.byte);
            handled = self.handle(&mut ready);
            // The caller's own batch is the one in its core's cache.
            self.spare = Some(std::mem::replace(work, ready));
        }
        let progress = Progress::of(self.job.extent, self.count);
        self.halt = heed(self.sink.progress(&progress)).and(handled).err();
        self.halt.is_none()
    }

    pub fn outcome(self) -> Result<Outcome, Problem> {
        let has_matched = self.has_matched || self.filter.is_none() && self.count > 0;
        match self.halt {
            Some(Halt::Done) => Ok(Outcome { count: self.count, has_matched }),
            Some(Halt::Failed(problem)) => Err(problem),
            None => Err(problem!(Cancelled, "the search was cancelled")),
        }
    }

    fn handle(&mut self, work: &mut Work<C>) -> Result<(), Halt> {
        let Work { parsed, coded, is_last, findings, .. } = work;
        let batch = &coded.batch(None);
        self.lines.warn(parsed, self.job.file, self.sink);
        self.count(findings.counted)?;
        self.note_size(batch, parsed);
        loop {
            for (index, candidate) in findings.candidates.drain(..).enumerate() {
                if candidate.span.start >= batch.origin + u64::from(batch.ends[self.part]) {
                    self.move_to(
                        batch,
                        parsed,
                        batch.part_at((candidate.span.start - batch.origin) as usize, self.part),
                    )?;
                }
                if !self.selector.passes(&candidate) {
                    self.selector.push(candidate, batch, self.part)?;
                    self.report_chosen()?;
                    continue;
                }
                if self.locates_hits && !self.job.schema.extras.notes.is_empty() {
                    let notes = &mut self.locator.hit.notes;
                    notes.clear();
                    self.searcher.annotate(batch, &mut findings.memo, index, &candidate, notes);
                }
                self.report(&candidate)?;
            }
            let Some(from) = findings.more_from else { break };
            if self.job.cancel.is_cancelled() {
                return Err(problem!(Cancelled, "the search was cancelled").into());
            }
            findings.more_from =
                self.searcher.list(batch, &mut findings.memo, from, &mut findings.candidates)?;
        }
        if !(findings.has_failed && self.filter.is_some()) {
            self.move_to(batch, parsed, batch.part_count() - 1)?;
            self.filter.iter_mut().for_each(|filter| filter.end_block(parsed));
        }
        self.lines.line_ends += parsed.line_ends;
        match &parsed.error {
            Some(problem) => self.fail(problem.clone()),
            None if *is_last => self.end_file(),
            None => self.settle(batch, findings.needed_from),
        }
    }

    /// Halts once there are as many hits as are wanted.
    #[inline]
    fn count(&mut self, hits: u64) -> Result<(), Halt> {
        self.count = self.max_count.min(self.count + hits);
        if self.count < self.max_count { Ok(()) } else { Err(Halt::Done) }
    }

    fn note_size(&mut self, batch: &Batch<C>, parsed: &Parsed) {
        let repeat = batch.repeats.get(self.part).copied().unwrap_or_default();
        let end = parsed.breaks.get(self.part).map_or(0, |end| self.text_start + u64::from(end.at));
        let bytes = end.saturating_sub(self.record.start_byte + u64::from(repeat.len));
        self.record.size =
            batch.part(self.part).record_len().map(|len| Size { len, bytes, repeat });
    }

    /// Ends the open record, and opens the one whose part is `number`. Those between have no hits.
    fn move_to(&mut self, batch: &Batch<C>, parsed: &Parsed, number: usize) -> Result<(), Halt> {
        let has_names = self.job.schema.shape.has_names(self.job.dialect.format);
        let visits_each = self.filter.is_some() || self.reports_record_ends && has_names;
        while self.part < number {
            self.end_record(batch, parsed)?;
            self.part = if visits_each { self.part + 1 } else { number };
            self.record.start = batch.origin + u64::from(batch.ends[self.part - 1]);
            let start = parsed.breaks.get(self.part - 1);
            self.record.start_byte = start.map_or(0, |start| self.text_start + u64::from(start.at));
            self.note_size(batch, parsed);
            self.lacks_header = false;
            // Lines have no breaks.
            let Some(start) = start else { continue };
            self.is_record = start.name.is_some();
            self.row_line = self.lines.line_ends + u64::from(start.line) + 1;
            if let Some(lines) = self.group_lines.as_ref().filter(|_| self.is_record && visits_each)
            {
                self.row_line = lines.of_records[self.opened].into();
                self.opened += 1;
            }
            if has_names {
                self.has_met_header |= parsed.breaks[0].name.is_some();
                self.name_record(parsed.name(start));
            }
        }
        Ok(())
    }

    #[inline]
    fn end_record(&mut self, batch: &Batch<C>, parsed: &Parsed) -> Result<(), Halt> {
        let size = self.record.size.unwrap_or_default();
        self.selector.finish(self.record.start..self.record.start + size.len, batch)?;
        self.report_chosen()?;
        let is_record = self.is_record || self.lacks_header && size.len > 0;
        let mut len = if self.job.options.ignore_gaps { size.bytes } else { size.len };
        if let Some(filter) = &mut self.filter {
            let ended =
                filter.end_record(parsed, self.part, size, is_record, &mut self.locator.hit)?;
            len = ended.len;
            match (ended.is_kept, self.locates_hits) {
                (true, true) => self.give(None)?,
                (true, false) => self.count(1)?,
                (false, _) => {}
            }
        }
        if self.reports_record_ends && is_record && self.locator.hit.record.is_some() {
            self.sink.record_end(self.locator.hit.record.as_deref(), len);
        }
        Ok(())
    }

    fn name_record(&mut self, name: Option<&[u8]>) {
        let record = &mut self.locator.hit.record;
        match name.filter(|_| self.locates_hits) {
            Some(name) => {
                decode_leniently(name).as_ref().clone_into(record.get_or_insert_default())
            }
            None => *record = None,
        }
    }

    fn report_chosen(&mut self) -> Result<(), Halt> {
        while let Some(chosen) = self.selector.next_chosen(&mut self.locator.hit.notes) {
            self.report(&chosen)?;
        }
        Ok(())
    }

    #[inline]
    fn report(&mut self, chosen: &Candidate) -> Result<(), Halt> {
        if let Some(filter) = &mut self.filter {
            (filter.has_hit, self.has_matched) = (true, true);
            return Ok(());
        } else if !self.locates_hits {
            return self.count(1);
        }
        self.locator.locate(chosen, &self.record)?;
        let group_lines = self.group_lines.as_ref();
        self.give(group_lines.map(|lines| lines.of_tokens[chosen.span.start as usize].into()))
    }

    /// Gives the sink the locator's hit. In a table that is on `line`, or else on its record's.
    #[inline]
    fn give(&mut self, line: Option<u64>) -> Result<(), Halt> {
        if self.job.schema.shape != Shape::Plain {
            self.locator.hit.line = line.unwrap_or(self.row_line);
        }
        let flow = self.sink.hit(&self.locator.hit);
        self.count(1).and(heed(flow))
    }

    /// Reports what is decided now that the batch has ended, and lets text go.
    fn settle(&mut self, batch: &Batch<C>, needed_from: Option<u64>) -> Result<(), Halt> {
        let position = batch.origin + batch.owned.end as u64;
        self.selector.advance(batch)?;
        self.report_chosen()?;
        let keep_from = needed_from.map_or(position, |needed| needed.min(position));
        self.locator.keep(keep_from, self.selector.pending(position), &self.record);
        Ok(())
    }

    fn end_file(&mut self) -> Result<(), Halt> {
        if self.lines.noticed.contains(&Notice::Preamble) && !self.has_met_header {
            return Err(problem!(Malformed, "no line starts with '>', so this is not FASTA")
                .at_line(1)
                .into());
        }
        if self.reports_record_ends && !self.job.schema.shape.has_names(self.job.dialect.format) {
            let filtered = self.filter.as_ref().map(|filter| filter.symbols_passed);
            self.sink
                .record_end(None, filtered.unwrap_or(self.locator.file_len(self.record.start)));
        }
        Err(Halt::Done)
    }

    /// Reports the hits that no later text could have undone, then gives the error.
    fn fail(&mut self, problem: Problem) -> Result<(), Halt> {
        self.selector.cut_short()?;
        self.report_chosen()?;
        Err(match self.job.dialect.format {
            Format::Bytes => problem.into(),
            _ if self.group_lines.is_some() => problem.into(),
            _ => problem.at_line(self.lines.line_ends + 1).into(),
        })
    }
}
