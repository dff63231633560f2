//! Counts a file's lines block by block, to give each warning its place.

use std::path::Path;

use crate::files::read::parse::{Notice, Parsed};
use crate::files::sink::Sink;

pub struct LineCount {
    /// Those before the block at hand.
    pub line_ends: u64,
    pub noticed: Vec<Notice>,
}

impl LineCount {
    pub fn after(line_ends: u64) -> LineCount {
        LineCount { line_ends, noticed: Vec::new() }
    }

    /// Tells `sink` of each kind of notice that no earlier block had.
    pub fn warn(&mut self, parsed: &Parsed, file: &str, sink: &mut dyn Sink) {
        for &(notice, line_ends) in &parsed.notices {
            if !self.noticed.iter().any(|seen| seen.is_like(notice)) {
                self.noticed.push(notice);
                let warning = notice.warning().at_line(self.line_ends + line_ends + 1);
                sink.warning(&warning.in_file(Path::new(file)));
            }
        }
    }
}
