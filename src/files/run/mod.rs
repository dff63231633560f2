//! Takes one file through all the steps, on several threads.

mod pipeline;
mod report;
mod turn;

pub use pipeline::run;

use super::fold::Codebook;
use super::hit::Extras;
use super::options::Options;
use super::read::parse::Dialect;
use super::scan::Blanks;
use super::sink::Cancel;

/// All that is known of the search of one file before it starts.
pub struct Job<'a> {
    pub options: &'a Options,
    pub codebook: &'a Codebook,
    pub blanks: &'a Blanks,
    pub extras: &'a Extras,
    pub is_weighted: bool,
    pub dialect: Dialect,
    pub file: &'a str,
    pub cancel: &'a Cancel,
}
