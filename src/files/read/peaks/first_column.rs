//! The first value of each line of a plain list, whatever stands after it.

use super::names::Name;
use super::numbers::may_be_one_number;
use crate::files::read::table::trim;
use crate::search::problem::{Problem, quoted};
use crate::search::symbols::decode_leniently;

pub fn is_comment(line: &[u8]) -> bool {
    matches!(line, [b'#' | b'!' | b'%', ..] | [b'/', b'/', ..] | [b's', b'e', b'p', b'=', _])
        || line.starts_with(b"; ")
        || line.iter().all(|byte| b",;\t \"".contains(byte))
}

/// The key and value of a line such as `CHARGE=1+`, with which Mascot's lists may start.
pub fn parameter(line: &[u8]) -> Option<(Name, &[u8])> {
    let (key, value) = line.split_at(memchr::memchr(b'=', line)?);
    let is_key = key.iter().all(|byte| byte.is_ascii_alphanumeric() || b"_ ".contains(byte));
    (is_key && key.first()?.is_ascii_alphabetic()).then(|| (Name::new(key), trim(&value[1..])))
}

/// Gives each value with its line. Lines of words before the first are titles, or its header.
pub fn for_each(
    text: &[u8],
    mut on_cell: impl FnMut(&[u8], u64) -> Result<(), Problem>,
) -> Result<(), Problem> {
    let (mut header, mut has_values): (Option<(&[u8], u64)>, _) = (None, false);
    for (raw, number) in text.split(|&byte| byte == b'\n').zip(1..) {
        let line = trim(raw);
        if is_comment(line)
            || header.is_some_and(|(header, _)| header == line)
            || !has_values && parameter(line).is_some()
        {
            continue;
        }
        let row = if raw.starts_with(b"\t") && header.is_some() { raw } else { line };
        let cell =
            first_cell(row, header.map(|(header, _)| header)).map_err(|it| it.at_line(number))?;
        let word = decode_leniently(cell);
        let is_label = word.parse::<f64>().is_err()
            && !word.starts_with(|it: char| it.is_numeric() || "+-.".contains(it));
        if is_label && !has_values {
            header = Some((line, number));
            continue;
        }
        has_values = true;
        on_cell(cell, number).map_err(|problem| problem.at_line(number))?;
    }
    let Some((header, line)) = header.filter(|_| !has_values) else { return Ok(()) };
    let cause = "no line starts with a mass, as {} does not; see <pattern_column>";
    Err(problem!(Pattern, cause, quoted(header)).at_line(line))
}

fn first_cell<'a>(line: &'a [u8], header: Option<&[u8]>) -> Result<&'a [u8], Problem> {
    let before = |text: &'a [u8], ends: &[u8]| {
        trim(&text[..text.iter().position(|byte| ends.contains(byte)).unwrap_or(text.len())])
    };
    if let [b'"', rest @ ..] = line {
        return Ok(before(rest, b"\""));
    }
    let cell = before(line, b"\t;|#");
    let word = if cell.len() < trim(line).len() && !cell.contains(&b'.') {
        cell
    } else {
        before(cell, b" ")
    };
    match header {
        _ if !may_be_one_number(word) => {
            Ok(if word.len() < line.len() && is_grouped_with_points(word) {
                word
            } else {
                before(word, b",")
            })
        }
        Some(header) if header.contains(&b',') => Ok(before(word, b",")),
        None if word.len() == line.len() => Err(problem!(
            Malformed,
            "the comma in {} may be part of a number, or divide two; add a header that shows how many columns there are",
            quoted(line)
        )),
        _ => Ok(word),
    }
}

/// Whether `word` is like `1.478,79`.
fn is_grouped_with_points(word: &[u8]) -> bool {
    matches!(word, [_, b'.', _, _, _, b',', ..] | [_, _, b'.', _, _, _, b',', ..])
}
