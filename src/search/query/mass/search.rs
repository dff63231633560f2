//! Runs the chemistry's searcher on batches, and gives its hits their fields.

use std::sync::Arc;

use crate::chemistry::{self, Resume, Stretch};
use crate::search::fields::{Notes, Value};
use crate::search::options::misfit;
use crate::search::problem::Problem;
use crate::search::query::context::Context;
use crate::search::query::searcher::{AnySearcher, LISTED_AT_ONCE, Memo, Searcher, verify};
use crate::search::scan::{Batch, Candidate, Reach, Strand};
use crate::search::select::Selection;

pub struct MassSearch {
    searcher: Arc<chemistry::Searcher>,
    /// Which of mass, ppm, charge and modifications its hits have.
    has_field: [bool; 4],
    reach: Reach,
    verifies: bool,
}

#[derive(Default)]
struct Listing {
    boundaries: Vec<usize>,
    resume: Resume,
    hits: Vec<chemistry::Hit>,
}

impl MassSearch {
    pub fn compile(
        searcher: Arc<chemistry::Searcher>,
        has_field: [bool; 4],
        context: &Context<'_>,
    ) -> Result<AnySearcher, Problem> {
        let format = context.codebook.splitter.format;
        if !format.is_sequence() {
            return Err(misfit("proteins in FASTA", format).after("mass"));
        } else if context.codebook.is_nucleotide {
            let cause = "mass is for proteins, but this is read as DNA; translate it, or if it is protein use <alphabet=protein>";
            return Err(problem!(Option, cause));
        }
        // A whole record may be a hit, the methionine before it and the stop after it.
        let longest = Some(searcher.reach() as u64 + 2);
        let reach = Reach { context: searcher.context(), ..context.reach(longest) };
        let verifies = context.options.verify;
        Ok(AnySearcher::Narrow(Box::new(MassSearch { searcher, has_field, reach, verifies })))
    }
}

fn stretch<'a>(batch: &Batch<'a, u8>, boundaries: &'a [usize]) -> Stretch<'a> {
    Stretch { residues: batch.strands[0], boundaries, starts: batch.owned.clone() }
}

impl Searcher<u8> for MassSearch {
    fn reach(&self) -> &Reach {
        &self.reach
    }

    fn selection(&self) -> Selection {
        Selection::All
    }

    fn prepare(&self, batch: &Batch<u8>, memo: &mut Memo) -> Result<(), Problem> {
        let Listing { boundaries, resume, .. } = memo.get();
        *resume = Resume::default();
        boundaries.clear();
        boundaries.extend((batch.before == 0).then_some(0));
        boundaries.extend(batch.ends[..batch.part_count() - 1].iter().map(|&end| end as usize));
        verify(
            !self.verifies || self.searcher.agrees_with_linear(&stretch(batch, boundaries)),
            true,
        )
    }

    fn count(&self, batch: &Batch<u8>, memo: &mut Memo) -> Result<Option<u64>, Problem> {
        let stretch = stretch(batch, &memo.get::<Listing>().boundaries);
        Ok((!self.reach.is_of_whole_records).then(|| self.searcher.count(&stretch)))
    }

    fn list(
        &self,
        batch: &Batch<u8>,
        memo: &mut Memo,
        _: usize,
        out: &mut Vec<Candidate>,
    ) -> Result<Option<usize>, Problem> {
        let Listing { boundaries, resume, hits } = memo.get();
        hits.clear();
        let more = self.searcher.list(&stretch(batch, boundaries), *resume, LISTED_AT_ONCE, hits);
        if self.reach.is_of_whole_records {
            let stretch = stretch(batch, boundaries);
            hits.retain(|hit| self.searcher.is_whole_protein(&stretch, hit.start..hit.end));
        }
        let candidate = |hit: &chemistry::Hit| Candidate {
            pattern: hit.peak as u32,
            ..Candidate::new(batch.span(hit.start..hit.end), Strand::Forward)
        };
        out.extend(hits.iter().map(candidate));
        *resume = more.unwrap_or_default();
        Ok(more.map(|_| 0))
    }

    fn annotate(
        &self,
        _: &Batch<u8>,
        memo: &mut Memo,
        index: usize,
        _: &Candidate,
        notes: &mut Notes,
    ) {
        let hit = memo.get::<Listing>().hits[index];
        // Adding zero turns -0 into 0.
        let rounded =
            |value: f64, scale: f64| Some(Value::Decimal((value * scale).round() / scale + 0.0));
        let values = [
            rounded(hit.mass.daltons(), 1e6),
            rounded(hit.ppm, 1e3),
            hit.charge.map(|charge| Value::Integer(charge.into())),
            Some(Value::Text(self.searcher.modifications(hit.variant).to_owned().into())),
        ];
        notes.extend(
            values
                .into_iter()
                .zip(self.has_field)
                .filter_map(|(value, has_it)| has_it.then_some(value)),
        );
    }
}
