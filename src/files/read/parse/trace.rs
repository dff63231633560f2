//! A cell that holds a whole trace of tokens, perhaps as a list that a program printed:
//! `['a', 'b']`, `["a","b"]`, `[1 2]`, `('a',)`, `{a,b}` or `c("a", "b")`.

use super::cells::push_token;
use crate::search::buffer::Buffer;

/// Appends the items of `cell` as tokens, if it is one flat list. Otherwise `text` stays as it is.
pub(super) fn push_list(cell: &str, separator: Option<char>, text: &mut Buffer<u8>) -> bool {
    let before = text.len();
    let is_list = inside_brackets(cell).and_then(|items| push_items(items, separator, text));
    if is_list.is_none() {
        text.truncate(before);
    }
    is_list.is_some()
}

/// Whether `cell` has the brackets of a list.
pub fn is_list(cell: &str) -> bool {
    inside_brackets(cell).is_some()
}

/// Whether what is no flat list was yet printed as one: it is nested, or cut short.
pub(super) fn is_broken_list(cell: &str) -> bool {
    matches!(cell.as_bytes(), [b'[', b'[' | b'(' | b'{' | b'\'' | b'"', ..])
}

fn inside_brackets(cell: &str) -> Option<&str> {
    match cell.as_bytes() {
        [b'[', .., b']'] | [b'{', .., b'}'] => Some(&cell[1..cell.len() - 1]),
        // An aside in prose is no tuple.
        [b'(', inside @ .., b')'] if inside.contains(&b',') => Some(&cell[1..cell.len() - 1]),
        [b'c', b'(', .., b')'] => Some(&cell[2..cell.len() - 1]),
        _ => None,
    }
}

/// A bare item ends at the separator or, in a list without that, at a comma.
fn push_items(mut rest: &str, separator: Option<char>, text: &mut Buffer<u8>) -> Option<()> {
    let divider = separator.filter(|&it| !it.is_whitespace() && rest.contains(it)).unwrap_or(',');
    let mut unescaped = String::new();
    loop {
        rest = rest.trim_start_matches(|it: char| it == divider || it == ',' || it.is_whitespace());
        let item;
        match rest.chars().next() {
            None => return Some(()),
            Some(mark @ ('\'' | '"')) => {
                rest = take_quoted(&rest[1..], mark, &mut unescaped)?;
                push_token(unescaped.trim(), separator, text);
                continue;
            }
            Some(_) => (item, rest) = rest.split_once(divider).unwrap_or((rest, "")),
        }
        // `[INFO] disk [full]` has brackets at its ends, but they are no pair.
        if item.find([']', '}', ')']).is_some_and(|at| !item[..at].contains(['[', '{', '(']))
            || item.starts_with(['[', '{', '('])
        {
            return None;
        }
        match separator.filter(|it| it.is_whitespace()) {
            Some(blank) => {
                item.split(blank).for_each(|word| push_token(word.trim(), separator, text))
            }
            None => push_token(item.trim_end(), separator, text),
        }
    }
}

/// Reads a string of JSON or Python into `item`, and gives what follows its closing `mark`.
fn take_quoted<'a>(mut rest: &'a str, mark: char, item: &mut String) -> Option<&'a str> {
    item.clear();
    loop {
        let (plain, special) = rest.split_at(rest.find([mark, '\\'])?);
        item.push_str(plain);
        let Some(escape) = special.strip_prefix('\\') else { return Some(&special[1..]) };
        let character;
        (character, rest) = unescape(escape)?;
        item.push(character);
    }
}

/// The character that the text after a backslash starts with, and the rest.
fn unescape(escape: &str) -> Option<(char, &str)> {
    let first = escape.chars().next()?;
    let digits = match first {
        'x' => 2,
        'u' => 4,
        'U' => 8,
        'n' | 'r' => return Some(('\n', &escape[1..])),
        't' => return Some(('\t', &escape[1..])),
        _ => return Some((first, &escape[first.len_utf8()..])),
    };
    let number = u32::from_str_radix(escape.get(1..=digits)?, 16).ok()?;
    let rest = &escape[1 + digits..];
    if let Some(character) = char::from_u32(number) {
        return Some((character, rest));
    }
    // JSON spells a character beyond U+FFFF as two surrogates.
    let low = u16::from_str_radix(rest.strip_prefix("\\u")?.get(..4)?, 16).ok()?;
    Some((char::decode_utf16([number.try_into().ok()?, low]).next()?.ok()?, &rest[6..]))
}
