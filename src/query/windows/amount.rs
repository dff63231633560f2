//! A bound of a class window: a count, or an exact share of the width.

use alloc::format;
use core::{error::Error, fmt, str::FromStr};

/// How much of a window a class must or may fill: a count, or a share of the
/// width. Shares are fractions of integers, so no rounding decides a hit, and
/// they are equal if their values are: 50% is 1/2.
///
/// ```
/// use parikh::Amount;
///
/// let share: Amount = "12.5%".parse()?;
/// assert_eq!((share.min_count(20), share.max_count(20)), (3, 2));
/// assert_eq!((share.min_count(24), share.max_count(24)), (3, 3));
/// # Ok::<(), parikh::ParseAmountError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Amount(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Count(u64),
    /// In lowest terms.
    Share {
        numerator: u64,
        denominator: u64,
    },
}

impl Amount {
    /// This many symbols, whatever the width.
    ///
    /// ```
    /// assert_eq!(parikh::Amount::count(3).min_count(20), 3);
    /// ```
    pub const fn count(count: u64) -> Self {
        Self(Kind::Count(count))
    }

    /// This many hundredths of the width.
    ///
    /// ```
    /// assert_eq!(parikh::Amount::percent(40).min_count(20), 8);
    /// ```
    pub const fn percent(percent: u64) -> Self {
        Self::fraction(percent, 100)
    }

    /// This fraction of the width.
    ///
    /// # Panics
    ///
    /// If `denominator` is 0.
    ///
    /// ```
    /// assert_eq!(parikh::Amount::fraction(1, 3).min_count(10), 4);
    /// ```
    pub const fn fraction(numerator: u64, denominator: u64) -> Self {
        assert!(denominator > 0, "a fraction's denominator cannot be 0");
        let (mut divisor, mut rest) = (denominator, numerator);
        while rest > 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Self(Kind::Share { numerator: numerator / divisor, denominator: denominator / divisor })
    }

    /// The least count that is at least this amount, in a window of `width`.
    ///
    /// ```
    /// assert_eq!(parikh::Amount::percent(25).min_count(10), 3);
    /// ```
    pub fn min_count(self, width: u64) -> u64 {
        self.rounded(width, u128::div_ceil)
    }

    /// The greatest count that is at most this amount, in a window of `width`.
    ///
    /// ```
    /// assert_eq!(parikh::Amount::percent(25).max_count(10), 2);
    /// ```
    pub fn max_count(self, width: u64) -> u64 {
        self.rounded(width, u128::div_euclid)
    }

    fn rounded(self, width: u64, divide: fn(u128, u128) -> u128) -> u64 {
        match self.0 {
            Kind::Count(count) => count,
            Kind::Share { numerator, denominator } => {
                let product = u128::from(width) * u128::from(numerator);
                u64::try_from(divide(product, denominator.into())).unwrap_or(u64::MAX)
            }
        }
    }
}

/// 100 × 10^17 is the greatest such denominator that fits a `u64`.
const MAX_DECIMALS: usize = 17;

/// Reads a count, as `3`, or a percentage up to 100, as `40%` or `12.5%`.
impl FromStr for Amount {
    type Err = ParseAmountError;

    fn from_str(text: &str) -> Result<Self, ParseAmountError> {
        let fail = |cause| Err(ParseAmountError(cause));
        let percentage = text.strip_suffix('%');
        let number = percentage.unwrap_or(text);
        let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
        let digits = || whole.bytes().chain(decimals.bytes());
        if digits().next().is_none() || !digits().all(|byte| byte.is_ascii_digit()) {
            return fail(Cause::NotANumber);
        }
        if percentage.is_none() {
            return match number.parse() {
                Ok(count) => Ok(Self::count(count)),
                Err(_) if number.contains('.') => fail(Cause::FractionalCount),
                Err(_) => fail(Cause::CountTooLarge),
            };
        }
        let places = decimals.trim_end_matches('0').len();
        if places > MAX_DECIMALS {
            return fail(Cause::TooManyDecimals);
        }
        let denominator = 100 * 10u64.pow(places as u32);
        let append = |sum: u64, digit: u8| sum.checked_mul(10)?.checked_add((digit - b'0').into());
        match digits().take(whole.len() + places).try_fold(0, append) {
            Some(numerator) if numerator <= denominator => {
                Ok(Self::fraction(numerator, denominator))
            }
            _ => fail(Cause::OverAHundredPercent),
        }
    }
}

/// Writes a count as `3`, and a share as a percentage such as `12.5%`. A share that has no such
/// form, in up to 17 decimal places, is written as a fraction such as `1/3`.
impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (numerator, denominator) = match self.0 {
            Kind::Count(count) => return count.fmt(f),
            Kind::Share { numerator, denominator } => {
                (u128::from(numerator), u128::from(denominator))
            }
        };
        let (whole, rest) = (100 * numerator / denominator, 100 * numerator % denominator);
        let scaled = |places: usize| rest * 10_u128.pow(places as u32);
        f.pad(
            &match (0..=MAX_DECIMALS).find(|&places| scaled(places).is_multiple_of(denominator)) {
                Some(0) => format!("{whole}%"),
                Some(places) => format!("{whole}.{:0places$}%", scaled(places) / denominator),
                None => format!("{numerator}/{denominator}"),
            },
        )
    }
}

/// Why a text is not an [`Amount`].
///
/// ```
/// let error = "140%".parse::<parikh::Amount>().unwrap_err();
/// assert_eq!(error.to_string(), "a percentage cannot be over 100");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseAmountError(Cause);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause {
    NotANumber,
    FractionalCount,
    CountTooLarge,
    TooManyDecimals,
    OverAHundredPercent,
}

impl fmt::Display for ParseAmountError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::NotANumber => {
                f.write_str("expected a count such as 3, or a percentage such as 12.5%")
            }
            Cause::FractionalCount => {
                f.write_str("a count is a whole number; write a share as a percentage, such as 40%")
            }
            Cause::CountTooLarge => write!(f, "a count cannot be over {}", u64::MAX),
            Cause::TooManyDecimals => {
                write!(f, "a percentage cannot have over {MAX_DECIMALS} decimal places")
            }
            Cause::OverAHundredPercent => f.write_str("a percentage cannot be over 100"),
        }
    }
}

impl Error for ParseAmountError {}
