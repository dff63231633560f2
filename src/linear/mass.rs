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
    let mut found = Vec::new();
    for range in ranges {
        let (low, high) = (u128::from(*range.start()), u128::from(*range.end()));
        // A symbol with no mass is made too heavy for the range.
        let mass_or_over = |symbol: &T| mass(symbol).map_or(high + 1, u128::from);
        let mut sums = vec![0];
        for (i, symbol) in text.iter().enumerate() {
            sums.push(sums[i] + mass_or_over(symbol));
        }
        let (n, mut r, mut pace) = (text.len(), 0, Pace::new());
        for l in 0..n {
            while r <= n && (r <= l || sums[r] - sums[l] < low) {
                r += 1;
            }
            debug_assert!(
                r - 1 == l || sums[r - 1] - sums[l] < low,
                "lemma earlier_ends_are_too_light: the pointer has passed no hit"
            );
            if r <= n && pace.is_due(r - l) {
                debug_assert!(
                    sums[r] - sums[l] == text[l..r].iter().map(mass_or_over).sum(),
                    "lemma mass_from_sums: a difference of prefix sums is a substring's mass"
                );
            }
            let ends = (r..=n).take_while(|&end| sums[end] - sums[l] <= high);
            found.extend(ends.map(|end| (l..end, (sums[end] - sums[l]) as u64)));
        }
    }
    found.sort_by_key(|(hit, _)| (hit.start, hit.end));
    found.dedup();
    found
}
