//! The few operations on 64 bytes that the methods are written over.

#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
mod grid;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
mod row;
mod scalar;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
mod shuffles;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
mod vector;

pub(super) use super::Slab;
pub(super) use scalar::Scalar;

use alloc::vec::Vec;

use super::SLAB;
use super::class::ByteSet;
use super::sweep::{Sweep, ones};
use super::view::View;
use super::weights::Weights;

/// The side of a square of bytes that is transposed at once.
pub(super) const SQUARE: usize = 16;
pub(super) type Square = [[u8; SQUARE]; SQUARE];

/// A sweep over no more text than this is summed without a grid.
const SHORT_SPAN: usize = 512;

/// How many words' worth of text an operation on the whole sweep reads.
pub(super) fn grid_words<B: SlabOps>(sweep: &Sweep, width: usize) -> u64 {
    let span = sweep.end - sweep.start + width;
    (span.next_multiple_of(if span <= SHORT_SPAN { SLAB } else { B::GRID_STEP }) / SLAB) as u64
}

/// Rough cycles for each slab, by which methods are compared.
pub(super) struct Costs {
    pub(super) equal: u64,
    pub(super) members: u64,
    pub(super) drift: u64,
    pub(super) sums: u64,
    pub(super) grid_counts: u64,
    pub(super) cores: u64,
    pub(super) transpose: u64,
    pub(super) column: u64,
}

/// In each word that these return, bit `j` speaks of byte `j`.
pub(super) trait SlabOps: Copy {
    /// A yes or no for each byte of a slab.
    type Flags: Copy;
    /// A byte for each, signed unless it is said not to be.
    type Lanes: Copy;
    /// A running count, modulo 256.
    type Carry: Copy;

    const COSTS: Costs;
    const HAS_VECTORS: bool = true;
    /// The operations on a whole sweep read the text in steps of this many bytes.
    const GRID_STEP: usize = SLAB;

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

    fn carry(self, count: u8) -> Self::Carry;

    fn carried(self, carry: Self::Carry) -> u8;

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
    /// `k`. Both additions saturate.
    fn add_excess(self, lanes: Self::Lanes, over: i8, excess: &mut Slab, k: u8) -> u64;

    fn transpose(self, square: Square) -> Square;

    fn zeros(self) -> Self::Lanes;

    /// Adds 1 to the flagged lanes.
    fn count_in(self, lanes: Self::Lanes, flags: Self::Flags) -> Self::Lanes;

    /// Takes 1 from the flagged lanes.
    fn count_out(self, lanes: Self::Lanes, flags: Self::Flags) -> Self::Lanes;

    /// Adds to each byte of `total` its unsigned lane, or `most` if that is less.
    fn add_least(self, lanes: Self::Lanes, most: u8, total: &mut Slab);

    /// Clears the bits of `words` that `passing` lacks, and says which words have any left.
    fn keep(self, words: &mut [u64; 8], passing: &[u64; 8]) -> u64;

    /// The same for all the words of a sweep.
    #[inline(always)]
    fn keep_all(self, sweep: &mut Sweep, passing: &[u64]) {
        let (eights, mut alive) = (sweep.word_count().div_ceil(8), 0);
        let words = sweep.words.as_chunks_mut::<8>().0.iter_mut().take(eights);
        for (index, (words, passing)) in words.zip(passing.as_chunks::<8>().0).enumerate() {
            alive |= self.keep(words, passing) << (8 * index);
        }
        sweep.alive &= alive;
    }

    /// How many windows of a sweep pass. The portable way to count bits is slow.
    fn passing(self, sweep: &Sweep) -> usize {
        self.run(
            #[inline(always)]
            || ones(sweep.alive).map(|index| sweep.words[index].count_ones() as usize).sum(),
        )
    }

    /// Makes each of `totals` the set bits in the bytes of `masks` up to and including its own,
    /// plus `carry`. Returns the last.
    fn running_ones(self, masks: &[u64; 4], carry: i16, totals: &mut [i16; 32]) -> i16;

    /// Eight set bits for each place where `after − before` is in `least..=most`.
    fn gains_between(
        self,
        before: &[i16; 32],
        after: &[i16; 32],
        least: i16,
        most: i16,
    ) -> [u64; 4];

    /// Sets the bits of `words` at which `masks` starts a run of clear bits, and says which words
    /// have any. The run is one longer than the sum of `shifts`, and 32 at most. No shift may
    /// exceed the run that those before it make.
    fn clear_runs(self, masks: &[u64; 9], shifts: [u32; 5], words: &mut [u64; 8]) -> u64;

    /// Fails the windows of a sweep whose sums of weights aren't the pattern's.
    fn keep_equal_sums(
        self,
        weights: &Weights,
        view: View<'_>,
        scratch: &mut Vec<u8>,
        sweep: &mut Sweep,
    );

    /// Fails the windows of a sweep that hold fewer than `least` bytes of a class, or more than
    /// `most`, which is no less. The width must fit a byte.
    fn keep_counts(
        self,
        class: impl Lookup,
        least_and_most: (u8, u8),
        view: View<'_>,
        scratch: &mut Vec<u8>,
        sweep: &mut Sweep,
    );
}

/// A [`Class`](super::class::Class) whose kind is known when compiling.
pub(super) trait Lookup: Copy {
    fn cost<B: SlabOps>() -> u64;

    fn contains(self, byte: u8) -> bool;

    fn flags<B: SlabOps>(self, ops: B, slab: &Slab) -> B::Flags;

    #[inline(always)]
    fn bits<B: SlabOps>(self, ops: B, slab: &Slab) -> u64 {
        ops.bits(self.flags(ops, slab))
    }

    /// Fills `masks` with a bit for each byte from `offset` in the text: whether it is in the class.
    #[inline(always)]
    fn masks<B: SlabOps>(self, ops: B, view: View<'_>, offset: usize, masks: &mut [u64]) {
        let (mut done, mut spare) = (0, [0; SLAB]);
        while done < masks.len() {
            let slabs = view.slabs(offset + done * SLAB, masks.len() - done, &mut spare);
            for (mask, slab) in masks[done..].iter_mut().zip(slabs) {
                ops.prefetch(slab);
                *mask = self.bits(ops, slab);
            }
            done += slabs.len();
        }
    }
}

impl Lookup for u8 {
    fn cost<B: SlabOps>() -> u64 {
        B::COSTS.equal
    }

    #[inline(always)]
    fn contains(self, byte: u8) -> bool {
        self == byte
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
    fn contains(self, byte: u8) -> bool {
        self.0.members[usize::from(byte)]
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
