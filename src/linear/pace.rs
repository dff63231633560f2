//! Rations the costly debug assertions, so that a debug build stays linear.

/// Recounting a window at every step would take O(n(m + σ)) time. So each step
/// earns some credit, and a recount runs when the credit pays for it. A count
/// that has gone wrong stays wrong, so the next recount still finds it.
#[derive(Clone, Debug)]
pub(super) struct Pace {
    credit: usize,
}

impl Pace {
    /// Enough to check each step of a short text. A fuzzer tries so many that two steps will do.
    const OPENING_CREDIT: usize = if cfg!(fuzzing) { 600 } else { 4096 };
    const CREDIT_PER_STEP: usize = 2;

    pub(super) fn new() -> Self {
        Self { credit: Self::OPENING_CREDIT }
    }

    /// Takes one step, and says whether to run checks that read `cost` items.
    /// In a release build it never does.
    #[inline]
    pub(super) fn is_due(&mut self, cost: usize) -> bool {
        if !cfg!(debug_assertions) {
            return false;
        }
        self.credit = self.credit.saturating_add(Self::CREDIT_PER_STEP);
        let is_due = self.credit >= cost;
        if is_due {
            self.credit -= cost;
        }
        is_due
    }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::Pace;

    #[test]
    fn checks_start_at_once_never_stop_and_cost_linear_work() {
        let mut pace = Pace::new();
        let due: alloc::vec::Vec<bool> = (0..100_000).map(|_| pace.is_due(300)).collect();
        assert!(due[..12].iter().all(|&is_due| is_due));
        assert!(due[99_700..].contains(&true));
        assert!(due.iter().filter(|&&is_due| is_due).count() * 300 < 3 * due.len());
    }
}
