//! The sum of weights in every window of a sweep, from prefix sums that are laid out in columns.
//!
//! A prefix sum along a vector takes a ladder of shuffles. So the text is transposed instead:
//! column `c` holds the 16 bytes from `16 c`, and row `r` holds byte `r` of every column. Adding
//! row to row then sums 32 columns at once, and only the columns' totals need the ladder:
//!
//! ```text
//! prefix(16 c + r) = before_column[c] + within_column[r][c]        (modulo 256)
//! window(i)        = prefix(i + width) − prefix(i)
//! ```
//!
//! The ends of one row's windows also lie in one row, some columns on, so a single unaligned load
//! fetches them.

use alloc::vec::Vec;

use fearless_simd::{mask8x32, prelude::*, u8x16, u8x32, u8x64, u64x8};

use super::vector::Vectors;
use super::{GRID_STEP, SQUARE, SlabOps};
use crate::kernel::SLAB;
use crate::kernel::method::sums;
use crate::kernel::sweep::{Sweep, WORDS};
use crate::kernel::view::View;

const ROWS: usize = SQUARE;
/// The columns that one vector holds. Their bytes are a *tile*.
const COLUMNS: usize = GRID_STEP / ROWS;

/// Room for a full sweep of the widest windows.
const MOST_COLUMNS: usize = (WORDS * SLAB + sums::MOST_WIDTH).next_multiple_of(GRID_STEP) / ROWS;

/// What a window is held to: `N` sums of weights, modulo 256.
pub(super) trait Test<S: Simd, const N: usize> {
    fn weigh(&self, bytes: u8x64<S>) -> [u8x64<S>; N];

    /// The sums to compare with.
    fn wanted(&self) -> [u8; N];

    /// Both arguments are off by the same amount, so only their difference may matter.
    fn passes(&self, sums: [u8x32<S>; N], wanted: [u8x32<S>; N]) -> mask8x32<S>;
}

/// Fails each window of the sweep that doesn't pass the test.
#[inline(never)]
pub(super) fn sift<S: Vectors, const N: usize>(
    simd: S,
    test: impl Test<S, N>,
    view: View<'_>,
    scratch: &mut Vec<u8>,
    sweep: &mut Sweep,
) {
    if sweep.end - sweep.start + view.width <= GRID_STEP {
        // A short record is searched in less time than an allocation takes.
        simd.vectorize(
            #[inline(always)]
            || {
                let mut cells = [0; Grid::<2, COLUMNS>::ROOM];
                Grid::<N, COLUMNS>::aligned(&mut cells).sift(simd, test, view, sweep);
            },
        );
    } else {
        scratch.resize(scratch.len().max(Grid::<N, MOST_COLUMNS>::ROOM), 0);
        simd.vectorize(
            #[inline(always)]
            || Grid::<N, MOST_COLUMNS>::aligned(scratch).sift(simd, test, view, sweep),
        );
    }
}

/// First a row of the sums before each column, then the 16 rows of sums within columns, and then
/// up to 15 that run on into the next column. A row holds `STRIDE` columns for the first of the `N`
/// sums, and then for the next.
struct Grid<'a, const N: usize, const STRIDE: usize> {
    cells: &'a mut [u8],
}

impl<'a, const N: usize, const STRIDE: usize> Grid<'a, N, STRIDE> {
    const ROW: usize = N * STRIDE;
    /// From a tile's first cell to the end of its last.
    const TILE_SPAN: usize = (ROWS + 1) * Self::ROW - STRIDE + COLUMNS;
    /// Loads for windows past the sweep's end run on into the next row, or past the last.
    const LEN: usize = 2 * ROWS * Self::ROW + 2 * COLUMNS;
    const ROOM: usize = Self::LEN + COLUMNS;

    #[inline(always)]
    fn aligned(room: &'a mut [u8]) -> Self {
        let unaligned = room.as_ptr().addr().wrapping_neg() % COLUMNS;
        Self { cells: &mut room[unaligned..][..Self::LEN] }
    }

    #[inline(always)]
    fn sift<S: Vectors>(
        mut self,
        simd: S,
        test: impl Test<S, N>,
        view: View<'_>,
        sweep: &mut Sweep,
    ) {
        let (text, windows) = (&view.text[sweep.start..], sweep.end - sweep.start);
        // Steps with a long latency get loops of their own, whose short turns the CPU can overlap.
        let filled = (windows + view.width).div_ceil(GRID_STEP);
        for tile in 0..filled {
            let (rest, mut padded) = (text.get(tile * GRID_STEP..).unwrap_or_default(), None);
            let bytes = rest.first_chunk().unwrap_or_else(|| {
                let padded = padded.insert([0; GRID_STEP]);
                padded[..rest.len()].copy_from_slice(rest);
                padded
            });
            bytes.as_chunks().0[..4].iter().for_each(|slab| simd.prefetch(slab));
            self.fill(simd, tile * COLUMNS, bytes, &test);
        }
        let mut carry = [u8x32::splat(simd, 0); N];
        for tile in 0..filled {
            let cells = &mut self.cells[tile * COLUMNS..][..Self::ROW];
            let mut sums = Self::load(simd, cells, 0);
            for n in 0..N {
                sums[n] = sums_before(simd, sums[n], &mut carry[n]);
            }
            Self::store(cells, 0, sums);
        }

        if !view.width.is_multiple_of(ROWS) {
            (0..filled).for_each(
                #[inline(always)]
                |tile| self.run_on(simd, tile * COLUMNS, view.width % ROWS),
            );
        }

        let zero = u8x32::splat(simd, core::hint::black_box(0));
        let mut verdicts = [[u8x32::splat(simd, 0); 2]; WORDS / 8];
        let verdicts = &mut verdicts[..windows.div_ceil(GRID_STEP)];
        for (tile, verdicts) in verdicts.iter_mut().enumerate() {
            // The other half of the next sweep, so that memory is busy in both loops.
            for slab in 4..8 {
                simd.prefetch_at(text, (WORDS + 8 * tile + slab) * SLAB);
            }
            *verdicts = self.judge(simd, tile * COLUMNS, view.width, &test, zero);
        }
        let mut passing = [[0; 8]; WORDS / 8];
        for (passing, [upper_rows, lower_rows]) in passing.iter_mut().zip(verdicts) {
            let (first, second) = upper_rows.interleave(*lower_rows);
            first.combine(second).bitcast::<u64x8<S>>().store_array(passing);
        }
        sweep.keep_all(simd, passing.as_flattened());
    }

    #[inline(always)]
    fn load<S: Simd>(simd: S, cells: &[u8], row: usize) -> [u8x32<S>; N] {
        let mut sums = [u8x32::splat(simd, 0); N];
        for (n, sum) in sums.iter_mut().enumerate() {
            *sum = u8x32::from_slice(simd, &cells[row * Self::ROW + n * STRIDE..][..COLUMNS]);
        }
        sums
    }

    #[inline(always)]
    fn store<S: Simd>(tile: &mut [u8], row: usize, sums: [u8x32<S>; N]) {
        for n in 0..N {
            sums[n].store_slice(&mut tile[row * Self::ROW + n * STRIDE..][..COLUMNS]);
        }
    }

    /// Writes the sums within one tile's columns, and in the first row their totals.
    #[inline(always)]
    fn fill<S: Vectors>(
        &mut self,
        simd: S,
        column: usize,
        bytes: &[u8; GRID_STEP],
        test: &impl Test<S, N>,
    ) {
        let mut sums = [u8x32::splat(simd, 0); N];
        let tile = &mut self.cells[column..][..Self::TILE_SPAN];
        let halves = first_round(simd, bytes);
        unroll!(half in [0, 1] {
            let rows = later_rounds(simd, halves[half]);
            unroll!(pair in [0, 1, 2, 3] {
                let weights = test.weigh(rows[2 * pair].combine(rows[2 * pair + 1]));
                Self::store(tile, 8 * half + 2 * pair + 1, sums);
                for n in 0..N {
                    sums[n] += weights[n].split().0;
                }
                Self::store(tile, 8 * half + 2 * pair + 2, sums);
                for n in 0..N {
                    sums[n] += weights[n].split().1;
                }
            });
        });
        Self::store(tile, 0, sums);
    }

    /// Lengthens one tile's columns by `rows`, with the first rows of the column after each.
    #[inline(always)]
    fn run_on<S: Vectors>(&mut self, simd: S, column: usize, rows: usize) {
        let (own, further) = self.cells[column..].split_at_mut((ROWS + 1) * Self::ROW);
        let (before, mut totals) = (Self::load(simd, own, 0), Self::load(simd, &own[1..], 0));
        for n in 0..N {
            totals[n] -= before[n];
        }
        let further = &mut further[..(ROWS - 1) * Self::ROW - STRIDE + COLUMNS];
        for row in 0..rows {
            let mut sums = Self::load(simd, &own[1..], row + 1);
            for n in 0..N {
                sums[n] += totals[n];
            }
            Self::store(further, row, sums);
        }
    }

    /// The verdicts on the windows that start in one tile: a byte for each column's first eight
    /// rows, and one for the rest.
    #[inline(always)]
    fn judge<S: Vectors>(
        &self,
        simd: S,
        column: usize,
        width: usize,
        test: &impl Test<S, N>,
        zero: u8x32<S>,
    ) -> [u8x32<S>; 2] {
        let (across, down) = (width / ROWS, width % ROWS);
        let starts = &self.cells[column..][..Self::TILE_SPAN];
        let ends = &self.cells[down * Self::ROW + column + across..][..Self::TILE_SPAN];
        let before = Self::load(simd, starts, 0);
        let mut wanted = Self::load(simd, &self.cells[column + across..][..Self::ROW], 0);
        for n in 0..N {
            wanted[n] = before[n] + test.wanted()[n] - wanted[n];
        }
        // Were it known to be 0, the compiler would turn each doubling into several shifts and masks.
        let mut bits = [zero; 2];
        unroll!(row in [15, 7, 14, 6, 13, 5, 12, 4, 11, 3, 10, 2, 9, 1, 8, 0] {
            let mut wanted_ends = Self::load(simd, starts, row + 1);
            for n in 0..N {
                wanted_ends[n] += wanted[n];
            }
            // A set flag is -1.
            let flags = test.passes(Self::load(simd, ends, row + 1), wanted_ends).to_vector();
            bits[row / 8] = bits[row / 8].saturating_add(bits[row / 8]) - flags.cast_unsigned();
        });
        bits
    }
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
use unroll;

/// Starts to transpose a tile, and so parts the bytes of its first eight rows from the rest.
///
/// Each round moves one bit of a byte's place in its vector to the vector's number, and one back.
#[inline(always)]
fn first_round<S: Vectors>(simd: S, tile: &[u8; GRID_STEP]) -> [[u8x32<S>; 8]; 2] {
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
fn later_rounds<S: Vectors>(simd: S, mut rows: [u8x32<S>; 8]) -> [u8x32<S>; 8] {
    unroll!(_round in [1, 2, 3] {
        let before = rows;
        for i in 0..4 {
            (rows[2 * i], rows[2 * i + 1]) = simd.interleave_halves(before[i], before[i + 4]);
        }
    });
    rows
}

/// For each lane, `carry` plus the `totals` of the lanes before it. `carry` gains them all.
#[inline(always)]
fn sums_before<S: Simd>(simd: S, totals: u8x32<S>, carry: &mut u8x32<S>) -> u8x32<S> {
    let zero = u8x32::splat(simd, 0);
    let mut sums = totals + zero.slide_within_blocks::<15>(totals);
    sums += zero.slide_within_blocks::<14>(sums);
    sums += zero.slide_within_blocks::<12>(sums);
    sums += zero.slide_within_blocks::<8>(sums);
    let (low, high) = sums.swizzle_dyn_within_blocks(u8x32::splat(simd, 15)).split();
    let before = *carry + sums - totals + zero.split().0.combine(low);
    *carry += low.combine(high) + high.combine(low);
    before
}
