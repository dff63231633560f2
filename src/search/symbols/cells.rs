//! Tokens between separators, with CSV's quoting. A CSV reader would lose their positions.

use std::borrow::Cow;
use std::ops::Range;

use utf8_iter::Utf8CharsEx;

/// What lies between two separators or line ends.
#[derive(Clone, Debug)]
pub struct Cell {
    /// Without the blanks around it, but with its quotation marks. Empty if it holds nothing.
    pub token: Range<usize>,
    /// The separator or line end after it. Empty at the end of the text.
    pub ending: Range<usize>,
    /// Whether a quotation mark opens it, and none closes it.
    pub is_open: bool,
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
