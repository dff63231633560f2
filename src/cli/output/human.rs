//! `--output text`: for people.

use anstyle::{AnsiColor, Style};

use super::table::push_number;
use crate::cli::escape::{push_display, push_for_terminal, push_integer};
use crate::files::{CONTEXT_CHARACTERS, Field, Format, Hit, SHOWN_CHARACTERS, Value};

const ELLIPSIS: &[u8] = "…".as_bytes();
/// The fields that say where and what a hit is. Any other is noted after it.
const PLACE: [&str; 7] = ["file", "record", "start", "end", "matched", "line", "column"];

/// The codes that start and end one colour; both empty without colour.
struct Ink(String, String);

impl Ink {
    fn paint(&self, out: &mut Vec<u8>, push: impl FnOnce(&mut Vec<u8>)) {
        out.extend_from_slice(self.0.as_bytes());
        push(out);
        out.extend_from_slice(self.1.as_bytes());
    }

    fn push_label(&self, out: &mut Vec<u8>, label: &str) {
        self.paint(out, |out| push_for_terminal(out, label));
        out.push(b':');
    }
}

/// Lays hits out in ripgrep's colours.
pub struct Human {
    name: Ink,
    position: Ink,
    matched: Ink,
    note: Ink,
    has_several_files: bool,
    notes: Vec<Field>,
}

impl Human {
    pub fn new(has_colour: bool, has_several_files: bool, mut fields: Vec<Field>) -> Human {
        let ink = |style: Style| {
            let style = if has_colour { style } else { Style::new() };
            Ink(style.render().to_string(), style.render_reset().to_string())
        };
        fields.retain(|field| !PLACE.contains(&field.name()));
        Human {
            name: ink(AnsiColor::Magenta.on_default()),
            position: ink(AnsiColor::Green.on_default()),
            matched: ink(AnsiColor::Red.on_default().bold()),
            note: ink(AnsiColor::Cyan.on_default()),
            has_several_files,
            notes: fields,
        }
    }

    pub fn push_count(&self, out: &mut Vec<u8>, file: &str, count: u64) {
        if self.has_several_files {
            self.name.push_label(out, file);
        }
        push_display(out, format_args!("{count}\n"));
    }

    pub fn push_name(&self, out: &mut Vec<u8>, file: &str) {
        self.name.paint(out, |out| push_for_terminal(out, file));
        out.push(b'\n');
    }

    pub fn push_hit(&self, out: &mut Vec<u8>, hit: &Hit, format: Format) {
        if hit.record().is_none() || self.has_several_files {
            self.name.push_label(out, hit.file());
        }
        hit.record().inspect(|record| self.name.push_label(out, record));
        match (hit.line(), hit.column(), hit.record()) {
            (Some(line), Some(column), _) => self.push_in_line(out, hit, [line, column]),
            // A row is known by its line, and a group by its name.
            (Some(line), None, None) => {
                self.position.push_label(out, itoa::Buffer::new().format(line));
                self.push_region(out, hit, format);
            }
            (line, ..) => {
                self.push_region(out, hit, format);
                line.inspect(|line| {
                    out.push(b'\t');
                    self.note.paint(out, |out| push_display(out, format_args!("line={line}")));
                });
            }
        }
        for field in &self.notes {
            let Some(value) = hit
                .get(field)
                .filter(|it| field.name() == "pattern" || *it != Value::Text("".into()))
            else {
                continue;
            };
            out.push(b'\t');
            self.note.paint(out, |out| {
                push_for_terminal(out, field.name());
                out.push(b'=');
                match &value {
                    Value::Text(text) => push_for_terminal(out, text),
                    number => push_number(out, number),
                }
            });
        }
        out.push(b'\n');
    }

    /// `START-END`, 1-based and inclusive, then the symbols.
    fn push_region(&self, out: &mut Vec<u8>, hit: &Hit, format: Format) {
        self.position.paint(out, |out| {
            push_integer(out, hit.start() + 1);
            out.push(b'-');
            push_integer(out, hit.end());
        });
        out.push(b'\t');
        if format.has_lines() || format.has_tokens() {
            self.push_matched(out, &hit.matched());
            return;
        }
        let shown = &hit.matched[..hit.matched.len().min(SHOWN_CHARACTERS)];
        self.matched.paint(out, |out| match format {
            Format::Bytes => push_display(out, shown.escape_ascii()),
            _ => out.extend_from_slice(shown),
        });
        out.extend_from_slice(if shown.len() < hit.matched.len() { ELLIPSIS } else { b"" });
    }

    /// `LINE:COLUMN:`, then the hit in its line. A character that was cut in two lies in the part
    /// that is not shown.
    fn push_in_line(&self, out: &mut Vec<u8>, hit: &Hit, line_and_column: [u64; 2]) {
        for number in line_and_column {
            self.position.push_label(out, itoa::Buffer::new().format(number));
        }
        let before = String::from_utf8_lossy(&hit.before);
        let shown_from = match before.len() {
            0..=CONTEXT_CHARACTERS => 0,
            _ => before.char_indices().nth_back(CONTEXT_CHARACTERS - 1).map_or(0, |(at, _)| at),
        };
        out.extend_from_slice(if shown_from > 0 { ELLIPSIS } else { b"" });
        push_for_terminal(out, &before[shown_from..]);
        if self.push_matched(out, &String::from_utf8_lossy(&hit.matched)) {
            let after = String::from_utf8_lossy(&hit.after);
            let shown = head(&after, CONTEXT_CHARACTERS);
            push_for_terminal(out, shown);
            out.extend_from_slice(if shown.len() < after.len() { ELLIPSIS } else { b"" });
        }
    }

    /// Whether all of it is shown.
    fn push_matched(&self, out: &mut Vec<u8>, matched: &str) -> bool {
        let shown = head(matched, SHOWN_CHARACTERS);
        self.matched.paint(out, |out| push_for_terminal(out, shown));
        out.extend_from_slice(if shown.len() < matched.len() { ELLIPSIS } else { b"" });
        shown.len() == matched.len()
    }
}

fn head(text: &str, characters: usize) -> &str {
    if text.len() <= characters {
        return text;
    }
    text.char_indices().nth(characters).map_or(text, |(end, _)| &text[..end])
}
