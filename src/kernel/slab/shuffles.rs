//! Moves bytes about within a vector: the steps in which the instruction sets differ.

use fearless_simd::{prelude::*, u8x16, u8x32, u8x64, u16x32};

use super::Slab;

pub(in crate::kernel) trait Shuffles: Simd {
    /// Whether one instruction moves bytes anywhere in a slab.
    const PERMUTES_SLABS: bool = false;

    /// Interleaves the low halves of two vectors, and apart from them the high halves.
    #[inline(always)]
    fn interleave_halves(self, a: u8x32<Self>, b: u8x32<Self>) -> (u8x32<Self>, u8x32<Self>) {
        let ((a_low, a_high), (b_low, b_high)) = (a.split(), b.split());
        let (low, high) = (a_low.interleave(b_low), a_high.interleave(b_high));
        (low.0.combine(high.0), low.1.combine(high.1))
    }
}

#[cfg(target_arch = "x86_64")]
impl Shuffles for fearless_simd::Avx2 {
    #[inline(always)]
    fn interleave_halves(self, a: u8x32<Self>, b: u8x32<Self>) -> (u8x32<Self>, u8x32<Self>) {
        avx2::interleave_halves(self, a, b)
    }
}

#[cfg(target_arch = "x86_64")]
impl Shuffles for fearless_simd::Avx512 {
    const PERMUTES_SLABS: bool = true;
}

#[cfg(target_arch = "aarch64")]
impl Shuffles for fearless_simd::Neon {}

/// Instructions that have no portable name.
#[cfg(target_arch = "x86_64")]
mod avx2 {
    use core::arch::x86_64::{_mm256_unpackhi_epi8, _mm256_unpacklo_epi8};

    use fearless_simd::{Avx2, SimdInto, kernel, u8x32};

    type Bytes = u8x32<Avx2>;

    kernel!(
        #[inline(always)]
        pub(super) fn interleave_halves(avx2: Avx2, a: Bytes, b: Bytes) -> (Bytes, Bytes) {
            let (a, b) = (a.into(), b.into());
            (_mm256_unpacklo_epi8(a, b).simd_into(avx2), _mm256_unpackhi_epi8(a, b).simd_into(avx2))
        }
    );
}

/// For each byte in the upper half of a group of `size`, the index, modulo `reach`, of the lower
/// half's last byte. The lower halves get 128.
const fn last_of_lower_half(size: usize, reach: usize) -> Slab {
    let mut indices = [128; 64];
    let mut j = 0;
    while j < 64 {
        if j % size >= size / 2 {
            indices[j] = ((j - j % size + size / 2 - 1) % reach) as u8;
        }
        j += 1;
    }
    indices
}

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, slab: &Slab) -> u8x64<S> {
    u8x64::load_array_ref(simd, slab)
}

#[inline(always)]
fn quarters<S: Simd>(bytes: u8x64<S>) -> [u8x16<S>; 4] {
    let (low, high) = bytes.split();
    let ((a, b), (c, d)) = (low.split(), high.split());
    [a, b, c, d]
}

/// The prefix sums modulo 256 of `steps`, on top of `carry`, which
/// holds the sum so far all through a slab.
#[inline(always)]
pub(super) fn prefix_sums<S: Shuffles>(simd: S, steps: u8x64<S>, carry: &mut u8x64<S>) -> u8x64<S> {
    let mut sums = steps + (steps.bitcast::<u16x32<S>>() << 8).bitcast::<u8x64<S>>();
    sums += sums.swizzle_dyn_within_blocks(load(simd, &const { last_of_lower_half(4, 16) }));
    sums += sums.swizzle_dyn_within_blocks(load(simd, &const { last_of_lower_half(8, 16) }));
    sums += sums.swizzle_dyn_within_blocks(load(simd, &const { last_of_lower_half(16, 16) }));
    if S::PERMUTES_SLABS {
        sums += permute(sums, load(simd, &const { last_of_lower_half(32, 64) }));
        sums += permute(sums, load(simd, &const { last_of_lower_half(64, 64) }));
        let before = *carry;
        *carry += sums.swizzle_dyn(u8x64::splat(simd, 63));
        sums + before
    } else {
        let totals = quarters(sums.swizzle_dyn_within_blocks(u8x64::splat(simd, 15)));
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
