//! Words and numbers for the picture.

use unicode_width::UnicodeWidthChar;

pub(super) const TITLE_COLUMNS: usize = 80;
pub(super) const NAME_COLUMNS: usize = 32;

/// The user's text in at most `columns`, with its middle left out if need be:
/// names and paths often differ only at the end. The SVG writer escapes markup,
/// so this escapes only what XML cannot hold or a reader cannot see.
pub(super) fn clipped(text: &str, columns: usize) -> String {
    let pieces = || text.chars().map(visible);
    let fitting = |pieces: &mut dyn Iterator<Item = String>, mut room: usize| -> Vec<String> {
        let fits =
            |piece: &String| room.checked_sub(width(piece)).map(|rest| room = rest).is_some();
        pieces.take_while(fits).collect()
    };
    let whole = fitting(&mut pieces(), columns);
    if text.chars().nth(whole.len()).is_none() {
        return whole.concat();
    }
    let head = fitting(&mut pieces(), columns / 2);
    let mut tail = fitting(&mut pieces().rev(), (columns - 1) / 2);
    tail.reverse();
    format!("{}…{}", head.concat(), tail.concat())
}

fn visible(character: char) -> String {
    let reorders = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if character.is_control() || reorders || matches!(character, '\u{fffe}' | '\u{ffff}') {
        character.escape_default().to_string()
    } else {
        character.to_string()
    }
}

/// Combining marks count too, so that no run of them makes a label endless.
pub(super) fn width(text: &str) -> usize {
    text.chars().map(|character| character.width().unwrap_or(1).max(1)).sum()
}

/// 1234567 as `1,234,567`.
pub(super) fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// A number of things, given their name in the plural.
pub(super) fn counted(number: u64, plural: &str) -> String {
    format!("{} {}", grouped(number), agreeing(number, plural))
}

/// What follows "per": `base` or `500 bases`.
pub(super) fn each(number: u64, plural: &str) -> String {
    match number {
        1 => agreeing(1, plural).to_owned(),
        _ => counted(number, plural),
    }
}

fn agreeing(number: u64, plural: &str) -> &str {
    plural.strip_suffix('s').filter(|_| number == 1).unwrap_or(plural)
}
