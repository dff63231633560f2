//! The `parikh` command.
//!
//! Data flows one way: [`input`] makes pages of a file's own symbols, [`symbols`] turns them into
//! codes, [`search`] runs the library on those, [`report`] chooses and locates the hits, and
//! [`output`] writes them.

mod args;
mod audit;
mod input;
mod message;
mod output;
mod plot;
mod report;
mod request;
mod run;
mod search;
mod symbols;

use args::{Cli, Command};
use clap::Parser;

/// Runs the command with these arguments, the program's name first, and gives its exit status.
pub fn main(args: impl IntoIterator<Item = impl Into<std::ffi::OsString>>) -> u8 {
    let cli = match Cli::try_parse_from(args.into_iter().map(Into::into)) {
        Ok(cli) => cli,
        Err(error) => {
            let _ = error.print();
            return error.exit_code() as u8;
        }
    };
    let request = match cli.command {
        Command::Find(args) => args.into_request(),
        Command::Pack(args) => args.into_request(),
        Command::Longest(args) => args.into_request(),
        Command::Cover(args) => args.into_request(),
        Command::Windows(args) => args.into_request(),
        Command::Audit(args) => return audit::run(args),
        Command::Completions { shell } => return run::print(&args::completions(shell)),
        Command::Man { command } => {
            return args::manual(command.as_deref())
                .map_or_else(run::fail, |page| run::print(&page));
        }
    };
    request.map_or_else(run::fail, |request| run::search(&request))
}
