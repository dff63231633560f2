//! The numbers of a peak list, whose decimal mark is a point or a comma.

use crate::chemistry::Mass;
use crate::search::peaks::parse_mass;
use crate::search::problem::{Problem, quoted};
use crate::search::symbols::decode_leniently;

/// Reads masses whose decimal mark is the same throughout.
#[derive(Default)]
pub struct Numbers {
    decimal_mark: Option<u8>,
}

impl Numbers {
    pub fn parse(&mut self, cell: &[u8]) -> Result<Mass, Problem> {
        let Some(at) = cell.iter().rposition(|byte| b".,".contains(byte)) else {
            return parse_mass(cell);
        };
        let (whole, mark) = (decode_leniently(&cell[..at]), cell[at]);
        if *self.decimal_mark.get_or_insert(mark) != mark {
            return Err(problem!(
                Malformed,
                "{} has another decimal mark than the values before it",
                quoted(cell)
            ));
        }
        // A spreadsheet may group the thousands.
        let separators = [if mark == b'.' { ',' } else { '.' }, ' ', '\u{a0}', '\u{202f}', '\''];
        let is_grouped = whole.split(separators).skip(1).all(|group| group.len() == 3);
        let whole = if is_grouped { whole.replace(separators, "") } else { whole.into_owned() };
        parse_mass(&[whole.as_bytes(), b".", &cell[at + 1..]].concat())
            .or_else(|_| parse_mass(cell))
    }
}

/// Whether a cell is what programs write for a value that they do not know.
pub fn is_unknown(cell: &[u8]) -> bool {
    let words = ["", "?", "na", "n/a", "#n/a", "nan", "none", "null", "unknown"];
    words.iter().any(|word| cell.eq_ignore_ascii_case(word.as_bytes()))
}

/// Whether the only comma of a line may be a decimal mark, or may group thousands.
pub fn may_be_one_number(line: &[u8]) -> bool {
    let is_digits = |text: &[u8]| !text.is_empty() && text.iter().all(u8::is_ascii_digit);
    let Some(comma) = memchr::memchr(b',', line) else { return false };
    let (left, right) = (&line[..comma], &line[comma + 1..]);
    is_digits(left) && (is_digits(right) || left.len() <= 2 && right.get(3) == Some(&b'.'))
}
