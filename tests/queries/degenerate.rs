use crate::cases::{Case, all_strings, backends, case, config, random_text, string, wide, widened};
use parikh::{WindowFinder, linear, spec};
use proptest::{collection::vec, prelude::*};
use std::hash::Hash;

fn check<T: Eq + Hash + Clone>(text: &[T], chunks: &[&[T]], sets: &[(Vec<T>, u64)]) -> usize {
    let positions = sets.iter().flat_map(|(set, count)| vec![set; *count as usize]);
    let expected = spec::degenerate_matches(text, &Vec::from_iter(positions));
    let borrowed = Vec::from_iter(sets.iter().map(|(set, count)| (&set[..], *count)));
    assert_eq!(linear::degenerate_matches(text, &borrowed), expected);
    let finder = WindowFinder::from_sets(sets.iter().cloned()).unwrap();
    for backend in backends() {
        let finder = finder.clone().using(backend);
        assert_eq!(finder.find_iter(text).collect::<Vec<_>>(), expected);
        let mut stream = finder.find_stream();
        let streamed: u64 = chunks.iter().map(|chunk| stream.push_count(chunk)).sum();
        assert_eq!(streamed, expected.len() as u64);
    }
    expected.len()
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn every_layer_agrees(
        Case { text, cuts, .. } in case(),
        sets in vec((string(5, 0..5), 0..4u64), 0..6),
    ) {
        check(&text, &cuts.of(&text), &sets);
        let sets = Vec::from_iter(sets.iter().map(|(set, count)| (widened(set), *count)));
        let text = Vec::from_iter(text.into_iter().map(wide));
        check(&text, &cuts.of(&text), &sets);
    }
}

fn some_order_fits(window: &[u8], pattern: &[&str]) -> bool {
    let Some((set, rest)) = pattern.split_first() else { return true };
    (0..window.len()).any(|i| {
        set.as_bytes().contains(&window[i])
            && some_order_fits(&[&window[..i], &window[i + 1..]].concat(), rest)
    })
}

#[test]
fn the_definition_agrees_with_trying_every_order() {
    let sets = ["a", "b", "ab", "ac", "bc", "abc"];
    for choice in all_strings(6, 4) {
        let pattern = Vec::from_iter(choice.iter().map(|&c| sets[usize::from(c - b'a')]));
        for window in all_strings(3, 4).filter(|window| window.len() == pattern.len()) {
            let is_match = spec::degenerate_matches(&window, &pattern) == [0];
            assert_eq!(is_match, some_order_fits(&window, &pattern), "{window:?} {pattern:?}");
        }
    }
}

/// Each code also accepts itself, and the last accepts anything.
fn once_each(codes: &str) -> Vec<(Vec<u8>, u64)> {
    let sets = codes.split(' ').map(|set| set.as_bytes().to_vec());
    sets.chain([Vec::from_iter(0..=255)]).map(|set| (set, 1)).collect()
}

#[test]
fn all_nucleotide_codes_at_once() {
    let sets = once_each("A C G T AGR CTY CGS ATW GTK ACM CGTB AGTD ACTH ACGV");
    let text = random_text(1, b"AAAAACCCCCGGGGGTTTTTAAAAACCCCCGGGGGTTTTTRYSWKMBDHVN", 1500);
    let hits = check(&text, &text.chunks(400).collect::<Vec<_>>(), &sets);
    assert!((100..1400).contains(&hits), "{hits}");
}

#[test]
fn all_residue_codes_at_once() {
    let sets = once_each("A C D E F G H I K L M N P Q R S T V W Y U O DNB EQZ ILJ");
    let text = b"ACDEFGHIKLMNPQRSTVWYUOBQIXACDEFGHIKLMNPQRSTVWYUOBBJXAC";
    let hits = check(text, &[text], &sets);
    assert!((2..28).contains(&hits), "{hits}");
}

#[test]
fn only_overlapping_sets_multiply_the_rules() {
    let apart = (0..128u8).map(|i| ([2 * i, 2 * i + 1], 1));
    assert_eq!(WindowFinder::from_sets(apart).unwrap().width(), 128);
    let star = |rays: u8| WindowFinder::from_sets((1..=rays).map(|ray| ([0, ray], 1)));
    assert!(star(12).is_ok());
    assert!(star(13).is_err());
    assert!(star(255).is_err());
}

#[test]
fn too_many_symbols_or_positions_are_refused() {
    let error = WindowFinder::from_sets((0u32..).map(|symbol| ([symbol], 1))).unwrap_err();
    assert_eq!(error.to_string(), "the pattern's sets of symbols need more than 1023 rules");
    let error = WindowFinder::<u8>::from_sets([("a", u64::MAX), ("b", 1)]).unwrap_err();
    assert!(error.to_string().contains("positions"));
}
