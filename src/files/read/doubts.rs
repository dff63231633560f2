//! Signs, at the start of a file, that it is not being read as its user meant.

use std::path::Path;

use super::sniff::{self, Sample};
use crate::search::options::{Format, Options};
use crate::search::problem::{Doubt, Problem, quoted};

/// How many lines have to agree.
const LINES: usize = 20;

pub fn about_file(
    sample: Sample<'_>,
    name: &Path,
    format: Format,
    options: &Options,
) -> Option<Doubt> {
    match format {
        Format::Text => {
            let is_guessed = options.format.is_none();
            let other_format = is_guessed.then(|| other_format(sample, options)).flatten();
            let word_list = || options.whole.then(|| word_list(sample, name)).flatten();
            other_format.map(Doubt::Always).or_else(word_list)
        }
        Format::Tokens => separator(sample, name, options.separator),
        _ => None,
    }
}

fn other_format(sample: Sample<'_>, options: &Options) -> Option<Problem> {
    let starts_with = |start: &[u8]| sample.bytes().starts_with(start);
    let template = if sample.bytes().contains(&0) {
        "holds NUL bytes, but is read as text; see <format=bytes> and <encoding>"
    } else if starts_with(b"@HD\tVN:") {
        "looks like SAM, but is read as text; convert it to FASTA"
    } else if sample.may_be_fasta() {
        "may be FASTA, but is read as text; <format> says which"
    } else if sample.may_be_genes() {
        "may be a gene order, but is read as text; see <format=genes>"
    } else if !options.splits_lines(Format::Text) && sample.is_wrapped_sequence() {
        "looks like a sequence with no header, but is read as text, where each line end is a \
         symbol; <format=fasta> joins the lines"
    } else {
        return None;
    };
    Some(problem!(Doubt, template))
}

/// A list whose lines hold more than the words that are sought as whole lines.
fn word_list(sample: Sample<'_>, name: &Path) -> Option<Doubt> {
    if let Some(entry) = hunspell_entry(sample) {
        return Some(Doubt::Always(problem!(
            Doubt,
            "looks like a Hunspell dictionary, where a line such as {} is more than its word, \
             so <whole> misses it; expand the file with unmunch, or use <format=tokens> with <separator=/>",
            quoted(entry)
        )));
    }
    let first = sample.lines().next()?;
    let is_quoted = sample.lines().take(LINES).all(|line| matches!(line, [b'"', .., b'"']));
    if !is_quoted && common_delimiter(sample, b"\t;,").is_none() {
        return None;
    }
    let problem = problem!(
        Doubt,
        "looks like a table, with lines such as {}, but <whole> takes each line as a whole; \
         cut out the column of words first",
        quoted(first)
    );
    let is_sure = is_quoted || sniff::is_named_table(name) || first.contains(&b'\t');
    Some(if is_sure { Doubt::Always(problem) } else { Doubt::IfNothingFound(problem) })
}

/// A word with affix flags, if the sample is a count of entries and then such words.
pub fn hunspell_entry(sample: Sample<'_>) -> Option<&[u8]> {
    let mut lines = sample.lines();
    lines.next().filter(|count| count.iter().all(u8::is_ascii_digit))?;
    lines.find(|line| line[0].is_ascii_alphabetic() | !line[0].is_ascii() && line.contains(&b'/'))
}

/// One of `delimiters` that nearly all of the first lines have. A title may lack it.
pub fn common_delimiter(sample: Sample<'_>, delimiters: &[u8]) -> Option<char> {
    let lines = || sample.lines().take(LINES);
    let is_common = |delimiter: &&u8| {
        let with_it = lines().filter(|line| line.contains(delimiter)).count();
        with_it * 3 >= lines().count() * 2 && with_it > 0
    };
    delimiters.iter().find(is_common).map(|&delimiter| char::from(delimiter))
}

/// Tokens that seem to be set apart by another character than the one in force.
fn separator(sample: Sample<'_>, name: &Path, separator: Option<char>) -> Option<Doubt> {
    let Some(separator) = separator else {
        let is_named = sniff::is_named_table(name);
        let delimiter = common_delimiter(sample, b",;|").or_else(|| {
            let has_blanks = sample.lines().any(|line| line.contains(&b' '));
            common_delimiter(sample, b"\t").filter(|_| is_named && has_blanks)
        })?;
        let problem = problem!(
            Doubt,
            "its lines hold '{}', but tokens end at white space; see <separator>",
            delimiter
        );
        let is_sure = is_named || !sample.bytes().contains(&b' ');
        return Some(if is_sure { Doubt::Always(problem) } else { Doubt::IfNothingFound(problem) });
    };
    let used = common_delimiter(sample, b"\t;,|").filter(|&used| used != separator)?;
    let has_it = |line: &[u8]| String::from_utf8_lossy(line).contains(separator);
    let lines_with_it = sample.lines().take(LINES).filter(|line| has_it(line)).count();
    let problem = problem!(Doubt, "its lines hold '{}', but <separator> is '{}'", used, separator);
    Some(if lines_with_it == 0 { Doubt::Always(problem) } else { Doubt::IfNothingFound(problem) })
}
