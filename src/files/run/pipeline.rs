//! Each thread takes a block through every step, while it is in that core's cache. Parsing,
//! encoding and searching run side by side; reading, stitching and reporting take turns.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::Job;
use super::report::{Findings, Report, Work};
use super::turn::Turn;
use crate::files::hit::Detail;
use crate::files::read::Blocks;
use crate::files::read::parse::{self, Block, Break, FastqParser};
use crate::files::sink::Sink;
use crate::search::buffer::Buffer;
use crate::search::fold::{Code, Encoder, Spelled};
use crate::search::options::Format;
use crate::search::problem::Problem;
use crate::search::query::{Follower, Searcher};
use crate::search::scan::{Coded, Stitch, Wrap};
use crate::search::symbols::GAPS;

/// A block, its text and its codes together fit a core's second-level cache.
const BLOCK_BYTES: usize = 128 << 10;

/// Searches one file, and counts its hits.
pub fn run<C: Code>(
    job: &Job<'_>,
    searcher: &dyn Searcher<C>,
    blocks: Blocks<'_>,
    sink: &mut dyn Sink,
) -> Result<u64, Problem> {
    let (options, splitter, detail) = (job.options, job.plan.codebook.splitter, sink.detail());
    // A token's position counts from its line's start, but a character's is its column.
    let needs_lines = options.whole
        || !searcher.stops_at_line_ends()
        || splitter.format.has_tokens() && detail != Detail::Count;
    let report = Report::new(job, searcher, &blocks, sink);
    let pipeline = Pipeline {
        job,
        searcher,
        counts_only: detail == Detail::Count,
        needs_text: report.needs_text(),
        finds_lines: splitter.splits_lines && needs_lines,
        tickets: AtomicU64::new(0),
        carry: AtomicUsize::new(0),
        leader: Mutex::new(None),
        is_stopped: AtomicBool::new(false),
        blocks: Turn::new(Some(blocks)),
        fastq: Turn::new(FastqParser::default()),
        wrap: Turn::new(Wrap::new(searcher.reach().longest)),
        stitch: Turn::new(Stitch::default()),
        follower: searcher.follower().map(Turn::new),
        report: Turn::new(report),
    };
    let mut worker = Worker::new(job);
    // A small file is over after two blocks, and not worth starting a thread for.
    if pipeline.step(&mut worker).and_then(|()| pipeline.step(&mut worker)).is_some() {
        std::thread::scope(|scope| {
            let start = |_| {
                std::thread::Builder::new().spawn_scoped(scope, || pipeline.work(Worker::new(job)))
            };
            // If the system refuses a thread, the others do its share.
            let others: Vec<_> = (1..options.thread_count()).flat_map(start).collect();
            let own = pipeline.work(worker);
            let outcomes: Vec<_> = others.into_iter().map(|other| other.join().flatten()).collect();
            outcomes.into_iter().fold(own, Result::and)
        })
        .unwrap_or_else(|panic| resume_unwind(panic));
    }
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
    blocks: Turn<Option<Blocks<'r>>>,
    fastq: Turn<FastqParser>,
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
    /// Takes blocks until there are no more. If that panics, no other thread is left waiting.
    fn work(&self, mut worker: Worker<C>) -> std::thread::Result<()> {
        catch_unwind(AssertUnwindSafe(|| while self.step(&mut worker).is_some() {})).inspect_err(
            |_| {
                self.is_stopped.store(true, Relaxed);
                self.report.abandon();
                self.follower.iter().for_each(Turn::abandon);
                self.stitch.abandon();
                self.wrap.abandon();
                self.fastq.abandon();
                self.blocks.abandon();
            },
        )
    }

    /// Takes one block through. `None` if there will be no more.
    fn step(&self, worker: &mut Worker<C>) -> Option<()> {
        let Worker { block, encoder, work } = worker;
        let ticket = self.tickets.fetch_add(1, Relaxed);
        let read = self.blocks.take(ticket, |blocks| self.read(blocks, block))??;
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
        slot: &mut Option<Blocks<'_>>,
        block: &mut Block,
    ) -> Option<Result<(), Problem>> {
        let is_stopped = || self.is_stopped.load(Relaxed) || self.job.cancel.is_cancelled();
        slot.take_if(|_| is_stopped());
        // Blocks grow with a long carry, which is searched again with each: time stays linear.
        let size =
            self.job.options.block_bytes.unwrap_or(BLOCK_BYTES).max(self.carry.load(Relaxed) / 2);
        let read = slot.as_mut()?.read(block, size, &is_stopped);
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
        let (parsed, dialect) = (&mut work.parsed, self.job.dialect);
        parsed.clear();
        match dialect.format {
            Format::Fastq => {
                self.fastq.take(ticket, |fastq| fastq.parse(dialect, block, parsed))?
            }
            _ => parse::parse(dialect, block, parsed),
        }
        parsed.error = parsed.error.take().or(unread);
        work.is_last = block.is_last && parsed.error.is_none();
        if work.is_last && !dialect.format.has_lines() {
            parsed.breaks.push(Break::unnamed(parsed.text.len()));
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
        strands.resize_with(plan.strands, Buffer::default);
        // The forward strand goes last, as it may use up the text.
        for (strand, codes) in strands.iter_mut().enumerate().rev() {
            let (is_ascii, is_canonical) = (parsed.ascii, parsed.canonical);
            let text = Spelled { bytes: &parsed.text, is_ascii, is_canonical };
            let breaks = parsed.breaks.iter().map(|end| end.at);
            match C::as_bytes(codes) {
                Some(bytes) if strand == 0 && !self.needs_text && encoder.leaves_alone(text) => {
                    std::mem::swap(bytes, &mut parsed.text);
                    layout.ends.clear();
                    breaks.for_each(|end| layout.ends.push(end));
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
        } else if *is_last && self.job.dialect.format.has_lines() {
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
        let Findings { memo, candidates, more_from, counted, needed_from } = findings;
        (*more_from, *counted) = (None, 0);
        candidates.clear();
        let mut outcome = self.searcher.prepare(batch, memo).map(|()| None);
        if let Some(follower) = &self.follower {
            outcome = follower
                .take(ticket, |follower| outcome.and_then(|_| follower.follow(batch, memo)))?;
        }
        let outcome = outcome.and_then(|followed| {
            *needed_from = followed;
            match if self.counts_only { self.searcher.count(batch, memo)? } else { None } {
                Some(count) => *counted = count,
                None => *more_from = self.searcher.list(batch, memo, 0, candidates)?,
            }
            Ok(())
        });
        if let Err(problem) = outcome {
            candidates.clear();
            parsed.error = Some(problem);
        }
        Some(())
    }
}
