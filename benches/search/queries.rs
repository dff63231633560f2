//! The queries beyond the paper, each beside its linear version.

use crate::harness::{Bench, digest};
use crate::workloads::{N, RealTexts, piece, without_match};
use fastrand::Rng;
use parikh::{
    Amount, CoverFinder, Finder, MassFinder, MultiFinder, WeightedFinder, WindowFinder, linear,
};
use std::ops::RangeInclusive;

pub fn all(bench: &mut Bench, real: &RealTexts) {
    let (genome, proteins, english) = (&real.genome[..N], &real.proteins[..N], &real.english[..N]);
    for (source, text) in [("genome", genome), ("proteins", proteins), ("English", english)] {
        approximate(bench, source, text);
    }
    windows(bench, "QN ≥ 8 of 20, proteins", proteins, 20, &[(b"QN", 8..=20)]);
    windows(bench, "G ≥ 6, Y ≥ 3 of 20, proteins", proteins, 20, &[(b"G", 6..=20), (b"Y", 3..=20)]);
    windows(bench, "GC 600 to 700 of 1000, genome", genome, 1000, &[(b"GC", 600..=700)]);
    weighted(bench, english);
    cover(bench, english);
    mass(bench, proteins);
    many_patterns(bench, &real.proteins);
}

fn approximate(bench: &mut Bench, source: &str, text: &[u8]) {
    let pattern = piece(text, 20);
    for k in 1..=3 {
        let finder = Finder::new(pattern).within(k as u64);
        let by_linear = || digest(linear::find_within(text, pattern, k));
        let name = format!("find, k = {k}, m = 20, {source}");
        bench.versus("queries", &name, N, by_linear, || digest(finder.find_iter(text)));
        if source == "genome" {
            let by_linear = || linear::find_within(text, pattern, k).len();
            let name = name.replace("find", "count");
            bench.versus("queries", &name, N, by_linear, || finder.count(text));
        }
    }
}

fn windows(
    bench: &mut Bench,
    name: &str,
    text: &[u8],
    width: usize,
    classes: &[(&[u8], RangeInclusive<u64>)],
) {
    let mut finder = WindowFinder::new(width as u64);
    for (class, counts) in classes {
        finder = finder.at_least(class, Amount::count(*counts.start()));
        finder = finder.at_most(class, Amount::count(*counts.end()));
    }
    let by_linear = || digest(linear::class_windows(text, width, classes));
    bench.versus("queries", &format!("windows, {name}"), N, by_linear, || {
        digest(finder.find_iter(text))
    });
}

fn weighted(bench: &mut Bench, text: &[u8]) {
    let weight = |&byte: &u8| i64::from(byte % 8) - 1;
    let finder =
        |pattern: &[u8]| WeightedFinder::new(pattern, (0..=255).map(|byte| (byte, weight(&byte))));

    for m in [20, 256] {
        let pattern = &without_match(text, piece(text, m));
        let (ours, by_linear) = (finder(pattern), || linear::heaviest(text, pattern, 0, weight));
        let name = format!("weighted longest, m = {m}, English");
        bench.versus("queries", &name, N, by_linear, || ours.heaviest(text));
    }

    let pattern = b"triangle";
    let ours = finder(pattern).within(1);
    let score =
        |start: usize| i128::from(text[start..][..pattern.len()].iter().map(weight).sum::<i64>());
    let by_linear = || linear::heaviest_packing(text, pattern, 1, score).1;
    bench.versus("queries", "weighted pack, k = 1, m = 8, English", N, by_linear, || {
        ours.pack(text).1
    });
}

fn cover(bench: &mut Bench, text: &[u8]) {
    let pattern = Vec::from_iter(b'a'..=b'z');
    let (finder, by_linear) =
        (CoverFinder::new(&pattern), || linear::shortest_cover(text, &pattern));
    bench.versus("queries", "cover of a to z, English", N, by_linear, || finder.shortest(text));
}

/// Any masses of about a residue's do, with ranges of 10 ppm.
fn mass(bench: &mut Bench, proteins: &[u8]) {
    let mut rng = Rng::with_seed(3);
    let masses: [u64; 26] = std::array::from_fn(|_| rng.u64(57_000_000..186_000_000));
    let mass_of = |byte: &u8| masses.get(usize::from(byte.wrapping_sub(b'A'))).copied();
    for (count, text) in [(1, proteins), (100, &proteins[..N / 20])] {
        let middles = (0..count).map(|_| rng.u64(800_000_000..3_000_000_000));
        let ranges = Vec::from_iter(middles.map(|it| it - it / 100_000..=it + it / 100_000));
        let finder =
            MassFinder::new((b'A'..).zip(masses), ranges.clone()).expect("all are in bounds");
        let by_linear = || linear::mass_matches(text, mass_of, &ranges).len() as u64;
        let name = format!("count by mass, {count} at once, proteins");
        bench.versus("queries", &name, text.len(), by_linear, || finder.count(text));
    }
}

fn many_patterns(bench: &mut Bench, proteins: &[u8]) {
    let mut rng = Rng::with_seed(7);
    let pieces = std::iter::repeat_with(|| {
        &proteins[rng.usize(..proteins.len() - 25)..][..rng.usize(7..=25)]
    });
    let peptides: Vec<&[u8]> = pieces.filter(|piece| !piece.contains(&b'\n')).take(1000).collect();
    let finder = MultiFinder::new(&peptides);
    let singles: Vec<Finder> = peptides.iter().map(Finder::new).collect();
    let singly = || singles.iter().map(|finder| finder.count(proteins)).sum::<usize>();
    bench
        .row("many patterns", "1,000 peptides", proteins.len(), singly)
        .time("single searches", singly)
        .time("one pass", || finder.count(proteins));
}
