//! Splits a table into rows and cells, where they stand in its bytes.
//!
//! Quoting is that of RFC 4180. A quotation mark that does not enclose a whole cell is a plain
//! character, as it has to be in the many tab-separated files that know no quoting. A CSV reader
//! could neither tell those apart, nor split at blanks, nor say where a block may be cut.

use std::borrow::Cow;
use std::ops::Range;

use crate::search::symbols::unquote;

/// How far the closing quotation mark of a cell is looked for.
const MAX_QUOTED_BYTES: usize = 8 << 20;

/// What divides the cells of a row.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Delimiter {
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

/// One row, which is filled again for the next.
#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    /// Without its line end.
    pub raw: &'a [u8],
    /// Where it lies in the text, with its line end.
    pub span: Range<usize>,
    /// How many line ends of the text come before it.
    pub line_ends: u64,
    /// Whether a quotation mark opens a cell and is not closed at a cell's end, where that leaves
    /// in doubt how far the cell goes.
    pub has_open_quote: bool,
    /// Each as written, and whether quotation marks enclose it.
    cells: Vec<(&'a [u8], bool)>,
}

impl<'a> Row<'a> {
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// What a cell holds, without its quotation marks and the blanks at its ends.
    #[inline]
    pub fn get(&self, column: usize) -> Option<Cow<'a, [u8]>> {
        let &(cell, is_quoted) = self.cells.get(column)?;
        Some(match if is_quoted { unquote(cell) } else { cell.into() } {
            Cow::Borrowed(cell) => trim(cell).into(),
            Cow::Owned(cell) => trim(&cell).to_vec().into(),
        })
    }

    /// The same, if it is not quoted, and so has no line end; but only ASCII blanks are trimmed.
    #[inline(always)]
    pub fn plain(&self, column: usize) -> Option<&'a [u8]> {
        self.cells
            .get(column)
            .filter(|(_, is_quoted)| !is_quoted)
            .map(|(cell, _)| cell.trim_ascii())
    }

    pub fn cells(&self) -> impl Iterator<Item = Cow<'a, [u8]>> {
        (0..self.len()).filter_map(|column| self.get(column))
    }

    /// How many cells there are, up to the last that is not blank.
    pub fn filled_len(&self) -> usize {
        let is_filled = |column| self.get(column).is_some_and(|cell| !cell.is_empty());
        (0..self.len()).rposition(is_filled).map_or(0, |last| last + 1)
    }
}

/// The rows of a text whose lines end in LF, CRLF or CR.
#[derive(Clone)]
pub struct Rows<'a> {
    text: &'a [u8],
    delimiter: Delimiter,
    at: usize,
    /// How many line ends have been passed.
    pub line_ends: u64,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a [u8], delimiter: Delimiter) -> Rows<'a> {
        Rows { text, delimiter, at: 0, line_ends: 0 }
    }

    /// Fills `row` with the next one, even if that is blank. False if there is none.
    #[inline]
    pub fn read(&mut self, row: &mut Row<'a>) -> bool {
        let (text, start) = (self.text, self.at);
        if start == text.len() {
            return false;
        }
        row.cells.clear();
        (row.line_ends, row.has_open_quote) = (self.line_ends, false);
        let end = match self.delimiter {
            Delimiter::Byte(delimiter) => self.read_cells(row, [delimiter, b'\n', b'\r']),
            Delimiter::Blanks => self.read_cells(row, *b" \t\n\r"),
        };
        let line_end_len = if text[end..].starts_with(b"\r\n") { 2 } else { 1 };
        self.at = text.len().min(end + line_end_len);
        self.line_ends += u64::from(end < text.len());
        (row.raw, row.span) = (&text[start..end], start..self.at);
        true
    }

    /// Tells where the row ends.
    #[inline]
    fn read_cells<const N: usize>(&mut self, row: &mut Row<'a>, endings: [u8; N]) -> usize {
        let (text, delimiter, mut at) = (self.text, self.delimiter, self.at);
        loop {
            at += text[at..].iter().take_while(|&&byte| delimiter.is_padding(byte)).count();
            let quotation = (text.get(at) == Some(&b'"')).then(|| delimiter.quotation(text, at));
            let end = if let Some(Quotation::Closed(closed) | Quotation::Last(closed)) = quotation {
                self.line_ends += count_line_ends(&text[at..closed]);
                row.cells.push((&text[at..closed], true));
                find_any(text, closed, endings)
            } else {
                let end = find_any(text, at, endings);
                if quotation.is_some() && delimiter.has_strict_quotes() {
                    row.has_open_quote |= !text[at + 1..end].contains(&b'"');
                }
                if end > at || delimiter != Delimiter::Blanks {
                    row.cells.push((&text[at..end], false));
                }
                end
            };
            if matches!(text.get(end), None | Some(b'\n' | b'\r')) {
                return end;
            }
            at = end + 1;
        }
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        let mut row = Row::default();
        self.read(&mut row).then_some(row)
    }
}

/// What a quotation mark at the start of a cell turns out to be.
#[derive(Clone, Copy)]
enum Quotation {
    /// It encloses the cell, whose closing mark ends here.
    Closed(usize),
    /// The same, if the text ends where it does.
    Last(usize),
    /// A plain character.
    Stray,
    /// The same, if the text ends where it does.
    Unclosed,
}

impl Delimiter {
    #[inline]
    fn divides(self, byte: u8) -> bool {
        match self {
            Delimiter::Byte(delimiter) => byte == delimiter,
            Delimiter::Blanks => matches!(byte, b' ' | b'\t'),
        }
    }

    /// Whether `byte` may stand around a cell without being part of it.
    #[inline]
    fn is_padding(self, byte: u8) -> bool {
        matches!(byte, b' ' | b'\t') && self != Delimiter::Byte(byte)
    }

    /// Whether the programs that write such tables quote every cell that has a quotation mark.
    fn has_strict_quotes(self) -> bool {
        !matches!(self, Delimiter::Blanks | Delimiter::Byte(b'\t'))
    }

    #[inline]
    fn quotation(self, text: &[u8], start: usize) -> Quotation {
        let (near, mut at) = (&text[..text.len().min(start + MAX_QUOTED_BYTES)], start + 1);
        let closed = loop {
            let mark = match self {
                Delimiter::Byte(_) => find_any(near, at, *b"\""),
                Delimiter::Blanks => find_any(near, at, *b"\"\n\r"),
            };
            match (near.get(mark), near.get(mark + 1)) {
                (Some(b'"'), Some(b'"')) => at = mark + 2,
                (Some(b'"'), _) => break mark + 1,
                (None, _) if near.len() == text.len() => return Quotation::Unclosed,
                _ => return Quotation::Stray,
            }
        };
        match text[closed..].iter().find(|&&byte| self.divides(byte) || !self.is_padding(byte)) {
            None => Quotation::Last(closed),
            Some(&next) if self.divides(next) || is_line_end(next) => Quotation::Closed(closed),
            Some(_) => Quotation::Stray,
        }
    }

    /// The end of the last row of `bytes` that no later byte could change, or 0.
    pub(super) fn last_row_end(self, bytes: &[u8]) -> usize {
        let (mut quoted, mut known) = (Vec::new(), bytes.len());
        // Between blanks, no cell runs over lines.
        let first = memchr::memchr(b'"', bytes).filter(|_| self != Delimiter::Blanks);
        let mut mark = first.unwrap_or(known);
        while mark < known {
            let before = bytes[..mark].iter().rfind(|&&byte| !self.is_padding(byte));
            let opens_cell = before.is_none_or(|&byte| self.divides(byte) || is_line_end(byte));
            match if opens_cell { self.quotation(bytes, mark) } else { Quotation::Stray } {
                Quotation::Closed(closed) => {
                    quoted.push(mark..closed);
                    mark = find_any(bytes, closed, *b"\"");
                }
                Quotation::Stray => mark = find_any(bytes, mark + 1, *b"\""),
                Quotation::Last(_) | Quotation::Unclosed => known = mark,
            }
        }
        loop {
            let cell = quoted.pop().unwrap_or(0..0);
            match memchr::memrchr2(b'\n', b'\r', &bytes[cell.end..known]) {
                Some(line_end) => return cell.end + line_end + 1,
                None if cell.is_empty() => return 0,
                None => known = cell.start,
            }
        }
    }
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

#[inline]
fn count_line_ends(text: &[u8]) -> u64 {
    let (mut count, mut at) = (0, find_any(text, 0, *b"\n\r"));
    while at < text.len() {
        count += u64::from(!text[at..].starts_with(b"\r\n"));
        at = find_any(text, at + 1, *b"\n\r");
    }
    count
}

/// The first place from `at` on that has one of `wanted`, or the text's end. Most cells are so
/// short that eight bytes at a time beat a call of `memchr`.
#[inline]
fn find_any<const N: usize>(text: &[u8], mut at: usize, wanted: [u8; N]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    while let Some(&word) = text[at..].first_chunk() {
        let word = u64::from_le_bytes(word);
        // A borrow sets the top bit of the lowest zero byte, and of none below it.
        let zeros = |word: u64| word.wrapping_sub(ONES) & !word & (ONES << 7);
        let found =
            wanted.iter().fold(0, |found, &it| found | zeros(word ^ (ONES * u64::from(it))));
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    text[at..].iter().position(|byte| wanted.contains(byte)).map_or(text.len(), |len| at + len)
}

/// Without the blanks at its ends: no-break spaces too, and the byte-order mark of a joined file.
#[inline]
pub fn trim(text: &[u8]) -> &[u8] {
    let text = text.trim_ascii();
    if text.first().is_none_or(u8::is_ascii) && text.last().is_none_or(u8::is_ascii) {
        return text;
    }
    let is_blank = |it: char| it.is_whitespace() || it == '\u{feff}';
    str::from_utf8(text).map_or(text, |text| text.trim_matches(is_blank).as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(alphabet: &'static [u8]) -> impl Iterator<Item = Vec<u8>> {
        let mut dice = fastrand::Rng::with_seed(1);
        (0..4000).map(move |_| {
            Vec::from_iter((0..dice.usize(..24)).map(|_| alphabet[dice.usize(..alphabet.len())]))
        })
    }

    fn cells(text: &[u8], delimiter: Delimiter) -> Vec<Vec<Vec<u8>>> {
        Rows::new(text, delimiter).map(|row| row.cells().map(Cow::into_owned).collect()).collect()
    }

    #[test]
    fn what_the_csv_crate_writes_is_read_back() {
        let mut cell_texts = texts(b"ab,\t\"\n\r ");
        for delimiter in b",\t".repeat(200) {
            let table = Vec::from_iter((0..3).map(|_| Vec::from_iter(cell_texts.by_ref().take(3))));
            let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
            table.iter().for_each(|row| writer.write_record(row).unwrap());
            let trimmed = |row: &Vec<Vec<u8>>| row.iter().map(|it| trim(it).to_vec()).collect();
            let expected: Vec<Vec<_>> = table.iter().map(trimmed).collect();
            assert_eq!(cells(&writer.into_inner().unwrap(), Delimiter::Byte(delimiter)), expected);
        }
    }

    #[test]
    fn a_cut_after_any_start_of_a_text_changes_no_row() {
        for text in texts(b"aa,,\t\"\"\n ") {
            for delimiter in [Delimiter::Byte(b','), Delimiter::Byte(b'\t'), Delimiter::Blanks] {
                let whole = cells(&text, delimiter);
                for len in 0..=text.len() {
                    let (left, right) = text.split_at(delimiter.last_row_end(&text[..len]));
                    let parts = [cells(left, delimiter), cells(right, delimiter)].concat();
                    assert_eq!(parts, whole, "{} from {len}", text.escape_ascii());
                }
            }
        }
    }
}
