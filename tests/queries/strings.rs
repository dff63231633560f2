//! The finder for strings, against the linear algorithms on characters.

use crate::cases::backends;
use fastrand::Rng;
use parikh::{StrFinder, linear};
use std::ops::Range;

/// Characters of each length. Many pairs have the bytes of another pair.
const ALPHABETS: [&str; 5] =
    ["ab", "aéшÈѩ", "éшÈѩ", "b\u{4e2d}\u{4b78}\u{4e38}\u{4b6d}", "a\0é中😀🐘"];

#[test]
fn characters_are_counted_and_ranges_are_of_bytes() {
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let alphabet: Vec<char> = ALPHABETS[rng.usize(..5)].chars().collect();
        let n = [rng.usize(..6), rng.usize(..300), 12_000][seed as usize % 11 / 5];
        let (m, k) = (rng.usize(..[4, 12][seed as usize % 2]), rng.usize(..4) / 2 * rng.usize(..4));
        let mut draw = |count: usize, sigma: usize| -> Vec<char> {
            (0..count).map(|_| alphabet[rng.usize(..sigma)]).collect()
        };
        let pattern = draw(m, 1 + seed as usize % alphabet.len());
        let chars = draw(n, alphabet.len());
        let text = String::from_iter(&chars);
        let offsets: Vec<usize> = text.char_indices().map(|c| c.0).chain([text.len()]).collect();
        let ranges = |starts: Vec<usize>| -> Vec<Range<usize>> {
            starts.iter().map(|&start| offsets[start]..offsets[start + m]).collect()
        };
        let found = ranges(linear::find_within(&chars, &pattern, k));
        let packed = ranges(linear::pack_within(&chars, &pattern, k));
        let longest = linear::longest_within(&chars, &pattern, k);
        for backend in backends() {
            let finder = StrFinder::new(&String::from_iter(&pattern));
            let finder = finder.within(k as u64).using(backend);
            assert_eq!(Vec::from_iter(finder.find_iter(&text)), found, "seed {seed}");
            assert_eq!(Vec::from_iter(finder.pack_iter(&text)), packed, "seed {seed}");
            assert_eq!(finder.find(&text).as_ref(), found.first(), "seed {seed}");
            assert_eq!(
                (finder.count(&text), finder.is_match(&text)),
                (found.len(), !found.is_empty())
            );
            let expected = offsets[longest.start]..offsets[longest.end];
            assert_eq!(finder.longest_feasible(&text), expected, "seed {seed}");
        }
    }
}

#[test]
fn the_same_bytes_in_other_characters_are_no_match() {
    assert_eq!(parikh::Finder::new("éш").count("Èѩ".as_bytes()), 1);
    assert_eq!(StrFinder::new("éш").count("Èѩ"), 0);
    assert!(!StrFinder::new("éш").is_match("Èѩ"));
    assert_eq!(StrFinder::new("abc").find("éécab"), Some(4..7));
}
