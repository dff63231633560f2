//! Reads a whole log before its groups are searched. Threads split blocks into rows side by side,
//! and take turns to read them and to add them to the log.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::crew::{self, BLOCK_BYTES};
use super::lines::LineCount;
use super::turn::Turn;
use crate::files::read::parse::{Block, Layout, Parsed};
use crate::files::read::{Blocks, Events, Log};
use crate::files::run::Job;
use crate::files::sink::{Progress, Sink};
use crate::search::problem::Problem;

struct Gathered<'a> {
    log: Log,
    lines: LineCount,
    sink: &'a mut dyn Sink,
    /// Whether the file was read to its end, once no more of it will be.
    end: Option<Result<bool, Problem>>,
}

/// `None` if the sink has had enough. After an error no group is known to be whole.
pub fn gather(
    job: &Job<'_>,
    layout: &Layout,
    blocks: Blocks<'_>,
    sink: &mut dyn Sink,
) -> Result<Option<Log>, Problem> {
    let lines = LineCount::after(layout.line_ends);
    let log = Log::default();
    let events = log.events();
    let gathered = Turn::new(Gathered { log, lines, sink, end: None });
    let (blocks, tickets, has_ended) =
        (Turn::new(Some(blocks)), AtomicU64::new(0), AtomicBool::new(false));
    let is_stopped = || has_ended.load(Relaxed) || job.cancel.is_cancelled();
    let size = job.options.block_bytes.unwrap_or(BLOCK_BYTES);

    let step = |(block, events, parsed): &mut (Block, Events, Parsed)| {
        let ticket = tickets.fetch_add(1, Relaxed);
        let read = blocks.take(ticket, |slot| {
            slot.take_if(|_| is_stopped());
            let read = slot.as_mut()?.read(block, size, &is_stopped);
            slot.take_if(|_| read.is_err() || block.is_last);
            Some(read)
        })??;
        parsed.clear();
        events.parse(layout, &block.bytes, job.dialect.keeps_raw, parsed);
        parsed.error = parsed.error.take().or(read.err());
        let goes_on = gathered.take(ticket, |gathered| {
            if gathered.end.is_none() {
                gathered.end = gathered.add(events, parsed, block.is_last, job);
            }
            gathered.end.is_none()
        })?;
        has_ended.fetch_or(!goes_on, Relaxed);
        goes_on.then_some(())
    };
    let new_worker = || (Block::default(), events.clone(), Parsed::default());
    crew::run(job.options.thread_count(), new_worker, step, || {
        has_ended.store(true, Relaxed);
        gathered.abandon();
        blocks.abandon();
    });
    let Gathered { log, end, .. } = gathered.into_inner();
    let is_whole = end.unwrap_or_else(|| Err(problem!(Cancelled, "the search was cancelled")))?;
    Ok(is_whole.then_some(log))
}

impl Gathered<'_> {
    /// Gives [`Gathered::end`].
    fn add(
        &mut self,
        events: &Events,
        parsed: &mut Parsed,
        is_last: bool,
        job: &Job<'_>,
    ) -> Option<Result<bool, Problem>> {
        self.lines.warn(parsed, job.file, self.sink);
        let added = self.log.add(events, self.lines.line_ends);
        self.lines.line_ends += parsed.line_ends;
        if let Some(problem) = parsed.error.take().or(added.err()) {
            return Some(Err(problem.at_line(self.lines.line_ends + 1)));
        }
        match self.sink.progress(&Progress::of(job.extent, 0)).is_break() {
            true => Some(Ok(false)),
            false => is_last.then_some(Ok(true)),
        }
    }
}
