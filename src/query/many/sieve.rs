//! Searches for many groups of patterns at once, by looking each window up in a table.
//!
//! A window's *key* is a sum of numbers, one for each symbol, so anagrams have the same key and
//! prefix sums give it at once. A small filter rejects most keys. For the others, the shelf of that
//! length lists the groups with that key, and the window's symbols are counted against each.

use alloc::vec::Vec;
use core::ops::Range;

use super::checker::{Checker, Held};
use super::filter::Sums;
use super::found::Found;
use super::groups::Groups;
use super::keys::{Key, Keys};
use super::shelf::Shelf;
use crate::Backend;
use crate::finder::{Code, Recent};
use crate::kernel::threshold;

/// Up to this many groups, a vector search for each is quicker: in an exact search, and within k.
const FEW_GROUPS: [usize; 2] = [threshold(6, 3), 3];
/// To check a window against another group than the last takes a step for each distinct symbol.
/// Within k that can happen at every window, so a group with more gets a search of its own.
const MOST_DISTINCT: usize = threshold(256, 12);
/// Once there are this many keys, the shelves save memory.
const LEAN_FROM: usize = threshold(2_000_000, 500);
/// In an exact search a fuller bucket means unlucky weights, which are drawn again.
const FULLEST_BUCKET: u32 = 64;
const DRAWS: usize = 8;
/// How many prefix sums are worked out at a time. So many bytes and one more add up within 16 bits.
const PIECE: usize = 256;

/// A key as its sum and two pairs of its bytes, with 16 bits for each, so three additions add keys.
type Spread = [u32; 3];

fn spread(Key { sum, bytes: [a, b, c, d] }: Key) -> Spread {
    [sum, u32::from_le_bytes([a, 0, b, 0]), u32::from_le_bytes([c, 0, d, 0])]
}

#[derive(Debug, Default)]
pub(super) struct Sieve {
    /// By code.
    weights: Vec<Spread>,
    /// By ascending length.
    shelves: Vec<Shelf>,
    /// The most of a key's bytes that any filter reads.
    bytes_read: usize,
}

/// What the sieve knows of one text.
#[derive(Clone, Debug, Default)]
pub(super) struct SieveState {
    /// At each position, the key of all the text before it: its sum, and its bytes.
    sums: Recent<u32>,
    bytes: [Recent<u8>; 4],
    last: Spread,
    /// One for each shelf.
    checkers: Vec<Checker>,
    passing: Vec<u64>,
    candidates: Vec<(u32, u32)>,
}

impl Sieve {
    /// A sieve for the groups that it suits, and a list of the others.
    pub(super) fn new(groups: &Groups, k: u64, backend: Backend) -> (Self, Vec<u32>) {
        let mut all: Vec<u32> = (0..groups.count() as u32).collect();
        if all.len() <= FEW_GROUPS[usize::from(k > 0)] {
            return (Self::default(), all);
        }
        let len = |group: &u32| groups.lens[*group as usize];
        all.sort_by_key(len);
        let (mut random, mut draws) = (0, 0);
        loop {
            let Some(keys) = Keys::new(groups, k, &mut random) else {
                return (Self::default(), all);
            };
            let (mut shelves, mut others) = (Vec::new(), Vec::new());
            for same_len in all.chunk_by(|a, b| len(a) == len(b)) {
                let is_simple =
                    |&group: &u32| k == 0 || groups.counts(group).count() <= MOST_DISTINCT;
                let (filed, complex): (Vec<u32>, Vec<u32>) =
                    same_len.iter().copied().partition(is_simple);
                others.extend(complex);
                if filed.is_empty() || !keys.can_tell_apart(groups, &filed) {
                    others.extend(filed);
                    continue;
                }
                let is_lean = k > 0 && keys.most_keys >= LEAN_FROM as u64;
                let shelf = Shelf::new(groups, filed, &keys, is_lean, backend);
                shelves.push(shelf);
            }
            draws += 1;
            let is_unlucky = |shelf: &Shelf| k == 0 && shelf.fullest_bucket() > FULLEST_BUCKET;
            if draws == DRAWS || !shelves.iter().any(is_unlucky) {
                return (Self::of_shelves(keys.weights, shelves), others);
            }
        }
    }

    fn of_shelves(weights: Vec<Key>, shelves: Vec<Shelf>) -> Self {
        let bytes_read = shelves.iter().map(|shelf| shelf.filter.bytes_read()).max().unwrap_or(0);
        Self { weights: weights.into_iter().map(spread).collect(), shelves, bytes_read }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.shelves.is_empty()
    }

    /// Adds the matches at `starts` that lie within `text`, unless `found` overflows.
    pub(super) fn scan<C: Code>(
        &self,
        groups: &Groups,
        backend: Backend,
        text: Held<'_, C>,
        starts: Range<u64>,
        state: &mut SieveState,
        found: &mut Found,
    ) {
        let Some(longest) = self.shelves.last() else { return };
        state.checkers.resize_with(self.shelves.len(), Checker::default);
        self.sum_up_to(text, text.end().min(starts.end - 1 + longest.len as u64), state);
        let SieveState { sums, bytes, checkers, passing, candidates, .. } = state;
        let sums_at = |at: Range<u64>| Sums {
            sums: sums.get(at.clone()),
            bytes: core::array::from_fn(|n| {
                if n < self.bytes_read { bytes[n].get(at.clone()) } else { &[] }
            }),
        };
        for (shelf, checker) in self.shelves.iter().zip(checkers) {
            let (first, len) = (starts.start, shelf.len as u64);
            let limit = (text.end() + 1).saturating_sub(len).clamp(first, starts.end);
            if limit > first {
                let (before, after) = (sums_at(first..limit), sums_at(first + len..limit + len));
                passing.resize(before.sums.len().div_ceil(64), 0);
                shelf.filter.sift(backend, before, after, passing);
                list_candidates(passing, before.sums, after.sums, candidates);
                for &(offset, sum) in &*candidates {
                    let start = first + u64::from(offset);
                    shelf.for_each_group(sum, |group| {
                        found.add(
                            start,
                            group,
                            checker.distance(groups, group, text, start..start + len),
                        );
                    });
                    if found.overflows() {
                        return;
                    }
                }
            }
            checker.let_go(text, starts.end);
        }
    }

    /// Extends the prefix sums to the position `end`.
    fn sum_up_to<C: Code>(&self, text: Held<'_, C>, end: u64, state: &mut SieveState) {
        if state.sums.end() == 0 {
            state.last = Spread::default();
            state.sums.append(&[0]);
            state.bytes[..self.bytes_read].iter_mut().for_each(|bytes| bytes.append(&[0]));
        }
        let known = state.sums.end() - 1;
        if known >= end {
            return;
        }
        let (codes, weights) = (text.get(known..end), &self.weights[..]);
        assert!(weights.len() >= 256);
        let [mut sum, mut early, mut late] = state.last;
        let (mut sums, mut pairs, mut bytes) = ([0; PIECE], [[0; PIECE]; 2], [0; PIECE]);
        for codes in codes.chunks(PIECE) {
            if self.bytes_read == 0 {
                for (slot, &code) in sums.iter_mut().zip(codes) {
                    sum = sum.wrapping_add(weights[code.into()][0]);
                    *slot = sum;
                }
            } else {
                (early, late) = (early & 0x00ff_00ff, late & 0x00ff_00ff);
                for (at, &code) in (0..PIECE).zip(codes) {
                    let weight = &weights[code.into()];
                    (sum, early, late) =
                        (sum.wrapping_add(weight[0]), early + weight[1], late + weight[2]);
                    (sums[at], pairs[0][at], pairs[1][at]) = (sum, early, late);
                }
            }
            state.sums.append(&sums[..codes.len()]);
            for (n, held) in state.bytes[..self.bytes_read].iter_mut().enumerate() {
                for (byte, pair) in bytes.iter_mut().zip(&pairs[n / 2][..codes.len()]) {
                    *byte = (pair >> (n % 2 * 16)) as u8;
                }
                held.append(&bytes[..codes.len()]);
            }
        }
        state.last = [sum, early, late];
    }
}

/// Lists the windows that pass, each with the sum of its key.
fn list_candidates(
    passing: &[u64],
    before: &[u32],
    after: &[u32],
    candidates: &mut Vec<(u32, u32)>,
) {
    candidates.clear();
    for (index, mut bits) in passing.iter().copied().enumerate() {
        while bits != 0 {
            let offset = 64 * index + bits.trailing_zeros() as usize;
            let (Some(before), Some(after)) = (before.get(offset), after.get(offset)) else {
                return;
            };
            candidates.push((offset as u32, after.wrapping_sub(*before)));
            bits &= bits - 1;
        }
    }
}

impl SieveState {
    /// No start before `position` will be searched.
    pub(super) fn release(&mut self, position: u64) {
        self.sums.release(position);
        self.bytes.iter_mut().for_each(|bytes| bytes.release(position));
    }

    /// Lets the next search begin before the end of the last.
    pub(super) fn rewind(&mut self) {
        self.checkers.iter_mut().for_each(Checker::reset);
    }

    pub(super) fn reset(&mut self) {
        self.rewind();
        self.sums.reset();
        self.bytes.iter_mut().for_each(Recent::reset);
    }
}
