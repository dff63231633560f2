//! The neutral masses that the peaks stand for, each with its tolerance.

use super::{
    mass::{DALTON, Mass},
    residues::PROTON,
    settings::{
        MAX_CHARGE, MAX_DALTONS, MAX_MASS, MAX_PEAKS, MAX_PPM, MAX_TARGETS, Peak, Refusal,
        Settings, Subject, Tolerance,
    },
};
use crate::query::Ranks;
use std::ops::{Range, RangeInclusive};

/// One peak at one charge.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    pub(super) neutral: Mass,
    pub(super) peak: u32,
    /// 0 if the peak is a neutral mass.
    pub(super) charge: i32,
}

/// The targets by mass. Both ends of their ranges then ascend, so those that hold one mass are
/// next to each other.
#[derive(Clone, Debug)]
pub(super) struct Targets {
    pub(super) by_mass: Vec<Target>,
    tolerance: Tolerance,
    lows: Ranks,
    highs: Ranks,
}

impl Targets {
    pub(super) fn new(settings: &Settings, peaks: &[Peak]) -> Result<Self, Refusal> {
        let tolerance = settings.tolerance;
        let (size, most, unit) = match tolerance {
            Tolerance::Ppm(size) => (size, MAX_PPM, "ppm"),
            Tolerance::Daltons(size) => (size, MAX_DALTONS, "Da"),
        };
        if !(Mass::ZERO..=most).contains(&size) {
            let cause = format!("the tolerance must be from 0 to {most} {unit}, not {size}");
            return Err(Refusal::new(Subject::Tolerance, cause));
        }
        if peaks.len() > MAX_PEAKS {
            return Err(Refusal::new(Subject::Peaks, format!("there are over {MAX_PEAKS} peaks")));
        }
        let usual_charges = distinct_charges(&settings.charges, Subject::Charges)?;
        let mut by_mass = Vec::new();
        for (index, peak) in peaks.iter().enumerate() {
            let subject = Subject::Peak(index);
            let own_charges = distinct_charges(&peak.charges, subject)?;
            let given =
                [&own_charges[..], &usual_charges].into_iter().find(|list| !list.is_empty());
            for &charge in given.unwrap_or(&[0]) {
                let neutral =
                    neutral(peak.value, charge).map_err(|why| Refusal::new(subject, why))?;
                by_mass.push(Target { neutral, peak: index as u32, charge });
            }
            if by_mass.len() > MAX_TARGETS {
                let cause = format!("there are over {MAX_TARGETS} pairs of a peak and a charge");
                return Err(Refusal::new(Subject::Peaks, cause));
            }
        }
        by_mass.sort_unstable_by_key(|target| target.neutral);
        let ranges = by_mass.iter().map(|target| range(target, tolerance));
        let lows = Ranks::new(ranges.clone().map(|range| *range.start() as u64));
        let highs = Ranks::new(ranges.map(|range| *range.end() as u64));
        Ok(Self { by_mass, tolerance, lows, highs })
    }

    /// The masses that each target accepts.
    pub(super) fn ranges(&self) -> impl Iterator<Item = RangeInclusive<i64>> + Clone {
        self.by_mass.iter().map(|target| range(target, self.tolerance))
    }

    /// The targets that accept `mass`, found with no index, for checking.
    pub(super) fn plainly_accepting(&self, mass: Mass) -> impl Iterator<Item = &Target> {
        let range = |target: &Target| range(target, self.tolerance);
        let first = self.by_mass.partition_point(|target| *range(target).end() < mass.0);
        self.by_mass[first..].iter().take_while(move |target| range(target).contains(&mass.0))
    }

    /// The places in `by_mass` of the targets that accept `mass`.
    #[inline(always)]
    pub(super) fn accepting(&self, mass: Mass) -> Range<usize> {
        // No target accepts 0, so that can stand for any mass below it.
        let mass = mass.0.max(0) as u64;
        let first = self.highs.below(mass);
        first..self.lows.below_from(first, mass + 1)
    }
}

/// Masses are whole units, so rounding the tolerance down changes no comparison.
fn range(target: &Target, tolerance: Tolerance) -> RangeInclusive<i64> {
    let mass = target.neutral.0;
    let margin = match tolerance {
        Tolerance::Daltons(margin) => margin.0,
        Tolerance::Ppm(ppm) => {
            (i128::from(mass) * i128::from(ppm.0) / i128::from(1_000_000 * DALTON)) as i64
        }
    };
    (mass - margin).max(1)..=mass + margin
}

fn distinct_charges(charges: &[i32], subject: Subject) -> Result<Vec<i32>, Refusal> {
    let is_proper = |charge: i32| (1..=MAX_CHARGE).contains(&charge.unsigned_abs());
    if let Some(charge) = charges.iter().find(|&&charge| !is_proper(charge)) {
        let cause =
            format!("a charge must be from 1 to {MAX_CHARGE}, of either sign, not {charge}");
        return Err(Refusal::new(subject, cause));
    }
    let mut charges = charges.to_vec();
    charges.sort_unstable();
    charges.dedup();
    Ok(charges)
}

/// The mass M of which [M + zH] has this m/z.
fn neutral(value: Mass, charge: i32) -> Result<Mass, String> {
    if value <= Mass::ZERO {
        return Err(format!("a mass must be positive, not {value}"));
    }
    let protons = i64::from(charge);
    let mass = value.0.saturating_mul(protons.abs().max(1)).saturating_sub(protons * PROTON.0);
    let name = || match charge {
        0 => format!("{value} Da"),
        _ => format!("the mass of m/z {value} at charge {charge}"),
    };
    if mass <= 0 {
        Err(format!("{} is not positive", name()))
    } else if mass > MAX_MASS.0 {
        Err(format!("{} is over the limit of {MAX_MASS} Da", name()))
    } else {
        Ok(Mass(mass))
    }
}
