//! The heaviest substring within budget, and the heaviest disjoint matches.

use super::{
    approximate::{find_within, for_each_widest},
    pace::Pace,
};
use alloc::{collections::VecDeque, vec, vec::Vec};
use core::{hash::Hash, ops::Range};

/// The substring within distance `k` whose symbols weigh most, and its weight,
/// if that is above 0. On a tie: the one that ends first, then the shortest.
/// It takes O(m + k + σ) space.
///
/// ```
/// let weight = |&symbol: &u8| if symbol == b'q' { 10 } else { 1 };
/// assert_eq!(parikh::linear::heaviest(b"abc qa", b"abcq", 0, weight), Some((4..6, 11)));
/// ```
pub fn heaviest<T: Eq + Hash + Clone>(
    text: &[T],
    pattern: &[T],
    k: usize,
    weight: impl Fn(&T) -> i64,
) -> Option<(Range<usize>, i128)> {
    let mut sums = PrefixSums::new();
    let mut pace = Pace::new();
    for_each_widest(text, pattern, k, |window| {
        sums.step(weight(&text[window.end - 1]), window.start);
        if cfg!(debug_assertions) && pace.is_due(window.len()) {
            sums.assert_invariants(text[window].iter().map(&weight));
        }
    });
    if sums.best.1 > 0 { Some(sums.best) } else { None }
}

/// With S(i) the weight of the first i symbols, the heaviest substring that
/// ends at r starts where S is least, among the starts that the budget allows.
/// Fewer than 2^64 weights of 64 bits cannot overflow an `i128`.
#[derive(Clone, Debug)]
struct PrefixSums {
    r: usize,
    /// S(r).
    sum: i128,
    /// Each allowed (i, S(i)) that is below all later ones, in order.
    minima: VecDeque<(usize, i128)>,
    best: (Range<usize>, i128),
}

impl PrefixSums {
    fn new() -> Self {
        let mut minima = VecDeque::new();
        minima.push_back((0, 0));
        Self { r: 0, sum: 0, minima, best: (0..0, 0) }
    }

    /// Takes in one symbol, after which no substring may start before `l`.
    #[inline]
    fn step(&mut self, weight: i64, l: usize) {
        self.r += 1;
        self.sum += i128::from(weight);
        while self.minima.back().is_some_and(|last| last.1 >= self.sum) {
            self.minima.pop_back();
        }
        self.minima.push_back((self.r, self.sum));
        while self.minima.front().is_some_and(|first| first.0 < l) {
            self.minima.pop_front();
        }
        let (start, least) = self.minima.front().copied().unwrap_or((self.r, self.sum));
        if self.sum - least > self.best.1 {
            self.best = (start..self.r, self.sum - least);
        }
    }

    /// `window` holds the weights of the symbols from l to r.
    fn assert_invariants(&self, window: impl DoubleEndedIterator<Item = i64>) {
        let mut here = (self.r, self.sum);
        let mut least = here;
        for weight in window.rev() {
            here = (here.0 - 1, here.1 - i128::from(weight));
            if here.1 < least.1 {
                least = here;
            }
        }
        debug_assert!(
            self.minima[0] == least,
            "lemma deque_invariant: the front is the window's rightmost least prefix sum"
        );
    }
}

/// The disjoint matches within distance `k` of greatest total weight, and that
/// total. `weigh` takes a match's start. On a tie: the set whose last match
/// starts first, then likewise for the match before it, and so on. It holds all
/// the matches.
///
/// # Panics
///
/// If a total passes `i128::MAX`. Weights that are each an `i64`, or the sum
/// of an `i64` for each symbol of the match, cannot bring that about.
///
/// ```
/// let weigh = |start| [1, 5, 1][start];
/// assert_eq!(parikh::linear::heaviest_packing(b"abab", b"ab", 0, weigh), (vec![1], 5));
/// ```
pub fn heaviest_packing<T: Eq + Hash + Clone>(
    text: &[T],
    pattern: &[T],
    k: usize,
    weigh: impl Fn(usize) -> i128,
) -> (Vec<usize>, i128) {
    let (starts, m) = (find_within(text, pattern, k), pattern.len());
    // total[j] is the greatest total of the first j matches, and before[j] says
    // how many of them end by the start of match j.
    let mut total = vec![0i128; starts.len() + 1];
    let mut before = vec![0usize; starts.len()];
    let mut ended: usize = 0;
    for (j, &start) in starts.iter().enumerate() {
        while ended < j && starts[ended] + m <= start {
            ended += 1;
        }
        before[j] = ended;
        total[j + 1] = total[j].max(total[ended].strict_add(weigh(start)));
    }

    let (mut chosen, mut j) = (Vec::new(), starts.len());
    while j > 0 {
        j -= 1;
        if total[j + 1] > total[j] {
            chosen.push(starts[j]);
            j = before[j];
        }
    }
    chosen.reverse();
    if cfg!(debug_assertions) {
        assert_packing(&chosen, m, total[starts.len()], weigh);
    }
    (chosen, total[starts.len()])
}

fn assert_packing(chosen: &[usize], m: usize, total: i128, weigh: impl Fn(usize) -> i128) {
    debug_assert!(
        chosen.is_sorted_by(|left, right| left < right && left + m <= *right),
        "lemma packing_total_invariant: a chosen match starts after the last one ends"
    );
    debug_assert!(
        chosen.iter().map(|&start| weigh(start)).sum::<i128>() == total,
        "lemma packing_total_invariant: the chosen weights add up to the total"
    );
}
