//! The command and the search of memory against the specification, on random records with random
//! mixtures of options.

mod judge;
mod library;
mod memory;
mod oracle;
mod search;

use fastrand::Rng;
use parikh::linear;

use crate::support::Folder;
use judge::{fields, judge_all, number_field};
use memory::judge_memory;
use search::{Job, Search};

const SEARCHES_PER_JOB: u64 = 150;
const RECORDS: usize = 6;

/// Runs one random search, and returns how many rows it gave.
fn check(job: Job, seed: u64) -> usize {
    let mut rng = Rng::with_seed(seed << 3 | job as u64);
    let mut search = Search::random(&mut rng, job);
    let records: Vec<_> = (0..RECORDS).map(|_| search.random_record(&mut rng)).collect();
    let patterns: String =
        search.patterns.iter().map(|pattern| search.spell(pattern) + "\n").collect();
    let block = if rng.u8(..4) == 0 { 4096 } else { rng.usize(1..40) };
    let mut folder = Folder::new().in_blocks_of(block).with("patterns", patterns);

    let number_field = number_field(&search);
    let per_file = if number_field == "file" { 1 } else { RECORDS };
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
    judge_all(&search, &records, &rows, &context);

    let counted = folder.run(&format!("{line} -c"));
    let count = |line: &str| line.rsplit(':').next().unwrap().parse::<usize>().unwrap();
    assert_eq!(counted.stdout.lines().map(count).sum::<usize>(), rows.len(), "-c: {context}");
    assert_eq!(judge_memory(&search, &records, block, &mut rng), rows, "{context}");

    if let Some(option) = search.spoil() {
        folder.run(&format!("{} 1", search.command_line())).fails(&[&format!("--{option}")]);
        let refused =
            parikh::memory::Search::new(library::query(&search), library::options(&search));
        assert!(refused.unwrap_err().to_string().contains(option), "{context}");
    }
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
