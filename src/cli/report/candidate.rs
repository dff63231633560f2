//! A hit that may yet be chosen.

use std::cmp::Ordering;
use std::ops::Range;

use crate::cli::search::Found;

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub enum Strand {
    #[default]
    Forward,
    Reverse,
    Both,
}

impl Strand {
    pub fn sign(self) -> &'static str {
        match self {
            Strand::Forward => "+",
            Strand::Reverse => "-",
            Strand::Both => ".",
        }
    }

    pub(super) fn union(self, other: Strand) -> Strand {
        if self == other { self } else { Strand::Both }
    }

    /// Each single strand in this one, with the number of its lane.
    pub(super) fn lanes(self) -> impl Iterator<Item = (usize, Strand)> {
        let lanes = [Strand::Forward, Strand::Reverse].into_iter().enumerate();
        lanes.filter(move |&(_, strand)| self == strand || self == Strand::Both)
    }
}

#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Candidate {
    /// Among all of the file's codes.
    pub span: Range<u64>,
    pub strand: Strand,
    pub pattern: u32,
    pub distance: u32,
    pub score: i128,
}

impl Candidate {
    pub fn new(span: Range<u64>, strand: Strand, pattern: u32) -> Candidate {
        Candidate { span, strand, pattern, distance: 0, score: 0 }
    }

    pub fn len(&self) -> u64 {
        self.span.end - self.span.start
    }

    /// One hit for a window that both strands found: the heavier, or both if they weigh the same.
    pub fn or_other_strand(self, other: Candidate) -> Candidate {
        match self.score.cmp(&other.score) {
            Ordering::Greater => self,
            Ordering::Less => other,
            Ordering::Equal => Candidate {
                strand: self.strand.union(other.strand),
                distance: self.distance.min(other.distance),
                ..self
            },
        }
    }
}

/// Takes the first hit that starts before `end` from the lists of the two strands.
#[inline]
pub fn take_next(found: &mut [&[Found]; 2], end: usize) -> Option<(Found, Strand)> {
    let [forward, reverse] = found.map(|hits| hits.first().filter(|hit| hit.range().start < end));
    let key = |hit: &Found| (hit.start, hit.pattern, hit.end);
    let (hit, strand) = match (forward, reverse) {
        (Some(forward), Some(reverse)) => match key(forward).cmp(&key(reverse)) {
            Ordering::Less => (forward, Strand::Forward),
            Ordering::Equal => (forward, Strand::Both),
            Ordering::Greater => (reverse, Strand::Reverse),
        },
        (Some(forward), None) => (forward, Strand::Forward),
        (None, reverse) => (reverse?, Strand::Reverse),
    };
    strand.lanes().for_each(|(lane, _)| found[lane] = &found[lane][1..]);
    Some((*hit, strand))
}
