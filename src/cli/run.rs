//! Carries out a request, file by file, and works out the exit status.

use std::io::{self, Write};
use std::path::Path;

use crate::cli::input::Input;
use crate::cli::message::{self, Problem};
use crate::cli::output::Output;
use crate::cli::report::Halt;
use crate::cli::request::{Detail, Request};
use crate::cli::search::Plans;

const NOTHING_FOUND: u8 = 1;
const ERROR: u8 = 2;

pub fn search(request: &Request) -> u8 {
    end_process_on_panic();
    let mut output = match Output::new(request) {
        Ok(output) => output,
        Err(problem) => return fail(problem),
    };
    let mut plans = Plans::new(request);
    let mut has_failed = false;
    let searched = request.files.iter().try_for_each(|file| {
        match search_file(file, request, &mut plans, &mut output) {
            Err(Halt::Problem(problem)) => {
                has_failed = true;
                output.abandon_file(&problem.or_in_file(file));
                Ok(())
            }
            outcome => outcome,
        }
    });
    let has_found = output.has_found();
    output.hide_progress();
    match searched.and_then(|()| output.finish()) {
        Err(Halt::Problem(problem)) => return fail(problem),
        Err(Halt::Unwritable(error)) if !is_closed_pipe(&error) => return fail_to_write(&error),
        _ => {}
    }
    match (has_failed, has_found) {
        (true, _) => ERROR,
        (false, true) => 0,
        (false, false) => NOTHING_FOUND,
    }
}

fn search_file(
    file: &Path,
    request: &Request,
    plans: &mut Plans<'_>,
    output: &mut Output<'_>,
) -> Result<(), Halt> {
    output.hide_progress();
    let input = Input::open(file, request.reading).map_err(Problem::from)?;
    for warning in &input.warnings {
        message::warn(&Problem::in_file(file, warning.clone()));
    }
    let count = plans.search(file, input, output)?;
    if request.detail == Detail::Count {
        output.write_count(count)?;
    }
    Ok(())
}

pub fn print(bytes: &[u8]) -> u8 {
    match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
        Err(error) if !is_closed_pipe(&error) => fail_to_write(&error),
        _ => 0,
    }
}

pub fn fail(problem: Problem) -> u8 {
    message::error(&problem);
    ERROR
}

fn fail_to_write(error: &io::Error) -> u8 {
    fail(format!("the output is incomplete, because writing failed: {error}").into())
}

fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

/// Threads take turns, so the others would wait for ever on one that died.
fn end_process_on_panic() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        std::process::exit(ERROR.into());
    }));
}
