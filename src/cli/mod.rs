//! The `parikh` command, for a program that ships it under another entry point.

mod args;
mod audit;
mod escape;
mod message;
mod output;
mod plot;
mod replace;
mod request;
mod run;

use std::ffi::OsString;
use std::panic::{AssertUnwindSafe, catch_unwind};

use args::{Cli, Command};
use clap::Parser;

/// Runs the command on this process's standard streams, and gives its exit status. `args` start
/// with the program's name.
///
/// ```
/// assert_eq!(parikh::cli::main(["parikh", "find", "--quiet", "hkirap", "Cargo.toml"]), 0);
/// ```
pub fn main(args: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let args: Vec<OsString> = args.into_iter().map(Into::into).collect();
    // The panic hook has said what happened.
    catch_unwind(AssertUnwindSafe(|| dispatch(&args))).unwrap_or(run::ERROR)
}

fn dispatch(args: &[OsString]) -> u8 {
    let command = match Cli::try_parse_from(args) {
        Ok(cli) => cli.command,
        Err(error) => {
            // With the stream gone, there is nowhere left to report to.
            let _ = error.print();
            return error.exit_code() as u8;
        }
    };
    let request = match command {
        Command::Search(search) => search.into_request(),
        Command::Audit(args) => return audit::run(args),
        Command::Completions { shell } => return run::print(&args::completions(shell)),
        Command::Man { command } => {
            return args::manual(command.as_deref())
                .map_or_else(run::fail, |page| run::print(&page));
        }
    };
    request.map_or_else(run::fail, |request| run::search(&request, args))
}
