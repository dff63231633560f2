//! Matches kept as bits, so that dense ones cost no more than sparse ones until they are listed.
//!
//! Bit `j` of word `i` says that the window at `64 i + j` matches. A word on its own comes with
//! its *base*, the start of the window that its lowest bit stands for.

use crate::kernel::pack_word;
use alloc::vec::Vec;
use core::{iter, ops::Range};

pub(crate) const WORD: usize = u64::BITS as usize;

/// A word whose bits from `first` on are set.
#[inline(always)]
pub(crate) fn bits_from(first: usize) -> u64 {
    if first < WORD { u64::MAX << first } else { 0 }
}

/// Sets the bits of a word whose base need not be a multiple of 64. Any past the end are dropped.
#[inline(always)]
pub(super) fn insert(bits: &mut [u64], base: usize, word: u64) {
    let (index, shift) = (base / WORD, base % WORD);
    if let Some(low) = bits.get_mut(index) {
        *low |= word << shift;
    }
    if let Some(high) = bits.get_mut(index + 1).filter(|_| shift > 0) {
        *high |= word >> (WORD - shift);
    }
}

/// The words that `range` touches, each with its base, and without the bits outside the range.
#[inline(always)]
pub(crate) fn words(bits: &[u64], range: Range<usize>) -> impl Iterator<Item = (usize, u64)> {
    (range.start / WORD..range.end.div_ceil(WORD)).map(move |index| {
        let base = index * WORD;
        let inside = bits_from(range.start.saturating_sub(base)) & !bits_from(range.end - base);
        (base, bits[index] & inside)
    })
}

/// The starts that one word holds, ascending.
#[inline(always)]
pub(crate) fn starts((base, mut word): (usize, u64)) -> impl ExactSizeIterator<Item = usize> {
    // A range's known length lets a `Vec` take the starts with one check of its capacity.
    (0..word.count_ones()).map(move |_| {
        let start = base.wrapping_add(word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        start
    })
}

/// Appends the starts that one word holds, eight at a time: to write too many and drop them costs
/// less than a loop whose end the CPU cannot foresee.
#[inline(always)]
pub(crate) fn push_starts(list: &mut Vec<usize>, (base, mut word): (usize, u64)) {
    let len = list.len() + word.count_ones() as usize;
    while word != 0 {
        let mut eight = [0; 8];
        for start in &mut eight {
            *start = base.wrapping_add(word.trailing_zeros() as usize);
            word &= word.wrapping_sub(1);
        }
        list.extend_from_slice(&eight);
    }
    list.truncate(len);
}

/// The set bits in `range`, ascending.
#[inline(always)]
pub(crate) fn ones(bits: &[u64], range: Range<usize>) -> impl Iterator<Item = usize> {
    words(bits, range).filter(|&(_, word)| word != 0).flat_map(starts)
}

/// The first set bit from `from` on.
#[inline(always)]
pub(crate) fn first(bits: &[u64], from: usize) -> Option<usize> {
    let (mut index, mut word) = (from / WORD, bits.get(from / WORD)? & bits_from(from % WORD));
    while word == 0 {
        index += 1;
        word = *bits.get(index)?;
    }
    Some(index * WORD + word.trailing_zeros() as usize)
}

/// How many bits in `range` are set.
#[inline(always)]
pub(crate) fn count(bits: &[u64], range: Range<usize>) -> usize {
    words(bits, range).map(|(_, word)| word.count_ones() as usize).sum()
}

/// Clears the bits in `range`.
#[inline]
pub(crate) fn clear(bits: &mut [u64], range: Range<usize>) {
    let first = range.start / WORD;
    // Most ranges are the short end of a row, which two words hold.
    if let (Some([low, high]), ..=WORD) = (bits.get_mut(first..first + 2), range.len()) {
        let cleared = u128::from(!bits_from(range.len())) << (range.start % WORD);
        (*low, *high) = (*low & !cleared as u64, *high & !(cleared >> WORD) as u64);
        return;
    }
    for (index, word) in (first..).zip(&mut bits[first..range.end.div_ceil(WORD).max(first)]) {
        let base = index * WORD;
        *word &= !bits_from(range.start.saturating_sub(base)) | bits_from(range.end - base);
    }
}

/// Keeps only the greedy packing of the matches from `free_from` on, and returns where a later
/// match may start.
pub(crate) fn pack(bits: &mut [u64], width: usize, mut free_from: usize) -> usize {
    for (index, word) in bits.iter_mut().enumerate().filter(|(_, word)| **word != 0) {
        *word = pack_word(index * WORD, *word, width, &mut free_from);
    }
    free_from
}

/// The positions in a word that its windows cover, from the first of them on.
#[inline(always)]
fn covered(mut word: u64, width: usize) -> u64 {
    if width >= WORD {
        return u64::MAX;
    }
    let mut done = 1;
    while done < width {
        let step = done.min(width - done);
        word |= word << step;
        done += step;
    }
    word
}

/// Joins the windows that overlap or touch, a word of them at a time.
#[derive(Clone, Default)]
pub(super) struct Joiner {
    /// The matches that are yet to be joined.
    base: usize,
    word: u64,
    /// The positions in that word that its windows cover.
    covered: u64,
    /// The region that a later window may still extend.
    open: Option<Range<usize>>,
}

impl Joiner {
    /// The next region of the windows of `width` that `next_word` gives.
    #[inline(always)]
    pub(super) fn next(
        &mut self,
        width: usize,
        mut next_word: impl FnMut() -> Option<(usize, u64)>,
    ) -> Option<Range<usize>> {
        if width == 0 {
            return None;
        }
        loop {
            while self.word == 0 {
                let Some(next) = next_word() else { return self.open.take() };
                (self.base, self.word) = next;
                self.covered = covered(self.word, width);
            }
            // A run of covered positions is one region, whose last window may reach past the word.
            let first = self.word.trailing_zeros() as usize;
            let later = bits_from(first + (self.covered >> first).trailing_ones() as usize);
            let last = (self.word & !later).ilog2() as usize;
            self.word &= later;
            let joined = self.base + first..self.base + last + width;
            match &mut self.open {
                Some(open) if joined.start <= open.end => open.end = joined.end,
                open => {
                    if let Some(closed) = open.replace(joined) {
                        return Some(closed);
                    }
                }
            }
        }
    }
}

/// The regions that the windows of `width` in these words make, ascending.
#[inline(always)]
pub(super) fn join(
    mut words: impl Iterator<Item = (usize, u64)>,
    width: usize,
) -> impl Iterator<Item = Range<usize>> {
    let mut joiner = Joiner::default();
    iter::from_fn(move || joiner.next(width, || words.next()))
}

/// The regions that the matches make, ascending.
#[inline]
pub(crate) fn regions(bits: &[u64], width: usize) -> impl Iterator<Item = Range<usize>> {
    join((0..).step_by(WORD).zip(bits.iter().copied()), width)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear;

    #[test]
    fn each_operation_agrees_with_a_list_of_the_starts() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let (sparseness, width) = (rng.u8(1..60), rng.usize(..140));
            let all: Vec<usize> = (0..256).filter(|_| rng.u8(..sparseness) < 2).collect();
            let mut bits = [0; 4];
            all.iter().for_each(|&start| insert(&mut bits, start / 7 * 7, 1 << (start % 7)));
            let range = rng.usize(..=256)..rng.usize(..=256);
            let (inside, outside): (Vec<usize>, Vec<usize>) =
                all.iter().partition(|start| range.contains(start));
            assert!(ones(&bits, range.clone()).eq(inside.iter().copied()));
            assert_eq!(count(&bits, range.clone()), inside.len());

            let windows: Vec<_> = all.iter().map(|&start| start..start + width).collect();
            assert!(regions(&bits, width).eq(linear::merge(&windows)));

            let (mut packed, mut free_from, mut chosen) = (bits, range.start, all.clone());
            chosen.retain(|&start| start >= free_from && (free_from = start + width, true).1);
            assert_eq!(pack(&mut packed, width, range.start), free_from);
            assert!(ones(&packed, 0..256).eq(chosen));

            clear(&mut bits, range);
            assert!(ones(&bits, 0..256).eq(outside));
        }
    }
}
