//! The exact distance of a window from a group, which has the last word on every match.

use alloc::vec;
use core::ops::Range;

use super::groups::Groups;
use crate::finder::Code;
use crate::finder::tally::{Tally, is_check_due};

/// Some codes of a text, addressed by their position in the whole of it.
#[derive(Clone, Copy)]
pub(super) struct Held<'a, C> {
    pub(super) codes: &'a [C],
    pub(super) origin: u64,
}

impl<'a, C> Held<'a, C> {
    pub(super) fn end(&self) -> u64 {
        self.origin + self.codes.len() as u64
    }

    #[inline]
    pub(super) fn get(&self, range: Range<u64>) -> &'a [C] {
        &self.codes[(range.start - self.origin) as usize..(range.end - self.origin) as usize]
    }
}

/// The last window that was asked about, tallied against the last group.
///
/// Windows come in order and have one length. Only the symbols that leave or enter are touched, so
/// all the moves together are linear in the text, however long the windows are.
#[derive(Clone, Debug, Default)]
pub(super) struct Checker {
    /// Made when it is first needed.
    tally: Option<Tally>,
    window: Range<u64>,
    group: Option<u32>,
}

impl Checker {
    #[inline]
    pub(super) fn distance<C: Code>(
        &mut self,
        groups: &Groups,
        group: u32,
        text: Held<'_, C>,
        window: Range<u64>,
    ) -> u64 {
        self.let_go(text, window.start);
        let tally = self.tally.get_or_insert_with(|| Tally::new(&vec![0; groups.code_count]));
        let entering = self.window.end.max(window.start)..window.end;
        text.get(entering).iter().for_each(|&code| tally.add(code.into()));
        self.window = window.clone();

        let old = self.group.replace(group);
        if old != Some(group) {
            if let Some(old) = old {
                groups
                    .counts(old)
                    .for_each(|(code, count)| tally.add_supply(code, -(count as i64)));
            }
            groups.counts(group).for_each(|(code, count)| tally.add_supply(code, count as i64));
        }
        if is_check_due(window.start, groups.lens[group as usize] + groups.code_count) {
            let mut supply = vec![0; groups.code_count];
            groups.counts(group).for_each(|(code, count)| supply[code] = count as i64);
            tally.assert_counts(&supply, text.get(window).iter().map(|&code| code.into()));
        }
        tally.excess()
    }

    /// Drops the window's symbols before `position`, which the text need then no longer hold.
    #[inline]
    pub(super) fn let_go<C: Code>(&mut self, text: Held<'_, C>, position: u64) {
        let leaving = self.window.start..position.min(self.window.end);
        if let (Some(tally), false) = (&mut self.tally, leaving.is_empty()) {
            self.window.start = leaving.end;
            text.get(leaving).iter().for_each(|&code| tally.remove(code.into()));
        }
    }

    /// Gets ready for a window anywhere in any text.
    pub(super) fn reset(&mut self) {
        if !self.window.is_empty() {
            *self = Self::default();
        }
        self.window = 0..0;
    }
}
