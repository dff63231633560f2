//! The experiments of the paper's Section 6, with rivals, and inputs that defeat filters.

use crate::harness::{Bench, Row};
use crate::rivals;
use crate::workloads::{ALPHABET_SIZES, N, PATTERN_LENGTHS, Workload, random, without_match};
use fastrand::Rng;
use parikh::{Backend, Finder, linear, spec};
use serde_json::json;
use std::fmt::Debug;

/// The specification takes too long on more than a short text and pattern.
const SPEC_N: usize = 2000;
const SPEC_M: usize = 64;
const ANAGRAM_N: usize = 100_000;

pub fn time_back_ends<A: PartialEq + Debug>(
    row: &mut Row<A>,
    pattern: &[u8],
    job: impl Fn(&Finder) -> A,
) {
    for backend in Backend::available() {
        let finder = Finder::with_backend(pattern, backend);
        row.time(backend.name(), || job(&finder));
    }
}

fn count(text: &[u8], pattern: &[u8]) -> usize {
    linear::find(text, pattern).len()
}

/// Times `linear` and every back end at counting matches.
fn find_row<'a>(
    bench: &'a mut Bench,
    table: &'a str,
    name: &'a str,
    text: &'a [u8],
    pattern: &'a [u8],
) -> Row<'a, usize> {
    let mut row = bench.row(table, name, text.len(), || count(text, pattern));
    row.time("linear", || count(text, pattern));
    time_back_ends(&mut row, pattern, |finder| finder.count(text));
    row
}

fn longest_row<'a>(
    bench: &'a mut Bench,
    table: &'a str,
    name: &'a str,
    text: &'a [u8],
    pattern: &'a [u8],
) -> Row<'a, std::ops::Range<usize>> {
    let by_linear = || linear::longest_feasible(text, pattern);
    let mut row = bench.row(table, name, text.len(), by_linear);
    row.time("linear", by_linear);
    time_back_ends(&mut row, pattern, |finder| finder.longest_feasible(text));
    row
}

pub fn find(bench: &mut Bench, rows: &[Workload]) {
    for Workload { name, text, pattern } in rows {
        let (rolling_sum, bam2) = (rivals::rolling_sum(pattern), rivals::bam2(pattern));
        let skipping = rivals::skipping(pattern);
        find_row(bench, "find", name, text, pattern)
            .time("rolling sum", || rolling_sum(text))
            .time("BAM2", || bam2(text))
            .time("skipping", || skipping(text));

        let zeros = || text.iter().filter(|&&byte| byte == 0).count();
        bench.row("find", name, text.len(), zeros).time("plain read", || rivals::plain_read(text));

        let short = &text[..SPEC_N];
        if pattern.len() <= SPEC_M {
            let mut row = bench.row("find", name, SPEC_N, || count(short, pattern));
            row.time("spec", || spec::matches(short, pattern).len());
        }
        // That crate takes strings, and is right only on ASCII.
        let short = &text[..ANAGRAM_N];
        if short.is_ascii() && pattern.is_ascii() {
            let [word, input] = [short, pattern].map(String::from_utf8_lossy);
            let mut row = bench.row("find", name, ANAGRAM_N, || count(short, pattern));
            row.time("anagram", || anagram::occurences(&word, &input) as usize);
        }
    }
}

pub fn longest(bench: &mut Bench, rows: &[Workload]) {
    for Workload { name, text, pattern } in rows {
        let pattern = &without_match(text, pattern);
        let (growing, backward) =
            (rivals::growing_window(pattern), rivals::backward_longest(pattern));
        longest_row(bench, "longest", name, text, pattern)
            .time("growing window", || growing(text))
            .time("backward", || backward(text));

        let short = &text[..SPEC_N];
        if pattern.len() <= SPEC_M / 2 {
            let expected = || linear::longest_feasible(short, pattern);
            let mut row = bench.row("longest", name, SPEC_N, expected);
            row.time("spec", || spec::longest_feasible(short, pattern));
        }
    }
}

pub fn compression(bench: &mut Bench, rows: &[Workload]) {
    for Workload { name, text, pattern } in rows.iter().filter(|row| row.pattern.len() == 256) {
        bench
            .row("compression", name, text.len(), || count(text, pattern))
            .time("arrays", || count(text, pattern))
            .time("compressed", || linear::compressed::find(text, pattern).len());
    }
}

pub fn scaling(bench: &mut Bench) {
    let rng = &mut Rng::with_seed(3);
    let (text, pattern) = (random(16, 100_000_000, rng), random(16, 256, rng));
    for n in (3..=8).map(|power| 10usize.pow(power)) {
        find_row(bench, "find against n", &n.to_string(), &text[..n], &pattern);
        longest_row(bench, "longest against n", &n.to_string(), &text[..n], &pattern);
    }
}

/// Not timed: the length L* of the longest feasible substring, over many texts and patterns.
pub fn distribution_of_longest(bench: &mut Bench) {
    let rng = &mut Rng::with_seed(4);
    for sigma in ALPHABET_SIZES {
        for m in PATTERN_LENGTHS {
            let sample = |_| {
                let (text, pattern) = (random(sigma, 100_000, rng), random(sigma, m, rng));
                let longest = Finder::new(&pattern).longest_feasible(&text);
                assert_eq!(longest, linear::longest_feasible(&text, &pattern));
                longest.len()
            };
            let lengths: Vec<usize> = (0..100).map(sample).collect();
            bench.record(&json!({"sigma": sigma, "m": m, "lengths": lengths}));
        }
    }
}

pub fn hostile(bench: &mut Bench) {
    let rng = &mut Rng::with_seed(5);
    let pattern = random(16, 64, rng);
    let mut near_miss = pattern.clone();
    near_miss[0] ^= 1;
    let mut shuffles = |window: &[u8]| {
        let mut text = window.repeat(N / window.len());
        text.chunks_mut(window.len()).for_each(|part| rng.shuffle(part));
        text
    };
    let texts = [
        ("every window matches", pattern.repeat(N / 64)),
        ("every window misses by one", near_miss.repeat(N / 64)),
        ("shuffled matches", shuffles(&pattern)),
        ("shuffled near misses", shuffles(&near_miss)),
    ];
    for (name, text) in &texts {
        find_row(bench, "hostile find", name, text, &pattern);
        longest_row(bench, "hostile longest", name, text, &without_match(text, &pattern));
    }

    let (text, pattern) = (random(16, N, rng), random(16, 8, rng));
    for length in [20, 100] {
        let (name, records) = (format!("records of {length} bytes"), || text.chunks(length));
        let total = |job: &dyn Fn(&[u8]) -> usize| records().map(job).sum::<usize>();
        let mut time =
            |table, by_linear: &dyn Fn(&[u8]) -> usize, job: fn(&Finder, &[u8]) -> usize| {
                let mut row = bench.row(table, &name, N, || total(by_linear));
                row.time("linear", || total(by_linear));
                time_back_ends(&mut row, &pattern, |finder| total(&|record| job(finder, record)));
            };
        time("hostile find", &|record| count(record, &pattern), |finder, record| {
            finder.count(record)
        });
        time(
            "hostile longest",
            &|record| linear::longest_feasible(record, &pattern).len(),
            |finder, record| finder.longest_feasible(record).len(),
        );
    }
}
