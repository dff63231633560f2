//! The groups of one length, filed by their keys.

use alloc::{vec, vec::Vec};

use super::filter::Filter;
use super::groups::{Groups, accumulate};
use super::keys::Keys;
use crate::Backend;

#[derive(Debug)]
pub(super) struct Shelf {
    pub(super) len: usize,
    pub(super) filter: Filter,
    /// The groups, ascending.
    groups: Vec<u32>,
    /// The top bits of a key's sum choose a bucket: a range of the entries.
    buckets: Vec<u32>,
    /// One for each key of each group, by bucket and then by group. The bits in `index_mask` are an
    /// index of `groups`, and the others are the lowest bits of the sum.
    entries: Vec<u32>,
    index_mask: u32,
}

impl Shelf {
    /// `is_lean` trades a little speed for half the memory.
    pub(super) fn new(
        all: &Groups,
        groups: Vec<u32>,
        keys: &Keys,
        is_lean: bool,
        backend: Backend,
    ) -> Self {
        let mut count = 0;
        groups.iter().for_each(|&group| keys.for_each(all, group, &mut |_| count += 1));
        let (per_bucket, filter_bits) = if is_lean { (8, 8) } else { (2, 48) };
        let mut shelf = Self {
            len: all.lens[groups[0] as usize],
            filter: Filter::new(count, filter_bits, backend),
            buckets: vec![0; (count / per_bucket).max(2).next_power_of_two() + 1],
            entries: vec![0; count],
            index_mask: (groups.len().next_power_of_two() - 1) as u32,
            groups: Vec::new(),
        };
        // A counting sort, which makes the keys twice rather than hold them.
        for &group in &groups {
            keys.for_each(all, group, &mut |key| {
                let bucket = shelf.bucket(key.sum);
                shelf.buckets[bucket] += 1;
                shelf.filter.add(key);
            });
        }
        accumulate(&mut shelf.buckets);
        for (index, &group) in groups.iter().enumerate().rev() {
            keys.for_each(all, group, &mut |key| {
                let bucket = shelf.bucket(key.sum);
                shelf.buckets[bucket] -= 1;
                shelf.entries[shelf.buckets[bucket] as usize] = shelf.tag(key.sum) | index as u32;
            });
        }
        Self { groups, ..shelf }
    }

    #[inline]
    fn bucket(&self, sum: u32) -> usize {
        ((u64::from(sum) * (self.buckets.len() as u64 - 1)) >> 32) as usize
    }

    #[inline]
    fn tag(&self, sum: u32) -> u32 {
        sum.wrapping_mul(self.index_mask + 1)
    }

    pub(super) fn fullest_bucket(&self) -> u32 {
        self.buckets.array_windows().map(|[from, to]| to - from).max().unwrap_or(0)
    }

    /// Calls `on_group` once for each group that may have a key with this sum, in ascending order.
    #[inline]
    pub(super) fn for_each_group(&self, sum: u32, mut on_group: impl FnMut(u32)) {
        let (bucket, tag, mut last) = (&self.buckets[self.bucket(sum)..], self.tag(sum), None);
        for &entry in &self.entries[bucket[0] as usize..bucket[1] as usize] {
            // Two of a group's keys may agree in all the bits that are kept.
            if entry ^ tag <= self.index_mask && last.replace(entry) != Some(entry) {
                on_group(self.groups[(entry ^ tag) as usize]);
            }
        }
    }
}
