//! `mass`: the stretches of protein that have an observed mass.

use std::fmt::Display;
use std::sync::Arc;

use super::context::Context;
use super::searcher::{LISTED_AT_ONCE, Memo, Searcher, verify};
use super::{AnySearcher, Compiler, Query, Question, Setup};
use crate::chemistry::{self, Enzyme, Mass, Resume, Settings, Stretch, Subject, Tolerance};
use crate::search::fields::{FieldKind, Notes, Value};
use crate::search::list::Listed;
use crate::search::options::{misfit, refuse};
use crate::search::peaks::PeakList;
use crate::search::problem::{Doubt, Problem};
use crate::search::scan::{Batch, Candidate, Reach, Strand};
use crate::search::select::Selection;

/// What [`Query::mass`] looks for: observed masses, and the chemistry that explains them. Each
/// method is the command's option of the same name, and masses are in daltons.
#[derive(Clone, Debug)]
#[must_use]
pub struct Masses {
    peaks: Listed<PeakList>,
    settings: Settings,
    has_tolerance: bool,
    has_missed: bool,
    /// The first value that was refused. Making a search returns it.
    refusal: Option<Problem>,
}

impl Masses {
    pub(crate) fn listed(peaks: Listed<PeakList>) -> Masses {
        Masses {
            peaks,
            settings: Settings::default(),
            has_tolerance: false,
            has_missed: false,
            refusal: None,
        }
    }

    /// These values, as numbers or as text. Each, as it is displayed, labels its hits.
    pub fn new(values: impl IntoIterator<Item = impl Display>) -> Masses {
        Masses::listed(Listed::Given(PeakList::of(values).map(Arc::new)))
    }

    /// The tolerance, in parts per million of the observed neutral mass. The default is 10.
    pub fn ppm(mut self, ppm: f64) -> Masses {
        self.settings.tolerance = Tolerance::Ppm(self.mass("ppm", ppm));
        self.with_tolerance()
    }

    /// The tolerance, in daltons.
    pub fn da(mut self, daltons: f64) -> Masses {
        self.settings.tolerance = Tolerance::Daltons(self.mass("da", daltons));
        self.with_tolerance()
    }

    /// Takes the values as m/z at this charge, unless a peak has its own. Each call adds a charge.
    pub fn charge(mut self, charge: i32) -> Masses {
        self.settings.charges.push(charge);
        self
    }

    /// Uses average masses, not monoisotopic ones.
    pub fn average(mut self, yes: bool) -> Masses {
        self.settings.average = yes;
        self
    }

    /// Adds `shift` to every such residue.
    pub fn fixed(mut self, residue: char, shift: f64) -> Masses {
        let entry = self.entry("fixed", residue, shift);
        self.settings.fixed.push((chemistry::Site::Residue(entry.0), entry.1));
        self
    }

    /// Lets `shift` be added to any such residues.
    pub fn variable(mut self, residue: char, shift: f64) -> Masses {
        let entry = self.entry("variable", residue, shift);
        self.settings.variable.push((chemistry::Site::Residue(entry.0), entry.1));
        self
    }

    /// How many variable modifications a hit may have in all. The default is 2.
    pub fn max_variable(mut self, most: u32) -> Masses {
        self.settings.max_variable = most as usize;
        self
    }

    /// Only hits whose ends are cuts of this enzyme, such as `trypsin`, or the ends of a record.
    pub fn enzyme(mut self, name: &str) -> Masses {
        self.settings.enzyme = Enzyme::named(name);
        if self.settings.enzyme.is_none() {
            let names: Vec<&str> = Enzyme::ALL.iter().map(|enzyme| enzyme.name()).collect();
            self.refusal.get_or_insert(problem!(
                Option,
                "<enzyme> '{}' is unknown; there are {}",
                name,
                names.join(", ")
            ));
        }
        self
    }

    /// Needs only one end of a hit to be a cut.
    pub fn semi(mut self, yes: bool) -> Masses {
        self.settings.semi = yes;
        self
    }

    /// How many cuts a hit may have inside it. The default is 2.
    pub fn missed(mut self, most: u32) -> Masses {
        (self.settings.missed, self.has_missed) = (most as usize, true);
        self
    }

    /// Gives a symbol this mass, in place of any that it has.
    pub fn residue(mut self, symbol: char, mass: f64) -> Masses {
        let entry = self.entry("residue", symbol, mass);
        self.settings.residues.push(entry);
        self
    }

    /// What is added to a hit's residues in place of water.
    pub fn ends(mut self, mass: f64) -> Masses {
        self.settings.ends = Some(self.mass("ends", mass));
        self
    }

    fn with_tolerance(mut self) -> Masses {
        if std::mem::replace(&mut self.has_tolerance, true) {
            self.refusal.get_or_insert(problem!(
                Option,
                "there is one tolerance: give <ppm> or <da>, once"
            ));
        }
        self
    }

    fn mass(&mut self, option: &'static str, daltons: f64) -> Mass {
        Mass::from_daltons(daltons).unwrap_or_else(|error| {
            self.refusal.get_or_insert(problem!(Option, ": {}", error).about(option));
            Mass::ZERO
        })
    }

    fn entry(&mut self, option: &'static str, symbol: char, daltons: f64) -> (u8, Mass) {
        if !symbol.is_ascii_graphic() {
            self.refusal.get_or_insert(
                problem!(Option, ": '{}' cannot occur in a sequence", symbol).about(option),
            );
        }
        (symbol.to_ascii_uppercase() as u8, self.mass(option, daltons))
    }
}

impl Query {
    /// The stretches of protein whose mass is within the tolerance of one of `masses`. Each hit
    /// has the fields `mass` and `ppm`, and where they apply `charge` and `modifications`.
    pub fn mass(masses: Masses) -> Query {
        Query::new(masses)
    }
}

impl Question for Masses {
    fn prepare(&self, setup: &mut Setup<'_>) -> Result<Compiler, Problem> {
        self.refusal.clone().map_or(Ok(()), Err)?;
        setup.accept("mass", &[])?;
        let options = setup.options;
        refuse(&[
            (self.has_missed && self.settings.enzyme.is_none(), "<missed> needs <enzyme>"),
            (options.both_strands, "<both_strands> does not apply to mass"),
            (options.circular, "<circular> does not apply to mass"),
            (options.case_sensitive, "<case_sensitive> does not apply to mass"),
            (
                !options.equate.is_empty(),
                "<equate> does not apply to mass; <residue> gives a symbol a mass",
            ),
        ])?;
        let list = self.peaks.get(options, setup.doubts)?;
        let mut settings = self.settings.clone();
        if settings.charges.is_empty() {
            settings.charges.clone_from(&list.default_charges);
        }
        let uncharged = list
            .peaks
            .iter()
            .position(|peak| peak.charges.is_empty() && settings.charges.is_empty());
        if let Some(number) = uncharged.filter(|_| list.is_of_ions) {
            let doubt = problem!(
                Doubt,
                "this spectrum has no CHARGE, so its PEPMASS is taken as a neutral mass; see <charge>"
            );
            setup.doubts.push(Doubt::Always(list.labels.place(number, doubt)));
        }
        let searcher = chemistry::Searcher::new(&settings, &list.peaks)
            .map_err(|refusal| explain(&refusal, &settings, &list))?;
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

struct MassSearch {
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
    fn compile(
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
        let longest = Some(searcher.reach().max(1) as u64);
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
            hits.retain(|hit| {
                batch.whole(&batch.part(batch.part_at(hit.start, 0))) == Some(hit.start..hit.end)
            });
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
