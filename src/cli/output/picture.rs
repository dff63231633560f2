//! Feeds `--plot`, and writes its file.

use std::fs::File;
use std::io::Write;
use std::path::Path;

use crate::cli::input::parse::Format;
use crate::cli::message::Problem;
use crate::cli::plot::Plot;
use crate::cli::report::Hit;

pub struct Picture<'a> {
    path: &'a Path,
    file: File,
    plot: Plot,
    /// The end of the open record's furthest hit.
    reached: Option<u64>,
}

impl<'a> Picture<'a> {
    /// Creates the file at once, so that a bad path is known before a long search.
    pub fn new(path: &'a Path) -> Result<Picture<'a>, Problem> {
        let file = File::create(path).map_err(|error| unwritable(path, error))?;
        Ok(Picture { path, file, plot: Plot::new(&title(), "symbols"), reached: None })
    }

    pub fn begin_file(&mut self, format: Format, is_nucleotide: bool) {
        self.plot.set_unit(match format {
            Format::Text => "characters",
            Format::Tokens => "tokens",
            Format::Bytes => "bytes",
            Format::Fasta | Format::Fastq if is_nucleotide => "bases",
            Format::Fasta | Format::Fastq => "residues",
        });
    }

    pub fn hit(&mut self, hit: &Hit) {
        let end = hit.offset + (hit.span.end - hit.span.start);
        self.plot.hit(hit.offset..end);
        self.reached = self.reached.max(Some(end));
    }

    pub fn end_record(&mut self, name: &str, len: u64) {
        self.plot.end_record(name, len);
        self.reached = None;
    }

    /// Keeps the hits of a record that an error cut short apart from the next file's.
    pub fn abandon_record(&mut self, file: &str) {
        if let Some(reached) = self.reached {
            self.end_record(&format!("{file} (cut short)"), reached);
        }
    }

    pub fn finish(mut self) -> Result<(), Problem> {
        let svg = self.plot.svg().map_err(|cause| unwritable(self.path, cause))?;
        self.file.write_all(svg.as_bytes()).map_err(|error| unwritable(self.path, error))
    }
}

fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Problem {
    Problem::in_file(path, format!("cannot write the plot: {cause}"))
}

/// The command as it was typed, but for `--plot` itself.
fn title() -> String {
    let mut words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let mut title = "parikh".to_owned();
    while let Some(word) = words.next() {
        if word == "--plot" {
            words.next();
        } else if !word.starts_with("--plot=") {
            title = format!("{title} {word}");
        }
    }
    title
}
