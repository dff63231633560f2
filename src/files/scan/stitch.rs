//! Starts each batch with the end of the one before, so that no hit is lost at a cut.

use std::ops::Range;

use super::{Batch, Part};
use crate::files::fold::Code;

/// The most symbols that are carried over: only a pattern as long as this needs more.
pub const MAX_CARRY: usize = 16 << 20;

/// How far a query's hits can reach, which decides how much of a batch the next one repeats.
#[derive(Clone, Debug, Default)]
pub struct Reach {
    /// No hit is longer. `None` if there is no such length, so that nothing is repeated, and the
    /// query has to follow a record from batch to batch itself.
    pub longest: Option<u64>,
    /// How many symbols on each side of a hit bear on it.
    pub context: usize,
    /// By code: no hit has more, but for `within` symbols in all.
    pub ceilings: Option<Vec<u64>>,
    pub within: u64,
}

pub struct Stitch<'a, C> {
    reach: &'a Reach,
    wants_whole_records: bool,
    /// For each strand.
    carries: [Vec<C>; 2],
    /// How many symbols at the start of the carries are there only as context.
    context: usize,
    origin: u64,
    record_start: u64,
    /// All 0 between calls.
    counts: Vec<u64>,
}

impl<'a, C: Code> Stitch<'a, C> {
    pub fn new(reach: &'a Reach, wants_whole_records: bool) -> Self {
        Stitch {
            reach,
            wants_whole_records,
            carries: Default::default(),
            context: 0,
            origin: 0,
            record_start: 0,
            counts: vec![0; reach.ceilings.as_ref().map_or(0, Vec::len)],
        }
    }

    /// Prepends the carry to `batch`, and takes the next from it. Tells how long that is.
    pub fn join(&mut self, batch: &mut Batch<C>) -> usize {
        for (codes, carry) in batch.strands.iter_mut().zip(&self.carries) {
            codes.prepend(carry);
        }
        let (carried, len) = (self.carries[0].len() as u32, batch.len());
        if carried > 0 {
            batch.ends.iter_mut().for_each(|end| *end += carried);
        }
        batch.ends.push(len as u32);
        (batch.origin, batch.before) = (self.origin, self.origin - self.record_start);

        let open = batch.part(batch.part_count() - 1);
        self.record_start = self.origin + open.codes.start as u64 - open.before;
        let mut undecided = self.undecided(batch, &open);
        if undecided > MAX_CARRY {
            let limit =
                problem!(Limit, "a possible hit is longer than the limit of 16,777,216 symbols");
            batch.parsed.error.get_or_insert(limit);
        }
        if batch.parsed.error.is_some() {
            undecided = 0;
        }
        batch.owned = self.context..(len - undecided).max(self.context);
        let carry_from = batch.owned.end.saturating_sub(self.reach.context).max(open.codes.start);
        for (codes, carry) in batch.strands.iter().zip(&mut self.carries) {
            carry.clear();
            carry.extend_from_slice(&codes[carry_from..]);
        }
        self.context = batch.owned.end - carry_from;
        self.origin += carry_from as u64;
        len - carry_from
    }

    /// How many symbols at the end of the open record may start a hit that the batch cannot decide.
    fn undecided(&mut self, batch: &Batch<C>, open: &Part) -> usize {
        let Some(longest) = self.reach.longest else { return 0 };
        let longest = usize::try_from(longest).unwrap_or(usize::MAX);
        let (context, wants_whole_records) = (self.reach.context, self.wants_whole_records);
        let mut possible_start = |range: Range<usize>, most: usize| {
            let on_each =
                batch.strands.iter().map(|codes| self.possible_start(&codes[range.clone()], most));
            on_each.max().unwrap_or(0)
        };
        if !wants_whole_records {
            return possible_start(open.codes.clone(), (longest - 1).saturating_add(context));
        }
        let trimmed = batch.blanks.trim(&batch.strands[0], open.codes.clone());
        let may_be_hit =
            open.before == 0 && possible_start(trimmed.clone(), longest) == trimmed.len();
        if may_be_hit { open.codes.len() } else { 0 }
    }

    /// The length, up to `most`, of the longest end of `codes` that could be the start of a hit.
    fn possible_start(&mut self, codes: &[C], most: usize) -> usize {
        let Some(ceilings) = &self.reach.ceilings else { return codes.len().min(most) };
        let (mut excess, mut len) = (0, 0);
        for code in codes.iter().rev().take(most) {
            let count = &mut self.counts[code.index()];
            excess += u64::from(*count >= ceilings[code.index()]);
            if excess > self.reach.within {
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
