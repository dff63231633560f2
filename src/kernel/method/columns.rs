//! Slides 64 windows at once, one for each word of a sweep, with a byte lane for each.
//!
//! The text is transposed so that one slab holds the next byte of every word. Counting a symbol
//! then takes no prefix sum, which pays where no single limit fails many windows.

use crate::kernel::SLAB;
use crate::kernel::slab::{SQUARE, Slab, SlabOps};
use crate::kernel::sweep::{Sweep, WORDS};
use crate::kernel::view::View;

/// Counts have to fit their lanes.
pub(in crate::kernel) const MOST_WIDTH: usize = u8::MAX as usize;
/// A smaller sweep costs as much as a full one.
pub(in crate::kernel) const LEAST_WINDOWS: usize = WORDS * SLAB / 4;
/// The last word's windows reach into further columns.
const COLUMNS: usize = WORDS + SQUARE;

/// What a word of a full sweep costs, for a pattern of this many distinct symbols.
pub(in crate::kernel) fn cost<B: SlabOps>(width: usize, symbols: usize) -> u64 {
    let rows = symbols.next_multiple_of(2) * (SLAB + width / 3);
    B::COSTS.transpose + B::COSTS.column * rows as u64 / SLAB as u64
}

#[derive(Clone)]
#[repr(C, align(64))]
pub(in crate::kernel) struct Columns {
    /// Column `i` of row `j` is byte `64 i + j` of the sweep's text. Rows are whole cache lines.
    rows: [[u8; 2 * SLAB]; SLAB],
    /// For window `j` of word `i`, how many of its symbols the pattern has room for.
    fitting: [Slab; SLAB],
    /// The sweep's text, if it is too near the end to be read in place.
    padded: [Slab; COLUMNS],
}

impl Columns {
    pub(in crate::kernel) const EMPTY: Self = Self {
        rows: [[0; 2 * SLAB]; SLAB],
        fitting: [[0; SLAB]; SLAB],
        padded: [[0; SLAB]; COLUMNS],
    };

    /// `supply` is each of the pattern's bytes with its count.
    #[inline(never)]
    pub(in crate::kernel) fn sift<B: SlabOps>(
        &mut self,
        ops: B,
        supply: &[(u8, u64)],
        view: View<'_>,
        k: u8,
        sweep: &mut Sweep,
    ) -> u64 {
        ops.run(
            #[inline(always)]
            move || {
                self.transpose(ops, &view.text[sweep.start..], view.width);
                self.fitting = [[0; SLAB]; SLAB];
                for pair in supply.chunks(2) {
                    // A symbol with no supply adds nothing.
                    let pair = [pair[0], pair.get(1).copied().unwrap_or((0, 0))];
                    let capped =
                        pair.map(|(byte, count)| (byte, count.try_into().unwrap_or(u8::MAX)));
                    self.count(ops, capped, view.width);
                }
                self.collect(ops, (view.width as u8).saturating_sub(k), &mut sweep.words);
                sweep.close();
            },
        );
        WORDS as u64 * cost::<B>(view.width, supply.len())
    }

    #[inline(always)]
    fn transpose<B: SlabOps>(&mut self, ops: B, text: &[u8], width: usize) {
        let words: &[Slab; COLUMNS] = text.as_chunks().0.first_chunk().unwrap_or_else(|| {
            self.padded.as_flattened_mut()[..text.len()].copy_from_slice(text);
            &self.padded
        });
        for (across, words) in words.as_chunks::<SQUARE>().0.iter().enumerate() {
            words.iter().for_each(|word| ops.prefetch(word));
            let needed = if across * SQUARE < WORDS { SLAB } else { width - 1 };
            let bands =
                self.rows.as_chunks_mut::<SQUARE>().0.iter_mut().take(needed.div_ceil(SQUARE));
            for (down, rows) in bands.enumerate() {
                let square = ops.transpose(core::array::from_fn(|i| words[i].as_chunks().0[down]));
                for (row, bytes) in rows.iter_mut().zip(square) {
                    row.as_chunks_mut().0[across] = bytes;
                }
            }
        }
    }

    #[inline(always)]
    fn count<B: SlabOps>(&mut self, ops: B, pair: [(u8, u8); 2], width: usize) {
        let Self { rows, fitting, .. } = self;
        // The byte that lies `offset` after the start of each word.
        let row = |offset: usize| -> &Slab {
            rows[offset % SLAB][offset / SLAB % SQUARE..].first_chunk().unwrap_or(&[0; SLAB])
        };
        let mut counts = [ops.zeros(); 2];
        for offset in 0..width - 1 {
            for (count, (byte, _)) in counts.iter_mut().zip(pair) {
                *count = ops.count_in(*count, ops.equal(row(offset), byte));
            }
        }
        for (offset, fitting) in fitting.iter_mut().enumerate() {
            let (entering, leaving) = (*row(offset + width - 1), *row(offset));
            let mut total = *fitting;
            for (count, (byte, supply)) in counts.iter_mut().zip(pair) {
                *count = ops.count_in(*count, ops.equal(&entering, byte));
                ops.add_least(*count, supply, &mut total);
                *count = ops.count_out(*count, ops.equal(&leaving, byte));
            }
            *fitting = total;
        }
    }

    /// Passes the windows in which at least `least` symbols fit.
    #[inline(always)]
    fn collect<B: SlabOps>(&self, ops: B, least: u8, words: &mut [u64; WORDS]) {
        // Row `j` gets byte `j` of every word.
        let mut bytes = [[0_u8; WORDS]; 8];
        for (bytes, rows) in bytes.iter_mut().zip(self.fitting.as_chunks::<8>().0) {
            for (bit, row) in rows.iter().enumerate() {
                for (byte, &fitting) in bytes.iter_mut().zip(row) {
                    *byte |= if fitting >= least { 1 << bit } else { 0 };
                }
            }
        }
        for (across, words) in words.as_chunks_mut::<SQUARE>().0.iter_mut().enumerate() {
            let square =
                ops.transpose(core::array::from_fn(|j| bytes[j % 8].as_chunks().0[across]));
            for (word, bytes) in words.iter_mut().zip(square) {
                *word = u128::from_le_bytes(bytes) as u64;
            }
        }
    }
}
