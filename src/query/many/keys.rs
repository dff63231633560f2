//! The keys under which a group is filed.
//!
//! Each symbol has a pseudo-random weight, and a string's *key* is the sum of its weights modulo
//! 2^32. Anagrams have equal keys, so an exact search files a group under its one key.
//!
//! A window within k of a group is the group with at most k symbols taken out and as many put in.
//! Such a search files the group under the keys of all these *neighbours*. Where they would be too
//! many, symbols are merged into *classes* that share a weight. That makes the neighbours fewer and
//! lets more windows through, but loses none: merging brings no two strings further apart.

use alloc::{vec, vec::Vec};

use super::groups::Groups;
use crate::kernel::threshold;

/// One for each bit of a `u32`.
const MOST_CLASSES: usize = 32;
/// The most keys for all groups together, at six or seven bytes each, and for one on average.
const MOST_KEYS: u64 = threshold(24_000_000, 3000) as u64;
const MOST_KEYS_FOR_EACH: u64 = threshold(20_000, 200) as u64;

/// What a window is filed or looked up by. Each of the bytes is a sum of its own, modulo 256.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Key {
    pub(super) sum: u32,
    pub(super) bytes: [u8; 4],
}

impl Key {
    /// This plus `times` of `weight`. Counts modulo 2^32 are as good as true ones.
    #[inline(always)]
    pub(super) fn plus(self, weight: Self, times: u32) -> Self {
        let byte = |i: usize| self.bytes[i].wrapping_add(weight.bytes[i].wrapping_mul(times as u8));
        Self {
            sum: self.sum.wrapping_add(weight.sum.wrapping_mul(times)),
            bytes: [byte(0), byte(1), byte(2), byte(3)],
        }
    }
}

#[derive(Debug)]
pub(super) struct Keys {
    /// By code.
    pub(super) weights: Vec<Key>,
    /// How many symbols a neighbour may differ in.
    k: usize,
    /// If k is above 0, the class of each code, and the weight of each class.
    class_of: Vec<u8>,
    class_weights: Vec<Key>,
    is_merged: bool,
    /// A bound on the keys of all groups together.
    pub(super) most_keys: u64,
}

impl Keys {
    /// `None` if the neighbours are too many however the symbols are merged.
    pub(super) fn new(groups: &Groups, k: u64, random: &mut u64) -> Option<Self> {
        let mut draw = |count: usize| (0..count).map(|_| weight(random)).collect::<Vec<Key>>();
        if k == 0 {
            let (weights, class_of, class_weights) = (draw(groups.code_count), vec![], vec![]);
            return Some(Self {
                weights,
                k: 0,
                class_of,
                class_weights,
                is_merged: false,
                most_keys: groups.count() as u64,
            });
        }
        let k = usize::try_from(k).ok()?;
        let mut uses = vec![0_usize; groups.code_count];
        let mut by_distinct = [0_u64; MOST_CLASSES + 1];
        for group in 0..groups.count() as u32 {
            let counts = groups.counts(group).inspect(|&(code, count)| uses[code] += count);
            by_distinct[counts.count().min(MOST_CLASSES)] += 1;
        }
        let mut used: Vec<usize> = (0..uses.len()).filter(|&code| uses[code] > 0).collect();
        used.sort_by_key(|&code| core::cmp::Reverse(uses[code]));

        // The symbols that no pattern has are one more, and are never told apart.
        let unmerged = used.len() + 1;
        let room = MOST_KEYS.min(MOST_KEYS_FOR_EACH * groups.count() as u64);
        let most_keys = |classes: usize| {
            let keys = by_distinct.iter().enumerate().map(|(distinct, &groups)| {
                groups.saturating_mul(most_neighbours(distinct.min(classes), classes, k))
            });
            keys.fold(0, u64::saturating_add)
        };
        let classes =
            (2..=unmerged.min(MOST_CLASSES)).rfind(|&classes| most_keys(classes) <= room)?;
        // Dealing the commonest symbols first keeps the classes about equally common.
        let mut class_of = vec![(used.len() % classes) as u8; groups.code_count];
        used.iter().enumerate().for_each(|(rank, &code)| class_of[code] = (rank % classes) as u8);
        let class_weights = draw(classes);
        let weights = class_of.iter().map(|&class| class_weights[usize::from(class)]).collect();
        Some(Self {
            weights,
            k,
            class_of,
            class_weights,
            is_merged: classes < unmerged,
            most_keys: most_keys(classes),
        })
    }

    /// Calls `file` with the key of each string within k of the group. A key may come twice.
    pub(super) fn for_each(&self, groups: &Groups, group: u32, file: &mut impl FnMut(Key)) {
        let add =
            |key: Key, (code, count): (usize, usize)| key.plus(self.weights[code], count as u32);
        let key = groups.counts(group).fold(Key::default(), add);
        if self.k == 0 {
            return file(key);
        }
        let mut counts = self.class_counts(groups, group);
        self.take_out(&mut counts, key, 0, 0, 0, file);
    }

    fn class_counts(&self, groups: &Groups, group: u32) -> [usize; MOST_CLASSES] {
        let mut counts = [0; MOST_CLASSES];
        for (code, count) in groups.counts(group) {
            counts[usize::from(self.class_of[code])] += count;
        }
        counts
    }

    /// Goes on from a string that has lost `taken` symbols, of the classes in the set `lost`. Taking
    /// classes in ascending order, from `first`, reaches each string once.
    fn take_out(
        &self,
        counts: &mut [usize; MOST_CLASSES],
        key: Key,
        first: usize,
        taken: usize,
        lost: u32,
        file: &mut impl FnMut(Key),
    ) {
        self.put_in(key, 0, taken, lost, file);
        if taken == self.k {
            return;
        }
        for (class, &weight) in self.class_weights.iter().enumerate().skip(first) {
            if counts[class] > 0 {
                counts[class] -= 1;
                let key = key.plus(weight, u32::MAX);
                self.take_out(counts, key, class, taken + 1, lost | 1 << class, file);
                counts[class] += 1;
            }
        }
    }

    /// Adds `left` symbols in every way. To put back a class that was lost would only give a
    /// nearer neighbour again.
    fn put_in(&self, key: Key, first: usize, left: usize, lost: u32, file: &mut impl FnMut(Key)) {
        if left == 0 {
            return file(key);
        }
        for (class, &weight) in self.class_weights.iter().enumerate().skip(first) {
            match (lost >> class & 1, left) {
                (0, 1) => file(key.plus(weight, 1)),
                (0, _) => self.put_in(key.plus(weight, 1), class, left - 1, lost, file),
                _ => {}
            }
        }
    }

    /// Whether the classes still tell these groups, of one length, apart: hardly any of a sample
    /// of pairs are within k of each other once merged. If many are, a text like the patterns would
    /// need so many checks that a search for each group is quicker.
    pub(super) fn can_tell_apart(&self, groups: &Groups, shelf: &[u32]) -> bool {
        const SAMPLE: usize = 32;
        if !self.is_merged {
            return true;
        }
        let sample = shelf.iter().step_by(shelf.len().div_ceil(SAMPLE));
        let counts: Vec<_> = sample.map(|&group| self.class_counts(groups, group)).collect();
        let (mut pairs, mut near) = (0, 0);
        for (i, one) in counts.iter().enumerate() {
            for other in &counts[..i] {
                let distance: usize =
                    one.iter().zip(other).map(|(a, b)| a.saturating_sub(*b)).sum();
                (pairs, near) = (pairs + 1, near + usize::from(distance <= self.k));
            }
        }
        near * 64 < pairs || pairs == 0 && self.class_weights.len() == MOST_CLASSES
    }
}

/// A bound on the strings within `k` of one that has `distinct` of so many classes: for each j, the
/// ways to take out j symbols times the ways to put in j of another class.
fn most_neighbours(distinct: usize, classes: usize, k: usize) -> u64 {
    // Beyond this the recursion would be deep, and a search for each group does as well.
    const MOST_K: usize = 16;
    if k > MOST_K {
        return u64::MAX;
    }
    let (mut out, mut into, mut total) = (1_u64, 1_u64, 1_u64);
    for j in 1..=k as u64 {
        out = out * (distinct as u64 + j - 1) / j;
        into = into * (classes as u64 + j - 2) / j;
        total = total.saturating_add(out.saturating_mul(into));
    }
    total
}

/// The next output of the SplitMix64 generator.
fn weight(state: &mut u64) -> Key {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (*state ^ (*state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    let z = z ^ (z >> 31);
    Key { sum: (z >> 32) as u32, bytes: (z as u32).to_le_bytes() }
}
