//! A table of which one column is searched: each row's cell is a record.

use std::borrow::Cow;

use super::cursor::{describe, is_blank, is_line_end};
use super::{Block, Dialect, Layout, Notice, Parsed, Row, Rows};
use super::{text, trace};
use crate::search::peptide;
use crate::search::problem::{Problem, quoted};
use crate::search::symbols::{Cell, GAPS, is_residue};

/// Gives `take` each row of a block, and whether it has cells to read. `parsed` gets the block's
/// line ends, or an error and the line ends before it.
#[inline]
pub fn for_each_row<'a>(
    layout: &Layout,
    bytes: &'a [u8],
    parsed: &mut Parsed,
    mut take: impl FnMut(&Row<'a>, bool, &mut Parsed) -> Result<(), Problem>,
) {
    let (mut rows, mut row) = (Rows::new(bytes, layout.delimiter), Row::default());
    while rows.read(&mut row) {
        parsed.line_ends = row.line_ends;
        if let Err(problem) = layout.takes(&row).and_then(|is_taken| take(&row, is_taken, parsed)) {
            parsed.error = Some(problem);
            return;
        }
    }
    parsed.line_ends = rows.line_ends;
}

/// A cell as any other text is read: in UTF-8 and NFC, with line feeds.
#[inline]
pub fn cleaned<'a>(cell: &'a [u8], parsed: &mut Parsed) -> Cow<'a, [u8]> {
    // Without an early exit, this compiles to vector code.
    match cell.iter().fold(false, |is_odd, &byte| is_odd | !byte.is_ascii() | (byte == b'\r')) {
        false => cell.into(),
        true => text::clean_piece(cell, parsed),
    }
}

pub fn parse_cells(dialect: Dialect, layout: &Layout, block: &Block, parsed: &mut Parsed) {
    for_each_row(layout, &block.bytes, parsed, |row, is_taken, parsed| {
        let Some(cell) = row.get(layout.columns[0]).filter(|_| is_taken) else {
            parsed.end_record(row.line_ends);
            return Ok(());
        };
        let start = parsed.text.len();
        let pushed = match dialect.format {
            format if format.is_sequence() => push_sequence(&cell, dialect, parsed),
            format if format.has_tokens() => push_tokens(&cell, dialect.separator, parsed),
            _ => {
                let cell = cleaned(&cell, parsed);
                parsed.text.extend(&cell);
                Ok(())
            }
        };
        pushed.inspect_err(|_| parsed.text.truncate(start))?;
        parsed.start_record_at(start, b"");
        Ok(())
    });
    // The last row may lack its line end.
    let is_open = parsed.error.is_none() && !block.bytes.last().is_some_and(|&it| is_line_end(it));
    parsed.end_record(parsed.line_ends + u64::from(is_open));
    parsed.ascii = parsed.text.is_ascii();
}

fn push_sequence(cell: &[u8], dialect: Dialect, parsed: &mut Parsed) -> Result<(), Problem> {
    if cell.iter().fold(true, |are_letters, byte| are_letters & byte.is_ascii_alphabetic()) {
        parsed.text.extend(cell);
        return Ok(());
    }
    let bare = if dialect.strips_peptides { peptide::bare(cell)? } else { cell.into() };
    for &byte in bare.iter().filter(|&&byte| !is_blank(byte) && !is_line_end(byte)) {
        if !is_residue(byte) {
            let cause = "{} in the cell {} cannot be part of a sequence";
            return Err(problem!(Malformed, cause, describe(byte), quoted(cell)));
        } else if dialect.notices_gaps && GAPS.contains(byte) {
            parsed.notice(Notice::Gap(byte), parsed.line_ends);
        }
        parsed.text.push(byte);
    }
    Ok(())
}

/// A line feed keeps the last token apart from the next cell's first.
fn push_tokens(cell: &[u8], separator: Option<char>, parsed: &mut Parsed) -> Result<(), Problem> {
    let cell = cleaned(cell, parsed);
    let cell = str::from_utf8(&cell).expect("it has been decoded");
    if trace::push_list(cell, separator, &mut parsed.text) {
        return Ok(());
    } else if trace::is_broken_list(cell) {
        parsed.notice(Notice::BrokenList, parsed.line_ends);
    }
    let is_open = |separator| Cell::all_in(cell.as_bytes(), separator).any(|token| token.is_open);
    if cell.contains('"') && separator.is_some_and(is_open) {
        let cause = "a quotation mark in the cell {} is never closed";
        return Err(problem!(Malformed, cause, quoted(cell.as_bytes())));
    }
    parsed.text.extend(cell.as_bytes());
    parsed.text.push(b'\n');
    Ok(())
}
