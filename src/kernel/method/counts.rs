//! Holds a sweep to one limit, by counting its class in each window that still passes.

use core::ops::Range;

use crate::kernel::class::Class;
use crate::kernel::rule::Limit;
use crate::kernel::slab::{Lookup, Slab, SlabOps, with_members};
use crate::kernel::sweep::{Sweep, WORDS, ones};
use crate::kernel::view::{Rolling, View};
use crate::kernel::{SLAB, low_bits};

/// A count that saturates a lane is still at least 127 − 64 over, so a smaller slack is safe.
pub(in crate::kernel) const MOST_WITHIN: u64 = 62;
/// Up to this width a count stays in its lane from word to word, and a word of windows spans
/// too much for its popcounts to say anything.
const NARROW: usize = 80;

const STAGE_COST: u64 = 110;
const STRETCH_COST: u64 = 90;
const SWING_COST: u64 = 14;

/// The least that a word costs.
pub(in crate::kernel) const fn cost<B: SlabOps>(width: usize) -> u64 {
    if width <= NARROW {
        2 * B::COSTS.equal + B::COSTS.drift
    } else {
        2 * B::COSTS.equal + SWING_COST
    }
}

/// One limit's turn at a sweep.
pub(in crate::kernel) struct Stage<'a> {
    pub(in crate::kernel) view: View<'a>,
    pub(in crate::kernel) limit: &'a Limit,
    pub(in crate::kernel) slack: u8,
    pub(in crate::kernel) count: &'a mut Rolling,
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
    fn sift_by<B: SlabOps>(&mut self, ops: B, class: impl Lookup, sweep: &mut Sweep) -> u64 {
        STAGE_COST
            + if self.view.width <= NARROW {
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

    /// The counts that a window may have.
    #[inline(always)]
    fn allowed(&self) -> (i64, i64) {
        let slack = i64::from(self.slack);
        (self.view.width as i64 - self.limit.outside - slack, self.limit.inside + slack)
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
            let mut carry = ops.carry([self.count.total as u8; 2]);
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
                self.count.keep(sweep, words.start, ops.carried(carry)[0].into());
            }
        }
        sweep.alive = alive;
        work
    }

    /// Fails what words it can by popcounts, and counts the windows of the others exactly.
    #[inline(always)]
    fn sift_wide<B: SlabOps, L: Lookup>(&mut self, ops: B, class: L, sweep: &mut Sweep) -> u64 {
        let (view, mut spare, mut work) = (self.view, [[0; SLAB]; 2], 0);
        let (least, most) = self.allowed();
        // Without branches, since how a word turns out is hard to predict.
        let (mut failed, mut counts_before) = (0, [0; WORDS]);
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
                    counts_before[index] = count;
                    count += change;
                    words.start += 1;
                }
                self.count.keep(sweep, words.start, count);
            }
        }
        sweep.alive &= !failed;
        for index in ones(sweep.alive) {
            work += 2 * L::cost::<B>() + B::COSTS.drift + 2 * SWING_COST;
            for (entering, leaving) in view.steps(sweep.first_window(index), 1, &mut spare) {
                let (entering, leaving) = (class.flags(ops, entering), class.flags(ops, leaving));
                let drift = ops.drift(entering, leaving, &mut ops.carry([0; 2]));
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
    slack: u8,
}

impl Judge {
    #[inline(always)]
    fn new(stage: &Stage<'_>, base: i64) -> Self {
        // Clamping keeps a number on the same side of every lane's value.
        let narrow = |count: i64| count.clamp(i8::MIN.into(), i8::MAX.into()) as i8;
        let (least, most) = stage.allowed();
        let over = narrow(base - stage.limit.inside);
        Self { least: narrow(least - base), most: narrow(most - base), over, slack: stage.slack }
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
            Some(excess) => ops.add_excess(lanes, self.over, &mut excess[index], self.slack),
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
