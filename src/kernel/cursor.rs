//! Walks through the matches of a text, or through its greedy packing.

use super::rule::Query;
use super::scanner::Scanner;
use super::slab::{SlabOps, with_ops};
use super::view::Codes;
use super::{SLAB, sweep};

/// A search for matches that can go on when its text has grown.
#[derive(Clone)]
pub(crate) struct Cursor {
    pub(super) scanner: Scanner,
    /// The windows before this one have been judged.
    judged: usize,
    /// Matches not yet given: bit `j` is the one at `base + j`.
    word: u64,
    base: usize,
    /// If packing, the end of the last match chosen, before which none may start.
    free_from: Option<usize>,
}

impl Cursor {
    pub(crate) fn new(packs: bool) -> Self {
        Self { scanner: Scanner::new(), judged: 0, word: 0, base: 0, free_from: packs.then_some(0) }
    }

    #[inline]
    pub(crate) fn next(&mut self, query: Query<'_>, text: Codes<'_>) -> Option<usize> {
        if !self.has_match() {
            self.seek_match(query, text)?;
        }
        Some(self.take_match(query))
    }

    /// Whether a match has been found and not yet given.
    #[inline]
    pub(crate) fn has_match(&mut self) -> bool {
        if self.word == 0
            && self.free_from.is_none()
            && let Some(next) = self.scanner.sweep.pop()
        {
            (self.base, self.word) = next;
        }
        self.word != 0
    }

    /// Goes on until it has a match, when it has none.
    #[inline]
    pub(crate) fn seek_match(&mut self, query: Query<'_>, text: Codes<'_>) -> Option<()> {
        (self.base, self.word) = self.next_word(query, text)?;
        Some(())
    }

    /// Gives the match that it has.
    #[inline]
    pub(crate) fn take_match(&mut self, _: Query<'_>) -> usize {
        let start = self.base + self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        start
    }

    /// Gives, at once, the matches after the last one in its word.
    #[inline]
    pub(crate) fn take_neighbours(&mut self) -> impl Iterator<Item = usize> + use<> {
        let base = self.base;
        sweep::ones(core::mem::take(&mut self.word)).map(move |bit| base + bit)
    }

    /// Gives every word of matches that is left, with the start of its first window.
    #[inline(always)]
    pub(crate) fn for_each_word(
        &mut self,
        query: Query<'_>,
        text: Codes<'_>,
        mut on_word: impl FnMut(usize, u64),
    ) {
        while self.has_match() || self.seek_match(query, text).is_some() {
            on_word(self.base, core::mem::take(&mut self.word));
            if self.free_from.is_none() {
                let sweep = &mut self.scanner.sweep;
                for index in sweep::ones(core::mem::take(&mut sweep.alive)) {
                    on_word(sweep.first_window(index), sweep.words[index]);
                }
            }
        }
    }

    /// Gives every match that is left.
    #[inline]
    pub(crate) fn for_each(
        &mut self,
        query: Query<'_>,
        text: Codes<'_>,
        mut on_match: impl FnMut(usize),
    ) {
        self.for_each_word(query, text, |base, word| {
            sweep::ones(word).for_each(|bit| on_match(base + bit));
        });
    }

    /// Counts the matches that are left.
    pub(crate) fn count(&mut self, query: Query<'_>, text: Codes<'_>) -> usize {
        let mut count = 0;
        while self.next(query, text).is_some() {
            count += 1 + core::mem::take(&mut self.word).count_ones() as usize;
            if self.free_from.is_none() {
                count += with_ops!(query.backend, |ops| ops.passing(&self.scanner.sweep));
                self.scanner.sweep.alive = 0;
            }
        }
        count
    }

    /// The next 64 windows that hold a match, by the first one's start. If packing, only the
    /// chosen matches count.
    pub(crate) fn next_word(&mut self, query: Query<'_>, text: Codes<'_>) -> Option<(usize, u64)> {
        self.next_word_of_width(query, text, query.rule.width.try_into().ok()?)
    }

    /// The same for the windows of another width that keep within the rule. The width may be no more
    /// than the rule's and k together, and may change only at a reset.
    pub(crate) fn next_word_of_width(
        &mut self,
        query: Query<'_>,
        text: Codes<'_>,
        width: usize,
    ) -> Option<(usize, u64)> {
        loop {
            while let Some((base, mut word)) = self.scanner.sweep.pop() {
                if let Some(free_from) = &mut self.free_from {
                    word = pack_word(base, word, width, free_from);
                }
                if word != 0 {
                    return Some((base, word));
                }
            }
            self.judged = self.judged.max(self.free_from.unwrap_or(0));
            if text.len().checked_sub(self.judged)? < width {
                return None;
            }
            self.scanner.scan(query, text, width, self.judged);
            self.judged = self.scanner.sweep.end;
        }
    }

    /// The work so far, in rough cycles.
    pub(crate) fn work(&self) -> u64 {
        self.scanner.work
    }

    /// Once every match has been given, how much of the text's start is no longer needed.
    pub(crate) fn spent(&self) -> usize {
        self.judged.saturating_sub(1)
    }

    /// Follows the text as it loses its first `dropped` symbols, at most [`spent`](Self::spent).
    pub(crate) fn shift(&mut self, dropped: usize) {
        self.judged -= dropped;
        self.free_from = self.free_from.map(|free_from| free_from.saturating_sub(dropped));
        self.scanner.shift(dropped);
    }

    /// Starts on another text, keeping what was learnt about the methods.
    pub(crate) fn reset(&mut self) {
        self.reset_to(0);
    }

    /// The same, but from the window at `start`.
    pub(crate) fn reset_to(&mut self, start: usize) {
        (self.judged, self.word, self.scanner.sweep.alive) = (start, 0, 0);
        self.free_from = self.free_from.and(Some(0));
        self.scanner.shift(usize::MAX);
    }
}

/// Greedy packing of the matches in a word whose first window starts at `base`: keeps each that
/// starts at or after `free_from`, and moves that to the match's end.
#[inline(always)]
pub(crate) fn pack_word(base: usize, word: u64, width: usize, free_from: &mut usize) -> u64 {
    let (mut left, mut kept) = (word & bits_from(free_from.saturating_sub(base)), 0);
    while left != 0 {
        let bit = left.trailing_zeros() as usize;
        kept |= 1 << bit;
        *free_from = base + bit + width;
        left &= bits_from(bit + width.max(1));
    }
    kept
}

/// A word whose bits from `first` on are set.
#[inline]
fn bits_from(first: usize) -> u64 {
    if first < SLAB { u64::MAX << first } else { 0 }
}
