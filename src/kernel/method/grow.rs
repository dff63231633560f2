//! Finds the longest window within a pattern's counts, where the best length changes too often for
//! a search at one width to pay: in a short text, and just after a longer window was found.
//!
//! No such window holds a foreign byte, so only the *runs* between those matter, and only the runs
//! longer than the best. Through each slides a window one longer than the best, which keeps its
//! extra byte whenever that fits. Its counts are [packed](crate::kernel::packed) if they can be.

use core::array::from_fn;
use core::ops::Range;

use super::plain::{Growth, Tally};
use crate::kernel::packed::{Exact, Packed};
use crate::kernel::rule::{BytePattern, Query};
use crate::kernel::slab::{Lookup, SlabOps, with_members};
use crate::kernel::view::{Codes, View};
use crate::kernel::{SLAB, low_bits};

/// Windows that are first tried together, by the bytes that they share.
const BLOCK: usize = 8;

const WORD_COST: u64 = 30;
const RUN_COST: u64 = 50;

/// A search of one stretch of text, with k = 0.
pub(in crate::kernel) struct Grower<'a> {
    pub(in crate::kernel) query: Query<'a>,
    pub(in crate::kernel) pattern: &'a BytePattern,
    pub(in crate::kernel) tally: &'a mut Tally,
    pub(in crate::kernel) text: &'a [u8],
    /// The length to beat, which is less than the pattern's, and then the greatest found.
    pub(in crate::kernel) len: usize,
    /// The first window of that length, if it is a new one.
    pub(in crate::kernel) start: Option<usize>,
    pub(in crate::kernel) work: u64,
}

impl Grower<'_> {
    /// Reads the text from `from` to its end.
    pub(in crate::kernel) fn read<B: SlabOps>(&mut self, ops: B, from: usize) {
        with_members!(&self.pattern.foreign, |foreign| self.read_runs(ops, foreign, from));
    }

    #[inline(never)]
    fn read_runs<B: SlabOps, L: Lookup>(&mut self, ops: B, foreign: L, from: usize) {
        let (view, end) = (View { text: self.text, width: 0 }, self.text.len());
        self.work += (end - from).div_ceil(SLAB) as u64 * (L::cost::<B>() + WORD_COST);
        ops.run(
            #[inline(always)]
            || {
                let (mut run_start, mut spare) = (from, [0; SLAB]);
                for base in (from..end).step_by(SLAB) {
                    let inside = low_bits(SLAB.min(end - base));
                    let bits = foreign.bits(ops, view.slab(base + 1, &mut spare)) & inside;
                    if bits == 0 {
                        continue;
                    }
                    let (first, last) = (bits.trailing_zeros() as usize, bits.ilog2() as usize);
                    self.offer(ops, run_start..base + first);
                    run_start = base + last + 1;
                    // The runs that lie within the word.
                    let mut starts = long_runs(!bits, self.len) & bits << 1 & low_bits(last + 1);
                    while starts != 0 {
                        let start = starts.trailing_zeros() as usize;
                        let len = (bits >> start).trailing_zeros() as usize;
                        self.offer(ops, base + start..base + start + len);
                        starts &= starts - 1;
                    }
                }
                self.offer(ops, run_start..end);
            },
        );
    }

    #[inline(always)]
    fn offer<B: SlabOps>(&mut self, ops: B, run: Range<usize>) {
        if run.len() > self.len {
            self.search(ops, run);
        }
    }

    /// Searches a run that is longer than the best.
    #[inline(never)]
    fn search<B: SlabOps>(&mut self, ops: B, run: Range<usize>) {
        let most = self.query.rule.width.try_into().unwrap_or(usize::MAX);
        if self.len == most {
            return;
        }
        self.work += RUN_COST;
        match self.pattern.exact() {
            Exact::One(packed) => self.slide(ops, packed, run, most),
            Exact::Four(packed) => self.slide(ops, packed, run, most),
            Exact::Eight(packed) => self.slide(ops, packed, run, most),
            Exact::TooMany => {
                let mut growth = Growth { len: self.len, next: run.start, patience: run.len() };
                let text = Codes::Bytes(&self.text[..run.end]);
                let (start, work) = self.tally.grow(self.query, text, &mut growth, most);
                (self.len, self.start) = (growth.len, start.or(self.start));
                self.work += work;
            }
        }
    }

    #[inline(always)]
    fn slide<B: SlabOps, const N: usize>(
        &mut self,
        ops: B,
        packed: &Packed<N>,
        run: Range<usize>,
        most: usize,
    ) {
        let (bytes, len) = (&self.text[run.clone()], self.len);
        let best = ops.run(
            #[inline(always)]
            || longest(packed, bytes, len, most),
        );
        if let Some(best) = best {
            (self.len, self.start) = (best.len(), Some(run.start + best.start));
        }
        let words_at_once = if B::HAS_VECTORS { 8 } else { 2 };
        self.work += (run.len() * (2 + N / words_at_once)) as u64;
    }
}

/// The places from which more than `len` bits are set, or else 32.
#[inline(always)]
fn long_runs(bits: u64, len: usize) -> u64 {
    // Each shift doubles the stretch that a bit speaks for.
    let shift = |covered: usize| covered.min((len + 1).saturating_sub(covered));
    [1, 2, 4, 8, 16].into_iter().fold(bits, |bits, covered| bits & bits >> shift(covered))
}

/// The leftmost longest window of a run, if it is longer than `len`.
#[inline(always)]
fn longest<const N: usize>(
    packed: &Packed<N>,
    run: &[u8],
    mut len: usize,
    most: usize,
) -> Option<Range<usize>> {
    // The window is the difference of two sums, neither of which has to wait for the other.
    let (mut entered, mut left) = (packed.plus_all(packed.empty, &run[..len]), [0; N]);
    let fits = |entered: [u64; N], left: [u64; N]| {
        packed.fits(from_fn(|word| entered[word].wrapping_sub(left[word])))
    };
    let (mut next, mut best) = (0, None);
    loop {
        while len >= 2 * BLOCK
            && let Some(entering) = run[next + len..].first_chunk::<BLOCK>()
            && let Some(leaving) = run[next..].first_chunk::<BLOCK>()
        {
            let shared_end = packed.plus(entered, entering[0]);
            let shared_start = packed.plus_all(left, &leaving[..BLOCK - 1]);
            if fits(shared_end, shared_start) {
                break;
            }
            entered = packed.plus_all(shared_end, &entering[1..]);
            left = packed.plus(shared_start, leaving[BLOCK - 1]);
            next += BLOCK;
        }
        let block_end = next + BLOCK;
        while next < block_end {
            let Some(&entering) = run.get(next + len) else { return best };
            entered = packed.plus(entered, entering);
            if fits(entered, left) {
                len += 1;
                best = Some(next..next + len);
                if len == most {
                    return best;
                }
            } else {
                left = packed.plus(left, run[next]);
                next += 1;
            }
        }
    }
}
