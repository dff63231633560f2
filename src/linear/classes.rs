//! Windows whose counts over classes of symbols lie within given ranges.

use super::{
    alphabet::{Alphabet, Blended},
    slide::{self, Counter},
};
use alloc::{vec, vec::Vec};
use core::{hash::Hash, ops::RangeInclusive};

/// The start of every window of `width` symbols in which each class's count
/// lies in its range, ascending. Classes may overlap, and a step costs one
/// update for each class of the two symbols that come and go.
///
/// ```
/// let rules = [(&b"QN"[..], 2..=3), (&b"P"[..], 0..=0)];
/// assert_eq!(parikh::linear::class_windows(b"PQNAQ", 3, &rules), [1, 2]);
/// ```
pub fn class_windows<T: Eq + Hash + Clone>(
    text: &[T],
    width: usize,
    rules: &[(&[T], RangeInclusive<u64>)],
) -> Vec<usize> {
    let alphabet = Blended::new(rules.iter().flat_map(|(class, _)| *class));
    let mut classes_of = vec![Vec::new(); alphabet.size()];
    for (class, (members, _)) in rules.iter().enumerate() {
        for symbol in *members {
            let c = alphabet.index(symbol);
            if classes_of[c].last() != Some(&class) {
                classes_of[c].push(class);
            }
        }
    }
    let counter = ClassCounts {
        classes_of,
        ranges: rules.iter().map(|(_, range)| range.clone()).collect(),
        counts: vec![0; rules.len()],
        unmet: rules.iter().filter(|(_, range)| !range.contains(&0)).count(),
    };
    slide::fixed_width(&alphabet, text, width, counter, |counter| counter.unmet == 0)
}

struct ClassCounts {
    /// For each symbol, the classes that it belongs to.
    classes_of: Vec<Vec<usize>>,
    ranges: Vec<RangeInclusive<u64>>,
    counts: Vec<u64>,
    /// How many classes have a count outside their range.
    unmet: usize,
}

impl ClassCounts {
    #[inline]
    fn update(&mut self, c: usize, change: impl Fn(u64) -> u64) {
        for &class in &self.classes_of[c] {
            let (old, range) = (self.counts[class], &self.ranges[class]);
            let new = change(old);
            self.counts[class] = new;
            self.unmet += usize::from(range.contains(&old));
            self.unmet -= usize::from(range.contains(&new));
        }
    }
}

impl Counter for ClassCounts {
    #[inline]
    fn add(&mut self, c: usize) {
        self.update(c, |count| count + 1);
    }

    #[inline]
    fn remove(&mut self, c: usize) {
        self.update(c, |count| count - 1);
    }

    fn assert_invariants(&self, window_freq: &[u64]) {
        let mut counts = vec![0; self.counts.len()];
        for (classes, freq) in self.classes_of.iter().zip(window_freq) {
            classes.iter().for_each(|&class| counts[class] += freq);
        }
        debug_assert!(
            self.counts == counts,
            "lemma class_count_invariant: each count is that of its class in the window"
        );
        let rules = self.ranges.iter().zip(&counts);
        debug_assert!(
            self.unmet == rules.filter(|(range, count)| !range.contains(count)).count(),
            "lemma unmet_invariant: unmet counts the classes out of range"
        );
    }
}
