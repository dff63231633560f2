//! The queries beyond the paper, defined as naively as its three jobs.

use super::{freq, is_feasible, longest_where, most_disjoint, starts_where, symbols, window};
use alloc::{vec, vec::Vec};
use core::ops::{Range, RangeInclusive};

/// How many symbols `string` has beyond those that `pattern` supplies:
/// Σ max(0, freq(string)(c) − freq(pattern)(c)).
///
/// ```
/// assert_eq!(parikh::spec::distance(b"aaax", b"ab"), 3);
/// ```
pub fn distance<T: Eq>(string: &[T], pattern: &[T]) -> usize {
    let mut beyond = 0;
    for c in symbols(string) {
        beyond += freq(string, c).saturating_sub(freq(pattern, c));
    }
    beyond
}

/// The start of every window as long as `pattern` and within distance `k` of
/// it, ascending.
///
/// ```
/// assert_eq!(parikh::spec::matches_within(b"abxxc", b"abc", 1), [0]);
/// ```
pub fn matches_within<T: Eq>(text: &[T], pattern: &[T], k: usize) -> Vec<usize> {
    starts_where(text, pattern.len(), |w| distance(w, pattern) <= k)
}

/// The size of a largest set of pairwise disjoint matches within distance `k`.
///
/// ```
/// assert_eq!(parikh::spec::max_packing_size_within(b"axxb", b"ab", 1), 2);
/// ```
pub fn max_packing_size_within<T: Eq>(text: &[T], pattern: &[T], k: usize) -> usize {
    most_disjoint(text.len(), pattern.len(), &matches_within(text, pattern, k))
}

/// The longest substring within distance `k`, the leftmost on a tie, and
/// `0..0` if no symbol fits.
///
/// ```
/// assert_eq!(parikh::spec::longest_within(b"xxaxbxx", b"ab", 1), 2..5);
/// ```
pub fn longest_within<T: Eq>(text: &[T], pattern: &[T], k: usize) -> Range<usize> {
    longest_where(text, |string| distance(string, pattern) <= k)
}

/// The substring within distance `k` whose symbols weigh most, and its weight,
/// if that is above 0. On a tie: the one that ends first, then the shortest.
///
/// ```
/// let weight = |&symbol: &u8| if symbol == b'q' { 10 } else { 1 };
/// assert_eq!(parikh::spec::heaviest(b"abc qa", b"abcq", 0, weight), Some((4..6, 11)));
/// ```
pub fn heaviest<T: Eq>(
    text: &[T],
    pattern: &[T],
    k: usize,
    weight: impl Fn(&T) -> i64,
) -> Option<(Range<usize>, i128)> {
    let mut best = (0..0, 0);
    for end in 0..=text.len() {
        let fits = |&start: &usize| distance(&text[start..end], pattern) <= k;
        // A distance never falls as the string grows.
        for start in (0..end).rev().take_while(fits) {
            let score = text[start..end].iter().map(|c| i128::from(weight(c))).sum();
            if score > best.1 {
                best = (start..end, score);
            }
        }
    }
    (best.1 > 0).then_some(best)
}

/// The disjoint matches within distance `k` of greatest total weight, and that
/// total. `weigh` takes a match's start. On a tie: the set whose last match
/// starts first, then likewise for the match before it, and so on.
///
/// # Panics
///
/// If a total passes `i128::MAX`. Weights that are each an `i64`, or the sum
/// of an `i64` for each symbol of the match, cannot bring that about.
///
/// ```
/// let weigh = |start| [1, 5, 1][start];
/// assert_eq!(parikh::spec::heaviest_packing(b"abab", b"ab", 0, weigh), (vec![1], 5));
/// ```
pub fn heaviest_packing<T: Eq>(
    text: &[T],
    pattern: &[T],
    k: usize,
    weigh: impl Fn(usize) -> i128,
) -> (Vec<usize>, i128) {
    let starts = matches_within(text, pattern, k);
    // The windows that leave room for the one at i start before this.
    let before = |i: usize| (i + 1).saturating_sub(pattern.len().max(1));
    // most[i] is the greatest total of the matches that start before i.
    let mut most = vec![0i128; text.len() + 2];
    for i in 0..=text.len() {
        most[i + 1] = most[i];
        if starts.binary_search(&i).is_ok() {
            most[i + 1] = most[i].max(most[before(i)].strict_add(weigh(i)));
        }
    }
    let (mut chosen, mut limit) = (Vec::new(), text.len() + 1);
    while let Some(last) = (0..limit).rfind(|&i| most[i + 1] > most[i]) {
        chosen.push(last);
        limit = before(last);
    }
    chosen.reverse();
    (chosen, most[text.len() + 1])
}

/// A limit on how many of a window's symbols belong to a class.
///
/// ```
/// use parikh::spec::{Bound, class_windows};
///
/// let a_third = Bound::AtLeastShare(1, 3);
/// assert_eq!(class_windows(b"QQxxx", 4, &[(&b"Q"[..], a_third)]), [0]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bound {
    /// At least this many.
    AtLeast(u64),
    /// At most this many.
    AtMost(u64),
    /// At least this share of the window, as numerator and denominator.
    AtLeastShare(u64, u64),
    /// At most this share of the window, as numerator and denominator.
    AtMostShare(u64, u64),
}

impl Bound {
    fn admits(self, count: usize, width: usize) -> bool {
        let times = |a: usize, b: u64| a as u128 * u128::from(b);
        match self {
            Self::AtLeast(least) => count as u64 >= least,
            Self::AtMost(most) => count as u64 <= most,
            Self::AtLeastShare(num, den) => times(count, den) >= times(width, num),
            Self::AtMostShare(num, den) => times(count, den) <= times(width, num),
        }
    }
}

/// The start of every window of `width` symbols that meets every rule,
/// ascending. A rule bounds a class, which is a set of symbols.
///
/// ```
/// use parikh::spec::{Bound, class_windows};
///
/// let rules = [(&b"QN"[..], Bound::AtLeast(2)), (&b"P"[..], Bound::AtMost(0))];
/// assert_eq!(class_windows(b"PQNAQ", 3, &rules), [1, 2]);
/// ```
pub fn class_windows<T: Eq>(text: &[T], width: usize, rules: &[(&[T], Bound)]) -> Vec<usize> {
    starts_where(text, width, |w| {
        rules.iter().all(|(class, bound)| {
            let count = w.iter().filter(|symbol| class.contains(symbol)).count();
            bound.admits(count, width)
        })
    })
}

/// The shortest substring with at least the counts of `pattern`, the leftmost
/// on a tie.
///
/// ```
/// assert_eq!(parikh::spec::shortest_cover(b"axxbxa", b"ab"), Some(3..6));
/// assert_eq!(parikh::spec::shortest_cover(b"axxb", b"aab"), None);
/// ```
pub fn shortest_cover<T: Eq>(text: &[T], pattern: &[T]) -> Option<Range<usize>> {
    let covers = |string: &[T]| is_feasible(pattern, string);
    if covers(text) {
        for len in pattern.len()..=text.len() {
            if let Some(&start) = starts_where(text, len, covers).first() {
                return Some(start..start + len);
            }
        }
    }
    None
}

/// Every (start, index of a pattern) at which that pattern matches within
/// distance `k`, ascending.
///
/// ```
/// let found = parikh::spec::matches_of_many(b"abc", &["cb", "a", "bc"], 0);
/// assert_eq!(found, [(0, 1), (1, 0), (1, 2)]);
/// ```
pub fn matches_of_many<T: Eq>(
    text: &[T],
    patterns: &[impl AsRef<[T]>],
    k: usize,
) -> Vec<(usize, usize)> {
    let mut found = Vec::new();
    for start in 0..=text.len() {
        for (index, pattern) in patterns.iter().map(AsRef::as_ref).enumerate() {
            if window(text, start, pattern.len()).is_some_and(|w| distance(w, pattern) <= k) {
                found.push((start, index));
            }
        }
    }
    found
}

/// The maximal runs of positions that lie in some hit, ascending. So hits that
/// overlap or touch are joined, and empty ones count for nothing.
///
/// ```
/// assert_eq!(parikh::spec::merge(&[0..2, 1..3, 3..4, 6..8]), [0..4, 6..8]);
/// ```
pub fn merge(hits: &[Range<usize>]) -> Vec<Range<usize>> {
    let is_hit = |position: usize| hits.iter().any(|hit| hit.contains(&position));
    let mut edges: Vec<usize> = hits.iter().flat_map(|hit| [hit.start, hit.end]).collect();
    edges.retain(|&edge| is_hit(edge) != (edge > 0 && is_hit(edge - 1)));
    edges.sort_unstable();
    edges.dedup();
    edges.chunks(2).map(|pair| pair[0]..pair[1]).collect()
}

/// The start of every window whose symbols can be paired off with the positions
/// of `pattern`, one each, ascending. A position is the set of symbols that it
/// accepts.
///
/// ```
/// assert_eq!(parikh::spec::degenerate_matches(b"ATAC", &["AG", "AC"]), [2]);
/// ```
pub fn degenerate_matches<T: Eq>(text: &[T], pattern: &[impl AsRef<[T]>]) -> Vec<usize> {
    degenerate_within(text, pattern, 0)
}

/// The start of every window as long as a degenerate `pattern` and within
/// [distance](degenerate_distance) `k` of it, ascending.
///
/// ```
/// assert_eq!(parikh::spec::degenerate_within(b"TTAC", &["AG", "AC"], 1), [1, 2]);
/// ```
pub fn degenerate_within<T: Eq>(text: &[T], pattern: &[impl AsRef<[T]>], k: usize) -> Vec<usize> {
    starts_where(text, pattern.len(), |w| degenerate_distance(w, pattern) <= k)
}

/// The fewest symbols of `string` that are left over when the rest are paired
/// off with positions of `pattern` that accept them, one each.
///
/// ```
/// assert_eq!(parikh::spec::degenerate_distance(b"AT", &["AG", "AC"]), 1);
/// ```
pub fn degenerate_distance<T: Eq>(string: &[T], pattern: &[impl AsRef<[T]>]) -> usize {
    let accepts =
        |position: usize, place: usize| pattern[position].as_ref().contains(&string[place]);
    let mut partners = vec![None; string.len()];
    for position in 0..pattern.len() {
        pair_off(position, &accepts, &mut partners, &mut vec![false; string.len()]);
    }
    partners.iter().filter(|partner| partner.is_none()).count()
}

/// Pairs `position` with a place of the window not yet `tried`: a free one, or
/// one whose partner can be paired off anew.
fn pair_off(
    position: usize,
    accepts: &impl Fn(usize, usize) -> bool,
    partners: &mut [Option<usize>],
    tried: &mut [bool],
) -> bool {
    for place in 0..partners.len() {
        if !tried[place] && accepts(position, place) {
            tried[place] = true;
            if partners[place].is_none_or(|partner| pair_off(partner, accepts, partners, tried)) {
                partners[place] = Some(position);
                return true;
            }
        }
    }
    false
}

/// Every substring whose mass lies in one of `ranges`, with that mass, in order
/// of start and then end. Its mass is the sum of its symbols' masses. It is not
/// empty, and holds no symbol that has no mass.
///
/// ```
/// let mass = |&symbol: &u8| symbol.is_ascii_digit().then(|| u64::from(symbol - b'0'));
/// let found = parikh::spec::mass_matches(b"1231x3", mass, &[3..=4]);
/// assert_eq!(found, [(0..2, 3), (2..3, 3), (2..4, 4), (5..6, 3)]);
/// ```
pub fn mass_matches<T>(
    text: &[T],
    mass: impl Fn(&T) -> Option<u64>,
    ranges: &[RangeInclusive<u64>],
) -> Vec<(Range<usize>, u64)> {
    let mut found = Vec::new();
    for start in 0..text.len() {
        for end in start + 1..=text.len() {
            let total = text[start..end].iter().try_fold(0u64, |sum, c| sum.checked_add(mass(c)?));
            if let Some(total) = total
                && ranges.iter().any(|range| range.contains(&total))
            {
                found.push((start..end, total));
            }
        }
    }
    found
}
