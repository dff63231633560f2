//! `cover`: each record's shortest stretch with at least a pattern's counts.
//!
//! A cover has no greatest length, so batches do not overlap. The records that lie whole in a
//! batch are searched there, and a stream follows the one that a cut divides.

use std::ops::Range;

use super::best::{laps, list_by_record};
use super::pattern::{Counts, Pattern};
use super::searcher::{Bare, Follower, Memo, Searcher, verify};
use super::{AnySearcher, Compiler, Query, Question, Setup};
use crate::search::fold::Code;
use crate::search::problem::Problem;
use crate::search::scan::{Batch, Candidate, MAX_CARRY, Part, Reach, Strand};
use crate::search::select::Selection;
use crate::{CoverFinder, CoverStream, Rows, linear};

impl Query {
    /// Each record's shortest stretch in which every symbol occurs at least as often as in the pattern.
    pub fn cover(pattern: impl Into<Pattern>) -> Query {
        Query::new(Cover(pattern.into()))
    }
}

#[derive(Debug)]
struct Cover(Pattern);

impl Question for Cover {
    fn name(&self) -> &'static str {
        "cover"
    }

    fn given(&self) -> Vec<&'static str> {
        self.0.given()
    }

    fn prepare(&self, _: &mut Setup<'_>) -> Result<Compiler, Problem> {
        let pattern = self.0.clone();
        Ok(Box::new(move |context| {
            let (counts, options) = (pattern.in_codes(context, false)?, context.options);
            if counts.len() == 0 {
                return Ok(context.only_empty_hits());
            }
            Ok(any_searcher!(context, C => CoverSearch {
                finder: CoverFinder::<C>::from_counts(counts.entries()).using(options.backend),
                counts,
                reach: context.reach(None),
                verifies: options.verify,
            }))
        }))
    }
}

struct CoverSearch<C> {
    finder: CoverFinder<C>,
    counts: Counts,
    reach: Reach,
    verifies: bool,
}

/// What the follower found in the batch's first part and in its last, on each strand.
type Divided = [[Option<Candidate>; 2]; 2];

impl<C: Code> CoverSearch<C> {
    /// The hit in a record whose symbols are `record` and whose shortest cover is `cover`, counted
    /// from the first of them.
    fn hit(
        &self,
        part: &Part,
        record: Range<u64>,
        cover: Range<u64>,
        strand: usize,
    ) -> Option<Candidate> {
        let span = match self.reach.is_of_whole_records {
            true => Some(record).filter(|_| part.ends_record)?,
            false if laps(part, cover.end - cover.start) => return None,
            false => record.start + cover.start..record.start + cover.end,
        };
        Some(Candidate::new(span, Strand::EACH[strand]))
    }

    fn verify(&self, text: &[C], cover: Option<Range<u64>>) -> Result<(), Problem> {
        verify(cover, linear::shortest_cover(text, &self.counts.spell_for(text)).map(in_stream))
    }
}

fn in_stream(range: Range<usize>) -> Range<u64> {
    range.start as u64..range.end as u64
}

impl<C: Code> Searcher<C> for CoverSearch<C> {
    fn reach(&self) -> &Reach {
        &self.reach
    }

    fn selection(&self) -> Selection {
        Selection::Shortest
    }

    fn greatest_merit(&self) -> Option<i128> {
        Some(-i128::from(self.counts.len()))
    }

    fn bare(&self) -> Option<Bare<'_, C>> {
        Some(Bare::Cover(&self.finder))
    }

    fn follower(&self) -> Option<Box<dyn Follower<C> + '_>> {
        let open = || OpenRecord {
            stream: self.finder.stream(),
            start: 0,
            blanks: Vec::new(),
            held: Vec::new(),
        };
        Some(Box::new(CoverFollower { search: self, strands: [open(), open()] }))
    }

    fn list(
        &self,
        batch: &Batch<C>,
        memo: &mut Memo,
        from: usize,
        out: &mut Vec<Candidate>,
    ) -> Result<Option<usize>, Problem> {
        let ([first, last], numbers, rows) = memo.get::<(Divided, Vec<usize>, Vec<Range<usize>>)>();
        list_by_record(batch, from, out, |strand, parts, out| {
            let codes = batch.strands[strand];
            numbers.clear();
            rows.clear();
            for number in parts.clone() {
                if let Some(row) = batch.whole(&batch.part(number)).filter(|row| !row.is_empty()) {
                    numbers.push(number);
                    rows.push(row);
                }
            }
            out.extend(first[strand].take());
            let covers = self.finder.shortest_rows(Rows::from_ranges(codes, rows));
            for ((&number, row), cover) in numbers.iter().zip(&*rows).zip(covers) {
                let cover = cover.map(in_stream);
                if self.verifies {
                    self.verify(&codes[row.clone()], cover.clone())?;
                }
                out.extend(cover.and_then(|cover| {
                    self.hit(&batch.part(number), batch.span(row.clone()), cover, strand)
                }));
            }
            out.extend(last[strand].take_if(|_| parts.end == batch.part_count()));
            Ok(())
        })
    }
}

struct CoverFollower<'a, C> {
    search: &'a CoverSearch<C>,
    strands: [OpenRecord<C>; 2],
}

/// One strand of the record that the last cut divided.
struct OpenRecord<C> {
    stream: CoverStream<C>,
    /// Where the first symbol that the stream was given lies among the file's codes.
    start: u64,
    /// Blanks that are part of a whole line only if another symbol follows.
    blanks: Vec<C>,
    /// The record so far, for the plain algorithm.
    held: Vec<C>,
}

impl<C: Code> CoverFollower<'_, C> {
    /// Takes the next part of a divided record, and gives its best cover so far.
    fn push(
        &mut self,
        batch: &Batch<C>,
        part: &Part,
        strand: usize,
    ) -> Result<Option<Candidate>, Problem> {
        let (search, open, codes) = (self.search, &mut self.strands[strand], batch.strands[strand]);
        if part.before == 0 {
            open.stream.reset();
            open.blanks.clear();
            open.held.clear();
        }
        let filled = batch.blanks.trim(codes, part.codes.clone());
        let from = if open.stream.position() == 0 { filled.start } else { part.codes.start };
        if open.stream.position() == 0 {
            open.start = batch.origin + from as u64;
        }
        if filled.is_empty() {
            open.blanks.extend(&codes[from..part.codes.end]);
        } else {
            for piece in [&open.blanks[..], &codes[from..filled.end]] {
                open.stream.push(piece);
                open.held.extend(if search.verifies { piece } else { &[] });
            }
            codes[filled.end..part.codes.end].clone_into(&mut open.blanks);
        }
        if open.blanks.len() > MAX_CARRY {
            return Err(problem!(Limit, "a run of blanks is longer than the limit of 16,777,216"));
        } else if open.held.len() > MAX_CARRY {
            return Err(problem!(
                Limit,
                "cover <verify> holds a whole record, and the limit is 16,777,216 symbols"
            ));
        } else if search.verifies && part.ends_record {
            search.verify(&open.held, open.stream.shortest())?;
        }
        let record = open.start..open.start + open.stream.position();
        Ok(open.stream.shortest().and_then(|cover| search.hit(part, record, cover, strand)))
    }
}

impl<C: Code> Follower<C> for CoverFollower<'_, C> {
    fn follow(&mut self, batch: &Batch<C>, memo: &mut Memo) -> Result<Option<u64>, Problem> {
        let ([first, last], ..) = memo.get::<(Divided, Vec<usize>, Vec<Range<usize>>)>();
        let (head, tail) = (batch.part(0), batch.part(batch.part_count() - 1));
        for strand in 0..batch.strands.len() {
            let is_divided = head.ends_record && !head.is_whole();
            first[strand] = if is_divided { self.push(batch, &head, strand)? } else { None };
            last[strand] = self.push(batch, &tail, strand)?;
        }
        let pending_from = |open: &OpenRecord<C>| {
            open.start
                + if self.search.reach.is_of_whole_records { 0 } else { open.stream.pending_from() }
        };
        Ok(self.strands[..batch.strands.len()].iter().map(pending_from).min())
    }
}
