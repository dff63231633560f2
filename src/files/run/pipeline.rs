//! Each thread takes a block through every step, while it is in that core's cache. Parsing,
//! encoding and searching run side by side; reading, stitching and reporting take turns.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::Job;
use super::crew::{self, BLOCK_BYTES};
use super::report::{Findings, Outcome, Report, Work};
use super::turn::Turn;
use crate::files::hit::Detail;
use crate::files::read::parse::{self, Block, InOrder, Parsed};
use crate::files::read::{Blocks, Groups, Shape};
use crate::files::sink::Sink;
use crate::finder::bits;
use crate::search::buffer::Buffer;
use crate::search::fold::{Code, Encoder, Spelled};
use crate::search::problem::Problem;
use crate::search::query::{Follower, Searcher};
use crate::search::scan::{Batch, Candidate, Coded, Stitch, Strand, Wrap};
use crate::search::symbols::GAPS;

/// Where the blocks come from.
pub enum Feed<'r> {
    File(Box<Blocks<'r>>),
    /// These need no parsing.
    Groups(Box<Groups>),
}

/// Searches one file, and counts its hits.
pub fn run<C: Code>(
    job: &Job<'_>,
    searcher: &dyn Searcher<C>,
    feed: Feed<'_>,
    sink: &mut dyn Sink,
) -> Result<Outcome, Problem> {
    let (options, splitter, detail) = (job.options, job.plan.codebook.splitter, sink.detail());
    // A token's position counts from its line's start, but a character's is its column.
    let needs_lines = options.whole
        || options.filters()
        || !searcher.stops_at_line_ends()
        || splitter.format.has_tokens() && detail != Detail::Count;
    let group_lines = match &feed {
        Feed::File(_) => None,
        Feed::Groups(groups) => Some(groups.lines.clone()),
    };
    let report = Report::new(job, searcher, group_lines, sink);
    let pipeline = Pipeline {
        job,
        searcher,
        counts_only: detail == Detail::Count && !options.filters(),
        needs_text: report.needs_text(),
        finds_lines: splitter.splits_lines && needs_lines,
        tickets: AtomicU64::new(0),
        carry: AtomicUsize::new(0),
        leader: Mutex::new(None),
        is_stopped: AtomicBool::new(false),
        feed: Turn::new(Some(feed)),
        in_order: InOrder::of(splitter.format).map(Turn::new),
        wrap: Turn::new(Wrap::new(searcher.reach().longest)),
        stitch: Turn::new(Stitch::default()),
        follower: searcher.follower().map(Turn::new),
        report: Turn::new(report),
    };
    let step = |worker: &mut _| pipeline.step(worker);
    crew::run(options.thread_count(), || Worker::new(job), step, || pipeline.abandon());
    pipeline.report.into_inner().outcome()
}

struct Pipeline<'a, 'r, C> {
    job: &'a Job<'a>,
    searcher: &'a dyn Searcher<C>,
    counts_only: bool,
    needs_text: bool,
    finds_lines: bool,
    tickets: AtomicU64,
    /// The length of the latest carry.
    carry: AtomicUsize,
    /// Where the last reported record starts, and the merit of its best hit so far.
    leader: Mutex<Option<(u64, i128)>>,
    is_stopped: AtomicBool,
    /// `None` once the file has ended.
    feed: Turn<Option<Feed<'r>>>,
    in_order: Option<Turn<InOrder>>,
    wrap: Turn<Wrap<u8>>,
    stitch: Turn<Stitch<C>>,
    follower: Option<Turn<Box<dyn Follower<C> + 'a>>>,
    report: Turn<Report<'a, C>>,
}

struct Worker<C> {
    block: Block,
    encoder: Encoder,
    work: Work<C>,
}

impl<C: Code> Worker<C> {
    fn new(job: &Job<'_>) -> Self {
        Worker { block: Block::default(), encoder: job.plan.encoder(), work: Default::default() }
    }
}

impl<C: Code> Pipeline<'_, '_, C> {
    /// Leaves no thread waiting, after one has panicked.
    fn abandon(&self) {
        self.is_stopped.store(true, Relaxed);
        self.report.abandon();
        self.follower.iter().for_each(Turn::abandon);
        self.stitch.abandon();
        self.wrap.abandon();
        self.in_order.iter().for_each(Turn::abandon);
        self.feed.abandon();
    }

    /// Takes one block through. `None` if there will be no more.
    fn step(&self, worker: &mut Worker<C>) -> Option<()> {
        let Worker { block, encoder, work } = worker;
        let ticket = self.tickets.fetch_add(1, Relaxed);
        work.parsed.clear();
        let read = self.feed.take(ticket, |feed| self.read(feed, block, &mut work.parsed))??;
        self.parse(ticket, block, work, read.err())?;
        self.encode(encoder, work);
        self.stitch.take(ticket, |stitch| self.join(stitch, work))?;
        self.search(ticket, work)?;
        let goes_on = self.report.take(ticket, |report| {
            let goes_on = report.accept(work);
            *self.leader.lock().expect("nothing panics while it is held") = report.leader();
            goes_on
        })?;
        self.is_stopped.fetch_or(!goes_on, Relaxed);
        goes_on.then_some(())
    }

    /// `None` for this ticket and all later ones once there is nothing more to read.
    fn read(
        &self,
        slot: &mut Option<Feed<'_>>,
        block: &mut Block,
        parsed: &mut Parsed,
    ) -> Option<Result<(), Problem>> {
        let is_stopped = || self.is_stopped.load(Relaxed) || self.job.cancel.is_cancelled();
        slot.take_if(|_| is_stopped());
        // Blocks grow with a long carry, which is searched again with each: time stays linear.
        let size =
            self.job.options.block_bytes.unwrap_or(BLOCK_BYTES).max(self.carry.load(Relaxed) / 2);
        let read = match slot.as_mut()? {
            Feed::File(blocks) => blocks.read(block, size, &is_stopped),
            Feed::Groups(groups) => {
                block.is_last = groups.read(parsed, size);
                Ok(())
            }
        };
        slot.take_if(|_| read.is_err() || block.is_last);
        Some(read)
    }

    fn parse(
        &self,
        ticket: u64,
        block: &mut Block,
        work: &mut Work<C>,
        unread: Option<Problem>,
    ) -> Option<()> {
        let (parsed, dialect, shape) = (&mut work.parsed, self.job.dialect, self.job.schema.shape);
        if dialect.keeps_raw {
            parsed.raw.fill(&block.bytes);
        }
        match (self.job.layout, &self.in_order) {
            _ if shape == Shape::Groups => {}
            (Some(layout), _) => parse::parse_cells(dialect, layout, block, parsed),
            (_, Some(parser)) => {
                parser.take(ticket, |parser| parser.parse(dialect, block, parsed))?
            }
            _ => parse::parse(dialect, block, parsed),
        }
        parsed.error = parsed.error.take().or(unread);
        work.is_last = block.is_last && parsed.error.is_none();
        if work.is_last && !shape.keeps_lines(dialect.format) {
            // The last line may lack its line end.
            parsed.end_record(parsed.line_ends + 1);
        }
        if self.job.options.circular {
            self.wrap.take(ticket, |wrap| self.wrap(wrap, work))?;
        }
        Some(())
    }

    fn wrap(&self, wrap: &mut Wrap<u8>, Work { parsed, coded, .. }: &mut Work<C>) {
        // A start repeated from an earlier block may have lower case or U.
        parsed.canonical &= parsed.breaks.is_empty() || !wrap.is_inside_record();
        let ends = parsed.breaks.iter_mut().map(|end| &mut end.at);
        let is_gap = |byte| self.job.options.ignore_gaps && GAPS.contains(byte);
        let wrapped = wrap.apply(&mut parsed.text, ends, is_gap, &mut coded.layout.repeats);
        parsed.error = parsed.error.take().or(wrapped.err());
    }

    fn encode(&self, encoder: &mut Encoder, work: &mut Work<C>) {
        let Work { parsed, marks, coded: Coded { strands, layout }, is_last, .. } = work;
        let plan = self.job.plan;
        let may_use_up_text = !self.needs_text && !self.job.options.filters();
        strands.resize_with(plan.strands, Buffer::default);
        // The forward strand goes last, as it may use up the text.
        for (strand, codes) in strands.iter_mut().enumerate().rev() {
            let (is_ascii, is_canonical) = (parsed.ascii, parsed.canonical);
            let text = Spelled { bytes: &parsed.text, is_ascii, is_canonical };
            let breaks = parsed.breaks.iter().map(|end| end.at);
            match C::as_bytes(codes) {
                Some(bytes) if strand == 0 && may_use_up_text && encoder.leaves_alone(text) => {
                    std::mem::swap(bytes, &mut parsed.text);
                    layout.ends.refill(breaks);
                }
                _ => {
                    let marks = self.needs_text.then_some(&mut *marks);
                    encoder.encode(text, breaks, strand, (codes, &mut layout.ends), marks);
                }
            }
        }
        let codes = &mut strands[0];
        if self.finds_lines {
            // The last line may lack its line end. If it has one, this adds an empty line.
            codes.extend(&[C::from_number(plan.codebook.line_end)][..usize::from(*is_last)]);
            encoder.find_line_ends(codes, &mut layout.ends);
        } else if *is_last && self.job.schema.shape.keeps_lines(self.job.dialect.format) {
            layout.ends.push(codes.len() as u32);
        }
        (layout.line_end_len, layout.blanks) = (usize::from(self.finds_lines), plan.blanks.clone());
    }

    fn join(&self, stitch: &mut Stitch<C>, Work { parsed, coded, .. }: &mut Work<C>) {
        let joined = stitch.join(self.searcher.reach(), coded, None, parsed.error.is_some());
        parsed.error = parsed.error.take().or(joined.err());
        self.carry.store(stitch.carry().len(), Relaxed);
    }

    fn search(
        &self,
        ticket: u64,
        Work { parsed, coded, findings, .. }: &mut Work<C>,
    ) -> Option<()> {
        let leader = *self.leader.lock().expect("nothing panics while it is held");
        let record_start = coded.layout.origin - coded.layout.before;
        coded.layout.merit_to_beat =
            leader.filter(|leader| leader.0 == record_start).map(|leader| leader.1);

        let batch = &coded.batch(None);
        let Findings { memo, candidates, more_from, counted, needed_from, has_failed } = findings;
        (*more_from, *counted) = (None, 0);
        candidates.clear();
        let mut outcome = self.searcher.prepare(batch, memo).map(|()| None);
        if let Some(follower) = &self.follower {
            outcome = follower
                .take(ticket, |follower| outcome.and_then(|_| follower.follow(batch, memo)))?;
        }
        let outcome = outcome.and_then(|followed| {
            *needed_from = followed;
            if self.job.options.filters()
                && let Some((bits, width)) = self.searcher.hit_bits(memo)
            {
                list_firsts(batch, bits, width, candidates);
                return Ok(());
            }
            match if self.counts_only { self.searcher.count(batch, memo)? } else { None } {
                Some(count) => *counted = count,
                None => *more_from = self.searcher.list(batch, memo, 0, candidates)?,
            }
            Ok(())
        });
        *has_failed = outcome.is_err();
        if let Err(problem) = outcome {
            candidates.clear();
            parsed.error = Some(problem);
        }
        Some(())
    }
}

/// Lists each record's first hit, which is all that keeping or dropping the record takes.
fn list_firsts<C: Code>(batch: &Batch<C>, bits: &[u64], width: usize, out: &mut Vec<Candidate>) {
    let (mut from, mut part) = (0, 0);
    while let Some(start) = { bits::ones(bits, from..batch.len()).next() } {
        out.push(Candidate::new(batch.span(start..start + width), Strand::Forward));
        part = batch.part_at(start, part);
        from = batch.ends[part] as usize;
    }
}
