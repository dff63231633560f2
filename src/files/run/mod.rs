//! Takes one file through all the steps, on several threads.

mod crew;
mod filter;
mod gather;
mod lines;
mod pipeline;
mod report;
mod turn;

pub use gather::gather;
pub use pipeline::{Feed, run};

use super::hit::Schema;
use super::read::Extent;
use super::read::parse::{Dialect, Layout};
use super::sink::Cancel;
use crate::search::options::Options;
use crate::search::plan::{Plan, Prepared};

/// All that is known of the search of one file before it starts.
pub struct Job<'a> {
    pub options: &'a Options,
    pub prepared: &'a Prepared,
    pub plan: &'a Plan,
    pub schema: &'a Schema,
    pub dialect: Dialect,
    /// If it is a table.
    pub layout: Option<&'a Layout>,
    /// Whether symbols may come before any header, as a record that is named after the file.
    pub may_lack_header: bool,
    pub extent: &'a Extent,
    pub file: &'a str,
    pub cancel: &'a Cancel,
}
