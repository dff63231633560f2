//! Chooses among a record's hits: all, a disjoint set, their regions, or the best.

mod circle;
mod regions;

use std::cmp::{Ordering, Reverse};
use std::collections::VecDeque;
use std::ops::Range;

use circle::Circle;
pub use regions::Classes;
use regions::Regions;

use super::fields::Notes;
use super::fold::Code;
use super::problem::{Problem, grouped};
use super::scan::{Batch, Candidate, MAX_WRAP, Reach};
use crate::Packer;

/// The most hits in a file that wait for a decision.
pub const MAX_UNDECIDED: usize = 1 << 18;

/// Which of a record's candidates are its hits.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Selection {
    All,
    /// A disjoint set of the greatest total weight, or else size.
    Disjoint,
    /// Those that overlap or touch, joined.
    Regions,
    Longest,
    Shortest,
    Heaviest,
}

impl Selection {
    fn merit(self, hit: &Candidate) -> i128 {
        match self {
            Selection::Heaviest => hit.score,
            Selection::Shortest => -i128::from(hit.len()),
            _ => hit.len().into(),
        }
    }

    /// Ties go to the earliest end, then to the shortest, as in the library.
    fn better(self, new: Candidate, old: Option<Candidate>) -> Candidate {
        let Some(old) = old else { return new };
        let rank = |hit: &Candidate| (self.merit(hit), Reverse(hit.span.end), hit.span.start);
        match rank(&new).cmp(&rank(&old)) {
            Ordering::Greater => new,
            Ordering::Equal => old.or_other_strand(new),
            Ordering::Less => old,
        }
    }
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

/// What decides among a search's candidates.
#[derive(Clone, Debug)]
pub struct Choice {
    pub selection: Selection,
    pub is_weighted: bool,
    pub is_circular: bool,
    /// The most hits that may wait for a decision.
    pub most_undecided: usize,
}

pub struct Selector<'a> {
    choice: Choice,
    packer: Packer<Candidate>,
    regions: Regions<'a>,
    /// The best so far.
    leader: Option<Candidate>,
    /// The hits to be packed on a circle, where none is first.
    circle: Circle,
    chosen: VecDeque<Candidate>,
}

impl<'a> Selector<'a> {
    pub fn new(choice: Choice, reach: &Reach, classes: &'a Classes) -> Self {
        let joins_ends = choice.is_circular && choice.selection == Selection::Regions;
        Selector {
            choice,
            packer: Packer::new(),
            regions: Regions::new(classes, reach.longest.filter(|_| joins_ends)),
            leader: None,
            circle: Circle::default(),
            chosen: VecDeque::new(),
        }
    }

    #[inline]
    pub fn selection(&self) -> Selection {
        self.choice.selection
    }

    /// Whether `hit` is chosen as it stands, so that it need not be pushed.
    #[inline]
    pub fn passes(&self, hit: &Candidate) -> bool {
        self.choice.selection == Selection::All && (!self.choice.is_weighted || hit.score > 0)
    }

    /// Takes the hits in the batch's part of this number, in ascending order of start; for the
    /// best, in any order.
    #[inline]
    pub fn push<C: Code>(
        &mut self,
        hit: Candidate,
        batch: &Batch<C>,
        part: usize,
    ) -> Result<(), Problem> {
        let Choice { selection, is_weighted, is_circular, most_undecided } = self.choice;
        match selection {
            _ if is_weighted && hit.score <= 0 => {}
            Selection::All => self.chosen.push_back(hit),
            Selection::Disjoint if is_circular => self.circle.hold(&hit)?,
            Selection::Disjoint => {
                let weight = if is_weighted { hit.score } else { 1 };
                self.packer.push(hit.span.clone(), weight, hit, |hit| self.chosen.push_back(hit));
                if self.packer.pending() > most_undecided {
                    let cause = "a chain of overlapping hits is undecided beyond the limit of {}";
                    return Err(problem!(Limit, cause, grouped(most_undecided)));
                }
            }
            Selection::Regions => self.regions.push(hit, batch, part)?,
            best => self.leader = Some(best.better(hit, self.leader.take())),
        }
        Ok(())
    }

    /// Ends a batch, after which no hit starts before those that the next one owns.
    pub fn advance<C: Code>(&mut self, batch: &Batch<C>) -> Result<(), Problem> {
        let position = batch.origin + batch.owned.end as u64;
        match self.choice.selection {
            Selection::Disjoint => self.packer.advance(position, |hit| self.chosen.push_back(hit)),
            Selection::Regions => self.regions.advance(batch)?,
            _ => {}
        }
        Ok(())
    }

    /// Ends the record that has the codes `record`.
    #[inline]
    pub fn finish<C: Code>(&mut self, record: Range<u64>, batch: &Batch<C>) -> Result<(), Problem> {
        let is_circular = self.choice.is_circular;
        match self.choice.selection {
            Selection::All => {}
            Selection::Disjoint if is_circular => self.circle.pack(record),
            Selection::Disjoint => _ = self.packer.finish(|hit| self.chosen.push_back(hit)),
            Selection::Regions => self.regions.finish(record, batch)?,
            _ if is_circular && self.leader.as_ref().is_some_and(|it| it.len() > MAX_WRAP) => {
                let cause = "with <circular>, an answer is limited to 1,048,576 symbols";
                return Err(problem!(Limit, cause));
            }
            _ => self.chosen.extend(self.leader.take()),
        }
        Ok(())
    }

    /// Ends a record that could not be read to its end. The regions so far stand, but a best or a
    /// largest set is not known.
    pub fn cut_short(&mut self) -> Result<(), Problem> {
        self.regions.cut_short()
    }

    /// The next hit that is decided. A region's tallies replace `notes`.
    #[inline]
    pub fn next_chosen(&mut self, notes: &mut Notes) -> Option<Candidate> {
        match self.choice.selection {
            Selection::Regions => self.regions.next_chosen(notes),
            _ => self.chosen.pop_front().or_else(|| self.circle.next_chosen()),
        }
    }

    /// The merit of the best so far, where one hit is chosen.
    pub fn merit_to_beat(&self) -> Option<i128> {
        self.leader.as_ref().map(|best| self.choice.selection.merit(best))
    }

    /// What is undecided, if no later hit starts before `position`.
    pub fn pending(&self, position: u64) -> Pending<'_> {
        let held = self.regions.held_from(position).or(self.circle.first_start());
        match (held.or(self.packer.pending_from()), self.regions.growing(), &self.leader) {
            (Some(start), ..) => Pending::From(start),
            (_, Some(region), _) => Pending::Region(region),
            (.., Some(best)) => Pending::Leader(best),
            _ => Pending::Nothing,
        }
    }
}
