use super::{DegenerateFinder, Method, Pairing};
use crate::finder::bits;
use crate::{Backend, linear, spec};
use fastrand::Rng;

/// Compares the hits and every window's distance with the linear algorithm's, and counts the hits.
fn check(text: &[u8], sets: &[(&[u8], u64)], k: usize, common: &[u8]) -> usize {
    let all = linear::degenerate_within(text, sets, usize::MAX);
    let hits = linear::degenerate_within(text, sets, k);
    let mut pairing = Pairing::default();
    for backend in Backend::available() {
        let finder = DegenerateFinder::new(sets.to_vec(), k as u64, common, backend).unwrap();
        let mut found = vec![u64::MAX; 3];
        finder.match_bits(text, &mut found);
        let starts = hits.iter().map(|hit| hit.0).filter(|&start| start < text.len());
        assert!(bits::ones(&found, 0..text.len()).eq(starts), "{sets:?} {k} {common:?} {text:?}");
        pairing.reset();
        for &(start, distance) in hits.iter().chain(&all) {
            assert_eq!(finder.distance(&mut pairing, text, start), distance as u64);
        }
    }
    hits.len()
}

#[test]
fn every_layer_agrees_on_random_sets() {
    let mut rng = Rng::with_seed(1);
    let (mut hits, mut windows) = (0, 0);
    for _ in 0..600 {
        let (sigma, k, scale) = (rng.u8(1..9), rng.usize(..4), [3, 3, 4, 40][rng.usize(..4)]);
        // The highest codes are there because the filter pads with one.
        let mut string = |len: usize| Vec::from_iter((0..len).map(|_| !rng.u8(..sigma)));
        let (text, common) = (string(200), string(usize::from(sigma)));
        let members = [1, 1, 2, 3, 1, 4, 2, 0].map(&mut string);
        let sets = members[..rng.usize(..=8)].iter().map(|set| (&set[..], rng.u64(..scale)));
        let sets = Vec::from_iter(sets);
        hits += check(&text, &sets, k, &common[..rng.usize(..=common.len())]);
        windows += text.len();

        let pattern = Vec::from_iter(sets.iter().flat_map(|&(set, n)| vec![set; n as usize]));
        let distance = |start| spec::degenerate_distance(&text[start..][..pattern.len()], &pattern);
        let starts = spec::degenerate_within(&text[..30], &pattern, k);
        let expected = Vec::from_iter(starts.into_iter().map(|start| (start, distance(start))));
        assert_eq!(linear::degenerate_within(&text[..30], &sets, k), expected);
    }
    assert!((windows / 5..windows * 4 / 5).contains(&hits), "{hits} of {windows}");
}

fn once_each(sets: &str) -> Vec<(&[u8], u64)> {
    sets.split(' ').map(|set| (set.as_bytes(), 1)).collect()
}

#[test]
fn the_excesses_of_separate_classes_add_up() {
    let sets = once_each("ab cd ef ef");
    for common in ["", "abcdef"] {
        assert_eq!(check(b"abcd", &sets, 1, common.as_bytes()), 0);
        assert_eq!(check(b"abcd", &sets, 2, common.as_bytes()), 1);
    }
    assert_eq!(check(b"xxcd", &once_each("a b c d"), 1, b"abcdx"), 0);
}

#[test]
fn the_bases_are_decided_by_rules_under_every_code_at_once() {
    let sets = once_each("A C G T AGR CTY CGS ATW GTK ACM CGTB AGTD ACTH ACGV ACGTRYSWKMBDHVN");
    let finder = DegenerateFinder::new(sets.clone(), 1, b"ACGT", Backend::best()).unwrap();
    assert!(matches!(finder.method, Method::Pairing { common: Some(_), .. }));
    let (mut rng, letters) = (Rng::with_seed(2), b"AAAAAAAAAAAAAAAAAAAAAAAAACCCCGGGGTTTTRYN-");
    let text = Vec::from_iter((0..3000).map(|_| letters[rng.usize(..letters.len())]));
    assert!((300..2700).contains(&check(&text, &sets, 1, b"ACGT")));
}

#[test]
fn a_peptide_may_have_every_residue_and_every_code() {
    let residues = "A C D E F G H I K L M N P Q R S T V W Y";
    let sets = format!("{residues} DNB EQZ ILJ ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    let text = b"ACDEFGHIKLMNPQRSTVWYNQLWACDEFGHIKLMN*QRSTVWYNAAWACDEFGHIKLMNPQ";
    let hits = [0, 1, 2, 3].map(|k| check(text, &once_each(&sets), k, residues.as_bytes()));
    assert!(hits[0] > 0 && hits.is_sorted_by(|a, b| a < b), "{hits:?}");
}

#[test]
fn sets_with_too_many_unions_are_paired_off() {
    let star = Vec::from_iter((1..=20).map(|ray| [0, ray]));
    let sets = Vec::from_iter(star.iter().map(|set| (&set[..], 1)));
    let text = Vec::from_iter((0..=20).chain([3, 0, 0]));
    assert_eq!(check(&text, &sets, 0, &[]), 3);
}

#[test]
fn counts_and_distances_may_be_as_large_as_their_type() {
    assert_eq!(check(b"abc", &[(b"ab", u64::MAX - 1), (b"c", 1)], usize::MAX, b"abc"), 0);
    assert_eq!(check(b"abxx", &[(b"ab", 2)], usize::MAX, b""), 3);
    let refused = DegenerateFinder::new([("a", u64::MAX), ("b", 1)], 1, &[], Backend::best());
    assert!(refused.is_err_and(|error| error.to_string().contains("positions")));
}
