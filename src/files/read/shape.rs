//! Whether a file is read as a table, and the opening of one that is.

use std::io::BufRead;
use std::time::Instant;

use super::parse::{Column, Layout, MAX_ROW_BYTES, Purpose, Rows, SAMPLE_ROWS, is_list};
use super::sniff::SAMPLE_BYTES;
use super::source::{PATIENCE, Source};
use crate::search::options::{Format, Molecule, Options, refuse};
use crate::search::problem::{Doubt, Problem, quoted};

/// What a file's records are.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Shape {
    /// Those of its format.
    Plain,
    /// The cells of one column.
    Cells,
    /// The rows that agree in one column.
    Groups,
}

impl Shape {
    pub fn of(options: &Options) -> Shape {
        match (&options.column, &options.group_by) {
            (None, _) => Shape::Plain,
            (_, None) => Shape::Cells,
            _ => Shape::Groups,
        }
    }

    pub fn has_names(self, format: Format) -> bool {
        self == Shape::Groups || self == Shape::Plain && format.has_names()
    }

    /// Whether the text that is searched has the file's own lines.
    pub fn keeps_lines(self, format: Format) -> bool {
        self == Shape::Plain && format.has_lines()
    }
}

/// Gives `options` the format of a table's cells, which the other options imply.
pub fn with_format_of_cells(mut options: Options) -> Result<Options, Problem> {
    let (shape, format) = (Shape::of(&options), options.format);
    let is_sequence = options.molecule.is_some() || options.both_strands;
    let is_table = shape != Shape::Plain;
    refuse(&[
        (
            is_table && format.is_some_and(|format| !format.has_lines()),
            "with <column>, <format> is text or tokens; <alphabet> makes each cell a sequence",
        ),
        (
            shape == Shape::Groups && format == Some(Format::Text),
            "<group_by> makes each cell one token, and cannot go with <format=text>",
        ),
    ])?;
    match shape {
        Shape::Plain => {}
        Shape::Cells if is_sequence && format.is_none() => {
            options.format = Some(Format::Fasta);
            options.molecule.get_or_insert(Molecule::Dna);
        }
        Shape::Cells => options.format = format.or(Some(Format::Text)),
        // With a separator, quotation marks keep a cell of several words together.
        Shape::Groups => {
            options.format = Some(Format::Tokens);
            options.separator.get_or_insert(' ');
        }
    }
    Ok(options)
}

/// What stands above a table's rows.
pub struct Head {
    pub layout: Layout,
    /// As it stands in the file, with its line end. Empty if the columns are given by number.
    pub header: Vec<u8>,
    pub doubts: Vec<Doubt>,
}

impl Head {
    /// Reads `source` up to its rows. A pipe `may_stall`, and then fewer of them are looked at.
    pub fn read(
        source: &mut Source<'_>,
        options: &Options,
        may_stall: bool,
        give_up: &dyn Fn() -> bool,
    ) -> Result<Head, Problem> {
        let named = [("column", &options.column), ("group_by", &options.group_by)].into_iter();
        let wanted =
            named.filter_map(|(option, name)| Some(Column { option, name: name.as_ref()? }));
        let wanted = Vec::from_iter(wanted);
        let find = |text: &[u8]| Layout::find(text, &wanted, Purpose::Text);
        let (start, mut next_look) = (Instant::now(), SAMPLE_BYTES);
        while !source.has_ended() && source.ahead().len() <= MAX_ROW_BYTES && !give_up() {
            let is_silent = !source.look_further();
            let is_slow = may_stall && start.elapsed() >= PATIENCE;
            if source.ahead().len() < next_look && !is_silent && !is_slow {
                continue;
            }
            next_look = 2 * source.ahead().len();
            let text = whole_lines(source);
            let lines = text.split(|byte| b"\n\r".contains(byte));
            let rows = lines.filter(|line| !line.is_empty() && !line.starts_with(b"##")).count();
            if rows >= 2 * SAMPLE_ROWS || is_slow && rows > 1 && find(text).is_ok() {
                break;
            }
        }
        source.fail_if_unreadable().map_err(Problem::from_io)?;

        let text = whole_lines(source);
        let mut layout = find(text)?;
        let mut doubts = Vec::from_iter(layout.doubt.take().map(Doubt::Always));
        if Shape::of(options) == Shape::Cells {
            doubts.extend(doubt_about_cells(&layout, &text[layout.header_span.end..], options));
        }
        let header = text[layout.header_span.clone()].to_vec();
        source.consume(layout.header_span.end);
        Ok(Head { layout, header, doubts })
    }
}

fn whole_lines<'a>(source: &'a Source<'_>) -> &'a [u8] {
    if source.has_ended() {
        return source.ahead();
    }
    // A line feed may yet follow.
    let ahead = source.ahead().strip_suffix(b"\r").unwrap_or(source.ahead());
    &ahead[..memchr::memrchr2(b'\n', b'\r', ahead).map_or(0, |line_end| line_end + 1)]
}

/// Signs that the cells are traces which are not split as they were meant to be.
fn doubt_about_cells(layout: &Layout, body: &[u8], options: &Options) -> Option<Doubt> {
    let rows = Rows::new(body, layout.delimiter).take(SAMPLE_ROWS);
    let cells = rows.filter_map(|row| row.get(layout.columns[0])).filter(|cell| !cell.is_empty());
    let cells = Vec::from_iter(cells.map(|cell| String::from_utf8_lossy(&cell).into_owned()));
    let usual = |has_it: &dyn Fn(&str) -> bool| {
        let is_usual = cells.iter().filter(|cell| has_it(cell)).count() * 3 > cells.len();
        cells.iter().find(|cell| is_usual && has_it(cell)).map(|cell| quoted(cell.as_bytes()))
    };
    if options.format == Some(Format::Text) {
        let list = usual(&|cell| is_list(cell) && cell.contains(','))?;
        let cause = "cells such as {} are read as text; <format=tokens> reads them as lists";
        return Some(Doubt::Always(problem!(Doubt, cause, list)));
    }
    let is_unsplit =
        |cell: &str| !is_list(cell) && options.separator.is_none_or(|it| !cell.contains(it));
    let marks = [',', ';', '|', '>', '→'].into_iter();
    let (mark, cell) = marks
        .filter(|_| options.format == Some(Format::Tokens))
        .find_map(|mark| Some((mark, usual(&|cell| is_unsplit(cell) && cell.contains(mark))?)))?;
    let problem =
        problem!(Doubt, "cells such as {} are not split at '{}'; see <separator>", cell, mark);
    // Sentences have commas too.
    let is_sure = !cells.iter().any(|cell| cell.contains(' '));
    Some(if is_sure { Doubt::Always(problem) } else { Doubt::IfNothingFound(problem) })
}
