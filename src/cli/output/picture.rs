//! Feeds `--plot`, and writes its file.

use std::ffi::OsString;
use std::path::Path;

use same_file::Handle;

use crate::cli::message::{self, Message};
use crate::cli::plot::Plot;
use crate::cli::replace::{Replacement, is_same_file, is_stream};
use crate::cli::request::Request;
use crate::files::{Format, Hit, Molecule, Opened, Origin};

pub struct Picture<'a> {
    path: &'a Path,
    file: Replacement,
    plot: Plot,
    /// The end of the open record's furthest hit.
    reached: Option<u64>,
    is_blank: bool,
}

impl<'a> Picture<'a> {
    /// Refuses a bad path at once, rather than after a long search.
    pub fn new(
        path: &'a Path,
        request: &Request,
        args: &[OsString],
    ) -> Result<Picture<'a>, Message> {
        let is_target = |input: &Origin| match input {
            Origin::Path(input) => is_same_file(input, path),
            Origin::StandardInput => is_stream(path, Handle::stdin()),
        };
        if request.files.iter().chain(&request.list).any(is_target) {
            return Err(unwritable(path, "this file is also an input"));
        } else if is_stream(path, Handle::stdout()) {
            return Err(unwritable(path, "this file is also the output"));
        }
        let file = Replacement::new(path).map_err(|error| unwritable(path, error))?;
        Ok(Picture {
            path,
            file,
            plot: Plot::new(&title(args), "symbols"),
            reached: None,
            is_blank: true,
        })
    }

    pub fn begin_file(&mut self, opened: &Opened) {
        self.is_blank = false;
        self.plot.set_unit(match opened.format() {
            Format::Text => "characters",
            Format::Tokens => "tokens",
            Format::Bytes => "bytes",
            Format::Genes => "genes",
            _ if opened.molecule() == Some(Molecule::Dna) => "bases",
            _ => "residues",
        });
    }

    pub fn hit(&mut self, hit: &Hit) {
        let end = hit.offset + (hit.end() - hit.start());
        self.plot.hit(hit.offset..end);
        self.reached = self.reached.max(Some(end));
    }

    pub fn end_record(&mut self, name: &str, len: u64) {
        self.plot.end_record(name, len);
        self.reached = None;
    }

    /// Keeps the hits of a record that an error or -m cut short apart from the next file's.
    pub fn abandon_record(&mut self, file: &str) {
        if let Some(reached) = self.reached {
            self.end_record(&format!("{file} (cut short)"), reached);
        }
    }

    /// A picture of only some of the input is drawn too, but replaces no other.
    pub fn finish(self, is_complete: bool) -> Result<(), Message> {
        if !is_complete && self.file.exists() {
            message::warn(format!(
                "{}: left as it was, since the search was not finished",
                self.path.display()
            ));
        } else if !self.is_blank {
            let svg = self.plot.svg().map_err(|cause| unwritable(self.path, cause))?;
            self.file.finish(svg.as_bytes()).map_err(|error| unwritable(self.path, error))?;
        }
        Ok(())
    }
}

fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Message {
    format!("{}: cannot write the plot: {cause}", path.display()).into()
}

/// The command as it was typed, but for `--plot` itself.
fn title(args: &[OsString]) -> String {
    let mut words = args.iter().skip(1).map(|word| word.to_string_lossy());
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
