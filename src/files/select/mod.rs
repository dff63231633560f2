//! Chooses among a record's hits: all, a disjoint set, their regions, or the best.

mod circle;

use std::cmp::{Ordering, Reverse};
use std::collections::VecDeque;
use std::ops::Range;

use circle::Circle;

use super::problem::Problem;
use super::scan::{Candidate, MAX_WRAP};
use crate::{Merger, Packer};

/// The most hits that wait for a decision.
const MAX_UNDECIDED: usize = 1 << 18;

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

pub struct Selector {
    selection: Selection,
    is_weighted: bool,
    is_circular: bool,
    packer: Packer<Candidate>,
    merger: Merger,
    /// The region that may still grow, or the best so far.
    open: Option<Candidate>,
    /// On a circle, a record's last hits bear on its first, so none is released before its end.
    circle: Option<Circle>,
    chosen: VecDeque<Candidate>,
}

impl Selector {
    pub fn new(selection: Selection, is_weighted: bool, is_circular: bool) -> Selector {
        let holds_record =
            is_circular && matches!(selection, Selection::Disjoint | Selection::Regions);
        Selector {
            selection,
            is_weighted,
            is_circular,
            packer: Packer::new(),
            merger: Merger::new(),
            open: None,
            circle: holds_record.then(Circle::default),
            chosen: VecDeque::new(),
        }
    }

    /// Whether `hit` is chosen as it stands, so that it need not be pushed.
    #[inline]
    pub fn passes(&self, hit: &Candidate) -> bool {
        self.selection == Selection::All && (!self.is_weighted || hit.score > 0)
    }

    /// Takes hits in ascending order of start; for the best, in any order.
    #[inline]
    pub fn push(&mut self, hit: Candidate) -> Result<(), Problem> {
        if self.is_weighted && hit.score <= 0 {
            return Ok(());
        }
        match self.selection {
            Selection::Disjoint if !self.is_circular => {
                let weight = if self.is_weighted { hit.score } else { 1 };
                self.packer.push(hit.span.clone(), weight, hit, |hit| self.chosen.push_back(hit));
                if self.packer.pending() > MAX_UNDECIDED {
                    let cause =
                        "a chain of overlapping hits is undecided beyond the limit of 262,144";
                    return Err(problem!(Limit, cause));
                }
            }
            Selection::All | Selection::Disjoint => self.chosen.push_back(hit),
            Selection::Regions => self.merge(hit),
            best => self.open = Some(best.better(hit, self.open.take())),
        }
        self.hold_chosen()
    }

    /// Pieces are joined by their whole spans, and the region is what their margins leave of them.
    fn merge(&mut self, piece: Candidate) {
        self.chosen.extend(self.merger.push(piece.span.clone()).and_then(|_| self.open.take()));
        let [left, right] = piece.margins.map(u64::from);
        let span = piece.span.start + left..piece.span.end - right;
        if !span.is_empty() {
            let region =
                self.open.get_or_insert_with(|| Candidate::new(span.clone(), piece.strand));
            region.span = region.span.start.min(span.start)..region.span.end.max(span.end);
            region.strand = region.strand.union(piece.strand);
        }
    }

    #[inline]
    fn hold_chosen(&mut self) -> Result<(), Problem> {
        match &mut self.circle {
            Some(circle) => self.chosen.drain(..).try_for_each(|hit| circle.hold(&hit)),
            None => Ok(()),
        }
    }

    /// Promises that no later hit starts before `position`.
    pub fn advance(&mut self, position: u64) -> Result<(), Problem> {
        match self.selection {
            Selection::Disjoint => self.packer.advance(position, |hit| self.chosen.push_back(hit)),
            Selection::Regions => {
                self.chosen.extend(self.merger.advance(position).and_then(|_| self.open.take()));
            }
            _ => {}
        }
        self.hold_chosen()
    }

    /// Ends the record that has the codes `record`.
    #[inline]
    pub fn finish(&mut self, record: Range<u64>) -> Result<(), Problem> {
        match self.selection {
            Selection::All => {}
            Selection::Disjoint => _ = self.packer.finish(|hit| self.chosen.push_back(hit)),
            Selection::Regions => _ = self.merger.finish(),
            _ if self.is_circular
                && self.open.as_ref().is_some_and(|best| best.len() > MAX_WRAP) =>
            {
                return Err(problem!(
                    Limit,
                    "with <circular>, an answer is limited to 1,048,576 symbols"
                ));
            }
            _ => {}
        }
        self.chosen.extend(self.open.take());
        self.hold_chosen()?;
        if let Some(circle) = &mut self.circle {
            match self.selection {
                Selection::Disjoint => circle.pack(record),
                _ => circle.join(record)?,
            }
            circle.close();
        }
        Ok(())
    }

    /// Ends a record that could not be read to its end. The regions so far stand, but a best or a
    /// largest set is not known.
    pub fn cut_short(&mut self) {
        if self.selection == Selection::Regions {
            self.chosen.extend(self.open.take());
            self.circle.iter_mut().for_each(Circle::close);
        }
    }

    #[inline]
    pub fn next_chosen(&mut self) -> Option<Candidate> {
        self.circle.as_mut().and_then(Circle::next_chosen).or_else(|| self.chosen.pop_front())
    }

    /// The merit of the best so far, where one hit is chosen.
    pub fn merit_to_beat(&self) -> Option<i128> {
        let best = self.open.as_ref().filter(|_| self.selection != Selection::Regions);
        best.map(|best| self.selection.merit(best))
    }

    pub fn pending(&self) -> Pending<'_> {
        let held = self.circle.as_ref().and_then(Circle::first_start);
        match (held.or(self.packer.pending_from()), &self.open) {
            (Some(start), _) => Pending::From(start),
            (_, None) => Pending::Nothing,
            (_, Some(open)) if self.circle.is_some() => Pending::From(open.span.start),
            (_, Some(open)) if self.selection == Selection::Regions => Pending::Region(open),
            (_, Some(best)) => Pending::Leader(best),
        }
    }
}
