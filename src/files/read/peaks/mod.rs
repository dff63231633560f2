//! Observed masses: the precursors of an MGF file, a plain list, or a column of a table.
//!
//! Whatever in a file changes the meaning of its numbers is either honoured by the reader of its
//! format, or noted and then named by a sign.

// Each of these imports only those above it.
mod names;
mod numbers;
mod oddities;

mod first_column;
mod ion;

mod foreign;
mod header;
mod reading;

mod mgf;
mod rows;
mod signs;

use super::parse::parse_whole;
use super::sniff::SAMPLE_BYTES;
use super::table::{Table, TableFile, read_to_limit};
use super::transcode::transcode;
use crate::chemistry::Settings;
use crate::search::options::Format;
use crate::search::peaks::PeakList;
use crate::search::problem::{Doubt, Problem};
use reading::Reading;

pub fn read(
    file: &TableFile,
    settings: &Settings,
    doubts: &mut Vec<Doubt>,
) -> Result<PeakList, Problem> {
    let (mut source, guess) = transcode(file.open(true)?, None);
    doubts.extend(guess.map(Doubt::Always));
    let (name, column) = (file.origin.name(), file.column.as_deref());
    let ahead = source.look_until(|ahead| ahead.len() >= SAMPLE_BYTES);
    let text;
    let mut reading = Reading::new(name, settings);
    if mgf::is_in(ahead) {
        if column.is_some() {
            return Err(problem!(Option, "<pattern_column> is for tables, but this is MGF"));
        }
        mgf::read(&mut source, &mut reading)?;
    } else {
        // A header that the user can name makes it a table, whatever else it looks like.
        let is_headed = |column: &str| {
            column.parse::<usize>().is_err() && Table::of_numbers(ahead, column).is_ok()
        };
        if !column.is_some_and(is_headed) {
            foreign::refuse(&foreign::Start { name, sample: ahead })?;
        }
        text = parse_whole(Format::Text, read_to_limit(&mut source)?)?.text;
        rows::read(&text, column, &mut reading)?;
    }
    if reading.list.peaks.is_empty() {
        signs::explain_emptiness(&reading)?;
    } else {
        doubts.extend(signs::about(&reading));
    }
    reading.list.unless_empty()
}
