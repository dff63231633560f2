//! The command line: one definition gives the parser, the help, the completions and the manual.

mod help;
mod list;
mod mass;
mod request;
mod shared;
#[cfg(windows)]
mod wildcards;

use std::ffi::OsString;
use std::path::PathBuf;

use crate::Amount;
use clap::{Args, CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::cli::audit::AuditArgs;
use crate::cli::message::Message;
use list::{List, Spelling};
use mass::MassArgs;
use shared::SharedArgs;

/// Find the places where given symbols occur together, in any order
#[derive(Debug, Parser)]
#[command(name = "parikh", version, max_term_width = 100, after_help = help::OVERVIEW)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    #[command(flatten)]
    Search(Box<SearchCommand>),
    Audit(AuditArgs),
    /// Print a shell's completion script
    #[command(after_help = help::COMPLETIONS)]
    Completions {
        shell: Shell,
    },
    /// Print the manual page, or that of one command
    #[command(after_help = help::MAN)]
    Man {
        command: Option<String>,
    },
}

#[derive(Debug, Subcommand)]
#[allow(clippy::large_enum_variant, reason = "only one is ever made")]
pub enum SearchCommand {
    /// Print every match: every window with exactly the pattern's symbols
    #[command(after_help = help::FIND)]
    Find(FindArgs),
    /// Print a largest set of matches that don't overlap
    #[command(after_help = help::PACK)]
    Pack(PackArgs),
    /// Print each record's longest stretch that can be made from the pattern's symbols
    #[command(after_help = help::LONGEST)]
    Longest(LongestArgs),
    /// Print each record's shortest stretch that holds all of the pattern's symbols
    #[command(after_help = help::COVER)]
    Cover(CoverArgs),
    /// Print the windows of a given length whose composition meets every rule
    #[command(after_help = help::WINDOWS)]
    Windows(WindowsArgs),
    /// Print the stretches of protein that have these masses
    #[command(after_help = help::MASS)]
    Mass(MassArgs),
}

#[derive(Args, Debug)]
pub struct FindArgs {
    #[command(flatten)]
    pattern: PatternArgs,
    #[command(flatten)]
    many: ManyArgs,
    #[command(flatten)]
    within: WithinArgs,
    #[command(flatten)]
    merge: MergeArgs,
    #[command(flatten)]
    shared: SharedArgs,
}

#[derive(Args, Debug)]
pub struct PackArgs {
    #[command(flatten)]
    many: ManyArgs,
    #[command(flatten)]
    rest: LongestArgs,
}

#[derive(Args, Debug)]
pub struct LongestArgs {
    #[command(flatten)]
    pattern: PatternArgs,
    #[command(flatten)]
    within: WithinArgs,
    /// Give the heaviest answer by these integer weights; other symbols weigh 0
    #[arg(long, value_name = "a=1,q=10", value_parser = list::weights, allow_hyphen_values = true)]
    weights: Vec<List<i64>>,
    #[command(flatten)]
    shared: SharedArgs,
}

#[derive(Args, Debug)]
pub struct CoverArgs {
    #[command(flatten)]
    pattern: PatternArgs,
    #[command(flatten)]
    shared: SharedArgs,
}

#[derive(Args, Debug)]
#[command(group = clap::ArgGroup::new("rules").required(true).multiple(true))]
pub struct WindowsArgs {
    /// Files to search; none, or -, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The length of a window, in symbols; with -x it may be left out, for each record's own
    #[arg(short, long, value_name = "LEN", value_parser = clap::value_parser!(u64).range(1..))]
    width: Option<u64>,
    /// At least this many of these symbols together: a count or a percentage; may be repeated
    #[arg(long, value_name = "QN=40%", value_parser = list::rules, group = "rules")]
    #[arg(allow_hyphen_values = true)]
    min: Vec<List<Amount>>,
    /// At most this many of these symbols together; may be repeated
    #[arg(long, value_name = "P=1", value_parser = list::rules, group = "rules")]
    #[arg(allow_hyphen_values = true)]
    max: Vec<List<Amount>>,

    /// Give each hit its count of these symbols together, as the field tally_GC; may be repeated
    #[arg(long, value_name = "GC", value_parser = list::symbols, group = "rules")]
    #[arg(allow_hyphen_values = true)]
    tally: Vec<Spelling>,

    /// Let IUPAC codes in a class, and B, Z, J and X in proteins, stand for their residues too
    #[arg(short, long)]
    degenerate: bool,

    /// Only windows that start at a multiple of N
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    step: u64,

    /// With --merge only, cut each region back to its first and last symbol of a --min class
    #[arg(long)]
    trim: bool,
    #[command(flatten)]
    merge: MergeArgs,
    #[command(flatten)]
    shared: SharedArgs,
}

#[derive(Args, Debug)]
struct PatternArgs {
    /// The symbols to look for, in any order
    pattern: Option<OsString>,
    /// Files to search; none, or -, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// PATTERN, which may start with a dash; repeated, a list of patterns
    #[arg(short = 'e', long = "pattern", value_name = "PATTERN", allow_hyphen_values = true)]
    #[arg(conflicts_with = "counts")]
    marked: Vec<OsString>,
    /// The pattern as counts, in place of PATTERN
    #[arg(long, value_name = "A=3,C=2", value_parser = list::counts, allow_hyphen_values = true)]
    counts: Vec<List<u64>>,
}

#[derive(Args, Debug)]
#[command(mut_arg("file", |arg| arg.conflicts_with_all(["counts", "marked"])))]
struct ManyArgs {
    #[command(flatten)]
    list: ListArgs,

    /// Let IUPAC codes in a pattern, and B, Z, J and X in proteins, stand for their residues
    #[arg(short, long)]
    degenerate: bool,
}

#[derive(Args, Debug)]
struct ListArgs {
    /// Many patterns, one a line or as FASTA, in place of PATTERN
    #[arg(short = 'f', long = "patterns", value_name = "FILE")]
    file: Option<PathBuf>,

    /// The file of -f is a table: take the column with this header, or this number from 1
    #[arg(long, value_name = "NAME|N", requires = "file")]
    pattern_column: Option<String>,
}

#[derive(Args, Debug)]
struct WithinArgs {
    /// Allow N symbols beyond the pattern's counts
    #[arg(short = 'k', long, value_name = "N", allow_negative_numbers = true)]
    within: Option<u64>,
}

#[derive(Args, Debug)]
struct MergeArgs {
    /// Join hits that overlap or touch into regions
    #[arg(long)]
    merge: bool,
}

pub fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "parikh", &mut script);
    script
}

/// The manual page of the program, or of one of its commands, in roff.
pub fn manual(name: Option<&str>) -> Result<Vec<u8>, Message> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let command = match name {
        Some(name) => {
            program.find_subcommand(name).ok_or(format!("no command is called '{name}'"))?
        }
        None => &program,
    };
    let mut page = Vec::new();
    let source = format!("parikh {}", env!("CARGO_PKG_VERSION"));
    let manual = clap_mangen::Man::new(command.clone()).source(source);
    manual.render(&mut page).map_err(|error| error.to_string())?;
    Ok(page)
}
