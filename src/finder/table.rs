//! Codes a few integers with no branch, by a multiplicative hash under which they don't collide.

use alloc::{vec, vec::Vec};

/// The code of every symbol that isn't named, where codes are bytes.
pub(super) const OTHER: u8 = 255;

/// At the largest size, 255 values are free of collisions under about three multipliers in five.
const SLOT_BITS: core::ops::RangeInclusive<u32> = 8..=16;
const TRIES_AT_EACH_SIZE: u32 = 16;

#[derive(Debug)]
pub(crate) struct Table {
    multiplier: u32,
    shift: u32,
    /// The code of the one value that may be in each slot.
    slots: Vec<u8>,
    /// The value of each code.
    values: [u32; 256],
}

impl Table {
    /// A table in which each of at most 255 distinct values is coded by its index, if one is found.
    pub(super) fn new(named: &[u32]) -> Option<Self> {
        let (mut multiplier, mut values) = (1_u32, [0; 256]);
        values[..named.len()].copy_from_slice(named);
        for bits in SLOT_BITS {
            let (shift, mut slots) = (u32::BITS - bits, vec![OTHER; 1 << bits]);
            for _ in 0..TRIES_AT_EACH_SIZE {
                multiplier = multiplier.wrapping_mul(0x9e37_79b1);
                let is_perfect = named.iter().zip(0..OTHER).all(|(&value, code)| {
                    core::mem::replace(&mut slots[slot(value, multiplier, shift)], code) == OTHER
                });
                if is_perfect {
                    return Some(Self { multiplier, shift, slots, values });
                }
                slots.fill(OTHER);
            }
        }
        None
    }

    #[inline]
    pub(super) fn coder(&self) -> impl Fn(u32) -> u8 {
        let (multiplier, shift, slots) = (self.multiplier, self.shift, self.slots.as_slice());
        move |value| {
            let code = slots[slot(value, multiplier, shift)];
            // All ones unless the two are equal. A comparison here would be compiled to a branch.
            let differs = u64::from(self.values[usize::from(code)] ^ value).wrapping_neg() >> 56;
            code | differs as u8
        }
    }
}

#[inline]
fn slot(value: u32, multiplier: u32, shift: u32) -> usize {
    (value.wrapping_mul(multiplier) >> shift) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn named_values_get_their_index_and_their_neighbours_get_none() {
        let mut rng = fastrand::Rng::with_seed(1);
        for count in [1, 20, 100, 255] {
            let named: Vec<u32> = (1..=count).map(|i| i << 23 | rng.u32(..1 << 22) << 1).collect();
            let table = Table::new(&named).unwrap();
            for (&value, code) in named.iter().zip(0..OTHER) {
                assert_eq!((table.coder()(value), table.coder()(value + 1)), (code, OTHER));
            }
            assert_eq!(table.coder()(0), OTHER);
        }
    }
}
