//! The few operations on 64 bytes that the methods are written over.

mod scalar;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
mod vector;

pub(super) use scalar::Scalar;

use super::SLAB;
use super::class::ByteSet;
use super::method::sums::Weights;

pub(super) type Slab = [u8; SLAB];

/// The side of a square of bytes that is transposed at once.
pub(super) const TILE: usize = 16;
pub(super) type Tile = [[u8; TILE]; TILE];

/// Rough cycles for each slab, by which methods are compared.
pub(super) struct Costs {
    pub(super) equal: u64,
    pub(super) members: u64,
    pub(super) drift: u64,
    pub(super) sums: u64,
    pub(super) transpose: u64,
    pub(super) column: u64,
}

/// In each word that these return, bit `j` speaks of byte `j`.
pub(super) trait SlabOps: Copy {
    /// A yes or no for each byte of a slab.
    type Flags: Copy;
    /// A byte for each, signed unless it is said not to be.
    type Lanes: Copy;
    /// The running sums of two lanes, modulo 256. Where one lane is used, both hold its sum.
    type Carry: Copy;

    const COSTS: Costs;

    /// Runs `work` with the instruction set enabled. It must be inlined to gain from that.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;

    /// Asks for the text `distance` bytes past `bytes`, so that memory is busy while we compute.
    #[inline(always)]
    fn prefetch_at(self, _bytes: &[u8], _distance: usize) {}

    /// The same for a method that reads every slab.
    #[inline(always)]
    fn prefetch(self, slab: &Slab) {
        self.prefetch_at(slab, 4096);
    }

    fn equal(self, slab: &Slab, byte: u8) -> Self::Flags;

    /// `HIGH` is [`ByteSet::excludes_high_bytes`].
    fn members<const HIGH: bool>(self, slab: &Slab, set: &ByteSet) -> Self::Flags;

    fn bits(self, flags: Self::Flags) -> u64;

    fn carry(self, sums: [u8; 2]) -> Self::Carry;

    fn carried(self, carry: Self::Carry) -> [u8; 2];

    /// The *drift* at `j` is the number of `entering` flags up to and including `j`, less the
    /// number of `leaving` flags. It lies within ±64, however long the window is. This adds it to
    /// `carry`, which becomes the last of the sums.
    fn drift(
        self,
        entering: Self::Flags,
        leaving: Self::Flags,
        carry: &mut Self::Carry,
    ) -> Self::Lanes;

    /// Where a lane is in `least..=most`.
    fn between(self, lanes: Self::Lanes, least: i8, most: i8) -> u64;

    /// Adds `max(0, over + lane)` to each byte of `excess`, and says where the total is at most
    /// `slack`. Both additions saturate.
    fn add_excess(self, lanes: Self::Lanes, over: i8, excess: &mut Slab, slack: u8) -> u64;

    fn transpose(self, tile: Tile) -> Tile;

    fn zeros(self) -> Self::Lanes;

    /// Adds 1 to the flagged lanes.
    fn count_in(self, lanes: Self::Lanes, flags: Self::Flags) -> Self::Lanes;

    /// Takes 1 from the flagged lanes.
    fn count_out(self, lanes: Self::Lanes, flags: Self::Flags) -> Self::Lanes;

    /// Adds to each byte of `total` its unsigned lane, or `most` if that is less.
    fn add_least(self, lanes: Self::Lanes, most: u8, total: &mut Slab);

    /// Rolls the sums over a slab, and says where the first `LANES` of them are all zero.
    /// `EXACT` is [`Weights::exact`].
    fn roll<const LANES: usize, const EXACT: bool>(
        self,
        weights: &Weights,
        entering: &Slab,
        leaving: &Slab,
        carry: &mut Self::Carry,
    ) -> u64;
}

/// A [`Class`](super::class::Class) whose kind is known when compiling.
pub(super) trait Lookup: Copy {
    fn cost<B: SlabOps>() -> u64;

    fn flags<B: SlabOps>(self, ops: B, slab: &Slab) -> B::Flags;

    #[inline(always)]
    fn bits<B: SlabOps>(self, ops: B, slab: &Slab) -> u64 {
        ops.bits(self.flags(ops, slab))
    }
}

impl Lookup for u8 {
    fn cost<B: SlabOps>() -> u64 {
        B::COSTS.equal
    }

    #[inline(always)]
    fn flags<B: SlabOps>(self, ops: B, slab: &Slab) -> B::Flags {
        ops.equal(slab, self)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Members<'a, const HIGH: bool>(pub(super) &'a ByteSet);

impl<const HIGH: bool> Lookup for Members<'_, HIGH> {
    fn cost<B: SlabOps>() -> u64 {
        B::COSTS.members
    }

    #[inline(always)]
    fn flags<B: SlabOps>(self, ops: B, slab: &Slab) -> B::Flags {
        ops.members::<HIGH>(slab, self.0)
    }
}

/// Evaluates `$body` with `$lookup` bound to the quickest [`Lookup`] for a [`ByteSet`].
macro_rules! with_members {
    ($set:expr, |$lookup:ident| $body:expr) => {
        if $set.excludes_high_bytes() {
            let $lookup = $crate::kernel::slab::Members::<true>($set);
            $body
        } else {
            let $lookup = $crate::kernel::slab::Members::<false>($set);
            $body
        }
    };
}
pub(super) use with_members;

/// Evaluates `$body` with `$ops` bound to a [`Backend`](crate::Backend)'s [`SlabOps`].
macro_rules! with_ops {
    ($backend:expr, |$ops:ident| $body:expr) => {
        match $backend.0 {
            $crate::backend::Isa::Scalar => {
                let $ops = $crate::kernel::slab::Scalar;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            $crate::backend::Isa::Avx2($ops) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::backend::Isa::Avx512($ops) => $body,
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            $crate::backend::Isa::Neon($ops) => $body,
        }
    };
}
pub(super) use with_ops;
