//! Where a file of tokens between separators can be cut, and where it breaks off.

use super::Parsed;
use crate::search::buffer::Buffer;
use crate::search::symbols::Cell;

/// The end of the last line of `bytes` that is outside quotation marks, or else of the last cell.
pub(super) fn last_boundary(bytes: &[u8], separator: char) -> usize {
    if memchr::memchr(b'"', bytes).is_none()
        && let Some(line_end) = memchr::memrchr2(b'\n', b'\r', bytes)
    {
        return line_end + 1;
    }
    let ended = Cell::all_in(bytes, separator).filter(|cell| !cell.ending.is_empty());
    ended.map(|cell| (cell.ends_line(bytes), cell.ending.end)).max().map_or(0, |(_, end)| end)
}

/// Ends the last block of a file where a quotation starts that never ends.
pub(super) fn refuse_open_quote(parsed: &mut Parsed, separator: char) {
    if let Some(open) = Cell::all_in(&parsed.text, separator).last().filter(|cell| cell.is_open) {
        parsed.text.truncate(open.token.start);
        parsed.line_ends = memchr::memchr_iter(b'\n', &parsed.text).count() as u64;
        parsed.error = Some(problem!(Malformed, "a quotation mark on this line is never closed"));
    }
}

/// Appends a token and a line feed, unless it is empty. With a separator it is quoted where it
/// would not stay whole.
pub fn push_token(token: &str, separator: Option<char>, text: &mut Buffer<u8>) {
    if token.is_empty() {
        return;
    }
    match separator.is_some_and(|separator| token.contains([separator, '"', '\n'])) {
        true => text.extend(format!("\"{}\"", token.replace('"', "\"\"")).as_bytes()),
        false => text.extend(token.as_bytes()),
    }
    text.push(b'\n');
}
