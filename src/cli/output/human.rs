//! `--output text`: for people.

use std::borrow::Cow;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::Row;
use super::escape::{write_for_terminal, write_number};
use crate::cli::input::parse::Format;
use crate::cli::report::{CONTEXT_CHARACTERS, SHOWN_CHARACTERS};

const ELLIPSIS: &[u8] = "…".as_bytes();

/// The codes that start and end one colour; both empty without colour.
struct Ink(String, String);

impl Ink {
    fn paint<W: Write>(
        &self,
        out: &mut W,
        write: impl FnOnce(&mut W) -> io::Result<()>,
    ) -> io::Result<()> {
        out.write_all(self.0.as_bytes())?;
        write(out)?;
        out.write_all(self.1.as_bytes())
    }

    fn write_label(&self, out: &mut impl Write, label: &str) -> io::Result<()> {
        self.paint(out, |out| write_for_terminal(out, label))?;
        out.write_all(b":")
    }
}

/// ripgrep's colours.
pub struct Palette {
    name: Ink,
    position: Ink,
    matched: Ink,
    note: Ink,
}

impl Palette {
    pub fn new(has_colour: bool) -> Palette {
        let ink = |style: Style| {
            let style = if has_colour { style } else { Style::new() };
            Ink(style.render().to_string(), style.render_reset().to_string())
        };
        Palette {
            name: ink(AnsiColor::Magenta.on_default()),
            position: ink(AnsiColor::Green.on_default()),
            matched: ink(AnsiColor::Red.on_default().bold()),
            note: ink(AnsiColor::Cyan.on_default()),
        }
    }
}

pub fn write_count(
    out: &mut impl Write,
    file: Option<&str>,
    count: u64,
    palette: &Palette,
) -> io::Result<()> {
    file.map_or(Ok(()), |file| palette.name.write_label(out, file))?;
    writeln!(out, "{count}")
}

pub(super) fn write_hit(out: &mut impl Write, row: &Row<'_>, palette: &Palette) -> io::Result<()> {
    if row.record.is_none() || row.request.files.len() > 1 {
        palette.name.write_label(out, row.file)?;
    }
    row.record.map_or(Ok(()), |record| palette.name.write_label(out, record))?;
    if row.format.is_unicode() {
        write_in_line(out, row, palette)?;
    } else {
        write_region(out, row, palette)?;
    }
    let mut note = |name: &str, value: &str| {
        out.write_all(b"\t")?;
        palette.note.paint(out, |out| {
            out.write_all(name.as_bytes())?;
            write_for_terminal(out, value)
        })
    };
    row.strand().map_or(Ok(()), |strand| note("strand=", strand))?;
    row.pattern().map_or(Ok(()), |pattern| note("pattern=", pattern))?;
    row.distance().map_or(Ok(()), |it| note("distance=", itoa::Buffer::new().format(it)))?;
    row.score().map_or(Ok(()), |it| note("score=", itoa::Buffer::new().format(it)))?;
    out.write_all(b"\n")
}

/// `START-END`, 1-based and inclusive, then the symbols.
fn write_region(out: &mut impl Write, row: &Row<'_>, palette: &Palette) -> io::Result<()> {
    let hit = row.hit;
    palette.position.paint(out, |out| {
        write_number(out, hit.span.start + 1)?;
        out.write_all(b"-")?;
        write_number(out, hit.span.end)
    })?;
    out.write_all(b"\t")?;
    let shown = &hit.matched[..hit.matched.len().min(SHOWN_CHARACTERS)];
    palette.matched.paint(out, |out| match row.format {
        Format::Bytes => write!(out, "{}", shown.escape_ascii()),
        _ => out.write_all(shown),
    })?;
    out.write_all(if shown.len() < hit.matched.len() { ELLIPSIS } else { b"" })
}

/// `LINE:COLUMN:`, then the hit in its line.
fn write_in_line(out: &mut impl Write, row: &Row<'_>, palette: &Palette) -> io::Result<()> {
    let hit = row.hit;
    for number in [hit.line, hit.column] {
        palette.position.write_label(out, itoa::Buffer::new().format(number))?;
    }
    let before = text_of(&hit.before);
    let shown_from = match before.len() {
        0..=CONTEXT_CHARACTERS => 0,
        _ => before.char_indices().nth_back(CONTEXT_CHARACTERS - 1).map_or(0, |(at, _)| at),
    };
    out.write_all(if shown_from > 0 { ELLIPSIS } else { b"" })?;
    write_for_terminal(out, &before[shown_from..])?;
    let matched = text_of(&hit.matched);
    let shown = head(&matched, SHOWN_CHARACTERS);
    palette.matched.paint(out, |out| write_for_terminal(out, shown))?;
    if shown.len() < matched.len() {
        return out.write_all(ELLIPSIS);
    }
    let after = text_of(&hit.after);
    let shown = head(&after, CONTEXT_CHARACTERS);
    write_for_terminal(out, shown)?;
    out.write_all(if shown.len() < after.len() { ELLIPSIS } else { b"" })
}

/// A character that was cut in two lies in the part that is not shown.
fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
}

fn head(text: &str, characters: usize) -> &str {
    if text.len() <= characters {
        return text;
    }
    text.char_indices().nth(characters).map_or(text, |(end, _)| &text[..end])
}
