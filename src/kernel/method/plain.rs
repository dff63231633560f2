//! The paper's loop: exact counts in a sliding window. It serves any rule and any alphabet.

use alloc::vec::Vec;
use core::ops::Range;

use crate::kernel::SLAB;
use crate::kernel::rule::{Counters, Query, capped};
use crate::kernel::sweep::Sweep;
use crate::kernel::view::Codes;

/// Rough cycles to add or remove one symbol, for each counter that it touches.
const SYMBOL_COST: u64 = 4;

/// The least that a word costs: in a repeat, one comparison of two slabs judges it.
pub(in crate::kernel) const REPEAT_COST: u64 = 48;

/// What a word costs outside a repeat.
pub(in crate::kernel) fn cost(query: Query<'_>) -> u64 {
    let counters = match &query.rule.counters {
        Counters::ByCode => 1,
        Counters::ByClass { most_classes, .. } => (*most_classes).max(1) as u64,
    };
    2 * SYMBOL_COST * SLAB as u64 * counters
}

/// The counts of one range of the text. It moves only when it is asked something.
#[derive(Clone, Default)]
pub(in crate::kernel) struct Tally {
    range: Option<Range<usize>>,
    /// Each counter's supply less its count.
    spare: Vec<i64>,
    excess: i64,
}

/// A search for ever longer windows, between two steps.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Growth {
    /// The longest window so far has this length, and none that starts before `next` is longer.
    pub(in crate::kernel) len: usize,
    pub(in crate::kernel) next: usize,
    /// How many more windows are tried here before the vectors take over.
    pub(in crate::kernel) patience: usize,
}

impl Growth {
    /// Changing methods reads a whole window, so stay long enough to pay for that.
    pub(in crate::kernel) fn patience(len: usize) -> usize {
        crate::kernel::threshold(128, 4) + len / 4
    }
}

/// Evaluates `$body` with `$codes` a slice and `$counter` a [`Counter`] of the rule's kind.
macro_rules! with_counter {
    ($tally:ident, $query:ident, $text:ident, |$codes:ident, $counter:ident| $body:expr) => {{
        if $tally.spare.is_empty() {
            $tally.spare.clone_from(&$query.rule.supply);
        }
        let spare = $tally.spare.as_mut_slice();
        match (&$query.rule.counters, $text) {
            (Counters::ByCode, Codes::Bytes($codes)) => {
                // The known length spares a bounds check on every byte.
                let $counter = ByCode(&mut spare[..256]);
                $body
            }
            (Counters::ByCode, Codes::Wide($codes)) => {
                let $counter = ByCode(spare);
                $body
            }
            (Counters::ByClass { classes, .. }, Codes::Bytes($codes)) => {
                let $counter = ByClass(spare, classes);
                $body
            }
            (Counters::ByClass { classes, .. }, Codes::Wide($codes)) => {
                let $counter = ByClass(spare, classes);
                $body
            }
        }
    }};
}

impl Tally {
    /// Moves to `to` by sliding or by starting again, whichever reads less.
    fn seek(&mut self, query: Query<'_>, text: Codes<'_>, to: Range<usize>) -> u64 {
        let near = |from: &Range<usize>| {
            from.start <= to.start
                && from.end <= to.end
                && (to.start - from.start) + (to.end - from.end) <= to.len()
        };
        let from = self.range.take().filter(near).unwrap_or_else(|| {
            self.spare.clone_from(&query.rule.supply);
            self.excess = match query.rule.counters {
                Counters::ByCode => 0,
                Counters::ByClass { .. } => self.spare.iter().map(|&spare| (-spare).max(0)).sum(),
            };
            to.start..to.start
        });
        let (entering, leaving) = (from.end..to.end, from.start..to.start);
        let moved = entering.len() + leaving.len();
        self.excess += with_counter!(self, query, text, |codes, counter| {
            exchange(counter, &codes[entering], &codes[leaving])
        });
        self.range = Some(to);
        moved as u64 * SYMBOL_COST
    }

    /// Moves to the sweep's first window. Between steps a window lacks its last symbol.
    pub(in crate::kernel) fn seek_sweep(
        &mut self,
        query: Query<'_>,
        text: Codes<'_>,
        width: usize,
        sweep: &Sweep,
    ) -> u64 {
        self.seek(query, text, sweep.start..sweep.start + width - 1)
    }

    pub(in crate::kernel) fn sift(
        &mut self,
        query: Query<'_>,
        text: Codes<'_>,
        width: usize,
        sweep: &mut Sweep,
    ) -> u64 {
        let work = self.seek_sweep(query, text, width, sweep);
        let range = sweep.start..sweep.end + width - 1;
        let k = capped(query.k);
        let mut over = self.excess - k;
        let slid = with_counter!(self, query, text, |codes, counter| {
            slide(counter, &codes[range], width, &mut over, &mut sweep.words)
        });
        self.excess = over + k;
        self.range = Some(sweep.end..sweep.end + width - 1);
        sweep.close();
        let repeated = sweep.end - sweep.start - slid;
        work + (slid as u64 * cost(query) + repeated as u64 * REPEAT_COST).div_ceil(SLAB as u64)
    }

    /// Goes on with `growth` until the text or its patience ends, or the length is `most`.
    /// Returns the start of the longest window, if it grew, and the work.
    pub(in crate::kernel) fn grow(
        &mut self,
        query: Query<'_>,
        text: Codes<'_>,
        growth: &mut Growth,
        most: usize,
    ) -> (Option<usize>, u64) {
        let from = growth.next + growth.len;
        let work = self.seek(query, text, growth.next..from);
        let k = capped(query.k);
        let mut over = self.excess - k;
        let start = with_counter!(self, query, text, |codes, counter| {
            grow(counter, codes, &mut over, growth, most)
        });
        self.excess = over + k;
        let to = growth.next + growth.len;
        self.range = Some(growth.next..to);
        (start, work + (to - from) as u64 * 2 * SYMBOL_COST)
    }

    /// Follows the text as it loses its first `dropped` symbols.
    pub(in crate::kernel) fn shift(&mut self, dropped: usize) {
        self.range = self
            .range
            .take()
            .and_then(|range| Some(range.start.checked_sub(dropped)?..range.end - dropped));
    }
}

/// Counts a symbol in or out, and returns by how much the excess changes.
trait Counter {
    fn add(&mut self, code: usize) -> i64;
    fn remove(&mut self, code: usize) -> i64;
}

struct ByCode<'a>(&'a mut [i64]);

impl Counter for ByCode<'_> {
    #[inline(always)]
    fn add(&mut self, code: usize) -> i64 {
        self.0[code] -= 1;
        i64::from(self.0[code] < 0)
    }

    #[inline(always)]
    fn remove(&mut self, code: usize) -> i64 {
        let was_over = self.0[code] < 0;
        self.0[code] += 1;
        -i64::from(was_over)
    }
}

/// See [`Counters::ByClass`].
struct ByClass<'a>(&'a mut [i64], &'a [Vec<usize>]);

impl Counter for ByClass<'_> {
    #[inline(always)]
    fn add(&mut self, code: usize) -> i64 {
        let mut counters = ByCode(self.0);
        self.1[code]
            .iter()
            .map(|&class| counters.add(2 * class) + counters.remove(2 * class + 1))
            .sum()
    }

    #[inline(always)]
    fn remove(&mut self, code: usize) -> i64 {
        let mut counters = ByCode(self.0);
        self.1[code]
            .iter()
            .map(|&class| counters.remove(2 * class) + counters.add(2 * class + 1))
            .sum()
    }
}

#[inline(always)]
fn exchange<C: Copy + Into<usize>>(
    mut counter: impl Counter,
    entering: &[C],
    leaving: &[C],
) -> i64 {
    let gained: i64 = entering.iter().map(|&code| counter.add(code.into())).sum();
    gained + leaving.iter().map(|&code| counter.remove(code.into())).sum::<i64>()
}

/// Judges every window of `codes`, and says how many took a step of their own. `over` is the
/// excess less k, before and after.
#[inline(always)]
fn slide<C: Copy + Eq + Into<usize>>(
    mut counter: impl Counter,
    codes: &[C],
    width: usize,
    over: &mut i64,
    words: &mut [u64],
) -> usize {
    let mut slid = 0;
    let steps = codes[width - 1..].chunks(SLAB).zip(codes.chunks(SLAB));
    for (word, (entering, leaving)) in words.iter_mut().zip(steps) {
        // In a repeat whose period divides the width, each window holds what the last one did.
        if let ([first, repeated @ ..], Some((last, earlier))) = (entering, leaving.split_last())
            && repeated == earlier
        {
            *over += counter.add((*first).into());
            *word = if *over <= 0 { u64::MAX } else { 0 };
            *over += counter.remove((*last).into());
            continue;
        }
        let mut reversed: u64 = 0;
        for (&entering, &leaving) in entering.iter().zip(leaving) {
            *over += counter.add(entering.into());
            reversed = reversed * 2 + u64::from(*over <= 0);
            *over += counter.remove(leaving.into());
        }
        *word = reversed.reverse_bits() >> (SLAB - entering.len());
        slid += entering.len();
    }
    slid
}

/// Slides a window one longer than the best, and keeps the extra symbol whenever it fits.
#[inline(always)]
fn grow<C: Copy + Into<usize>>(
    mut counter: impl Counter,
    codes: &[C],
    over: &mut i64,
    growth: &mut Growth,
    most: usize,
) -> Option<usize> {
    let Growth { mut len, mut next, mut patience } = *growth;
    let mut start = None;
    for &entering in &codes[next + len..] {
        *over += counter.add(entering.into());
        if *over <= 0 {
            (start, len) = (Some(next), len + 1);
            patience = if len < most { patience.max(Growth::patience(len)) } else { 0 };
        } else {
            *over += counter.remove(codes[next].into());
            (next, patience) = (next + 1, patience - 1);
        }
        if patience == 0 {
            break;
        }
    }
    *growth = Growth { len, next, patience };
    start
}
