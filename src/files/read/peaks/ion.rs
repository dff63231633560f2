//! What a file says of an ion: its charges, its polarity and its adduct.

use super::names::{Fact, Name};
use super::numbers::is_unknown;
use super::oddities::{Oddities, Oddity};
use crate::search::problem::{Problem, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Charge {
    pub size: i32,
    /// 1 or -1, if one is written.
    pub sign: Option<i32>,
}

#[derive(Clone, Debug, Default)]
pub struct Ion {
    pub charges: Vec<Charge>,
    /// 1 or -1.
    pub polarity: Option<i32>,
    /// That of an adduct of protons, such as `[M+2H]2+`.
    pub protons: Option<i32>,
    /// Whether the value is declared to be a neutral mass.
    pub is_neutral: bool,
}

impl Ion {
    pub fn take(
        &mut self,
        fact: Fact,
        value: &[u8],
        line: u64,
        oddities: &mut Oddities,
    ) -> Result<(), Problem> {
        match fact {
            _ if is_unknown(value) => {}
            Fact::Charge if value.eq_ignore_ascii_case(b"Mr") => self.is_neutral = true,
            Fact::Charge => self.charges.extend(parse_charges(value)?),
            Fact::Polarity => {
                self.polarity = parse_polarity(value);
                oddities.note_if(self.polarity.is_none(), Oddity::UnknownPolarity, value, line);
            }
            Fact::Adduct if value == b"-" => {}
            Fact::Adduct => {
                self.protons = parse_protons(value);
                oddities.note_if(self.protons.is_none(), Oddity::OtherAdduct, value, line);
            }
            Fact::Vague if Name::new(value).has(&["m+", "m-", "m +", "m -", "m]"]) => {
                return self.take(Fact::Adduct, value, line, oddities);
            }
            Fact::Vague if Name::new(value).has_word(&["positive", "pos", "negative", "neg"]) => {
                return self.take(Fact::Polarity, value, line, oddities);
            }
            Fact::Vague => {}
        }
        Ok(())
    }

    /// The charges at which to try it, or none for a neutral mass. It has its own if it can, or
    /// else those `given` by the user, or else those that are `usual` in its file.
    pub fn charges(
        &self,
        given: &[i32],
        usual: &Ion,
        line: u64,
        oddities: &mut Oddities,
    ) -> Vec<i32> {
        let polarity = self.polarity.or(self.protons.map(i32::signum)).or(usual.polarity);
        let signed = |charge: &Charge| {
            let is_in_doubt = charge.sign.is_none() && polarity.is_none();
            let wants_negative = !given.is_empty() && given.iter().all(|&it| it < 0);
            oddities.note_if(is_in_doubt && wants_negative, Oddity::UnsignedCharge, b"", line);
            let is_opposed = charge.sign.zip(polarity).is_some_and(|(sign, mode)| sign != mode);
            oddities.note_if(is_opposed, Oddity::OpposedCharge, b"", line);
            charge.size * charge.sign.or(polarity).unwrap_or(1)
        };
        match (&self.charges[..], self.protons, given) {
            ([_, ..], ..) => self.charges.iter().map(signed).collect(),
            ([], Some(protons), _) => vec![protons],
            ([], None, [_, ..]) => given
                .iter()
                .map(|&it| polarity.map_or(it, |sign| it.saturating_abs() * sign))
                .collect(),
            _ if self.is_neutral => Vec::new(),
            _ if usual.charges.is_empty() => Vec::from_iter(usual.protons),
            _ => usual.charges.iter().map(signed).collect(),
        }
    }
}

/// Reads `2+`, `-3`, `2.0` or `2+ and 3+`. Writers put 0 for a charge that they do not know.
pub fn parse_charges(text: &[u8]) -> Result<Vec<Charge>, Problem> {
    let lower = String::from_utf8_lossy(text).to_lowercase().replace('\u{2212}', "-");
    let words = lower.split(|it: char| it.is_whitespace() || ",;/()[]".contains(it));
    let parse = |word: &str| {
        let unsigned = word.strip_suffix(['+', '-']).or(word.strip_prefix(['+', '-']));
        let sign = unsigned.map(|_| if word.contains('-') { -1 } else { 1 });
        let number = unsigned.unwrap_or(word);
        let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
        let is_whole = !whole.starts_with('+') && decimals.bytes().all(|digit| digit == b'0');
        Some(Charge { size: whole.parse::<u16>().ok().filter(|_| is_whole)?.into(), sign })
    };
    let charges = words.filter(|word| !matches!(*word, "" | "and" | "or" | "-")).map(parse);
    let known = charges.filter(|charge| charge.is_none_or(|it| it.size > 0));
    known.collect::<Option<_>>().ok_or_else(|| {
        problem!(Malformed, "{} is no charge, such as 2+ or 2+ and 3+", quoted(text))
    })
}

fn parse_polarity(value: &[u8]) -> Option<i32> {
    let name = Name::new(value);
    match (name.has(&["pos"]), name.has(&["neg"]), &value.to_ascii_lowercase()[..]) {
        (true, false, _) | (false, false, b"p" | b"1" | b"+1" | [.., b'+']) => Some(1),
        (false, true, _) | (false, false, b"n" | b"-1" | [.., b'-']) => Some(-1),
        _ => None,
    }
}

/// The charge of `[M+H]+`, `[M+2H]2+` or `M-H`.
fn parse_protons(adduct: &[u8]) -> Option<i32> {
    let text = String::from_utf8_lossy(adduct).replace([' ', '['], "").replace('\u{2212}', "-");
    let (count, after) = text.strip_prefix('M')?.split_once('H')?;
    let charge = match count {
        "+" => 1,
        "-" => -1,
        _ => count.parse::<i16>().ok().filter(|&it| it != 0)?.into(),
    };
    let is_charge = |text: &str| text.bytes().all(|it| it.is_ascii_digit() || b"+-".contains(&it));
    let rest = after.strip_prefix(']');
    // In `M+H2` the digit counts atoms.
    rest.map_or(after.len() <= 1 && after.bytes().all(|it| b"+-".contains(&it)), is_charge)
        .then_some(charge)
}
