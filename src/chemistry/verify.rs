//! Checks a searcher's hits against the linear algorithm and plain arithmetic. Only the masses and
//! the rules are shared with the search.

use super::{mass::Mass, searcher::Searcher, site::Ends, stretch::Stretch};
use crate::linear;
use std::ops::{ControlFlow, Range, RangeInclusive};

/// Start, end, peak, charge, variant and mass.
type Row = (usize, usize, usize, i32, usize, Mass);

impl Searcher {
    /// Whether the listed hits and their count are those that the plain way finds.
    pub(crate) fn agrees_with_linear(&self, stretch: &Stretch<'_>) -> bool {
        let (ranges, step) = (self.broad_ranges(), self.reach().max(256));
        let end = stretch.starts.end.min(stretch.residues.len());
        let mut count = 0;
        let lists_agree = (stretch.starts.start..end).step_by(step).all(|first| {
            let part = Stretch { starts: first..end.min(first + step), ..*stretch };
            let mut rows = Vec::new();
            let _ = self.for_each(&part, |hit| {
                let charge = hit.charge.unwrap_or(0);
                rows.push((hit.start, hit.end, hit.peak, charge, hit.variant, hit.mass));
                ControlFlow::Continue(())
            });
            count += rows.len() as u64;
            rows == self.plain_rows(&part, &ranges)
        });
        lists_agree && count == self.count(stretch)
    }

    /// A few ranges that hold whatever the residues of a hit can weigh.
    fn broad_ranges(&self) -> Vec<RangeInclusive<u64>> {
        let rests = self.variants.all.iter().flat_map(|variant| {
            Ends::EVERY_SET.map(|ends| self.residues.ends_with(ends).0 + variant.shift.0)
        });
        let (least, most) =
            (rests.clone().fold(i64::MAX, i64::min), rests.fold(i64::MIN, i64::max));
        let bare = |mass: i64, rest: i64| (mass - rest).max(0) as u64;
        let mut ranges: Vec<RangeInclusive<u64>> = Vec::new();
        for range in self.targets.ranges() {
            let (low, high) = (bare(*range.start(), most), bare(*range.end(), least));
            let near = ranges.pop_if(|last| low < last.end() + Mass::whole(300).0 as u64);
            ranges.push(near.map_or(low, |last| *last.start())..=high);
        }
        ranges
    }

    fn plain_rows(&self, stretch: &Stretch<'_>, ranges: &[RangeInclusive<u64>]) -> Vec<Row> {
        let Range { start: first, end: last } = stretch.starts;
        let text = &stretch.residues[first..stretch.residues.len().min(last + self.reach())];
        let mass =
            |&residue: &u8| Some(self.residues.masses[usize::from(residue)]).filter(|&m| m > 0);
        let mut rows = Vec::new();
        for (span, bare) in linear::mass_matches(text, mass, ranges) {
            let (start, end) = (first + span.start, first + span.end);
            let next_boundary = stretch.boundaries.partition_point(|&at| at <= start);
            if start >= last || stretch.boundaries.get(next_boundary).is_some_and(|&at| at < end) {
                continue;
            }
            let protein_ends = self.protein_ends(stretch, start..end);
            let ends = self.residues.ends_with(protein_ends);
            for (index, variant) in self.variants.all.iter().enumerate() {
                let mass = Mass(bare as i64 + ends.0 + variant.shift.0);
                let mut targets = self.targets.plainly_accepting(mass).peekable();
                if targets.peek().is_some()
                    && variant.protein_ends.is_within(protein_ends)
                    && self.variants.fits(variant, &text[span.clone()])
                    && self.digest.as_ref().is_none_or(|digest| digest.leaves(stretch, start..end))
                {
                    rows.extend(
                        targets.map(|t| (start, end, t.peak as usize, t.charge, index, mass)),
                    );
                }
            }
        }
        rows.sort_unstable();
        rows
    }
}
