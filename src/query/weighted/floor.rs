//! Passes over the text in which no feasible substring is long enough to beat the best weight.
//!
//! The pattern's heaviest symbols say how few could weigh more than the best: that length is the
//! *floor*. A heavier substring starts with a feasible window of that width, and the kernels find
//! such windows far faster than any search that weighs. From each, the pointers first try to leap.
//! Where such windows are common, the pointers only leap.

use alloc::{boxed::Box, vec::Vec};
use core::{fmt, ops::RangeInclusive};

use super::pointers::Pointers;
use super::terms::{Best, Terms};
use crate::finder::{Code, with_codes};
use crate::kernel::{Codes, Cursor, Query, threshold};

/// How far the pointers go between two checks of whether they have left a window behind.
const STEP: usize = 16;

/// A leap looks this many floors ahead at most.
const REACH: usize = 4;

/// A turn is twice as long as the last if that paid. One that didn't is followed by a rest.
const SHORTEST_TURN: usize = threshold(1024, 64);
const LONGEST_TURN: usize = 32 * SHORTEST_TURN;
const LONGEST_REST: u32 = threshold(100, 2) as u32;

/// The search for windows as wide as the floor.
#[derive(Clone)]
pub(super) struct Floor {
    /// The weights above 0, descending, each with how many symbols of a substring can have it.
    heaviest: Vec<(i64, u64)>,
    cursor: Box<Cursor>,
    /// Whether the next turn scans, or only leaps. It changes after a turn that didn't pay.
    scans: bool,
    /// The symbols in the next turn.
    turn: usize,
    /// How many turns the last rest lasted, and how many of them are left.
    rest: u32,
    resting: u32,
}

impl Floor {
    pub(super) fn new(terms: Terms<'_>) -> Self {
        let Terms { supply, weights, .. } = terms;
        let supplied =
            supply.present.iter().map(|&code| (weights[code], supply.counts[code] as u64));
        let beyond = (terms.top_weight, terms.k);
        let mut heaviest =
            Vec::from_iter(supplied.chain([beyond]).filter(|&(weight, _)| weight > 0));
        heaviest.sort_unstable_by(|a, b| b.cmp(a));
        Self {
            heaviest,
            cursor: Box::new(Cursor::new(false)),
            scans: true,
            turn: SHORTEST_TURN,
            rest: 0,
            resting: 0,
        }
    }

    /// Takes the pointers some way into `codes`, and says so, unless that is unlikely to cost less
    /// than `usual_cost` for each symbol.
    pub(super) fn take_turn(
        &mut self,
        terms: Terms<'_>,
        codes: Codes<'_>,
        usual_cost: usize,
        pointers: &mut Pointers,
        best: &mut Best,
    ) -> bool {
        // The pointers' window is scanned again, so there must be as much that is new.
        let least = pointers.window.len().max(SHORTEST_TURN);
        if codes.len() - pointers.window.end < least {
            return false;
        }
        if self.resting > 0 {
            self.resting -= 1;
            return false;
        }
        let codes = codes.first(pointers.window.end + self.turn.max(least));
        let (unread, work_before) = (codes.len() - pointers.window.end, self.cursor.work());
        // A turn ends with a window read, and a lower floor only passes more.
        let width = self.len(best.weight).min(unread / 4);
        let by_pointers = self.read(terms, codes, width, pointers, best);
        let work = (self.cursor.work() - work_before) as usize + by_pointers;
        if work < unread * usual_cost {
            (self.turn, self.rest) = (LONGEST_TURN.min(2 * self.turn), 0);
        } else {
            (self.turn, self.rest) = (SHORTEST_TURN, LONGEST_REST.min(2 * self.rest + 1));
            self.scans = !self.scans;
        }
        self.resting = self.rest;
        true
    }

    /// No shorter feasible substring weighs more than `weight`.
    fn len(&self, weight: i128) -> usize {
        let (mut len, mut to_beat) = (0, weight);
        for &(weight, count) in &self.heaviest {
            let taken = (to_beat / i128::from(weight) + 1).min(count.into());
            (len, to_beat) = (len + taken, to_beat - taken * i128::from(weight));
            if to_beat < 0 {
                break;
            }
        }
        len.try_into().unwrap_or(usize::MAX)
    }

    /// Takes the pointers to the end of `codes`, past the starts that have no feasible window of
    /// `width`, of which one at least must fit. Returns the pointers' work.
    fn read(
        &mut self,
        terms: Terms<'_>,
        codes: Codes<'_>,
        width: usize,
        pointers: &mut Pointers,
        best: &mut Best,
    ) -> usize {
        let (query, mut work) = (Query::new(terms.rule, terms.k, terms.backend), 0);
        let mut weigh = |pointers: &mut Pointers, starts| {
            work += with_codes!(codes, |codes| weigh(terms, codes, width, starts, pointers, best));
        };
        if self.scans {
            self.cursor.reset_to(pointers.window.start);
            while let Some((base, word)) = self.cursor.next_word_of_width(query, codes, width) {
                weigh(
                    pointers,
                    base + word.trailing_zeros() as usize..=base + word.ilog2() as usize,
                );
            }
            // The windows that run past the end have not been judged.
            weigh(pointers, codes.len() + 1 - width..=codes.len());
        }
        while pointers.window.end < codes.len() {
            let start = pointers.window.start;
            // Only an empty window can leap, and a short one is soon read again.
            if pointers.window.len() <= REACH * width {
                with_codes!(codes, |codes| pointers.restart(codes, start));
            }
            weigh(pointers, start..=start + width / 2);
        }
        work
    }
}

/// Takes the pointers past `starts`, or to the end of `codes`. They drop the starts before those if
/// they are behind. Returns the work.
fn weigh<C: Code>(
    terms: Terms<'_>,
    codes: &[C],
    width: usize,
    starts: RangeInclusive<usize>,
    pointers: &mut Pointers,
    best: &mut Best,
) -> usize {
    let ((first, last), mut work) = (starts.into_inner(), 0);
    if first > pointers.window.end {
        pointers.restart(codes, first);
    }
    while pointers.window.is_empty()
        && pointers.window.start <= last
        && let Some(leap_work) = pointers.leap(terms, codes, REACH * width, best)
    {
        work += leap_work;
    }
    while pointers.window.start <= last && pointers.window.end < codes.len() {
        let end = codes.len().min(pointers.window.end.max(last + width) + STEP);
        work += (end - pointers.window.end) * Pointers::COST;
        pointers.read(terms, &codes[..end], best);
    }
    work
}

impl fmt::Debug for Floor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Floor").field("heaviest", &self.heaviest).finish_non_exhaustive()
    }
}
