//! What a parser makes of one block.

use std::ops::Range;

use super::Buffer;

/// A stretch of a file's own symbols, with the places where records end.
#[derive(Debug, Default)]
pub struct Page {
    /// Residues, raw bytes, or UTF-8 in NFC with LF for every line end.
    pub text: Buffer<u8>,
    /// Set for text that is known to be all ASCII.
    pub ascii: bool,
    /// Set for sequences that are known to have no lower case and no U.
    pub canonical: bool,
    /// The symbols before the first break continue the previous page's last record.
    pub breaks: Vec<Break>,
    pub names: Vec<u8>,
    /// How many line ends of the file the block held.
    pub line_ends: u64,
    /// Each kind of notice, with the number of line ends before its first cause.
    pub notices: Vec<(Notice, u64)>,
    /// Why parsing stopped, after `line_ends` lines. The symbols before that are kept.
    pub fault: Option<Fault>,
}

/// The end of one record and the start of the next.
#[derive(Clone, Debug)]
pub struct Break {
    /// How many symbols of the page come before it.
    pub at: u32,
    /// Where [`Page::names`] holds the next record's name. `None` for what has no name: a line,
    /// or the gap after a record.
    pub name: Option<Range<u32>>,
    /// How many symbols before it repeat the start of a circular record.
    pub wrapped: u32,
}

impl Break {
    pub fn unnamed(at: usize) -> Break {
        Break { at: at as u32, name: None, wrapped: 0 }
    }
}

/// Something that was read in a way the user may not have meant.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Notice {
    NotUtf8,
    Preamble,
    ProteinLetter,
}

/// The cause of a failure, in words.
pub type Fault = String;

impl Page {
    pub fn clear(&mut self) {
        self.text.clear();
        (self.ascii, self.canonical) = (false, false);
        self.breaks.clear();
        self.names.clear();
        self.line_ends = 0;
        self.notices.clear();
        self.fault = None;
    }

    pub fn name(&self, range: &Range<u32>) -> &[u8] {
        &self.names[range.start as usize..range.end as usize]
    }

    /// Starts a record, named by the first word of `header`.
    pub(super) fn start_record(&mut self, header: &[u8]) {
        let header = header.trim_ascii_start();
        let len = memchr::memchr2(b' ', b'\t', header).unwrap_or(header.len());
        let start = self.names.len() as u32;
        self.names.extend_from_slice(&header[..len]);
        self.breaks.push(Break {
            name: Some(start..self.names.len() as u32),
            ..Break::unnamed(self.text.len())
        });
    }

    pub(super) fn notice(&mut self, notice: Notice, line_ends: u64) {
        if self.notices.iter().all(|(seen, _)| *seen != notice) {
            self.notices.push((notice, line_ends));
        }
    }
}
