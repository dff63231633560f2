use crate::cases::{Case, backends, case, config, narrow, random_text, string, wide, widened};
use parikh::{MassFinder, MassStream, linear, spec};
use proptest::{collection::vec, prelude::*};
use std::{hash::Hash, ops::RangeInclusive};

fn check<T: Eq + Hash + Clone>(
    text: &[T],
    chunks: &[&[T]],
    masses: &[(T, u64)],
    ranges: &[RangeInclusive<u64>],
) -> usize {
    let mass = |symbol: &T| masses.iter().rfind(|entry| entry.0 == *symbol).map(|entry| entry.1);
    let expected = linear::mass_matches(text, mass, ranges);
    if text.len() <= 150 {
        assert_eq!(expected, spec::mass_matches(text, mass, ranges));
    }
    let finder = MassFinder::new(masses.iter().cloned(), ranges.iter().cloned()).unwrap();
    for backend in backends() {
        let finder = finder.clone().using(backend);
        let found = finder.find_all(text).into_iter().map(|hit| (hit.range(), hit.mass()));
        assert_eq!(found.collect::<Vec<_>>(), expected);
        assert_eq!(finder.count(text), expected.len() as u64);
        let mut stream = finder.find_stream();
        for _ in 0..2 {
            let mut found = Vec::new();
            let mut take = |range, mass| found.push((narrow(range), mass));
            chunks.iter().for_each(|chunk| stream.push(chunk, &mut take));
            stream.finish(take);
            assert_eq!(found, expected);
        }
    }
    expected.len()
}

proptest! {
    #![proptest_config(config(400))]

    /// A large odd unit makes the coarse sums round.
    #[test]
    fn every_layer_agrees(
        Case { text, cuts, .. } in case(),
        masses in vec((string(8, 1..2), 1..30u64), 0..12),
        ranges in vec((0..400u64, 0..12u64), 0..5),
        unit in prop::sample::select(&[1, 0x1234_5677, (1 << 47) - 1]),
    ) {
        let masses = Vec::from_iter(masses.iter().map(|(symbol, mass)| (symbol[0], mass * unit)));
        let range = |&(low, size): &(u64, u64)| (low + 1) * unit..=(low + size) * unit;
        let ranges = Vec::from_iter(ranges.iter().map(range));
        check(&text, &cuts.of(&text), &masses, &ranges);
        let masses = Vec::from_iter(masses.iter().map(|&(symbol, mass)| (wide(symbol), mass)));
        let text = widened(&text);
        check(&text, &cuts.of(&text), &masses, &ranges);
    }
}

#[test]
fn long_texts_whose_sums_wrap() {
    let unit = (1 << 46) + 12_345;
    let masses = [(b'a', 3 * unit), (b'b', 5 * unit + 1), (b'c', 40 * unit), (b'd', 800 * unit)];
    let ranges = [0..=3 * unit, 100 * unit + 2..=100 * unit + 8, 890 * unit..=1000 * unit];
    for alphabet in [&b"aaabbc"[..], b"aaaaaaaaaabbbbbbbbbccd", b"aaaaaaaaaaaaaaaaaaaaaaaabbx"] {
        let text = random_text(3, alphabet, 12_000);
        let hits = check(&text, &text.chunks(777).collect::<Vec<_>>(), &masses, &ranges);
        assert!(hits > 5000, "{hits}");
    }
}

#[test]
fn a_mass_one_unit_outside_a_range_is_no_hit() {
    let mass = (1 << 50) + 1;
    let text = [b'a'; 200];
    for (range, hits) in [
        (7 * mass..=7 * mass, 194),
        (7 * mass + 1..=8 * mass - 1, 0),
        (6 * mass + 1..=8 * mass, 194 + 193),
    ] {
        assert_eq!(check(&text, &[&text], &[(b'a', mass)], &[range, 1..=2]), hits);
    }
}

/// A search that tried every length from every start would take 10¹¹ steps on either text.
#[test]
fn long_hits_and_many_stops_stay_linear() {
    let count = |text: &[u8], ranges: &[RangeInclusive<u64>]| {
        MassFinder::new([(b'a', 1)], ranges.iter().cloned()).unwrap().count(text)
    };
    assert_eq!(count(&vec![b'a'; 1_000_000], &[2..=2, 500_000..=500_000]), 999_999 + 500_001);
    assert_eq!(count(&b"aax".repeat(300_000), &[1..=500_000]), 900_000);
}

#[test]
fn what_is_beyond_a_limit_is_refused() {
    let refusal = |mass: u64, high: u64| MassFinder::new([(0u8, mass)], [0..=high]).err();
    assert!(refusal(1, 1 << 22).is_none() && refusal(1 << 34, 1 << 56).is_none());
    assert!(refusal(u64::MAX, 5).is_none());
    for (mass, high, words) in
        [(0, 5, "cannot be 0"), (1, (1 << 22) + 1, "least mass"), (1 << 50, u64::MAX, "end above")]
    {
        assert!(refusal(mass, high).unwrap().to_string().contains(words));
    }
}

#[test]
fn the_types_can_be_shared() {
    fn shared<T: Send + Sync + Clone + std::fmt::Debug + std::panic::UnwindSafe>() {}
    shared::<MassFinder<char>>();
    shared::<MassStream>();
}
