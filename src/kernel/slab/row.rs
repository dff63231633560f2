//! One row of a [grid](super::grid)'s tile, in the widest vector that the instruction set shuffles
//! well.

use fearless_simd::{mask8x32, mask8x64, prelude::*, u8x16, u8x32, u8x64, u32x16, u64x8};

use super::shuffles::{Shuffles, prefix_sums};
use super::{Costs, SQUARE, Slab};

pub(super) const ROWS: usize = SQUARE;

/// An instruction set, with its kind of row and what its operations cost.
pub(in crate::kernel) trait Vectors: Shuffles {
    type Row: Row<Self>;
    const CYCLES: Costs;
}

/// A byte for each of a tile's columns.
pub(in crate::kernel) trait Row<S: Simd>: SimdInt<S, Element = u8> {
    /// Transposes a tile, and gives the weights of each row in turn, with its number.
    fn for_each<const N: usize>(
        simd: S,
        tile: &[u8],
        weigh: impl Fn(u8x64<S>) -> [u8x64<S>; N],
        on_row: impl FnMut(usize, [Self; N]),
    );

    /// For each lane, `carry` plus the lanes before it. `carry` gains them all.
    fn sums_before(self, carry: &mut Self) -> Self;

    /// Compares the lanes as signed numbers.
    fn is_at_most(self, most: i8) -> Self::Mask;

    /// Adds the verdicts on a row, which come from the eighth `bit` down to the first.
    fn with_verdicts(self, bit: usize, passing: Self::Mask) -> Self;

    /// Writes the verdicts on the first eight rows and on the rest in the order of the text.
    fn store_verdicts(verdicts: [Self; 2], words: &mut [u64]);
}

/// Repeats a body, so that each index is a constant and the vectors stay in registers.
macro_rules! unroll {
    ($index:ident in [$($value:literal),*] $body:block) => {
        $({
            let $index: usize = $value;
            $body
        })*
    };
}
pub(super) use unroll;

impl<S: Shuffles> Row<S> for u8x32<S> {
    #[inline(always)]
    fn for_each<const N: usize>(
        simd: S,
        tile: &[u8],
        weigh: impl Fn(u8x64<S>) -> [u8x64<S>; N],
        mut on_row: impl FnMut(usize, [Self; N]),
    ) {
        let halves = first_round(simd, &tile[..ROWS * Self::LEN]);
        unroll!(half in [0, 1] {
            let rows = later_rounds(simd, halves[half]);
            unroll!(pair in [0, 1, 2, 3] {
                let weights = weigh(rows[2 * pair].combine(rows[2 * pair + 1]));
                let (mut upper, mut lower) = ([rows[0]; N], [rows[0]; N]);
                for n in 0..N {
                    (upper[n], lower[n]) = weights[n].split();
                }
                on_row(8 * half + 2 * pair, upper);
                on_row(8 * half + 2 * pair + 1, lower);
            });
        });
    }

    #[inline(always)]
    fn sums_before(self, carry: &mut Self) -> Self {
        let zero = Self::splat(self.simd, 0);
        let mut sums = self + zero.slide_within_blocks::<15>(self);
        sums += zero.slide_within_blocks::<14>(sums);
        sums += zero.slide_within_blocks::<12>(sums);
        sums += zero.slide_within_blocks::<8>(sums);
        let (low, high) = sums.swizzle_dyn_within_blocks(Self::splat(self.simd, 15)).split();
        let before = *carry + sums - self + zero.split().0.combine(low);
        *carry += low.combine(high) + high.combine(low);
        before
    }

    #[inline(always)]
    fn is_at_most(self, most: i8) -> mask8x32<S> {
        self.cast_signed().simd_le(most)
    }

    #[inline(always)]
    fn with_verdicts(self, _bit: usize, passing: mask8x32<S>) -> Self {
        // A set flag is -1.
        self.saturating_add(self) - passing.to_vector().cast_unsigned()
    }

    #[inline(always)]
    fn store_verdicts([upper, lower]: [Self; 2], words: &mut [u64]) {
        let (first, second) = upper.interleave(lower);
        first.combine(second).bitcast::<u64x8<S>>().store_slice(words);
    }
}

/// Starts to transpose a tile, and so parts the bytes of its first eight rows from the rest.
///
/// Each round moves one bit of a byte's place in its vector to the vector's number, and one back.
#[inline(always)]
fn first_round<S: Shuffles>(simd: S, tile: &[u8]) -> [[u8x32<S>; 8]; 2] {
    let columns: &[[u8; ROWS]] = tile.as_chunks().0;
    let (mut upper, mut lower) = ([u8x32::splat(simd, 0); 8], [u8x32::splat(simd, 0); 8]);
    for (i, (upper, lower)) in upper.iter_mut().zip(&mut lower).enumerate() {
        let (a, b) = (u8x16::load_array_ref(simd, &columns[i]), &columns[i + 16]);
        let (c, d) = (u8x16::load_array_ref(simd, &columns[i + 8]), &columns[i + 24]);
        let (b, d) = (u8x16::load_array_ref(simd, b), u8x16::load_array_ref(simd, d));
        (*upper, *lower) = simd.interleave_halves(a.combine(b), c.combine(d));
    }
    [upper, lower]
}

/// Finishes eight rows. All sixteen at once would not fit AVX2's registers.
#[inline(always)]
fn later_rounds<S: Shuffles>(simd: S, mut rows: [u8x32<S>; 8]) -> [u8x32<S>; 8] {
    unroll!(_round in [1, 2, 3] {
        let before = rows;
        for i in 0..4 {
            (rows[2 * i], rows[2 * i + 1]) = simd.interleave_halves(before[i], before[i + 4]);
        }
    });
    rows
}

/// Turns four columns of 16 rows into 16 rows of four columns.
const ROWS_OF_FOUR: Slab = {
    let (mut indices, mut j) = ([0; 64], 0);
    while j < 64 {
        indices[j] = (j % 4 * ROWS + j / 4) as u8;
        j += 1;
    }
    indices
};

impl<S: Shuffles> Row<S> for u8x64<S> {
    #[inline(always)]
    fn for_each<const N: usize>(
        simd: S,
        tile: &[u8],
        weigh: impl Fn(u8x64<S>) -> [u8x64<S>; N],
        mut on_row: impl FnMut(usize, [Self; N]),
    ) {
        let slabs: &[Slab] = &tile.as_chunks().0[..ROWS];
        let mut rows = [u32x16::splat(simd, 0); ROWS];
        for (row, slab) in rows.iter_mut().zip(slabs) {
            *row = Self::load_array_ref(simd, slab).swizzle_dyn(ROWS_OF_FOUR).bitcast();
        }
        unroll!(_round in [1, 2, 3, 4] {
            let before = rows;
            unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] {
                (rows[2 * i], rows[2 * i + 1]) = before[i].interleave(before[i + ROWS / 2]);
            });
        });
        unroll!(row in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15] {
            on_row(row, weigh(rows[row].bitcast()));
        });
    }

    #[inline(always)]
    fn sums_before(self, carry: &mut Self) -> Self {
        prefix_sums(self.simd, self, carry) - self
    }

    #[inline(always)]
    fn is_at_most(self, most: i8) -> mask8x64<S> {
        self.cast_signed().simd_le(most)
    }

    #[inline(always)]
    fn with_verdicts(self, bit: usize, passing: mask8x64<S>) -> Self {
        passing.select(self + (1 << bit), self)
    }

    #[inline(always)]
    fn store_verdicts([upper, lower]: [Self; 2], words: &mut [u64]) {
        let (first, second) = upper.interleave(lower);
        first.bitcast::<u64x8<S>>().store_slice(&mut words[..8]);
        second.bitcast::<u64x8<S>>().store_slice(&mut words[8..]);
    }
}
