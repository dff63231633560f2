//! The slab operations on vectors, written once for AVX2, AVX-512 and NEON.
//!
//! An index of 128 or more makes a shuffle give zero on all three.

use alloc::vec::Vec;

use fearless_simd::{
    i8x64, i16x16, i16x32, mask8x64, prelude::*, u8x16, u8x32, u8x64, u64x4, u64x8,
};

use super::row::{ROWS, Row, Vectors};
use super::shuffles::{load, prefix_sums};
use super::{ByteSet, Costs, Lookup, SQUARE, Slab, SlabOps, Square, Sweep, View, Weights, grid};

/// Whether a shuffle ignores these bits of an index, or gives zero for any index above 15.
const IGNORES_BITS_4_TO_6: bool = cfg!(target_arch = "x86_64");

#[cfg(target_arch = "x86_64")]
impl Vectors for fearless_simd::Avx2 {
    type Row = u8x32<Self>;
    const CYCLES: Costs = Costs {
        equal: 4,
        members: 11,
        drift: 34,
        sums: 26,
        grid_counts: 11,
        cores: 4,
        transpose: 34,
        column: 11,
    };
}

#[cfg(target_arch = "x86_64")]
impl Vectors for fearless_simd::Avx512 {
    type Row = u8x64<Self>;
    const CYCLES: Costs = Costs {
        equal: 1,
        members: 4,
        drift: 12,
        sums: 12,
        grid_counts: 6,
        cores: 3,
        transpose: 24,
        column: 4,
    };
}

#[cfg(target_arch = "aarch64")]
impl Vectors for fearless_simd::Neon {
    type Row = u8x32<Self>;
    const CYCLES: Costs = Costs {
        equal: 6,
        members: 14,
        drift: 34,
        sums: 34,
        grid_counts: 20,
        cores: 8,
        transpose: 30,
        column: 11,
    };
}

#[cfg(target_arch = "x86_64")]
fearless_simd::kernel!(
    #[inline(always)]
    fn prefetch(_sse2: Sse2, bytes: &[u8], distance: usize) {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // Only a hint, which may name any address.
        _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(distance).cast());
    }
);

#[inline(always)]
fn look_up<S: Simd>(simd: S, table: &[u8; 16], indices: u8x64<S>) -> u8x64<S> {
    u8x64::block_splat(u8x16::load_array_ref(simd, table)).swizzle_dyn_within_blocks(indices)
}

/// The first sums of a window are the pattern's. `EXACT` is [`Weights::exact`].
struct EqualSums<const EXACT: bool> {
    tables: [[u8; 16]; 2],
    owners: [u8; 16],
    target: [u8; 2],
}

impl<const EXACT: bool> EqualSums<EXACT> {
    fn new(weights: &Weights) -> Self {
        Self { tables: weights.lanes, owners: weights.owners, target: weights.target }
    }
}

impl<S: Vectors, const N: usize, const EXACT: bool> grid::Test<S, N> for EqualSums<EXACT> {
    #[inline(always)]
    fn weigh(&self, bytes: u8x64<S>) -> [u8x64<S>; N] {
        let indices = if EXACT { owned_nibbles(bytes, &self.owners) } else { bytes & 15 };
        let mut weights = [indices; N];
        for (weight, table) in weights.iter_mut().zip(&self.tables) {
            *weight = look_up(bytes.simd, table, indices);
        }
        weights
    }

    #[inline(always)]
    fn wanted(&self) -> [u8; N] {
        core::array::from_fn(|n| self.target[n])
    }

    #[inline(always)]
    fn passes<R: Row<S>>(&self, sums: [R; N], wanted: [R; N]) -> R::Mask {
        sums[0].simd_eq(wanted[0]) & sums[N - 1].simd_eq(wanted[N - 1])
    }
}

/// A window holds from `least` to `most` bytes of a class.
struct CountBetween<L> {
    class: L,
    least: u8,
    most: u8,
}

impl<S: Vectors, L: Lookup> grid::Test<S, 1> for CountBetween<L> {
    /// A member weighs -1, so the sums that pass run up from `-most`.
    #[inline(always)]
    fn weigh(&self, bytes: u8x64<S>) -> [u8x64<S>; 1] {
        [self.class.flags(bytes.simd, bytes.as_array()).to_vector().bitcast()]
    }

    /// This moves the first sum that passes to -128, which leaves one signed comparison.
    #[inline(always)]
    fn wanted(&self) -> [u8; 1] {
        [128_u8.wrapping_sub(self.most)]
    }

    #[inline(always)]
    fn passes<R: Row<S>>(&self, [sums]: [R; 1], [wanted]: [R; 1]) -> R::Mask {
        let last = (self.most - self.least).wrapping_add(128).cast_signed();
        (sums - wanted).is_at_most(last)
    }
}

/// Indices that look up the low nibble of a byte that owns it, and zero for any other byte.
#[inline(always)]
fn owned_nibbles<S: Simd>(bytes: u8x64<S>, owners: &[u8; 16]) -> u8x64<S> {
    // This is 16 or more for a byte with another high nibble than the owner's.
    let indices = bytes ^ look_up(bytes.simd, owners, low_nibble_if_ascii(bytes));
    if IGNORES_BITS_4_TO_6 { indices.saturating_add(0x70) } else { indices }
}

/// Indices that look up an ASCII byte's low nibble, and zero for any other byte.
#[inline(always)]
fn low_nibble_if_ascii<S: Simd>(bytes: u8x64<S>) -> u8x64<S> {
    if IGNORES_BITS_4_TO_6 { bytes } else { bytes & 0x8f }
}

impl<S: Vectors> SlabOps for S {
    type Flags = mask8x64<S>;
    type Lanes = i8x64<S>;
    type Carry = u8x64<S>;

    const COSTS: Costs = S::CYCLES;
    const GRID_STEP: usize = ROWS * S::Row::LEN;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.vectorize(work)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn prefetch_at(self, bytes: &[u8], distance: usize) {
        if let Some(sse2) = self.level().as_sse2() {
            prefetch(sse2, bytes, distance);
        }
    }

    #[inline(always)]
    fn equal(self, slab: &Slab, byte: u8) -> mask8x64<S> {
        load(self, slab).simd_eq(byte)
    }

    #[inline(always)]
    fn members<const HIGH: bool>(self, slab: &Slab, set: &ByteSet) -> mask8x64<S> {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
        let bytes = load(self, slab);
        let indices = low_nibble_if_ascii(bytes);
        let mut rows = look_up(self, &set.outside[0], indices);
        if HIGH {
            rows |= look_up(self, &set.outside[1], indices ^ 0x80);
        }
        (rows & look_up(self, &BITS, bytes >> 4)).simd_eq(0)
    }

    #[inline(always)]
    fn bits(self, flags: mask8x64<S>) -> u64 {
        flags.to_bitmask()
    }

    #[inline(always)]
    fn carry(self, count: u8) -> u8x64<S> {
        u8x64::splat(self, count)
    }

    #[inline(always)]
    fn carried(self, carry: u8x64<S>) -> u8 {
        carry[0]
    }

    #[inline(always)]
    fn drift(self, entering: mask8x64<S>, leaving: mask8x64<S>, carry: &mut u8x64<S>) -> i8x64<S> {
        // A set flag is -1.
        let steps = leaving.to_vector() - entering.to_vector();
        prefix_sums(self, steps.bitcast(), carry).bitcast()
    }

    #[inline(always)]
    fn between(self, lanes: i8x64<S>, least: i8, most: i8) -> u64 {
        !(lanes.simd_lt(least) | lanes.simd_gt(most)).to_bitmask()
    }

    #[inline(always)]
    fn add_excess(self, lanes: i8x64<S>, over: i8, excess: &mut Slab, k: u8) -> u64 {
        let added: u8x64<S> = lanes.saturating_add(over).max(0).bitcast();
        let total = load(self, excess).saturating_add(added);
        total.store_array(excess);
        total.simd_le(k).to_bitmask()
    }

    #[inline(always)]
    fn transpose(self, square: Square) -> Square {
        let mut rows = [u8x16::splat(self, 0); SQUARE];
        for (row, bytes) in rows.iter_mut().zip(&square) {
            *row = u8x16::load_array_ref(self, bytes);
        }
        // Each round moves one bit of a byte's row number to its column number, and one back.
        for _ in 0..SQUARE.ilog2() {
            let before = rows;
            for i in 0..SQUARE / 2 {
                (rows[2 * i], rows[2 * i + 1]) = before[i].interleave(before[i + SQUARE / 2]);
            }
        }
        rows.map(u8x16::to_array)
    }

    #[inline(always)]
    fn zeros(self) -> i8x64<S> {
        i8x64::splat(self, 0)
    }

    #[inline(always)]
    fn count_in(self, lanes: i8x64<S>, flags: mask8x64<S>) -> i8x64<S> {
        lanes - flags.to_vector()
    }

    #[inline(always)]
    fn count_out(self, lanes: i8x64<S>, flags: mask8x64<S>) -> i8x64<S> {
        lanes + flags.to_vector()
    }

    #[inline(always)]
    fn add_least(self, lanes: i8x64<S>, most: u8, total: &mut Slab) {
        (load(self, total) + lanes.bitcast::<u8x64<S>>().min(most)).store_array(total);
    }

    #[inline(always)]
    fn keep(self, words: &mut [u64; 8], passing: &[u64; 8]) -> u64 {
        let kept = u64x8::load_array_ref(self, words) & u64x8::load_array_ref(self, passing);
        kept.store_array(words);
        !kept.simd_eq(0).to_bitmask() & 0xff
    }

    #[inline(always)]
    fn running_ones(self, masks: &[u64; 4], carry: i16, totals: &mut [i16; 32]) -> i16 {
        // A mask's 64 bits can't overflow a byte, so its own prefix sum takes three shifts.
        let ones = u64x4::load_array_ref(self, masks).bitcast::<u8x32<S>>().count_ones();
        let mut sums: u64x4<S> = ones.bitcast();
        for shift in [8, 16, 32] {
            sums += sums << shift;
        }
        let (mut before, mut carry) = ([0; 32], carry);
        for (before, mask) in before.as_chunks_mut::<8>().0.iter_mut().zip(masks) {
            *before = [carry; 8];
            carry += mask.count_ones() as i16;
        }
        let (low, high) = sums.bitcast::<u8x32<S>>().widen();
        (low.combine(high).cast_signed() + i16x32::load_array(self, before)).store_array(totals);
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
        let gains = i16x32::load_array_ref(self, after) - i16x32::load_array_ref(self, before);
        let (low, high): (i16x16<S>, _) =
            (gains.simd_lt(least) | gains.simd_gt(most)).to_vector().split();
        (!low.saturating_narrow(high)).bitcast::<u64x4<S>>().to_array()
    }

    #[inline(always)]
    fn clear_runs(self, masks: &[u64; 9], shifts: [u32; 5], words: &mut [u64; 8]) -> u64 {
        let mut low = u64x8::from_slice(self, &masks[..8]);
        let mut high = low >> 32 | u64x8::from_slice(self, &masks[1..]) << 32;
        for shift in shifts {
            let shift = u64x8::splat(self, shift.into());
            (low, high) = (low | low >> shift, high | high >> shift);
        }
        let spoilt = low & 0xffff_ffff | high << 32;
        (!spoilt).store_array(words);
        !spoilt.simd_eq(u64::MAX).to_bitmask() & 0xff
    }

    fn keep_equal_sums(
        self,
        weights: &Weights,
        view: View<'_>,
        scratch: &mut Vec<u8>,
        sweep: &mut Sweep,
    ) {
        match (weights.lanes_used(), weights.exact) {
            (1, _) => {
                grid::sift::<S, 1>(self, EqualSums::<true>::new(weights), view, scratch, sweep)
            }
            (_, true) => {
                grid::sift::<S, 2>(self, EqualSums::<true>::new(weights), view, scratch, sweep)
            }
            (_, false) => {
                grid::sift::<S, 2>(self, EqualSums::<false>::new(weights), view, scratch, sweep)
            }
        }
    }

    fn keep_counts(
        self,
        class: impl Lookup,
        (least, most): (u8, u8),
        view: View<'_>,
        scratch: &mut Vec<u8>,
        sweep: &mut Sweep,
    ) {
        grid::sift(self, CountBetween { class, least, most }, view, scratch, sweep);
    }
}
