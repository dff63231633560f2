//! Searches a text for every group, a stretch of starts at a time, and puts the matches in order.

use alloc::vec::Vec;

use super::checker::Held;
use super::found::Found;
use super::groups::Groups;
use super::separate::{Search, Separate};
use super::sieve::{Sieve, SieveState};
use crate::Backend;
use crate::finder::with_codes;
use crate::kernel::{Codes, threshold};

/// The most starts in a stretch: few enough for the sieve's sums to stay in L1 cache, or without
/// a sieve for the text to.
const SIEVED_STRETCH: u64 = threshold(4096, 150) as u64;
const LONGEST_STRETCH: u64 = threshold(1 << 14, 300) as u64;
/// A stretch of several starts is searched again, shorter, rather than hold more matches than this.
const MOST_MATCHES: usize = if cfg!(test) { 50 } else { threshold(1 << 17, 200) };

/// How each group is searched for.
#[derive(Debug)]
pub(super) struct Plan {
    pub(super) k: u64,
    pub(super) backend: Backend,
    /// The length of the longest group.
    pub(super) max_len: usize,
    sieve: Sieve,
    separate: Separate,
}

/// A search under one plan, part of the way through a text.
#[derive(Clone, Debug, Default)]
pub(super) struct Scan {
    /// Every start before this has been searched.
    pub(super) searched: u64,
    /// The matches in the last stretch, by start and then by group.
    pub(super) found: Found,
    /// How many times the stretch has been halved.
    halvings: u32,
    sieve: SieveState,
    searches: Vec<Search>,
}

impl Plan {
    pub(super) fn new(groups: &Groups, k: u64, backend: Backend) -> Self {
        let (sieve, others) = Sieve::new(groups, k, backend);
        let max_len = groups.lens.iter().copied().max().unwrap_or(0);
        Self { k, backend, max_len, sieve, separate: Separate::new(groups, others) }
    }

    /// The most starts that one call of [`Scan::advance`] searches.
    pub(super) fn stretch(&self) -> u64 {
        if self.sieve.is_empty() { LONGEST_STRETCH } else { SIEVED_STRETCH }
    }
}

impl Scan {
    /// Searches one or more of the starts from `self.searched` up to `limit`.
    ///
    /// The first of `codes` is at `origin` in the text, and no later than [`Self::spent`]. They
    /// must reach to the end of the stretch's longest window, unless the text ends before that.
    pub(super) fn advance(
        &mut self,
        groups: &Groups,
        plan: &Plan,
        codes: Codes<'_>,
        origin: u64,
        limit: u64,
    ) {
        let (first, found) = (self.searched, &mut self.found);
        (found.first, found.k) = (first, plan.k);
        loop {
            let starts = first..limit.min(first + (plan.stretch() >> self.halvings).max(1));
            self.searched = starts.end;
            found.matches.clear();
            found.room = if starts.end - first > 1 { MOST_MATCHES } else { usize::MAX };
            with_codes!(codes, |codes| {
                let text = Held { codes, origin };
                plan.sieve.scan(groups, plan.backend, text, starts.clone(), &mut self.sieve, found);
            });
            if !found.overflows() {
                plan.separate.scan(
                    groups,
                    plan.backend,
                    (codes, origin),
                    starts,
                    &mut self.searches,
                    found,
                );
            }
            if !found.overflows() {
                break;
            }
            self.halvings += 2;
            self.sieve.rewind();
            self.searches.iter_mut().for_each(Search::reset);
        }
        if found.matches.len() < MOST_MATCHES / 4 {
            self.halvings = self.halvings.saturating_sub(1);
        }
        found
            .matches
            .sort_unstable_by_key(|found| (found.start as u64) << 32 | u64::from(found.group));
        self.sieve.release(self.spent());
    }

    /// The text before this position is no longer needed.
    pub(super) fn spent(&self) -> u64 {
        self.searched.saturating_sub(1)
    }

    /// Starts on another text.
    pub(super) fn reset(&mut self) {
        self.searched = 0;
        self.found.matches.clear();
        self.sieve.reset();
        self.searches.iter_mut().for_each(Search::reset);
    }
}
