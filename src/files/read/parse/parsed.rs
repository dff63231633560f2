//! What a parser makes of one block.

use std::ops::Range;

use super::raw::Raw;
use crate::search::buffer::Buffer;
use crate::search::problem::Problem;

/// A stretch of a file's own symbols, with the places where records end.
#[derive(Debug, Default)]
pub struct Parsed {
    /// Residues, raw bytes, or UTF-8 in NFC with LF for every line end.
    pub text: Buffer<u8>,
    /// Set if the text is known to be all ASCII.
    pub ascii: bool,
    /// Set for sequences that are known to have no lower case and no U.
    pub canonical: bool,
    /// The symbols before the first break continue the previous block's last record.
    pub breaks: Vec<Break>,
    pub names: Vec<u8>,
    /// How many line ends of the file the block held.
    pub line_ends: u64,
    /// Each kind of notice, with the number of line ends before its first cause.
    pub notices: Vec<(Notice, u64)>,
    /// Why parsing stopped, after `line_ends` lines. The symbols before that are kept.
    pub error: Option<Problem>,
    /// Empty unless records are wanted as they stood in the file.
    pub raw: Raw,
}

/// The end of one record and the start of the next.
#[derive(Clone, Debug)]
pub struct Break {
    /// How many bytes of the text come before it.
    pub at: u32,
    /// Where [`Parsed::names`] holds the next record's name. `None` for the gap after a record.
    pub name: Option<Range<u32>>,
    /// How many of the block's line ends come before the line that the next record starts on.
    pub line: u32,
}

/// Something that was read in a way the user may not have meant.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Notice {
    NotUtf8,
    Preamble,
    ProteinLetter,
    Gap(u8),
    Digit(u8),
    Placeholder,
    OutsideEntry,
    NoSequence,
    OtherLength { stated: u64, read: u64 },
    BrokenList,
    NoGroup,
}

impl Notice {
    /// A file gets one warning of each kind.
    pub fn is_like(self, other: Notice) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }

    pub fn warning(self) -> Problem {
        match self {
            Notice::NotUtf8 => problem!(
                Doubt,
                "bytes that are not UTF-8 are read as Windows-1252; <encoding> names another encoding"
            ),
            Notice::Preamble => problem!(Doubt, "the text before the first '>' header is skipped"),
            Notice::ProteinLetter => problem!(
                Doubt,
                "this line has a letter that is no nucleotide code, but the file began like DNA \
                 and is read so, with U equal to T; <alphabet> says which it is"
            ),
            Notice::Gap(gap) => problem!(
                Doubt,
                "the gap '{}' is a symbol here, which breaks a match; <ignore_gaps> skips gaps",
                char::from(gap)
            ),
            Notice::Digit(digit) => problem!(
                Doubt,
                "the digit '{}' in a sequence is read as a plain symbol",
                char::from(digit)
            ),
            Notice::Placeholder => problem!(
                Doubt,
                "this record's sequence is unavailable, so it is read as empty, like any other such"
            ),
            Notice::OutsideEntry => {
                problem!(Doubt, "this line belongs to no entry, and is skipped like any other such")
            }
            Notice::NoSequence => problem!(
                Doubt,
                "the entry that ends here has no sequence, so it is read as empty, like any other \
                 such; fetch it with its sequence, or as FASTA"
            ),
            Notice::OtherLength { stated, read } => problem!(
                Doubt,
                "the entry that ends here states a length of {}, but has {} symbols",
                stated,
                read
            ),
            Notice::BrokenList => problem!(
                Doubt,
                "this row's list is nested or cut short, so its brackets and quotes stay in its tokens"
            ),
            Notice::NoGroup => problem!(
                Doubt,
                "this row's cell of <group_by> is blank; all such rows are read as one record"
            ),
        }
    }
}

impl Parsed {
    pub fn clear(&mut self) {
        self.text.clear();
        (self.ascii, self.canonical) = (false, false);
        self.breaks.clear();
        self.names.clear();
        self.line_ends = 0;
        self.notices.clear();
        self.error = None;
        self.raw.clear();
    }

    /// The name of the record that starts at `start`.
    pub fn name(&self, start: &Break) -> Option<&[u8]> {
        start.name.as_ref().map(|name| &self.names[name.start as usize..name.end as usize])
    }

    /// Starts a record, named by the first word of `header`.
    pub(super) fn start_record(&mut self, header: &[u8]) {
        let header = header.trim_ascii_start();
        let len = memchr::memchr2(b' ', b'\t', header).unwrap_or(header.len());
        self.start_record_at(self.text.len(), &header[..len]);
    }

    /// Starts a record after `at` bytes of the text.
    #[inline]
    pub fn start_record_at(&mut self, at: usize, name: &[u8]) {
        let start = self.names.len() as u32;
        self.names.extend_from_slice(name);
        let name = Some(start..self.names.len() as u32);
        self.breaks.push(Break { at: at as u32, name, line: self.line_ends as u32 });
    }

    /// Ends the open record with the text so far, after this many of the block's line ends.
    pub fn end_record(&mut self, line_ends: u64) {
        self.breaks.push(Break { at: self.text.len() as u32, name: None, line: line_ends as u32 });
    }

    pub fn notice(&mut self, notice: Notice, line_ends: u64) {
        if self.notices.iter().all(|(seen, _)| !seen.is_like(notice)) {
            self.notices.push((notice, line_ends));
        }
    }
}
