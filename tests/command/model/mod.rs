//! The command against the specification, on random files with random options.

mod oracle;
mod search;

use fastrand::Rng;
use parikh::linear;

use crate::support::Folder;
use oracle::{Hit, Oracle};
use search::{Format, Job, Search};

const SEARCHES_PER_JOB: u64 = 150;
const RECORDS: usize = 6;

/// The fields of a row, after the one that numbers its record.
fn fields(search: &Search) -> Vec<String> {
    let optional = [
        ("line column", search.format == Format::Text),
        ("strand", search.both_strands && !search.merge),
        ("pattern", search.many && !search.merge),
        ("distance", search.k.is_some() && !search.merge),
        ("score", search.weights.is_some()),
    ];
    let present = optional.into_iter().filter(|field| field.1).map(|field| field.0);
    let tally = search
        .tally
        .as_ref()
        .map(|class| format!("tally_{}", search.spell(class).replace(' ', "\0")));
    ["start end matched"].into_iter().chain(present).map(str::to_owned).chain(tally).collect()
}

fn row(search: &Search, (number, record): (usize, &[char]), places: &[usize], hit: &Hit) -> String {
    let place = |i: usize| places[i % places.len()] + i / places.len() * record.len();
    let (start, end) = (place(hit.range.start), place(hit.range.end - 1) + 1);
    let cell = |field: &str| match field {
        "line column" => {
            let lines: Vec<_> = record[..start].split(|&symbol| symbol == '\n').collect();
            let line = if search.lines { number } else { lines.len() };
            format!("{line} {}", lines[lines.len() - 1].len() + 1)
        }
        "strand" => hit.strand.to_string(),
        "pattern" => search.spell(&search.patterns[hit.pattern]),
        "distance" => hit.distance.to_string(),
        "score" => hit.score.to_string(),
        _ if field.starts_with("tally") => hit.tally.to_string(),
        _ => format!("{start} {end} {}", search.spell(&record.repeat(2)[start..end])),
    };
    let cells: Vec<String> = fields(search).iter().map(|field| cell(field)).collect();
    format!("{number} {}", cells.join(" "))
}

/// Judges the rows of one record.
fn judge(search: &Search, record: (usize, &[char]), mut rows: Vec<String>, context: &str) {
    let oracle = Oracle::new(search, record.1);
    let hits = oracle.candidates();
    let spell = |hit: &Hit| row(search, record, &oracle.places, hit);
    let context = format!("record {:?}: {context}", search.spell(record.1));
    if let Some(answer) = oracle.answer(&hits) {
        let mut expected: Vec<String> = answer.iter().map(spell).collect();
        // A region across the origin may come first or last.
        if search.circular && search.merge {
            expected.sort();
            rows.sort();
        }
        assert_eq!(rows, expected, "{context}");
        return;
    }
    let (mut is_taken, mut total) = (vec![false; oracle.places.len()], 0);
    for row in &rows {
        let hit = hits.iter().find(|hit| spell(hit) == *row);
        let hit = hit.unwrap_or_else(|| panic!("{row} is no match: {context}"));
        for i in hit.range.clone().map(|i| i % oracle.places.len()) {
            assert!(!std::mem::replace(&mut is_taken[i], true), "{row} overlaps: {context}");
        }
        total += hit.score;
    }
    assert_eq!(total, oracle.best_total(&hits), "{rows:?}: {context}");
}

/// Runs one random search, and returns how many rows it gave.
fn check(job: Job, seed: u64) -> usize {
    let mut rng = Rng::with_seed(seed << 3 | job as u64);
    let search = Search::random(&mut rng, job);
    let records: Vec<_> = (0..RECORDS).map(|_| search.random_record(&mut rng)).collect();
    let patterns: String =
        search.patterns.iter().map(|pattern| search.spell(pattern) + "\n").collect();
    let block = if rng.u8(..4) == 0 { 4096 } else { rng.usize(1..40) };
    let mut folder = Folder::new().in_blocks_of(block).with("patterns", patterns);

    let (number_field, per_file) = match search.is_sequence() || search.format == Format::Genes {
        true => ("record", RECORDS),
        false if search.lines => ("line", RECORDS),
        false => ("file", 1),
    };
    let mut line = format!("{} -j {}", search.command_line(), rng.u8(1..=3));
    for (number, records) in (1..).zip(records.chunks(per_file)) {
        folder = folder.with(&number.to_string(), search.file(&mut rng, records));
        line += &format!(" {number}");
    }

    let run = folder.run(&format!("{line} --output json"));
    let context = format!("seed {seed}, blocks of {block}, {run:?}");
    let rows = run.rows(&format!("{number_field} {}", fields(&search).join(" ")));
    // Random patterns and lines can look like a mistake.
    assert!(run.stderr.lines().all(|line| line.contains("warning")), "{context}");
    assert_eq!(run.status, i32::from(rows.is_empty()), "{context}");
    let mut rest = &rows[..];
    for (number, record) in (1..).zip(&records) {
        let own = rest.iter().take_while(|row| row.starts_with(&format!("{number} "))).count();
        judge(&search, (number, record), rest[..own].to_vec(), &context);
        rest = &rest[own..];
    }
    assert!(rest.is_empty(), "rows out of order: {context}");

    let counted = folder.run(&format!("{line} -c"));
    let count = |line: &str| line.rsplit(':').next().unwrap().parse::<usize>().unwrap();
    assert_eq!(counted.stdout.lines().map(count).sum::<usize>(), rows.len(), "-c: {context}");
    rows.len()
}

/// `PARIKH_MODEL_SEARCHES` asks for a longer run.
fn check_many(job: Job) {
    let asked = std::env::var("PARIKH_MODEL_SEARCHES").map(|count| count.parse().unwrap());
    let searches = asked.unwrap_or(SEARCHES_PER_JOB);
    let fruitful = (0..searches).filter(|&seed| check(job, seed) > 0).count();
    assert!(fruitful as u64 > searches / 2, "only {fruitful} had hits");
}

#[test]
fn find_meets_the_specification() {
    check_many(Job::Find);
}

#[test]
fn pack_meets_the_specification() {
    check_many(Job::Pack);
}

#[test]
fn longest_meets_the_specification() {
    check_many(Job::Longest);
}

#[test]
fn cover_meets_the_specification() {
    check_many(Job::Cover);
}

#[test]
fn windows_meets_the_specification() {
    check_many(Job::Windows);
}

#[test]
fn a_pattern_may_have_more_distinct_symbols_than_a_byte_can_number() {
    let pattern: Vec<char> = ('一'..).take(300).collect();
    let mut text = [&pattern[100..], &pattern[..], &pattern[..], &pattern[..50]].concat();
    (text[250], text[780]) = ('x', '一');
    let folder = Folder::new().in_blocks_of(100).with("text", String::from_iter(&text));
    let check = |job: &str, ranges: Vec<std::ops::Range<usize>>| {
        let run = folder.run(&format!("{job} {} text --output json", String::from_iter(&pattern)));
        let rows: Vec<_> =
            ranges.iter().map(|range| format!("{} {}", range.start, range.end)).collect();
        assert_eq!((run.rows("start end"), run.status), (rows, 0), "{job}");
    };
    let windows = |starts: Vec<usize>| starts.iter().map(|&start| start..start + 300).collect();
    check("find", windows(linear::find_within(&text, &pattern, 0)));
    check("pack -k 1", windows(linear::pack_within(&text, &pattern, 1)));
    check("longest -k 2", vec![linear::longest_within(&text, &pattern, 2)]);
    check("cover", Vec::from_iter(linear::shortest_cover(&text, &pattern)));
}

#[test]
fn a_start_that_is_repeated_in_a_later_block_is_still_folded() {
    let circle = format!(">s\nau\n{}", "GGGGGGGGGG\n".repeat(9));
    let folder = Folder::new().in_blocks_of(16).with("s.fa", circle);
    folder.run("find -c --circular GAT s.fa").prints("2\n");
}
