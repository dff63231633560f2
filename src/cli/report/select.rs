//! Chooses among a record's hits: all, a disjoint set, their regions, or the best.

use std::cmp::{Ordering, Reverse};
use std::collections::VecDeque;
use std::ops::Range;

use crate::{Merger, Packer};

use super::candidate::Candidate;
use super::circle::Circle;
use crate::cli::request::{Job, Request};
use crate::cli::search::MAX_WRAP;

/// The most hits that wait for a decision.
const MAX_UNDECIDED: usize = 1 << 18;

enum Rule {
    All,
    /// Of hits of one length and weight, the greedy leftmost are a best disjoint set.
    Greedy {
        free_from: u64,
    },
    Packed(Packer<Candidate>),
    Merged {
        merger: Merger,
        open: Option<Candidate>,
    },
    Best(Option<Candidate>),
}

/// What the selector has seen but not yet chosen or dropped.
pub enum Pending<'a> {
    Nothing,
    /// Hits from this code on.
    From(u64),
    /// A region that may still grow.
    Region(&'a Candidate),
    /// The best so far.
    Leader(&'a Candidate),
}

pub struct Selector {
    rule: Rule,
    job: Job,
    is_weighted: bool,
    is_circular: bool,
    /// On a circle, a record's last hits bear on its first, so none is released before its end.
    circle: Option<Circle>,
    chosen: VecDeque<Candidate>,
}

impl Selector {
    pub fn new(request: &Request) -> Selector {
        let is_weighted = request.weights.is_some();
        let weights_differ = is_weighted && (request.within > Some(0) || request.both_strands);
        let rule = match request.job {
            Job::Find if request.merge => Rule::Merged { merger: Merger::new(), open: None },
            Job::Find => Rule::All,
            Job::Pack if request.circular => Rule::All,
            Job::Pack if weights_differ || !request.listed().is_empty() => {
                Rule::Packed(Packer::new())
            }
            Job::Pack => Rule::Greedy { free_from: 0 },
            Job::Longest | Job::Cover => Rule::Best(None),
        };
        let holds_record = request.circular && (request.merge || request.job == Job::Pack);
        Selector {
            rule,
            job: request.job,
            is_weighted,
            is_circular: request.circular,
            circle: holds_record.then(Circle::default),
            chosen: VecDeque::new(),
        }
    }

    /// Takes hits in ascending order of start; for the best, in any order.
    #[inline]
    pub fn push(&mut self, hit: Candidate) -> Result<(), &'static str> {
        if self.is_weighted && hit.score <= 0 {
            return Ok(());
        }
        let chosen = &mut self.chosen;
        let mut undecided = 0;
        match &mut self.rule {
            Rule::All => chosen.push_back(hit),
            Rule::Greedy { free_from } => {
                if hit.span.start >= *free_from {
                    *free_from = hit.span.end;
                    chosen.push_back(hit);
                }
            }
            Rule::Packed(packer) => {
                let weight = if self.is_weighted { hit.score } else { 1 };
                packer.push(hit.span.clone(), weight, hit, |hit| chosen.push_back(hit));
                undecided = packer.pending();
            }
            Rule::Merged { merger, open } => {
                chosen.extend(merger.push(hit.span.clone()).and_then(|_| open.take()));
                let region = open.get_or_insert_with(|| hit.clone());
                region.span.end = region.span.end.max(hit.span.end);
                region.strand = region.strand.union(hit.strand);
            }
            Rule::Best(best) => *best = Some(better(self.job, self.is_weighted, hit, best.take())),
        }
        if undecided > MAX_UNDECIDED {
            return Err("a chain of overlapping hits is undecided beyond the limit of 262,144");
        }
        self.hold_chosen()
    }

    #[inline]
    fn hold_chosen(&mut self) -> Result<(), &'static str> {
        match &mut self.circle {
            Some(circle) => self.chosen.drain(..).try_for_each(|hit| circle.hold(&hit)),
            None => Ok(()),
        }
    }

    /// Promises that no later hit starts before `position`.
    pub fn advance(&mut self, position: u64) -> Result<(), &'static str> {
        match &mut self.rule {
            Rule::Packed(packer) => packer.advance(position, |hit| self.chosen.push_back(hit)),
            Rule::Merged { merger, open } => {
                self.chosen.extend(merger.advance(position).and_then(|_| open.take()));
            }
            Rule::All | Rule::Greedy { .. } | Rule::Best(_) => {}
        }
        self.hold_chosen()
    }

    /// Ends the record that has the codes `record`.
    #[inline]
    pub fn finish(&mut self, record: Range<u64>) -> Result<(), &'static str> {
        match &mut self.rule {
            Rule::All | Rule::Greedy { .. } => {}
            Rule::Packed(packer) => _ = packer.finish(|hit| self.chosen.push_back(hit)),
            Rule::Merged { merger, open } => self.chosen.extend(merger.finish().and(open.take())),
            Rule::Best(best) => {
                if self.is_circular && best.as_ref().is_some_and(|best| best.len() > MAX_WRAP) {
                    return Err("with --circular, an answer is limited to 1,048,576 symbols");
                }
                self.chosen.extend(best.take());
            }
        }
        self.hold_chosen()?;
        if let Some(circle) = &mut self.circle {
            match self.job {
                Job::Pack => circle.pack(record),
                _ => circle.join(record)?,
            }
            circle.close();
        }
        Ok(())
    }

    /// Ends a record that could not be read to its end. The regions so far stand, but a best or a
    /// largest set is not known.
    pub fn cut_short(&mut self) {
        if let Rule::Merged { open, .. } = &mut self.rule {
            self.chosen.extend(open.take());
            self.circle.iter_mut().for_each(Circle::close);
        }
    }

    #[inline]
    pub fn next_chosen(&mut self) -> Option<Candidate> {
        self.circle.as_mut().and_then(Circle::next_chosen).or_else(|| self.chosen.pop_front())
    }

    pub fn pending(&self) -> Pending<'_> {
        let held = self.circle.as_ref().and_then(Circle::first_start);
        match (held.or(self.chosen.front().map(|first| first.span.start)), &self.rule) {
            (Some(start), _) => Pending::From(start),
            (_, Rule::Packed(packer)) => {
                packer.pending_from().map_or(Pending::Nothing, Pending::From)
            }
            (_, Rule::Merged { open: Some(open), .. }) if self.circle.is_some() => {
                Pending::From(open.span.start)
            }
            (_, Rule::Merged { open: Some(open), .. }) => Pending::Region(open),
            (_, Rule::Best(Some(best))) => Pending::Leader(best),
            _ => Pending::Nothing,
        }
    }
}

/// Ties go to the earliest end, then to the shortest, as in the library.
fn better(job: Job, is_weighted: bool, new: Candidate, old: Option<Candidate>) -> Candidate {
    let Some(old) = old else { return new };
    let rank = |hit: &Candidate| {
        let merit = match job {
            _ if is_weighted => hit.score,
            Job::Cover => -i128::from(hit.len()),
            _ => hit.len().into(),
        };
        (merit, Reverse(hit.span.end), hit.span.start)
    };
    match rank(&new).cmp(&rank(&old)) {
        Ordering::Greater => new,
        Ordering::Equal => old.or_other_strand(new),
        Ordering::Less => old,
    }
}
