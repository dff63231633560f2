//! The bound of a window's rule.

use std::num::NonZeroU64;

use parikh::Amount;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// A count or a percentage as the command reads them, or a share as a fraction.
#[derive(FromPyObject)]
pub enum GivenAmount {
    Written(String),
    Share(u64, NonZeroU64),
}

impl GivenAmount {
    pub fn parse(&self) -> PyResult<Amount> {
        match self {
            Self::Written(text) => text
                .parse()
                .map_err(|error| PyValueError::new_err(format!("{text:?} is no amount: {error}"))),
            &Self::Share(numerator, denominator) => {
                Ok(Amount::fraction(numerator, denominator.get()))
            }
        }
    }
}
