//! Counts the updates that Theorems 2, 4 and 6 bound, and those of the two kinds of window.

use super::{
    alphabet::{Alphabet, Bytes},
    matching::Scan,
    mfsp, packing,
    slide::{self, Counter},
};
use alloc::{vec, vec::Vec};
use core::cell::Cell;

/// Each update of a window looks its symbol up once. Set-up and assertions use `freq`.
struct Counting<'a>(&'a Cell<usize>);

impl Alphabet<u8> for Counting<'_> {
    fn size(&self) -> usize {
        Bytes.size()
    }

    fn index(&self, symbol: &u8) -> usize {
        self.0.update(|count| count + 1);
        Bytes.index(symbol)
    }

    fn freq(&self, string: &[u8]) -> Vec<u64> {
        Bytes.freq(string)
    }
}

impl Counter for Counting<'_> {
    fn add(&mut self, _: usize) {
        self.0.update(|count| count + 1);
    }

    fn remove(&mut self, c: usize) {
        self.add(c);
    }

    fn assert_invariants(&self, _: &[u64]) {}
}

/// Runs `work` on texts where nothing, everything and something matches. It must keep within
/// `bound(n)` updates on each, and reach that on some: so the count misses none.
fn assert_tight(bound: fn(usize) -> usize, work: impl Fn(Counting<'_>, &[u8], &[u8])) {
    let mut rng = fastrand::Rng::with_seed(1);
    let random = Vec::from_iter((0..3000).map(|_| rng.u8(b'a'..=b'c')));
    let mut is_reached = false;
    for text in [vec![b'x'; 3000], vec![b'a'; 3000], b"ab".repeat(1500), random] {
        for pattern in [vec![], b"a".into(), b"abc".into(), b"ab".repeat(700), vec![b'a'; 3001]] {
            let updates = Cell::new(0);
            work(Counting(&updates), &text, &pattern);
            assert!(updates.get() <= bound(text.len()), "{updates:?} for m = {}", pattern.len());
            is_reached |= updates.get() == bound(text.len());
        }
    }
    assert!(is_reached);
}

#[test]
fn algorithm_1_makes_at_most_2n_updates() {
    assert_tight(
        |n| 2 * n,
        |counting, text, pattern| Scan::new(counting, text, pattern).for_each(drop),
    );
}

#[test]
fn algorithm_2_makes_at_most_2n_updates() {
    assert_tight(
        |n| 2 * n,
        |counting, text, pattern| _ = mfsp::longest_feasible(counting, text, pattern),
    );
}

#[test]
fn algorithm_3_makes_at_most_3n_plus_1_updates_and_comparisons() {
    assert_tight(
        |n| 3 * n + 1,
        |counting, text, pattern| {
            let steps = counting.0;
            let compared = Scan::new(counting, text, pattern).inspect(|_| steps.update(|n| n + 1));
            packing::select(compared, pattern.len());
        },
    );
}

#[test]
fn each_kind_of_window_makes_at_most_2n_updates() {
    assert_tight(
        |n| 2 * n,
        |counting, text, pattern| {
            slide::fixed_width(&Bytes, text, pattern.len(), counting, |_| true);
        },
    );
    assert_tight(
        |n| 2 * n,
        |counting, text, pattern| {
            let is_foreign = |_: &Counting<'_>, c: usize| !pattern.contains(&(c as u8));
            slide::two_pointers(&Bytes, text, counting, is_foreign, |_, _| {});
        },
    );
}
