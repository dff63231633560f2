//! The tuned search. docs/kernels.md explains each method and how one is chosen.
//!
//! Every job is one question: which windows of a fixed width exceed a [`Rule`] by at most some
//! k? A [`Scanner`](scanner::Scanner) answers it a sweep of windows at a time. [`Cursor`]
//! turns the sweeps into matches or a packing, and [`Longest`] asks again at each greater width.

mod cascade;
mod chooser;
mod class;
mod cursor;
mod longest;
mod method;
mod order;
mod packed;
mod rule;
mod scanner;
mod slab;
mod sweep;
#[cfg(test)]
mod tests;
mod view;
mod weights;

pub(crate) use cursor::{Cursor, pack_word};
pub(crate) use longest::Longest;
pub(crate) use rule::{Query, Rule};
pub(crate) use view::Codes;

/// Windows judged at once: one for each bit of a word.
const SLAB: usize = 64;

type Slab = [u8; SLAB];

/// A threshold, made small when fuzzing so that short texts cross it.
pub(crate) const fn threshold(usual: usize, when_fuzzing: usize) -> usize {
    if cfg!(fuzzing) { when_fuzzing } else { usual }
}

/// A word whose lowest `count` bits are set, for a count from 1 to 64.
#[inline(always)]
fn low_bits(count: usize) -> u64 {
    u64::MAX >> (SLAB - count)
}
