//! Joins hits that overlap or touch into regions, trims those, and counts classes in them.
//!
//! A region can be longer than any batch, so nothing is read from it at its end. Each piece is
//! trimmed and counted as it comes, in a form that two pieces can be joined in.

use std::collections::VecDeque;
use std::ops::Range;

use super::circle::Circle;
use crate::search::fields::{Notes, Value};
use crate::search::fold::Code;
use crate::search::problem::Problem;
use crate::search::scan::{Batch, Candidate, Part, Strand};

/// Classes of symbols, each as whether every code is in it.
#[derive(Clone, Debug, Default)]
pub struct Classes {
    /// Those whose count a hit is given.
    pub tallies: Vec<Vec<bool>>,
    /// The one that a region is cut back to.
    pub trims_to: Option<Vec<bool>>,
}

/// One or more pieces of a region.
struct Joined {
    /// What they cover, which decides what else they join.
    covered: Range<u64>,
    /// What trimming leaves of that.
    hit: Option<Candidate>,
    /// The [`Running`] counts at the hit's start and at its end.
    counts: Vec<Range<u64>>,
}

impl Joined {
    #[inline]
    fn absorb(&mut self, other: Joined) {
        let hull = |a: &Range<u64>, b: &Range<u64>| a.start.min(b.start)..a.end.max(b.end);
        self.covered = hull(&self.covered, &other.covered);
        match (&mut self.hit, other.hit) {
            (_, None) => {}
            (None, hit) => (self.hit, self.counts) = (hit, other.counts),
            (Some(hit), Some(more)) => {
                (hit.span, hit.strand) =
                    (hull(&hit.span, &more.span), hit.strand.union(more.strand));
                self.counts.iter_mut().zip(&other.counts).for_each(|(a, b)| *a = hull(a, b));
            }
        }
    }

    /// The same stretch of a circle, one lap on or back.
    fn shifted(mut self, lap: &Lap, by: fn(u64, u64) -> u64) -> Joined {
        let shift = |range: &mut Range<u64>, len| *range = by(range.start, len)..by(range.end, len);
        shift(&mut self.covered, lap.len);
        self.hit.iter_mut().for_each(|hit| shift(&mut hit.span, lap.len));
        self.counts.iter_mut().zip(&lap.counts).for_each(|(counts, &all)| shift(counts, all));
        self
    }

    /// A hit on both strands is tallied on the forward one.
    fn tallies(&self, classes: &Classes) -> impl DoubleEndedIterator<Item = u64> {
        let is_reverse = self.hit.as_ref().is_some_and(|hit| hit.strand == Strand::Reverse);
        let of_strand = self.counts.chunks(classes.tallies.len().max(1)).nth(is_reverse.into());
        of_strand.unwrap_or_default().iter().map(|counts| counts.end - counts.start)
    }
}

/// How many symbols of each class, on each strand, the open record has before a position.
#[derive(Default)]
struct Running {
    record_start: u64,
    position: u64,
    counts: Vec<u64>,
}

impl Running {
    fn move_to<C: Code>(&mut self, position: u64, batch: &Batch<C>, classes: &Classes) -> &[u64] {
        self.counts.resize(batch.strands.len() * classes.tallies.len(), 0);
        let old = std::mem::replace(&mut self.position, position);
        let mut counts = self.counts.iter_mut();
        for codes in batch.strands.iter() {
            for (class, count) in classes.tallies.iter().zip(&mut counts) {
                let [from, to] = [old, position].map(|at| (at - batch.origin) as usize);
                let passed = &codes[from.min(to)..from.max(to)];
                let members = passed.iter().filter(|code| class[code.index()]).count() as u64;
                *count = if from < to { *count + members } else { *count - members };
            }
        }
        &self.counts
    }
}

/// A whole circle's length, and its [`Running`] counts.
struct Lap {
    len: u64,
    counts: Vec<u64>,
}

/// On a circle a record's last region may join its first, so none is given out before its end.
#[derive(Default)]
struct Ring {
    /// How far past the origin a hit can reach.
    reach: u64,
    /// The regions that start within that reach.
    early: VecDeque<Joined>,
    later: Circle,
    /// What hits cover past the origin.
    overhang: Option<Joined>,
}

pub struct Regions<'a> {
    classes: &'a Classes,
    /// Whether a region is only a span: nothing is trimmed or tallied, and there is no circle.
    is_plain: bool,
    running: Running,
    /// The region that may still grow.
    open: Option<Joined>,
    ring: Option<Box<Ring>>,
    chosen: VecDeque<Candidate>,
    /// Those of `chosen`, and then of the ring's later regions.
    tallies: VecDeque<u64>,
}

impl<'a> Regions<'a> {
    /// On a circle, `reach` is the length of the longest hit.
    pub fn new(classes: &'a Classes, reach: Option<u64>) -> Self {
        let ring = reach.map(|reach| Box::new(Ring { reach, ..Ring::default() }));
        let (running, chosen, tallies) = Default::default();
        let is_plain = ring.is_none() && classes.tallies.is_empty() && classes.trims_to.is_none();
        Regions { classes, is_plain, running, open: None, ring, chosen, tallies }
    }

    /// Takes hits, or runs of them, in ascending order of start.
    #[inline]
    pub fn push<C: Code>(
        &mut self,
        Candidate { span, strand, .. }: Candidate,
        batch: &Batch<C>,
        part: usize,
    ) -> Result<(), Problem> {
        if self.is_plain
            && let Some(Joined { covered, hit: Some(region), .. }) = &mut self.open
        {
            if covered.end < span.start {
                self.chosen.push_back(std::mem::replace(region, Candidate::new(span, strand)));
            } else {
                region.span.end = region.span.end.max(span.end);
                region.strand = region.strand.union(strand);
            }
            covered.end = region.span.end;
            return Ok(());
        }
        self.push_in_full(span, strand, batch, &batch.part(part))
    }

    fn push_in_full<C: Code>(
        &mut self,
        mut span: Range<u64>,
        strand: Strand,
        batch: &Batch<C>,
        part: &Part,
    ) -> Result<(), Problem> {
        let start = self.enter(batch, part);
        let origin = part.record_len().map(|len| start + len);
        if let Some(origin) = origin.filter(|&origin| span.end > origin) {
            let piece = self.piece(origin..std::mem::replace(&mut span.end, origin), strand, batch);
            let ring = self.ring.as_mut().expect("only a hit on a circle passes its record's end");
            match &mut ring.overhang {
                Some(overhang) => overhang.absorb(piece),
                none => *none = Some(piece),
            }
        }
        let piece = self.piece(span, strand, batch);
        self.close_before(piece.covered.start)?;
        match &mut self.open {
            Some(open) => open.absorb(piece),
            none => *none = Some(piece),
        }
        Ok(())
    }

    /// Makes `part`'s record the open one, and tells where it starts.
    #[inline]
    fn enter<C: Code>(&mut self, batch: &Batch<C>, part: &Part) -> u64 {
        let start = batch.origin + part.codes.start as u64 - part.before;
        if self.running.record_start != start {
            (self.running.record_start, self.running.position) = (start, start);
            self.running.counts.clear();
        }
        start
    }

    #[inline]
    fn piece<C: Code>(&mut self, covered: Range<u64>, strand: Strand, batch: &Batch<C>) -> Joined {
        let mut span = covered.clone();
        if let Some(class) = &self.classes.trims_to {
            let codes = batch.strands[usize::from(strand == Strand::Reverse)];
            let is_cut = |at: &u64| !class[codes[(at - batch.origin) as usize].index()];
            span.start += span.clone().take_while(is_cut).count() as u64;
            span.end -= span.clone().rev().take_while(is_cut).count() as u64;
        }
        let mut counts = Vec::new();
        if !self.classes.tallies.is_empty() && !span.is_empty() {
            let before = self.running.move_to(span.start, batch, self.classes);
            counts.extend(before.iter().map(|&count| count..count));
            let after = self.running.move_to(span.end, batch, self.classes);
            counts.iter_mut().zip(after).for_each(|(counts, &after)| counts.end = after);
        }
        Joined { covered, hit: (!span.is_empty()).then(|| Candidate::new(span, strand)), counts }
    }

    #[inline]
    fn close_before(&mut self, position: u64) -> Result<(), Problem> {
        let Some(region) = self.open.take_if(|open| open.covered.end < position) else {
            return Ok(());
        };
        match &mut self.ring {
            _ if self.is_plain => self.chosen.push_back(region.hit.expect("nothing is trimmed")),
            Some(ring) if region.covered.start <= self.running.record_start + ring.reach => {
                ring.early.push_back(region);
            }
            ring => {
                self.tallies.extend(region.tallies(self.classes));
                match (ring, region.hit) {
                    (Some(ring), Some(hit)) => ring.later.hold(&hit)?,
                    (_, hit) => self.chosen.extend(hit),
                }
            }
        }
        Ok(())
    }

    /// Ends a batch, after which no hit starts before those that the next one owns.
    pub fn advance<C: Code>(&mut self, batch: &Batch<C>) -> Result<(), Problem> {
        let position = batch.origin + batch.owned.end as u64;
        self.enter(batch, &batch.part(batch.part_count() - 1));
        self.running.move_to(position, batch, self.classes);
        self.close_before(position)
    }

    /// Ends the record that has the codes `record`.
    #[inline]
    pub fn finish<C: Code>(&mut self, record: Range<u64>, batch: &Batch<C>) -> Result<(), Problem> {
        let ends_at_origin = |open: &Joined| open.covered.end == record.end;
        if self.ring.is_some() && self.open.as_ref().is_some_and(ends_at_origin) {
            let counts = self.running.move_to(record.end, batch, self.classes).to_vec();
            self.join_across_origin(record.start, &Lap { len: record.end - record.start, counts });
        }
        self.cut_short()
    }

    /// The open region ends at the origin.
    fn join_across_origin(&mut self, record_start: u64, lap: &Lap) {
        let (Some(ring), Some(last)) = (&mut self.ring, &mut self.open) else { return };
        let mut first = match ring.overhang.take() {
            Some(overhang) => overhang.shifted(lap, |at, lap| at - lap),
            None => Joined { covered: record_start..record_start, hit: None, counts: Vec::new() },
        };
        while let Some(next) = ring.early.pop_front_if(|it| it.covered.start <= first.covered.end) {
            first.absorb(next);
        }
        if last.covered.start <= first.covered.end {
            // It covers the whole circle, and is reported from the origin.
            last.absorb(first);
        } else if last.hit.is_none() {
            ring.early.push_front(first);
        } else {
            last.absorb(first.shifted(lap, |at, lap| at + lap));
        }
    }

    /// Gives out the record's regions as they stand.
    #[inline]
    pub fn cut_short(&mut self) -> Result<(), Problem> {
        self.close_before(u64::MAX)?;
        let Some(ring) = &mut self.ring else { return Ok(()) };
        while let Some(region) = ring.early.pop_back() {
            region.tallies(self.classes).rev().for_each(|tally| self.tallies.push_front(tally));
            region.hit.into_iter().for_each(|hit| self.chosen.push_front(hit));
        }
        ring.later.close();
        Ok(())
    }

    /// The next region that is complete. Its tallies, if there are any, replace `notes`.
    #[inline]
    pub fn next_chosen(&mut self, notes: &mut Notes) -> Option<Candidate> {
        let region = self.chosen.pop_front().or_else(|| self.ring.as_mut()?.later.next_chosen())?;
        if !self.classes.tallies.is_empty() {
            let tallies = self.tallies.drain(..self.classes.tallies.len());
            *notes = tallies.map(|tally| Some(Value::Integer(tally.into()))).collect();
        }
        Some(region)
    }

    /// The region that may still grow.
    pub fn growing(&self) -> Option<&Candidate> {
        self.open.as_ref()?.hit.as_ref()
    }

    /// On a circle: the first code that a region may yet hold, if no hit starts before `position`.
    pub fn held_from(&self, position: u64) -> Option<u64> {
        let ring = self.ring.as_ref()?;
        let open = self.open.as_ref().map(|open| open.covered.start);
        let first = ring.later.first_start().or(open).unwrap_or(position);
        let start = self.running.record_start;
        // What lies past the origin is reported from the record's start if all before is trimmed.
        let needs_start = self.classes.trims_to.is_some() || !ring.early.is_empty();
        Some(if needs_start || first <= start + ring.reach { start } else { first })
    }
}
