//! Additive fingerprints of the groups, behind a filter that fits in L1 cache.
//!
//! Each symbol has a pseudo-random weight, and a string's fingerprint is the sum
//! of its weights mod 2^64. Anagrams have equal sums, so no match is dropped.

use super::groups::Groups;
use alloc::{boxed::Box, vec, vec::Vec};
use core::hash::Hash;
use hashbrown::HashMap;

/// Any `u16` is an index of the filter, so a look-up needs no bounds check.
const FILTER_SIZE: usize = 1 << 16;

/// How many windows are ruled out together.
const BATCH: usize = 16;

#[derive(Debug)]
pub(super) struct Index {
    /// Each symbol's weight, by its index.
    pub(super) weights: Vec<u64>,
    /// One for each length, ascending.
    pub(super) shelves: Vec<Shelf>,
    /// For the low bits of each group's fingerprint, the bit of its shelf.
    filter: Box<[u8; FILTER_SIZE]>,
    /// Which low bits those are. Fewer keep less of the filter in cache.
    mask: u16,
}

/// The groups of one length.
#[derive(Debug)]
pub(super) struct Shelf {
    pub(super) len: u64,
    /// The one group that has each fingerprint.
    pub(super) groups: HashMap<u64, usize>,
    bit: u8,
}

impl Index {
    /// Draws weights until no two groups of one length collide, so a window is
    /// checked against at most one. The first draw all but always serves.
    pub(super) fn new<T: Eq + Hash>(groups: &Groups<T>) -> Self {
        let mut state: u64 = 0;
        loop {
            let weights = (0..groups.alphabet.code_count()).map(|_| split_mix(&mut state));
            if let Some(index) = Self::with_weights(groups, weights.collect()) {
                return index;
            }
        }
    }

    pub(super) fn with_weights<T>(groups: &Groups<T>, weights: Vec<u64>) -> Option<Self> {
        let mut lengths = groups.lengths.clone();
        lengths.sort_unstable();
        lengths.dedup();
        let shelf = |(rank, &len): (usize, &u64)| Shelf {
            len,
            groups: HashMap::new(),
            bit: 1 << (rank % 8),
        };
        let entries = groups.list.len().saturating_mul(16).clamp(1 << 12, FILTER_SIZE);
        let mut index = Self {
            weights,
            shelves: lengths.iter().enumerate().map(shelf).collect(),
            filter: vec![0; FILTER_SIZE].try_into().ok()?,
            mask: (entries.next_power_of_two() - 1) as u16,
        };
        for (number, group) in groups.list.iter().enumerate() {
            let terms = group.counts.iter().map(|&(c, count)| index.weights[c].wrapping_mul(count));
            let fingerprint = terms.fold(0, u64::wrapping_add);
            let rank = lengths.partition_point(|&len| len < group.symbols.len() as u64);
            let shelf = &mut index.shelves[rank];
            if shelf.groups.insert(fingerprint, number).is_some() {
                return None;
            }
            index.filter[usize::from(fingerprint as u16 & index.mask)] |= shelf.bit;
        }
        Some(index)
    }

    /// Lists each i for which `after[i] − before[i]`, the low bits of a window's
    /// fingerprint, may belong to a group of `shelf`.
    pub(super) fn sift<'a>(
        &self,
        shelf: &Shelf,
        before: &[u16],
        after: &[u16],
        scratch: &'a mut Scratch,
    ) -> &'a [usize] {
        let Scratch { keys, suspects, passed } = scratch;
        let (filter, mask, bit) = (&*self.filter, self.mask, shelf.bit);
        keys.clear();
        keys.extend(before.iter().zip(after).map(|(&b, &a)| a.wrapping_sub(b) & mask));
        keys.resize(before.len().next_multiple_of(BATCH), 0);
        let batches = keys.as_chunks::<BATCH>().0;

        // A branch on each batch would be mispredicted whenever it mattered.
        suspects.resize(batches.len(), 0);
        let mut count: usize = 0;
        for (number, batch) in batches.iter().enumerate() {
            let any = batch.iter().fold(0, |any, &key| any | filter[usize::from(key)]);
            suspects[count] = number;
            count += usize::from(any & bit != 0);
        }

        passed.clear();
        for &number in &suspects[..count] {
            let entries = batches[number].map(|key| filter[usize::from(key)]);
            let mut bits = u128::from_le_bytes(entries) & u128::from_le_bytes([bit; BATCH]);
            while bits != 0 {
                passed.push(number * BATCH + bits.trailing_zeros() as usize / 8);
                bits &= bits - 1;
            }
        }
        while passed.pop_if(|i| *i >= before.len()).is_some() {}
        passed
    }
}

/// Working space for [`Index::sift`].
#[derive(Clone, Debug, Default)]
pub(super) struct Scratch {
    keys: Vec<u16>,
    /// The batches in which some window passes.
    suspects: Vec<usize>,
    passed: Vec<usize>,
}

/// The SplitMix64 generator.
fn split_mix(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (*state ^ (*state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}
