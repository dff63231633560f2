//! The slab operations on vectors, written once for AVX2, AVX-512 and NEON.
//!
//! An index of 128 or more makes a shuffle give zero on all three.

use fearless_simd::{i8x64, mask8x64, prelude::*, u8x16, u8x64, u16x32};

use super::{ByteSet, Costs, Slab, SlabOps, TILE, Tile, Weights};

/// Whether a shuffle ignores these bits of an index, or gives zero for any index above 15.
const IGNORES_BITS_4_TO_6: bool = cfg!(target_arch = "x86_64");

/// What differs between instruction sets.
pub(in crate::kernel) trait Vectors: Simd {
    /// Whether one instruction moves bytes anywhere in a slab.
    const PERMUTES_SLABS: bool;
    const CYCLES: Costs;
}

#[cfg(target_arch = "x86_64")]
impl Vectors for fearless_simd::Avx2 {
    const PERMUTES_SLABS: bool = false;
    const CYCLES: Costs =
        Costs { equal: 4, members: 11, drift: 34, sums: 46, transpose: 34, column: 11 };
}

#[cfg(target_arch = "x86_64")]
impl Vectors for fearless_simd::Avx512 {
    const PERMUTES_SLABS: bool = true;
    const CYCLES: Costs =
        Costs { equal: 1, members: 4, drift: 12, sums: 18, transpose: 24, column: 4 };
}

#[cfg(target_arch = "aarch64")]
impl Vectors for fearless_simd::Neon {
    const PERMUTES_SLABS: bool = false;
    const CYCLES: Costs =
        Costs { equal: 6, members: 14, drift: 34, sums: 46, transpose: 30, column: 11 };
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

/// For each byte in the upper half of a group of `size`, the index, modulo `reach`, of the lower
/// half's last byte in the same of `lanes` interleaved lanes. The lower halves get 128.
const fn last_of_lower_half(size: usize, lanes: usize, reach: usize) -> Slab {
    let mut indices = [128; 64];
    let mut j = 0;
    while j < 64 {
        if j % size >= size / 2 {
            indices[j] = ((j - j % size + size / 2 - lanes + j % lanes) % reach) as u8;
        }
        j += 1;
    }
    indices
}

/// The same two bytes all through a slab.
#[inline(always)]
fn pairs<S: Simd>(simd: S, pair: [u8; 2]) -> u8x64<S> {
    u16x32::splat(simd, u16::from_le_bytes(pair)).bitcast()
}

#[inline(always)]
fn load<S: Simd>(simd: S, slab: &Slab) -> u8x64<S> {
    u8x64::load_array_ref(simd, slab)
}

#[inline(always)]
fn look_up<S: Simd>(simd: S, table: &[u8; 16], indices: u8x64<S>) -> u8x64<S> {
    u8x64::block_splat(u8x16::load_array_ref(simd, table)).swizzle_dyn_within_blocks(indices)
}

#[inline(always)]
fn quarters<S: Simd>(bytes: u8x64<S>) -> [u8x16<S>; 4] {
    let (low, high) = bytes.split();
    let ((a, b), (c, d)) = (low.split(), high.split());
    [a, b, c, d]
}

/// The prefix sums modulo 256 of `LANES` interleaved lanes of `steps`, on top of `carry`, which
/// holds the sums so far all through a slab.
#[inline(always)]
fn prefix_sums<S: Vectors, const LANES: usize>(
    simd: S,
    steps: u8x64<S>,
    carry: &mut u8x64<S>,
) -> u8x64<S> {
    let mut sums = steps;
    if LANES == 1 {
        sums += (sums.bitcast::<u16x32<S>>() << 8).bitcast::<u8x64<S>>();
    }
    sums += sums.swizzle_dyn_within_blocks(load(simd, &const { last_of_lower_half(4, LANES, 16) }));
    sums += sums.swizzle_dyn_within_blocks(load(simd, &const { last_of_lower_half(8, LANES, 16) }));
    sums +=
        sums.swizzle_dyn_within_blocks(load(simd, &const { last_of_lower_half(16, LANES, 16) }));
    if S::PERMUTES_SLABS {
        sums += permute(sums, load(simd, &const { last_of_lower_half(32, LANES, 64) }));
        sums += permute(sums, load(simd, &const { last_of_lower_half(64, LANES, 64) }));
        let before = *carry;
        *carry += sums.swizzle_dyn(pairs(simd, [64 - LANES as u8, 63]));
        sums + before
    } else {
        let totals = quarters(sums.swizzle_dyn_within_blocks(pairs(simd, [16 - LANES as u8, 15])));
        let first = quarters(*carry)[0];
        let second = first + totals[0];
        let third = second + totals[1];
        let fourth = third + totals[2];
        *carry = u8x64::block_splat(fourth + totals[3]);
        sums + first.combine(second).combine(third.combine(fourth))
    }
}

#[inline(always)]
fn permute<S: Simd>(bytes: u8x64<S>, indices: u8x64<S>) -> u8x64<S> {
    indices.simd_lt(64).select(bytes.swizzle_dyn(indices & 63), u8x64::splat(bytes.simd, 0))
}

/// The indices at which to look up the weights of a slab.
#[inline(always)]
fn weight_indices<S: Simd, const EXACT: bool>(simd: S, weights: &Weights, slab: &Slab) -> u8x64<S> {
    let bytes = load(simd, slab);
    if !EXACT {
        return bytes & 15;
    }
    // This is the low nibble for the byte that owns it, and 16 or more for any other.
    let indices = bytes ^ look_up(simd, &weights.owners, low_nibble_if_ascii(bytes));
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
    fn carry(self, sums: [u8; 2]) -> u8x64<S> {
        pairs(self, sums)
    }

    #[inline(always)]
    fn carried(self, carry: u8x64<S>) -> [u8; 2] {
        carry.bitcast::<u16x32<S>>()[0].to_le_bytes()
    }

    #[inline(always)]
    fn drift(self, entering: mask8x64<S>, leaving: mask8x64<S>, carry: &mut u8x64<S>) -> i8x64<S> {
        // A set flag is -1.
        let steps = leaving.to_vector() - entering.to_vector();
        prefix_sums::<S, 1>(self, steps.bitcast(), carry).bitcast()
    }

    #[inline(always)]
    fn between(self, lanes: i8x64<S>, least: i8, most: i8) -> u64 {
        !(lanes.simd_lt(least) | lanes.simd_gt(most)).to_bitmask()
    }

    #[inline(always)]
    fn add_excess(self, lanes: i8x64<S>, over: i8, excess: &mut Slab, slack: u8) -> u64 {
        let added: u8x64<S> = lanes.saturating_add(over).max(0).bitcast();
        let total = load(self, excess).saturating_add(added);
        total.store_array(excess);
        total.simd_le(slack).to_bitmask()
    }

    #[inline(always)]
    fn transpose(self, tile: Tile) -> Tile {
        let mut rows = [u8x16::splat(self, 0); TILE];
        for (row, bytes) in rows.iter_mut().zip(&tile) {
            *row = u8x16::load_array_ref(self, bytes);
        }
        // Each round moves one bit of a byte's row number to its column number, and one back.
        for _ in 0..TILE.ilog2() {
            let before = rows;
            for i in 0..TILE / 2 {
                (rows[2 * i], rows[2 * i + 1]) = before[i].interleave(before[i + TILE / 2]);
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
    fn roll<const LANES: usize, const EXACT: bool>(
        self,
        weights: &Weights,
        entering: &Slab,
        leaving: &Slab,
        carry: &mut u8x64<S>,
    ) -> u64 {
        let entering = weight_indices::<S, EXACT>(self, weights, entering);
        let leaving = weight_indices::<S, EXACT>(self, weights, leaving);
        let [low, high] = &weights.lanes;
        let low = look_up(self, low, entering) - look_up(self, low, leaving);
        if LANES == 1 {
            return prefix_sums::<S, 1>(self, low, carry).simd_eq(0).to_bitmask();
        }
        let high = look_up(self, high, entering) - look_up(self, high, leaving);
        // Both lanes share one prefix sum, over pairs of steps, which gives the odd windows.
        let (low, high): (u16x32<S>, u16x32<S>) = (low.bitcast(), high.bitcast());
        let swapped = ((low >> 8) ^ high) & 0xff;
        let even_steps: u8x64<S> = (low ^ (swapped << 8)).bitcast();
        let odd_steps: u8x64<S> = (high ^ swapped).bitcast();
        let odd_sums: u16x32<S> =
            prefix_sums::<S, 2>(self, even_steps + odd_steps, carry).bitcast();
        let even_hits = odd_sums.simd_eq(odd_steps.bitcast::<u16x32<S>>()).to_vector();
        let odd_hits = odd_sums.simd_eq(0).to_vector();
        let hits = (even_hits & 0xff) | (odd_hits & !0xff);
        hits.bitcast::<i8x64<S>>().simd_lt(0).to_bitmask()
    }
}
