//! The stretches that an enzyme leaves. They are so few that each is tried in turn.

use super::{
    settings::{MAX_MISSED, Refusal, Settings, Subject},
    stretch::Stretch,
};
use crate::query::{Piece, Weigher};
use std::ops::{ControlFlow, Range};

#[derive(Clone, Debug)]
pub(super) struct Digest {
    /// A bond is cut if the residues on both sides allow it.
    cuts_after: [bool; 256],
    cuts_before: [bool; 256],
    semi: bool,
    missed: usize,
    clips_met: bool,
}

/// Places in a piece of text, ascending.
pub(super) struct Cuts {
    /// The enzyme's cuts and the proteins' ends.
    bonds: Vec<usize>,
    /// Where a protein starts without its methionine. No product ends there, or misses such a cut.
    clips: Vec<usize>,
}

impl Digest {
    pub(super) fn new(settings: &Settings) -> Result<Option<Self>, Refusal> {
        let Settings { semi, missed, clips_met, .. } = *settings;
        if missed > MAX_MISSED {
            let cause = format!("a hit can have at most {MAX_MISSED} missed cuts");
            return Err(Refusal::new(Subject::Missed, cause));
        }
        if semi && settings.enzyme.is_none() {
            return Err(Refusal::new(Subject::Semi, "a semi-specific search needs an enzyme"));
        }
        Ok(settings.enzyme.map(|enzyme| Self {
            cuts_after: std::array::from_fn(|byte| enzyme.cuts_after(byte as u8)),
            cuts_before: std::array::from_fn(|byte| enzyme.cuts_before(byte as u8)),
            semi,
            missed,
            clips_met,
        }))
    }

    /// The cuts in `span`, both its edges included, counted from its start.
    pub(super) fn cuts(&self, stretch: &Stretch<'_>, span: Range<usize>) -> Cuts {
        let bonds = span.start.max(1)..(span.end + 1).min(stretch.residues.len());
        let (mut cuts, mut count) = (vec![0; bonds.len()], 0);
        for bond in bonds {
            let [left, right] = [bond - 1, bond].map(|place| usize::from(stretch.residues[place]));
            // With no branch, since cuts cannot be predicted.
            cuts[count] = bond - span.start;
            count += usize::from(self.cuts_after[left] & self.cuts_before[right]);
        }
        cuts.truncate(count);
        cuts.extend(stretch.boundaries_in(span.clone()));
        cuts.extend(stretch.final_stops(span.clone()));
        cuts.sort();
        cuts.dedup();
        let mut clips = Vec::new();
        if self.clips_met {
            clips.extend(stretch.after_first_mets(span));
            // An empty record repeats a boundary.
            clips.dedup();
        }
        Cuts { bonds: cuts, clips }
    }

    /// Whether a span within one record is a product, by looking at each bond, for checking.
    pub(super) fn leaves(&self, stretch: &Stretch<'_>, span: Range<usize>) -> bool {
        let residue = |at: usize| stretch.residues.get(at).map(|&residue| usize::from(residue));
        let is_cut = |&at: &usize| {
            let sides = at.checked_sub(1).and_then(residue).zip(residue(at));
            stretch.is_end(at)
                || sides
                    .is_some_and(|(left, right)| self.cuts_after[left] && self.cuts_before[right])
        };
        let is_clip = self.clips_met && stretch.follows_first_met(span.start);
        let cut_ends = usize::from(is_clip || is_cut(&span.start)) + usize::from(is_cut(&span.end));
        cut_ends + usize::from(self.semi) >= 2
            && (span.start + 1..span.end).filter(is_cut).count() <= self.missed
    }

    /// Visits, ascending, the start and end of each product whose mass the weigher may want.
    pub(super) fn candidates(
        &self,
        weigher: &Weigher,
        piece: &Piece,
        cuts: &Cuts,
        start_count: usize,
        mut visit: impl FnMut(usize, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut try_ends = |start: usize, ends: &mut dyn Iterator<Item = usize>| {
            let limit = piece.limit(start).min(start + weigher.reach());
            let fits =
                |&end: &usize| end <= limit && piece.is_at_most(start, end, weigher.heaviest_hit());
            let mut wanted =
                ends.take_while(fits).filter(|&end| weigher.may_hold(piece.mass(start, end)));
            wanted.try_for_each(|end| visit(start, end))
        };
        let (mut start, mut later, mut clips) = (0, &cuts.bonds[..], &cuts.clips[..]);
        while start < start_count {
            let is_cut = pass(&mut later, start) | pass(&mut clips, start);
            if is_cut && self.semi {
                let last = later.get(self.missed).copied().unwrap_or(usize::MAX);
                try_ends(start, &mut (start + 1..=last))?;
            } else if is_cut || self.semi {
                try_ends(start, &mut later.iter().copied().take(self.missed + 1))?;
            }
            let next = |places: &[usize]| places.first().copied().unwrap_or(start_count);
            start = if self.semi { start + 1 } else { next(later).min(next(clips)) };
        }
        ControlFlow::Continue(())
    }
}

/// Drops the first of `places` if it is `at`, and tells whether it was.
fn pass(places: &mut &[usize], at: usize) -> bool {
    let is_first = places.first() == Some(&at);
    *places = &places[usize::from(is_first)..];
    is_first
}
