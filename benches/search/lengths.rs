//! Long patterns, and texts so short that setting a search up is much of its time.

use crate::harness::Bench;
use crate::paper::time_back_ends;
use crate::rivals;
use crate::workloads::{N, RealTexts, piece, random, without_match};
use fastrand::Rng;
use parikh::linear;

/// The pattern's length, and that of the texts that a long one is cut into.
const SHAPES: [(usize, usize); 5] =
    [(64, 1000), (256, 1000), (256, 10_000), (2048, N), (16_384, N)];

pub fn all(bench: &mut Bench, real: &RealTexts) {
    // One byte is left out, so that a pattern can be made to have no match.
    let bytes = random(256, N, &mut Rng::with_seed(8));
    let bytes = Vec::from_iter(bytes.iter().map(|&byte| byte.min(254)));
    let sources = [
        ("genome", &real.genome[..N]),
        ("proteins", &real.proteins[..N]),
        ("English", &real.english[..N]),
        ("σ = 255", &bytes),
    ];
    for (source, text) in sources {
        for (m, n) in SHAPES {
            let name = match n {
                N => format!("{source}, m = {m}"),
                _ => format!("{source}, m = {m}, n = {n}"),
            };
            let texts = Vec::from_iter(text.chunks(n));
            find(bench, &name, &texts, piece(text, m));
            longest(bench, &name, &texts, &without_match(text, piece(text, m)));
        }
    }
}

fn total(texts: &[&[u8]], job: impl Fn(&[u8]) -> usize) -> usize {
    texts.iter().map(|text| job(text)).sum()
}

fn find(bench: &mut Bench, name: &str, texts: &[&[u8]], pattern: &[u8]) {
    let (rolling_sum, bam2) = (rivals::rolling_sum(pattern), rivals::bam2(pattern));
    let skipping = rivals::skipping(pattern);
    let by_linear = || total(texts, |text| linear::find(text, pattern).len());
    let mut row = bench.row("find at other lengths", name, N, by_linear);
    row.time("linear", by_linear)
        .time("rolling sum", || total(texts, &rolling_sum))
        .time("BAM2", || total(texts, &bam2))
        .time("skipping", || total(texts, &skipping));
    time_back_ends(&mut row, pattern, |finder| total(texts, |text| finder.count(text)));
}

fn longest(bench: &mut Bench, name: &str, texts: &[&[u8]], pattern: &[u8]) {
    let (growing, backward) = (rivals::growing_window(pattern), rivals::backward_longest(pattern));
    let by_linear = || total(texts, |text| linear::longest_feasible(text, pattern).end);
    let mut row = bench.row("longest at other lengths", name, N, by_linear);
    row.time("linear", by_linear)
        .time("growing window", || total(texts, |text| growing(text).end))
        .time("backward", || total(texts, |text| backward(text).end));
    time_back_ends(&mut row, pattern, |finder| {
        total(texts, |text| finder.longest_feasible(text).end)
    });
}
