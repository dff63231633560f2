//! Carries out a request, file by file, and works out the exit status.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Write};

use same_file::Handle;

use super::message::{self, Message};
use super::output::Output;
use super::replace::is_stream;
use super::request::Request;
use crate::files::{Input, Origin};

const FOUND: u8 = 0;
const NOTHING_FOUND: u8 = 1;
pub const ERROR: u8 = 2;

/// `args` are the command as it was typed.
pub fn search(request: &Request, args: &[OsString]) -> u8 {
    let mut output = match Output::new(request, args) {
        Ok(output) => output,
        Err(message) => return fail(message),
    };
    request.unlisted.iter().cloned().for_each(message::error);
    for file in &request.files {
        let outcome = match is_the_output(file) {
            true => Err(format!(
                "{}: this file is also the output, so it would never end",
                file.name().display()
            )
            .into()),
            false => {
                request.search.run(Input::of(file.clone()), &mut output).map_err(Message::from)
            }
        };
        if output.end_file(outcome).is_break() {
            break;
        }
    }
    let outcome = output.finish();
    match outcome.write_error {
        Some(error) if !is_closed_pipe(&error) => fail_to_write(&error),
        _ if outcome.has_failed || !request.unlisted.is_empty() => ERROR,
        _ if outcome.has_found => FOUND,
        _ => NOTHING_FOUND,
    }
}

fn is_the_output(file: &Origin) -> bool {
    match file {
        Origin::Path(path) => is_stream(path, Handle::stdout()),
        Origin::StandardInput => Handle::stdin().is_ok_and(|input| {
            is_regular(input.as_file()) && Handle::stdout().is_ok_and(|output| input == output)
        }),
    }
}

/// The metadata of Windows may call a pipe a file, and give two pipes the same identity.
#[cfg(windows)]
fn is_regular(file: &File) -> bool {
    winapi_util::file::typ(file).is_ok_and(|kind| kind.is_disk())
}

#[cfg(not(windows))]
fn is_regular(file: &File) -> bool {
    file.metadata().is_ok_and(|it| it.is_file())
}

pub fn print(bytes: &[u8]) -> u8 {
    match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
        Err(error) if !is_closed_pipe(&error) => fail_to_write(&error),
        _ => 0,
    }
}

pub fn fail(message: Message) -> u8 {
    message::error(message);
    ERROR
}

fn fail_to_write(error: &io::Error) -> u8 {
    fail(format!("the output is incomplete, because writing failed: {error}").into())
}

fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}
