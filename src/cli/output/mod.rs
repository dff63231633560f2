//! Everything that a search writes: hits, counts, warnings, progress and the plot.

mod escape;
mod human;
mod picture;
mod progress;
mod table;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
pub use escape::Escaped;
use human::Palette;
use picture::Picture;
use progress::Progress;
use table::Table;

use crate::cli::input::Input;
use crate::cli::input::parse::{Format, Notice, decode_leniently};
use crate::cli::message::{self, Problem};
use crate::cli::report::{Halt, Hit};
use crate::cli::request::{Detail, Request, Shape};

type Stream = BufWriter<AutoStream<io::Stdout>>;

/// A hit, with all that its row says of it.
struct Row<'a> {
    request: &'a Request,
    file: &'a str,
    format: Format,
    record: Option<&'a str>,
    hit: &'a Hit,
}

impl Row<'_> {
    fn pattern(&self) -> Option<&str> {
        self.request
            .names_patterns()
            .then(|| self.request.listed()[self.hit.pattern].label.as_str())
    }

    fn distance(&self) -> Option<u32> {
        self.request.gives_distances().then_some(self.hit.distance)
    }

    fn score(&self) -> Option<i128> {
        self.request.weights.as_ref().map(|_| self.hit.score)
    }

    fn strand(&self) -> Option<&'static str> {
        self.request.both_strands.then(|| self.hit.strand.sign())
    }
}

pub struct Output<'a> {
    request: &'a Request,
    stream: Stream,
    is_terminal: bool,
    palette: Palette,
    /// Made at the first file, whose format can decide the columns.
    table: Option<Table>,
    progress: Progress,
    picture: Option<Picture<'a>>,
    path: PathBuf,
    file: String,
    format: Format,
    has_found: bool,
}

impl<'a> Output<'a> {
    pub fn new(request: &'a Request) -> Result<Output<'a>, Problem> {
        let is_terminal = io::stdout().is_terminal();
        let has_colour = is_terminal && AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        Ok(Output {
            request,
            stream: BufWriter::with_capacity(64 << 10, AutoStream::always(io::stdout())),
            is_terminal,
            palette: Palette::new(has_colour),
            table: None,
            progress: Progress::new(request.detail != Detail::Nothing),
            picture: request.plot.as_deref().map(Picture::new).transpose()?,
            path: PathBuf::new(),
            file: String::new(),
            format: Format::Text,
            has_found: false,
        })
    }

    pub fn begin_file(
        &mut self,
        path: &Path,
        input: &Input,
        is_nucleotide: bool,
    ) -> io::Result<()> {
        let format = input.format;
        (self.path, self.format) = (path.to_owned(), format);
        self.file = decode_leniently(path.as_os_str().as_encoded_bytes()).into_owned();
        self.progress.begin_file(&self.file, input.extent.clone());
        if let Some(picture) = &mut self.picture {
            picture.begin_file(format, is_nucleotide);
        }
        if self.table.is_none() {
            self.table.insert(Table::new(self.request, format)).write_header(&mut self.stream)?;
        }
        Ok(())
    }

    pub fn write_hit(&mut self, record: Option<&[u8]>, hit: &Hit) -> io::Result<()> {
        if let Some(picture) = &mut self.picture {
            picture.hit(hit);
        }
        if self.request.detail != Detail::Hits {
            return Ok(());
        }
        self.make_way();
        let record = record.map(decode_leniently);
        let Output { request, format, .. } = *self;
        let row = Row { request, file: &self.file, format, record: record.as_deref(), hit };
        match (request.shape, &self.table) {
            (Shape::Json | Shape::Tsv, Some(table)) => table.write_hit(&mut self.stream, &row),
            (Shape::Bed, _) => table::write_bed(&mut self.stream, &row),
            _ => human::write_hit(&mut self.stream, &row, &self.palette),
        }
    }

    pub fn write_count(&mut self, count: u64) -> io::Result<()> {
        self.make_way();
        let file = (self.request.files.len() > 1).then_some(self.file.as_str());
        match (self.request.shape, &self.table) {
            (Shape::Json | Shape::Tsv, Some(table)) => {
                table.write_count(&mut self.stream, &self.file, count)?;
            }
            _ => human::write_count(&mut self.stream, file, count, &self.palette)?,
        }
        self.stream.flush()
    }

    /// Ends a sequence, or with no name a file of another format.
    pub fn end_record(&mut self, name: Option<&[u8]>, len: u64) {
        if let Some(picture) = &mut self.picture {
            picture.end_record(&name.map_or(self.file.as_str().into(), decode_leniently), len);
        }
    }

    /// Reports why a file was not searched to its end.
    pub fn abandon_file(&mut self, problem: &Problem) {
        self.hide_progress();
        message::error(problem);
        if let Some(picture) = &mut self.picture {
            picture.abandon_record(&self.file);
        }
    }

    pub fn note_found(&mut self) -> Result<(), Halt> {
        self.has_found = true;
        let request = self.request;
        let is_all = request.detail == Detail::Nothing && request.plot.is_none() && !request.verify;
        if is_all { Err(Halt::Answered) } else { Ok(()) }
    }

    pub fn has_found(&self) -> bool {
        self.has_found
    }

    pub fn warn(&mut self, notice: Notice, line: u64) {
        self.hide_progress();
        message::warn(&Problem::of_notice(&self.path, notice).at_line(line));
    }

    /// Called after each block, so that hits appear as they come.
    pub fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()?;
        self.progress.update();
        Ok(())
    }

    pub fn hide_progress(&mut self) {
        self.progress.hide();
    }

    fn make_way(&mut self) {
        if self.is_terminal {
            self.progress.hide();
        }
    }

    pub fn finish(mut self) -> Result<(), Halt> {
        self.stream.flush()?;
        Ok(self.picture.map_or(Ok(()), Picture::finish)?)
    }
}
