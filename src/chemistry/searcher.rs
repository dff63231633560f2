//! Finds the stretches of protein that explain some peaks.

use super::{
    digest::Digest,
    mass::Mass,
    residues::Residues,
    settings::{MAX_SOUGHT, Peak, Refusal, Settings, Subject},
    site::{Ends, Site},
    stretch::Stretch,
    targets::Targets,
    variants::{Sites, Variants},
};
use crate::{
    Backend,
    query::{Piece, Weigher},
};
use std::ops::{ControlFlow, Range};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hit {
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// An index into the peaks.
    pub(crate) peak: usize,
    /// Calculated, and neutral.
    pub(crate) mass: Mass,
    /// The observed mass less the calculated one, in millionths of the observed.
    pub(crate) ppm: f64,
    pub(crate) charge: Option<i32>,
    /// What [`Searcher::modifications`] names.
    pub(crate) variant: usize,
}

/// Where a listing goes on: at this start and end, past the hits already `given` there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Resume {
    start: usize,
    end: usize,
    given: usize,
}

/// A substring whose mass is near a sought one.
struct Candidate<'a> {
    /// The position in the stretch of the piece's first residue.
    offset: usize,
    start: usize,
    end: usize,
    /// With the ends and the fixed modifications.
    mass: Mass,
    sites: &'a Sites,
    /// Which of its ends are its protein's, if any modification asks.
    protein_ends: Ends,
}

#[derive(Clone, Debug)]
pub(crate) struct Searcher {
    pub(super) residues: Residues,
    pub(super) variants: Variants,
    pub(super) targets: Targets,
    pub(super) digest: Option<Digest>,
    weigher: Weigher,
    clips_met: bool,
    modifies_protein_ends: bool,
}

impl Searcher {
    pub(crate) fn new(settings: &Settings, peaks: &[Peak]) -> Result<Self, Refusal> {
        let residues = Residues::new(settings)?;
        let variants = Variants::new(settings, &residues)?;
        let digest = Digest::new(settings)?;
        let targets = Targets::new(settings, peaks)?;
        // What a hit may weigh beyond its residues.
        let mut rests = Vec::new();
        for variant in &variants.all {
            let sets = Ends::EVERY_SET.into_iter().filter(|&it| variant.protein_ends.is_within(it));
            rests.extend(sets.map(|ends| residues.ends_with(ends).0 + variant.shift.0));
        }
        rests.sort_unstable();
        rests.dedup();
        let target_count = targets.by_mass.len();
        let variant_count = variants.all.len().max(rests.len());
        if target_count * variant_count > MAX_SOUGHT {
            let cause = format!(
                "{target_count} masses, each modified in {variant_count} ways, \
                 are over the limit of {MAX_SOUGHT} in all"
            );
            return Err(Refusal::new(Subject::Variable, cause));
        }
        // What the residues alone may weigh.
        let sought = rests.iter().flat_map(|&rest| {
            let ranges = targets.ranges().filter(move |range| *range.end() > rest);
            ranges.map(move |range| {
                (range.start() - rest).max(0) as u64..=(range.end() - rest) as u64
            })
        });
        let weigher = Weigher::new(residues.span(), sought);
        let mut sites = settings.fixed.iter().chain(&settings.variable).map(|entry| entry.0);
        let modifies_protein_ends = sites.any(|site| matches!(site, Site::ProteinTerminus(_)));
        let clips_met = settings.clips_met;
        Ok(Self { residues, variants, targets, digest, weigher, clips_met, modifies_protein_ends })
    }

    /// The same searcher on another back end.
    pub(crate) fn using(mut self, backend: Backend) -> Self {
        self.weigher.backend = backend;
        self
    }

    /// The most residues in a hit.
    pub(crate) fn reach(&self) -> usize {
        self.weigher.reach()
    }

    /// How many residues on each side of a hit bear on it.
    pub(crate) fn context(&self) -> usize {
        // A hit ends its protein if a stop follows it, and nothing follows that.
        2 * usize::from(self.digest.is_some() || self.modifies_protein_ends || self.clips_met)
    }

    /// Whether a span within one record is all of its protein.
    pub(crate) fn is_whole_protein(&self, stretch: &Stretch<'_>, span: Range<usize>) -> bool {
        self.protein_ends(stretch, span) == Ends::new(true, true)
    }

    pub(super) fn protein_ends(&self, stretch: &Stretch<'_>, span: Range<usize>) -> Ends {
        let is_clip = self.clips_met && stretch.follows_first_met(span.start);
        Ends::new(is_clip || stretch.is_boundary(span.start), stretch.is_end(span.end))
    }

    /// A hit's variable modifications, as `M+15.994915 x2, S+79.966331`, or nothing.
    pub(crate) fn modifications(&self, variant: usize) -> &str {
        &self.variants.all[variant].name
    }

    pub(crate) fn count(&self, stretch: &Stretch<'_>) -> u64 {
        let mut count = 0;
        let _ = self.candidates::<false>(
            stretch,
            #[inline(always)]
            |candidate| {
                self.explain(candidate, |_, _, places| count += places.len() as u64);
                ControlFlow::Continue(())
            },
        );
        count
    }

    /// Gives the hits in order of start, end, peak, charge and number of modifications.
    pub(crate) fn for_each(
        &self,
        stretch: &Stretch<'_>,
        mut found: impl FnMut(Hit) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (mut explanations, mut places) = (Vec::new(), Vec::new());
        self.candidates::<true>(stretch, |candidate| {
            explanations.clear();
            self.explain(candidate, |variant, mass, places| {
                explanations.extend((!places.is_empty()).then_some((variant, mass, places)));
            });
            self.gather(explanations.iter().map(|(.., places)| places.clone()), &mut places);
            let (start, end) =
                (candidate.offset + candidate.start, candidate.offset + candidate.end);
            for place in &places {
                let target = self.targets.by_mass[*place];
                let (peak, observed) = (target.peak as usize, target.neutral.0);
                let charge = (target.charge != 0).then_some(target.charge);
                for &(variant, mass, _) in explanations.iter().filter(|e| e.2.contains(place)) {
                    let ppm = (observed - mass.0) as f64 / observed as f64 * 1e6;
                    found(Hit { start, end, peak, mass, ppm, charge, variant })?;
                }
            }
            ControlFlow::Continue(())
        })
    }

    /// Appends up to `budget` of the same hits, and says where to resume if there are more.
    pub(crate) fn list(
        &self,
        stretch: &Stretch<'_>,
        from: Resume,
        budget: usize,
        hits: &mut Vec<Hit>,
    ) -> Option<Resume> {
        let starts = stretch.starts.start.max(from.start)..stretch.starts.end;
        let (mut next, mut room) = (Resume::default(), budget.max(1));
        let flow = self.for_each(&Stretch { starts, ..*stretch }, |hit| {
            if (hit.start, hit.end) != (next.start, next.end) {
                next = Resume { start: hit.start, end: hit.end, given: 0 };
            }
            if (next.start, next.end, next.given) >= (from.start, from.end, from.given) {
                if room == 0 {
                    return ControlFlow::Break(());
                }
                room -= 1;
                hits.push(hit);
            }
            next.given += 1;
            ControlFlow::Continue(())
        });
        flow.is_break().then_some(next)
    }

    #[inline]
    fn candidates<const ORDERED: bool>(
        &self,
        stretch: &Stretch<'_>,
        mut visit: impl FnMut(&Candidate<'_>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (mut piece, mut sites) = (Piece::default(), Sites::default());
        for (span, start_count) in
            self.weigher.pieces(stretch.starts.clone(), stretch.residues.len())
        {
            let (offset, residues) = (span.start, &stretch.residues[span.clone()]);
            let masses = residues.iter().map(|&residue| self.residues.masses[usize::from(residue)]);
            piece.fill(&self.weigher, masses, stretch.boundaries_in(span.clone()));
            sites.fill(&self.variants, residues);
            let (piece, sites) = (&piece, &sites);
            let candidate = |start: usize, end: usize| {
                let (mut protein_ends, mut ends) = (Ends::default(), self.residues.ends);
                if self.modifies_protein_ends {
                    protein_ends = self.protein_ends(stretch, offset + start..offset + end);
                    ends = self.residues.ends_with(protein_ends);
                }
                let mass = Mass(piece.mass(start, end) as i64 + ends.0);
                Candidate { offset, start, end, mass, sites, protein_ends }
            };
            match &self.digest {
                Some(digest) => {
                    let cuts = digest.cuts(stretch, span);
                    digest.candidates(&self.weigher, piece, &cuts, start_count, |start, end| {
                        visit(&candidate(start, end))
                    })?;
                }
                None => self.weigher.candidates::<ORDERED>(
                    piece,
                    start_count,
                    #[inline(always)]
                    |start, end| visit(&candidate(start, end)),
                )?,
            }
        }
        ControlFlow::Continue(())
    }

    /// For each variant that the candidate can carry: its index, the mass that it gives, and the
    /// places of the targets that accept that mass.
    #[inline(always)]
    fn explain(&self, candidate: &Candidate<'_>, mut each: impl FnMut(usize, Mass, Range<usize>)) {
        each(0, candidate.mass, self.targets.accepting(candidate.mass));
        for (index, variant) in self.variants.all.iter().enumerate().skip(1) {
            if variant.protein_ends.is_within(candidate.protein_ends)
                && candidate.sites.can_carry(variant, candidate.start, candidate.end)
            {
                let mass = Mass(candidate.mass.0 + variant.shift.0);
                each(index, mass, self.targets.accepting(mass));
            }
        }
    }

    /// Puts in `places` each target that is in some run, once, in order of peak and charge.
    fn gather(&self, runs: impl Iterator<Item = Range<usize>>, places: &mut Vec<usize>) {
        places.clear();
        for run in runs {
            let had_some = !places.is_empty();
            places.extend(run);
            if had_some {
                places.sort();
                places.dedup();
            }
        }
        places.sort_unstable_by_key(|&place| {
            let target = &self.targets.by_mass[place];
            (target.peak, target.charge)
        });
    }
}
