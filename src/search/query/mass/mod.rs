//! `mass`: the stretches of protein that have an observed mass.

mod masses;
mod search;

use std::sync::Arc;

use super::{Compiler, Query, Question, Setup};
use crate::chemistry::{self, Settings, Subject, Tolerance};
use crate::search::fields::FieldKind;
use crate::search::peaks::PeakList;
use crate::search::problem::Problem;
use crate::search::refusals;
use crate::search::signs::masses::{Typed, about_values};
pub use masses::Masses;
use search::MassSearch;

impl Query {
    /// The stretches of protein whose mass is within the tolerance of one of `masses`. Each hit
    /// has the fields `mass` and `ppm`, and where they apply `charge` and `modifications`.
    pub fn mass(masses: Masses) -> Query {
        Query::new(masses)
    }
}

impl Question for Masses {
    fn name(&self) -> &'static str {
        "mass"
    }

    fn given(&self) -> Vec<&'static str> {
        refusals::given(&[("missed", self.has_missed), ("enzyme", self.settings.enzyme.is_some())])
    }

    fn prepare(&self, setup: &mut Setup<'_>) -> Result<Compiler, Problem> {
        self.refusal.clone().map_or(Ok(()), Err)?;
        let options = setup.options;
        let settings = &self.settings;
        let list = self.peaks.get(settings, setup.doubts)?;
        let typed = self.typed.as_deref().map(|text| Typed { text, tolerance: settings.tolerance });
        setup.doubts.extend(typed.as_ref().and_then(about_values));
        setup.doubts.extend(self.doubts.iter().cloned());
        let searcher = chemistry::Searcher::new(settings, &list.peaks)
            .map_err(|refusal| explain(&refusal, settings, &list))?;
        let searcher = Arc::new(searcher.using(options.backend));

        let has_charges =
            !settings.charges.is_empty() || list.peaks.iter().any(|peak| !peak.charges.is_empty());
        let fields = [
            (true, "mass", FieldKind::Decimal),
            (true, "ppm", FieldKind::Decimal),
            (has_charges, "charge", FieldKind::Integer),
            (!settings.variable.is_empty(), "modifications", FieldKind::Text),
        ];
        setup.extras.notes = fields
            .iter()
            .filter(|field| field.0)
            .map(|&(_, name, kind)| (name.to_owned(), kind))
            .collect();
        setup.extras.labels = Some(Arc::new(list.labels.clone()));
        let has_field = fields.map(|field| field.0);
        Ok(Box::new(move |context| MassSearch::compile(Arc::clone(&searcher), has_field, context)))
    }
}

/// Adds to a refusal the option or the line that it is about.
fn explain(refusal: &chemistry::Refusal, settings: &Settings, list: &PeakList) -> Problem {
    let option = match refusal.subject() {
        Subject::Peak(number) => {
            return list.labels.place(number, problem!(Pattern, "{}", refusal));
        }
        Subject::Peaks => return problem!(Limit, "{}", refusal),
        Subject::Tolerance if matches!(settings.tolerance, Tolerance::Ppm(_)) => "ppm",
        Subject::Tolerance => "da",
        Subject::Charges => "charge",
        Subject::Fixed => "fixed",
        Subject::Variable => "variable",
        Subject::MaxVariable => "max_variable",
        Subject::Residue => "residue",
        Subject::Ends => "ends",
        Subject::Semi => "semi",
        Subject::Missed => "missed",
    };
    problem!(Option, ": {}", refusal).about(option)
}
