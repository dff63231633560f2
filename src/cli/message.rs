//! Errors and warnings, as standard error shows them.

use std::io::Write;

use anstyle::{AnsiColor, Style};

use super::escape::Escaped;
use crate::files::Problem;

/// An error or a warning, with its place, in the command's own words.
#[derive(Debug)]
pub struct Message(String);

impl From<String> for Message {
    fn from(text: String) -> Message {
        Message(text)
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Message {
        Message(text.to_owned())
    }
}

impl From<Problem> for Message {
    fn from(problem: Problem) -> Message {
        let file = problem.file().map(|file| match file.to_string_lossy() {
            name if name == "-" => "(standard input)".into(),
            name => name,
        });
        Message(match (file, problem.line(), problem.cause(flag)) {
            (Some(file), Some(line), cause) => format!("{file}:{line}: {cause}"),
            (Some(file), None, cause) => format!("{file}: {cause}"),
            (None, _, cause) => cause,
        })
    }
}

/// An option of the library as it is typed.
fn flag(name: &str, value: Option<&str>) -> String {
    let flag = match name {
        "count" => "-c".to_owned(),
        "patterns" => "-f".to_owned(),
        "records" => "--output records".to_owned(),
        "whole" => "-x".to_owned(),
        "within" => "-k".to_owned(),
        _ => format!("--{}", name.replace('_', "-")),
    };
    value.map_or(flag.clone(), |value| format!("{flag} {value}"))
}

pub fn warn(message: impl Into<Message>) {
    tell("warning", AnsiColor::Yellow, &message.into());
}

pub fn error(message: impl Into<Message>) {
    tell("error", AnsiColor::Red, &message.into());
}

fn tell(label: &str, colour: AnsiColor, message: &Message) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    let line = format!("parikh: {style}{label}:{style:#} {}\n", Escaped(&message.0));
    // With standard error gone, there is nowhere left to report to.
    let _ = anstream::stderr().write_all(line.as_bytes());
}
