//! The verdicts on a stretch of neighbouring windows.

use super::{SLAB, low_bits};

/// The most words in a sweep: one for each bit of [`Sweep::alive`].
pub(super) const WORDS: usize = 64;

/// Bit `j` of word `i` says that window `start + 64 i + j` passes.
#[derive(Clone)]
pub(super) struct Sweep {
    pub(super) start: usize,
    pub(super) end: usize,
    /// The words that aren't zero. The others hold nothing of use.
    pub(super) alive: u64,
    pub(super) words: [u64; WORDS],
}

impl Sweep {
    pub(super) const EMPTY: Self = Self { start: 0, end: 0, alive: 0, words: [0; WORDS] };

    /// Covers the first of the windows `start..end`, as many as fit, with none passing.
    pub(super) fn open(&mut self, start: usize, end: usize) {
        self.start = start;
        self.end = end.min(start + WORDS * SLAB);
        self.alive = 0;
    }

    /// Leaves a full sweep's last few words to the next, if their windows would reach just a little
    /// way into another `step` of the grid.
    pub(super) fn fit_grid(&mut self, step: usize, width: usize) {
        let overhang = width % step;
        if self.end - self.start == WORDS * SLAB && overhang <= step / 2 {
            self.end -= overhang.next_multiple_of(SLAB);
        }
    }

    #[inline(always)]
    pub(super) fn first_window(&self, index: usize) -> usize {
        self.start + index * SLAB
    }

    pub(super) fn word_count(&self) -> usize {
        (self.end - self.start).div_ceil(SLAB)
    }

    pub(super) fn pass_all(&mut self) {
        let count = self.word_count();
        self.words[..count].fill(u64::MAX);
        self.alive = low_bits(count);
        self.trim();
    }

    /// Works out `alive` once every word has been written.
    #[inline(always)]
    pub(super) fn close(&mut self) {
        let words = &self.words[..self.word_count()];
        self.alive = words.iter().rfold(0, |alive, &word| alive * 2 + u64::from(word != 0));
        self.trim();
    }

    /// Fails the windows of the last word that lie past the end.
    pub(super) fn trim(&mut self) {
        let last = self.word_count() - 1;
        self.keep(last, low_bits(self.end - self.start - last * SLAB));
    }

    /// Fails the windows of one word that aren't in `passing`.
    #[inline(always)]
    pub(super) fn keep(&mut self, index: usize, passing: u64) {
        self.words[index] &= passing;
        self.alive &= !(u64::from(self.words[index] == 0) << index);
    }

    /// Removes the first word with a passing window, and gives the start of its first window.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<(usize, u64)> {
        let index = ones(self.alive).next()?;
        self.alive &= self.alive - 1;
        Some((self.first_window(index), self.words[index]))
    }
}

/// The positions of a word's set bits, ascending.
#[inline(always)]
pub(super) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        lowest
    })
}
