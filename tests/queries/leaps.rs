//! Texts long enough that the searches for the cover and the heaviest substring
//! leap over most of them, with ever better answers planted in them.

use crate::cases::{Cuts, backends, narrow, random_text, widened};
use fastrand::Rng;
use parikh::{CoverFinder, WeightedFinder, linear};

/// Filler with `pieces` in it, in order. Each lies at the text's end, or near a
/// multiple of 512 where reading may stop, or anywhere.
fn planted(rng: &mut Rng, filler: &[u8], pieces: &[Vec<u8>]) -> Vec<u8> {
    let mut text = Vec::new();
    for piece in pieces {
        let gap = match rng.bool() {
            true => rng.usize(..4000),
            false => {
                text.len().next_multiple_of(512) - text.len() + 512 * rng.usize(1..6)
                    - rng.usize(..40)
            }
        };
        text.extend(random_text(rng.u64(..), filler, gap));
        text.extend(piece);
    }
    text.extend(random_text(0, filler, [0, 1, 3000][rng.usize(..3)]));
    text
}

/// One cut is within the last piece, or just after it.
fn cuts(rng: &mut Rng, text: &[u8]) -> Cuts {
    Cuts(vec![text.len().saturating_sub(rng.usize(..12)), 5000])
}

#[test]
fn no_leap_passes_a_shorter_cover() {
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let pattern = random_text(seed, b"abcd", rng.usize(2..9));
        let padded = |padding: usize| {
            let mut piece = pattern.clone();
            rng.shuffle(&mut piece);
            piece.splice(1..1, vec![b'x'; padding]);
            piece
        };
        let pieces = [9, 3, 3, 2, 4, 1, seed as usize % 3].map(padded);
        let filler = [&b"x"[..], b"xxxxxxxxab", b"xxxxxxxxxxxxxxxxxxxxabcd"][seed as usize / 3 % 3];
        let text = planted(&mut rng, filler, &pieces);
        let expected = linear::shortest_cover(&text, &pattern);
        for backend in backends() {
            let mut stream = CoverFinder::new(&pattern).using(backend).stream();
            cuts(&mut rng, &text).of(&text).into_iter().for_each(|chunk| stream.push(chunk));
            assert_eq!(stream.shortest().map(narrow), expected, "seed {seed}");
            assert_eq!(stream.position(), text.len() as u64);
        }
        let wide = CoverFinder::from_symbols(&widened(&pattern));
        assert_eq!(wide.shortest(&widened(&text)), expected, "seed {seed}");
    }
}

#[test]
fn no_leap_passes_a_heavier_substring() {
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let (pattern, k) = (random_text(seed, b"abcd", rng.usize(1..9)), rng.usize(..3));
        let scale = [1, 1, i64::MAX / 9][rng.usize(..3)];
        let weights: Vec<(u8, i64)> = (b'a'..=b'e').map(|c| (c, rng.i64(-2..9) * scale)).collect();
        let weight = |c: &u8| weights.iter().find(|entry| entry.0 == *c).map_or(0, |entry| entry.1);
        let piece = |_| {
            let mut piece = [&pattern[..], &random_text(rng.u64(..), b"abcde", k)].concat();
            rng.shuffle(&mut piece);
            piece.split_off(rng.usize(..2))
        };
        let mut pieces: Vec<Vec<u8>> = (0..7).map(piece).collect();
        pieces.sort_by_key(|piece| piece.iter().map(|c| i128::from(weight(c))).sum::<i128>());
        let filler = [&b"x"[..], b"xxxxxxxxab", b"xxxxxxxxxxxxxxxxxxxabcde"][seed as usize % 3];
        let text = planted(&mut rng, filler, &pieces);
        let expected = linear::heaviest(&text, &pattern, k, weight);
        for backend in backends() {
            let finder =
                WeightedFinder::new(&pattern, weights.clone()).within(k as u64).using(backend);
            let mut stream = finder.heaviest_stream();
            cuts(&mut rng, &text).of(&text).into_iter().for_each(|chunk| stream.push(chunk));
            let found = stream.heaviest().map(|(range, score)| (narrow(range), score));
            assert_eq!(found, expected, "seed {seed}");
        }
    }
}

/// Wherever reading stops and a leap starts, some offset straddles it.
#[test]
fn the_one_better_answer_is_found_at_every_offset() {
    let cover = CoverFinder::new("ab");
    let weighted = WeightedFinder::new("ab", [(b'a', 2), (b'b', 1)]).within(1);
    for offset in 8..3400 {
        let mut text = vec![b'x'; 4500];
        text[..4].copy_from_slice(b"axxb");
        text[offset..offset + 3].copy_from_slice(b"bxa");
        assert_eq!(cover.shortest(&text), Some(offset..offset + 3));
        assert_eq!(weighted.heaviest(&text), Some((offset..offset + 3, 3)));
    }
}

/// The second answer is as short as a heavier one can be, and lies about the end of a stretch.
#[test]
fn a_heavier_substring_of_the_least_length_is_found() {
    let pattern = [[b'a'; 100], [b'b'; 100]].concat();
    for (backend, k) in backends().into_iter().flat_map(|backend| [(backend, 0), (backend, 2)]) {
        let finder = WeightedFinder::new(&pattern, [(b'a', 3), (b'b', 1)]).within(k).using(backend);
        let heavier = [vec![b'a'; 100 + k as usize], vec![b'b'; 8]].concat();
        for offset in (4990..5130).step_by(3) {
            let mut text = vec![b'x'; 7000];
            text[..heavier.len() - 1].copy_from_slice(&heavier[..heavier.len() - 1]);
            text[offset..][..heavier.len()].copy_from_slice(&heavier);
            let expected = (offset..offset + heavier.len(), 308 + 3 * i128::from(k));
            assert_eq!(finder.heaviest(&text), Some(expected), "{backend}");
        }
    }
}

/// Long patterns, in texts whose feasible substrings are long too, so that scans and leaps take turns.
#[test]
fn no_leap_over_long_substrings_passes_a_heavier_one() {
    for seed in 0..12 {
        let mut rng = Rng::with_seed(seed);
        let letters = &b"abcdefghijklmnopqrst"[..[3, 8, 20][seed as usize % 3]];
        let (pattern, k) = (random_text(seed, letters, rng.usize(30..200)), rng.usize(..2));
        let weight = |letter: &u8| i64::from(letter % 5) - 1;
        let text = random_text(seed + 100, letters, 40_000);
        let finder = WeightedFinder::new(&pattern, letters.iter().map(|it| (*it, weight(it))));
        let expected = linear::heaviest(&text, &pattern, k, weight);
        for backend in backends() {
            let finder = finder.clone().within(k as u64).using(backend);
            assert_eq!(finder.heaviest(&text), expected, "seed {seed}");
        }
    }
}

#[test]
fn a_leap_stops_for_the_least_weight_that_counts() {
    let mut text = vec![b'x'; 20_000];
    text[15_000] = b'a';
    let finder = parikh::WeightedFinder::new("aab", [(b'a', 1)]);
    assert_eq!(finder.heaviest(&text), Some((15_000..15_001, 1)));
}

/// A leap's filter tests only 32 symbols, so most windows that pass it are no cover.
#[test]
fn a_cover_of_more_symbols_than_a_leap_tests_is_exact() {
    for (seed, sigma) in (0..12).zip([40, 300].into_iter().cycle()) {
        let mut rng = Rng::with_seed(seed);
        let pattern: Vec<u32> = (0..sigma).collect();
        let mut text: Vec<u32> = (0..60_000).map(|_| rng.u32(..33)).collect();
        for padding in [90, 50, 50, 49, 70, seed as usize] {
            let mut piece = [pattern.clone(), vec![sigma; padding]].concat();
            rng.shuffle(&mut piece);
            let at = rng.usize(..text.len());
            text.splice(at..at, piece);
        }
        let expected = linear::shortest_cover(&text, &pattern);
        assert!(expected.is_some());
        assert_eq!(CoverFinder::from_symbols(&pattern).shortest(&text), expected, "seed {seed}");
    }
}

/// The filter's lengths and sums are bytes. It must step aside for a longer substring, and come
/// back after it, and no sum may wrap.
#[test]
fn substrings_and_weights_at_the_filters_limits_are_exact() {
    for (seed, len) in (0..).zip((120..135).flat_map(|len| [len; 8])) {
        let mut rng = Rng::with_seed(seed);
        let pattern = b"ab".repeat([len / 2, 200][seed as usize % 2]);
        let pairs = [[1, 1], [127, -126], [i64::MAX, i64::MIN], [i64::MAX, 1], [300, -1]];
        let [a, b] = pairs[rng.usize(..pairs.len())];
        let weight = |c: &u8| [a, b, 0][usize::from(c - b'a')];
        let pieces =
            [len - 2, len, len - 1, len + 1].map(|len| random_text(rng.u64(..), b"ab", len));
        let mut text = planted(&mut rng, b"abc", &pieces[..2]);
        text.extend(random_text(seed, b"abc", [0, 40_000][seed as usize / 2 % 2]));
        text.extend(planted(&mut rng, b"abc", &pieces[2..]));
        let k = rng.usize(..2);
        let finder = WeightedFinder::new(&pattern, [(b'a', a), (b'b', b)]).within(k as u64);
        let expected = linear::heaviest(&text, &pattern, k, weight);
        assert_eq!(finder.heaviest(&text), expected, "seed {seed}");
        let mut stream = finder.heaviest_stream();
        Cuts(vec![rng.usize(200..400), 7, 9000]).of(&text).iter().for_each(|c| stream.push(c));
        let found = stream.heaviest().map(|(range, score)| (narrow(range), score));
        assert_eq!(found, expected, "seed {seed}");
    }
}
