//! What the first lines of a file have in common.

use crate::files::read::sniff::Sample;
use crate::search::signs::Seen;

/// How many lines have to agree.
pub const LINES: usize = 20;

pub fn first_lines(sample: Sample<'_>) -> impl Iterator<Item = &[u8]> {
    sample.lines().take(LINES)
}

/// The first line that `is_odd`, if nearly all are. A title may not be.
pub fn usual(sample: Sample<'_>, is_odd: impl Fn(&[u8]) -> bool) -> Option<&[u8]> {
    let count = first_lines(sample).filter(|line| is_odd(line)).count();
    Seen::when(count * 3 >= first_lines(sample).count() * 2)?;
    first_lines(sample).find(|line| is_odd(line))
}

/// One of `delimiters` that nearly all lines have.
pub fn common_delimiter(sample: Sample<'_>, delimiters: &[u8]) -> Option<u8> {
    delimiters.iter().copied().find(|it| usual(sample, |line| line.contains(it)).is_some())
}

pub fn is_quoted(line: &[u8]) -> bool {
    matches!(line, [b'"', .., b'"'])
}

pub fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

pub fn is_number(word: &[u8]) -> bool {
    word.iter().any(u8::is_ascii_digit)
        && word.iter().all(|it| b"0123456789+-.,:/%eEtTzZ ".contains(it))
        && !word[0].is_ascii_alphabetic()
}

/// A line such as `enlist 120` or `120 enlist`, if nearly all are.
pub fn word_with_number(sample: Sample<'_>) -> Option<&[u8]> {
    usual(sample, |line| {
        let numbers = words(line).filter(|word| is_number(word)).count();
        numbers > 0 && words(line).count() == numbers + 1
    })
}

/// A word with affix flags, if the sample is a count of entries and then such words.
pub fn hunspell_entry(sample: Sample<'_>) -> Option<Seen> {
    let mut lines = sample.lines();
    lines.next().filter(|count| count.iter().all(u8::is_ascii_digit))?;
    let starts_word = |first: u8| first.is_ascii_alphabetic() || !first.is_ascii();
    lines.find(|line| starts_word(line[0]) && line.contains(&b'/')).map(Seen::quoting)
}
