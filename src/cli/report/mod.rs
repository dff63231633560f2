//! Takes searched batches in order, chooses among their hits, and has those written.

mod candidate;
mod circle;
mod cover;
mod describe;
mod history;
mod meter;
mod select;

use std::collections::VecDeque;
use std::io;

pub use candidate::Strand;
pub use describe::{CONTEXT_CHARACTERS, Hit, SHOWN_CHARACTERS};

use crate::cli::input::parse::{Break, Format, Notice};
use crate::cli::message::Problem;
use crate::cli::output::Output;
use crate::cli::request::{Detail, Job, Request, Shape};
use crate::cli::search::{Batch, Found, Plan, Segment};
use crate::cli::symbols::{Code, Place};
use candidate::Candidate;
use cover::Cover;
use describe::Describer;
use meter::Meter;
use select::Selector;

/// Why a search ends early.
#[derive(Debug)]
pub enum Halt {
    /// This file can be read no further.
    Problem(Problem),
    Unwritable(io::Error),
    /// `-q` has its answer.
    Answered,
}

impl From<Problem> for Halt {
    fn from(problem: Problem) -> Halt {
        Halt::Problem(problem)
    }
}

impl From<io::Error> for Halt {
    fn from(error: io::Error) -> Halt {
        Halt::Unwritable(error)
    }
}

/// What must be known of the hits, so that no work is done for the rest.
#[derive(Clone, Copy, Debug)]
pub struct Needs {
    pub places: bool,
    /// Whether the text is kept until its hits are written.
    pub text: bool,
    pub whole_match: bool,
    /// The rest of the line.
    pub context: bool,
    /// Whether the finder's own count is the answer.
    pub only_count: bool,
}

impl Needs {
    pub fn new(request: &Request, format: Format) -> Needs {
        let shown = (request.detail == Detail::Hits).then_some(request.shape);
        let places = shown.is_some() || request.plot.is_some();
        let has_more_steps = request.merge
            || request.whole
            || request.both_strands
            || request.verify
            || request.job != Job::Find;
        Needs {
            places,
            text: shown.is_some_and(|shape| shape != Shape::Bed) || places && format.is_unicode(),
            whole_match: matches!(shown, Some(Shape::Json | Shape::Tsv)),
            context: shown == Some(Shape::Text) && format.is_unicode(),
            only_count: !places && !has_more_steps,
        }
    }
}

/// The record whose hits are being chosen.
#[derive(Debug, Default)]
struct Record {
    name: Option<Vec<u8>>,
    /// How many codes of the file come before it.
    start: u64,
    /// Its length without the symbols that repeat its start, and how many those are. Known from
    /// the batch in which it ends.
    size: Option<(u64, u64)>,
}

pub struct Report<'a, 'o, C> {
    request: &'a Request,
    plan: &'a Plan<C>,
    needs: Needs,
    output: &'a mut Output<'o>,
    /// Batches that end inside a line, with that place: they wait for the rest of it.
    waiting: VecDeque<(Batch<C>, Place)>,
    spare: Option<Batch<C>>,
    record: Record,
    /// For each lane.
    meters: [Meter<'a>; 2],
    covers: Vec<Cover<'a, C>>,
    selector: Selector,
    describer: Describer,
    line_ends: u64,
    noticed: Vec<Notice>,
    has_met_header: bool,
    count: u64,
    halt: Option<Halt>,
}

impl<'a, 'o, C: Code> Report<'a, 'o, C> {
    pub fn new(
        request: &'a Request,
        plan: &'a Plan<C>,
        needs: Needs,
        output: &'a mut Output<'o>,
    ) -> Self {
        Report {
            request,
            plan,
            needs,
            output,
            waiting: VecDeque::new(),
            spare: None,
            record: Record::default(),
            meters: [Meter::new(&plan.query), Meter::new(&plan.query)],
            covers: Cover::for_lanes(request, plan),
            selector: Selector::new(request),
            describer: Describer::new(plan.alphabet.folding, needs),
            line_ends: 0,
            noticed: Vec::new(),
            has_met_header: false,
            count: 0,
            halt: None,
        }
    }

    /// Takes the next batch, and leaves one to fill in its place. False if it wants no more.
    pub fn accept(&mut self, batch: &mut Batch<C>) -> bool {
        if self.halt.is_some() {
            return false;
        }
        let is_final = batch.is_last || batch.page.fault.is_some();
        let end = self.describer.take_text(&mut batch.page, &mut batch.index);
        self.waiting
            .push_back((std::mem::replace(batch, self.spare.take().unwrap_or_default()), end));
        let mut handled = Ok(());
        while handled.is_ok()
            && let Some((ready, _)) = self
                .waiting
                .pop_front_if(|(_, end)| is_final || self.describer.has_context_after(*end))
        {
            handled = self.handle(&ready);
            // The caller's own batch is the one in its core's cache.
            self.spare = Some(std::mem::replace(batch, ready));
        }
        self.halt = self.output.flush().map_err(Halt::from).and(handled).err();
        self.halt.is_none() && !is_final
    }

    /// How many hits there were.
    pub fn outcome(self) -> Result<u64, Halt> {
        self.halt.map_or(Ok(self.count), Err)
    }

    fn handle(&mut self, batch: &Batch<C>) -> Result<(), Halt> {
        self.warn_of_notices(batch);
        self.add_to_count(batch.counted)?;
        let mut found = [0, 1].map(|lane| batch.lanes.get(lane).map_or(&[][..], |it| &it.found));
        for segment in batch.frame.segments(&batch.page.breaks) {
            self.record.size = segment.ended_by.map(|end| {
                let (end, wrapped) =
                    (batch.frame.origin + segment.range.end as u64, end.wrapped.into());
                (end - self.record.start - wrapped, wrapped)
            });
            while let Some((hit, strand)) = candidate::take_next(&mut found, segment.range.end) {
                self.offer_found(batch, &segment, hit, strand)?;
            }
            for (cover, lane) in self.covers.iter_mut().zip(&batch.lanes) {
                let best = cover.push(&lane.codes[segment.range.clone()], &self.record);
                if let Some(best) = best.map_err(Problem::from)? {
                    self.selector.push(best).map_err(Problem::from)?;
                }
            }
            if let Some(end) = segment.ended_by {
                self.end_record(batch, end)?;
            }
        }
        for (meter, lane) in self.meters.iter_mut().zip(&batch.lanes) {
            meter.clear(&lane.codes);
        }
        self.line_ends += batch.page.line_ends;
        match &batch.page.fault {
            Some(cause) => self.fail(cause),
            None if batch.is_last => self.end_file(),
            None => self.settle(batch.frame.origin + batch.frame.owned as u64),
        }
    }

    fn warn_of_notices(&mut self, batch: &Batch<C>) {
        for &(notice, line_ends) in &batch.page.notices {
            if !self.noticed.contains(&notice) {
                self.noticed.push(notice);
                self.output.warn(notice, self.line_ends + line_ends + 1);
            }
        }
    }

    fn offer_found(
        &mut self,
        batch: &Batch<C>,
        segment: &Segment<'_>,
        hit: Found,
        strand: Strand,
    ) -> Result<(), Halt> {
        let (mut range, is_local) = (hit.range(), self.plan.engine.is_local());
        if range.end > segment.range.end
            || is_local && range.start >= batch.frame.owned
            || self.request.whole && range != segment.range
        {
            return Ok(());
        }
        let mut start = batch.frame.origin + range.start as u64;
        if let Some((len, 1..)) = self.record.size {
            let laps_the_circle = range.len() as u64 > len;
            if is_local && (laps_the_circle || start >= self.record.start + len) {
                return Ok(());
            }
            if laps_the_circle {
                (start, range.end) = (self.record.start, range.start + len as usize);
            }
        }
        let mut candidate = Candidate::new(start..start + range.len() as u64, strand, hit.pattern);
        if self.request.weights.is_some() || self.needs.places && self.plan.query.within > 0 {
            let measured = strand.lanes().map(|(lane, strand)| {
                let codes = &batch.lanes[lane].codes;
                let (distance, score) =
                    self.meters[lane].measure(codes, range.clone(), hit.pattern);
                Candidate { strand, distance, score, ..candidate.clone() }
            });
            candidate = measured.reduce(Candidate::or_other_strand).unwrap_or(candidate);
        }
        self.selector.push(candidate).map_err(Problem::from)?;
        self.write_chosen()
    }

    fn write_chosen(&mut self) -> Result<(), Halt> {
        while let Some(chosen) = self.selector.next_chosen() {
            if self.needs.places {
                let hit = self.describer.describe(&chosen, &self.record).map_err(Problem::from)?;
                self.output.write_hit(self.record.name.as_deref(), hit)?;
            }
            self.add_to_count(1)?;
        }
        Ok(())
    }

    fn add_to_count(&mut self, hits: u64) -> Result<(), Halt> {
        self.count += hits;
        if hits > 0 { self.output.note_found() } else { Ok(()) }
    }

    /// Writes what is decided now that no hit will start before `position`, and lets text go.
    fn settle(&mut self, position: u64) -> Result<(), Halt> {
        self.selector.advance(position).map_err(Problem::from)?;
        self.write_chosen()?;
        let covers_from = |cover: &Cover<'_, C>| self.record.start + cover.pending_from();
        let keep_from = self.covers.iter().map(covers_from).fold(position, u64::min);
        self.describer.keep(keep_from, self.selector.pending(), &self.record);
        Ok(())
    }

    fn end_record(&mut self, batch: &Batch<C>, end: &Break) -> Result<(), Halt> {
        let (len, wrapped) = self.record.size.unwrap_or_default();
        self.selector.finish(self.record.start..self.record.start + len).map_err(Problem::from)?;
        self.write_chosen()?;
        if let Some(name) = &self.record.name {
            self.output.end_record(Some(name), len);
        }
        self.record.start += len + wrapped;
        self.record.name = end.name.as_ref().map(|range| {
            let mut name = self.record.name.take().unwrap_or_default();
            batch.page.name(range).clone_into(&mut name);
            name
        });
        self.has_met_header |= end.name.is_some();
        Ok(())
    }

    fn end_file(&mut self) -> Result<(), Halt> {
        let format = self.plan.alphabet.folding.format;
        if self.noticed.contains(&Notice::Preamble) && !self.has_met_header {
            return Err(Problem::from("no line starts with '>', so this is not FASTA")
                .at_line(1)
                .into());
        }
        if !format.is_sequence() {
            let is_text = format == Format::Text;
            self.output.end_record(
                None,
                if is_text { self.describer.characters() } else { self.record.start },
            );
        }
        Ok(())
    }

    /// Writes the hits that no later text could have undone, then gives the error.
    fn fail(&mut self, cause: &str) -> Result<(), Halt> {
        self.selector.cut_short();
        self.write_chosen()?;
        Err(match self.plan.alphabet.folding.format {
            Format::Bytes => Problem::from(cause).into(),
            _ => Problem::from(cause).at_line(self.line_ends + 1).into(),
        })
    }
}
