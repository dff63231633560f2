//! Exact search for all groups at once: one prefix sum gives the fingerprint of
//! any window, and an exact tally has the last word.

use super::{
    groups::Groups,
    index::{Index, Scratch},
};
use crate::finder::Recent;
use crate::finder::tally::{Tally, is_check_due};
use alloc::{sync::Arc, vec, vec::Vec};
use core::{hash::Hash, ops::Range};

/// A block's sums stay in L1 cache beside the filter.
const BLOCK: u64 = 2048;

#[derive(Clone, Debug)]
pub(super) struct Sieve {
    index: Arc<Index>,
    /// At each position, the fingerprint of all the text before it.
    sums: Recent<u64>,
    /// The low bits of those, which are all that the filter reads.
    low_sums: Recent<u16>,
    /// One for each shelf, from its first candidate on.
    checkers: Vec<Option<Checker>>,
    scratch: Scratch,
}

/// The last candidate of one length, tallied against the last group it met.
#[derive(Clone, Debug)]
struct Checker {
    tally: Tally,
    /// Its codes, which the stream may have let go of, are the last `len` of these.
    codes: Recent<usize>,
    len: u64,
    start: u64,
    group: Option<usize>,
}

impl Checker {
    fn new(alphabet_size: usize) -> Self {
        let tally = Tally::new(&vec![0; alphabet_size]);
        Self { tally, codes: Recent::new(), len: 0, start: 0, group: None }
    }

    /// Drops the candidate's first `count` symbols, or all if it has fewer.
    fn drop_first(&mut self, count: u64) {
        let (first, count) = (self.codes.end() - self.len, count.min(self.len));
        self.codes.get(first..first + count).iter().for_each(|&code| self.tally.remove(code));
        self.codes.release(first + count);
        self.len -= count;
    }

    fn is_match<T: Eq + Hash>(
        &mut self,
        groups: &Groups<T>,
        group: usize,
        start: u64,
        symbols: &[T],
    ) -> bool {
        let old = self.group.replace(group);
        if old != Some(group) {
            for &(c, count) in old.iter().flat_map(|&old| &groups.list[old].counts) {
                self.tally.add_supply(c, -(count as i64));
            }
            for &(c, count) in &groups.list[group].counts {
                self.tally.add_supply(c, count as i64);
            }
        }
        // Only what leaves or enters is touched, so all moves together are linear in the text.
        self.drop_first(start - self.start);
        let entering = symbols[self.len as usize..].iter().map(|s| groups.alphabet.code(s));
        self.codes.extend(entering.inspect(|&code| self.tally.add(code)));
        (self.start, self.len) = (start, symbols.len() as u64);
        if is_check_due(start, symbols.len() + groups.alphabet.code_count()) {
            let mut supply = vec![0; groups.alphabet.code_count()];
            groups.list[group].counts.iter().for_each(|&(c, count)| supply[c] = count as i64);
            self.tally.assert_counts(&supply, symbols.iter().map(|s| groups.alphabet.code(s)));
        }
        self.tally.excess() == 0
    }
}

impl Sieve {
    pub(super) fn new(index: Index) -> Self {
        let mut sieve = Self {
            checkers: vec![None; index.shelves.len()],
            index: Arc::new(index),
            sums: Recent::new(),
            low_sums: Recent::new(),
            scratch: Scratch::default(),
        };
        sieve.reset();
        sieve
    }

    /// Searches the first few of `starts`, and says where it stopped. It adds
    /// each (start, group) that matches there and within `text`.
    pub(super) fn scan<T: Eq + Hash + Clone>(
        &mut self,
        groups: &Groups<T>,
        text: &Recent<T>,
        starts: Range<u64>,
        hits: &mut Vec<(u64, usize)>,
    ) -> u64 {
        let starts = starts.start..starts.end.min(starts.start + BLOCK);
        self.catch_up(groups, text, text.end().min(starts.end + groups.reach));
        let first = starts.start;
        for (shelf, checker) in self.index.shelves.iter().zip(&mut self.checkers) {
            let (len, limit) =
                (shelf.len, (text.end() + 1).saturating_sub(shelf.len).min(starts.end));
            if limit <= first {
                break;
            }
            let (before, after) = (first..limit, first + len..limit + len);
            let [low_before, low_after] = [&before, &after].map(|at| self.low_sums.get(at.clone()));
            let passed = self.index.sift(shelf, low_before, low_after, &mut self.scratch);

            let (before, after) = (self.sums.get(before), self.sums.get(after));
            for &i in passed {
                let Some(&group) = shelf.groups.get(&after[i].wrapping_sub(before[i])) else {
                    continue;
                };
                let checker =
                    checker.get_or_insert_with(|| Checker::new(groups.alphabet.code_count()));
                let start = first + i as u64;
                if checker.is_match(groups, group, start, text.get(start..start + len)) {
                    hits.push((start, group));
                }
            }
        }
        // The last sum stays, for the next ones to build on.
        self.sums.release(starts.end.min(text.end()));
        self.low_sums.release(starts.end.min(text.end()));
        starts.end
    }

    /// Extends the prefix sums to the position `end`.
    fn catch_up<T: Eq + Hash + Clone>(&mut self, groups: &Groups<T>, text: &Recent<T>, end: u64) {
        let known = self.sums.end();
        let mut sum = self.sums.get(known - 1..known)[0];
        let weights = &self.index.weights[..];
        self.sums.extend(text.get(known - 1..end).iter().map(move |symbol| {
            sum = sum.wrapping_add(weights[groups.alphabet.code(symbol)]);
            sum
        }));
        let fresh = self.sums.get(known..self.sums.end());
        self.low_sums.extend(fresh.iter().map(|&sum| sum as u16));
    }

    pub(super) fn reset(&mut self) {
        self.sums.reset();
        self.sums.append(&[0]);
        self.low_sums.reset();
        self.low_sums.append(&[0]);
        for checker in self.checkers.iter_mut().flatten() {
            checker.drop_first(u64::MAX);
            checker.start = 0;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Under equal weights every window of a length passes, as if all collided.
    #[test]
    fn a_colliding_fingerprint_is_no_match() {
        let (text, patterns) = (b"abbaxbaabxxaab", ["ab", "aab", "abxx"]);
        let groups = Groups::new(&patterns);
        let index = Index::with_weights(&groups, vec![1; groups.alphabet.code_count()]).unwrap();
        let (mut recent, mut hits) = (Recent::new(), Vec::new());
        recent.append(text);
        Sieve::new(index).scan(&groups, &recent, 0..15, &mut hits);
        let mut hits: Vec<_> = hits.iter().map(|&(start, group)| (start as usize, group)).collect();
        hits.sort();
        assert_eq!(hits, crate::spec::matches_of_many(text, &patterns, 0));
    }

    #[test]
    fn weights_under_which_two_groups_collide_are_refused() {
        let groups = Groups::<u8>::new(&["ab", "cd"]);
        assert!(Index::with_weights(&groups, vec![1; groups.alphabet.code_count()]).is_none());
    }
}
