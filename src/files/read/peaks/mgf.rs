//! Mascot generic format: the precursor of each spectrum, and any masses outside the spectra.
//!
//! It is streamed, since its fragments make it large.

use std::io::{BufRead, Read};

use super::ion::{Charge, Ion, parse_charges};
use super::names::Name;
use super::numbers::{Numbers, is_unknown};
use super::oddities::Oddity;
use super::reading::Reading;
use crate::chemistry::Mass;
use crate::files::read::source::Source;
use crate::files::read::table::trim;
use crate::search::problem::{Problem, quoted};

const MAX_LINE_BYTES: u64 = 1 << 20;

#[derive(Default)]
struct Spectrum {
    line: u64,
    title: Vec<u8>,
    /// A chimeric spectrum has several.
    precursors: Vec<Precursor>,
    /// `PRECURSOR_MZ`, which counts if there is no `PEPMASS`, and its line.
    spare: Option<(Vec<u8>, u64)>,
    ion: Ion,
}

struct Precursor {
    line: u64,
    written: Vec<u8>,
    value: Mass,
    charges: Vec<Charge>,
}

pub fn is_in(sample: &[u8]) -> bool {
    let mut lines = sample.split(|&byte| byte == b'\n' || byte == b'\r');
    lines.any(|line| trim(line).eq_ignore_ascii_case(b"BEGIN IONS"))
}

pub fn read(source: &mut Source<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let (mut open, mut number, mut text) = (None, 0, Vec::new());
    loop {
        text.clear();
        let len = source.take(MAX_LINE_BYTES).read_until(b'\n', &mut text);
        match len.map_err(|error| Problem::from_io(error).at_line(number + 1))? as u64 {
            0 => break,
            MAX_LINE_BYTES => {
                let problem = problem!(Limit, "a line is longer than the limit of 1 MiB");
                return Err(problem.at_line(number + 1));
            }
            _ => {}
        }
        for line in text.trim_ascii_end().split(|&byte| byte == b'\r') {
            number += 1;
            take_line(trim(line), number, &mut open, reading).map_err(|it| it.at_line(number))?;
        }
    }
    open.map_or(Ok(()), |open| {
        let problem = problem!(Malformed, "this spectrum has no END IONS: the file is cut short");
        Err(problem.at_line(open.precursors.first().map_or(open.line, |first| first.line)))
    })
}

fn take_line(
    line: &[u8],
    number: u64,
    open: &mut Option<Spectrum>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    match line.first() {
        None | Some(b'#' | b';' | b'!' | b'/') => return Ok(()),
        Some(b'0'..=b'9') if open.is_some() => return Ok(()),
        Some(b'0'..=b'9') => return take_lone_mass(line, number, reading),
        Some(_) => {}
    }
    let (key, value) = line.split_at(memchr::memchr(b'=', line).unwrap_or(line.len()));
    let (key, value) = (Name::new(key), trim(value.get(1..).unwrap_or_default()));
    match (key.plain().as_str(), &mut *open) {
        ("beginions", None) => *open = Some(Spectrum { line: number, ..Spectrum::default() }),
        ("beginions", Some(_)) => {
            return Err(problem!(
                Malformed,
                "BEGIN IONS comes before the last spectrum's END IONS"
            ));
        }
        ("endions" | "pepmass", None) => {
            return Err(problem!(Malformed, "{} stands outside any spectrum", quoted(line)));
        }
        (_, None) => reading.take_parameter(&key, value, number)?,
        ("endions", Some(spectrum)) => {
            std::mem::take(spectrum).finish(reading)?;
            *open = None;
        }
        ("title", Some(spectrum)) => spectrum.title = value.to_vec(),
        ("pepmass", Some(spectrum)) => spectrum.precursors.extend(Precursor::parse(value, number)?),
        ("precursormz", Some(spectrum)) => spectrum.spare = Some((value.to_vec(), number)),
        (name, Some(spectrum)) => match key.fact() {
            Some(fact) => spectrum.ion.take(fact, value, number, &mut reading.oddities)?,
            // Spectral libraries end a compound's name with its adduct.
            None if name == "name" && Name::new(value).has_other_adduct() => {
                reading.oddities.note(Oddity::OtherAdduct, value, number);
            }
            None => reading.take_setting(&key, value, number),
        },
    }
    Ok(())
}

/// Outside the spectra, a line is a peak of a fingerprint: an m/z, and perhaps an intensity.
fn take_lone_mass(line: &[u8], number: u64, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let is_numbers = line.iter().all(|byte| b"0123456789.,eE+- \t".contains(byte));
    match Precursor::parse(line, number) {
        Ok(Some(peak)) if is_numbers => peak.push(b"", &Ion::default(), reading),
        _ => {
            reading.oddities.note(Oddity::StrayLine, line, number);
            Ok(())
        }
    }
}

impl Spectrum {
    fn finish(mut self, reading: &mut Reading<'_>) -> Result<(), Problem> {
        if let Some((value, line)) = self.spare.filter(|_| self.precursors.is_empty()) {
            self.precursors.extend(Precursor::parse(&value, line)?);
        }
        reading.oddities.note_if(self.precursors.is_empty(), Oddity::NoPrecursor, b"", self.line);
        self.precursors.into_iter().try_for_each(|it| it.push(&self.title, &self.ion, reading))
    }
}

impl Precursor {
    /// Reads an m/z, and perhaps an intensity and a charge. A survey scan has 0, or nothing.
    fn parse(text: &[u8], line: u64) -> Result<Option<Precursor>, Problem> {
        // Some writers print a tuple, or put commas between the values.
        let text = text.strip_prefix(b"(").and_then(|it| it.strip_suffix(b")")).unwrap_or(text);
        let has_point = text.iter().find(|byte| b"., \t".contains(byte)) == Some(&b'.');
        let is_gap = |byte: &u8| byte.is_ascii_whitespace() || has_point && *byte == b',';
        let fields = Vec::from_iter(text.split(is_gap).filter(|field| !field.is_empty()));
        let written = fields.first().copied().unwrap_or_default();
        let number = String::from_utf8_lossy(written).replace(',', ".").parse::<f64>();
        if is_unknown(written) || number.is_ok_and(|it| it == 0.0 || it == -1.0) {
            return Ok(None);
        }
        let charges = match fields[1..] {
            [charge @ [.., b'+' | b'-']] => parse_charges(charge)?,
            [_, ref charges @ ..] if !is_unknown(&charges.concat()) => {
                parse_charges(&charges.join(&b' '))?
            }
            _ => Vec::new(),
        };
        let value = Numbers::default().parse(written)?;
        Ok(Some(Precursor { line, written: written.to_vec(), value, charges }))
    }

    fn push(self, title: &[u8], ion: &Ion, reading: &mut Reading<'_>) -> Result<(), Problem> {
        let own = (!self.charges.is_empty()).then(|| Ion { charges: self.charges, ..ion.clone() });
        let label = if title.is_empty() { &self.written } else { title };
        let is_charged = reading.push(label, self.value, own.as_ref().unwrap_or(ion), self.line)?;
        let is_in_doubt = !is_charged && !ion.is_neutral && !reading.usual.is_neutral;
        reading.oddities.note_if(is_in_doubt, Oddity::NoCharge, &self.written, self.line);
        Ok(())
    }
}
