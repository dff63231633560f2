//! A peak list while it is read, in whichever format.

use std::path::Path;

use super::ion::Ion;
use super::names::{Fact, Name};
use super::oddities::{Oddities, Oddity};
use crate::chemistry::{Mass, Settings};
use crate::search::list::PatternList;
use crate::search::peaks::PeakList;
use crate::search::problem::Problem;

pub struct Reading<'a> {
    pub list: PeakList,
    pub settings: &'a Settings,
    /// What the file has said of all its peaks from here on.
    pub usual: Ion,
    pub oddities: Oddities,
    /// Whether the header calls the values neutral masses, whatever a title says.
    pub is_declared_neutral: bool,
    /// A list's first titles and comments, each with its line.
    pub titles: Vec<(&'a [u8], u64)>,
    /// The first rows of a list that has no header to say what its further columns are.
    pub bare_rows: Vec<(&'a [u8], u64)>,
}

impl<'a> Reading<'a> {
    pub fn new(file: &Path, settings: &'a Settings) -> Reading<'a> {
        Reading {
            list: PeakList { peaks: Vec::new(), labels: PatternList::in_file(file) },
            settings,
            usual: Ion::default(),
            oddities: Oddities::default(),
            is_declared_neutral: false,
            titles: Vec::new(),
            bare_rows: Vec::new(),
        }
    }

    /// Adds a peak, and tells whether it has a charge.
    pub fn push(
        &mut self,
        label: &[u8],
        value: Mass,
        ion: &Ion,
        line: u64,
    ) -> Result<bool, Problem> {
        let charges = ion.charges(&self.settings.charges, &self.usual, line, &mut self.oddities);
        let is_charged = !charges.is_empty();
        let is_neutral = ion.charges.is_empty() && (ion.is_neutral || self.usual.is_neutral);
        self.oddities.note_if(is_neutral && is_charged, Oddity::NeutralAsIon, label, line);
        // Most peaks have the user's charges, and need no copy of them.
        let own = if charges == self.settings.charges { Vec::new() } else { charges };
        self.list.push(label, value, own, Some(line))?;
        Ok(is_charged)
    }

    /// Takes a line such as `CHARGE=2+` that stands outside any spectrum.
    pub fn take_parameter(&mut self, key: &Name, value: &[u8], line: u64) -> Result<(), Problem> {
        if let Some(fact) = key.fact() {
            // Each of several joined files has its own.
            if fact == Fact::Charge {
                (self.usual.charges, self.usual.is_neutral) = (Vec::new(), false);
            }
            return self.usual.take(fact, value, line, &mut self.oddities);
        }
        self.take_setting(key, value, line);
        Ok(())
    }

    /// Notes a setting of Mascot's that this search does not share.
    pub fn take_setting(&mut self, key: &Name, value: &[u8], line: u64) {
        let is_unmodified = self.settings.fixed.is_empty() && self.settings.variable.is_empty();
        match key.plain().as_str() {
            "mass" | "masstype" => {
                self.take_isotopes(&Name::new(&[value, b" mass"].concat()), value, line)
            }
            "mods" | "itmods" => {
                self.oddities.note_if(
                    is_unmodified && !value.is_empty(),
                    Oddity::Modifications,
                    value,
                    line,
                );
            }
            _ => {}
        }
    }

    /// Notes a `name` that speaks of the other sort of masses than those searched.
    pub fn take_isotopes(&mut self, name: &Name, written: &[u8], line: u64) {
        if let Some(is_average) = name.is_of_averages() {
            let oddity =
                if is_average { Oddity::AverageMasses } else { Oddity::MonoisotopicMasses };
            self.oddities.note_if(is_average != self.settings.average, oddity, written, line);
        }
    }
}
