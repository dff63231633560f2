//! The readers of files. Where the blocks are cut must change nothing, sequences must
//! be those that needletail reads, and text must be what one pass over the whole file gives.

#![no_main]

use std::ops::ControlFlow;

use libfuzzer_sys::fuzz_target;
use parikh::files::{Format, Hit, Input, Options, Problem, Query, Search, Sink, WindowRules};

#[derive(Debug, Default, PartialEq)]
struct Reading {
    /// The symbols of the record that has not ended.
    open: String,
    /// Each record's name and symbols.
    records: Vec<(Option<String>, String)>,
    problems: Vec<String>,
}

impl Sink for Reading {
    fn hit(&mut self, hit: &Hit) -> ControlFlow<()> {
        self.open += &hit.matched();
        ControlFlow::Continue(())
    }

    fn warning(&mut self, warning: &Problem) {
        self.problems.push(warning.to_string());
    }

    fn wants_record_ends(&self) -> bool {
        true
    }

    fn record_end(&mut self, name: Option<&str>, _: u64) {
        self.records.push((name.map(str::to_owned), std::mem::take(&mut self.open)));
    }
}

/// Every symbol is a window of width 1, so the one region of a record is all of it.
fn read(file: &[u8], options: &Options, block_bytes: usize) -> (Reading, bool) {
    let query = Query::windows(WindowRules::new(1)).merge(true);
    let search = Search::new(query, options.clone().threads(1).block_bytes(block_bytes)).unwrap();
    let mut reading = Reading::default();
    let error = search.run(Input::reader("in", file), &mut reading).err();
    reading.problems.extend(error.as_ref().map(Problem::to_string));
    (reading, error.is_none())
}

/// needletail's records, unless it refuses the file or the file uses what needletail has no
/// notion of: comments, indented headers, placeholders, other encodings and lone carriage returns.
fn by_needletail(file: &[u8]) -> Option<Vec<(Option<String>, String)>> {
    let is_plain = |line: &[u8]| {
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        let is_special = |first: &u8| {
            file[0] == b'>' && !first.is_ascii_alphabetic() && !b">*-.".contains(first)
        };
        let is_placeholder =
            line.to_ascii_lowercase().windows(9).any(|it| it == b"e unavail" || it == b"no utr is");
        !line.contains(&b'\r') && !line.first().is_some_and(is_special) && !is_placeholder
    };
    if !file.is_ascii() || !file.split(|&byte| byte == b'\n').all(is_plain) {
        return None;
    }
    let mut reader = needletail::parse_fastx_reader(file).ok()?;
    let mut records = Vec::new();
    while let Some(record) = reader.next() {
        let record = record.ok()?;
        let mut words = record.id().trim_ascii_start().split(|byte| b" \t".contains(byte));
        let mut sequence = record.seq().into_owned();
        sequence.retain(|byte| !b" \t\r\x0c\x1a".contains(byte));
        records.push((
            String::from_utf8(words.next()?.to_vec()).ok(),
            String::from_utf8(sequence).ok()?,
        ));
    }
    Some(records)
}

fn whole_text(file: &[u8]) -> String {
    let mut text = String::new();
    for chunk in file.utf8_chunks() {
        text += chunk.valid();
        text += &encoding_rs::WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    let normalizer = icu_normalizer::ComposingNormalizerBorrowed::new_nfc();
    normalizer.normalize(&text).replace("\r\n", "\n").replace('\r', "\n")
}

/// Mutation seldom makes a whole FASTQ record, whose lines have to agree in length. So here each
/// byte gives one, and now and then it has a score too few or too many.
fn reads(recipe: &[u8]) -> Vec<u8> {
    let read = |&byte: &u8| {
        let bases = usize::from(byte % 40);
        let scores = [bases.saturating_sub(1), bases + 1].get(usize::from(byte / 16)).copied();
        let sequence = String::from_iter("ACGTN".chars().cycle().take(bases));
        format!("@r{byte}\n{sequence}\n+\n{}\n", "@".repeat(scores.unwrap_or(bases)))
    };
    recipe.iter().take(7).map(read).collect::<String>().into_bytes()
}

fuzz_target!(|input: &[u8]| {
    let file = &match input {
        [0xf0..=0xff, recipe @ ..] if recipe.len() % 2 == 0 => reads(recipe),
        _ => input.to_vec(),
    }[..];
    let (is_odd, as_utf8) =
        (file.len() % 2 == 1, |format| Options::new().format(format).encoding("utf-8"));
    let (format, options) = match file.first() {
        Some(b'>' | b';') if is_odd => (Some(Format::Fasta), as_utf8(Format::Fasta)),
        Some(b'@') if is_odd => (Some(Format::Fastq), as_utf8(Format::Fastq)),
        Some(b' ') => (Some(Format::Tokens), as_utf8(Format::Tokens)),
        Some(b',' | b'"') => (None, as_utf8(Format::Tokens).separator(',').lines(is_odd)),
        Some(b'\t') => (None, as_utf8(Format::Genes)),
        Some(b'\n') => (Some(Format::Text), as_utf8(Format::Text)),
        _ => (None, Options::new()),
    };
    let whole = read(file, &options, file.len() + 1);
    for block_bytes in [1, 2 + file.len() % 7, 1 + file.len() / 2] {
        assert_eq!(read(file, &options, block_bytes), whole, "in blocks of {block_bytes}");
    }
    // Anything at all may look like compressed data, which is then refused.
    let (Reading { records, open, .. }, true) = whole else { return };
    assert_eq!(open, "", "symbols outside any record");
    match format {
        Some(Format::Text) => assert_eq!(records, [(None, whole_text(file))]),
        Some(Format::Tokens) => {
            assert_eq!(
                records,
                [(None, Vec::from_iter(whole_text(file).split_whitespace()).join(" "))]
            );
        }
        Some(_) => {
            by_needletail(file).into_iter().for_each(|expected| assert_eq!(records, expected))
        }
        None => {}
    }
});
