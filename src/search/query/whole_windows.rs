//! `windows` where each whole record is the window.
//!
//! A record may be longer than any batch, so batches do not overlap. Those that lie whole in a
//! batch are counted there, and a follower adds up the parts of one that a cut divides.

use std::ops::{Range, RangeInclusive};

use super::context::Context;
use super::searcher::{Follower, LISTED_AT_ONCE, Memo, Searcher};
use crate::Amount;
use crate::search::fields::{Notes, Value};
use crate::search::fold::Code;
use crate::search::problem::Problem;
use crate::search::scan::{Batch, Candidate, Part, Reach, Strand};
use crate::search::select::Selection;

/// A bound on how many of a window's symbols are of one class.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub amount: Amount,
    pub is_least: bool,
}

impl Limit {
    /// The counts that it allows in a window of this width.
    pub fn counts(self, width: u64) -> RangeInclusive<u64> {
        match self.is_least {
            true => self.amount.min_count(width)..=width,
            false => 0..=self.amount.max_count(width),
        }
    }
}

pub struct WholeWindows {
    /// Whether each code is in a class: one class for each limit, and then those that are tallied.
    classes: Vec<Vec<bool>>,
    limits: Vec<Limit>,
    reach: Reach,
}

/// The counts of a stretch of a record.
#[derive(Clone, Default)]
struct Counted {
    span: Range<u64>,
    /// For each strand, for each class.
    counts: Vec<u64>,
}

#[derive(Default)]
struct Findings {
    /// The record that an earlier batch began and this one ends.
    divided: Option<Counted>,
    whole: Counted,
    /// Those of the hits that were listed last, one after another.
    tallies: Vec<u64>,
}

impl WholeWindows {
    pub fn new(
        rules: Vec<(Vec<bool>, Limit)>,
        tallies: Vec<Vec<bool>>,
        context: &Context<'_>,
    ) -> Self {
        let (mut classes, limits): (Vec<_>, _) = rules.into_iter().unzip();
        classes.extend(tallies);
        WholeWindows { classes, limits, reach: context.reach(None) }
    }

    /// Adds `range` of the batch, which follows what `counted` has.
    #[inline]
    fn count<C: Code>(&self, batch: &Batch<C>, range: Range<usize>, counted: &mut Counted) {
        if counted.span.is_empty() {
            counted.span.start = batch.origin + range.start as u64;
            counted.counts.clear();
            counted.counts.resize(batch.strands.len() * self.classes.len(), 0);
        }
        counted.span.end = batch.origin + range.end as u64;
        let mut counts = counted.counts.iter_mut();
        for codes in batch.strands.iter().map(|codes| &codes[range.clone()]) {
            for (class, count) in self.classes.iter().zip(&mut counts) {
                *count += codes.iter().filter(|code| class[code.index()]).count() as u64;
            }
        }
    }

    /// A hit on both strands is tallied on the forward one.
    #[inline]
    fn judge(&self, record: &Counted, strands: usize, tallies: &mut Vec<u64>) -> Option<Candidate> {
        let len = Some(record.span.end - record.span.start).filter(|&len| len > 0)?;
        let counts =
            |strand: usize| &record.counts[strand * self.classes.len()..][..self.classes.len()];
        let is_met = |&strand: &usize| {
            self.limits
                .iter()
                .zip(counts(strand))
                .all(|(limit, count)| limit.counts(len).contains(count))
        };
        let mut met = (0..strands).filter(is_met);
        let first = met.next()?;
        tallies.extend(&counts(first)[self.limits.len()..]);
        let strand = met.next().map_or(Strand::EACH[first], |_| Strand::Both);
        Some(Candidate::new(record.span.clone(), strand))
    }
}

impl<C: Code> Searcher<C> for WholeWindows {
    fn reach(&self) -> &Reach {
        &self.reach
    }

    fn selection(&self) -> Selection {
        Selection::All
    }

    fn follower(&self) -> Option<Box<dyn Follower<C> + '_>> {
        let (trimmed, untrimmed) = Default::default();
        Some(Box::new(OpenRecord { search: self, trimmed, untrimmed }))
    }

    fn list(
        &self,
        batch: &Batch<C>,
        memo: &mut Memo,
        from: usize,
        out: &mut Vec<Candidate>,
    ) -> Result<Option<usize>, Problem> {
        let (Findings { divided, whole, tallies }, strands) = (memo.get(), batch.strands.len());
        tallies.clear();
        out.extend(divided.take().and_then(|record| self.judge(&record, strands, tallies)));
        let end = batch.part_count().min(from + LISTED_AT_ONCE);
        for codes in (from..end).filter_map(|number| batch.whole(&batch.part(number))) {
            whole.span = 0..0;
            self.count(batch, codes, whole);
            out.extend(self.judge(whole, strands, tallies));
        }
        Ok((end < batch.part_count()).then_some(end))
    }

    fn annotate(
        &self,
        _: &Batch<C>,
        memo: &mut Memo,
        index: usize,
        _: &Candidate,
        notes: &mut Notes,
    ) {
        let each = self.classes.len() - self.limits.len();
        let tallies = &memo.get::<Findings>().tallies[index * each..][..each];
        notes.extend(tallies.iter().map(|&tally| Some(Value::Integer(tally.into()))));
    }
}

/// The record that the last cut divided, from its first symbol that is no blank.
struct OpenRecord<'a> {
    search: &'a WholeWindows,
    /// Up to its last such symbol.
    trimmed: Counted,
    /// With the blanks after that, which count only if another symbol follows.
    untrimmed: Counted,
}

impl OpenRecord<'_> {
    fn push<C: Code>(&mut self, batch: &Batch<C>, part: &Part) {
        if part.before == 0 {
            (self.trimmed.span, self.untrimmed.span) = (0..0, 0..0);
        }
        let filled = batch.blanks.trim(batch.strands[0], part.codes.clone());
        let mut from = if self.untrimmed.span.is_empty() { filled.start } else { part.codes.start };
        if !filled.is_empty() {
            self.search.count(batch, from..filled.end, &mut self.untrimmed);
            self.trimmed.clone_from(&self.untrimmed);
            from = filled.end;
        }
        self.search.count(batch, from..part.codes.end, &mut self.untrimmed);
    }
}

impl<C: Code> Follower<C> for OpenRecord<'_> {
    fn follow(&mut self, batch: &Batch<C>, memo: &mut Memo) -> Result<Option<u64>, Problem> {
        let head = batch.part(0);
        memo.get::<Findings>().divided = (head.ends_record && !head.is_whole()).then(|| {
            self.push(batch, &head);
            self.trimmed.clone()
        });
        self.push(batch, &batch.part(batch.part_count() - 1));
        Ok(Some(self.untrimmed.span.start))
    }
}
