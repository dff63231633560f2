//! Sorted masses, with an index that places any mass among them in about one step.

use alloc::vec::Vec;

/// With this many buckets for each key, few buckets hold three.
const BUCKETS_PER_KEY: usize = 4;
const MOST_BUCKETS: usize = 1 << 20;

#[derive(Clone, Debug)]
pub(crate) struct Ranks {
    /// Ascending, with three of `u64::MAX` after the last.
    keys: Vec<u64>,
    /// How many keys lie before each bucket. A mass's bucket is its high bits.
    before: Vec<u32>,
    shift: u32,
}

impl Ranks {
    /// There must be fewer than 2³² keys, ascending.
    pub(crate) fn new(keys: impl Iterator<Item = u64>) -> Self {
        let mut keys = Vec::from_iter(keys);
        let greatest = keys.last().copied().unwrap_or(0);
        let buckets = (keys.len() * BUCKETS_PER_KEY).clamp(2, MOST_BUCKETS).next_power_of_two();
        let shift = bit_width(greatest).saturating_sub(buckets.ilog2());
        let mut before = Vec::new();
        for (rank, key) in keys.iter().enumerate() {
            before.resize((key >> shift) as usize + 1, rank as u32);
        }
        // One more bucket, empty, takes every greater mass.
        before.push(keys.len() as u32);
        keys.extend([u64::MAX; 3]);
        Self { keys, before, shift }
    }

    /// How many keys are less than `mass`.
    #[inline(always)]
    pub(crate) fn below(&self, mass: u64) -> usize {
        let bucket = (mass >> self.shift).min(self.before.len() as u64 - 1) as usize;
        self.below_from(self.before[bucket] as usize, mass)
    }

    /// The same, given that at least `known` keys are.
    #[inline(always)]
    pub(crate) fn below_from(&self, known: usize, mass: u64) -> usize {
        match self.keys[known..] {
            [first, second, third, ..] if third >= mass => {
                known + usize::from(first < mass) + usize::from(second < mass)
            }
            _ => self.search(known, mass),
        }
    }

    /// Doubles its step, since the answer is seldom far.
    #[inline(never)]
    fn search(&self, known: usize, mass: u64) -> usize {
        let (rest, mut step) = (&self.keys[known..], 4);
        while rest.get(step).is_some_and(|&key| key < mass) {
            step *= 2;
        }
        known + rest[..step.min(rest.len())].partition_point(|&key| key < mass)
    }
}

pub(super) fn bit_width(number: u64) -> u32 {
    u64::BITS - number.leading_zeros()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rank_is_the_number_of_lesser_keys() {
        let mut rng = fastrand::Rng::with_seed(1);
        for count in 0..60 {
            let mut keys = Vec::from_iter((0..count).map(|_| rng.u64(..20) * rng.u64(..20)));
            keys.sort_unstable();
            let ranks = Ranks::new(keys.iter().copied());
            for mass in 0..1000 {
                let lesser = keys.iter().filter(|&&key| key < mass).count();
                assert_eq!(ranks.below(mass), lesser, "{mass} in {keys:?}");
                assert_eq!(ranks.below_from(rng.usize(..=lesser), mass), lesser);
            }
        }
    }
}
