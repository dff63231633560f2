//! Observed masses, with their labels.

use super::list::PatternList;
use super::problem::{Problem, quoted};
use super::symbols::decode_leniently;
use crate::chemistry::{MAX_PEAKS, Mass, Peak};

#[derive(Clone, Debug, Default)]
pub struct PeakList {
    pub peaks: Vec<Peak>,
    /// Each as written, or its spectrum's title.
    pub labels: PatternList,
}

impl PeakList {
    pub fn of(values: impl IntoIterator<Item = impl ToString>) -> Result<PeakList, Problem> {
        let mut list = PeakList::default();
        for value in values {
            let written = value.to_string();
            list.push(
                written.trim().as_bytes(),
                parse_mass(written.trim().as_bytes())?,
                Vec::new(),
                None,
            )?;
        }
        list.unless_empty()
    }

    pub fn unless_empty(self) -> Result<PeakList, Problem> {
        if self.peaks.is_empty() {
            Err(problem!(Pattern, "there is no mass to look for"))
        } else {
            Ok(self)
        }
    }

    pub fn push(
        &mut self,
        label: &[u8],
        value: Mass,
        charges: Vec<i32>,
        line: Option<u64>,
    ) -> Result<(), Problem> {
        if self.peaks.len() == MAX_PEAKS {
            return Err(problem!(Limit, "there are more peaks than the limit of 1,000,000"));
        }
        self.peaks.push(Peak { value, charges });
        self.labels.push(label, line)
    }
}

pub fn parse_mass(written: &[u8]) -> Result<Mass, Problem> {
    let mass = decode_leniently(written).parse().ok().filter(|&mass| mass > Mass::ZERO);
    mass.ok_or_else(|| {
        problem!(Pattern, "{} is not a mass: that is a positive, finite number", quoted(written))
    })
}
