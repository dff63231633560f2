//! The matches that a search for many patterns has found in one stretch of text.

use alloc::vec::Vec;

/// A window that matches the patterns of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct GroupMatch {
    pub(crate) start: usize,
    pub(crate) group: u32,
    /// How many of its symbols are beyond the group's counts.
    pub(crate) distance: u32,
}

/// The matches in one stretch. Their starts count from its first.
#[derive(Clone, Debug, Default)]
pub(super) struct Found {
    pub(super) matches: Vec<GroupMatch>,
    pub(super) first: u64,
    pub(super) k: u64,
    /// How many matches may be held.
    pub(super) room: usize,
}

impl Found {
    /// Keeps the window if it is a match.
    #[inline]
    pub(super) fn add(&mut self, start: u64, group: u32, distance: u64) {
        if distance <= self.k {
            let distance = distance.try_into().unwrap_or(u32::MAX);
            self.matches.push(GroupMatch { start: (start - self.first) as usize, group, distance });
        }
    }

    #[inline]
    pub(super) fn overflows(&self) -> bool {
        self.matches.len() > self.room
    }
}
