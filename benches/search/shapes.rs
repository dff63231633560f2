//! Other shapes of work than one long text with few matches: many short rows, dense matches, single
//! words, and strings that aren't ASCII.

use crate::harness::{Bench, digest};
use crate::workloads::{N, RealTexts, piece};
use parikh::{Amount, CoverFinder, Finder, Rows, StrFinder, WeightedFinder, WindowFinder, linear};
use std::ops::Range;

pub fn all(bench: &mut Bench, real: &RealTexts) {
    rows(bench, real);
    dense(bench, &real.genome[..N]);
    strings(bench, real);
}

/// Rows that lie end to end, with about `N` symbols in all.
struct Column {
    text: Vec<u8>,
    offsets: Vec<usize>,
}

impl Column {
    fn new<'a>(rows: impl Iterator<Item = &'a [u8]>) -> Self {
        let (mut text, mut offsets) = (Vec::new(), vec![0]);
        for row in rows {
            if text.len() >= N {
                break;
            }
            text.extend(row);
            offsets.push(text.len());
        }
        Self { text, offsets }
    }

    /// Times one call for all rows beside `linear` on each. `number` stands for an answer.
    fn versus<A>(
        &self,
        bench: &mut Bench,
        name: &str,
        linear: impl Fn(&[u8]) -> A,
        ours: impl Fn(Rows<'_>) -> Vec<A>,
        number: impl Fn(A) -> usize,
    ) {
        let rows = Rows::new(&self.text, &self.offsets).expect("the offsets ascend");
        let each = || self.offsets.windows(2).map(|ends| linear(&self.text[ends[0]..ends[1]]));
        let by_linear = || digest(each().map(&number));
        let by_us = || digest(ours(rows).into_iter().map(&number));
        bench.versus("interfaces", name, self.text.len(), by_linear, by_us);
    }
}

fn ends(range: Range<usize>) -> usize {
    range.start + 1000 * range.end
}

fn rows(bench: &mut Bench, real: &RealTexts) {
    let is_line_feed = |&byte: &u8| byte == b'\n';
    let reads = Column::new(real.genome.chunks(150));
    let proteins = Column::new(real.proteins.split(is_line_feed));
    let words = Column::new(real.words.split(is_line_feed));
    let lines = Column::new(real.english.split(is_line_feed));

    for (source, column, pattern) in [
        ("reads of 150", &reads, piece(&real.genome, 20)),
        ("proteins", &proteins, b"LVNELTEFAK"),
        ("words", &words, b"listen"),
    ] {
        let (finder, m) = (Finder::new(pattern), pattern.len());
        let name = format!("count_rows, m = {m}, {source}");
        let count = |row: &[u8]| linear::find(row, pattern).len();
        column.versus(bench, &name, count, |rows| finder.count_rows(rows), |count| count);
        let name = format!("longest_feasible_rows, m = {m}, {source}");
        let longest = |row: &[u8]| linear::longest_feasible(row, pattern);
        column.versus(bench, &name, longest, |rows| finder.longest_feasible_rows(rows), ends);
    }

    let finder = Finder::new("listen");
    let is_match = |row: &[u8]| linear::is_match(row, b"listen");
    let singly = |rows: Rows<'_>| {
        (0..rows.len()).filter_map(|row| rows.get(row)).map(|row| finder.is_match(row)).collect()
    };
    words.versus(bench, "is_match on each word, m = 6", is_match, singly, usize::from);

    let residues = b"ACDEFGHIKLMNPQRSTVWY";
    let finder = CoverFinder::new(residues);
    proteins.versus(
        bench,
        "shortest_rows, all 20 residues, proteins",
        |row| linear::shortest_cover(row, residues),
        |rows| finder.shortest_rows(rows),
        |cover| cover.map_or(0, ends),
    );

    let weight = |&byte: &u8| i64::from(byte % 8) - 1;
    let finder = WeightedFinder::new("astronomer", (0..=255).map(|byte| (byte, weight(&byte))));
    lines.versus(
        bench,
        "heaviest_rows, m = 10, English lines",
        |row| linear::heaviest(row, b"astronomer", 0, weight),
        |rows| finder.heaviest_rows(rows),
        |heaviest| heaviest.map_or(0, |(range, _)| ends(range)),
    );
}

/// About half of these windows are hits.
fn dense(bench: &mut Bench, genome: &[u8]) {
    let finder = WindowFinder::new(200).at_least("GC", Amount::percent(50));
    let starts = || linear::class_windows(genome, 200, &[(b"GC", 100..=200)]);
    let name = |method| format!("{method}, GC ≥ 100 of 200, genome");
    let (by_linear, ours) = (|| digest(starts()), || digest(finder.find_all(genome)));
    bench.versus("interfaces", &name("find_all"), N, by_linear, ours);

    let windows = || Vec::from_iter(starts().into_iter().map(|start| start..start + 200));
    let by_linear = || digest(linear::merge(&windows()).into_iter().map(ends));
    let ours = || digest(finder.regions(genome).map(ends));
    bench.versus("interfaces", &name("regions"), N, by_linear, ours);
}

/// `linear` has to decode the text first. Speeds are in bytes.
fn strings(bench: &mut Bench, real: &RealTexts) {
    for (source, text, pattern, k) in [
        ("German", &real.german, "müssen", 0),
        ("Russian", &real.russian, "человек", 0),
        ("Russian", &real.russian, "человек", 1),
    ] {
        let chars = |text: &str| Vec::from_iter(text.chars());
        let finder = StrFinder::new(pattern).within(k as u64);
        let by_linear = || linear::find_within(&chars(text), &chars(pattern), k).len();
        let name = format!("StrFinder::count, k = {k}, {source}");
        bench.versus("interfaces", &name, text.len(), by_linear, || finder.count(text));
    }
}
