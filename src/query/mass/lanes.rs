//! The few operations that search by mass needs of vectors.

use fearless_simd::{i32x16, prelude::*, u8x64};

pub(super) const LANES: usize = 64;

/// The coarse mass of the substring of `len` symbols from each of the first positions of `sums`.
#[inline(always)]
pub(super) fn masses(sums: &[i32], len: usize) -> [i32; LANES] {
    let (starts, ends) = (&sums[..LANES], &sums[len..len + LANES]);
    let mut masses = [0; LANES];
    for lane in 0..LANES {
        masses[lane] = ends[lane].wrapping_sub(starts[lane]);
    }
    masses
}

pub(super) trait Compare: Copy {
    /// The lanes whose value is over `bound`, as bits.
    fn exceeding(self, values: &[i32; LANES], bound: i32) -> u64;

    /// The lanes whose byte has the bit, from 0 to 7, that `bits` names.
    fn having_bit(self, bytes: &[u8; LANES], bits: &[i32; LANES]) -> u64;
}

#[derive(Clone, Copy)]
pub(super) struct Scalar;

impl Compare for Scalar {
    #[inline(always)]
    fn exceeding(self, values: &[i32; LANES], bound: i32) -> u64 {
        values.iter().rev().fold(0, |lanes, &value| 2 * lanes + u64::from(value > bound))
    }

    #[inline(always)]
    fn having_bit(self, bytes: &[u8; LANES], bits: &[i32; LANES]) -> u64 {
        (0..LANES).rev().fold(0, |lanes, i| 2 * lanes + u64::from(bytes[i] >> bits[i] & 1))
    }
}

#[derive(Clone, Copy)]
#[allow(dead_code, reason = "some targets have no vector back end")]
pub(super) struct Vectors<S>(pub(super) S);

#[allow(dead_code, reason = "some targets have no vector back end")]
impl<S: Simd> Vectors<S> {
    #[inline(always)]
    fn load(self, values: &[i32; LANES], first: usize) -> i32x16<S> {
        i32x16::from_slice(self.0, &values[first..first + 16])
    }
}

impl<S: Simd> Compare for Vectors<S> {
    #[inline(always)]
    fn exceeding(self, values: &[i32; LANES], bound: i32) -> u64 {
        let (bound, mut lanes) = (i32x16::splat(self.0, bound), 0);
        for first in [0, 16, 32, 48] {
            lanes |= self.load(values, first).simd_gt(bound).to_bitmask() << first;
        }
        lanes
    }

    #[inline(always)]
    fn having_bit(self, bytes: &[u8; LANES], bits: &[i32; LANES]) -> u64 {
        let powers = u8x64::from_fn(self.0, |lane| 1 << (lane % 8));
        let first = self.load(bits, 0).saturating_narrow(self.load(bits, 16));
        let second = self.load(bits, 32).saturating_narrow(self.load(bits, 48));
        let wanted = powers.swizzle_dyn_within_blocks(first.saturating_narrow(second).to_bytes());
        (u8x64::from_slice(self.0, bytes) & wanted).simd_eq(wanted).to_bitmask()
    }
}

/// Evaluates `$body` with a back end's instructions enabled, and `$lanes` its [`Compare`].
macro_rules! with_lanes {
    ($backend:expr, |$lanes:ident| $body:expr) => {
        match $backend.0 {
            $crate::backend::Isa::Scalar => {
                let $lanes = super::lanes::Scalar;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            $crate::backend::Isa::Avx2(simd) => with_lanes!(@simd, $lanes, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::backend::Isa::Avx512(simd) => with_lanes!(@simd, $lanes, $body),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            $crate::backend::Isa::Neon(simd) => with_lanes!(@simd, $lanes, $body),
        }
    };
    (@$simd:ident, $lanes:ident, $body:expr) => {{
        let $lanes = super::lanes::Vectors($simd);
        fearless_simd::Simd::vectorize($simd, #[inline(always)] || $body)
    }};
}
pub(super) use with_lanes;

/// The set bits, ascending.
#[inline(always)]
pub(super) fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lowest)
    })
}
