//! Makes a sweep exact, by holding the windows that still pass to one limit after another.

use alloc::vec::Vec;

use super::SLAB;
use super::method::counts::Stage;
use super::method::{backward, counts, plain, recount};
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
    /// With k above 0, each window's excess under the limits applied so far.
    excess: Vec<Slab>,
    /// For the operations on a whole sweep.
    pub(super) scratch: Vec<u8>,
}

impl Cascade {
    pub(super) const fn new() -> Self {
        Self { order: Order::new(), counts: Vec::new(), excess: Vec::new(), scratch: Vec::new() }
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
        let (limits, k) = (&query.rule.limits, query.k as u8);
        let allowance =
            plain::cost(query) * (sweep.word_count() + view.width / (2 * SLAB) + 1) as u64;
        let (mut work, mut checkable) = (0, query.rule.bytes.as_ref());
        // Step 0 applies the lead, if there is one, and step n the n-th limit in the order.
        for step in 0..=limits.len() {
            if sweep.alive == 0 {
                break;
            }
            if work > allowance {
                return Err(work);
            }
            if let Some(pattern) = checkable
                && let Some(budget) = backward::budget(ops, sweep, view.width, limits.len() - step)
            {
                let (is_exact, spent) = backward::sift(&pattern.supply, view, k, budget, sweep);
                (work, checkable) = (work + spent, None);
                if is_exact {
                    break;
                }
            }
            if let Some(spent) =
                recount_if_cheaper(ops, query, view, limits.len() + 1 - step, sweep)
            {
                return Ok(work + spent);
            }
            if step == 1 {
                self.prepare(query, sweep);
            }
            let is_tight = self.order.is_tight && step == usize::from(self.order.lead.is_none());
            let (limit, count, excess) =
                match step.checked_sub(1).map(|step| self.order.limit_at(step)) {
                    None => match &mut self.order.lead {
                        Some((limit, count)) => (&*limit, count, None),
                        None => continue,
                    },
                    index if index == met => continue,
                    Some(index) => (
                        &limits[index],
                        &mut self.counts[index],
                        (k > 0).then_some(&mut self.excess[..]),
                    ),
                };
            let scratch = &mut self.scratch;
            work += Stage { view, limit, k, count, is_tight, scratch, excess }.sift(ops, sweep);
        }
        Ok(work)
    }

    /// Makes room for the rule's limits. Most sweeps never get this far.
    fn prepare(&mut self, query: Query<'_>, sweep: &Sweep) {
        self.counts.resize(query.rule.limits.len(), Rolling::UNKNOWN);
        if query.k > 0 {
            self.excess.resize(self.excess.len().max(sweep.word_count()), [0; SLAB]);
            ones(sweep.alive).for_each(|index| self.excess[index] = [0; SLAB]);
        }
    }
}

/// Makes the sweep exact window by window, if the rule is a pattern's and that costs less than
/// applying its last `left` limits. Returns the work.
fn recount_if_cheaper<B: SlabOps>(
    ops: B,
    query: Query<'_>,
    view: View<'_>,
    left: usize,
    sweep: &mut Sweep,
) -> Option<u64> {
    let limits = &query.rule.limits;
    let each = limits.len() as u64 * recount::cost::<B>(view.width);
    let words = u64::from(sweep.alive.count_ones());
    // Windows that are no answers have mostly failed after four limits.
    let by_limits = left.min(4) as u64 * counts::cost_of_scattered::<B>(view.width, words);
    if query.rule.bytes.is_none() || words > 16 || words * each > by_limits {
        return None;
    }
    let work = ops.passing(sweep) as u64 * each;
    (work <= by_limits).then(|| {
        recount::sift(ops, limits, view, query.k as u8, sweep);
        work
    })
}
