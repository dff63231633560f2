//! Words as a shell would need them typed.

use std::ffi::{OsStr, OsString};

pub fn shell_words(words: &[OsString]) -> String {
    Vec::from_iter(words.iter().map(|word| shell_word(word))).join(" ")
}

pub fn shell_word(word: &OsStr) -> String {
    let word = word.to_string_lossy();
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_./:,+@".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        return word.into_owned();
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}
