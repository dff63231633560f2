//! The matches of many patterns, one at a time.

use alloc::vec::Vec;
use core::{hash::Hash, iter::FusedIterator, ops::Range};

use super::set::{PatternSet, SetScratch};

/// A window that matches one of the patterns of a [`MultiFinder`](crate::MultiFinder).
///
/// ```
/// let finder = parikh::MultiFinder::new(["xyz", "abc"]).within(1);
/// let found = finder.find_iter(b"..ca.").next().unwrap();
/// assert_eq!((found.range(), found.pattern(), found.distance()), (1..4, 1, 1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MultiMatch {
    start: usize,
    pattern: usize,
    end: usize,
    distance: u64,
}

impl MultiMatch {
    /// The index of the window's first symbol.
    pub fn start(&self) -> usize {
        self.start
    }

    /// The index after its last symbol.
    pub fn end(&self) -> usize {
        self.end
    }

    /// The window, fit for slicing the text.
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The index of the pattern.
    pub fn pattern(&self) -> usize {
        self.pattern
    }

    /// How many of the window's symbols are beyond the pattern's counts: at most k.
    pub fn distance(&self) -> u64 {
        self.distance
    }
}

/// The iterator of [`MultiFinder::find_iter`](crate::MultiFinder::find_iter). It searches a few
/// thousand starts ahead at most.
#[derive(Clone, Debug)]
#[must_use = "an iterator searches only when it is read"]
pub struct MultiMatches<'f, 't, T = u8> {
    set: &'f PatternSet<T>,
    text: &'t [T],
    scratch: SetScratch,
    /// How many of the last stretch's matches have been spelt out as patterns.
    taken: usize,
    /// The latest start, and its patterns that are yet to be given, last first.
    start: usize,
    patterns: Vec<(u32, u32)>,
}

impl<'f, 't, T> MultiMatches<'f, 't, T> {
    pub(super) fn new(set: &'f PatternSet<T>, text: &'t [T]) -> Self {
        Self { set, text, scratch: set.scratch(), taken: 0, start: 0, patterns: Vec::new() }
    }
}

impl<T: Eq + Hash + Clone> Iterator for MultiMatches<'_, '_, T> {
    type Item = MultiMatch;

    fn next(&mut self) -> Option<MultiMatch> {
        loop {
            if let Some((pattern, distance)) = self.patterns.pop() {
                let (start, pattern) = (self.start, pattern as usize);
                let end = start + self.set.group_len(self.set.group_of(pattern));
                return Some(MultiMatch { start, pattern, end, distance: distance.into() });
            }
            let found = &self.scratch.scan.found;
            if let matches @ [next, ..] = &found.matches[self.taken..] {
                self.start = found.first as usize + next.start;
                self.taken += self.set.patterns_at_start(matches, &mut self.patterns);
                self.patterns.reverse();
            } else if self.set.advance(self.text, self.text.len() + 1, &mut self.scratch) {
                self.taken = 0;
            } else {
                return None;
            }
        }
    }
}

impl<T: Eq + Hash + Clone> FusedIterator for MultiMatches<'_, '_, T> {}
