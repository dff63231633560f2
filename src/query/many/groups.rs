//! Patterns sorted into groups of anagrams, which share their matches. A group is kept as its
//! counts alone, in a few flat lists, so that a pattern costs tens of bytes and no allocation.

use alloc::{vec, vec::Vec};
use core::hash::{BuildHasher, Hash};

use hashbrown::{DefaultHashBuilder, HashTable, hash_table::Entry};

use crate::finder::Alphabet;

/// Patterns and groups are numbered in 32 bits.
const MAX_PATTERNS: usize = 1 << 31;

/// Groups are numbered in the order of their first patterns.
#[derive(Debug)]
pub(super) struct Groups {
    pub(super) code_count: usize,
    /// The group of each pattern.
    pub(super) of_pattern: Vec<u32>,
    /// The length of each group's patterns.
    pub(super) lens: Vec<usize>,
    /// For each group, its codes in ascending order, each followed by its count, in LEB128.
    counts: Vec<u8>,
    counts_from: Vec<usize>,
    /// For each group, its patterns in ascending order.
    members: Vec<u32>,
    members_from: Vec<u32>,
}

impl Groups {
    pub(super) fn new<T: Eq + Hash + Clone>(
        patterns: impl IntoIterator<Item = impl AsRef<[T]>>,
    ) -> (Alphabet<T>, Self) {
        let (mut symbols, mut bounds) = (Vec::new(), vec![0]);
        for pattern in patterns {
            assert!(bounds.len() <= MAX_PATTERNS, "there may be at most 2^31 patterns");
            symbols.extend_from_slice(pattern.as_ref());
            bounds.push(symbols.len());
        }
        let alphabet = Alphabet::new(&symbols);
        let mut groups = Self {
            code_count: alphabet.code_count(),
            of_pattern: Vec::with_capacity(bounds.len() - 1),
            lens: Vec::new(),
            counts: Vec::new(),
            counts_from: vec![0],
            members: Vec::new(),
            members_from: Vec::new(),
        };
        let hasher = DefaultHashBuilder::default();
        let mut known: HashTable<u32> = HashTable::with_capacity(bounds.len() - 1);
        let (mut codes, mut counts) = (Vec::new(), Vec::new());
        for &[start, end] in bounds.array_windows() {
            codes.clear();
            codes.extend(symbols[start..end].iter().map(|symbol| alphabet.code(symbol)));
            codes.sort_unstable();
            counts.clear();
            for run in codes.chunk_by(|a, b| a == b) {
                write_number(run[0], &mut counts);
                write_number(run.len(), &mut counts);
            }
            let entry = known.entry(
                hasher.hash_one(&counts[..]),
                |&group| groups.written_counts(group) == counts,
                |&group| hasher.hash_one(groups.written_counts(group)),
            );
            if let Entry::Vacant(_) = entry {
                groups.counts.extend_from_slice(&counts);
                groups.counts_from.push(groups.counts.len());
                groups.lens.push(end - start);
            }
            let group = *entry.or_insert((groups.lens.len() - 1) as u32).get();
            groups.of_pattern.push(group);
        }
        drop((symbols, bounds, known));
        groups.list_members();
        (alphabet, groups)
    }

    /// A counting sort of the patterns by group.
    fn list_members(&mut self) {
        self.members_from = vec![0; self.count() + 1];
        self.of_pattern.iter().for_each(|&group| self.members_from[group as usize] += 1);
        accumulate(&mut self.members_from);
        self.members = vec![0; self.of_pattern.len()];
        for (pattern, &group) in self.of_pattern.iter().enumerate().rev() {
            let place = &mut self.members_from[group as usize];
            *place -= 1;
            self.members[*place as usize] = pattern as u32;
        }
    }

    pub(super) fn count(&self) -> usize {
        self.lens.len()
    }

    #[inline]
    pub(super) fn members(&self, group: u32) -> &[u32] {
        let from = &self.members_from[group as usize..];
        &self.members[from[0] as usize..from[1] as usize]
    }

    /// The group's codes in ascending order, each with its count.
    #[inline]
    pub(super) fn counts(&self, group: u32) -> impl Iterator<Item = (usize, usize)> {
        let mut bytes = self.written_counts(group).iter();
        core::iter::from_fn(move || Some((read_number(&mut bytes)?, read_number(&mut bytes)?)))
    }

    #[inline]
    fn written_counts(&self, group: u32) -> &[u8] {
        let from = &self.counts_from[group as usize..];
        &self.counts[from[0]..from[1]]
    }
}

/// Turns sizes into the places where each part ends.
pub(super) fn accumulate(sizes: &mut [u32]) {
    let mut total = 0;
    for size in sizes {
        total += *size;
        *size = total;
    }
}

/// Seven bits to a byte, lowest first. A byte's top bit says that more follow.
fn write_number(mut number: usize, bytes: &mut Vec<u8>) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

#[inline(always)]
fn read_number(bytes: &mut core::slice::Iter<'_, u8>) -> Option<usize> {
    let mut byte = *bytes.next()?;
    let (mut number, mut shift) = (usize::from(byte), 7);
    while byte >= 0x80 {
        byte = *bytes.next()?;
        // The last byte's top bit has landed on this one's lowest.
        number = (number ^ 1 << shift) | usize::from(byte) << shift;
        shift += 7;
    }
    Some(number)
}
