//! Peaks in rows: a plain list, or a column of a table, under whatever header it has.

use super::first_column::{self, is_comment, parameter};
use super::header::{Header, first_line, is_like_a_row};
use super::ion::{Charge, Ion};
use super::names::{Fact, Name, Quantity};
use super::numbers::{Numbers, may_be_one_number};
use super::oddities::Oddity;
use super::reading::Reading;
use crate::chemistry::Mass;
use crate::files::read::table::{Table, trim};
use crate::search::problem::{Problem, quoted};

/// How many titles, and how many rows, are kept for the signs.
const SAMPLE_LINES: usize = 100;
/// A greater value is no m/z of a peptide.
const MAX_MASS_TO_CHARGE: f64 = 10_000.0;

pub fn read<'a>(
    text: &'a [u8],
    column: Option<&str>,
    reading: &mut Reading<'a>,
) -> Result<(), Problem> {
    let mut rows =
        Rows { rest: text, line: 1, column, header: None, numbers: Numbers::default(), reading };
    match column {
        Some(column) => rows.take_column(text, column)?,
        None => first_column::for_each(text, |cell, line| rows.take(cell, line))?,
    }
    let last_comments = rows.pass_to(u64::MAX);
    rows.keep_titles(last_comments.into_iter());
    Ok(())
}

struct Rows<'a, 'r> {
    /// The text from the start of `line` on.
    rest: &'a [u8],
    line: u64,
    column: Option<&'r str>,
    header: Option<Header<'a>>,
    numbers: Numbers,
    reading: &'r mut Reading<'a>,
}

impl<'a> Rows<'a, '_> {
    fn take_column(&mut self, text: &[u8], column: &str) -> Result<(), Problem> {
        let table = Table::of_numbers(text, column)?;
        let mut lines = text.split(|&byte| byte == b'\n').map(trim).zip(1..);
        if let Some((first, line)) = lines.find(|(line, _)| !is_comment(line)) {
            let is_in_doubt =
                column == "1" && table.delimiter() == b',' && may_be_one_number(first);
            self.reading.oddities.note_if(is_in_doubt, Oddity::DividingCommas, first, line);
        }
        table.for_each(|cell, line| self.take(cell, line))
    }

    fn take(&mut self, cell: &[u8], line: u64) -> Result<(), Problem> {
        let passed = self.pass_to(line);
        if self.reading.list.peaks.is_empty() {
            self.start(&passed)?;
        } else {
            self.keep_titles(passed.into_iter());
        }
        let value = self.parse(cell)?;
        let is_bare = self
            .header
            .as_ref()
            .is_none_or(|it| !it.is_aligned || !it.is_of_columns() || it.width == 1);
        if is_bare && self.column.is_none() && self.reading.bare_rows.len() < SAMPLE_LINES {
            self.reading.bare_rows.push((first_line(self.rest), line));
        }
        match self.header.take() {
            Some(header) => {
                self.push_under(&header, cell, value)?;
                self.header = Some(header);
            }
            None => _ = self.reading.push(cell, value, &Ion::default(), line)?,
        }
        Ok(())
    }

    /// Moves on to `line`, and gives the comments on the way. Above the first peak, it gives the titles and the header too.
    fn pass_to(&mut self, line: u64) -> Vec<(&'a [u8], u64)> {
        let mut passed = Vec::new();
        while self.line < line && !self.rest.is_empty() {
            let text = first_line(self.rest);
            let is_first = self.reading.list.peaks.is_empty();
            if text.iter().any(u8::is_ascii_alphanumeric) && (is_first || is_comment(trim(text))) {
                passed.push((text, self.line));
            }
            self.rest = self.rest.get(text.len() + 1..).unwrap_or_default();
            self.line += 1;
        }
        passed
    }

    fn keep_titles(&mut self, titles: impl Iterator<Item = (&'a [u8], u64)>) {
        let room = SAMPLE_LINES - self.reading.titles.len();
        self.reading.titles.extend(titles.take(room).map(|(text, line)| (trim(text), line)));
    }

    /// Takes what stands `above` the first peak.
    fn start(&mut self, above: &[(&'a [u8], u64)]) -> Result<(), Problem> {
        let header = Header::among(above, self.rest, self.column.unwrap_or("1"));
        for &(text, line) in above {
            match parameter(trim(text)) {
                Some((key, value)) if key.is_parameter() => {
                    self.reading
                        .take_parameter(&key, value, line)
                        .map_err(|it| it.at_line(line))?;
                }
                _ if header.as_ref().is_some_and(|it| {
                    it.line == line
                        && it.is_aligned
                        && (it.quantity.is_some() || it.is_of_columns())
                }) => {}
                _ => self.keep_titles([(text, line)].into_iter()),
            }
        }
        if let Some(&(text, line)) = above.last().filter(|it| it.1 + 1 == self.line) {
            let is_row =
                !is_comment(trim(text)) && parameter(trim(text)).is_none() && is_like_a_row(text);
            self.reading.oddities.note_if(is_row, Oddity::RowAsTitle, trim(text), line);
        }
        if let Some(header) = &header {
            let Header { written, line, label, quantity, facts, is_aligned, .. } = header;
            self.reading.is_declared_neutral = *quantity == Some(Quantity::Neutral);
            let name = Name::new(label);
            self.reading.take_isotopes(&name, label, *line);
            let mut note =
                |applies, oddity| self.reading.oddities.note_if(applies, oddity, written, *line);
            note(
                !is_aligned && facts.iter().any(|it| it.1 == Fact::Charge),
                Oddity::UnplacedColumn,
            );
            note(name.has_other_adduct(), Oddity::OtherAdduct);
            let is_picked = self.column.is_some() || quantity.is_some();
            note(!is_picked && header.is_of_columns(), Oddity::OtherFirstColumn);
        }
        self.header = header;
        Ok(())
    }

    /// Under a header that names no mass, 0 and 1 are the numbers of a data frame's first row.
    fn parse(&mut self, cell: &[u8]) -> Result<Mass, Problem> {
        let advice = || problem!(Pattern, "; <pattern_column> picks another column");
        match self.numbers.parse(cell) {
            value if !self.reading.oddities.has(Oddity::OtherFirstColumn) => value,
            Ok(_) if cell == b"1" => Err(problem!(Pattern, "'1' is a row's number").and(advice())),
            value => value.map_err(|problem| problem.and(advice())),
        }
    }

    fn push_under(&mut self, header: &Header<'_>, cell: &[u8], value: Mass) -> Result<(), Problem> {
        let has_charges = header.is_aligned && header.facts.iter().any(|it| it.1 == Fact::Charge);
        let are_ions =
            !self.reading.settings.charges.is_empty() || !self.reading.usual.charges.is_empty();
        let ion = match header.quantity {
            Some(Quantity::Neutral) => Ion { is_neutral: true, ..Ion::default() },
            Some(Quantity::SinglyCharged(sign)) => {
                Ion { charges: vec![Charge { size: 1, sign: Some(sign) }], ..Ion::default() }
            }
            Some(Quantity::Mass) if header.has_ions_elsewhere => Ion::default(),
            Some(Quantity::Mass) if !are_ions => {
                // It is taken both ways, since either guess could lose its hit.
                let ion = self.ion_of_row(header)?;
                let is_charged = !ion.charges.is_empty() || ion.protons.is_some();
                if is_charged && value.daltons() <= MAX_MASS_TO_CHARGE {
                    self.reading.oddities.note(
                        Oddity::MassBesideCharge,
                        &header.label,
                        header.line,
                    );
                    self.reading.push(cell, value, &ion, self.line)?;
                }
                Ion::default()
            }
            _ => self.ion_of_row(header)?,
        };
        let is_charged = self.reading.push(cell, value, &ion, self.line)?;
        let oddities = &mut self.reading.oddities;
        match header.quantity {
            _ if is_charged || ion.is_neutral || self.reading.usual.is_neutral => {}
            None | Some(Quantity::MassToCharge) if has_charges => {
                oddities.note(Oddity::NoCharge, cell, self.line)
            }
            Some(Quantity::MassToCharge) => {
                oddities.note(Oddity::ColumnOfIons, &header.label, header.line)
            }
            _ => {}
        }
        Ok(())
    }

    fn ion_of_row(&mut self, header: &Header<'_>) -> Result<Ion, Problem> {
        let mut ion = Ion::default();
        if header.facts.is_empty() || !header.is_aligned {
            return Ok(ion);
        }
        let cells = header.cells_of(self.rest);
        if cells.iter().skip(header.width).any(|cell| !cell.is_empty()) {
            let cause = "the row {} has more cells than its header, so its charge is in doubt";
            return Err(problem!(Malformed, cause, quoted(first_line(self.rest))));
        }
        for &(place, fact) in &header.facts {
            let cell = cells.get(place).map_or(&[][..], Vec::as_slice);
            ion.take(fact, cell, self.line, &mut self.reading.oddities)?;
        }
        Ok(ion)
    }
}
