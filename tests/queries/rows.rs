//! Each call for many rows, against the linear algorithms on each row.

use crate::cases::{backends, random_text, widened};
use fastrand::Rng;
use parikh::{Amount, CoverFinder, Finder, RowLists, Rows, WeightedFinder, WindowFinder, linear};
use std::{hash::Hash, ops::Range};

struct Table {
    text: Vec<u8>,
    offsets: Vec<usize>,
    pattern: Vec<u8>,
    k: usize,
}

/// Rows that are empty, shorter than the pattern, or longer than a group, with text around them.
fn table(seed: u64) -> Table {
    let mut rng = Rng::with_seed(seed);
    let symbols = &b"a\0\xffAb\xe1\nqrstuvwxyz"[..[1, 2, 4, 4, 7, 17][rng.usize(..6)]];
    let m = [rng.usize(..4), rng.usize(..25), rng.usize(..25), rng.usize(50..140)][rng.usize(..4)];
    let pattern =
        random_text(seed, &symbols[..rng.usize(symbols.len() / 2 + 1..=symbols.len())], m);
    let (count, usual) = [(0, 1), (3000, 12), (150, 200), (20, 900)][seed as usize % 7 % 4];
    let mut offsets = vec![rng.usize(..70)];
    for _ in 0..count {
        let len = if rng.usize(..3 * count) == 0 { rng.usize(8000..20_000) } else { usual };
        let least = len / 2 * rng.usize(..2);
        offsets.push(offsets.last().unwrap() + rng.usize(least..=len));
    }
    let mut text = random_text(!seed, symbols, offsets.last().unwrap() + rng.usize(..70));
    for _ in 0..text.len() / (20 * m + 1) {
        let at = rng.usize(..text.len() - m);
        text[at..at + m].copy_from_slice(&pattern);
        rng.shuffle(&mut text[at..at + m + 1]);
    }
    Table { text, offsets, pattern, k: [0, 0, 1, rng.usize(2..200)][rng.usize(..4)] }
}

fn each<T, A>(rows: Rows<'_, T>, answer: impl Fn(&[T]) -> A) -> Vec<A> {
    assert!(rows.get(rows.len()).is_none());
    assert_eq!(rows.is_empty(), rows.get(0).is_none());
    (0..rows.len()).map(|row| answer(rows.get(row).unwrap())).collect()
}

fn unpacked<V: Clone>(lists: RowLists<V>) -> Vec<Vec<V>> {
    assert!(lists.get(lists.len()).is_none());
    assert_eq!(lists.is_empty(), lists.get(0).is_none());
    let each = Vec::from_iter((0..lists.len()).map(|row| lists.get(row).unwrap().to_vec()));
    let (values, offsets) = lists.into_parts();
    assert!(
        offsets
            .array_windows()
            .map(|&[from, to]| values[from..to].len())
            .eq(each.iter().map(Vec::len))
    );
    each
}

fn regions(starts: &[usize], width: usize) -> Vec<Range<usize>> {
    linear::merge(&starts.iter().map(|&start| start..start + width).collect::<Vec<_>>())
}

/// Runs `$check` on each table as bytes, as integers, and beside 300 more symbols, which make the
/// codes wide.
macro_rules! for_each_table {
    ($check:ident) => {
        for seed in 0..90 {
            let Table { text, offsets, pattern, k } = table(seed);
            $check(seed, Rows::new(&text, &offsets).unwrap(), &pattern, k);
            let (mut text, mut pattern) = (widened(&text), widened(&pattern));
            if seed % 10 == 3 {
                pattern.extend(1000..1300);
                text.splice(offsets[0]..offsets[0], pattern.clone());
            }
            if seed % 5 == 3 {
                $check(seed, Rows::new(&text, &offsets).unwrap(), &pattern, k);
            }
        }
    };
}

fn check_matches<T: Eq + Hash + Clone>(seed: u64, rows: Rows<'_, T>, pattern: &[T], k: usize) {
    let starts = each(rows, |row| linear::find_within(row, pattern, k));
    let packed = each(rows, |row| linear::pack_within(row, pattern, k));
    let lists = || starts.iter();
    for backend in backends() {
        let finder = Finder::from_symbols(pattern).within(k as u64).using(backend);
        assert_eq!(unpacked(finder.find_all_rows(rows)), starts, "seed {seed}");
        assert_eq!(unpacked(finder.pack_rows(rows)), packed, "seed {seed}");
        assert!(finder.count_rows(rows).into_iter().eq(lists().map(Vec::len)), "seed {seed}");
        assert!(finder.is_match_rows(rows).into_iter().eq(lists().map(|list| !list.is_empty())));
        assert!(finder.find_rows(rows).into_iter().eq(lists().map(|list| list.first().copied())));
        let joined = lists().map(|list| regions(list, pattern.len()));
        assert!(unpacked(finder.regions_rows(rows)).into_iter().eq(joined), "seed {seed}");
    }
}

#[test]
fn each_row_has_its_own_matches() {
    for_each_table!(check_matches);
}

fn check_longest<T: Eq + Hash + Clone>(seed: u64, rows: Rows<'_, T>, pattern: &[T], k: usize) {
    let expected = each(rows, |row| linear::longest_within(row, pattern, k));
    for backend in backends() {
        let finder = Finder::from_symbols(pattern).within(k as u64).using(backend);
        assert_eq!(finder.longest_feasible_rows(rows), expected, "seed {seed}");
        assert_eq!(each(rows, |row| finder.longest_feasible(row)), expected, "seed {seed}");
    }
}

#[test]
fn each_row_has_its_own_longest() {
    for_each_table!(check_longest);
}

fn check_cover<T: Eq + Hash + Clone>(seed: u64, rows: Rows<'_, T>, pattern: &[T], _: usize) {
    let expected = each(rows, |row| linear::shortest_cover(row, pattern));
    for backend in backends() {
        let finder = CoverFinder::from_symbols(pattern).using(backend);
        assert_eq!(finder.shortest_rows(rows), expected, "seed {seed}");
    }
}

#[test]
fn each_row_has_its_own_cover() {
    for_each_table!(check_cover);
}

fn check_heaviest<T: Eq + Hash + Clone>(seed: u64, rows: Rows<'_, T>, pattern: &[T], k: usize) {
    let mut rng = Rng::with_seed(seed);
    let most = [2, 9, 1000, i64::MAX][rng.usize(..4)];
    let named = pattern.iter().take(40).chain(rows.get(0).unwrap_or_default().iter().take(5));
    let weights: std::collections::HashMap<T, i64> =
        named.map(|symbol| (symbol.clone(), rng.i64(-most / 2..=most))).collect();
    let weight = |symbol: &T| weights.get(symbol).copied().unwrap_or(0);
    let expected = each(rows, |row| linear::heaviest(row, pattern, k, weight));
    for backend in backends() {
        let finder = WeightedFinder::from_symbols(pattern, weights.clone());
        let found = finder.within(k as u64).using(backend).heaviest_rows(rows);
        assert_eq!(found, expected, "seed {seed}");
    }
}

#[test]
fn each_row_has_its_own_heaviest() {
    for_each_table!(check_heaviest);
}

#[test]
fn each_row_has_its_own_class_windows() {
    for seed in 0..40 {
        let Table { text, offsets, pattern, .. } = table(seed);
        let (rows, width) = (Rows::new(&text, &offsets).unwrap(), pattern.len());
        let least = width as u64 / 2;
        let finder = WindowFinder::new(width as u64).at_least("aA", Amount::count(least));
        let rules = [(&b"aA"[..], least..=u64::MAX)];
        let starts = each(rows, |row| linear::class_windows(row, width, &rules));
        assert_eq!(unpacked(finder.find_all_rows(rows)), starts, "seed {seed}");
        assert_eq!(finder.count_rows(rows), each(rows, |row| finder.count(row)));
        assert_eq!(finder.find_rows(rows), each(rows, |row| finder.find(row)));
        assert_eq!(finder.is_match_rows(rows), each(rows, |row| finder.is_match(row)));
        let joined = starts.iter().map(|list| regions(list, width));
        assert!(unpacked(finder.regions_rows(rows)).into_iter().eq(joined), "seed {seed}");
    }
}

#[test]
fn dense_matches_come_in_bulk_and_as_regions() {
    for seed in 0..90 {
        let Table { text, pattern, k, .. } = table(seed);
        let starts = linear::find_within(&text, &pattern, k);
        let packed = linear::pack_within(&text, &pattern, k);
        let wide = Finder::from_symbols(&widened(&pattern)).within(k as u64);
        assert_eq!(wide.find_all(&widened(&text)), starts, "seed {seed}");
        for backend in backends() {
            let finder = Finder::with_backend(&pattern, backend).within(k as u64);
            assert_eq!(finder.find_all(&text), starts, "seed {seed}");
            assert!(finder.regions(&text).eq(regions(&starts, pattern.len())), "seed {seed}");
            for (mut matches, expected) in
                [(finder.find_iter(&text), &starts), (finder.pack_iter(&text), &packed)]
            {
                let mut buffer = vec![0; [1, 65, 1000][seed as usize % 3]];
                for part in expected.chunks(buffer.len()).chain([&[][..]]) {
                    let filled = matches.fill(&mut buffer);
                    assert_eq!(&buffer[..filled], part, "seed {seed}");
                }
            }
        }
    }
}

#[test]
fn every_type_of_offset_and_every_slice_gives_the_same_rows() {
    let text = b"..abba.";
    let all = [
        Rows::new(text, &[2_i32, 4, 4, 6]),
        Rows::new(text, &[2_i64, 4, 4, 6]),
        Rows::new(text, &[2_u32, 4, 4, 6]),
        Rows::new(text, &[2_u64, 4, 4, 6]),
        Rows::new(text, &[2_usize, 4, 4, 6]),
    ];
    for rows in all.map(Result::unwrap) {
        for part in (0..=3).flat_map(|end| (0..=end).map(move |start| start..end)) {
            assert_eq!(Finder::new("ab").count_rows(rows.slice(part.clone())), [1, 0, 1][part]);
        }
    }
    assert!(Rows::new::<i32>(text, &[]).unwrap().is_empty());
}

#[test]
fn a_bad_offset_is_named() {
    let error = |offsets: &[i64]| Rows::new(b"abc", offsets).unwrap_err().to_string();
    let outside =
        |index| format!("the offset at index {index} is outside the text, whose length is 3");
    assert_eq!(error(&[-1, 2]), outside(0));
    assert_eq!(error(&[4]), outside(0));
    assert_eq!(error(&[0, i64::MAX, 3]), outside(1));
    assert_eq!(error(&[0, 3, 3, 2]), "the offset at index 3 is less than the one before it");
}
