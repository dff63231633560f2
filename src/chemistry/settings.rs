//! What a search by mass is asked, its limits, and the refusal of what is beyond them.

use super::{enzyme::Enzyme, mass::Mass, site::Site};
use std::{error::Error, fmt};

pub(crate) const MAX_PEAKS: usize = 1_000_000;
/// The most pairs of a peak and a charge.
pub(super) const MAX_TARGETS: usize = 2_000_000;
/// The heaviest neutral mass that may be sought.
pub(super) const MAX_MASS: Mass = Mass::whole(500_000);
/// The heaviest residue, modified or not, the heaviest ends, and the most added to a terminus.
pub(super) const MAX_PART: Mass = Mass::whole(10_000);
pub(super) const MAX_DALTONS: Mass = Mass::whole(1000);
pub(super) const MAX_PPM: Mass = Mass::whole(10_000);
pub(super) const MAX_CHARGE: u32 = 1000;
/// The most kinds of variable modification, and the most on one hit.
pub(super) const MAX_VARIABLE: usize = 16;
/// The most ways to choose how many of each variable modification a hit has.
pub(super) const MAX_VARIANTS: usize = 1000;
/// The most masses to look for: targets times variants.
pub(super) const MAX_SOUGHT: usize = 20_000_000;
pub(super) const MAX_MISSED: usize = 100;

/// How far a hit's mass may be from the observed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tolerance {
    /// Millionths of the observed neutral mass.
    Ppm(Mass),
    Daltons(Mass),
}

impl Default for Tolerance {
    fn default() -> Self {
        Self::Ppm(Mass::whole(10))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) tolerance: Tolerance,
    /// For peaks with none of their own. With none here either, values are neutral masses.
    pub(crate) charges: Vec<i32>,
    /// Average masses, in place of monoisotopic ones.
    pub(crate) average: bool,
    /// Added to each such site.
    pub(crate) fixed: Vec<(Site, Mass)>,
    /// May be added to such a site. A residue or an end takes at most one of them.
    pub(crate) variable: Vec<(Site, Mass)>,
    /// The most variable modifications on one hit.
    pub(crate) max_variable: usize,
    /// Symbols' own masses, before any modification.
    pub(crate) residues: Vec<(u8, Mass)>,
    /// What replaces water.
    pub(crate) ends: Option<Mass>,
    pub(crate) enzyme: Option<Enzyme>,
    /// Whether one end at a cut is enough.
    pub(crate) semi: bool,
    /// The most cuts inside a hit.
    pub(crate) missed: usize,
    /// Whether a protein may also start after its first residue, if that is M.
    pub(crate) clips_met: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            tolerance: Tolerance::default(),
            charges: Vec::new(),
            average: false,
            fixed: Vec::new(),
            variable: Vec::new(),
            max_variable: 2,
            residues: Vec::new(),
            ends: None,
            enzyme: None,
            semi: false,
            missed: 2,
            clips_met: false,
        }
    }
}

/// A measured value: m/z if it or the settings have charges, and otherwise a neutral mass.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Peak {
    pub(crate) value: Mass,
    pub(crate) charges: Vec<i32>,
}

/// The setting or peak that a refusal is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    /// The peak at this index.
    Peak(usize),
    Peaks,
    Tolerance,
    Charges,
    Fixed,
    Variable,
    MaxVariable,
    Residue,
    Ends,
    Semi,
    Missed,
}

/// Why a search is not made. It displays as the cause, and leaves the place to its caller.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refusal {
    subject: Subject,
    cause: String,
}

impl Refusal {
    pub(super) fn new(subject: Subject, cause: impl Into<String>) -> Self {
        Self { subject, cause: cause.into() }
    }

    pub(crate) fn subject(&self) -> Subject {
        self.subject
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)
    }
}

impl Error for Refusal {}
