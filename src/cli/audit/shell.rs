//! Words as a shell would need them typed.

use std::ffi::{OsStr, OsString};

pub fn shell_words(words: &[OsString]) -> String {
    Vec::from_iter(words.iter().map(|word| shell_word(word))).join(" ")
}

pub fn shell_word(word: &OsStr) -> String {
    let word = word.to_string_lossy();
    let marks = if cfg!(windows) { r"-_./:+\" } else { "-_./:,+@" };
    let is_plain = |c: char| c.is_ascii_alphanumeric() || marks.contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        return word.into_owned();
    }
    if cfg!(windows) { quoted_for_cmd(&word) } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// A quotation mark is doubled, and so are the backslashes before one.
fn quoted_for_cmd(word: &str) -> String {
    let quoted = |part: &str| format!("\"{part}{}\"", &part[part.trim_end_matches('\\').len()..]);
    word.split('"').map(quoted).collect()
}

#[cfg(test)]
#[test]
fn cmd_gets_quotation_marks_and_backslashes_as_they_were() {
    assert_eq!(quoted_for_cmd(""), r#""""#);
    assert_eq!(quoted_for_cmd(r"a b\c\"), r#""a b\c\\""#);
    assert_eq!(quoted_for_cmd(r#"say "a\"!"#), r#""say ""a\\""!""#);
}
