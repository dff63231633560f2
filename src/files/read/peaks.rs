//! Observed masses: the precursors of an MGF file, a plain list, or a column of a table.

use std::io::{BufRead, Read};

use super::parse::parse_whole;
use super::source::Source;
use super::table::{Table, TableFile, read_to_limit, trim};
use super::transcode::transcode;
use crate::chemistry::{Mass, Peak};
use crate::search::list::PatternList;
use crate::search::options::Format;
use crate::search::peaks::{PeakList, parse_mass};
use crate::search::problem::{Doubt, Problem, quoted};
use crate::search::symbols::decode_leniently;

const MAX_LINE_BYTES: u64 = 1 << 20;
/// How much is looked at to tell MGF from a list.
const SAMPLE_BYTES: usize = 64 << 10;

impl PeakList {
    pub(super) fn read(file: &TableFile, doubts: &mut Vec<Doubt>) -> Result<PeakList, Problem> {
        let (mut source, guess) = transcode(file.open(true)?, None);
        doubts.extend(guess.map(Doubt::Always));
        let mut list =
            PeakList { labels: PatternList::in_file(file.origin.name()), ..PeakList::default() };
        let sample = source.look_until(|ahead| ahead.len() >= SAMPLE_BYTES);
        let mut lines = sample.split(|&byte| byte == b'\n' || byte == b'\r');
        if lines.any(|line| line.trim_ascii().eq_ignore_ascii_case(b"BEGIN IONS")) {
            if file.column.is_some() {
                return Err(problem!(Option, "<pattern_column> is for tables, but this is MGF"));
            }
            list.read_spectra(&mut source)?;
            return list.unless_empty();
        }
        if sample.trim_ascii_start().starts_with(b"<") {
            return Err(problem!(Unsupported, "this is XML, such as mzML; convert it to MGF"));
        }
        let text = parse_whole(Format::Text, read_to_limit(&mut source)?)?.text;
        let mut numbers = Numbers::default();
        let mut push =
            |cell: &[u8], line| list.push(cell, numbers.parse(cell)?, Vec::new(), Some(line));
        match &file.column {
            Some(column) => {
                let table = Table::new(&text, column)?.of_numbers();
                let first = text.split(|&byte| byte == b'\n').find(|line| !is_comment(trim(line)));
                if column == "1"
                    && table.delimiter() == b','
                    && first.is_some_and(|line| may_be_one_number(trim(line)))
                {
                    doubts.push(Doubt::Always(problem!(
                        Doubt,
                        "commas are taken to divide columns, not as part of numbers"
                    )));
                }
                table.for_each(push)?;
            }
            None => doubts.extend(first_column(&text, &mut push)?.map(Doubt::Always)),
        }
        let is_row_number =
            |(peak, number): (&Peak, u32)| peak.value.daltons() == f64::from(number);
        if list.peaks.len() > 1 && list.peaks.iter().zip(1..).all(is_row_number) {
            doubts.push(Doubt::Always(problem!(
                Doubt,
                "the values 1, 2, … look like row numbers; see <pattern_column>"
            )));
        }
        list.unless_empty()
    }

    /// Streams the file, since its fragment peaks make it large.
    fn read_spectra(&mut self, source: &mut Source<'_>) -> Result<(), Problem> {
        self.is_of_ions = true;
        let (mut open, mut number, mut text) = (None, 0, Vec::new());
        loop {
            text.clear();
            let len = source.take(MAX_LINE_BYTES).read_until(b'\n', &mut text);
            match len.map_err(|error| Problem::from_io(error).at_line(number + 1))? as u64 {
                0 => break,
                MAX_LINE_BYTES => {
                    return Err(problem!(Limit, "a line is longer than the limit of 1 MiB")
                        .at_line(number + 1));
                }
                _ => {}
            }
            for line in text.trim_ascii_end().split(|&byte| byte == b'\r') {
                number += 1;
                self.take_mgf_line(trim(line), number, &mut open)
                    .map_err(|problem| problem.at_line(number))?;
            }
        }
        open.map_or(Ok(()), |open| {
            Err(problem!(Malformed, "this spectrum has no END IONS: the file is cut short")
                .at_line(open.line))
        })
    }

    fn take_mgf_line(
        &mut self,
        line: &[u8],
        number: u64,
        open: &mut Option<Spectrum>,
    ) -> Result<(), Problem> {
        if line.first().is_none_or(u8::is_ascii_digit) {
            return Ok(());
        }
        let (key, value) = line.split_at(memchr::memchr(b'=', line).unwrap_or(line.len()));
        let value = trim(value.get(1..).unwrap_or_default());
        match (&key.trim_ascii().to_ascii_uppercase()[..], &mut *open) {
            (b"BEGIN IONS", None) => *open = Some(Spectrum { line: number, ..Spectrum::default() }),
            (b"BEGIN IONS", Some(_)) => {
                return Err(problem!(
                    Malformed,
                    "BEGIN IONS comes before the last spectrum's END IONS"
                ));
            }
            (b"END IONS" | b"PEPMASS", None) => {
                return Err(problem!(Malformed, "{} stands outside any spectrum", quoted(line)));
            }
            (b"END IONS", Some(spectrum)) => {
                let (written, mass) = spectrum
                    .precursor
                    .take()
                    .ok_or_else(|| problem!(Malformed, "this spectrum has no PEPMASS"))?;
                let Spectrum { line, title, charges, .. } = std::mem::take(spectrum);
                self.push(
                    if title.is_empty() { &written } else { &title },
                    mass,
                    charges,
                    Some(line),
                )?;
                *open = None;
            }
            (b"PEPMASS", Some(Spectrum { precursor: Some(_), .. })) => {
                return Err(problem!(
                    Malformed,
                    "this spectrum has a second PEPMASS; give each its own spectrum"
                ));
            }
            (b"PEPMASS", Some(spectrum)) => {
                // The m/z, and perhaps an intensity and a charge.
                let mut fields =
                    value.split(u8::is_ascii_whitespace).filter(|field| !field.is_empty());
                let written = fields.next().unwrap_or_default();
                (spectrum.line, spectrum.precursor) =
                    (number, Some((written.to_vec(), Numbers::default().parse(written)?)));
                spectrum.charges.extend(parse_charges(
                    fields.nth(1).filter(|_| spectrum.charges.is_empty()).unwrap_or_default(),
                )?);
            }
            (b"TITLE", Some(spectrum)) => spectrum.title = value.to_vec(),
            (b"CHARGE", Some(spectrum)) => spectrum.charges = parse_charges(value)?,
            (b"CHARGE", None) => self.default_charges = parse_charges(value)?,
            _ => {}
        }
        Ok(())
    }
}

#[derive(Default)]
struct Spectrum {
    /// That of its PEPMASS, once that is read.
    line: u64,
    title: Vec<u8>,
    /// As written, and its value.
    precursor: Option<(Vec<u8>, Mass)>,
    charges: Vec<i32>,
}

/// Reads `2+`, `3-`, `2` or `2+ and 3+`. Writers put 0 for a charge that they do not know.
fn parse_charges(text: &[u8]) -> Result<Vec<i32>, Problem> {
    let lower = decode_leniently(text).to_lowercase();
    let words = lower.split([',', ' ', '\t']).filter(|word| !matches!(*word, "" | "and"));
    let parse = |word: &str| match word.strip_suffix('-') {
        Some(size) => size.parse::<u16>().map(|size| -i32::from(size)),
        None => word.strip_suffix('+').unwrap_or(word).parse(),
    };
    let charges = words.map(parse).filter(|charge| *charge != Ok(0)).collect::<Result<_, _>>();
    charges
        .map_err(|_| problem!(Malformed, "{} is no charge, such as 2+ or 2+ and 3+", quoted(text)))
}

/// Reads cells whose decimal mark is a point or a comma, but the same throughout.
#[derive(Default)]
struct Numbers {
    decimal_mark: Option<u8>,
}

impl Numbers {
    fn parse(&mut self, cell: &[u8]) -> Result<Mass, Problem> {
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

fn is_comment(line: &[u8]) -> bool {
    matches!(line, [b'#' | b'!' | b'%', ..] | [b'/', b'/', ..] | [b's', b'e', b'p', b'=', _])
        || line.iter().all(|byte| b",;\t \"".contains(byte))
}

/// Whether the only comma of a line may be a decimal mark, or may group thousands.
fn may_be_one_number(line: &[u8]) -> bool {
    let is_digits = |text: &[u8]| !text.is_empty() && text.iter().all(u8::is_ascii_digit);
    let Some(comma) = memchr::memchr(b',', line) else { return false };
    let (left, right) = (&line[..comma], &line[comma + 1..]);
    is_digits(left) && (is_digits(right) || left.len() <= 2 && right.get(3) == Some(&b'.'))
}

/// Gives the first value of each line of a list, and returns any doubt about its header.
fn first_column(
    text: &[u8],
    mut on_cell: impl FnMut(&[u8], u64) -> Result<(), Problem>,
) -> Result<Option<Problem>, Problem> {
    let (mut header, mut has_values): (Option<(&[u8], u64)>, _) = (None, false);
    for (raw, number) in text.split(|&byte| byte == b'\n').zip(1..) {
        let line = trim(raw);
        // A semicolon starts a comment too, unless the list is a table and the cell is empty.
        if is_comment(line)
            || header.is_some_and(|(header, _)| header == line)
            || line.starts_with(b"; ")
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
    let Some((header, line)) = header else { return Ok(None) };
    let name = decode_leniently(first_cell(header, None)?).to_lowercase();
    let is_of_masses = ["m/z", "mz", "mass", "mh", "m+h", "mw", "weight", "precursor"]
        .iter()
        .any(|word| name.contains(word));
    let has_columns = header.iter().any(|byte| b",;\t".contains(byte));
    let doubt = problem!(
        Doubt,
        "the first column of {} is taken for the masses; <pattern_column> picks another",
        quoted(header)
    );
    match (has_values, has_columns) {
        (false, _) => Err(problem!(
            Pattern,
            "no line starts with a mass, as {} does not; see <pattern_column>",
            quoted(header)
        )
        .at_line(line)),
        _ => Ok((has_columns && !is_of_masses).then(|| doubt.at_line(line))),
    }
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
