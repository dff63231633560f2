//! Each thread takes a block through every stage, while it is in that core's cache. Parsing,
//! encoding and searching run side by side; reading, stitching and reporting take turns.

use std::num::NonZero;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::batch::Lane;
use super::stitch::Stitch;
use super::turn::Turn;
use super::wrap::Wrap;
use super::{Batch, Plan, verify};
use crate::cli::input::Input;
use crate::cli::input::parse::{self, Block, Break, Dialect, FastqParser, Format};
use crate::cli::output::Output;
use crate::cli::report::{Halt, Needs, Report};
use crate::cli::request::Request;
use crate::cli::symbols::{Code, Encoder};

/// A block, its page and its codes together fit a core's second-level cache.
const BLOCK_BYTES: usize = 128 << 10;

/// Smaller blocks would spend their time on starting each search.
const MIN_BLOCK_BYTES: usize = 4 << 10;

/// Blocks shrink so that all threads together list no more hits than this.
const MAX_LISTED_HITS: usize = 1 << 20;

/// Lets tests put the cuts between blocks anywhere.
const BLOCK_BYTES_VARIABLE: &str = "PARIKH_TEST_BLOCK_BYTES";

pub fn run<C: Code>(
    request: &Request,
    plan: &Plan<C>,
    dialect: Dialect,
    input: Input,
    output: &mut Output<'_>,
) -> Result<u64, Halt> {
    let needs = Needs::new(request, dialect.format);
    let pipeline = Pipeline {
        request,
        plan,
        dialect,
        needs,
        block_bytes: block_bytes(request, plan),
        tickets: AtomicU64::new(0),
        carry: AtomicUsize::new(0),
        is_stopped: AtomicBool::new(false),
        input: Turn::new(Some(input)),
        fastq: Turn::new(FastqParser::default()),
        wrap: Turn::new(Wrap::new(plan.query.span)),
        stitch: Turn::new(Stitch::new(request, &plan.query)),
        report: Turn::new(Report::new(request, plan, needs, output)),
    };
    let mut worker = Worker::new(plan);
    // A small file is over after two blocks, and not worth starting a thread for.
    if pipeline.step(&mut worker) && pipeline.step(&mut worker) {
        std::thread::scope(|scope| {
            for _ in 1..request.reading.threads {
                // If the system refuses a thread, the others do its share.
                let work = || pipeline.work(Worker::new(plan));
                let _ = std::thread::Builder::new().spawn_scoped(scope, work);
            }
            pipeline.work(worker);
        });
    }
    pipeline.report.into_inner().outcome()
}

fn block_bytes<C>(request: &Request, plan: &Plan<C>) -> usize {
    let forced = std::env::var(BLOCK_BYTES_VARIABLE).ok().and_then(|size| size.parse().ok());
    let lanes = request.reading.threads * (1 + usize::from(request.both_strands));
    // A line may be one byte long, and its break takes the room of two hits.
    let per_byte =
        plan.query.most_hits_at_once + 2 * usize::from(plan.alphabet.folding.splits_lines);
    forced.map_or(
        (MAX_LISTED_HITS / lanes / per_byte).clamp(MIN_BLOCK_BYTES, BLOCK_BYTES),
        |size: NonZero<u32>| size.get() as usize,
    )
}

struct Pipeline<'a, 'o, C> {
    request: &'a Request,
    plan: &'a Plan<C>,
    dialect: Dialect,
    needs: Needs,
    block_bytes: usize,
    tickets: AtomicU64,
    /// The length of the latest carry.
    carry: AtomicUsize,
    is_stopped: AtomicBool,
    /// `None` once it has ended.
    input: Turn<Option<Input>>,
    fastq: Turn<FastqParser>,
    wrap: Turn<Wrap>,
    stitch: Turn<Stitch<'a, C>>,
    report: Turn<Report<'a, 'o, C>>,
}

struct Worker<'a, C> {
    block: Block,
    encoder: Encoder<'a>,
    batch: Batch<C>,
}

impl<'a, C: Code> Worker<'a, C> {
    fn new(plan: &'a Plan<C>) -> Self {
        Worker {
            block: Block::default(),
            encoder: Encoder::new(&plan.alphabet),
            batch: Batch::default(),
        }
    }
}

impl<C: Code> Pipeline<'_, '_, C> {
    fn work(&self, mut worker: Worker<'_, C>) {
        while self.step(&mut worker) {}
    }

    /// Takes one block through. False if there will be no more.
    fn step(&self, worker: &mut Worker<'_, C>) -> bool {
        let Worker { block, encoder, batch } = worker;
        let ticket = self.tickets.fetch_add(1, Relaxed);
        let Some(read) = self.input.take(ticket, |input| self.read(input, block)) else {
            return false;
        };
        self.parse(ticket, block, batch, read.err());
        self.encode(encoder, batch);
        let carry = self.stitch.take(ticket, |stitch| stitch.join(batch));
        self.carry.store(carry, Relaxed);
        self.search(batch);
        let goes_on = self.report.take(ticket, |report| report.accept(batch));
        self.is_stopped.fetch_or(!goes_on, Relaxed);
        goes_on
    }

    /// `None` for this ticket and all later ones once there is nothing more to read.
    fn read(&self, slot: &mut Option<Input>, block: &mut Block) -> Option<Result<(), String>> {
        let is_stopped = || self.is_stopped.load(Relaxed);
        slot.take_if(|_| is_stopped());
        // Blocks grow with a long carry, which is searched again with each: time stays linear.
        let size = self.block_bytes.max(self.carry.load(Relaxed) / 4);
        let read = slot.as_mut()?.read_block(block, size, is_stopped);
        slot.take_if(|_| read.is_err() || block.is_last);
        Some(read)
    }

    fn parse(&self, ticket: u64, block: &mut Block, batch: &mut Batch<C>, unread: Option<String>) {
        let page = &mut batch.page;
        page.clear();
        match self.dialect.format {
            Format::Fastq => {
                self.fastq.take(ticket, |fastq| fastq.parse(self.dialect, block, page))
            }
            _ => parse::parse(self.dialect, block, page),
        }
        page.fault = page.fault.take().or(unread);
        batch.is_last = block.is_last && page.fault.is_none();
        if batch.is_last && !self.dialect.format.is_unicode() {
            page.breaks.push(Break::unnamed(page.text.len()));
        }
        if self.request.circular {
            self.wrap.take(ticket, |wrap| wrap.apply(page));
        }
    }

    fn encode(&self, encoder: &mut Encoder<'_>, batch: &mut Batch<C>) {
        batch.lanes.resize_with(1 + usize::from(self.request.both_strands), Lane::default);
        for (strand, lane) in batch.lanes.iter_mut().enumerate().rev() {
            let index = self.needs.text.then_some(&mut batch.index);
            encoder.encode(&mut batch.page, strand, &mut lane.codes, index);
        }
        if batch.is_last && self.dialect.format.is_unicode() {
            batch.page.breaks.push(Break::unnamed(batch.lanes[0].codes.len()));
        }
    }

    fn search(&self, batch: &mut Batch<C>) {
        let (engine, query) = (&self.plan.engine, &self.plan.query);
        batch.counted = 0;
        for Lane { codes, found } in &mut batch.lanes {
            found.clear();
            if self.needs.only_count
                && batch.page.breaks.is_empty()
                && let Some(count) = engine.count(codes)
            {
                batch.counted = count as u64;
                continue;
            }
            let mut search = |range: std::ops::Range<usize>| {
                let before = found.len();
                engine.search(codes, range.clone(), found);
                if self.request.verify
                    && let Err(difference) =
                        verify::check(engine, query, codes, range, &found[before..])
                {
                    found.truncate(before);
                    batch.page.fault = Some(difference);
                }
            };
            if engine.is_local() && !self.request.whole {
                search(0..codes.len());
            } else {
                let segments = batch.frame.segments(&batch.page.breaks);
                let wanted = segments.filter(|it| !self.request.whole || query.may_fill(it));
                wanted.map(|it| it.range).filter(|range| !range.is_empty()).for_each(search);
            }
        }
    }
}
