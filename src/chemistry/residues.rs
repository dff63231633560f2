//! The masses of residues, from their formulas and the settings.

use super::{
    mass::Mass,
    settings::{MAX_PART, Refusal, Settings, Subject},
    site::{End, Ends, Site},
};

/// Atoms of carbon, hydrogen, nitrogen, oxygen, sulphur and selenium.
type Formula = [i64; 6];

/// The commonest isotope of each element, in the order of a formula and the units of [`Mass`].
#[allow(clippy::inconsistent_digit_grouping, reason = "the mark stands for the decimal point")]
const MONOISOTOPIC: [i64; 6] =
    [12_00000000000, 1_00782503207, 14_00307400480, 15_99491461956, 31_97207100000, 79_91652130000];
/// The means of the isotopes, weighted by NIST's representative abundances.
#[allow(clippy::inconsistent_digit_grouping, reason = "the mark stands for the decimal point")]
const AVERAGE: [i64; 6] =
    [12_01073589676, 1_00794075390, 14_00670321181, 15_99940492713, 32_06478723493, 78_95938824010];

pub(super) const PROTON: Mass = Mass(100_727_646_677);
const WATER: Formula = [0, 2, 0, 1, 0, 0];

/// Each amino acid less one water. J is I or L, which have one formula.
const FORMULAS: [(u8, Formula); 23] = [
    (b'A', [3, 5, 1, 1, 0, 0]),
    (b'C', [3, 5, 1, 1, 1, 0]),
    (b'D', [4, 5, 1, 3, 0, 0]),
    (b'E', [5, 7, 1, 3, 0, 0]),
    (b'F', [9, 9, 1, 1, 0, 0]),
    (b'G', [2, 3, 1, 1, 0, 0]),
    (b'H', [6, 7, 3, 1, 0, 0]),
    (b'I', [6, 11, 1, 1, 0, 0]),
    (b'J', [6, 11, 1, 1, 0, 0]),
    (b'K', [6, 12, 2, 1, 0, 0]),
    (b'L', [6, 11, 1, 1, 0, 0]),
    (b'M', [5, 9, 1, 1, 1, 0]),
    (b'N', [4, 6, 2, 2, 0, 0]),
    (b'O', [12, 19, 3, 2, 0, 0]),
    (b'P', [5, 7, 1, 1, 0, 0]),
    (b'Q', [5, 8, 2, 2, 0, 0]),
    (b'R', [6, 12, 4, 1, 0, 0]),
    (b'S', [3, 5, 1, 2, 0, 0]),
    (b'T', [4, 7, 1, 2, 0, 0]),
    (b'U', [3, 5, 1, 1, 0, 1]),
    (b'V', [5, 9, 1, 1, 0, 0]),
    (b'W', [11, 10, 2, 1, 0, 0]),
    (b'Y', [9, 9, 1, 2, 0, 0]),
];

/// A lighter residue would let a hit, and so a search's buffers, grow too long.
const LIGHTEST: Mass = Mass::whole(1);

#[derive(Clone, Debug)]
pub(super) struct Residues {
    /// Each byte's mass with its fixed modifications, or 0 if it has none.
    pub(super) masses: [u64; 256],
    /// What a stretch weighs beyond its residues, with the fixed modifications of its termini.
    pub(super) ends: Mass,
    /// The fixed modifications of a protein's N-terminus and C-terminus.
    protein_ends: [Mass; 2],
}

impl Residues {
    pub(super) fn new(settings: &Settings) -> Result<Self, Refusal> {
        let elements = if settings.average { AVERAGE } else { MONOISOTOPIC };
        let weigh = |formula: Formula| formula.iter().zip(elements).map(|(n, mass)| n * mass).sum();
        let ends = settings.ends.unwrap_or(Mass(weigh(WATER)));
        let mut residues = Self { masses: [0; 256], ends, protein_ends: [Mass::ZERO; 2] };
        check_part("the ends' mass", ends, Subject::Ends)?;
        for (symbol, formula) in FORMULAS {
            residues.masses[usize::from(symbol)] = weigh(formula) as u64;
        }
        for &(symbol, mass) in &settings.residues {
            *residues.slot(symbol) = checked(symbol, mass, Subject::Residue)?;
        }
        for &(site, shift) in &settings.fixed {
            let total = match site {
                Site::Residue(symbol) => {
                    *residues.slot(symbol) = residues.modified(symbol, shift, Subject::Fixed)?;
                    continue;
                }
                Site::Terminus(_) => &mut residues.ends,
                Site::ProteinTerminus(end) => &mut residues.protein_ends[end as usize],
            };
            total.0 += shift.0;
            check_part(&format!("the mass at {site}"), *total, Subject::Fixed)?;
        }
        Ok(residues)
    }

    /// What a stretch weighs beyond its residues, if it has these of its protein's ends.
    pub(super) fn ends_with(&self, protein_ends: Ends) -> Mass {
        let shift = |end| if protein_ends.has(end) { self.protein_ends[end as usize].0 } else { 0 };
        Mass(self.ends.0 + shift(End::N) + shift(End::C))
    }

    fn slot(&mut self, symbol: u8) -> &mut u64 {
        &mut self.masses[usize::from(symbol.to_ascii_uppercase())]
    }

    /// The mass of a residue with one more modification, if that leaves it a proper one.
    pub(super) fn modified(
        &self,
        symbol: u8,
        shift: Mass,
        subject: Subject,
    ) -> Result<u64, Refusal> {
        match self.masses[usize::from(symbol.to_ascii_uppercase())] {
            0 => Err(Refusal::new(
                subject,
                format!("{} has no mass to modify", symbol.escape_ascii()),
            )),
            mass => checked(symbol, Mass(mass as i64 + shift.0), subject),
        }
    }

    /// From the lightest residue's mass to the heaviest's.
    pub(super) fn span(&self) -> std::ops::RangeInclusive<u64> {
        let masses = self.masses.iter().copied().filter(|&mass| mass > 0);
        masses.clone().fold(u64::MAX, u64::min)..=masses.fold(0, u64::max)
    }
}

pub(super) fn check_part(name: &str, mass: Mass, subject: Subject) -> Result<(), Refusal> {
    if mass.0.abs() <= MAX_PART.0 {
        return Ok(());
    }
    Err(Refusal::new(subject, format!("{name} must be within {MAX_PART} Da of 0, not {mass}")))
}

fn checked(symbol: u8, mass: Mass, subject: Subject) -> Result<u64, Refusal> {
    if (LIGHTEST..=MAX_PART).contains(&mass) {
        return Ok(mass.0 as u64);
    }
    let symbol = symbol.escape_ascii();
    let cause = format!(
        "this leaves {symbol} a mass of {mass:.4} Da, but a residue's must be from {LIGHTEST} to {MAX_PART} Da"
    );
    Err(Refusal::new(subject, cause))
}
