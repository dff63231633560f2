//! A window's counts beside a pattern's, for the searches that take one symbol at a time.

use alloc::vec::Vec;
use core::ops::{AddAssign, IndexMut, Range};

/// No text is this long, so a greater count changes no answer, and sums can't overflow.
const UNBOUNDED: u64 = 1 << 60;

/// A pattern's counts, by code.
#[derive(Debug)]
pub(crate) struct Supply {
    pub(crate) counts: Vec<i64>,
    /// The codes whose count is above 0.
    pub(crate) present: Vec<usize>,
    /// The pattern's length, or `u64::MAX` if that is less.
    pub(crate) total: u64,
}

impl Supply {
    pub(crate) fn new(counts: &[u64]) -> Self {
        Self {
            counts: counts.iter().map(|&count| count.min(UNBOUNDED) as i64).collect(),
            present: (0..counts.len()).filter(|&code| counts[code] > 0).collect(),
            total: counts.iter().copied().fold(0, u64::saturating_add),
        }
    }
}

/// The table is a `Vec`, or for a short text an array of bytes.
#[derive(Clone, Debug)]
pub(crate) struct Tally<Table = Vec<i64>> {
    /// For each code, the pattern's count less the window's.
    spare: Table,
    /// The window's distance: how many of its symbols the pattern cannot supply.
    excess: u64,
}

impl<N: From<i8> + Ord + AddAssign, Table: IndexMut<usize, Output = N>> Tally<Table> {
    /// The tally of an empty window, in this table of the pattern's counts.
    #[inline]
    pub(super) fn on(supply: Table) -> Self {
        Self { spare: supply, excess: 0 }
    }

    #[inline]
    pub(crate) fn excess(&self) -> u64 {
        self.excess
    }

    /// Whether the window has more of `code` than the pattern has.
    #[inline]
    pub(crate) fn is_surplus(&self, code: usize) -> bool {
        self.spare[code] < N::from(0)
    }

    #[inline]
    pub(crate) fn add(&mut self, code: usize) {
        self.spare[code] += N::from(-1);
        self.excess += u64::from(self.is_surplus(code));
    }

    #[inline]
    pub(crate) fn remove(&mut self, code: usize) {
        self.excess -= u64::from(self.is_surplus(code));
        self.spare[code] += N::from(1);
    }

    /// The leftmost longest substring of `text` within distance `k`. The window starts empty,
    /// keeps each symbol that enters if it can, and otherwise slides. So it ends at the text's end,
    /// as long as the answer.
    #[inline]
    pub(super) fn longest<T>(
        &mut self,
        text: &[T],
        k: u64,
        code: impl Fn(&T) -> usize,
    ) -> Range<usize> {
        let (mut start, mut best) = (0, 0..0);
        for (end, entering) in (1..).zip(text) {
            self.add(code(entering));
            if self.excess <= k {
                best = start..end;
            } else {
                self.remove(code(&text[start]));
                start += 1;
            }
        }
        best
    }
}

impl Tally {
    /// The tally of an empty window.
    pub(crate) fn new(supply: &[i64]) -> Self {
        Self::on(supply.to_vec())
    }

    /// Changes the pattern under the window.
    #[inline]
    pub(crate) fn add_supply(&mut self, code: usize, change: i64) {
        self.excess -= self.spare[code].min(0).unsigned_abs();
        self.spare[code] += change;
        self.excess += self.spare[code].min(0).unsigned_abs();
    }

    /// Asserts that this is the tally of `window`, by counting that again.
    pub(crate) fn assert_counts(&self, supply: &[i64], window: impl Iterator<Item = usize>) {
        let mut spare = supply.to_vec();
        window.for_each(|code| spare[code] -= 1);
        debug_assert!(self.spare == spare, "lemma excess_invariant: the counts are the window's");
        debug_assert!(
            self.excess == spare.iter().map(|&spare| spare.min(0).unsigned_abs()).sum::<u64>(),
            "lemma excess_invariant: excess is the window's distance"
        );
    }
}

/// Whether a debug build checks, at this step of a search, an invariant that takes `cost` steps
/// to check. Checking at every step would make it quadratic, and a wrong count stays wrong.
#[inline]
pub(crate) fn is_check_due(step: u64, cost: usize) -> bool {
    cfg!(debug_assertions)
        && (step < 8 && cost < 1024 || (step + 1).is_multiple_of(cost.next_power_of_two() as u64))
}
