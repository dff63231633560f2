//! The sink that writes everything: hits, counts, warnings, progress and the plot.

mod bar;
mod human;
mod picture;
mod table;

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;

use anstream::{AutoStream, ColorChoice};
use bar::Bar;
use human::Human;
use picture::Picture;
use table::Table;

use super::message::{self, Message};
use super::request::{OutputFormat, Printed, Request};
use crate::files::{Detail, Field, Format, Hit, Opened, Problem, Progress, Sink};

/// Rows are written once there are this many bytes of them, or their block ends.
const BUFFER_BYTES: usize = 128 << 10;

/// How a request went.
#[derive(Default)]
pub struct Outcome {
    pub has_found: bool,
    pub has_failed: bool,
    /// Nothing is written after it.
    pub write_error: Option<io::Error>,
}

pub struct Output<'a> {
    request: &'a Request,
    stream: AutoStream<io::Stdout>,
    rows: Vec<u8>,
    is_terminal: bool,
    human: Human,
    /// Made at the first file, whose format can decide the columns.
    table: Option<Table>,
    tallies: Vec<Field>,
    has_warned_of_bed_name: bool,
    /// That of the table whose rows were written last.
    header: Vec<u8>,
    bar: Bar,
    picture: Option<Picture<'a>>,
    file: String,
    format: Format,
    outcome: Outcome,
}

impl<'a> Output<'a> {
    pub fn new(request: &'a Request, args: &[OsString]) -> Result<Output<'a>, Message> {
        let is_terminal = io::stdout().is_terminal();
        let has_colour = (is_terminal || ColorChoice::global() == ColorChoice::Always)
            && AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let fields = request.search.fields(None);
        Ok(Output {
            request,
            stream: AutoStream::always(io::stdout()),
            rows: Vec::new(),
            is_terminal,
            tallies: fields
                .iter()
                .filter(|field| field.name().starts_with("tally_"))
                .cloned()
                .collect(),
            human: Human::new(has_colour, request.names_files, fields),
            table: None,
            has_warned_of_bed_name: false,
            header: Vec::new(),
            bar: Bar::new(request.printed != Printed::Nothing),
            picture: request
                .plot
                .as_deref()
                .map(|path| Picture::new(path, request, args))
                .transpose()?,
            file: String::new(),
            format: Format::Text,
            outcome: Outcome::default(),
        })
    }

    /// Takes a file's count or its error. Breaks if no further file need be searched.
    pub fn end_file(&mut self, outcome: Result<u64, Message>) -> ControlFlow<()> {
        self.bar.hide();
        let (rows, file) = (&mut self.rows, &self.file);
        match (outcome, self.request.printed, &self.table) {
            (Ok(count), Printed::Count, Some(table)) => table.push_file(rows, file, Some(count)),
            (Ok(count), Printed::Count, None) => self.human.push_count(rows, file, count),
            (Ok(1..), Printed::Name, Some(table)) => table.push_file(rows, file, None),
            (Ok(1..), Printed::Name, None) => self.human.push_name(rows, file),
            (Ok(_), ..) => {}
            (Err(message), ..) => {
                self.outcome.has_failed = true;
                message::error(message);
            }
        }
        self.picture.iter_mut().for_each(|picture| picture.abandon_record(&self.file));
        self.flush()
    }

    pub fn finish(mut self) -> Outcome {
        if let Some(Err(message)) =
            self.picture.map(|picture| picture.finish(!self.outcome.has_failed))
        {
            self.outcome.has_failed = true;
            message::error(message);
        }
        self.outcome
    }

    /// Breaks if the rest of the input could change nothing that is still wanted.
    fn flush(&mut self) -> ControlFlow<()> {
        let rows = std::mem::take(&mut self.rows);
        self.write(&rows);
        self.rows = rows;
        self.rows.clear();
        let is_answered = self.request.printed == Printed::Nothing
            && self.outcome.has_found
            && !self.request.verifies;
        match self.picture.is_none() && (is_answered || self.outcome.write_error.is_some()) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    fn write(&mut self, bytes: &[u8]) {
        if !bytes.is_empty() && self.outcome.write_error.is_none() {
            if self.is_terminal {
                self.bar.hide();
            }
            self.outcome.write_error =
                self.stream.write_all(bytes).and_then(|()| self.stream.flush()).err();
        }
    }

    /// A file's last line gets the line end that it may lack, as another file may follow.
    fn push_entry(&mut self, entry: &[u8]) {
        if entry.len() < BUFFER_BYTES {
            self.rows.extend_from_slice(entry);
        } else if self.flush().is_continue() {
            self.write(entry);
        }
        if !matches!(entry.last(), Some(b'\n' | b'\r')) {
            self.rows.push(b'\n');
        }
    }

    fn push_bed(&mut self, hit: &Hit) {
        let name = hit.record().unwrap_or(hit.file());
        if !self.has_warned_of_bed_name && table::is_bed_header(name) {
            self.has_warned_of_bed_name = true;
            self.bar.hide();
            message::warn(format!(
                "{}: bedtools takes a row that starts with '{name}' for a header, and drops it; \
                 rename it, or use --output tsv",
                self.file
            ));
        }
        table::push_bed(&mut self.rows, hit, self.request.splits_lines, &self.tallies);
    }
}

impl Sink for Output<'_> {
    fn detail(&self) -> Detail {
        match (self.request.printed, self.request.output) {
            (Printed::Hits, OutputFormat::Text) => Detail::Excerpts,
            (Printed::Hits, OutputFormat::Json | OutputFormat::Tsv) => Detail::Hits,
            (Printed::Hits, OutputFormat::Bed | OutputFormat::Records) => Detail::Positions,
            _ if self.picture.is_some() => Detail::Positions,
            _ => Detail::Count,
        }
    }

    fn begin(&mut self, opened: &Opened) -> ControlFlow<()> {
        let request = self.request;
        (self.file, self.format) = (opened.file().to_owned(), opened.format());
        self.bar.begin_file(&self.file);
        self.table.iter_mut().for_each(Table::begin_file);
        self.picture.iter_mut().for_each(|picture| picture.begin_file(opened));
        if self.table.is_none() && matches!(request.output, OutputFormat::Json | OutputFormat::Tsv)
        {
            let fields = request.search.fields((!request.names_files).then_some(self.format));
            let table = self.table.insert(Table::new(request.output == OutputFormat::Json, fields));
            table.push_header(&mut self.rows, request.printed);
        }
        if (request.printed, request.output) == (Printed::Hits, OutputFormat::Records)
            && let Some(header) = opened.header().filter(|it| it.trim_ascii_end() != self.header)
        {
            self.push_entry(header);
            self.header = header.trim_ascii_end().to_vec();
        }
        ControlFlow::Continue(())
    }

    fn hit(&mut self, hit: &Hit) -> ControlFlow<()> {
        self.picture.iter_mut().for_each(|picture| picture.hit(hit));
        match (&mut self.table, self.request.output) {
            _ if self.request.printed != Printed::Hits => {}
            (Some(table), _) => table.push_hit(&mut self.rows, hit),
            (None, OutputFormat::Bed) => self.push_bed(hit),
            (None, OutputFormat::Records) => self.push_entry(hit.entry().unwrap_or_default()),
            (None, _) => self.human.push_hit(&mut self.rows, hit, self.format),
        }
        if self.rows.len() < BUFFER_BYTES { ControlFlow::Continue(()) } else { self.flush() }
    }

    fn warning(&mut self, warning: &Problem) {
        self.bar.hide();
        message::warn(warning.clone());
    }

    fn progress(&mut self, progress: &Progress) -> ControlFlow<()> {
        self.outcome.has_found |= progress.hits() > 0;
        self.flush()?;
        self.bar.update(progress);
        let is_answered = self.request.printed == Printed::Name && progress.hits() > 0;
        match is_answered && !self.request.verifies && self.picture.is_none() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    fn wants_record_ends(&self) -> bool {
        self.picture.is_some()
    }

    fn record_end(&mut self, name: Option<&str>, len: u64) {
        self.picture
            .iter_mut()
            .for_each(|picture| picture.end_record(name.unwrap_or(&self.file), len));
    }
}
