use crate::cases::{Case, backends, case, config, random_text, string, widened};
use parikh::{Amount, WindowFinder, linear, spec, spec::Bound};
use proptest::{collection::vec, prelude::*};
use std::{hash::Hash, ops::RangeInclusive};

fn bound() -> impl Strategy<Value = Bound> {
    prop_oneof![
        (0..6u64).prop_map(Bound::AtLeast),
        (0..12u64).prop_map(Bound::AtMost),
        (0..4u64, 2..9u64).prop_map(|(num, den)| Bound::AtLeastShare(num, den)),
        (0..7u64, 1..9u64).prop_map(|(num, den)| Bound::AtMostShare(num, den)),
    ]
}

/// The bound's amount, and whether it is a lower one.
fn amount(bound: Bound) -> (Amount, bool) {
    match bound {
        Bound::AtLeast(count) => (Amount::count(count), true),
        Bound::AtMost(count) => (Amount::count(count), false),
        Bound::AtLeastShare(num, den) => (Amount::fraction(num, den), true),
        Bound::AtMostShare(num, den) => (Amount::fraction(num, den), false),
        other => unreachable!("{other:?}"),
    }
}

fn check<T: Eq + Hash + Clone>(
    text: &[T],
    chunks: &[&[T]],
    width: usize,
    rules: &[(Vec<T>, Bound)],
) -> usize {
    let rules: Vec<_> = rules.iter().map(|(class, bound)| (&class[..], *bound)).collect();
    let expected = spec::class_windows(text, width, &rules);

    let w = width as u64;
    let mut finder = WindowFinder::new(w);
    let mut ranges: Vec<(&[T], RangeInclusive<u64>)> = Vec::new();
    for (class, bound) in rules {
        let (amount, is_lower) = amount(bound);
        if is_lower {
            finder = finder.at_least(class, amount);
            ranges.push((class, amount.min_count(w)..=u64::MAX));
        } else {
            finder = finder.at_most(class, amount);
            ranges.push((class, 0..=amount.max_count(w)));
        }
    }
    assert_eq!(linear::class_windows(text, width, &ranges), expected);
    for backend in backends() {
        let finder = finder.clone().using(backend);
        assert_eq!(finder.backend(), backend);
        assert_eq!(finder.find_iter(text).collect::<Vec<_>>(), expected);
        assert_eq!(finder.count(text), expected.len());
        let (mut stream, mut found) = (finder.find_stream(), Vec::new());
        for chunk in chunks {
            stream.push(chunk, |start| found.push(start as usize));
        }
        assert_eq!(found, expected);
    }
    expected.len()
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn every_layer_agrees(
        Case { text, cuts, .. } in case(),
        width in 0..24usize,
        rules in vec((string(4, 0..5), bound()), 0..4),
    ) {
        check(&text, &cuts.of(&text), width, &rules);
        let wide_rules: Vec<_> = rules.iter().map(|(class, bound)| (widened(class), *bound)).collect();
        let wide_text = widened(&text);
        check(&wide_text, &cuts.of(&wide_text), width, &wide_rules);
    }
}

#[test]
fn wide_windows_count_past_a_byte() {
    let text = random_text(4, b"ACGT", 6000);
    let rules = [
        (b"GC".to_vec(), Bound::AtLeastShare(495, 1000)),
        (b"CG".to_vec(), Bound::AtMostShare(52, 100)),
        (b"GA".to_vec(), Bound::AtMost(355)),
    ];
    let hits = check(&text, &text.chunks(999).collect::<Vec<_>>(), 700, &rules);
    assert!((100..5000).contains(&hits), "{hits}");
}

#[test]
fn a_rule_added_after_a_search_counts() {
    let finder = WindowFinder::new(2).at_least("a", Amount::count(1));
    assert_eq!(finder.find_all(b"aabb"), [0, 1]);
    let stricter = finder.clone().at_most("a", Amount::count(1));
    assert_eq!((finder.count(b"aabb"), stricter.find_all(b"aabb")), (2, vec![1]));
}
