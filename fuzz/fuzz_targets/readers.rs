//! The command's readers. Where the blocks are cut must change nothing, sequences must be those
//! that needletail reads, and text must be what one pass over the whole file gives.

#![no_main]

#[allow(dead_code, unused_imports, reason = "the command uses the rest")]
#[path = "../../src/cli/input/parse/mod.rs"]
mod parse;

use libfuzzer_sys::fuzz_target;
use parse::{Block, Cutter, Dialect, FastqParser, Format, Page, ProteinLetters};

#[derive(Debug, Default, PartialEq)]
struct Reading {
    /// The symbols outside any named record.
    text: Vec<u8>,
    /// Each record's name and sequence.
    records: Vec<(Vec<u8>, Vec<u8>)>,
    line_ends: u64,
    fault: Option<String>,
}

impl Reading {
    fn add(&mut self, page: &Page) {
        let mut from = 0;
        for end in &page.breaks {
            self.extend(&page.text[from..end.at as usize]);
            from = end.at as usize;
            let name = end.name.as_ref().map(|name| page.name(name).to_vec());
            self.records.extend(name.map(|name| (name, Vec::new())));
        }
        self.extend(&page.text[from..]);
        self.line_ends += page.line_ends;
        self.fault.clone_from(&page.fault);
        assert!(!page.ascii || page.text.is_ascii());
        let needs_folding = |byte: &u8| byte.is_ascii_lowercase() || *byte == b'U';
        assert!(!page.canonical || !page.text.iter().any(needs_folding));
    }

    fn extend(&mut self, symbols: &[u8]) {
        let open = self.records.last_mut().map(|(_, sequence)| sequence);
        open.unwrap_or(&mut self.text).extend_from_slice(symbols);
    }
}

/// Reads `file` as the command would if it came `step` bytes at a time.
fn read(file: &[u8], dialect: Dialect, step: usize) -> Reading {
    let (mut cutter, mut fastq) = (Cutter::new(dialect.format), FastqParser::default());
    let (mut block, mut page) = (Block::default(), Page::default());
    let (mut pieces, mut reading) = (file.chunks(step), Reading::default());
    while !block.is_last && reading.fault.is_none() {
        cutter.begin(&mut block);
        block.is_last = !pieces.any(|piece| {
            block.bytes.extend(piece);
            cutter.cut(&mut block).expect("inputs are far below the limits")
        });
        page.clear();
        match dialect.format {
            Format::Fastq => fastq.parse(dialect, &mut block, &mut page),
            _ => parse::parse(dialect, &mut block, &mut page),
        }
        reading.add(&page);
    }
    reading
}

/// needletail's records, unless it refuses the file or the file uses what needletail has no
/// notion of: comments, indented headers, byte-order marks and lone carriage returns.
fn by_needletail(file: &[u8]) -> Option<Vec<(Vec<u8>, Vec<u8>)>> {
    let is_plain = |line: &[u8]| {
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        let is_special = |first: &u8| {
            file[0] == b'>' && !first.is_ascii_alphabetic() && !b">*-.".contains(first)
        };
        !line.contains(&b'\r') && !line.first().is_some_and(is_special)
    };
    if !file.split(|&byte| byte == b'\n').all(is_plain) {
        return None;
    }
    let mut reader = needletail::parse_fastx_reader(file).ok()?;
    let mut records = Vec::new();
    while let Some(record) = reader.next() {
        let record = record.ok()?;
        let mut words = record.id().trim_ascii_start().split(|byte| b" \t".contains(byte));
        let mut sequence = record.seq().into_owned();
        sequence.retain(|byte| !b" \t\r\x0c\x1a".contains(byte));
        records.push((words.next()?.to_vec(), sequence));
    }
    Some(records)
}

fn whole_text(file: &[u8]) -> String {
    let decoded = parse::decode_leniently(file);
    parse::normalize(&decoded).replace("\r\n", "\n").replace('\r', "\n")
}

fuzz_target!(|file: &[u8]| {
    let format = match file.first() {
        Some(b'>' | b';') => Format::Fasta,
        Some(b'@') => Format::Fastq,
        Some(b' ') => Format::Tokens,
        _ => Format::Text,
    };
    let strictness = [ProteinLetters::Accept, ProteinLetters::Notice, ProteinLetters::Refuse];
    let dialect = Dialect {
        format,
        protein_letters: strictness[file.len() % 3],
        skips_preamble: file.len().is_multiple_of(2),
    };
    let whole = read(file, dialect, usize::MAX);
    for step in [1, 2 + file.len() % 7, 1 + file.len() / 2] {
        assert_eq!(read(file, dialect, step), whole, "in pieces of {step}");
    }
    if format.is_unicode() {
        let text = whole_text(file);
        assert_eq!(whole.text, text.as_bytes());
        assert_eq!(whole.line_ends, text.matches('\n').count() as u64);
    } else if whole.fault.is_none() {
        assert_eq!(whole.text, b"", "symbols outside any record");
        if let Some(records) = by_needletail(file) {
            assert_eq!(whole.records, records);
        }
    }
});
