//! The distance and score of each hit. Hits that overlap share the work, so time stays linear.

use std::ops::Range;
use std::sync::Arc;

use crate::finder::as_bytes;
use crate::query::{DegenerateFinder, Pairing};
use crate::search::fold::Code;
use crate::search::scan::Candidate;

/// What hits are measured by.
#[derive(Default)]
pub struct Measures {
    pub distance: Option<Distance>,
    pub weights: Option<Vec<i64>>,
}

pub enum Distance {
    /// The symbols beyond the pattern's count of each code.
    Excess(Vec<u64>),
    /// Those that no position of a degenerate pattern is left for.
    Unpaired(Arc<DegenerateFinder>),
}

impl Distance {
    /// `None` where every hit's distance is 0.
    pub fn excess(supply: &[u64], within: u64) -> Option<Distance> {
        (within > 0).then(|| Distance::Excess(supply.to_vec()))
    }
}

/// The counts of a window that moves along one strand of one batch.
#[derive(Default)]
pub struct Meter {
    window: Range<usize>,
    /// By code.
    counts: Vec<u64>,
    distance: u32,
    score: i128,
    pairing: Pairing,
}

impl Meter {
    /// Forgets the last batch.
    pub fn reset(&mut self) {
        if !self.window.is_empty() {
            self.counts.clear();
        }
        self.pairing.reset();
        (self.window, self.distance, self.score) = (0..0, 0, 0);
    }

    /// Gives `hit`, which is `codes[window]`, its distance and score.
    #[inline]
    pub fn measure<C: Code>(
        &mut self,
        measures: &Measures,
        codes: &[C],
        window: Range<usize>,
        mut hit: Candidate,
    ) -> Candidate {
        let Measures { distance, weights } = measures;
        let supply = match distance {
            None => None,
            Some(Distance::Excess(supply)) => Some(supply),
            Some(Distance::Unpaired(finder)) => {
                let residues = as_bytes(codes).expect("the codes of a sequence are bytes");
                hit.distance = finder.distance(&mut self.pairing, residues, window.start) as u32;
                None
            }
        };
        if supply.is_none() && weights.is_none() {
            return hit;
        }
        self.counts.resize(supply.map_or(0, Vec::len), 0);
        slide(&mut self.window, codes, window, |code, enters| {
            if let Some(supply) = supply {
                let count = &mut self.counts[code];
                *count -= u64::from(!enters);
                let is_excess = u32::from(*count >= supply[code]);
                *count += u64::from(enters);
                self.distance =
                    if enters { self.distance + is_excess } else { self.distance - is_excess };
            }
            let weight = weights.as_ref().map_or(0, |weights| i128::from(weights[code]));
            self.score += if enters { weight } else { -weight };
        });
        Candidate { distance: hit.distance + self.distance, score: self.score, ..hit }
    }
}

/// Moves `window` to `target`, and tells `change` of each code that enters (true) or leaves it.
#[inline]
pub fn slide<C: Code>(
    window: &mut Range<usize>,
    codes: &[C],
    target: Range<usize>,
    mut change: impl FnMut(usize, bool),
) {
    let old = std::mem::replace(window, target.clone());
    let (leaving, entering) = match old.contains(&target.start) && old.end <= target.end {
        true => (old.start..target.start, old.end..target.end),
        false => (old, target),
    };
    codes[leaving].iter().for_each(|code| change(code.index(), false));
    codes[entering].iter().for_each(|code| change(code.index(), true));
}
