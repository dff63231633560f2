//! What the user asked for: a search, its files, and what to write.

use std::path::PathBuf;

use clap::ValueEnum;

use crate::files::{Origin, Problem, Search};

#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum OutputFormat {
    /// For people
    Text,
    /// Tab-separated fields under a header
    Tsv,
    /// BED6
    Bed,
    /// One object a line
    Json,
    /// Each record that has a hit, as it stood in the input
    Records,
}

/// What is printed.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Printed {
    Hits,
    Count,
    /// That of each file with a hit.
    Name,
    Nothing,
}

#[derive(Debug)]
pub struct Request {
    pub search: Search,
    pub files: Vec<Origin>,
    /// Why some folders' files are not among them.
    pub unlisted: Vec<Problem>,
    /// Whether the user cannot tell which file a hit or a count is of, unless it is named.
    pub names_files: bool,
    /// The file of patterns or peaks.
    pub list: Option<Origin>,
    pub printed: Printed,
    pub output: OutputFormat,
    pub plot: Option<PathBuf>,
    /// Whether each line of a text, or each row of a table, is a record.
    pub splits_lines: bool,
    pub verifies: bool,
}
