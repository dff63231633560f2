//! Judges the windows of one width, a sweep at a time, by whichever method is chosen.

use alloc::boxed::Box;
use core::ops::Range;

use super::cascade::Cascade;
use super::chooser::{Chooser, Floors, Method, SHORT_TEXT};
use super::method::columns::{self, Columns};
use super::method::plain::{self, Tally};
use super::method::{counts, leap, runs, skip, sums};
use super::rule::{BytePattern, Query};
use super::slab::{SlabOps, with_members, with_ops};
use super::sweep::Sweep;
use super::view::{Codes, Rolling, View};
use super::{SLAB, threshold, weights};

/// So few windows, as a stream fed by the byte has, aren't worth a vector.
const FEW_WINDOWS: usize = threshold(8, 3);
/// The windows, times their width up to a slab, from which jumping first is worth a try. Jumps over
/// narrow windows mostly fail.
const LEAST_JUMPED: usize = threshold(SLAB * SLAB, SLAB);
const SWEEP_COST: u64 = 60;

/// All that a search remembers of the text between sweeps: O(σ), whatever the width.
#[derive(Clone)]
pub(super) struct Scanner {
    pub(super) sweep: Sweep,
    pub(super) tally: Tally,
    /// The work so far, in rough cycles.
    pub(super) work: u64,
    chooser: Chooser,
    cascade: Cascade,
    /// The width that the cascade's counts hold for.
    width: usize,
    columns: Option<Box<Columns>>,
}

impl Scanner {
    pub(super) fn new() -> Self {
        Self {
            sweep: Sweep::EMPTY,
            tally: Tally::default(),
            work: 0,
            chooser: Chooser::new(),
            cascade: Cascade::new(),
            width: 0,
            columns: None,
        }
    }

    /// Follows the text as it loses its first `dropped` symbols. What was learnt of it is kept.
    pub(super) fn shift(&mut self, dropped: usize) {
        self.tally.shift(dropped);
        self.cascade.counts().for_each(|rolling| rolling.shift(dropped));
    }

    #[cfg(test)]
    pub(super) fn method(&self) -> Method {
        self.chooser.method
    }

    /// One that uses only `method` at this width, if that applies.
    #[cfg(test)]
    pub(super) fn forced(method: Method, query: Query<'_>, width: usize) -> Option<Self> {
        floors::<super::slab::Scalar>(query, width)[method as usize]?;
        Some(Self { chooser: Chooser::stuck_on(method), width, ..Self::new() })
    }

    /// Judges at least one window from `start`, which must fit in the text. No window passes
    /// between `start` and the start of the sweep.
    pub(super) fn scan(&mut self, query: Query<'_>, text: Codes<'_>, width: usize, start: usize) {
        let end = text.len() - width + 1;
        let is_new = width != self.width;
        if is_new {
            self.width = width;
            self.cascade.counts().for_each(|rolling| *rolling = Rolling::UNKNOWN);
            self.chooser.interrupt();
        }
        match text {
            _ if width == 0 => {
                self.sweep.open(start, end);
                if query.rule.supply.iter().all(|&supply| supply >= 0) {
                    self.sweep.pass_all();
                }
            }
            Codes::Bytes(bytes) if end - start >= FEW_WINDOWS && query.k <= counts::MOST_K => {
                let view = View { text: bytes, width };
                let jumps = is_new && (end - start).saturating_mul(width.min(SLAB)) >= LEAST_JUMPED;
                with_ops!(query.backend, |ops| {
                    let start =
                        if jumps { self.jump_first(ops, query, view, start..end) } else { start };
                    if start < end {
                        self.scan_bytes(ops, query, view, start, end);
                    } else {
                        self.sweep.open(end, end);
                    }
                });
            }
            _ => {
                self.sweep.open(start, end);
                self.work += self.tally.sift(query, text, width, &mut self.sweep);
            }
        }
    }

    /// Jumps over the first of `windows` while that is easy, and gives the next to judge. It takes
    /// no setting up and a look or two if it fails, and it often finishes a short text.
    #[inline]
    fn jump_first<B: SlabOps>(
        &mut self,
        ops: B,
        query: Query<'_>,
        view: View<'_>,
        Range { start, end }: Range<usize>,
    ) -> usize {
        let (method, cost) = if B::HAS_VECTORS {
            (Method::Skip, skip::cost::<B>(view.width, query.k))
        } else {
            (Method::Leap, leap::cost::<B>(view.width, query.k))
        };
        let (Some(pattern), Some(_)) = (&query.rule.bytes, cost) else { return start };
        let stop = end.min(start + SHORT_TEXT);
        let (reached, work) = jump(ops, method, pattern, view, query.k, start..stop);
        self.chooser.opening = (reached >= stop).then_some(method);
        self.work += work;
        reached
    }

    #[inline(never)]
    fn scan_bytes<B: SlabOps>(
        &mut self,
        ops: B,
        query: Query<'_>,
        view: View<'_>,
        start: usize,
        end: usize,
    ) {
        if self.cascade.order.is_due(self.work) && !query.rule.limits.is_empty() {
            self.cascade.order.revise(query, view.text, start, view.width, self.work);
            self.chooser.forgive(Method::Counts);
        }
        let turn = self.chooser.turn(view.width, end - start, || floors::<B>(query, view.width));
        let stop = end.min(start + turn.next_multiple_of(SLAB));
        self.sweep.open(start, stop);
        let work = match (self.chooser.method, &query.rule.bytes) {
            (method @ (Method::Skip | Method::Leap), Some(pattern)) => {
                let (reached, work) = jump(ops, method, pattern, view, query.k, start..stop);
                if reached < stop {
                    self.sweep.open(
                        reached,
                        end.min(reached + view.width.div_ceil(2).next_multiple_of(SLAB)),
                    );
                    self.sweep.pass_all();
                } else {
                    self.sweep.open(reached.min(end), reached.min(end));
                }
                // So small a sweep is nearly all mispredicted branches.
                work + 2 * self.refine(ops, query, view, None)
            }
            (Method::Runs, Some(BytePattern { foreign, .. })) => {
                let work = with_members!(foreign, |foreign| runs::sift(
                    ops,
                    foreign,
                    view,
                    &mut self.sweep
                ));
                work + self.refine(ops, query, view, (view.width <= runs::LONGEST_RUN).then_some(0))
            }
            (Method::Columns, Some(BytePattern { present, .. }))
                if stop - start >= columns::LEAST_WINDOWS =>
            {
                let columns = self.columns.get_or_insert_with(|| Box::new(Columns::EMPTY));
                columns.sift(ops, present, view, query.k as u8, &mut self.sweep)
            }
            (Method::Counts | Method::Columns, _) => {
                self.sweep.fit_grid(B::GRID_STEP, view.width);
                self.sweep.pass_all();
                self.refine(ops, query, view, None)
            }
            (Method::Sums, Some(BytePattern { weights, .. })) => {
                self.sweep.fit_grid(B::GRID_STEP, view.width);
                self.sweep.pass_all();
                let work =
                    sums::sift(ops, weights, view, &mut self.cascade.scratch, &mut self.sweep);
                work + if weights.exact { 0 } else { self.refine(ops, query, view, None) }
            }
            _ => {
                // The first window is counted once, however long the method stays, so the chooser
                // isn't told of it.
                let text = Codes::Bytes(view.text);
                self.work += self.tally.seek_sweep(query, text, view.width, &self.sweep);
                self.tally.sift(query, text, view.width, &mut self.sweep)
            }
        };
        self.chooser.record(self.sweep.end - start, SWEEP_COST + work);
        self.work += SWEEP_COST + work;
    }

    /// Makes the sweep exact. The limit `met` is known to hold.
    fn refine<B: SlabOps>(
        &mut self,
        ops: B,
        query: Query<'_>,
        view: View<'_>,
        met: Option<usize>,
    ) -> u64 {
        let outcome = self.cascade.refine(ops, query, view, met, &mut self.sweep);
        outcome.unwrap_or_else(|wasted| {
            wasted + self.tally.sift(query, Codes::Bytes(view.text), view.width, &mut self.sweep)
        })
    }
}

/// The first of `windows` that *skip* or *leap* can't rule out, or one past them, and the work.
#[inline]
fn jump<B: SlabOps>(
    ops: B,
    method: Method,
    pattern: &BytePattern,
    view: View<'_>,
    k: u64,
    windows: Range<usize>,
) -> (usize, u64) {
    if method == Method::Leap {
        return leap::leap(pattern.scarcest(), view, windows);
    }
    with_members!(&pattern.foreign, |foreign| skip::skip(ops, foreign, view, k as u32, windows))
}

/// In the order of [`METHODS`](super::chooser::METHODS).
fn floors<B: SlabOps>(query: Query<'_>, width: usize) -> Floors {
    let has_foreign = query.rule.bytes.is_some();
    let is_exact_match =
        query.k == 0 && width as u64 == query.rule.width && width <= weights::MOST_WIDTH;
    [
        skip::cost::<B>(width, query.k).filter(|_| has_foreign),
        leap::cost::<B>(width, query.k).filter(|_| has_foreign),
        (has_foreign && query.k == 0 && width <= runs::MOST_WIDTH).then(runs::cost::<B>),
        Some(counts::cost::<B>(width)),
        query
            .rule
            .bytes
            .as_ref()
            .filter(|_| is_exact_match)
            .map(|bytes| sums::cost::<B>(&bytes.weights)),
        query
            .rule
            .bytes
            .as_ref()
            .filter(|_| width <= columns::MOST_WIDTH)
            .map(|bytes| columns::cost::<B>(width, bytes.present.len())),
        Some(plain::REPEAT_COST),
    ]
}
