//! Signs that a mass, or the site of a modification, was meant otherwise than it is taken.

use super::symbols::{is_three_letter_code, repeats_a_symbol};
use super::{Seen, Sign};
use crate::chemistry::{Mass, Tolerance};
use crate::search::problem::Doubt;

/// Glycine, the lightest residue, in whole daltons.
const LIGHTEST: u32 = 57;

type SiteTest = fn(&&str) -> Option<Seen>;

/// The letters of these are each taken as a residue.
const OF_SITES: &[Sign<SiteTest>] = &[
    Sign {
        test: |site| is_three_letter_code(site.as_bytes()).then(|| Seen::quoting(site)),
        says: ": {} is taken as three residues, not as a three-letter code; write its one letter",
    },
    Sign {
        test: |site| is_word(site).then(|| Seen::quoting(site)),
        says: ": each letter of {} is taken as a residue; name the residues, or a terminus such \
               as N-term, in place of the modification",
    },
    Sign {
        test: |site| site.contains('n').then(Seen::default),
        says: ": 'n' is taken as asparagine; write N for that, or N-term for the terminus",
    },
    Sign {
        test: |site| site.contains('c').then(Seen::default),
        says: ": 'c' is taken as cysteine; write C for that, or C-term or N-term for a terminus",
    },
];

/// Masses as they were typed, with commas between them.
pub struct Typed<'a> {
    pub text: &'a str,
    pub tolerance: Tolerance,
}

type ValueTest = fn(&Typed<'_>) -> Option<Seen>;

const OF_VALUES: &[Sign<ValueTest>] = &[
    Sign {
        test: grouped_thousands,
        says: "the comma in {} divides two masses; write a mass without a mark between its thousands",
    },
    Sign {
        test: decimal_comma,
        says: "the comma in {} divides two masses; write a decimal point in place of a decimal comma",
    },
];

pub fn about_site(site: &str) -> Option<Doubt> {
    super::strongest(OF_SITES, &site)
}

pub fn about_values(typed: &Typed<'_>) -> Option<Doubt> {
    super::strongest(OF_VALUES, typed)
}

/// `Acetyl` or `TMT`, unlike `STY` and `nK`.
fn is_word(site: &str) -> bool {
    let is_capitalised = matches!(site.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..]);
    is_capitalised
        || repeats_a_symbol(site.as_bytes())
        || site.len() > 4 && site.bytes().all(|it| it.is_ascii_lowercase())
}

impl Typed<'_> {
    /// The first two neighbouring values that `may_be_one`.
    fn pair(&self, may_be_one: impl Fn(&str, &str) -> bool) -> Option<(&str, &str)> {
        let values = self.text.split(',');
        let pairs = values.clone().zip(values.skip(1));
        pairs
            .map(|(left, right)| (left.trim_start(), right))
            .find(|pair| may_be_one(pair.0, pair.1))
    }
}

/// `1,478.79`.
fn grouped_thousands(typed: &Typed<'_>) -> Option<Seen> {
    let (left, right) = typed.pair(|left, right| {
        left.parse().is_ok_and(|left: u32| left < LIGHTEST) && right.find('.') == Some(3)
    })?;
    Some(Seen::quoting(format!("{left},{right}")))
}

/// `802,4007` or `1.478,79`. Two whole masses make sense too, but only under a wide tolerance.
fn decimal_comma(typed: &Typed<'_>) -> Option<Seen> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    let is_wide = matches!(typed.tolerance, Tolerance::Daltons(it) if it.daltons() >= 2.0);
    let (left, right) = typed.pair(|left, right| {
        let is_grouped = matches!(left.as_bytes(), [_, b'.', _, _, _] | [_, _, b'.', _, _, _]);
        (is_digits(left) || is_grouped) && is_digits(right)
    })?;
    let is_mass = !right.starts_with('0')
        && right
            .parse()
            .is_ok_and(|it: Mass| (f64::from(LIGHTEST)..10_000.0).contains(&it.daltons()));
    (!is_wide || !is_mass).then(|| Seen::quoting(format!("{left},{right}")))
}
