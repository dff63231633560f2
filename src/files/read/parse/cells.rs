//! Tokens between separators, with CSV's quoting. A CSV reader would lose their positions.

use std::borrow::Cow;
use std::ops::Range;

use utf8_iter::Utf8CharsEx;

use super::Parsed;

/// What lies between two separators or line ends.
#[derive(Clone, Debug)]
pub struct Cell {
    /// Without the blanks around it, but with its quotation marks. Empty if it holds nothing.
    pub token: Range<usize>,
    /// The separator or line end after it. Empty at the end of the text.
    pub ending: Range<usize>,
    /// Whether a quotation mark opens it, and none closes it.
    is_open: bool,
}

impl Cell {
    /// The cells of `text`, which starts outside any quotation marks.
    pub fn all_in(text: &[u8], separator: char) -> impl Iterator<Item = Cell> {
        let mut from = 0;
        std::iter::from_fn(move || {
            let cell = (from < text.len()).then(|| Cell::at(text, from, separator))?;
            from = cell.ending.end;
            Some(cell)
        })
    }

    fn at(text: &[u8], from: usize, separator: char) -> Cell {
        let is_ending = |it: char| it == separator || it == '\n' || it == '\r';
        let first =
            text[from..].char_indices().find(|&(_, it)| is_ending(it) || !it.is_whitespace());
        let start = first.map_or(text.len(), |(at, _)| from + at);
        let unquoted_from = match text.get(start) {
            Some(b'"') => after_closing_quote(text, start),
            _ => Some(start),
        };
        let rest = unquoted_from.unwrap_or(text.len());
        let ending = text[rest..].char_indices().find(|&(_, it)| is_ending(it));
        let ending =
            ending.map_or(text.len()..text.len(), |(at, it)| rest + at..rest + at + it.len_utf8());
        let blanks = text[rest..ending.start].chars().rev().take_while(|it| it.is_whitespace());
        let end = ending.start - blanks.map(char::len_utf8).sum::<usize>();
        let end = if text[start..end] == *b"\"\"" { start } else { end };
        Cell { token: start..end, ending, is_open: unquoted_from.is_none() }
    }

    pub fn ends_line(&self, text: &[u8]) -> bool {
        matches!(text[self.ending.clone()], [b'\n' | b'\r'])
    }
}

/// Where the quotation that opens at `start` has ended. A doubled mark does not end it.
fn after_closing_quote(text: &[u8], start: usize) -> Option<usize> {
    let mut at = start + 1;
    loop {
        at += memchr::memchr(b'"', &text[at..])? + 1;
        if text.get(at) != Some(&b'"') {
            return Some(at);
        }
        at += 1;
    }
}

/// What a token stands for. As in spreadsheets, what follows its closing mark is part of it.
pub fn unquote(token: &[u8]) -> Cow<'_, [u8]> {
    if !token.starts_with(b"\"") {
        return Cow::Borrowed(token);
    }
    let (inside, after) = match after_closing_quote(token, 0) {
        Some(end) => (&token[1..end - 1], &token[end..]),
        None => (&token[1..], &[][..]),
    };
    if after.is_empty() && !inside.contains(&b'"') {
        return Cow::Borrowed(inside);
    }
    let mut is_second_mark = false;
    let undoubled = inside.iter().filter(|&&byte| {
        is_second_mark = byte == b'"' && !is_second_mark;
        byte != b'"' || is_second_mark
    });
    Cow::Owned(undoubled.chain(after).copied().collect())
}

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
