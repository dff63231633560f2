//! Keeps the user's text from acting on a terminal, a spreadsheet or a parser.

use std::fmt;
use std::io::Write;

/// Text with its control characters spelt out.
pub struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.0;
        while let Some((at, control)) = rest.char_indices().find(|&(_, it)| is_control(it)) {
            f.write_str(&rest[..at])?;
            match control {
                '\t' | '\n' | '\r' => write!(f, "{}", control.escape_default())?,
                '\0'..='\u{ff}' => write!(f, "\\x{:02x}", u32::from(control))?,
                _ => write!(f, "{}", control.escape_unicode())?,
            }
            rest = &rest[at + control.len_utf8()..];
        }
        f.write_str(rest)
    }
}

/// With the line and paragraph separators, and the marks that reorder text on a screen.
fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Tests every byte rather than stop at the first, so that it compiles to vector code.
#[inline]
fn has_any(text: &str, is_special: impl Fn(u8) -> bool) -> bool {
    text.bytes().fold(false, |has_any, byte| has_any | is_special(byte))
}

pub fn push_display(out: &mut Vec<u8>, value: impl fmt::Display) {
    write!(out, "{value}").expect("a vector takes any bytes");
}

pub fn push_for_terminal(out: &mut Vec<u8>, text: &str) {
    match has_any(text, |byte| !matches!(byte, b' '..=b'~')) {
        true => push_display(out, Escaped(text)),
        false => out.extend_from_slice(text.as_bytes()),
    }
}

/// Appends `text` as one cell of a tab-separated row: neither a formula nor a quotation.
pub fn push_cell(out: &mut Vec<u8>, text: &str) {
    if text.starts_with(['=', '+', '-', '@', '"']) {
        out.push(b'\\');
    }
    push_unbroken(out, text);
}

/// Appends `text` without a tab or a line end in it.
pub fn push_unbroken(out: &mut Vec<u8>, text: &str) {
    let is_special = |byte| matches!(byte, b'\t' | b'\n' | b'\r' | b'\\');
    if !has_any(text, is_special) {
        return out.extend_from_slice(text.as_bytes());
    }
    for byte in text.bytes() {
        if is_special(byte) { out.extend(byte.escape_ascii()) } else { out.push(byte) }
    }
}

#[inline]
pub fn push_json_string(out: &mut Vec<u8>, text: &str) {
    if has_any(text, |byte| (byte < b' ') | (byte == b'"') | (byte == b'\\')) {
        return serde_json::to_writer(out, text).expect("a vector takes any bytes");
    }
    out.push(b'"');
    out.extend_from_slice(text.as_bytes());
    out.push(b'"');
}

#[inline]
pub fn push_integer(out: &mut Vec<u8>, number: impl Into<i128>) {
    let (number, mut digits) = (number.into(), itoa::Buffer::new());
    // 128-bit division is slow, and few numbers need it.
    let digits = match u64::try_from(number) {
        Ok(small) => digits.format(small),
        Err(_) => digits.format(number),
    };
    out.extend_from_slice(digits.as_bytes());
}
