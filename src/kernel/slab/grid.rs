//! The sum of weights in every window of a sweep, from prefix sums that are laid out in columns.
//!
//! A prefix sum along a vector takes a ladder of shuffles. So the text is transposed instead:
//! column `c` holds the 16 bytes from `16 c`, and row `r` holds byte `r` of every column. Adding
//! row to row then sums a whole vector of columns, and only the columns' totals need the ladder:
//!
//! ```text
//! prefix(16 c + r) = before_column[c] + within_column[r][c]        (modulo 256)
//! window(i)        = prefix(i + width) − prefix(i)
//! ```
//!
//! The ends of one row's windows also lie in one row, some columns on, so a single unaligned load
//! fetches them.

use alloc::vec::Vec;
use core::marker::PhantomData;

use fearless_simd::{prelude::*, u8x64};

use super::row::{ROWS, Row, Vectors, unroll};
use super::shuffles::{load, prefix_sums};
use super::{SHORT_SPAN, Slab, SlabOps};
use crate::kernel::sweep::{Sweep, WORDS};
use crate::kernel::view::View;
use crate::kernel::weights::MOST_WIDTH;
use crate::kernel::{SLAB, threshold};

const LARGEST_TILE: usize = ROWS * SLAB;
/// Columns enough for a full sweep of the widest windows.
const STRIDE: usize = (WORDS * SLAB + MOST_WIDTH).next_multiple_of(LARGEST_TILE) / ROWS;

/// A text this short doesn't repay making room for a grid.
const SHORT_TEXT: usize = threshold(4096, 900);

/// What a window is held to: `N` sums of weights, modulo 256.
pub(super) trait Test<S: Simd, const N: usize> {
    fn weigh(&self, bytes: u8x64<S>) -> [u8x64<S>; N];

    /// The sums to compare with.
    fn wanted(&self) -> [u8; N];

    /// Both arguments are off by the same amount, so only their difference may matter.
    fn passes<R: Row<S>>(&self, sums: [R; N], wanted: [R; N]) -> R::Mask;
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
    if sweep.end - sweep.start + view.width <= SHORT_SPAN {
        simd.vectorize(
            #[inline(always)]
            || sift_short(simd, test, view, sweep),
        );
    } else if view.text.len() <= SHORT_TEXT && scratch.is_empty() {
        simd.vectorize(
            #[inline(always)]
            || sift_rolling(simd, test, view, sweep),
        );
    } else {
        scratch.resize(scratch.len().max(Grid::<S, N>::ROOM), 0);
        simd.vectorize(
            #[inline(always)]
            || Grid::<S, N>::aligned(scratch).sift(simd, test, view, sweep),
        );
    }
}

/// Climbs the ladder for each slab. For a short record that is quicker than filling a tile.
#[inline(always)]
fn sift_short<S: Vectors, const N: usize>(
    simd: S,
    test: impl Test<S, N>,
    view: View<'_>,
    sweep: &mut Sweep,
) {
    // The sum before each byte, after one slab of zeros.
    let mut prefixes = [[0; SHORT_SPAN + 2 * SLAB]; N];
    let (mut carry, mut spare) = ([u8x64::splat(simd, 0); N], [0; SLAB]);
    for at in (0..sweep.end - sweep.start + view.width - 1).step_by(SLAB) {
        let weights =
            test.weigh(u8x64::load_array_ref(simd, view.slab(sweep.start + at + 1, &mut spare)));
        for n in 0..N {
            prefix_sums(simd, weights[n], &mut carry[n])
                .store_slice(&mut prefixes[n][SLAB + at..][..SLAB]);
        }
    }
    for index in 0..sweep.word_count() {
        let (first, mut ends, mut wanted) = (SLAB - 1 + index * SLAB, carry, carry);
        for n in 0..N {
            ends[n] = u8x64::from_slice(simd, &prefixes[n][first + view.width..][..SLAB]);
            wanted[n] = u8x64::from_slice(simd, &prefixes[n][first..][..SLAB]) + test.wanted()[n];
        }
        sweep.keep(index, test.passes(ends, wanted).to_bitmask());
    }
}

/// Climbs the ladder for each word, over what enters the windows less what leaves them.
/// That starts later than [`sift_short`], and needs no room however long the sweep is.
#[inline(always)]
fn sift_rolling<S: Vectors, const N: usize>(
    simd: S,
    test: impl Test<S, N>,
    view: View<'_>,
    sweep: &mut Sweep,
) {
    let (zeros, mut spare) = (u8x64::splat(simd, 0), [0; SLAB]);
    // Between steps the window lacks its last byte.
    let (held, mut columns) = (view.width - 1, [zeros; N]);
    for at in (0..held).step_by(SLAB) {
        let weights = test.weigh(load(simd, view.slab(sweep.start + at + 1, &mut spare)));
        let inside = load(simd, &const { places() }).simd_lt((held - at).min(SLAB) as u8);
        for n in 0..N {
            columns[n] += inside.select(weights[n], zeros);
        }
    }
    let (mut carry, mut wanted) = ([zeros; N], [zeros; N]);
    for n in 0..N {
        prefix_sums(simd, columns[n], &mut carry[n]);
        wanted[n] += test.wanted()[n];
    }
    let mut alive = 0;
    for index in 0..sweep.word_count() {
        let place = sweep.first_window(index) + 1;
        let entering = test.weigh(load(simd, view.slab(place + held, &mut spare)));
        let mut sums = test.weigh(load(simd, view.slab(place, &mut spare)));
        for n in 0..N {
            sums[n] += prefix_sums(simd, entering[n] - sums[n], &mut carry[n]);
        }
        sweep.words[index] &= test.passes(sums, wanted).to_bitmask();
        alive |= u64::from(sweep.words[index] != 0) << index;
    }
    sweep.alive &= alive;
}

/// Each byte's place in its slab.
const fn places() -> Slab {
    let (mut places, mut j) = ([0; SLAB], 0);
    while j < SLAB {
        places[j] = j as u8;
        j += 1;
    }
    places
}

/// First a row of the sums before each column, then the 16 rows of sums within columns, and then
/// up to 15 that run on into the next column. A row holds `STRIDE` columns for the first of the `N`
/// sums, and then for the next.
struct Grid<'a, S, const N: usize> {
    cells: &'a mut [u8],
    simd: PhantomData<S>,
}

impl<'a, S: Vectors, const N: usize> Grid<'a, S, N> {
    /// The columns that one vector holds. Their bytes are a *tile*.
    const COLUMNS: usize = S::Row::LEN;
    const TILE: usize = ROWS * Self::COLUMNS;
    const ROW: usize = N * STRIDE;
    /// From a tile's first cell to the end of its last.
    const TILE_SPAN: usize = (ROWS + 1) * Self::ROW - STRIDE + Self::COLUMNS;
    /// Loads for windows past the sweep's end run on into the next row, or past the last.
    const LEN: usize = 2 * ROWS * Self::ROW + 2 * Self::COLUMNS;
    const ROOM: usize = Self::LEN + Self::COLUMNS;

    #[inline(always)]
    fn aligned(room: &'a mut [u8]) -> Self {
        let unaligned = room.as_ptr().addr().wrapping_neg() % Self::COLUMNS;
        Self { cells: &mut room[unaligned..][..Self::LEN], simd: PhantomData }
    }

    #[inline(always)]
    fn sift(mut self, simd: S, test: impl Test<S, N>, view: View<'_>, sweep: &mut Sweep) {
        let (text, windows) = (&view.text[sweep.start..], sweep.end - sweep.start);
        let slabs = Self::TILE / SLAB;
        // Steps with a long latency get loops of their own, whose short turns the CPU can overlap.
        let filled = (windows + view.width).div_ceil(Self::TILE);
        for tile in 0..filled {
            let (rest, mut padded) = (text.get(tile * Self::TILE..).unwrap_or_default(), None);
            let bytes = rest.get(..Self::TILE).unwrap_or_else(|| {
                let padded = padded.insert([0; LARGEST_TILE]);
                padded[..rest.len()].copy_from_slice(rest);
                &padded[..Self::TILE]
            });
            bytes.as_chunks().0[..slabs / 2].iter().for_each(|slab| simd.prefetch(slab));
            self.fill(simd, tile * Self::COLUMNS, bytes, &test);
        }
        let mut carry = [S::Row::splat(simd, 0); N];
        for tile in 0..filled {
            let cells = &mut self.cells[tile * Self::COLUMNS..][..Self::ROW];
            let mut sums = Self::load(simd, cells, 0);
            for n in 0..N {
                sums[n] = sums[n].sums_before(&mut carry[n]);
            }
            Self::store(cells, 0, sums);
        }

        if !view.width.is_multiple_of(ROWS) {
            (0..filled).for_each(
                #[inline(always)]
                |tile| self.run_on(simd, tile * Self::COLUMNS, view.width % ROWS),
            );
        }

        let zero = S::Row::splat(simd, core::hint::black_box(0));
        let mut verdicts = [[S::Row::splat(simd, 0); 2]; WORDS / 8];
        let verdicts = &mut verdicts[..windows.div_ceil(Self::TILE)];
        for (tile, verdicts) in verdicts.iter_mut().enumerate() {
            // The other half of the next sweep, so that memory is busy in both loops.
            for slab in slabs / 2..slabs {
                simd.prefetch_at(text, (WORDS + slabs * tile + slab) * SLAB);
            }
            *verdicts = self.judge(simd, tile * Self::COLUMNS, view.width, &test, zero);
        }
        let mut passing = [0; WORDS];
        for (words, verdicts) in passing.chunks_exact_mut(slabs).zip(verdicts) {
            Row::store_verdicts(*verdicts, words);
        }
        simd.keep_all(sweep, &passing);
    }

    #[inline(always)]
    fn load(simd: S, cells: &[u8], row: usize) -> [S::Row; N] {
        let mut sums = [S::Row::splat(simd, 0); N];
        for (n, sum) in sums.iter_mut().enumerate() {
            *sum =
                S::Row::from_slice(simd, &cells[row * Self::ROW + n * STRIDE..][..Self::COLUMNS]);
        }
        sums
    }

    #[inline(always)]
    fn store(tile: &mut [u8], row: usize, sums: [S::Row; N]) {
        for n in 0..N {
            sums[n].store_slice(&mut tile[row * Self::ROW + n * STRIDE..][..Self::COLUMNS]);
        }
    }

    /// Writes the sums within one tile's columns, and in the first row their totals.
    #[inline(always)]
    fn fill(&mut self, simd: S, column: usize, bytes: &[u8], test: &impl Test<S, N>) {
        let mut sums = [S::Row::splat(simd, 0); N];
        let tile = &mut self.cells[column..][..Self::TILE_SPAN];
        S::Row::for_each(
            simd,
            bytes,
            #[inline(always)]
            |bytes| test.weigh(bytes),
            #[inline(always)]
            |row, weights| {
                Self::store(tile, row + 1, sums);
                for n in 0..N {
                    sums[n] += weights[n];
                }
            },
        );
        Self::store(tile, 0, sums);
    }

    /// Lengthens one tile's columns by `rows`, with the first rows of the column after each.
    #[inline(always)]
    fn run_on(&mut self, simd: S, column: usize, rows: usize) {
        let (own, further) = self.cells[column..].split_at_mut((ROWS + 1) * Self::ROW);
        let (before, mut totals) = (Self::load(simd, own, 0), Self::load(simd, &own[1..], 0));
        for n in 0..N {
            totals[n] -= before[n];
        }
        let further = &mut further[..(ROWS - 1) * Self::ROW - STRIDE + Self::COLUMNS];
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
    fn judge(
        &self,
        simd: S,
        column: usize,
        width: usize,
        test: &impl Test<S, N>,
        zero: S::Row,
    ) -> [S::Row; 2] {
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
            let passing = test.passes(Self::load(simd, ends, row + 1), wanted_ends);
            bits[row / 8] = bits[row / 8].with_verdicts(row % 8, passing);
        });
        bits
    }
}
