//! Finds, 64 starts at a time, the few from which a substring could beat the best weight.
//!
//! Weights are divided by a power of two and rounded up, so that sums of them fit a byte and are
//! never too low. The greatest such sum from a start, as far as the counts allow, is its *bound*.
//! Only a start whose bound is above the best is weighed exactly.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::{i8x64, prelude::*, u8x64};

use super::terms::{Best, Terms};
use crate::finder::bits::{self, WORD};
use crate::finder::lengths::{ByteTable, Lengths, MOST_DEPTH, load};

#[derive(Clone, Debug)]
pub(super) struct Filter {
    lengths: Lengths,
    /// The weights in units of 2^`shift`, once there is a text.
    shift: Option<u32>,
    units: ByteTable,
    /// For each symbol of the text, its weight in units and the bound from it: signed bytes.
    weights: Vec<u8>,
    bounds: Vec<u8>,
}

impl Filter {
    /// For codes that are bytes.
    pub(super) fn new(terms: Terms<'_>) -> Self {
        Self {
            lengths: Lengths::new(&terms.supply.counts, terms.supply.total, terms.k, MOST_DEPTH),
            shift: None,
            units: ByteTable::default(),
            weights: Vec::new(),
            bounds: Vec::new(),
        }
    }

    /// Rough cycles for each symbol, where no feasible substring is longer than `longest`.
    pub(super) fn cost(longest: usize) -> usize {
        2 + longest / 16
    }

    /// Works out the bounds in `codes`, finely enough for sums near `scale`. Gives the greatest
    /// length of a feasible substring, unless that is too great for the filter.
    #[inline(always)]
    pub(super) fn measure<S: Simd>(
        &mut self,
        simd: S,
        terms: Terms<'_>,
        codes: &[u8],
        scale: i128,
    ) -> Option<usize> {
        let greatest = self.lengths.measure(simd, codes)?;
        self.set_shift(terms, scale.saturating_add(1).ilog2().saturating_sub(6));
        let len = codes.len().next_multiple_of(WORD);
        self.weights.resize(self.weights.len().max(len + MOST_DEPTH + WORD), 0);
        self.bounds.resize(self.bounds.len().max(len + WORD), 0);
        for (index, weights) in self.weights[..len].as_chunks_mut().0.iter_mut().enumerate() {
            let codes = load(simd, self.lengths.codes(), index * WORD);
            self.units.look_up(simd, codes).bitcast::<u8x64<S>>().store_array(weights);
        }
        let zeros = i8x64::splat(simd, 0);
        for (index, bounds) in self.bounds[..len].as_chunks_mut().0.iter_mut().enumerate() {
            let at = index * WORD;
            let lengths: i8x64<S> = load(simd, self.lengths.lengths(), at).bitcast();
            let (mut width, mut sum, mut bound) = (zeros, zeros, zeros);
            for weights in self.weights[at..at + greatest + WORD - 1].array_windows() {
                sum =
                    sum.saturating_add(u8x64::load_array_ref(simd, weights).bitcast::<i8x64<S>>());
                bound = bound.max(sum & lengths.simd_gt(width).to_vector());
                width += 1;
            }
            bound.bitcast::<u8x64<S>>().store_array(bounds);
        }
        Some(greatest)
    }

    fn set_shift(&mut self, terms: Terms<'_>, shift: u32) {
        if self.shift.replace(shift) != Some(shift) {
            let rounded_up = |byte: usize| -(-i128::from(terms.weights[byte]) >> shift);
            let in_units = |byte| rounded_up(byte).clamp(i8::MIN.into(), i8::MAX.into()) as i8;
            self.units = ByteTable::new(&core::array::from_fn(in_units));
        }
    }

    /// Offers `best` the heaviest substring of one `part` of the measured text. Its positions
    /// count from `origin` at the part's start.
    #[inline(always)]
    pub(super) fn improve<S: Simd>(
        &self,
        simd: S,
        terms: Terms<'_>,
        part: &Range<usize>,
        origin: usize,
        best: &mut Best,
    ) {
        // A sum that has saturated stands for any greater one, so it always passes.
        let bar = |best: &Best| (best.weight >> self.shift.unwrap_or(0)).min(126) as u8;
        let (mut weighed_to, mut at) = (0, part.start);
        while at < part.end {
            let bounds = load(simd, &self.bounds, at);
            let mut passed =
                bounds.simd_gt(bar(best)).to_bitmask() & !bits::bits_from(part.end - at);
            while passed != 0 {
                let start = at + passed.trailing_zeros() as usize;
                passed &= passed - 1;
                let end = part.end.min(start + usize::from(self.lengths.lengths()[start]));
                if end > weighed_to {
                    let codes = &self.lengths.codes()[start..end];
                    weigh(terms, codes, origin + start - part.start, best);
                    passed &= bounds.simd_gt(bar(best)).to_bitmask();
                    weighed_to = end;
                }
            }
            at += WORD;
        }
    }
}

/// Offers `best` the heaviest part of a feasible substring, by Kadane's algorithm: every part of
/// it is feasible, and a prefix that weighs 0 or less is no use.
#[inline]
fn weigh(terms: Terms<'_>, codes: &[u8], origin: usize, best: &mut Best) {
    let (mut start, mut sum) = (origin, 0);
    for (end, &code) in (origin + 1..).zip(codes) {
        sum += i128::from(terms.weights[usize::from(code)]);
        if sum <= 0 {
            (start, sum) = (end, 0);
        }
        best.offer(start..end, sum);
    }
}
