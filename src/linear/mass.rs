//! The substrings whose mass lies in given ranges.

use super::pace::Pace;
use alloc::{vec, vec::Vec};
use core::ops::{Range, RangeInclusive};

/// Every substring whose mass lies in one of `ranges`, with that mass, in order
/// of start and then end. A symbol with no mass is in no hit. Each range takes
/// O(n) time besides its hits, which are then sorted.
///
/// ```
/// let mass = |&symbol: &u8| symbol.is_ascii_digit().then(|| u64::from(symbol - b'0'));
/// let found = parikh::linear::mass_matches(b"12x3", mass, &[3..=4]);
/// assert_eq!(found, [(0..2, 3), (3..4, 3)]);
/// ```
pub fn mass_matches<T>(
    text: &[T],
    mass: impl Fn(&T) -> Option<u64>,
    ranges: &[RangeInclusive<u64>],
) -> Vec<(Range<usize>, u64)> {
    let mut found: Vec<(Range<usize>, u64)> = Vec::new();
    for range in ranges.iter().filter(|range| !range.is_empty()) {
        let (low, high) = (u128::from(*range.start()), u128::from(*range.end()));
        // A symbol with no mass is made too heavy for the range.
        let mass_or_over = |symbol: &T| match mass(symbol) {
            Some(mass) => u128::from(mass),
            None => high + 1,
        };
        let mut sums = vec![0u128; text.len() + 1];
        for (i, symbol) in text.iter().enumerate() {
            sums[i + 1] = sums[i] + mass_or_over(symbol);
        }
        let (n, mut r, mut pace) = (text.len(), 0usize, Pace::new());
        for l in 0..n {
            while r <= n && (r <= l || sums[r] - sums[l] < low) {
                r += 1;
            }
            if cfg!(debug_assertions) {
                assert_first_end(&sums, l..r, low, &mut pace, |i| mass_or_over(&text[i]));
            }
            let mut end = r;
            while end <= n && sums[end] - sums[l] <= high {
                found.push((l..end, (sums[end] - sums[l]) as u64));
                end += 1;
            }
        }
    }
    found.sort_by_key(|(hit, _)| (hit.start, hit.end));
    found.dedup();
    found
}

fn assert_first_end(
    sums: &[u128],
    Range { start: l, end: r }: Range<usize>,
    low: u128,
    pace: &mut Pace,
    mass_at: impl Fn(usize) -> u128,
) {
    debug_assert!(
        r - 1 == l || sums[r - 1] - sums[l] < low,
        "lemma earlier_ends_are_too_light: the pointer has passed no hit"
    );
    if r < sums.len() && pace.is_due(r - l) {
        debug_assert!(
            sums[r] - sums[l] == (l..r).map(mass_at).sum::<u128>(),
            "lemma mass_from_sums: a difference of prefix sums is a substring's mass"
        );
    }
}
