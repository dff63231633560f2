//! Puts the shrinker's cases to the subject, within a bounded time.

use core::{mem::discriminant, time::Duration};
use std::time::Instant;

use super::{Failure, Session};
use crate::audit::{
    case::{Chars, Reply},
    families::{FAMILIES, schedule},
    shrink::Shrinker,
};

const SHRINKING_TIME: Duration = Duration::from_secs(25);
/// A counterexample larger than this sends the shrinker looking for a better start.
const SMALL_ENOUGH: usize = 12;

impl Session<'_> {
    /// The fault that `case` shows, if it is of the same kind as `like`.
    fn retry(&mut self, like: &Failure, case: &Chars, timeout: Duration) -> Option<Failure> {
        if self.is_cold
            && let Some((op, harmless)) = self.harmless.clone()
        {
            // Only so that a slow start is not taken for a hang: the reply does not matter.
            let patience = self.audit.timeout.min(SHRINKING_TIME / 5);
            let _ = self.ask(op, &Chars::from(&harmless), &harmless, patience);
        }
        let fault = self.ask(like.op, case, &case.to_case(), timeout).err()?;
        (discriminant(&fault.actual) == discriminant(&like.actual)).then_some(*fault)
    }

    pub(super) fn shrink(&mut self, original: Failure) -> Failure {
        let timeout = self.audit.timeout;
        if original.actual != Reply::TimedOut {
            let patience = timeout.min(SHRINKING_TIME / 5);
            return self.shrink_until(original, patience, SHRINKING_TIME - patience);
        }
        // Waiting out the whole timeout at each step would take too long. Only the last step does,
        // and if it gets a reply, the short waits were too short.
        let last_wait = timeout.min(SHRINKING_TIME / 2);
        let deadline = Instant::now() + SHRINKING_TIME - last_wait;
        let mut patience = Duration::from_millis(150) + 2 * original.forecast;
        while let Some(time) = deadline.checked_duration_since(Instant::now()) {
            let shrunk = self.shrink_until(original.clone(), patience.min(last_wait), time);
            if shrunk.case == original.case {
                break;
            }
            if let Some(confirmed) = self.retry(&original, &shrunk.case, last_wait) {
                return confirmed;
            }
            patience *= 3;
        }
        original
    }

    fn shrink_until(&mut self, mut best: Failure, patience: Duration, time: Duration) -> Failure {
        const FRESH_STARTS: usize = 6000;
        let started = Instant::now();
        let audit = self.audit;
        best = self.descend(best, patience, started + time * 3 / 4);
        // No edit leads from a large collision to a small one, but a small case may show it too.
        let mut fresh = (schedule(audit).filter(|&(place, _)| FAMILIES[place].is_small()))
            .take(FRESH_STARTS)
            .map(|(place, index)| FAMILIES[place].case(audit, index, 0));
        while best.case.size() > SMALL_ENOUGH && started.elapsed() < time {
            let Some(case) = fresh.next() else { break };
            if let Some(fault) = self.retry(&best, &case, patience) {
                let shrunk = self.descend(fault, patience, started + time);
                if shrunk.case.size() < best.case.size() {
                    best = shrunk;
                }
            }
        }
        best
    }

    fn descend(&mut self, mut best: Failure, patience: Duration, deadline: Instant) -> Failure {
        let mut shrinker = Shrinker::new(best.case.clone(), self.audit.allow_empty);
        while Instant::now() < deadline
            && let Some(case) = shrinker.propose()
        {
            if let Some(fault) = self.retry(&best, &case, patience) {
                shrinker.accept(case);
                best = fault;
            }
        }
        debug_assert_eq!(shrinker.best(), &best.case);
        best
    }
}
