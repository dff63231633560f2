//! The search that all queries share whose hits have one length. Matches stay bits until they are
//! listed, so masking, joining strands, packing, merging and counting take 64 windows at a time.

use std::ops::Range;

use super::context::Context;
use super::meter::{Measures, Meter, slide};
use super::searcher::{Bare, Follower, LISTED_AT_ONCE, Memo, Searcher, verify};
use crate::finder::bits::{self, WORD};
use crate::search::fields::{Notes, Value};
use crate::search::fold::Code;
use crate::search::problem::Problem;
use crate::search::scan::{Batch, Candidate, Reach, Strand};
use crate::search::select::{Classes, Selection};
use crate::{Backend, Finder};

/// Says which windows of a text match.
pub trait Matcher<C>: Send + Sync {
    /// Sets bit i for a match at i.
    fn match_bits(&self, text: &[C], bits: &mut Vec<u64>);

    /// The finder that does so, if that is all there is to it.
    fn finder(&self) -> Option<&Finder<C>> {
        None
    }

    /// The same starts, by the plain algorithm.
    fn plain_starts(&self, text: &[C]) -> Vec<usize>;
}

/// Which of the matches are hits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Keep {
    All,
    /// A largest disjoint set, where all weigh the same: the greedy leftmost.
    Greedy,
    /// A disjoint set, where they do not, or lie on a circle.
    Disjoint,
    Regions,
}

pub struct OneWidth<C> {
    matcher: Box<dyn Matcher<C>>,
    width: usize,
    pub reach: Reach,
    pub keep: Keep,
    pub measures: Measures,
    /// Only windows at a multiple of this within their record.
    pub step: u64,
    pub classes: Classes,
    verifies: bool,
    backend: Backend,
}

#[derive(Default)]
struct Matches {
    /// For each strand.
    bits: [Vec<u64>; 2],
    meters: [Meter; 2],
    /// The last window that was tallied, and its tallies.
    tallied: [(Range<usize>, Vec<u64>); 2],
    /// The matches on either strand, if there are two.
    union: Vec<u64>,
}

impl Matches {
    fn on_either_strand(&mut self) -> &mut Vec<u64> {
        if self.bits[1].is_empty() { &mut self.bits[0] } else { &mut self.union }
    }
}

fn is_set(bits: &[u64], at: usize) -> bool {
    bits.get(at / WORD).is_some_and(|word| word >> (at % WORD) & 1 == 1)
}

/// Clears the bits in `range`, but for `spared`.
fn clear_but(bits: &mut [u64], range: Range<usize>, spared: Option<usize>) {
    let spared = spared.filter(|&at| is_set(bits, at));
    bits::clear(bits, range);
    spared.inspect(|at| bits[at / WORD] |= 1 << (at % WORD));
}

impl<C: Code> OneWidth<C> {
    /// A search for all of the matches, or with `merge` for their regions.
    pub fn new(context: &Context<'_>, width: u64, matcher: impl Matcher<C> + 'static) -> Self {
        OneWidth {
            matcher: Box::new(matcher),
            width: usize::try_from(width).unwrap_or(usize::MAX),
            reach: context.reach(Some(width)),
            keep: if context.query.merge { Keep::Regions } else { Keep::All },
            measures: Measures::default(),
            step: 1,
            classes: Classes::default(),
            verifies: context.options.verify,
            backend: context.options.backend,
        }
    }

    /// Clears the matches that are not the batch's own, or not where a hit may start.
    fn mask(&self, batch: &Batch<C>, bits: &mut [u64]) {
        bits::clear(bits, batch.owned.end..batch.len());
        if self.reach.is_of_whole_records {
            return self.mask_all_but_whole_records(batch, bits);
        }
        for number in 0..batch.part_count() {
            let part = batch.part(number);
            let starts = part.starts(self.width);
            bits::clear(bits, starts.end..batch.ends[number] as usize);
            if self.step > 1 {
                let step = usize::try_from(self.step).unwrap_or(usize::MAX);
                let to_first = (self.step - part.before % self.step) % self.step;
                let mut from = starts.start;
                for start in
                    starts.clone().skip(to_first.try_into().unwrap_or(usize::MAX)).step_by(step)
                {
                    bits::clear(bits, std::mem::replace(&mut from, start + 1)..start);
                }
                bits::clear(bits, from..starts.end);
            }
        }
    }

    /// Looks only at the records that have a match.
    fn mask_all_but_whole_records(&self, batch: &Batch<C>, bits: &mut [u64]) {
        let (mut from, mut number) = (0, 0);
        while let Some(start) = { bits::ones(bits, from..batch.len()).next() } {
            number = batch.part_at(start, number);
            let whole = batch.whole(&batch.part(number)).filter(|whole| whole.len() == self.width);
            from = batch.ends[number] as usize;
            clear_but(bits, start..from, whole.map(|whole| whole.start));
        }
    }

    fn list_windows(
        &self,
        batch: &Batch<C>,
        matches: &mut Matches,
        starts: Range<usize>,
        out: &mut Vec<Candidate>,
    ) {
        let Matches { bits, meters, union, .. } = matches;
        let listed = if batch.strands.len() == 1 { &bits[0] } else { &*union };
        for start in bits::ones(listed, starts) {
            let window = start..start + self.width;
            let found_on = (0..batch.strands.len()).filter(|&strand| is_set(&bits[strand], start));
            let on_each = found_on.map(|strand| {
                let hit = Candidate::new(batch.span(window.clone()), Strand::EACH[strand]);
                meters[strand].measure(&self.measures, batch.strands[strand], window.clone(), hit)
            });
            out.extend(on_each.reduce(Candidate::or_other_strand));
        }
    }

    /// Lists pieces of regions, which the selector joins.
    fn list_regions(
        &self,
        batch: &Batch<C>,
        matches: &Matches,
        starts: Range<usize>,
        out: &mut Vec<Candidate>,
    ) {
        let first = out.len();
        for (bits, strand) in matches.bits[..batch.strands.len()].iter().zip(Strand::EACH) {
            let mut number = 0;
            for joined in
                bits::regions(&bits[starts.start / WORD..starts.end.div_ceil(WORD)], self.width)
            {
                // Windows in two records may touch, but make no region.
                let mut rest = starts.start + joined.start..starts.start + joined.end;
                while !rest.is_empty() {
                    number = batch.part_at(rest.start, number);
                    let piece = rest.start..rest.end.min(batch.ends[number] as usize);
                    rest.start = piece.end;
                    out.push(Candidate::new(batch.span(piece), strand));
                }
            }
        }
        if batch.strands.len() > 1 {
            out[first..].sort_by_key(|piece| piece.span.start);
        }
    }
}

impl<C: Code> Searcher<C> for OneWidth<C> {
    fn reach(&self) -> &Reach {
        &self.reach
    }

    fn selection(&self) -> Selection {
        match self.keep {
            Keep::All | Keep::Greedy => Selection::All,
            Keep::Disjoint => Selection::Disjoint,
            Keep::Regions => Selection::Regions,
        }
    }

    fn classes(&self) -> &Classes {
        &self.classes
    }

    fn stops_at_line_ends(&self) -> bool {
        self.reach.ceilings.is_some() && self.reach.within == 0
    }

    fn prepare(&self, batch: &Batch<C>, memo: &mut Memo) -> Result<(), Problem> {
        let matches = memo.get::<Matches>();
        matches.meters.iter_mut().for_each(Meter::reset);
        if !self.classes.tallies.is_empty() {
            matches.tallied.fill((0..0, vec![0; self.classes.tallies.len()]));
        }
        for (codes, bits) in batch.strands.iter().zip(&mut matches.bits) {
            self.matcher.match_bits(codes, bits);
            if self.verifies {
                verify(
                    bits::ones(bits, 0..codes.len()).collect(),
                    self.matcher.plain_starts(codes),
                )?;
            }
            self.mask(batch, bits);
        }
        let Matches { bits: [forward, reverse], union, .. } = matches;
        union.clear();
        union.extend(forward.iter().zip(reverse).map(|(forward, reverse)| *forward | *reverse));
        Ok(())
    }

    fn follower(&self) -> Option<Box<dyn Follower<C> + '_>> {
        (self.keep == Keep::Greedy)
            .then(|| Box::new(Greedy { width: self.width, free_from: 0 }) as _)
    }

    fn hit_bits<'m>(&self, memo: &'m mut Memo) -> Option<(&'m [u64], usize)> {
        let are_hits = self.selection() == Selection::All && self.measures.weights.is_none();
        are_hits.then(|| (&memo.get::<Matches>().on_either_strand()[..], self.width))
    }

    fn bare(&self) -> Option<Bare<'_, C>> {
        let finder =
            self.matcher.finder().filter(|_| self.step == 1 && self.measures.weights.is_none())?;
        match self.keep {
            Keep::All => Some(Bare::Matches(finder)),
            Keep::Greedy => Some(Bare::Packing(finder)),
            Keep::Regions if self.classes.trims_to.is_none() => Some(Bare::Regions(finder)),
            Keep::Regions | Keep::Disjoint => None,
        }
    }

    fn count(&self, batch: &Batch<C>, memo: &mut Memo) -> Result<Option<u64>, Problem> {
        Ok(self.hit_bits(memo).map(|(bits, _)| {
            self.backend.run(
                #[inline(always)]
                || bits::count(bits, 0..batch.len()) as u64,
            )
        }))
    }

    fn list(
        &self,
        batch: &Batch<C>,
        memo: &mut Memo,
        mut from: usize,
        out: &mut Vec<Candidate>,
    ) -> Result<Option<usize>, Problem> {
        let matches = memo.get::<Matches>();
        // Each piece of a region is at least a window wide, so trimming and tallying need them to be few.
        let least = if self.keep == Keep::Regions { self.width.min(batch.len()) } else { 0 };
        let stride = least.max(LISTED_AT_ONCE / 4).next_multiple_of(WORD);
        while from < batch.owned.end && out.len() < LISTED_AT_ONCE {
            let starts = from..batch.owned.end.min(from + stride);
            match self.keep {
                Keep::Regions => self.list_regions(batch, matches, starts, out),
                _ => self.list_windows(batch, matches, starts, out),
            }
            from += stride;
        }
        Ok((from < batch.owned.end).then_some(from))
    }

    /// A hit on both strands is tallied on the forward one.
    fn annotate(
        &self,
        batch: &Batch<C>,
        memo: &mut Memo,
        _: usize,
        hit: &Candidate,
        notes: &mut Notes,
    ) {
        let strand = usize::from(hit.strand == Strand::Reverse);
        let (window, tallies) = &mut memo.get::<Matches>().tallied[strand];
        let start = (hit.span.start - batch.origin) as usize;
        for (class, tally) in self.classes.tallies.iter().zip(tallies.iter_mut()) {
            slide(
                &mut window.clone(),
                batch.strands[strand],
                start..start + self.width,
                |code, enters| {
                    let count = u64::from(class[code]);
                    *tally = if enters { *tally + count } else { *tally - count };
                },
            );
            notes.push(Some(Value::Integer((*tally).into())));
        }
        *window = start..start + self.width;
    }
}

/// Packs each batch's matches from where the last one's packing ended.
struct Greedy {
    width: usize,
    free_from: u64,
}

impl<C: Code> Follower<C> for Greedy {
    fn follow(&mut self, batch: &Batch<C>, memo: &mut Memo) -> Result<Option<u64>, Problem> {
        let bits = memo.get::<Matches>().on_either_strand();
        let free_from = self.free_from.saturating_sub(batch.origin) as usize;
        self.free_from = batch.origin + bits::pack(bits, self.width, free_from) as u64;
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::super::{AnySearcher, Compiler, Query, Question, Setup};
    use super::*;
    use crate::memory::Search;
    use crate::search::{Options, ProblemKind};

    /// Its tuned search finds nothing, and its plain one a match.
    #[derive(Debug)]
    struct Faulty;

    impl Matcher<u8> for Faulty {
        fn match_bits(&self, text: &[u8], bits: &mut Vec<u64>) {
            *bits = vec![0; text.len().div_ceil(WORD)];
        }

        fn plain_starts(&self, _: &[u8]) -> Vec<usize> {
            vec![0]
        }
    }

    impl Question for Faulty {
        fn name(&self) -> &'static str {
            "find"
        }

        fn given(&self) -> Vec<&'static str> {
            Vec::new()
        }

        fn prepare(&self, _: &mut Setup<'_>) -> Result<Compiler, Problem> {
            Ok(Box::new(|context| {
                Ok(AnySearcher::Narrow(Box::new(OneWidth::new(context, 1, Faulty))))
            }))
        }
    }

    #[test]
    fn verifying_catches_a_wrong_search() {
        let run = |verifies| {
            let search = Search::new(Query::new(Faulty), Options::new().verify(verifies)).unwrap();
            search.count("ab").map_err(|it| it.kind())
        };
        assert_eq!((run(false), run(true)), (Ok(0), Err(ProblemKind::Mismatch)));
    }
}
