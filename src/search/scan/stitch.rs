//! Starts each batch with the end of the one before, so that no hit is lost at a cut.

use std::ops::Range;

use super::{Batch, Coded, Part};
use crate::search::fold::Code;
use crate::search::problem::{Problem, grouped};

/// The most symbols that are carried over: only a pattern as long as this needs more.
pub const MAX_CARRY: usize = 16 << 20;

/// How far a query's hits can reach, which decides how much of a batch the next one repeats.
#[derive(Clone, Debug)]
pub struct Reach {
    /// No hit is longer. `None` if there is no such length, so that nothing is repeated, and the
    /// query has to follow a record from batch to batch itself.
    pub longest: Option<u64>,
    /// How many symbols on each side of a hit bear on it.
    pub context: usize,
    /// By code: no hit has more, but for `within` symbols in all.
    pub ceilings: Option<Vec<u64>>,
    pub within: u64,
    /// Whether only a whole record can be a hit.
    pub is_of_whole_records: bool,
    pub most_carried: usize,
}

#[derive(Debug, Default)]
pub struct Stitch<C> {
    /// For each strand.
    carries: [Vec<C>; 2],
    /// How many symbols at the start of the carries are there only as context.
    context: usize,
    origin: u64,
    record_start: u64,
    /// By code, and all 0 between calls.
    counts: Vec<u64>,
}

impl<C: Code> Stitch<C> {
    /// Starts on another source.
    #[inline]
    pub fn reset(&mut self) {
        self.carries.iter_mut().for_each(Vec::clear);
        (self.context, self.origin, self.record_start) = (0, 0, 0);
    }

    /// The codes that the next batch's forward strand starts with.
    #[inline]
    pub fn carry(&self) -> &[C] {
        &self.carries[0]
    }

    /// Puts the carry before a block's codes, and takes the next carry from the batch that they
    /// make. A `lent` strand has the carry before it already. After a block that `is_final`,
    /// nothing is left undecided.
    pub fn join(
        &mut self,
        reach: &Reach,
        coded: &mut Coded<C>,
        lent: Option<&[C]>,
        is_final: bool,
    ) -> Result<(), Problem> {
        let carried = self.carry().len() as u32;
        if carried > 0 {
            let own = coded.strands.iter_mut().zip(&self.carries).skip(usize::from(lent.is_some()));
            own.for_each(|(codes, carry)| codes.prepend(carry));
            coded.layout.ends.iter_mut().for_each(|end| *end += carried);
        }
        let len = coded.batch(lent).len();
        coded.layout.ends.push(len as u32);
        (coded.layout.origin, coded.layout.before) = (self.origin, self.origin - self.record_start);

        let batch = coded.batch(lent);
        let open = batch.part(batch.part_count() - 1);
        self.record_start = self.origin + open.codes.start as u64 - open.before;
        let is_decided = is_final || open.codes.is_empty();
        let undecided = if is_decided { 0 } else { self.undecided(reach, &batch, &open) };
        let fits = undecided <= reach.most_carried;
        let owned = self.context..(len - if fits { undecided } else { 0 }).max(self.context);
        let carry_from = owned.end.saturating_sub(reach.context).max(open.codes.start);
        for (codes, carry) in batch.strands.iter().zip(&mut self.carries) {
            carry.clear();
            if carry_from < len {
                carry.extend_from_slice(&codes[carry_from..]);
            }
        }
        self.context = owned.end - carry_from;
        self.origin += carry_from as u64;
        coded.layout.owned = owned;
        let cause = "a possible hit is longer than the limit of {} symbols";
        if fits { Ok(()) } else { Err(problem!(Limit, cause, grouped(reach.most_carried))) }
    }

    /// How many symbols at the end of the open record may start a hit that the batch cannot decide.
    fn undecided(&mut self, reach: &Reach, batch: &Batch<C>, open: &Part) -> usize {
        let Some(longest) = reach.longest else { return 0 };
        let longest = usize::try_from(longest).unwrap_or(usize::MAX);
        let mut possible_start = |range: Range<usize>, most: usize| {
            let on_each = batch.strands.iter();
            let lens = on_each.map(|codes| self.possible_start(reach, &codes[range.clone()], most));
            lens.max().unwrap_or(0)
        };
        if !reach.is_of_whole_records {
            let most = longest.saturating_sub(1).saturating_add(reach.context);
            return possible_start(open.codes.clone(), most);
        }
        let trimmed = batch.blanks.trim(batch.strands[0], open.codes.clone());
        let may_be_hit =
            open.before == 0 && possible_start(trimmed.clone(), longest) == trimmed.len();
        if may_be_hit { open.codes.len() } else { 0 }
    }

    /// The length, up to `most`, of the longest end of `codes` that could be the start of a hit.
    fn possible_start(&mut self, reach: &Reach, codes: &[C], most: usize) -> usize {
        let Some(ceilings) = &reach.ceilings else { return codes.len().min(most) };
        self.counts.resize(ceilings.len(), 0);
        let (mut excess, mut len) = (0, 0);
        for code in codes.iter().rev().take(most) {
            let count = &mut self.counts[code.index()];
            excess += u64::from(*count >= ceilings[code.index()]);
            if excess > reach.within {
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
