//! Makes a sweep exact, by holding the windows that still pass to one limit after another.

use alloc::vec::Vec;

use super::SLAB;
use super::method::counts::Stage;
use super::method::{backward, plain};
use super::order::Order;
use super::rule::Query;
use super::slab::{Slab, SlabOps};
use super::sweep::{Sweep, ones};
use super::view::{Rolling, View};

#[derive(Clone)]
pub(super) struct Cascade {
    pub(super) order: Order,
    /// The count of each limit's class, where it was last needed.
    counts: Vec<Rolling>,
    /// With slack, each window's excess under the limits applied so far.
    excess: Vec<Slab>,
}

impl Cascade {
    pub(super) const fn new() -> Self {
        Self { order: Order::new(), counts: Vec::new(), excess: Vec::new() }
    }

    pub(super) fn counts(&mut self) -> impl Iterator<Item = &mut Rolling> {
        let lead = self.order.lead.as_mut().map(|(_, count)| count);
        self.counts.iter_mut().chain(lead)
    }

    /// Applies every limit but the one known to be `met`, and returns the work. Gives up, with
    /// the work as the error, once it has cost what the plain loop would.
    pub(super) fn refine<B: SlabOps>(
        &mut self,
        ops: B,
        query: Query<'_>,
        view: View<'_>,
        met: Option<usize>,
        sweep: &mut Sweep,
    ) -> Result<u64, u64> {
        let (limits, slack) = (&query.rule.limits, query.slack as u8);
        let allowance =
            plain::cost(query) * (sweep.word_count() + view.width / (2 * SLAB) + 1) as u64;
        let (mut work, mut checkable) = (0, query.rule.bytes.as_ref());
        // Turn 0 is the lead's.
        for turn in 0..=limits.len() {
            if sweep.alive == 0 {
                break;
            }
            if work > allowance {
                return Err(work);
            }
            if let Some(pattern) = checkable
                && let Some(budget) = backward::budget(ops, sweep, view.width, limits.len() - turn)
            {
                let (is_exact, spent) = backward::sift(&pattern.supply, view, slack, budget, sweep);
                (work, checkable) = (work + spent, None);
                if is_exact {
                    break;
                }
            }
            if turn == 1 {
                self.prepare(query, sweep);
            }
            let (limit, count, excess) =
                match turn.checked_sub(1).map(|turn| self.order.limit_at(turn)) {
                    None => match &mut self.order.lead {
                        Some((limit, count)) => (&*limit, count, None),
                        None => continue,
                    },
                    index if index == met => continue,
                    Some(index) => (
                        &limits[index],
                        &mut self.counts[index],
                        (slack > 0).then_some(&mut self.excess[..]),
                    ),
                };
            work += Stage { view, limit, slack, count, excess }.sift(ops, sweep);
        }
        Ok(work)
    }

    /// Makes room for the rule's limits. Most sweeps never get this far.
    fn prepare(&mut self, query: Query<'_>, sweep: &Sweep) {
        self.counts.resize(query.rule.limits.len(), Rolling::UNKNOWN);
        if query.slack > 0 {
            self.excess.resize(self.excess.len().max(sweep.word_count()), [0; SLAB]);
            ones(sweep.alive).for_each(|index| self.excess[index] = [0; SLAB]);
        }
    }
}
