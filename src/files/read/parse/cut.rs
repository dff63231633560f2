//! Ends each block where the next can be parsed without it.

use super::fasta::Resume;
use super::{Delimiter, cells, unicode};
use crate::search::buffer::Buffer;
use crate::search::options::Format;
use crate::search::problem::Problem;

/// The most that is held of something that cannot be cut: a name, a title, a token, or a
/// character with its combining marks.
pub const MAX_HELD_BYTES: usize = 1 << 20;
/// The same for a table's row or a flat file's line, which may hold a whole sequence.
pub const MAX_ROW_BYTES: usize = 16 << 20;

/// Bytes of a file, unpacked, in UTF-8 or raw.
#[derive(Debug, Default)]
pub struct Block {
    pub bytes: Buffer<u8>,
    /// Whether the file ends here, rather than going on or failing.
    pub is_last: bool,
    pub(super) resume: Resume,
}

/// Carries the bytes that follow a cut over to the next block.
#[derive(Debug)]
pub struct Cutter {
    format: Format,
    separator: Option<char>,
    /// Of a table, whose cells have `format`.
    delimiter: Option<Delimiter>,
    /// Whether the line feed of a CRLF stays with its line, rather than being dropped at a cut.
    keeps_crlf: bool,
    held: Vec<u8>,
    resume: Resume,
    after_carriage_return: bool,
}

impl Cutter {
    /// A FASTA file that `is_bare` starts with a sequence rather than a header.
    pub fn new(format: Format, separator: Option<char>, is_bare: bool) -> Cutter {
        let resume = if is_bare { Resume::LineStart } else { Resume::Preamble };
        let (delimiter, keeps_crlf, held, after_carriage_return) = Default::default();
        Cutter { format, separator, delimiter, keeps_crlf, held, resume, after_carriage_return }
    }

    pub fn between_rows(self, delimiter: Option<Delimiter>) -> Cutter {
        Cutter { delimiter, ..self }
    }

    pub fn keeping_crlf(self, keeps_crlf: bool) -> Cutter {
        Cutter { keeps_crlf, ..self }
    }

    /// Starts `block` with what the last cut left over.
    pub fn begin(&mut self, block: &mut Block) {
        block.bytes.clear();
        block.bytes.extend(&self.held);
        self.held.clear();
        block.is_last = false;
        block.resume = self.resume;
    }

    /// Ends `block` at its last line end or, failing that, as late as the format allows.
    /// False if it needs more bytes first. Call it each time that bytes are added.
    pub fn cut(&mut self, block: &mut Block) -> Result<bool, Problem> {
        if !block.bytes.is_empty()
            && std::mem::take(&mut self.after_carriage_return)
            && block.bytes[0] == b'\n'
        {
            block.bytes.drop_first();
        }
        let known = block.bytes.strip_suffix(b"\r").filter(|_| self.keeps_crlf);
        let len = self.cut_point(known.unwrap_or(&block.bytes));
        if len == 0 {
            let (uncuttable, most) = self.uncuttable();
            let cause = "{} is longer than the limit of {} MiB";
            return match block.bytes.len() <= most {
                true => Ok(false),
                false => Err(problem!(Limit, cause, uncuttable, most >> 20)),
            };
        }
        self.held.extend_from_slice(&block.bytes[len..]);
        self.after_carriage_return =
            self.format != Format::Bytes && self.held.is_empty() && block.bytes[len - 1] == b'\r';
        block.bytes.truncate(len);
        Ok(true)
    }

    fn cut_point(&mut self, bytes: &[u8]) -> usize {
        if bytes.is_empty() || self.format == Format::Bytes {
            return bytes.len();
        }
        if let Some(delimiter) = self.delimiter {
            return delimiter.last_row_end(bytes);
        } else if let Some(separator) = self.separator {
            return cells::last_boundary(bytes, separator);
        }
        if let Some(line_end) = memchr::memrchr2(b'\n', b'\r', bytes) {
            if self.format == Format::Fasta {
                self.resume = self.resume.after_lines(&bytes[..line_end]);
            }
            return line_end + 1;
        }
        match self.format {
            Format::Bytes | Format::Fastq => bytes.len(),
            Format::Text => unicode::last_boundary(bytes).unwrap_or(0),
            Format::Tokens => unicode::last_token_boundary(bytes).unwrap_or(0),
            Format::Genes | Format::GenBank => 0,
            Format::Fasta => self.resume.after_part(bytes).map_or(0, |resume| {
                self.resume = resume;
                bytes.len()
            }),
        }
    }

    fn uncuttable(&self) -> (&'static str, usize) {
        let name = match self.format {
            _ if self.delimiter.is_some() => return ("a row", MAX_ROW_BYTES),
            Format::GenBank => return ("a line", MAX_ROW_BYTES),
            Format::Tokens if self.separator.is_some() => {
                "a token, or what follows an unclosed quotation mark,"
            }
            Format::Tokens => "a token",
            Format::Genes => "a line",
            Format::Fasta => "a record's name, or a line before the first header,",
            _ => "a run of combining marks",
        };
        (name, MAX_HELD_BYTES)
    }
}
