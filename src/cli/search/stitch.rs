//! Starts each block with the end of the one before, so that no hit is lost at a cut.

use super::batch::Frame;
use super::{Batch, Query};
use crate::cli::request::{Job, Request};
use crate::cli::symbols::Code;

/// The most symbols that are carried over: only a pattern as long as this needs more.
const MAX_CARRY: usize = 16 << 20;

pub struct Stitch<'a, C> {
    query: &'a Query,
    wants_whole_records: bool,
    /// The most symbols that a hit which goes on into the next block can have in this one.
    reach: usize,
    /// For each lane.
    carries: [Vec<C>; 2],
    origin: u64,
    record_start: u64,
    /// All 0 between calls.
    counts: Vec<u64>,
}

impl<'a, C: Code> Stitch<'a, C> {
    pub fn new(request: &Request, query: &'a Query) -> Self {
        let reach = match request.job {
            Job::Cover => 0,
            // A record that fills the span is whole only if the next block starts by ending it.
            _ if request.whole => query.span,
            _ => query.span - 1,
        };
        Stitch {
            query,
            wants_whole_records: request.whole,
            reach: usize::try_from(reach).unwrap_or(usize::MAX),
            carries: Default::default(),
            origin: 0,
            record_start: 0,
            counts: vec![0; query.ceilings.len()],
        }
    }

    /// Prepends the carry to `batch`, and takes the next from it. Tells how long that is.
    pub fn join(&mut self, batch: &mut Batch<C>) -> usize {
        for (lane, carry) in batch.lanes.iter_mut().zip(&self.carries) {
            lane.codes.prepend(carry);
        }
        let (carried, len) = (self.carries[0].len(), batch.lanes[0].codes.len());
        let starts_record = self.record_start == self.origin;
        let open_from = batch.page.breaks.last().map(|last| carried + last.at as usize);
        if let Some(from) = open_from {
            self.record_start = self.origin + from as u64;
        }
        let open = batch.lanes.iter().map(|lane| &lane.codes[open_from.unwrap_or(0)..]);
        let mut carry = open.map(|codes| self.possible_prefix(codes)).max().unwrap_or(0);
        if self.wants_whole_records && self.origin + (len - carry) as u64 != self.record_start {
            carry = 0;
        }
        if carry > MAX_CARRY {
            let cause = "a possible hit is longer than the limit of 16,777,216 symbols";
            batch.page.fault.get_or_insert_with(|| cause.to_owned());
        }
        if batch.page.fault.is_some() {
            carry = 0;
        }
        let owned = len - carry;
        for (lane, carry) in batch.lanes.iter().zip(&mut self.carries) {
            carry.clear();
            carry.extend_from_slice(&lane.codes[owned..]);
        }
        batch.frame = Frame { origin: self.origin, carried, owned, len, starts_record };
        self.origin += owned as u64;
        carry
    }

    /// The length of the longest end of `codes` that could be the start of a hit.
    fn possible_prefix(&mut self, codes: &[C]) -> usize {
        let (mut excess, mut len) = (0, 0);
        for code in codes.iter().rev().take(self.reach) {
            let count = &mut self.counts[code.index()];
            excess += u64::from(*count >= self.query.ceilings[code.index()]);
            if excess > self.query.within {
                break;
            }
            *count += 1;
            len += 1;
        }
        for code in &codes[codes.len() - len..] {
            self.counts[code.index()] = 0;
        }
        len
    }
}
