//! Patterns made ready for searching, with their matches given by group.

use alloc::{sync::Arc, vec::Vec};
use core::{hash::Hash, ops::Range};

use super::found::GroupMatch;
use super::groups::Groups;
use super::scan::{Plan, Scan};
use crate::Backend;
use crate::finder::{Alphabet, Coded, as_bytes};
use crate::kernel::Codes;

#[derive(Debug)]
pub(crate) struct PatternSet<T> {
    pub(super) alphabet: Arc<Alphabet<T>>,
    pub(super) groups: Arc<Groups>,
    pub(super) plan: Plan,
}

/// The working space of one search at a time, for the set that made it.
#[derive(Clone, Debug, Default)]
pub(crate) struct SetScratch {
    pub(super) scan: Scan,
    pub(super) coded: Coded,
}

impl SetScratch {
    pub(super) fn reset(&mut self) {
        self.scan.reset();
        self.coded.reset();
    }

    /// How many symbols have been coded.
    pub(super) fn position(&self) -> u64 {
        self.coded.origin() + self.coded.codes().len() as u64
    }
}

impl<T> PatternSet<T> {
    /// Groups are numbered in the order of their first patterns.
    pub(crate) fn group_of(&self, pattern: usize) -> usize {
        self.groups.of_pattern[pattern] as usize
    }

    #[inline]
    pub(crate) fn group_len(&self, group: usize) -> usize {
        self.groups.lens[group]
    }

    /// The numbers of the group's patterns, ascending.
    #[inline]
    pub(crate) fn members(&self, group: usize) -> &[u32] {
        self.groups.members(group as u32)
    }

    pub(crate) fn max_len(&self) -> usize {
        self.plan.max_len
    }

    pub(crate) fn scratch(&self) -> SetScratch {
        SetScratch::default()
    }
}

impl<T: Eq + Hash + Clone> PatternSet<T> {
    /// # Panics
    ///
    /// If there are more than 2^31.
    pub(crate) fn new(
        patterns: impl IntoIterator<Item = impl AsRef<[T]>>,
        k: u64,
        backend: Backend,
    ) -> Self {
        let (alphabet, groups) = Groups::new(patterns);
        let plan = Plan::new(&groups, k, backend);
        Self { alphabet: Arc::new(alphabet), groups: Arc::new(groups), plan }
    }

    /// The same patterns for another search.
    pub(super) fn replan(&self, k: u64, backend: Backend) -> Self {
        let plan = Plan::new(&self.groups, k, backend);
        Self { alphabet: Arc::clone(&self.alphabet), groups: Arc::clone(&self.groups), plan }
    }

    /// Appends the matches that lie within `text` and begin in `starts`, by start and then by
    /// group, and returns the first start that it has not searched. That is before `starts.end`
    /// only once it has appended `budget` matches, which it passes by at most one stretch's.
    ///
    /// Each call reads its first windows anew, in time linear in their lengths.
    pub(crate) fn search(
        &self,
        text: &[T],
        starts: Range<usize>,
        budget: usize,
        scratch: &mut SetScratch,
        found: &mut Vec<GroupMatch>,
    ) -> usize {
        let Some(text) = text.get(starts.start..) else { return starts.end };
        let (limit, enough) =
            (starts.len().min(text.len() + 1), found.len().saturating_add(budget));
        scratch.reset();
        while self.advance(text, limit, scratch) {
            let first = starts.start + scratch.scan.found.first as usize;
            let matches = scratch.scan.found.matches.iter();
            found.extend(matches.map(|&one| GroupMatch { start: first + one.start, ..one }));
            if found.len() >= enough && (scratch.scan.searched as usize) < limit {
                return starts.start + scratch.scan.searched as usize;
            }
        }
        starts.end
    }

    /// Searches the next stretch of a whole text's starts before `limit`, unless none is left.
    pub(super) fn advance(&self, text: &[T], limit: usize, scratch: &mut SetScratch) -> bool {
        let (searched, limit) = (scratch.scan.searched, limit as u64);
        if searched >= limit {
            return false;
        }
        if let Some(bytes) = as_bytes(text) {
            scratch.scan.advance(&self.groups, &self.plan, Codes::Bytes(bytes), 0, limit);
        } else {
            let needed = limit.min(searched + self.plan.stretch()) as usize - 1 + self.max_len();
            self.feed(&text[scratch.position() as usize..needed.min(text.len())], scratch);
            self.advance_fed(limit, scratch);
        }
        true
    }

    /// Codes the next part of a text.
    pub(super) fn feed(&self, symbols: &[T], scratch: &mut SetScratch) {
        let spent = (scratch.scan.spent() - scratch.coded.origin()) as usize;
        scratch.coded.feed(&self.alphabet, symbols, spent);
    }

    /// Searches the next stretch of the starts before `limit`, in the text that has been fed.
    pub(super) fn advance_fed(&self, limit: u64, SetScratch { scan, coded }: &mut SetScratch) {
        scan.advance(&self.groups, &self.plan, coded.codes(), coded.origin(), limit);
    }

    /// Lists the patterns of the first of `matches` and of those with the same start, in ascending
    /// order, each with its distance. Returns how many matches that is.
    pub(super) fn patterns_at_start(
        &self,
        matches: &[GroupMatch],
        patterns: &mut Vec<(u32, u32)>,
    ) -> usize {
        let same = matches.iter().take_while(|other| other.start == matches[0].start).count();
        patterns.clear();
        for found in &matches[..same] {
            let members = self.groups.members(found.group).iter();
            patterns.extend(members.map(|&pattern| (pattern, found.distance)));
        }
        if same > 1 {
            patterns.sort_unstable();
        }
        same
    }
}
