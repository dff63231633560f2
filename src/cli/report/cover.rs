//! The shortest cover on each strand. It has no greatest length, so it is sought in order.

use crate::{CoverStream, linear};

use super::Record;
use super::candidate::{Candidate, Strand};
use crate::cli::request::Request;
use crate::cli::search::{Counts, Engine, Plan};
use crate::cli::symbols::Code;

/// The plain algorithm needs a whole record at once.
const MAX_VERIFIED_SYMBOLS: usize = 16 << 20;

/// The search of one strand of the open record.
pub struct Cover<'a, C> {
    request: &'a Request,
    pattern: &'a Counts,
    strand: Strand,
    stream: CoverStream<C>,
    /// The record so far, for `--verify`.
    held: Vec<C>,
}

impl<'a, C: Code> Cover<'a, C> {
    /// One for each lane; none for any other job.
    pub fn for_lanes(request: &'a Request, plan: &'a Plan<C>) -> Vec<Self> {
        let Engine::Cover(finder) = &plan.engine else {
            return Vec::new();
        };
        let strands = if request.both_strands { Strand::Both } else { Strand::Forward };
        let cover = |(_, strand)| Cover {
            request,
            pattern: &plan.query.patterns[0],
            strand,
            stream: finder.stream(),
            held: Vec::new(),
        };
        strands.lanes().map(cover).collect()
    }

    /// Takes the next codes of `record`, and gives its best cover so far.
    pub(super) fn push(
        &mut self,
        codes: &[C],
        record: &Record,
    ) -> Result<Option<Candidate>, &'static str> {
        self.stream.push(codes);
        let len = record.size.map(|(len, _)| len);
        if self.request.verify {
            self.verify(codes, len.is_some())?;
        }
        let cover = match (self.stream.shortest(), len) {
            (Some(_), len) if self.request.whole => len.map(|len| 0..len),
            // It laps a circle, and so counts some symbol twice.
            (Some(cover), Some(len)) if cover.end - cover.start > len => None,
            (cover, _) => cover,
        };
        if len.is_some() {
            self.stream.reset();
        }
        let span = cover.map(|cover| record.start + cover.start..record.start + cover.end);
        Ok(span.map(|span| Candidate::new(span, self.strand, 0)))
    }

    /// No later cover starts before this, counted from the record's start.
    pub fn pending_from(&self) -> u64 {
        if self.request.whole { 0 } else { self.stream.pending_from() }
    }

    fn verify(&mut self, codes: &[C], ends_record: bool) -> Result<(), &'static str> {
        if self.held.len() + codes.len() > MAX_VERIFIED_SYMBOLS {
            return Err("cover --verify holds a whole record, and the limit is 16,777,216 symbols");
        }
        self.held.extend_from_slice(codes);
        if ends_record {
            let plain =
                linear::shortest_cover(&self.held, &self.pattern.spell(self.held.len() + 1));
            if plain.map(|cover| cover.start as u64..cover.end as u64) != self.stream.shortest() {
                return Err(
                    "--verify: the tuned search and the plain algorithm differ; this is a \
                     bug in parikh, and --backend scalar may avoid it",
                );
            }
            self.held.clear();
        }
        Ok(())
    }
}
