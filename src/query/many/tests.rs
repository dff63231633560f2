//! What the public API can't show. Here a stretch holds only 50 matches, so most are searched again.

use alloc::{vec, vec::Vec};

use super::groups::Groups;
use super::keys::Keys;
use super::{GroupMatch, PatternSet};
use crate::{Backend, MultiFinder, linear, spec};

fn patchy_text() -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..2000).map(|i| rng.u8(..if i % 600 < 400 { 2 } else { 200 })).collect()
}

#[test]
fn stretches_that_are_cut_short_lose_no_match() {
    let text = patchy_text();
    let patterns: Vec<&[u8]> = (0..70).chain([257, 300]).map(|m| &text[m..2 * m]).collect();
    for patterns in [&patterns[..], &patterns[66..], &patterns[3..9], &patterns[69..]] {
        for k in [0, 2, 17] {
            let finder = MultiFinder::new(patterns).within(k as u64);
            assert_eq!(finder.find_all(&text), linear::find_many(&text, patterns, k));
        }
    }
}

#[test]
fn a_search_stops_at_its_budget_and_goes_on_from_there() {
    let text: Vec<u32> = patchy_text().into_iter().map(|byte| u32::from(byte) * 1000).collect();
    let patterns: Vec<&[u32]> = (0..40).map(|i| &text[i * 45..][..i % 9]).collect();
    for (k, starts) in [(0, 0..2001), (1, 0..2001), (1, 123..1500), (20, 1990..2001), (0, 7..7)] {
        let set = PatternSet::new(&patterns, k as u64, Backend::best());
        let firsts =
            Vec::from_iter((0..set.groups.count()).map(|group| set.members(group)[0] as usize));
        assert!(firsts.is_sorted() && firsts.len() < patterns.len());
        let mut expected = Vec::new();
        for start in starts.clone() {
            for (group, pattern) in firsts.iter().map(|&first| patterns[first]).enumerate() {
                let distance =
                    text.get(start..start + pattern.len()).map(|w| spec::distance(w, pattern));
                if let Some(distance) = distance.filter(|&distance| distance <= k) {
                    expected.push(GroupMatch {
                        start,
                        group: group as u32,
                        distance: distance as u32,
                    });
                }
            }
        }
        let (mut scratch, mut found, mut from) = (set.scratch(), Vec::new(), starts.start);
        while from < starts.end {
            let before = found.len();
            let reached = set.search(&text, from..starts.end, 100, &mut scratch, &mut found);
            let added = found.len() - before;
            assert!(reached > from && added < 150 && (added >= 100 || reached == starts.end));
            from = reached;
        }
        assert_eq!(found, expected);
    }
}

#[test]
fn counts_of_any_size_are_kept() {
    let lens = [1, 127, 128, 129, 16_383, 16_384, 2_097_153];
    let (_, groups) = Groups::new::<u8>(lens.map(|len| [vec![200; len], vec![3]].concat()));
    for (group, len) in (0..).zip(lens) {
        assert_eq!(Vec::from_iter(groups.counts(group)), [(3, 1), (200, len)]);
    }
}

#[test]
fn a_group_is_filed_under_the_key_of_each_string_within_k_and_no_other() {
    let (_, groups) = Groups::new::<u8>(["aabc"]);
    for k in 0..=5 {
        let keys = Keys::new(&groups, k as u64, &mut 0).unwrap();
        let mut filed = Vec::new();
        keys.for_each(&groups, 0, &mut |key| filed.push(key.sum));
        filed.sort_unstable();
        let strings = (0..256).map(|i| [0, 2, 4, 6].map(|shift| b"abcx"[i >> shift & 3]));
        let sum = |string: [u8; 4]| {
            string
                .iter()
                .fold(0_u32, |sum, &byte| sum.wrapping_add(keys.weights[usize::from(byte)].sum))
        };
        let mut near = Vec::from_iter(strings.filter(|s| spec::distance(s, b"aabc") <= k).map(sum));
        near.sort_unstable();
        near.dedup();
        assert_eq!(filed, near);
        assert!(filed.len() as u64 <= keys.most_keys);
    }
}
