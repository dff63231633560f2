//! Errors and warnings, as standard error shows them.

use std::fmt;
use std::io::Write;
use std::path::{Path, PathBuf};

use anstyle::{AnsiColor, Style};

use crate::cli::input::STANDARD_INPUT;
use crate::cli::input::parse::Notice;
use crate::cli::output::Escaped;

/// A cause, with as much of its place as is known.
#[derive(Clone, Debug)]
pub struct Problem {
    file: Option<PathBuf>,
    line: Option<u64>,
    cause: String,
}

impl Problem {
    pub fn in_file(file: &Path, cause: String) -> Problem {
        Problem { file: Some(file.to_owned()), line: None, cause }
    }

    pub fn of_notice(file: &Path, notice: Notice) -> Problem {
        let cause = match notice {
            Notice::NotUtf8 => {
                "bytes that are not UTF-8 are read as Windows-1252; --encoding names another encoding"
            }
            Notice::Preamble => "the text before the first '>' header is skipped",
            Notice::ProteinLetter => {
                "this line has a letter that is no nucleotide code, but the file began like DNA \
                 and is read so, with U equal to T; --alphabet says which it is"
            }
        };
        Problem::in_file(file, cause.to_owned())
    }

    pub fn at_line(self, line: u64) -> Problem {
        Problem { line: Some(line), ..self }
    }

    /// Names `file` unless the problem lies in another.
    pub fn or_in_file(self, file: &Path) -> Problem {
        Problem { file: self.file.or_else(|| Some(file.to_owned())), ..self }
    }
}

impl<T: Into<String>> From<T> for Problem {
    fn from(cause: T) -> Problem {
        Problem { file: None, line: None, cause: cause.into() }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            match file.to_string_lossy().as_ref() {
                STANDARD_INPUT => f.write_str("(standard input)")?,
                name => Escaped(name).fmt(f)?,
            }
            self.line.map_or(Ok(()), |line| write!(f, ":{line}"))?;
            f.write_str(": ")?;
        }
        Escaped(&self.cause).fmt(f)
    }
}

pub fn warn(problem: &Problem) {
    tell("warning", AnsiColor::Yellow, problem);
}

pub fn error(problem: &Problem) {
    tell("error", AnsiColor::Red, problem);
}

fn tell(label: &str, colour: AnsiColor, problem: &Problem) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    let line = format!("parikh: {style}{label}:{style:#} {problem}\n");
    // With standard error gone, there is nowhere left to report to.
    let _ = anstream::stderr().write_all(line.as_bytes());
}
