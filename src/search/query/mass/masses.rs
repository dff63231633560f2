//! What a search by mass is asked: the peaks, and the chemistry that may explain them.

use std::fmt::Display;
use std::sync::Arc;

use crate::chemistry::{Enzyme, Mass, Settings, Site, Tolerance};
use crate::search::list::Listed;
use crate::search::peaks::PeakList;
use crate::search::problem::{Doubt, Problem};
use crate::search::signs::masses::about_site;

/// What [`Query::mass`](crate::search::Query::mass) looks for: observed masses, and the chemistry that explains them. Each
/// method is the command's option of the same name, and masses are in daltons.
#[derive(Clone, Debug)]
#[must_use]
pub struct Masses {
    pub(super) peaks: Listed<PeakList, Settings>,
    /// The values as one text, whose commas may have been meant otherwise.
    pub(super) typed: Option<String>,
    pub(super) settings: Settings,
    has_tolerance: bool,
    pub(super) has_missed: bool,
    /// The first value that was refused. Making a search returns it.
    pub(super) refusal: Option<Problem>,
    pub(super) doubts: Vec<Doubt>,
}

impl Masses {
    pub(crate) fn listed(peaks: Listed<PeakList, Settings>) -> Masses {
        Masses {
            peaks,
            typed: None,
            settings: Settings::default(),
            has_tolerance: false,
            has_missed: false,
            refusal: None,
            doubts: Vec::new(),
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
    pub fn fixed(self, residue: char, shift: f64) -> Masses {
        self.fixed_at(&residue.to_string(), shift)
    }

    /// Adds `shift` to every such site: one or more residues, as in `STY`, or a terminus. `N-term`
    /// and `C-term` are the ends of any hit, and `protein-N-term` and `protein-C-term` those of its
    /// record.
    pub fn fixed_at(mut self, site: &str, shift: f64) -> Masses {
        let entries = self.modifications("fixed", site, shift);
        self.settings.fixed.extend(entries);
        self
    }

    /// Lets `shift` be added to any such residues.
    pub fn variable(self, residue: char, shift: f64) -> Masses {
        self.variable_at(&residue.to_string(), shift)
    }

    /// Lets `shift` be added to any such sites, which are named as for [`Masses::fixed_at`].
    pub fn variable_at(mut self, site: &str, shift: f64) -> Masses {
        let entries = self.modifications("variable", site, shift);
        self.settings.variable.extend(entries);
        self
    }

    /// Lets a protein that starts with M also start after it. A hit may start there as at a cut,
    /// and then has the protein's N-terminus.
    pub fn clip_met(mut self, yes: bool) -> Masses {
        self.settings.clips_met = yes;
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
    pub fn residue(self, symbol: char, mass: f64) -> Masses {
        self.residues(&symbol.to_string(), mass)
    }

    pub(crate) fn residues(mut self, symbols: &str, mass: f64) -> Masses {
        let mass = self.mass("residue", mass);
        // A lone letter cannot be meant for a terminus here.
        let doubt = about_site(symbols).filter(|_| symbols.len() > 1);
        let symbols = self.symbols("residue", symbols, doubt);
        self.settings.residues.extend(symbols.into_iter().map(|symbol| (symbol, mass)));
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

    fn modifications(&mut self, option: &'static str, site: &str, shift: f64) -> Vec<(Site, Mass)> {
        let shift = self.mass(option, shift);
        if let Some(terminus) = Site::terminus_named(site) {
            return vec![(terminus, shift)];
        }
        if site.to_lowercase().contains("term") {
            let cause = ": '{}' is no terminus; there are N-term, C-term, protein-N-term and protein-C-term";
            self.refusal.get_or_insert(problem!(Option, cause, site).about(option));
        }
        let symbols = self.symbols(option, site, about_site(site));
        symbols.into_iter().map(|symbol| (Site::Residue(symbol), shift)).collect()
    }

    fn symbols(&mut self, option: &'static str, symbols: &str, doubt: Option<Doubt>) -> Vec<u8> {
        let refusal = match symbols.chars().find(|symbol| !symbol.is_ascii_graphic()) {
            Some(symbol) => Some(problem!(Option, ": '{}' cannot occur in a sequence", symbol)),
            None => symbols.is_empty().then(|| problem!(Option, ": no residue is named")),
        };
        self.refusal = self.refusal.take().or(refusal.map(|it| it.about(option)));
        self.doubts.extend(doubt.map(|doubt| doubt.map(|it| it.about(option))));
        symbols.to_ascii_uppercase().into_bytes()
    }
}

/// Values with commas between them, as the command takes them.
impl From<&str> for Masses {
    fn from(values: &str) -> Masses {
        Masses { typed: Some(values.to_owned()), ..Masses::new(values.split(',')) }
    }
}
