//! Errors and warnings, as values that each front end words in its own terms.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// Makes a [`Problem`] of a kind from a template: see [`Problem::new`].
macro_rules! problem {
    ($kind:ident, $template:expr $(, $value:expr)* $(,)?) => {
        $crate::search::problem::Problem::new(
            $crate::search::problem::ProblemKind::$kind,
            $template,
            &[$(&$value),*],
        )
    };
}

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum ProblemKind {
    /// A file could not be opened or read: see [`Problem::io_kind`].
    Io,
    /// A file is of a sort that has to be converted first, such as zip or BAM.
    Unsupported,
    /// A file breaks the rules of its format, encoding or compression.
    Malformed,
    /// An option's value is invalid, or does not fit another option or the file.
    Option,
    /// What is looked for is invalid.
    Pattern,
    /// Something is beyond one of the stated limits.
    Limit,
    /// A warning: the search goes on, but may not be the one that was meant.
    Doubt,
    /// With [`Options::verify`](super::Options::verify), the tuned and the plain search differ.
    Mismatch,
    /// The search was cancelled.
    Cancelled,
}

/// An error or a warning: a kind, a cause, and as much of its place as is known.
#[derive(Clone, Debug)]
pub struct Problem(Box<Parts>);

#[derive(Clone, Debug)]
struct Parts {
    kind: ProblemKind,
    io_kind: Option<io::ErrorKind>,
    file: Option<PathBuf>,
    line: Option<u64>,
    cause: Vec<Phrase>,
}

#[derive(Clone, Debug)]
enum Phrase {
    Text(String),
    /// `name`, or `name=value`.
    Option(&'static str),
}

impl Problem {
    /// In `template`, each `{}` stands for the next of `values`, and `<name>` or `<name=value>`
    /// for an option. The values are never parsed, so a user's text cannot pass for an option.
    pub(crate) fn new(
        kind: ProblemKind,
        mut template: &'static str,
        values: &[&dyn fmt::Display],
    ) -> Problem {
        let (mut cause, mut values) = (Vec::new(), values.iter());
        while let Some(at) = template.find(['{', '<']) {
            let closer = if template[at..].starts_with('{') { '}' } else { '>' };
            let (inside, rest) = template[at + 1..].split_once(closer).expect("it is closed");
            cause.push(Phrase::Text(template[..at].to_owned()));
            cause.push(match inside {
                "" => Phrase::Text(values.next().expect("each gap has a value").to_string()),
                option => Phrase::Option(option),
            });
            template = rest;
        }
        cause.push(Phrase::Text(template.to_owned()));
        Problem(Box::new(Parts { kind, io_kind: None, file: None, line: None, cause }))
    }

    /// What sort of problem this is.
    pub fn kind(&self) -> ProblemKind {
        self.0.kind
    }

    /// The system's reason, if the kind is [`ProblemKind::Io`].
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.0.io_kind
    }

    /// The file that it lies in, as named. Standard input is `-`.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }

    /// The line of that file, from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The cause, without its place. `word` spells each option that it mentions, given a name
    /// such as `both_strands` or `format`, and a value such as `fasta` if one is advised.
    ///
    /// ```
    /// use parikh::files::{Options, Query, Search};
    ///
    /// let problem = Search::new(Query::cover("ab").within(1), Options::new()).unwrap_err();
    /// assert_eq!(problem.cause(|name, _| format!("--{name}")), "--within does not apply to cover");
    /// ```
    pub fn cause(&self, word: impl Fn(&str, Option<&str>) -> String) -> String {
        let spell = |phrase: &Phrase| match phrase {
            Phrase::Text(text) => text.clone(),
            Phrase::Option(option) => match option.split_once('=') {
                Some((name, value)) => word(name, Some(value)),
                None => word(option, None),
            },
        };
        self.0.cause.iter().map(spell).collect()
    }

    pub(crate) fn at_line(mut self, line: u64) -> Problem {
        self.0.line = Some(line);
        self
    }

    /// Names `file`, unless the problem lies in another.
    pub(crate) fn in_file(mut self, file: &Path) -> Problem {
        self.0.file.get_or_insert_with(|| file.to_owned());
        self
    }

    /// Starts the cause with the name of an option.
    pub(crate) fn about(mut self, option: &'static str) -> Problem {
        self.0.cause.insert(0, Phrase::Option(option));
        self
    }

    /// Starts the cause with these words.
    pub(crate) fn after(mut self, words: impl Into<String>) -> Problem {
        self.0.cause.insert(0, Phrase::Text(words.into()));
        self
    }

    /// Ends the cause with that of `advice`.
    pub(crate) fn and(mut self, advice: Problem) -> Problem {
        self.0.cause.extend(advice.0.cause);
        self
    }

    /// The form in which it passes through a `Read`, until [`Problem::from_io`] unwraps it.
    pub(crate) fn into_io(self) -> io::Error {
        io::Error::other(self)
    }

    pub(crate) fn from_io(error: io::Error) -> Problem {
        error.downcast().unwrap_or_else(|error| {
            let mut problem = match error.kind() {
                io::ErrorKind::NotFound => problem!(Io, "no such file"),
                // Such as a wildcard that matched nothing.
                io::ErrorKind::InvalidFilename if cfg!(windows) => problem!(Io, "no such file"),
                io::ErrorKind::IsADirectory => {
                    problem!(Io, "this is a folder; <recursive> searches the files in it")
                }
                _ => problem!(Io, "{}", error),
            };
            problem.0.io_kind = Some(error.kind());
            problem
        })
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = self.file() {
            write!(f, "{}", file.display())?;
            self.line().map_or(Ok(()), |line| write!(f, ":{line}"))?;
            f.write_str(": ")?;
        }
        f.write_str(&self.cause(|name, value| match value {
            Some(value) => format!("`{name}({value})`"),
            None => format!("`{name}`"),
        }))
    }
}

impl std::error::Error for Problem {}

/// The user's text, short enough for a message.
pub(crate) fn quoted(text: &[u8]) -> String {
    const MOST: usize = 60;
    let text = String::from_utf8_lossy(text);
    match text.char_indices().nth(MOST) {
        Some((end, _)) => format!("'{}…'", &text[..end]),
        None => format!("'{text}'"),
    }
}

/// A number with commas between its thousands.
pub(crate) fn grouped(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// A warning, and whether it is worth giving only if the search finds nothing.
#[derive(Clone, Debug)]
pub(crate) enum Doubt {
    Always(Problem),
    IfNothingFound(Problem),
}

impl Doubt {
    pub fn map(self, change: impl FnOnce(Problem) -> Problem) -> Doubt {
        match self {
            Doubt::Always(warning) => Doubt::Always(change(warning)),
            Doubt::IfNothingFound(warning) => Doubt::IfNothingFound(change(warning)),
        }
    }
}
