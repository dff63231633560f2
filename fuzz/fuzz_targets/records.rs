//! Tables, flat files, and the keeping and dropping of records in every format. Where the blocks are
//! cut must change nothing, no byte of a record may be lost, each record must be either kept or
//! dropped, and a log's groups must be what its two columns give when each is read alone.

#![no_main]

use std::ops::ControlFlow;

use libfuzzer_sys::fuzz_target;
use parikh::files::{Format, Hit, Input, Molecule, Options, Pattern, Query, Search};

#[derive(Clone, Debug, PartialEq)]
struct Record {
    name: Option<String>,
    line: Option<u64>,
    len: u64,
    symbols: String,
    entry: Vec<u8>,
}

/// The records that have `count` times `a` in a row, or the others; and any error.
fn read(
    file: &[u8],
    options: &Options,
    count: u64,
    inverts: bool,
) -> (Vec<Record>, Option<String>) {
    let query = Query::find(Pattern::counts([("a", count)]));
    let search = Search::new(query, options.clone().records(true).invert(inverts)).unwrap();
    let mut records = Vec::new();
    let outcome = search.run(Input::reader("in", file), &mut |hit: &Hit| {
        records.push(Record {
            name: hit.record().map(str::to_owned),
            line: hit.line(),
            len: hit.end(),
            symbols: hit.matched().into_owned(),
            entry: hit.entry().unwrap().to_vec(),
        });
        ControlFlow::Continue(())
    });
    (records, outcome.err().map(|problem| problem.to_string()))
}

fn all(file: &[u8], options: &Options) -> (Vec<Record>, Option<String>) {
    read(file, options, 1 << 40, true)
}

fn check_groups(file: &[u8], options: &Options, groups: &[Record]) {
    let [cases, events] = ["k", "v"].map(|column| all(file, &options.clone().column(column)).0);
    let mut expected: Vec<(String, u64, Vec<u8>)> = Vec::new();
    for (case, mut event) in cases.into_iter().zip(events) {
        if !matches!(event.entry.last(), Some(b'\n' | b'\r')) {
            event.entry.push(b'\n');
        }
        let known = expected.iter().position(|group| group.0 == case.symbols);
        let number = known.unwrap_or(expected.len());
        expected.extend(known.is_none().then_some((case.symbols, 0, Vec::new())));
        expected[number].1 += u64::from(!event.symbols.is_empty());
        expected[number].2.extend(event.entry);
    }
    let found = groups.iter().cloned().map(|group| (group.name.unwrap(), group.len, group.entry));
    assert_eq!(Vec::from_iter(found), expected);
}

fuzz_target!(|input: &[u8]| {
    let Some((&kind, body)) = input.split_first() else { return };
    let plain = Options::new().encoding("utf-8").threads(1);
    let (format, cells) = (|format| plain.clone().format(format), plain.clone().column("v"));
    let header = ["k,v\n", "v\tk\n", "k v\n"][usize::from(kind / 16 % 3)];
    let (start, options) = match kind % 16 {
        0 => ("x", format(Format::Text)),
        1 => ("x", format(Format::Tokens).separator(',')),
        2 => (">", format(Format::Fasta)),
        3 => (">", format(Format::Genes)),
        4 => ("@r\nA\n+\nI\n", format(Format::Fastq)),
        5 => ("LOCUS x 4 bp\nORIGIN\n", format(Format::GenBank)),
        6 => ("ID   x; 2 AA.\nSQ\n a\n//\nID ", plain.clone()),
        7 => ("", plain.clone().column("2")),
        8 => ("", cells),
        9 => (header, cells),
        10 => (header, cells.alphabet(Molecule::Dna).circular(true).ignore_gaps(true)),
        11 => (header, cells.format(Format::Tokens)),
        12 => ("v\n[", cells.format(Format::Tokens).separator(';')),
        _ => (header, cells.group_by("k")),
    };
    let file = &[start.as_bytes(), body].concat();
    let whole = all(file, &options);
    for block_bytes in [1, 2 + file.len() % 7] {
        let cut = all(file, &options.clone().block_bytes(block_bytes));
        assert_eq!(cut, whole, "in blocks of {block_bytes}");
    }
    let (records, None) = whole else { return };
    // A later row that names one column may pass for the header, if that column is read alone.
    let names_column = String::from_utf8_lossy(body).to_lowercase().contains(['k', 'v']);
    match kind % 16 {
        0..=4 => assert_eq!(&Vec::from_iter(records.iter().flat_map(|it| it.entry.clone())), file),
        13.. if !names_column => check_groups(file, &plain, &records),
        _ => {}
    }

    let options = options.block_bytes(3 + file.len() % 5);
    let [kept, dropped] = [false, true].map(|inverts| read(file, &options, 1, inverts).0);
    assert!(kept.iter().all(|record| record.symbols.contains(['a', 'A'])));
    let parts: (Vec<_>, Vec<_>) = records.into_iter().partition(|record| kept.contains(record));
    assert_eq!(parts, (kept, dropped));
    // Each hit is located in the user's own symbols.
    let search = Search::new(Query::find("a"), options).unwrap();
    let located = search.run(Input::reader("in", &file[..]), &mut |hit: &Hit| {
        assert_eq!(hit.matched().to_lowercase(), "a");
        ControlFlow::Continue(())
    });
    assert!(located.unwrap() >= parts.0.len() as u64);
});
