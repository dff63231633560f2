use crate::cases::{Case, backends, case, config, narrow, random_text, wide, widened};
use parikh::{Finder, WeightedFinder, linear, spec};
use proptest::{collection::vec, prelude::*};

/// Small weights make ties, and extreme ones would overflow an `i64` sum.
fn weights() -> impl Strategy<Value = Vec<i64>> {
    let extreme = prop::sample::select(vec![i64::MIN, i64::MAX, i64::MAX - 1, 0, 1]);
    prop_oneof![3 => vec(-2..4i64, 11), 1 => vec(0..30i64, 11), 1 => vec(extreme, 11)]
}

fn named(weights: &[i64]) -> impl Iterator<Item = (u8, i64)> {
    let all = (0..=255).map(|symbol| (symbol, weights[usize::from(symbol) % weights.len()]));
    all.filter(|&(_, weight)| weight != 0)
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn every_layer_finds_the_same_heaviest(Case { text, pattern, k, cuts } in case(), weights in weights()) {
        let weight = |&symbol: &u8| weights[usize::from(symbol) % weights.len()];
        let expected = spec::heaviest(&text, &pattern, k, weight);
        prop_assert_eq!(&linear::heaviest(&text, &pattern, k, weight), &expected);

        let finder = WeightedFinder::new(&pattern, named(&weights)).within(k as u64);
        prop_assert_eq!(&finder.heaviest(&text), &expected);
        let wide_weights = named(&weights).map(|(symbol, weight)| (wide(symbol), weight));
        let wide = WeightedFinder::from_symbols(&widened(&pattern), wide_weights).within(k as u64);
        prop_assert_eq!(&wide.heaviest(&widened(&text)), &expected);

        let mut stream = finder.heaviest_stream();
        stream.push(&pattern);
        stream.reset();
        cuts.of(&text).into_iter().for_each(|chunk| stream.push(chunk));
        prop_assert_eq!(stream.position(), text.len() as u64);
        prop_assert_eq!(stream.heaviest().map(|(range, score)| (narrow(range), score)), expected);
    }

    #[test]
    fn unit_weights_give_the_longest(Case { text, pattern, k, .. } in case()) {
        let heaviest = linear::heaviest(&text, &pattern, k, |_| 1).map_or(0..0, |(range, _)| range);
        prop_assert_eq!(heaviest, linear::longest_within(&text, &pattern, k));
    }

    #[test]
    fn every_layer_packs_by_symbol_weights(Case { text, pattern, k, cuts } in case(), weights in weights()) {
        let weight = |&symbol: &u8| i128::from(weights[usize::from(symbol) % weights.len()]);
        let weigh = |start: usize| text[start..start + pattern.len()].iter().map(weight).sum();
        let expected = spec::heaviest_packing(&text, &pattern, k, weigh);
        prop_assert_eq!(&linear::heaviest_packing(&text, &pattern, k, weigh), &expected);

        for backend in backends() {
            let finder = WeightedFinder::new(&pattern, named(&weights)).using(backend).within(k as u64);
            prop_assert_eq!(&finder.pack(&text), &expected);

            let (mut stream, mut chosen) = (finder.pack_stream(), Vec::new());
            stream.push(&pattern, |_, _| {});
            stream.reset();
            let mut keep = |floor, start: u64, score| {
                assert!(start >= floor);
                assert_eq!(score, weigh(start as usize));
                chosen.push(start as usize);
            };
            for chunk in cuts.of(&text) {
                let floor = stream.pending_from();
                stream.push(chunk, |start, score| keep(floor, start, score));
            }
            let floor = stream.pending_from();
            let total = stream.finish(|start, score| keep(floor, start, score));
            prop_assert_eq!(&(chosen, total), &expected);
        }
    }

    #[test]
    fn every_layer_packs_by_the_callers_weights(Case { text, pattern, k, .. } in case(), weights in weights()) {
        let weigh = |start: usize| weights[start % weights.len()];
        let expected = spec::heaviest_packing(&text, &pattern, k, |start| weigh(start).into());
        prop_assert_eq!(&linear::heaviest_packing(&text, &pattern, k, |start| weigh(start).into()), &expected);
        prop_assert_eq!(&Finder::new(&pattern).within(k as u64).pack_weighted(&text, weigh), &expected);
    }
}

#[test]
fn a_long_text_is_weighed_across_blocks() {
    let (text, pattern) = (random_text(2, b"ACGT", 100_000), b"ACGT".repeat(10));
    let finder = WeightedFinder::new(&pattern, [(b'G', 3), (b'C', 2), (b'A', -1)]).within(3);
    let weigh = |start: usize| finder.score(&text[start..start + 40]);
    assert_eq!(finder.pack(&text), linear::heaviest_packing(&text, &pattern, 3, weigh));
    let weight = |&symbol: &u8| finder.score(&[symbol]) as i64;
    assert_eq!(finder.heaviest(&text), linear::heaviest(&text, &pattern, 3, weight));
}

#[test]
fn boundless_counts_and_distances_mean_no_limit() {
    let weights = [(b'a', 1), (b'b', -3), (b'a', 2)];
    let rich = WeightedFinder::from_counts([(b'a', u64::MAX), (b'b', u64::MAX)], weights);
    assert_eq!(rich.heaviest(b"abaabaa"), Some((2..7, 5)));
    assert_eq!(rich.pack(b"abaabaa"), (vec![], 0));
    let lenient = WeightedFinder::new("x", weights).within(u64::MAX);
    assert_eq!(lenient.heaviest(b"abaabaa"), Some((2..7, 5)));
    assert_eq!(lenient.pack(b"aba"), (vec![0, 2], 4));
}

#[test]
fn a_packing_stream_knows_what_it_no_longer_needs() {
    let mut stream = WeightedFinder::new("abc", [(b'a', 4)]).pack_stream();
    stream.push(b"xxxxxx", |_, _| {});
    assert_eq!((stream.pending_from(), stream.position()), (4, 6));
}
