//! `longest`: each record's longest, or heaviest, stretch within a pattern's counts.

use std::collections::VecDeque;
use std::ops::Range;

use super::best::{laps, list_by_record};
use super::context::Context;
use super::meter::{Distance, Measures, Meter};
use super::pattern::{Counts, Pattern};
use super::searcher::{Bare, Memo, Searcher, verify};
use super::{AnySearcher, Compiler, Query, Question, Setup};
use crate::search::fold::Code;
use crate::search::problem::Problem;
use crate::search::scan::{Batch, Candidate, Reach, Strand};
use crate::search::select::Selection;
use crate::{Finder, Rows, WeightedFinder, linear};

impl Query {
    /// Each record's longest stretch in which no symbol occurs more often than in the pattern.
    pub fn longest(pattern: impl Into<Pattern>) -> Query {
        Query::new(Longest(pattern.into()))
    }
}

#[derive(Debug)]
struct Longest(Pattern);

impl Question for Longest {
    fn name(&self) -> &'static str {
        "longest"
    }

    fn given(&self) -> Vec<&'static str> {
        self.0.given()
    }

    fn prepare(&self, _: &mut Setup<'_>) -> Result<Compiler, Problem> {
        let pattern = self.0.clone();
        Ok(Box::new(move |context| {
            let counts = pattern.in_codes(context, false)?;
            let weights = context.weights()?;
            if weights.is_some() {
                context.check_wraps(counts.len() + context.within())?;
            }
            Ok(any_searcher!(context, C => LongestSearch::<C>::new(counts, weights, context)))
        }))
    }
}

struct LongestSearch<C> {
    finder: Finder<C>,
    /// `None` without weights. Also for whole records, which are weighed as they stand.
    weighted: Option<WeightedFinder<C>>,
    counts: Counts,
    /// By code: whether the pattern lacks it, and it is no blank that a whole record may shed.
    is_foreign: Vec<bool>,
    measures: Measures,
    reach: Reach,
    verifies: bool,
}

impl<C: Code> LongestSearch<C> {
    fn new(counts: Counts, weights: Option<Vec<i64>>, context: &mut Context<'_>) -> Self {
        let (within, options) = (context.within(), context.options);
        let blanks = if options.whole { context.codebook.blanks() } else { Vec::new() };
        let supply = counts.by_code(context.codebook.size());
        let weighted = weights.as_ref().filter(|_| !options.whole).map(|weights| {
            let named = (0..).map(C::from_number).zip(weights.iter().copied());
            let finder =
                WeightedFinder::from_counts(counts.entries(), named.filter(|it| it.1 != 0));
            finder.within(within).using(options.backend)
        });
        LongestSearch {
            finder: Finder::from_counts(counts.entries()).within(within).using(options.backend),
            weighted,
            is_foreign: (0..)
                .zip(&supply)
                .map(|(code, &count)| count == 0 && !blanks.contains(&code))
                .collect(),
            measures: Measures { distance: Distance::excess(&supply, within), weights },
            reach: Reach { ceilings: Some(supply), ..context.reach(Some(counts.len() + within)) },
            counts,
            verifies: options.verify,
        }
    }

    /// The answer in each of `rows`, counted from its start; empty if it has none. That of a lone
    /// row may be left out if it does not pass `merit_to_beat`.
    fn answers(
        &self,
        codes: &[C],
        rows: &[Range<usize>],
        merit_to_beat: Option<i128>,
    ) -> Vec<Range<usize>> {
        let or_empty = |heaviest: Option<(Range<usize>, i128)>| heaviest.map_or(0..0, |it| it.0);
        let merit = merit_to_beat.filter(|_| !self.verifies).unwrap_or(0);
        match (&self.weighted, rows) {
            (None, [row]) => vec![self.finder.longest_beyond(&codes[row.clone()], merit as usize)],
            (None, _) => self.finder.longest_feasible_rows(Rows::from_ranges(codes, rows)),
            (Some(finder), [row]) => {
                vec![or_empty(finder.heaviest_beyond(&codes[row.clone()], merit))]
            }
            (Some(finder), _) => finder
                .heaviest_rows(Rows::from_ranges(codes, rows))
                .into_iter()
                .map(or_empty)
                .collect(),
        }
    }

    fn plain_answer(&self, text: &[C]) -> Range<usize> {
        let (pattern, within) =
            (self.counts.spell_for(text), self.reach.within.min(text.len() as u64) as usize);
        match (&self.weighted, &self.measures.weights) {
            (Some(_), Some(weights)) => {
                linear::heaviest(text, &pattern, within, |code| weights[code.index()])
                    .map_or(0..0, |it| it.0)
            }
            _ if within == 0 => linear::compressed::longest_feasible(text, &pattern),
            _ => linear::longest_within(text, &pattern, within),
        }
    }

    /// A quick test that most records fail: whether this one has few enough foreign symbols to be
    /// within budget as a whole.
    #[inline]
    fn may_fit(&self, record: &[C]) -> bool {
        let is_foreign = |code: &C| self.is_foreign[code.index()];
        // Three symbols at once fail most words, by a branch that the CPU can predict.
        if let [first, _, .., last] = record {
            let sample = [first, &record[record.len() / 2], last];
            if sample.map(|code| u64::from(is_foreign(code))).iter().sum::<u64>()
                > self.reach.within
            {
                return false;
            }
        }
        record.iter().filter(|code| is_foreign(code)).nth(self.reach.within as usize).is_none()
    }
}

impl<C: Code> Searcher<C> for LongestSearch<C> {
    fn reach(&self) -> &Reach {
        &self.reach
    }

    fn selection(&self) -> Selection {
        if self.measures.weights.is_some() { Selection::Heaviest } else { Selection::Longest }
    }

    fn greatest_merit(&self) -> Option<i128> {
        let Some(weights) = &self.measures.weights else {
            return self.reach.longest.map(i128::from);
        };
        let gain = |weight: i64| i128::from(weight.max(0));
        let own = self
            .counts
            .entries::<C>()
            .map(|(code, count)| gain(weights[code.index()]) * i128::from(count));
        let extra = gain(*weights.iter().max()?) * i128::from(self.reach.within);
        Some(own.sum::<i128>() + extra)
    }

    fn bare(&self) -> Option<Bare<'_, C>> {
        self.measures.weights.is_none().then_some(Bare::Longest(&self.finder))
    }

    fn list(
        &self,
        batch: &Batch<C>,
        memo: &mut Memo,
        from: usize,
        out: &mut Vec<Candidate>,
    ) -> Result<Option<usize>, Problem> {
        let (meter, numbers, rows) = memo.get::<(Meter, Vec<usize>, Vec<Range<usize>>)>();
        list_by_record(batch, from, out, |strand, parts, out| {
            let codes = batch.strands[strand];
            numbers.clear();
            rows.clear();
            meter.reset();
            for number in parts {
                let part = batch.part(number);
                let row = match self.reach.is_of_whole_records {
                    true if !self.may_fit(&codes[part.codes.clone()]) => None,
                    true => batch
                        .whole(&part)
                        .filter(|whole| Some(whole.len() as u64) <= self.reach.longest),
                    false => Some(part.codes),
                };
                if let Some(row) = row.filter(|row| !row.is_empty()) {
                    numbers.push(number);
                    rows.push(row);
                }
            }
            let merit_to_beat = batch.merit_to_beat.filter(|_| *numbers == [0]);
            for ((&number, row), answer) in
                numbers.iter().zip(&*rows).zip(self.answers(codes, rows, merit_to_beat))
            {
                if self.verifies {
                    verify(&answer, &self.plain_answer(&codes[row.clone()]))?;
                }
                if answer.is_empty() || self.reach.is_of_whole_records && answer.len() < row.len() {
                    continue;
                }
                let (part, mut window) =
                    (batch.part(number), row.start + answer.start..row.start + answer.end);
                let mut span = batch.span(window.clone());
                if let Some(circle) = part.record_len().filter(|_| laps(&part, window.len() as u64))
                {
                    // Then the whole circle is within budget, and so is each of its arcs.
                    let start = batch.span(part.codes.clone()).start - part.before;
                    if let Some(weights) = &self.measures.weights {
                        let weight = |code: &C| weights[code.index()];
                        let arc =
                            heaviest_arc(codes[row.clone()].iter().map(weight), circle as usize);
                        window = row.start + arc.start..row.start + arc.end;
                        span = batch.span(window.clone());
                    } else {
                        window.end = window.start + circle as usize;
                        span = start..start + circle;
                    }
                }
                out.push(meter.measure(
                    &self.measures,
                    codes,
                    window,
                    Candidate::new(span, Strand::EACH[strand]),
                ));
            }
            Ok(())
        })
    }
}

/// The heaviest stretch of at most `lap` symbols: of equals, the earliest to end, and then the
/// shortest. It starts where the running sum was least, within a lap before its end.
fn heaviest_arc(weights: impl Iterator<Item = i64>, lap: usize) -> Range<usize> {
    // The starts that may yet be best, with their sums, which ascend.
    let mut starts = VecDeque::from([(0, 0)]);
    let (mut sum, mut best) = (0, (i128::MIN, 0..0));
    for (end, weight) in (1..).zip(weights) {
        sum += i128::from(weight);
        starts.pop_front_if(|(start, _)| *start + lap < end);
        let (start, least) = starts[0];
        if sum - least > best.0 {
            best = (sum - least, start..end);
        }
        while starts.pop_back_if(|(_, greater)| *greater >= sum).is_some() {}
        starts.push_back((end, sum));
    }
    best.1
}
