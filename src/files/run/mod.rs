//! Takes one file through all the steps, on several threads.

mod pipeline;
mod report;
mod turn;

pub use pipeline::run;

use super::read::parse::Dialect;
use super::sink::Cancel;
use crate::search::fields::Extras;
use crate::search::options::Options;
use crate::search::plan::{Plan, Prepared};

/// All that is known of the search of one file before it starts.
pub struct Job<'a> {
    pub options: &'a Options,
    pub prepared: &'a Prepared,
    pub plan: &'a Plan,
    pub extras: &'a Extras,
    pub dialect: Dialect,
    pub file: &'a str,
    pub cancel: &'a Cancel,
}
