//! The search for the heaviest substring, on codes.
//!
//! It reads a stretch at a time, in one of three ways. Once the best is so heavy that few windows are
//! long enough to beat it, the [`Floor`] finds those. Otherwise the [`Filter`] bounds the weight from
//! each start, if substrings are short. The [`Pointers`] can weigh anything, a symbol at a time.

use alloc::vec::Vec;
use core::ops::Range;

use super::terms::{Best, Terms, Weighed};
use super::{filter::Filter, floor::Floor, pointers::Pointers};
use crate::backend::with_vectors;
use crate::finder::{Code, lengths::MOST_DEPTH, with_codes};
use crate::kernel::{Codes, threshold};

/// How much is read at once. Between stretches the filter adapts to the text and to the best.
const STRETCH: usize = threshold(4096, 300);
/// Less than this isn't worth the filter's start, and the pointers' start after it.
const LEAST_FILTERED: usize = threshold(256, 64);

/// A search that can go on when its text has grown.
#[derive(Clone, Debug)]
pub(super) struct Heaviest {
    pub(super) pointers: Pointers,
    filter: Option<Filter>,
    floor: Option<Floor>,
    /// What a symbol cost, in rough cycles, in the last few stretches that the floor didn't take.
    usual_cost: Option<usize>,
    best: Best,
}

impl Heaviest {
    /// A search for substrings that weigh more than `weight`.
    pub(super) fn beyond(terms: Terms<'_>, weight: i128) -> Self {
        Self {
            pointers: Pointers::new(terms),
            filter: None,
            floor: None,
            usual_cost: None,
            best: Best::beyond(weight),
        }
    }

    pub(super) fn is_complete(&self, terms: Terms<'_>) -> bool {
        self.best.weight >= terms.most
    }

    /// Reads on to the end of `codes`, and gives the heaviest substring if it beats the best.
    pub(super) fn advance(&mut self, terms: Terms<'_>, codes: Codes<'_>) -> Option<Weighed> {
        while self.pointers.window.end < codes.len() && !self.is_complete(terms) {
            if let Some(usual_cost) = self.usual_cost
                && let floor = self.floor.get_or_insert_with(|| Floor::new(terms))
                && floor.take_turn(terms, codes, usual_cost, &mut self.pointers, &mut self.best)
            {
                continue;
            }
            let Range { start, end: read } = self.pointers.window;
            let end = codes.len().min(read + STRETCH);
            if let Codes::Bytes(codes) = codes
                && end - read >= LEAST_FILTERED
                && read - start <= MOST_DEPTH
                && let Some(longest) = self.filter_stretch(terms, &codes[start..end], start)
                && longest < end - read
            {
                // A substring that ends further on starts no earlier than this.
                self.pointers.restart(codes, end - longest);
                self.note_cost(Filter::cost(longest));
            } else {
                with_codes!(codes, |codes| self.pointers.read(
                    terms,
                    &codes[..end],
                    &mut self.best
                ));
                self.note_cost(Pointers::COST);
            }
        }
        self.best.take()
    }

    fn note_cost(&mut self, cost: usize) {
        self.usual_cost = Some(self.usual_cost.map_or(cost, |usual| (3 * usual + cost) / 4));
    }

    /// Weighs `codes`, which begin at `origin`, by the filter if it can. If so, gives the greatest
    /// length of a feasible substring in them.
    fn filter_stretch(&mut self, terms: Terms<'_>, codes: &[u8], origin: usize) -> Option<usize> {
        with_vectors!(terms.backend, |simd| {
            let filter = self.filter.get_or_insert_with(|| Filter::new(terms));
            let scale = if self.best.weight > 0 { self.best.weight } else { terms.most };
            let longest = filter.measure(simd, terms, codes, scale)?;
            filter.improve(simd, terms, &(0..codes.len()), origin, &mut self.best);
            Some(longest)
        })
    }

    /// Starts on another text. `codes` is the last one.
    pub(super) fn reset<C: Code>(&mut self, codes: &[C]) {
        self.pointers.restart(codes, 0);
        (self.best, self.usual_cost) = (Best::beyond(0), None);
    }

    /// Adds the answer for each of the `rows` of `codes`.
    pub(super) fn rows(
        &mut self,
        terms: Terms<'_>,
        codes: Codes<'_>,
        rows: &[Range<usize>],
        answers: &mut Vec<Option<Weighed>>,
    ) {
        if let Codes::Bytes(codes) = codes
            && codes.len() >= LEAST_FILTERED
            && self.filter_rows(terms, codes, rows, answers).is_some()
        {
            return;
        }
        with_codes!(codes, |codes| for row in rows {
            let row = &codes[row.clone()];
            self.pointers.read(terms, row, &mut self.best);
            answers.push(self.best.take());
            self.reset(row);
        });
    }

    fn filter_rows(
        &mut self,
        terms: Terms<'_>,
        codes: &[u8],
        rows: &[Range<usize>],
        answers: &mut Vec<Option<Weighed>>,
    ) -> Option<()> {
        with_vectors!(terms.backend, |simd| {
            let filter = self.filter.get_or_insert_with(|| Filter::new(terms));
            // Rows tend to weigh about what the one before did.
            let last = answers.last().and_then(Option::as_ref);
            filter.measure(
                simd,
                terms,
                codes,
                last.map_or(terms.most, |last| last.1.saturating_mul(2)),
            )?;
            for row in rows {
                let mut best = Best::beyond(0);
                filter.improve(simd, terms, row, 0, &mut best);
                answers.push(best.take());
            }
            Some(())
        })
    }
}
