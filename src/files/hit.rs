//! A hit as the caller sees it, and its fields by name.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::read::Shape;
use crate::search::fields::{Extras, FieldKind, Value};
use crate::search::options::Format;
use crate::search::plan::Prepared;
use crate::search::scan::Strand;
use crate::search::symbols::{Cell, unquote};

/// How much a [`Sink`](super::Sink) wants to know of the hits. No work is done for the rest.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Detail {
    /// Only how many there are. The sink is given none.
    Count,
    /// All but [`Hit::matched`], which is left empty.
    Positions,
    /// Every field.
    Hits,
    /// For the command's own text output: the start of each hit, and the line around it.
    #[doc(hidden)]
    Excerpts,
}

impl Detail {
    pub(super) fn has_text(self) -> bool {
        matches!(self, Detail::Hits | Detail::Excerpts)
    }
}

/// What decides a hit's fields, beside its file's format.
#[derive(Clone, Debug)]
pub(super) struct Schema {
    pub shape: Shape,
    pub has_entry: bool,
    pub extras: Extras,
}

impl Schema {
    pub fn new(Prepared { options, extras, .. }: &Prepared) -> Schema {
        // A whole record has no strand, pattern or distance.
        let extras = if options.filters() { Extras::default() } else { extras.clone() };
        Schema { shape: Shape::of(options), has_entry: options.records, extras }
    }

    /// All the fields that a hit in one of `formats` can have.
    pub fn fields(&self, formats: &[Format]) -> Vec<Field> {
        use FieldKind::{Bytes, Integer, Text};
        let Schema { shape, has_entry, extras } = self;
        let has_lines = formats.iter().any(|&format| shape.keeps_lines(format));
        let usual = [
            (true, "file", Text, Getter::File),
            (formats.iter().any(|&format| shape.has_names(format)), "record", Text, Getter::Record),
            (true, "start", Integer, Getter::Start),
            (true, "end", Integer, Getter::End),
            (true, "matched", Text, Getter::Matched),
            (has_lines || *shape != Shape::Plain, "line", Integer, Getter::Line),
            (has_lines, "column", Integer, Getter::Column),
            (extras.has_strand, "strand", Text, Getter::Strand),
            (extras.labels.is_some(), "pattern", Text, Getter::Pattern),
            (extras.has_distance, "distance", Integer, Getter::Distance),
            (extras.has_score, "score", Integer, Getter::Score),
            (*has_entry, "entry", Bytes, Getter::Entry),
        ];
        let usual = usual
            .into_iter()
            .filter(|field| field.0)
            .map(|(_, name, kind, getter)| (name, kind, getter));
        let notes = extras
            .notes
            .iter()
            .enumerate()
            .map(|(number, (name, kind))| (name.as_str(), *kind, Getter::Note(number)));
        usual
            .chain(notes)
            .map(|(name, kind, getter)| Field { name: name.to_owned(), kind, getter })
            .collect()
    }
}

/// What all the hits in one file share.
#[derive(Debug)]
pub(super) struct Shared {
    pub file: String,
    pub format: Format,
    pub separator: Option<char>,
    pub schema: Schema,
}

/// One hit, with the fields of the command's JSON. A field that does not apply is `None`.
#[derive(Clone)]
pub struct Hit {
    pub(super) shared: Arc<Shared>,
    pub(super) record: Option<String>,
    pub(super) span: Range<u64>,
    /// Where it starts along the file, if lines are records, or else along the record.
    pub(crate) offset: u64,
    pub(super) line: u64,
    pub(super) column: u64,
    pub(super) strand: Strand,
    pub(super) pattern: usize,
    pub(super) distance: u32,
    pub(super) score: i128,
    pub(super) notes: Vec<Option<Value<'static>>>,
    /// As in the file. In an excerpt, only the start of a long hit, which may end inside a character.
    pub(crate) matched: Vec<u8>,
    /// In an excerpt, the line around it, which may start or end inside a character.
    pub(crate) before: Vec<u8>,
    pub(crate) after: Vec<u8>,
    pub(super) entry: Vec<u8>,
}

impl Hit {
    pub(super) fn new(shared: Shared) -> Hit {
        Hit {
            shared: Arc::new(shared),
            record: None,
            span: 0..0,
            offset: 0,
            line: 0,
            column: 0,
            strand: Strand::Forward,
            pattern: 0,
            distance: 0,
            score: 0,
            notes: Vec::new(),
            matched: Vec::new(),
            before: Vec::new(),
            after: Vec::new(),
            entry: Vec::new(),
        }
    }

    /// The name of the input.
    pub fn file(&self) -> &str {
        &self.shared.file
    }

    /// The name of the sequence, gene order or group.
    pub fn record(&self) -> Option<&str> {
        self.record.as_deref()
    }

    /// How many symbols of its record come before it, skipped ones included, on the forward strand.
    pub fn start(&self) -> u64 {
        self.span.start
    }

    /// Where it ends, exclusive. Across a circular origin this passes the record's length.
    pub fn end(&self) -> u64 {
        self.span.end
    }

    /// The record's own symbols. Tokens are joined by a space, or by their separator. A raw byte
    /// is the character of the same number.
    pub fn matched(&self) -> Cow<'_, str> {
        if self.shared.format == Format::Bytes {
            return encoding_rs::mem::decode_latin1(&self.matched);
        }
        let text = match str::from_utf8(&self.matched) {
            Ok(text) => Cow::Borrowed(text),
            Err(_) => String::from_utf8_lossy(&self.matched),
        };
        match self.shared.separator {
            Some(separator) => Cow::Owned(join_cells(&text, separator)),
            None if self.shared.format.has_tokens() => {
                Cow::Owned(text.split_whitespace().flat_map(|token| [" ", token]).skip(1).collect())
            }
            None => text,
        }
    }

    /// In text and tokens, the line that it starts on, from 1. In a table, the one that its row does.
    pub fn line(&self) -> Option<u64> {
        let Shared { format, schema, .. } = &*self.shared;
        (format.has_lines() || schema.shape != Shape::Plain).then_some(self.line)
    }

    /// In text and tokens, the character of that line that it starts at, from 1.
    pub fn column(&self) -> Option<u64> {
        self.shared.schema.shape.keeps_lines(self.shared.format).then_some(self.column)
    }

    /// Its strand, if both are searched.
    pub fn strand(&self) -> Option<Strand> {
        self.shared.schema.extras.has_strand.then_some(self.strand)
    }

    /// Which of many patterns or peaks it is a hit of: that as written, or its name.
    pub fn pattern(&self) -> Option<Cow<'_, str>> {
        self.shared.schema.extras.labels.as_ref().map(|labels| labels.label(self.pattern))
    }

    /// With [`Query::within`](super::Query::within), how many symbols exceed the pattern's counts.
    pub fn distance(&self) -> Option<u64> {
        self.shared.schema.extras.has_distance.then_some(self.distance.into())
    }

    /// With [`Query::weights`](super::Query::weights), the sum of its symbols' weights.
    pub fn score(&self) -> Option<i128> {
        self.shared.schema.extras.has_score.then_some(self.score)
    }

    /// With [`Options::records`](super::Options::records), its record as it stood in the file, once
    /// that was unpacked and brought from any other encoding to UTF-8.
    pub fn entry(&self) -> Option<&[u8]> {
        self.shared.schema.has_entry.then_some(&self.entry)
    }

    /// The value of one of [`Search::fields`](super::Search::fields). Tallies and masses are read so.
    #[inline]
    pub fn get(&self, field: &Field) -> Option<Value<'_>> {
        let text = |text| Value::Text(Cow::Borrowed(text));
        let integer = |number: u64| Value::Integer(number.into());
        match field.getter {
            Getter::File => Some(text(self.file())),
            Getter::Record => self.record().map(text),
            Getter::Start => Some(integer(self.start())),
            Getter::End => Some(integer(self.end())),
            Getter::Matched => Some(Value::Text(self.matched())),
            Getter::Line => self.line().map(integer),
            Getter::Column => self.column().map(integer),
            Getter::Strand => self.strand().map(|strand| text(strand.sign())),
            Getter::Pattern => self.pattern().map(Value::Text),
            Getter::Distance => self.distance().map(integer),
            Getter::Score => self.score().map(Value::Integer),
            Getter::Entry => self.entry().map(Value::Bytes),
            Getter::Note(number) => self.notes.get(number)?.clone(),
        }
    }
}

impl std::fmt::Debug for Hit {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut out = f.debug_struct("Hit");
        for field in self.shared.schema.fields(&[self.shared.format]) {
            match self.get(&field) {
                Some(Value::Text(text)) => out.field(field.name(), &text),
                Some(Value::Integer(number)) => out.field(field.name(), &number),
                Some(Value::Decimal(number)) => out.field(field.name(), &number),
                Some(Value::Bytes(bytes)) => {
                    out.field(field.name(), &String::from_utf8_lossy(bytes))
                }
                None => continue,
            };
        }
        out.finish()
    }
}

/// The tokens with one separator between each two, and quotation marks only where they are needed.
fn join_cells(text: &str, separator: char) -> String {
    let mut joined = String::new();
    for cell in Cell::all_in(text.as_bytes(), separator).filter(|cell| !cell.token.is_empty()) {
        let token = &text[cell.token];
        let plain = unquote(token.as_bytes());
        let plain = String::from_utf8_lossy(&plain);
        joined.extend((!joined.is_empty()).then_some(separator));
        let needs_quotes = plain.contains([separator, '"', '\n']) || plain.trim() != plain;
        joined.push_str(if needs_quotes { token } else { &plain });
    }
    joined
}

/// One column of a search's results.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Field {
    name: String,
    kind: FieldKind,
    getter: Getter,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
enum Getter {
    File,
    Record,
    Start,
    End,
    Matched,
    Line,
    Column,
    Strand,
    Pattern,
    Distance,
    Score,
    Entry,
    Note(usize),
}

impl Field {
    /// Its name in the command's JSON.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The kind of all its values.
    pub fn kind(&self) -> FieldKind {
        self.kind
    }
}
