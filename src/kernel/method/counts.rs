//! Holds a sweep to one limit, by counting its class in each window that still passes.

use alloc::vec::Vec;
use core::ops::Range;

use super::cores;
use crate::kernel::class::Class;
use crate::kernel::rule::Limit;
use crate::kernel::slab::{Lookup, Slab, SlabOps, grid_words, with_members};
use crate::kernel::sweep::{Sweep, WORDS, ones};
use crate::kernel::view::{Rolling, View};
use crate::kernel::{SLAB, low_bits};

/// A count that saturates a lane is still at least 127 − 64 over, so a smaller k is safe.
pub(in crate::kernel) const MOST_K: u64 = 62;
/// Up to this width a count stays in its lane from word to word, and a word of windows spans
/// too much for its popcounts to say anything.
const NARROW: usize = 80;
/// Up to this width a count fits a byte, so a whole sweep can be counted at once.
const GRID_WIDTH: usize = u8::MAX as usize;

const STAGE_COST: u64 = 110;
const STRETCH_COST: u64 = 90;
const SWING_COST: u64 = 14;

/// The least that a word costs.
pub(in crate::kernel) fn cost<B: SlabOps>(width: usize) -> u64 {
    let by_grid = B::COSTS.equal + B::COSTS.grid_counts;
    let by_words = word_cost::<B, u8>(width);
    let by_cores = if cores::WIDTHS.contains(&width) { cores::cost::<B, u8>() } else { by_words };
    by_cores.min(if width <= GRID_WIDTH { by_grid } else { by_words }).min(by_words)
}

/// What one limit costs for a few words that lie far apart.
pub(in crate::kernel) fn cost_of_scattered<B: SlabOps>(width: usize, words: u64) -> u64 {
    let seek = STRETCH_COST + width.div_ceil(SLAB) as u64 * B::COSTS.equal;
    STAGE_COST + words.min(4) * seek + words * (2 * B::COSTS.equal + B::COSTS.drift)
}

/// The least that a word costs if it is counted on its own.
fn word_cost<B: SlabOps, L: Lookup>(width: usize) -> u64 {
    2 * L::cost::<B>() + if width <= NARROW { B::COSTS.drift } else { SWING_COST }
}

/// One limit's turn at a sweep.
pub(in crate::kernel) struct Stage<'a> {
    pub(in crate::kernel) view: View<'a>,
    pub(in crate::kernel) limit: &'a Limit,
    pub(in crate::kernel) k: u8,
    pub(in crate::kernel) count: &'a mut Rolling,
    /// Whether the usual window is so far beyond the limit that most of it is enough to tell.
    pub(in crate::kernel) is_tight: bool,
    pub(in crate::kernel) scratch: &'a mut Vec<u8>,
    /// Each window's excess under the limits so far, if this one is to add to it.
    pub(in crate::kernel) excess: Option<&'a mut [Slab]>,
}

impl Stage<'_> {
    pub(in crate::kernel) fn sift<B: SlabOps>(&mut self, ops: B, sweep: &mut Sweep) -> u64 {
        match &self.limit.class {
            Class::One(byte) => self.sift_by(ops, *byte, sweep),
            Class::Many(set) => with_members!(set, |class| self.sift_by(ops, class, sweep)),
        }
    }

    #[inline(always)]
    fn sift_by<B: SlabOps, L: Lookup>(&mut self, ops: B, class: L, sweep: &mut Sweep) -> u64 {
        let width = self.view.width;
        let by_words = |sweep: &Sweep| {
            let first_words = sweep.alive & !(sweep.alive << 1);
            u64::from(sweep.alive.count_ones()) * word_cost::<B, L>(width)
                + u64::from(first_words.count_ones()) * STRETCH_COST
        };
        let (words, mut work) = (grid_words::<B>(sweep, width), STAGE_COST);
        let by_cores = words * cores::cost::<B, L>();
        if self.is_tight && cores::WIDTHS.contains(&width) && by_cores < by_words(sweep) {
            cores::sift(ops, class, self.allowed(), self.view, sweep);
            work += by_cores;
        }
        let by_grid = words * (L::cost::<B>() + B::COSTS.grid_counts);
        work + if sweep.alive == 0 {
            0
        } else if width <= GRID_WIDTH && self.excess.is_none() && by_grid < by_words(sweep) {
            self.sift_all(ops, class, sweep);
            by_grid
        } else if width <= NARROW {
            ops.run(
                #[inline(always)]
                || self.sift_narrow(ops, class, sweep),
            )
        } else {
            ops.run(
                #[inline(always)]
                || self.sift_wide(ops, class, sweep),
            )
        }
    }

    /// Counts every window of the sweep, even those that have already failed.
    fn sift_all<B: SlabOps>(&mut self, ops: B, class: impl Lookup, sweep: &mut Sweep) {
        let (least, most) = self.allowed();
        let (least, most) = (least.max(0), most.min(self.view.width as i64));
        if least > most {
            sweep.alive = 0;
        } else {
            ops.keep_counts(class, (least as u8, most as u8), self.view, self.scratch, sweep);
        }
    }

    /// The counts that a window may have.
    #[inline(always)]
    fn allowed(&self) -> (i64, i64) {
        let k = i64::from(self.k);
        (self.view.width as i64 - self.limit.outside - k, self.limit.inside + k)
    }

    /// Counts every window exactly.
    #[inline(always)]
    fn sift_narrow<B: SlabOps, L: Lookup>(&mut self, ops: B, class: L, sweep: &mut Sweep) -> u64 {
        let (view, mut spare, mut work) = (self.view, [[0; SLAB]; 2], 0);
        let judge = Judge::new(self, 0);
        let mut alive = sweep.alive;
        for mut words in stretches(sweep.alive) {
            work += self.seek(ops, class, sweep.first_window(words.start));
            work += words.len() as u64 * (2 * L::cost::<B>() + B::COSTS.drift);
            let mut carry = ops.carry(self.count.total as u8);
            while !words.is_empty() {
                let steps = view.steps(sweep.first_window(words.start), words.len(), &mut spare);
                for (entering, leaving) in steps {
                    ops.prefetch(entering);
                    let (entering, leaving) =
                        (class.flags(ops, entering), class.flags(ops, leaving));
                    let counts = ops.drift(entering, leaving, &mut carry);
                    let index = words.start % WORDS;
                    sweep.words[index] &= judge.passing(ops, counts, &mut self.excess, index);
                    alive &= !(u64::from(sweep.words[index] == 0) << index);
                    words.start += 1;
                }
                self.count.keep(sweep, words.start, ops.carried(carry).into());
            }
        }
        sweep.alive = alive;
        work
    }

    /// Settles what words it can by popcounts, and counts the windows of the others exactly.
    #[inline(always)]
    fn sift_wide<B: SlabOps, L: Lookup>(&mut self, ops: B, class: L, sweep: &mut Sweep) -> u64 {
        let (view, mut spare, mut work) = (self.view, [[0; SLAB]; 2], 0);
        let (least, most) = self.allowed();
        // Without branches, since how a word turns out is hard to predict.
        let (mut failed, mut unsure, mut counts_before) = (0, 0, [0; WORDS]);
        for mut words in stretches(sweep.alive) {
            work += self.seek(ops, class, sweep.first_window(words.start));
            work += words.len() as u64 * (2 * L::cost::<B>() + SWING_COST);
            let mut count = self.count.total;
            while !words.is_empty() {
                let steps = view.steps(sweep.first_window(words.start), words.len(), &mut spare);
                for (entering, leaving) in steps {
                    ops.prefetch(entering);
                    let (dip, rise, change) =
                        swing(class.bits(ops, entering), class.bits(ops, leaving));
                    let room = (most - (count + dip)) | (count + rise - least);
                    let index = words.start % WORDS;
                    failed |= u64::from(room < 0) << index;
                    let least_room = (most - (count + rise)) | (count + dip - least);
                    unsure |= u64::from(least_room < 0) << index;
                    counts_before[index] = count;
                    count += change;
                    words.start += 1;
                }
                self.count.keep(sweep, words.start, count);
            }
        }
        sweep.alive &= !failed;
        // A word that surely passes still has to add its windows' excess.
        for index in ones(sweep.alive & if self.excess.is_some() { u64::MAX } else { unsure }) {
            work += 2 * L::cost::<B>() + B::COSTS.drift + 2 * SWING_COST;
            for (entering, leaving) in view.steps(sweep.first_window(index), 1, &mut spare) {
                let (entering, leaving) = (class.flags(ops, entering), class.flags(ops, leaving));
                let drift = ops.drift(entering, leaving, &mut ops.carry(0));
                let judge = Judge::new(self, counts_before[index]);
                sweep.keep(index, judge.passing(ops, drift, &mut self.excess, index));
            }
        }
        work
    }

    #[inline(always)]
    fn seek<B: SlabOps, L: Lookup>(&mut self, ops: B, class: L, start: usize) -> u64 {
        let (view, mut work) = (self.view, 0);
        self.count.seek(
            start,
            view.width,
            #[inline(always)]
            |place, len| {
                work += STRETCH_COST + len.div_ceil(SLAB) as u64 * (L::cost::<B>() + 2);
                let (mut total, mut spare) = (0, [0; SLAB]);
                for done in (0..len).step_by(SLAB) {
                    let bits = class.bits(ops, view.slab(place + done, &mut spare));
                    total += i64::from((bits & low_bits(SLAB.min(len - done))).count_ones());
                }
                total
            },
        );
        work
    }
}

/// A limit as it applies to lanes that hold each count less some base.
struct Judge {
    least: i8,
    most: i8,
    /// How far the base is over the supply.
    over: i8,
    k: u8,
}

impl Judge {
    #[inline(always)]
    fn new(stage: &Stage<'_>, base: i64) -> Self {
        // Clamping keeps a number on the same side of every lane's value.
        let narrow = |count: i64| count.clamp(i8::MIN.into(), i8::MAX.into()) as i8;
        let (least, most) = stage.allowed();
        let over = narrow(base - stage.limit.inside);
        Self { least: narrow(least - base), most: narrow(most - base), over, k: stage.k }
    }

    #[inline(always)]
    fn passing<B: SlabOps>(
        &self,
        ops: B,
        lanes: B::Lanes,
        excess: &mut Option<&mut [Slab]>,
        index: usize,
    ) -> u64 {
        match excess {
            Some(excess) => ops.add_excess(lanes, self.over, &mut excess[index], self.k),
            None => ops.between(lanes, self.least, self.most),
        }
    }
}

/// Ranges that cover the set bits. A short gap is bridged: crossing it costs less than a seek.
#[inline(always)]
fn stretches(alive: u64) -> impl Iterator<Item = Range<usize>> {
    let gaps_of_three = !alive & (!alive >> 1 | 1 << 63) & (!alive >> 2 | 3 << 62);
    let mut rest = alive;
    core::iter::from_fn(move || {
        let start = ones(rest).next()?;
        let end = (start + (gaps_of_three >> start).trailing_zeros() as usize).min(WORDS);
        rest &= !low_bits(end);
        Some(start..end)
    })
}

/// Bounds on the lowest and the highest drift in a word, and its last value.
#[inline(always)]
fn swing(entering: u64, leaving: u64) -> (i64, i64, i64) {
    let halves = |bits: u64| (i64::from((bits as u32).count_ones()), i64::from(bits.count_ones()));
    let (early_gain, gain) = halves(entering & !leaving);
    let (early_loss, loss) = halves(leaving & !entering);
    ((-early_loss).min(early_gain - loss), early_gain.max(gain - early_loss), gain - loss)
}
