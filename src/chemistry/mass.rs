//! Masses in fixed point, read from and written as decimals.

use std::{error::Error, fmt, str::FromStr};

/// The elements' masses are published to this many places, so their sums are exact.
const PLACES: usize = 11;
pub(super) const DALTON: i64 = 10i64.pow(PLACES as u32);
/// Far over any limit of a search, and small enough that a few such masses can be added.
const GREATEST: i64 = 10_000_000 * DALTON;

/// A mass, or a difference of masses, in units of 10⁻¹¹ dalton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Mass(pub(super) i64);

impl Mass {
    pub(crate) const ZERO: Self = Self(0);

    pub(super) const fn whole(daltons: i64) -> Self {
        Self(daltons * DALTON)
    }

    /// The mass that the shortest decimal form of `daltons` names.
    pub(crate) fn from_daltons(daltons: f64) -> Result<Self, ParseMassError> {
        format!("{daltons:e}").parse()
    }

    pub(crate) fn daltons(self) -> f64 {
        self.0 as f64 / DALTON as f64
    }
}

/// Reads `-12.5` or `1.25e1`, rounding half away from zero after the eleventh place.
impl FromStr for Mass {
    type Err = ParseMassError;

    fn from_str(text: &str) -> Result<Self, ParseMassError> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (number, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let exponent: i32 = exponent.parse().map_err(|_| ParseMassError::NotANumber)?;
        let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
        let digits = whole.bytes().chain(decimals.bytes());
        if whole.len() + decimals.len() == 0 || !digits.clone().all(|byte| byte.is_ascii_digit()) {
            return Err(ParseMassError::NotANumber);
        }
        let mut units: i64 = 0;
        // Each digit stands for this power of ten units.
        let first_power = (whole.len() + PLACES) as i64 + i64::from(exponent) - 1;
        for (power, digit) in (-1..=first_power).rev().zip(digits) {
            let value = match (power, i64::from(digit - b'0')) {
                (_, 0) => Some(0),
                (-1, digit) => Some(i64::from(digit >= 5)),
                (_, digit) => {
                    10i64.checked_pow(power.min(99) as u32).and_then(|p| p.checked_mul(digit))
                }
            };
            let sum = value.and_then(|value| units.checked_add(value));
            units = sum.filter(|&sum| sum <= GREATEST).ok_or(ParseMassError::TooLarge)?;
        }
        Ok(Self(if text.starts_with('-') { -units } else { units }))
    }
}

/// Daltons, to the precision asked for, or else exactly and with no trailing zeros.
impl fmt::Display for Mass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = self.0.unsigned_abs();
        let unit = |places: usize| 10u64.pow((PLACES - places) as u32);
        let exact = || (0..PLACES).find(|&places| size.is_multiple_of(unit(places)));
        let places = f.precision().or_else(exact).map_or(PLACES, |places| places.min(PLACES));
        let rounded = (size + unit(places) / 2) / unit(places);
        let one = 10u64.pow(places as u32);
        if self.0 < 0 && rounded > 0 {
            f.write_str("-")?;
        } else if f.sign_plus() {
            f.write_str("+")?;
        }
        match places {
            0 => write!(f, "{rounded}"),
            _ => write!(f, "{}.{:0places$}", rounded / one, rounded % one),
        }
    }
}

/// Why a text is not a [`Mass`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ParseMassError {
    NotANumber,
    TooLarge,
}

impl fmt::Display for ParseMassError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotANumber => f.write_str("expected a finite number, such as 1478.788"),
            Self::TooLarge => write!(f, "the number is beyond {}", Mass(GREATEST)),
        }
    }
}

impl Error for ParseMassError {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_read_exactly() {
        for (text, exact) in [
            ("57.021464", "57.021464"),
            ("+.5", "0.5"),
            ("-18.", "-18"),
            ("1.47878816E3", "1478.78816"),
            ("125e-2", "1.25"),
            ("461.74749800000003", "461.747498"),
            ("0.000000000015", "0.00000000002"),
            ("-0.000000000014999", "-0.00000000001"),
            ("0000000000000000000000000007", "7"),
            ("0e2000000000", "0"),
            ("9e-2000000000", "0"),
            ("1e7", "10000000"),
        ] {
            assert_eq!(text.parse::<Mass>().unwrap().to_string(), exact, "{text}");
        }
        assert_eq!(Mass::from_daltons(0.1 + 0.2), "0.3".parse());
    }

    #[test]
    fn anything_else_is_refused() {
        for text in
            ["", ".", "-", "nan", "inf", "1,5", "1e", "e3", "--1", "1.2.3", " 1", "٣", "0x1"]
        {
            assert_eq!(text.parse::<Mass>(), Err(ParseMassError::NotANumber), "{text}");
        }
        for text in ["10000000.1", "-1e8", "9e7", "1e2000000000"] {
            assert_eq!(text.parse::<Mass>(), Err(ParseMassError::TooLarge), "{text}");
        }
        assert!(
            Mass::from_daltons(f64::NAN).is_err() && Mass::from_daltons(f64::INFINITY).is_err()
        );
    }

    #[test]
    fn a_precision_rounds() {
        let shown = |text: &str| format!("{:.3}", text.parse::<Mass>().unwrap());
        assert_eq!(
            ["1.9995", "2", "-0.0004", "-0.0125"].map(shown),
            ["2.000", "2.000", "0.000", "-0.013"]
        );
    }
}
