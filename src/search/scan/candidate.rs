//! A hit that may yet be chosen.

use std::cmp::Ordering;
use std::ops::Range;

/// Which strand of a nucleotide sequence a hit is on.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Strand {
    /// The sequence as written.
    #[default]
    Forward,
    /// Its reverse complement.
    Reverse,
    /// Both of them.
    Both,
}

impl Strand {
    /// In the order of a batch's strands.
    pub(crate) const EACH: [Strand; 2] = [Strand::Forward, Strand::Reverse];

    /// `+`, `-` or `.`, as in BED.
    pub fn sign(self) -> &'static str {
        match self {
            Strand::Forward => "+",
            Strand::Reverse => "-",
            Strand::Both => ".",
        }
    }

    pub(crate) fn union(self, other: Strand) -> Strand {
        if self == other { self } else { Strand::Both }
    }
}

#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Candidate {
    /// Among all of the file's codes.
    pub span: Range<u64>,
    pub strand: Strand,
    /// Which of many patterns or peaks it is a hit of.
    pub pattern: u32,
    pub distance: u32,
    pub score: i128,
}

impl Candidate {
    pub fn new(span: Range<u64>, strand: Strand) -> Candidate {
        Candidate { span, strand, ..Candidate::default() }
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
