use crate::cases::{Cuts, backends, config, cuts, random_text, string, text_with, widened};
use parikh::{MultiFinder, linear, spec};
use proptest::{collection::vec, prelude::*};

fn streamed(finder: &MultiFinder, text: &[u8], cuts: &Cuts) -> Vec<(usize, usize)> {
    let (mut stream, mut hits) = (finder.find_stream(), Vec::new());
    stream.push(&text[text.len() / 2..], |_, _| {});
    stream.finish(|_, _| {});
    let mut keep = |floor, start: u64, pattern| {
        assert!(start >= floor);
        hits.push((start as usize, pattern));
    };
    for chunk in cuts.of(text) {
        let floor = stream.pending_from();
        stream.push(chunk, |start, pattern| keep(floor, start, pattern));
    }
    assert_eq!(stream.position(), text.len() as u64);
    let floor = stream.pending_from();
    stream.finish(|start, pattern| keep(floor, start, pattern));
    hits
}

/// Over few symbols, many of the patterns are anagrams of each other.
fn patterns_and_text() -> impl Strategy<Value = (Vec<Vec<u8>>, Vec<u8>)> {
    (1..=8usize, 1..14usize).prop_flat_map(|(sigma, longest)| {
        let patterns = vec(string(sigma, 0..longest + 1), 1..20);
        patterns.prop_flat_map(move |patterns| (Just(patterns.clone()), text_with(patterns, sigma)))
    })
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn every_layer_agrees(
        (patterns, text) in patterns_and_text(),
        k in prop_oneof![2 => Just(0), 1 => 1..4usize],
        cuts in cuts(),
    ) {
        let expected = spec::matches_of_many(&text, &patterns, k);
        prop_assert_eq!(&linear::find_many(&text, &patterns, k), &expected);
        for backend in backends() {
            let finder = MultiFinder::new(&patterns).within(k as u64).using(backend);
            prop_assert_eq!(&finder.find_all(&text), &expected);
            prop_assert_eq!(finder.count(&text), expected.len());
prop_assert_eq!(finder.is_match(&text), !expected.is_empty());
            for hit in finder.find_iter(&text) {
                let (window, pattern) = (&text[hit.start()..hit.end()], &patterns[hit.pattern()]);
                prop_assert_eq!([window.len() as u64, finder.pattern_len(hit.pattern())], [pattern.len() as u64; 2]);
                let is_within = |&k: &usize| !spec::matches_within(window, pattern, k).is_empty();
                prop_assert_eq!(Some(hit.distance() as usize), (0..=k).find(is_within));
            }
            prop_assert_eq!(&streamed(&finder, &text, &cuts), &expected);
        }
        let wide = MultiFinder::from_symbols(patterns.iter().map(|p| widened(p))).within(k as u64);
        prop_assert_eq!(wide.find_all(&widened(&text)), expected);
    }
}

#[test]
fn patterns_shorter_and_longer_than_a_block_are_found_across_blocks() {
    let text = random_text(5, b"ACGT", 40_000);
    let mut rng = fastrand::Rng::with_seed(5);
    let lengths = [4, 9, 9, 9, 30, 30, 31, 300, 2047, 2048, 2049, 5000, 35_000];
    let mut patterns: Vec<&[u8]> = lengths.map(|m| &text[rng.usize(..40_000 - m)..][..m]).to_vec();
    patterns.extend([&text[..20], &text[39_980..], &text[2040..2060], &text]);
    for k in [0, 1] {
        let expected = linear::find_many(&text, &patterns, k);
        let finder = MultiFinder::new(&patterns).within(k as u64);
        assert_eq!(finder.find_all(&text), expected);
        assert_eq!(streamed(&finder, &text, &Cuts(vec![1, 4099, 17])), expected);
    }
}

#[test]
fn a_long_stream_lets_go_of_its_text_and_reports_hits_at_once() {
    let text = random_text(6, b"ACGTN", 300_000);
    // So many are sieved, and within 20 each is searched for by itself.
    for (count, len, k) in [(40, 12, 1), (2, 150, 20)] {
        let patterns = Vec::from_iter(text.rchunks(len).take(count));
        let finder = MultiFinder::new(&patterns).within(k as u64);
        let expected = linear::find_many(&text, &patterns, k);
        let (mut stream, mut hits) = (finder.find_stream(), Vec::new());
        for chunk in text.chunks(10_000) {
            stream.push(chunk, |start, pattern| hits.push((start as usize, pattern)));
            assert_eq!(stream.pending_from(), stream.position() + 1 - len as u64);
        }
        assert!(hits == expected, "{count} patterns");
    }
}

#[test]
fn a_distance_may_be_large() {
    let text = random_text(7, b"ACDEFGHIKLMNPQRSTVWY", 3000);
    let patterns = Vec::from_iter(text.chunks(400));
    let found = MultiFinder::new(&patterns).within(70).find_all(&text);
    assert!(found == linear::find_many(&text, &patterns, 70));
}

#[test]
fn no_pattern_has_no_hit() {
    assert_eq!(MultiFinder::new([""; 0]).find_all(b"abc"), []);
}
