//! Keeps the user's text from acting on a terminal, a spreadsheet or a parser.

use std::fmt;
use std::io::{self, Write};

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

pub fn write_for_terminal(out: &mut impl Write, text: &str) -> io::Result<()> {
    let is_plain = text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~'));
    if is_plain { out.write_all(text.as_bytes()) } else { write!(out, "{}", Escaped(text)) }
}

/// Writes `text` as one cell of a tab-separated row.
pub fn write_cell(out: &mut impl Write, text: &str) -> io::Result<()> {
    if text.starts_with(['=', '+', '-', '@']) {
        out.write_all(b"\\")?;
    }
    write_unbroken(out, text)
}

/// Writes `text` without a tab or a line end in it.
pub fn write_unbroken(out: &mut impl Write, text: &str) -> io::Result<()> {
    let mut rest = text.as_bytes();
    while let Some(at) = rest.iter().position(|byte| matches!(byte, b'\t' | b'\n' | b'\r' | b'\\'))
    {
        out.write_all(&rest[..at])?;
        write!(out, "{}", rest[at].escape_ascii())?;
        rest = &rest[at + 1..];
    }
    out.write_all(rest)
}

pub fn write_number(out: &mut impl Write, number: impl itoa::Integer) -> io::Result<()> {
    out.write_all(itoa::Buffer::new().format(number).as_bytes())
}
