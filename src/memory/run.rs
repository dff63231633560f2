//! Takes blocks of rows through the steps of a search: encode, wrap, stitch, search and select.

use super::answers::{Answers, Wanted};
use super::blocks::{Block, BlockEncoder, Fault};
use super::compiled::Compiled;
use super::direct::{self, Direct};
use crate::finder::{as_bytes, bits};
use crate::search::buffer::Buffer;
use crate::search::fields::Notes;
use crate::search::fold::Code;
use crate::search::problem::Problem;
use crate::search::query::{EmptyHits, Follower, Memo, Searcher};
use crate::search::scan::{Batch, Candidate, Coded, Stitch, Wrap};
use crate::search::select::{Selection, Selector};

/// The memory that one search leaves to the next.
struct Workspace<C> {
    encoder: BlockEncoder,
    coded: Coded<C>,
    stitch: Stitch<C>,
    memo: Memo,
    candidates: Vec<Candidate>,
    /// Of rows that go straight to a finder.
    offsets: Vec<u32>,
}

/// One pass over any number of rows.
pub struct Run<'a, C> {
    compiled: &'a Compiled,
    searcher: &'a dyn Searcher<C>,
    space: Box<Workspace<C>>,
    /// For each strand, if rows are circles.
    wraps: Vec<Wrap<C>>,
    follower: Option<Box<dyn Follower<C> + 'a>>,
    packs: bool,
    rows: Rows<'a>,
}

/// Gathers the hits that are chosen, row by row.
struct Rows<'a> {
    selector: Selector<'a>,
    answers: Answers,
    empty_hits: &'a EmptyHits,
    /// Whether the hits' positions are wanted, and symbols may be skipped.
    notes_kept: bool,
    /// The number of the open row's part in the batch at hand, and where the row starts.
    part: usize,
    start: u64,
    notes: Notes,
}

impl<'a, C: Code> Run<'a, C> {
    pub fn new(
        compiled: &'a Compiled,
        searcher: &'a dyn Searcher<C>,
        wanted: Wanted,
        packs: bool,
    ) -> Self {
        let Compiled { prepared, plan, .. } = compiled;
        let mut space = compiled.take_spare().unwrap_or_else(|| {
            let (mut coded, stitch, memo, candidates): (Coded<C>, _, _, _) = Default::default();
            coded.strands.resize_with(plan.strands, Buffer::default);
            coded.layout.blanks = plan.blanks.clone();
            Box::new(Workspace {
                encoder: BlockEncoder::new(plan),
                coded,
                stitch,
                memo,
                candidates,
                offsets: Vec::new(),
            })
        });
        space.stitch.reset();
        space.encoder.kept.clear();
        let circles = if prepared.options.circular { plan.strands } else { 0 };
        let splitter = plan.codebook.splitter;
        let selection = match searcher.selection() {
            Selection::All if packs => Selection::Disjoint,
            selection => selection,
        };
        let rows = Rows {
            selector: prepared.selector(searcher, selection),
            answers: Answers::new(wanted, prepared.extras.labels.is_some()),
            empty_hits: &plan.empty_hits,
            notes_kept: wanted != Wanted::Count
                && (splitter.skips() || splitter.format.is_sequence()),
            part: 0,
            start: 0,
            notes: Vec::new(),
        };
        let wraps = (0..circles).map(|_| Wrap::new(searcher.reach().longest)).collect();
        Run { compiled, searcher, space, wraps, follower: searcher.follower(), packs, rows }
    }

    pub fn answers(&self) -> &Answers {
        &self.rows.answers
    }

    /// Answers a block of whole rows without a batch, if that can be done.
    pub fn push_directly(&mut self, block: &Block<'_>) -> bool {
        if self.packs || self.rows.answers.wanted == Wanted::Hits {
            return false;
        } else if block.ends.len() > 1 {
            return self.push_rows_directly(block).is_some();
        }
        let mut room = [0; _];
        let ready = self.compiled.ready(block.text.slice(block.range.clone()), &mut room);
        ready.map(|ready| direct::answer(ready, &mut self.rows.answers)).is_some()
    }

    fn push_rows_directly(&mut self, block: &Block<'_>) -> Option<()> {
        let (direct, answers) = (self.compiled.direct.as_ref()?, &mut self.rows.answers);
        let finder = Direct::finder(&self.compiled.plan)
            .filter(|finder| direct::suits_rows(finder, answers.wanted))?;
        let Workspace { encoder, coded, offsets, .. } = &mut *self.space;
        offsets.clear();
        offsets.push(0);
        let codes = match direct.own_codes(block.text.slice(block.range.clone())) {
            Some(codes) => {
                offsets.extend(block.breaks());
                codes
            }
            None if self.rows.notes_kept => return None,
            None => {
                // A fault is met again in the batch, which reports it.
                encoder.encode(block, None, false, coded).ok()?;
                offsets.extend_from_slice(&coded.layout.ends);
                as_bytes(&coded.strands[0])?
            }
        };
        let rows = crate::Rows::new(codes, offsets).expect("the offsets have been checked");
        direct::answer_rows(finder, rows, answers);
        Some(())
    }

    /// Whether the open row has its first hit, or a best that none can pass.
    #[inline]
    pub fn is_settled(&self) -> bool {
        let merit = self.rows.selector.merit_to_beat();
        self.rows.answers.has_enough() || merit.is_some() && merit == self.searcher.greatest_merit()
    }

    /// How many symbols the next block will be searched with.
    pub fn carried(&self) -> usize {
        self.space.stitch.carry().len()
    }

    pub fn finish(self) -> Answers {
        self.compiled.keep_spare(self.space);
        self.rows.answers
    }

    pub fn push(&mut self, block: &Block<'_>) -> Result<(), Fault> {
        let Workspace { encoder, coded, stitch, .. } = &mut *self.space;
        let carry = self.wraps.is_empty().then(|| stitch.carry());
        let lent = encoder.encode(block, carry, self.rows.notes_kept, coded)?;
        self.search(lent).map_err(|problem| Fault { at: usize::MAX, problem })?;
        if block.ends.last() == Some(&block.range.end) {
            self.space.encoder.kept.clear();
        }
        Ok(())
    }

    fn search(&mut self, lent: Option<&[C]>) -> Result<(), Problem> {
        let Run { searcher, rows, .. } = self;
        let Workspace { encoder, coded, stitch, memo, candidates, .. } = &mut *self.space;
        for (strand, wrap) in self.wraps.iter_mut().enumerate().rev() {
            // The strands share their ends, which must move only once.
            let Coded { strands, layout } = coded;
            let mut copy = if strand == 0 { Vec::new() } else { layout.ends.to_vec() };
            let ends = if strand == 0 { &mut layout.ends[..] } else { &mut copy };
            wrap.apply(&mut strands[strand], ends.iter_mut(), |_| false, &mut layout.repeats)?;
        }
        stitch.join(searcher.reach(), coded, lent, false)?;
        coded.layout.merit_to_beat = rows.selector.merit_to_beat();
        let batch = &coded.batch(lent);
        searcher.prepare(batch, memo)?;
        if let Some(follower) = &mut self.follower {
            follower.follow(batch, memo)?;
        }

        rows.part = 0;
        let (wanted, last) = (rows.answers.wanted, batch.part_count() - 1);
        let is_one_row = last == 0 || last == 1 && batch.part(1).codes.is_empty();
        let takes_all = rows.selector.selection() == Selection::All && wanted != Wanted::Hits;
        if takes_all && let Some((bits, width)) = searcher.hit_bits(memo) {
            self.compiled.prepared.options.backend.run(
                #[inline(always)]
                || rows.take_bits(bits, width, batch, encoder),
            )?;
        } else if takes_all
            && (wanted == Wanted::Count && is_one_row)
            && let Some(count) = searcher.count(batch, memo)?
        {
            rows.answers.add_count(count as usize);
        } else {
            let mut from = Some(0);
            while let Some(at) = from {
                candidates.clear();
                from = searcher.list(batch, memo, at, candidates)?;
                for (index, hit) in candidates.drain(..).enumerate() {
                    // A hit that a follower found may start before the batch.
                    if let Some(position) = hit.span.start.checked_sub(batch.origin) {
                        rows.move_to_position(position as usize, batch, encoder)?;
                    }
                    if !rows.selector.passes(&hit) {
                        rows.selector.push(hit, batch, rows.part)?;
                        rows.take_chosen();
                        continue;
                    }
                    if wanted == Wanted::Hits {
                        rows.notes.clear();
                        searcher.annotate(batch, memo, index, &hit, &mut rows.notes);
                    }
                    rows.answers.add(&hit, rows.start, &rows.notes);
                }
            }
        }
        rows.move_to(last, batch, encoder)?;
        rows.selector.advance(batch)?;
        rows.take_chosen();
        Ok(())
    }
}

impl Rows<'_> {
    /// Takes hits that need no choosing, 64 at a time. Rows without one are passed over in bulk.
    #[inline(always)]
    fn take_bits<C: Code>(
        &mut self,
        bits: &[u64],
        width: usize,
        batch: &Batch<C>,
        encoder: &mut BlockEncoder,
    ) -> Result<(), Problem> {
        let mut from = 0;
        while let Some(first) = bits::first(bits, from) {
            self.move_to_position(first, batch, encoder)?;
            from = batch.ends[self.part] as usize;
            let to_row = batch.origin.wrapping_sub(self.start) as usize;
            let words = bits::words(bits, first..from);
            self.answers
                .add_words(words.map(|(base, word)| (base.wrapping_add(to_row), word)), width);
        }
        Ok(())
    }

    #[inline]
    fn take_chosen(&mut self) {
        while let Some(hit) = self.selector.next_chosen(&mut self.notes) {
            self.answers.add(&hit, self.start, &self.notes);
        }
    }

    /// Opens the row that holds this code of the batch.
    #[inline(always)]
    fn move_to_position<C: Code>(
        &mut self,
        position: usize,
        batch: &Batch<C>,
        encoder: &mut BlockEncoder,
    ) -> Result<(), Problem> {
        if position < batch.ends[self.part] as usize {
            return Ok(());
        }
        self.move_to(batch.part_at(position, self.part + 1), batch, encoder)
    }

    /// Ends the open row, and opens the one whose part is `number`. Those between have no hits.
    #[inline(always)]
    fn move_to<C: Code>(
        &mut self,
        number: usize,
        batch: &Batch<C>,
        encoder: &mut BlockEncoder,
    ) -> Result<(), Problem> {
        let visits_each = encoder.kept.skips_any() || !matches!(self.empty_hits, EmptyHits::None);
        while self.part < number {
            if visits_each || self.selector.selection() != Selection::All {
                self.complete_row(batch, encoder)?;
            }
            let next = if visits_each { self.part + 1 } else { number };
            self.answers.end_rows(next - self.part);
            (self.part, self.start) = (next, batch.origin + u64::from(batch.ends[next - 1]));
        }
        Ok(())
    }

    fn complete_row<C: Code>(
        &mut self,
        batch: &Batch<C>,
        encoder: &mut BlockEncoder,
    ) -> Result<(), Problem> {
        let len = batch.part(self.part).record_len().expect("the row ends here");
        self.selector.finish(self.start..self.start + len, batch)?;
        self.take_chosen();
        if let EmptyHits::Everywhere(patterns) = self.empty_hits {
            self.answers.add_empty(patterns, len as usize + 1);
        }
        if encoder.kept.skips_any() {
            self.answers.locate(&encoder.kept.next_row());
        }
        if let EmptyHits::AtStart = self.empty_hits {
            self.answers.add_empty(&[0], 1);
        }
        Ok(())
    }
}
