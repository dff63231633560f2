//! The slab operations in plain Rust, eight bytes to a word where that helps.

use alloc::vec::Vec;

use super::{ByteSet, Costs, Lookup, SLAB, Slab, SlabOps, Square, Sweep, View, Weights};

#[derive(Clone, Copy)]
pub(in crate::kernel) struct Scalar;

const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);

/// Packs 64 tests into a word. Kept as two loops, the first is one that compilers vectorise.
#[inline(always)]
fn pack<T: Copy>(items: &[T; 64], test: impl Fn(T) -> bool) -> u64 {
    let flags: Slab = core::array::from_fn(|j| u8::from(test(items[j])));
    let gather =
        |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rfold(0, |word, eight| (word << 8) + gather(eight))
}

/// Byte `j` is the number of set flags among `0..=j`.
#[inline(always)]
fn running_count(flags: &[bool; 8]) -> u64 {
    u64::from_le_bytes(flags.map(u8::from)).wrapping_mul(EACH_BYTE)
}

impl SlabOps for Scalar {
    type Flags = [bool; 64];
    type Lanes = [i8; 64];
    type Carry = u8;

    const HAS_VECTORS: bool = false;
    const COSTS: Costs = Costs {
        equal: 25,
        members: 100,
        drift: 90,
        sums: 170,
        grid_counts: 130,
        cores: 40,
        transpose: 70,
        column: 12,
    };

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn equal(self, slab: &Slab, byte: u8) -> [bool; 64] {
        core::array::from_fn(|j| slab[j] == byte)
    }

    #[inline(always)]
    fn members<const HIGH: bool>(self, slab: &Slab, set: &ByteSet) -> [bool; 64] {
        core::array::from_fn(|j| set.members[usize::from(slab[j])])
    }

    #[inline(always)]
    fn bits(self, flags: [bool; 64]) -> u64 {
        pack(&flags, |flag| flag)
    }

    #[inline(always)]
    fn carry(self, count: u8) -> u8 {
        count
    }

    #[inline(always)]
    fn carried(self, carry: u8) -> u8 {
        carry
    }

    #[inline(always)]
    fn drift(self, entering: [bool; 64], leaving: [bool; 64], carry: &mut u8) -> [i8; 64] {
        // Biased by 64, no byte borrows from its neighbour.
        let (mut biased, mut last) = ([[0; 8]; 8], 64);
        let groups = entering.as_chunks().0.iter().zip(leaving.as_chunks().0);
        for (eight, (entering, leaving)) in biased.iter_mut().zip(groups) {
            let sums = last * EACH_BYTE + running_count(entering) - running_count(leaving);
            *eight = sums.to_le_bytes();
            last = sums >> 56;
        }
        let base = carry.wrapping_sub(64);
        *carry = base.wrapping_add(last as u8);
        core::array::from_fn(|j| biased.as_flattened()[j].wrapping_add(base).cast_signed())
    }

    #[inline(always)]
    fn between(self, lanes: [i8; 64], least: i8, most: i8) -> u64 {
        pack(&lanes, |lane| (least..=most).contains(&lane))
    }

    #[inline(always)]
    fn add_excess(self, lanes: [i8; 64], over: i8, excess: &mut Slab, k: u8) -> u64 {
        for (total, lane) in excess.iter_mut().zip(lanes) {
            *total = total.saturating_add(lane.saturating_add(over).max(0).cast_unsigned());
        }
        pack(excess, |total| total <= k)
    }

    #[inline(always)]
    fn transpose(self, square: Square) -> Square {
        core::array::from_fn(|row| core::array::from_fn(|column| square[column][row]))
    }

    #[inline(always)]
    fn zeros(self) -> [i8; 64] {
        [0; 64]
    }

    #[inline(always)]
    fn count_in(self, lanes: [i8; 64], flags: [bool; 64]) -> [i8; 64] {
        core::array::from_fn(|j| lanes[j].wrapping_add(flags[j].into()))
    }

    #[inline(always)]
    fn count_out(self, lanes: [i8; 64], flags: [bool; 64]) -> [i8; 64] {
        core::array::from_fn(|j| lanes[j].wrapping_sub(flags[j].into()))
    }

    #[inline(always)]
    fn add_least(self, lanes: [i8; 64], most: u8, total: &mut Slab) {
        for (total, lane) in total.iter_mut().zip(lanes) {
            *total = total.wrapping_add(lane.cast_unsigned().min(most));
        }
    }

    #[inline(always)]
    fn keep(self, words: &mut [u64; 8], passing: &[u64; 8]) -> u64 {
        words.iter_mut().zip(passing).for_each(|(word, passing)| *word &= passing);
        words.iter().rfold(0, |any, &word| any * 2 + u64::from(word != 0))
    }

    #[inline(always)]
    fn running_ones(self, masks: &[u64; 4], mut carry: i16, totals: &mut [i16; 32]) -> i16 {
        let ones = masks.map(|mask| mask.to_le_bytes().map(|byte| byte.count_ones() as i16));
        for (total, ones) in totals.iter_mut().zip(ones.as_flattened()) {
            carry += ones;
            *total = carry;
        }
        carry
    }

    #[inline(always)]
    fn gains_between(
        self,
        before: &[i16; 32],
        after: &[i16; 32],
        least: i16,
        most: i16,
    ) -> [u64; 4] {
        let byte =
            |i: usize| if (least..=most).contains(&(after[i] - before[i])) { 0xff } else { 0 };
        core::array::from_fn(|word| {
            u64::from_le_bytes(core::array::from_fn(|i| byte(8 * word + i)))
        })
    }

    #[inline(always)]
    fn clear_runs(self, masks: &[u64; 9], shifts: [u32; 5], words: &mut [u64; 8]) -> u64 {
        let spread = |bits: u64| shifts.iter().fold(bits, |bits, shift| bits | bits >> shift);
        for (word, &[here, next]) in words.iter_mut().zip(masks.array_windows()) {
            *word = !(spread(here) & 0xffff_ffff | spread(here >> 32 | next << 32) << 32);
        }
        words.iter().rfold(0, |any, &word| any * 2 + u64::from(word != 0))
    }

    fn keep_equal_sums(
        self,
        weights: &Weights,
        view: View<'_>,
        _: &mut Vec<u8>,
        sweep: &mut Sweep,
    ) {
        let target = u32::from_le_bytes([weights.target[0], 0, weights.target[1], 0]);
        roll(view, sweep, |byte| weights.both(byte), |both| both & LOW_BYTES == target);
    }

    fn keep_counts(
        self,
        class: impl Lookup,
        (least, most): (u8, u8),
        view: View<'_>,
        _: &mut Vec<u8>,
        sweep: &mut Sweep,
    ) {
        let weigh = |byte: u8| class.contains(byte).into();
        roll(view, sweep, weigh, |count| (count as u8).wrapping_sub(least) <= most - least);
    }
}

/// The bits that count in two sums modulo 256 that lie 16 bits apart.
const LOW_BYTES: u32 = 0x00ff_00ff;

/// Fails the windows whose two sums of weights don't pass.
#[inline(always)]
fn roll(
    view: View<'_>,
    sweep: &mut Sweep,
    weigh: impl Fn(u8) -> u32,
    passes: impl Fn(u32) -> bool,
) {
    // This outweighs all that a word's windows can take away, so the low sum never borrows from
    // the high one.
    const BIAS: u32 = 64 * 256;
    let text = &view.text[sweep.start..sweep.end + view.width - 1];
    let (first, entering) = text.split_at(view.width - 1);
    // Nor does it carry, since 128 weights are less than 2^16.
    let add = |both: u32, &byte: &u8| both + weigh(byte);
    let mut both = first.chunks(128).fold(0, |both, few| few.iter().fold(both, add) & LOW_BYTES);
    for (index, (entering, leaving)) in entering.chunks(SLAB).zip(text.chunks(SLAB)).enumerate() {
        let mut sums = [0; SLAB];
        both = (both & LOW_BYTES) + BIAS;
        for ((sum, &entering), &leaving) in sums.iter_mut().zip(entering).zip(leaving) {
            *sum = both.wrapping_add(weigh(entering));
            both = sum.wrapping_sub(weigh(leaving));
        }
        sweep.keep(index, pack(&sums, &passes));
    }
}
