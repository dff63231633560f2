//! `--output json`, `tsv` and `bed`: for programs.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Row;
use super::escape::{write_cell, write_number, write_unbroken};
use crate::cli::input::parse::Format;
use crate::cli::request::{Detail, Request, Shape};

/// A field's name, and how it is read off a row.
type Field = (&'static str, for<'a> fn(&'a Row<'a>) -> Option<Value<'a>>);

enum Value<'a> {
    /// From the user's files or options.
    Text(Cow<'a, str>),
    Sign(&'static str),
    Count(u64),
    Score(i128),
}

fn text(text: &str) -> Value<'_> {
    Value::Text(Cow::Borrowed(text))
}

/// The fields of JSON and TSV rows.
pub struct Table {
    shape: Shape,
    fields: Vec<Field>,
    is_of_counts: bool,
}

impl Table {
    pub fn new(request: &Request, first_format: Format) -> Table {
        let may_mix_formats = request.reading.format.is_none() && request.files.len() > 1;
        let has_lines = may_mix_formats || first_format.is_unicode();
        let fields: [(bool, Field); 11] = [
            (true, ("file", |row| Some(text(row.file)))),
            (may_mix_formats || first_format.is_sequence(), ("record", |row| row.record.map(text))),
            (true, ("start", |row| Some(Value::Count(row.hit.span.start)))),
            (true, ("end", |row| Some(Value::Count(row.hit.span.end)))),
            (true, ("matched", |row| Some(Value::Text(matched(row))))),
            (
                has_lines,
                ("line", |row| row.format.is_unicode().then_some(Value::Count(row.hit.line))),
            ),
            (
                has_lines,
                ("column", |row| row.format.is_unicode().then_some(Value::Count(row.hit.column))),
            ),
            (request.both_strands, ("strand", |row| row.strand().map(Value::Sign))),
            (request.names_patterns(), ("pattern", |row| row.pattern().map(text))),
            (
                request.gives_distances(),
                ("distance", |row| row.distance().map(|it| Value::Count(it.into()))),
            ),
            (request.weights.is_some(), ("score", |row| row.score().map(Value::Score))),
        ];
        Table {
            shape: request.shape,
            fields: fields.into_iter().filter_map(|(has, field)| has.then_some(field)).collect(),
            is_of_counts: request.detail == Detail::Count,
        }
    }

    pub fn write_header(&self, out: &mut impl Write) -> io::Result<()> {
        let names: Vec<&str> = self.fields.iter().map(|(name, _)| *name).collect();
        match self.shape {
            Shape::Tsv if self.is_of_counts => writeln!(out, "file\tcount"),
            Shape::Tsv => writeln!(out, "{}", names.join("\t")),
            _ => Ok(()),
        }
    }

    pub(super) fn write_hit(&self, out: &mut impl Write, row: &Row<'_>) -> io::Result<()> {
        self.write_row(out, self.fields.iter().map(|(name, value)| (*name, value(row))))
    }

    pub fn write_count(&self, out: &mut impl Write, file: &str, count: u64) -> io::Result<()> {
        self.write_row(out, [("file", Some(text(file))), ("count", Some(Value::Count(count)))])
    }

    /// A missing value is left out of JSON, and is an empty cell in TSV.
    fn write_row<'a>(
        &self,
        out: &mut impl Write,
        cells: impl IntoIterator<Item = (&'static str, Option<Value<'a>>)>,
    ) -> io::Result<()> {
        let is_json = self.shape == Shape::Json;
        for (column, (name, value)) in cells.into_iter().enumerate() {
            if !is_json && column > 0 {
                out.write_all(b"\t")?;
            }
            let Some(value) = value else { continue };
            if is_json {
                out.write_all(if column == 0 { b"{\"" } else { b",\"" })?;
                out.write_all(name.as_bytes())?;
                out.write_all(b"\":")?;
            }
            match value {
                Value::Text(text) if is_json => serde_json::to_writer(&mut *out, &text)?,
                Value::Text(text) => write_cell(out, &text)?,
                Value::Sign(sign) if is_json => serde_json::to_writer(&mut *out, sign)?,
                Value::Sign(sign) => out.write_all(sign.as_bytes())?,
                Value::Count(count) => write_number(out, count)?,
                Value::Score(score) => write_number(out, score)?,
            }
        }
        out.write_all(if is_json { b"}\n" } else { b"\n" })
    }
}

fn matched<'a>(row: &Row<'a>) -> Cow<'a, str> {
    let bytes = &row.hit.matched;
    if row.format == Format::Bytes {
        // Each byte as the character of the same number, which loses nothing.
        return encoding_rs::mem::decode_latin1(bytes);
    }
    let text = str::from_utf8(bytes).expect("a hit is whole characters of decoded text");
    if row.format != Format::Tokens {
        return Cow::Borrowed(text);
    }
    let spaced = text.split_whitespace().flat_map(|token| [" ", token]);
    Cow::Owned(spaced.skip(1).collect())
}

/// BED6. The name is the pattern's, and the score is the weight or else the distance, within the
/// 0 to 1000 that the format allows.
pub(super) fn write_bed(out: &mut impl Write, row: &Row<'_>) -> io::Result<()> {
    fn or_dot(name: Option<&str>) -> &str {
        name.filter(|name| !name.is_empty()).unwrap_or(".")
    }
    match row.record {
        // Other tools look the name up, so it must stay as it is. It has no tab or line end.
        Some(_) => out.write_all(or_dot(row.record).as_bytes())?,
        None => write_unbroken(out, row.file)?,
    }
    if row.request.splits_lines(row.format) {
        write!(out, ":{}", row.hit.line)?;
    }
    for position in [row.hit.span.start, row.hit.span.end] {
        out.write_all(b"\t")?;
        write_number(out, position)?;
    }
    out.write_all(b"\t")?;
    write_unbroken(out, or_dot(row.pattern()))?;
    let score = row.score().or(row.distance().map(i128::from)).unwrap_or(0);
    out.write_all(b"\t")?;
    write_number(out, score.clamp(0, 1000) as u16)?;
    out.write_all(b"\t")?;
    out.write_all(row.strand().unwrap_or(".").as_bytes())?;
    out.write_all(b"\n")
}
