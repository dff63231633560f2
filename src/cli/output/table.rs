//! `--output json`, `tsv` and `bed`: for programs.

use crate::cli::escape::{push_cell, push_display, push_integer, push_json_string, push_unbroken};
use crate::cli::request::Printed;
use crate::files::{Field, Hit, Value};

/// The rows of JSON or TSV.
pub struct Table {
    is_json: bool,
    /// Each field, with what is written before its value.
    columns: Vec<(Vec<u8>, Field)>,
    /// How many of them, at the start, are the same for all of a record's hits.
    head_len: usize,
    /// Those as they were last written, and the name of their record.
    head: Vec<u8>,
    record: Option<String>,
}

impl Table {
    pub fn new(is_json: bool, fields: Vec<Field>) -> Table {
        let column = |(number, field): (usize, Field)| {
            let mut opening = Vec::new();
            if is_json {
                opening.push(if number == 0 { b'{' } else { b',' });
                push_json_string(&mut opening, field.name());
                opening.push(b':');
            } else if number > 0 {
                opening.push(b'\t');
            }
            (opening, field)
        };
        let head_len =
            fields.iter().take_while(|it| matches!(it.name(), "file" | "record")).count();
        let columns = fields.into_iter().enumerate().map(column).collect();
        Table { is_json, columns, head_len, head: Vec::new(), record: None }
    }

    pub fn begin_file(&mut self) {
        self.head.clear();
    }

    pub fn push_header(&self, out: &mut Vec<u8>, printed: Printed) {
        match (self.is_json, printed) {
            (true, _) => return,
            (false, Printed::Count) => out.extend_from_slice(b"file\tcount"),
            (false, Printed::Name) => out.extend_from_slice(b"file"),
            (false, _) => self.columns.iter().for_each(|(opening, field)| {
                out.extend_from_slice(opening);
                push_cell(out, field.name());
            }),
        }
        out.push(b'\n');
    }

    pub fn push_hit(&mut self, out: &mut Vec<u8>, hit: &Hit) {
        if self.head.is_empty() || self.record.as_deref() != hit.record() {
            let mut head = std::mem::take(&mut self.head);
            head.clear();
            self.push_cells(&mut head, hit, &self.columns[..self.head_len]);
            self.head = head;
            match hit.record() {
                Some(name) => name.clone_into(self.record.get_or_insert_default()),
                None => self.record = None,
            }
        }
        out.extend_from_slice(&self.head);
        self.push_cells(out, hit, &self.columns[self.head_len..]);
        if self.is_json {
            out.push(b'}');
        }
        out.push(b'\n');
    }

    /// A missing value is left out of JSON, and is an empty cell in TSV.
    fn push_cells(&self, out: &mut Vec<u8>, hit: &Hit, columns: &[(Vec<u8>, Field)]) {
        for (opening, field) in columns {
            let value = hit.get(field);
            if value.is_some() || !self.is_json {
                out.extend_from_slice(opening);
            }
            match value {
                Some(Value::Text(text)) if self.is_json => push_json_string(out, &text),
                // A strand's sign is ours, and no formula.
                Some(Value::Text(sign)) if field.name() == "strand" => {
                    out.extend_from_slice(sign.as_bytes())
                }
                Some(Value::Text(text)) => push_cell(out, &text),
                Some(number) => push_number(out, &number),
                None => {}
            }
        }
    }

    /// A row for a whole file: its name, and perhaps its count.
    pub fn push_file(&self, out: &mut Vec<u8>, file: &str, count: Option<u64>) {
        if self.is_json {
            out.extend_from_slice(b"{\"file\":");
            push_json_string(out, file);
            count.inspect(|count| push_display(out, format_args!(",\"count\":{count}")));
            out.push(b'}');
        } else {
            push_cell(out, file);
            count.inspect(|count| push_display(out, format_args!("\t{count}")));
        }
        out.push(b'\n');
    }
}

#[inline]
pub fn push_number(out: &mut Vec<u8>, value: &Value<'_>) {
    match value {
        Value::Integer(number) => push_integer(out, *number),
        // With a point even if it is whole, so that readers give the column one type.
        Value::Decimal(number) if number.fract() == 0.0 => {
            push_display(out, format_args!("{number:.1}"))
        }
        Value::Decimal(number) => push_display(out, number),
        Value::Text(_) | Value::Bytes(_) => unreachable!("text is escaped as each format needs"),
    }
}

/// Whether bedtools and genome browsers take a row with this name for a header.
pub fn is_bed_header(name: &str) -> bool {
    let starts_with = |word: &[u8]| {
        name.as_bytes().get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word))
    };
    starts_with(b"#") || starts_with(b"track") || starts_with(b"browser")
}

/// BED6, and then a column for each of `tallies`. The name is the pattern's, and the score is the
/// weight or else the distance, within the 0 to 1000 that the format allows.
pub fn push_bed(out: &mut Vec<u8>, hit: &Hit, splits_lines: bool, tallies: &[Field]) {
    fn or_dot(name: &str) -> &str {
        if name.is_empty() { "." } else { name }
    }
    match hit.record() {
        // A group is named by a cell.
        Some(group) if hit.line().is_some() => push_unbroken(out, or_dot(group)),
        // Other tools look the name up, so it must stay as it is. It has no tab or line end.
        Some(record) => out.extend_from_slice(or_dot(record).as_bytes()),
        None => push_unbroken(out, hit.file()),
    }
    if let Some(line) = hit.line().filter(|_| splits_lines && hit.record().is_none()) {
        out.push(b':');
        push_integer(out, line);
    }
    for position in [hit.start(), hit.end()] {
        out.push(b'\t');
        push_integer(out, position);
    }
    out.push(b'\t');
    match hit.pattern() {
        Some(pattern) => push_unbroken(out, or_dot(&pattern)),
        None => out.push(b'.'),
    }
    out.push(b'\t');
    push_integer(out, hit.score().or(hit.distance().map(i128::from)).unwrap_or(0).clamp(0, 1000));
    out.extend_from_slice(&[
        b'\t',
        hit.strand().map_or(b'.', |strand| strand.sign().as_bytes()[0]),
    ]);
    for tally in tallies.iter().filter_map(|field| hit.get(field)) {
        out.push(b'\t');
        push_number(out, &tally);
    }
    out.push(b'\n');
}
