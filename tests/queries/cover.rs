use crate::cases::{Case, Cuts, case, config, narrow, random_text, widened};
use parikh::{CoverFinder, linear, spec};
use proptest::prelude::*;
use std::ops::Range;

/// Streams `text`, and holds the stream to its word on the way.
fn streamed(finder: &CoverFinder, text: &[u8], cuts: &Cuts) -> Option<Range<usize>> {
    let mut stream = finder.stream();
    stream.push(&text[text.len() / 2..]);
    stream.reset();
    for chunk in cuts.of(text) {
        let (before, floor, was_complete) =
            (stream.shortest(), stream.pending_from(), stream.is_complete());
        stream.push(chunk);
        if stream.shortest() != before {
            assert!(!was_complete && stream.shortest().unwrap().start >= floor);
        }
    }
    assert_eq!(stream.position(), text.len() as u64);
    stream.shortest().map(narrow)
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn every_layer_agrees(Case { mut text, pattern, k, cuts } in case()) {
        // Break up most planted matches, so that covers are longer than m.
        if k > 0 {
            (0..text.len()).step_by(k + 2).for_each(|i| text[i] = b'a');
        }
        let expected = spec::shortest_cover(&text, &pattern);
        let finder = CoverFinder::new(&pattern);
        prop_assert_eq!(&linear::shortest_cover(&text, &pattern), &expected);
        prop_assert_eq!(&finder.shortest(&text), &expected);
        prop_assert_eq!(&streamed(&finder, &text, &cuts), &expected);
        let wide = CoverFinder::from_symbols(&widened(&pattern));
        prop_assert_eq!(&wide.shortest(&widened(&text)), &expected);
    }
}

#[test]
fn long_covers_survive_the_dropping_of_surplus() {
    for seed in 0..40 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut text = random_text(seed, b"aaabx", 12_000);
        for rare in *b"yyyyzzz" {
            text[rng.usize(..12_000)] = rare;
        }
        let pattern = [&b"yyz"[..], &random_text(seed, b"ab", rng.usize(1..900))].concat();
        let expected = linear::shortest_cover(&text, &pattern);
        assert!(expected.is_some());
        assert_eq!(streamed(&CoverFinder::new(&pattern), &text, &Cuts(vec![700, 31])), expected);
    }
}

#[test]
fn counts_add_up_and_never_overflow() {
    let shortest =
        |counts: &[(u8, u64)]| CoverFinder::from_counts(counts.to_vec()).shortest(b"abxaa");
    assert_eq!(shortest(&[(b'a', 1), (b'z', 0), (b'a', 1)]), Some(3..5));
    assert_eq!(shortest(&[(b'a', u64::MAX), (b'a', 2)]), None);
    assert_eq!(shortest(&[(b'a', u64::MAX), (b'b', 1)]), None);
}

#[test]
fn a_stream_knows_what_it_no_longer_needs() {
    let mut stream = CoverFinder::new("ab").stream();
    stream.push(b"axxax");
    assert_eq!((stream.pending_from(), stream.is_complete()), (3, false));
    stream.push(b"ba");
    assert!(stream.is_complete());
}

#[test]
fn a_first_cover_may_be_long_and_a_better_one_far_on() {
    let far = "x".repeat(50_000);
    let text = format!("a{far}b{far}{far}bxa{far}");
    let finder = CoverFinder::new("ab");
    assert_eq!(finder.shortest(&text.as_bytes()[..60_000]), Some(0..50_002));
    assert_eq!(finder.shortest(text.as_bytes()), Some(150_002..150_005));
}
