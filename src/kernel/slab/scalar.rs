//! The slab operations in plain Rust, eight bytes to a word where that helps.

use super::{ByteSet, Costs, Slab, SlabOps, Tile, Weights};

#[derive(Clone, Copy)]
pub(in crate::kernel) struct Scalar;

const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);

/// Packs 64 tests into a word. Kept as two loops, the first is one that compilers vectorise.
#[inline(always)]
fn pack<T: Copy>(items: &[T; 64], test: impl Fn(T) -> bool) -> u64 {
    let flags: Slab = core::array::from_fn(|j| u8::from(test(items[j])));
    let gather =
        |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rfold(0, |word, eight| (word << 8) + gather(eight))
}

/// Byte `j` is the number of set flags among `0..=j`.
#[inline(always)]
fn running_count(flags: &[bool; 8]) -> u64 {
    u64::from_le_bytes(flags.map(u8::from)).wrapping_mul(EACH_BYTE)
}

impl SlabOps for Scalar {
    type Flags = [bool; 64];
    type Lanes = [i8; 64];
    type Carry = [u8; 2];

    const COSTS: Costs =
        Costs { equal: 25, members: 100, drift: 90, sums: 170, transpose: 70, column: 12 };

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn equal(self, slab: &Slab, byte: u8) -> [bool; 64] {
        core::array::from_fn(|j| slab[j] == byte)
    }

    #[inline(always)]
    fn members<const HIGH: bool>(self, slab: &Slab, set: &ByteSet) -> [bool; 64] {
        core::array::from_fn(|j| set.members[usize::from(slab[j])])
    }

    #[inline(always)]
    fn bits(self, flags: [bool; 64]) -> u64 {
        pack(&flags, |flag| flag)
    }

    #[inline(always)]
    fn carry(self, sums: [u8; 2]) -> [u8; 2] {
        sums
    }

    #[inline(always)]
    fn carried(self, carry: [u8; 2]) -> [u8; 2] {
        carry
    }

    #[inline(always)]
    fn drift(self, entering: [bool; 64], leaving: [bool; 64], carry: &mut [u8; 2]) -> [i8; 64] {
        // Biased by 64, no byte borrows from its neighbour.
        let (mut biased, mut last) = ([[0; 8]; 8], 64);
        let groups = entering.as_chunks().0.iter().zip(leaving.as_chunks().0);
        for (eight, (entering, leaving)) in biased.iter_mut().zip(groups) {
            let sums = last * EACH_BYTE + running_count(entering) - running_count(leaving);
            *eight = sums.to_le_bytes();
            last = sums >> 56;
        }
        let base = carry[0].wrapping_sub(64);
        *carry = [base.wrapping_add(last as u8); 2];
        core::array::from_fn(|j| biased.as_flattened()[j].wrapping_add(base).cast_signed())
    }

    #[inline(always)]
    fn between(self, lanes: [i8; 64], least: i8, most: i8) -> u64 {
        pack(&lanes, |lane| (least..=most).contains(&lane))
    }

    #[inline(always)]
    fn add_excess(self, lanes: [i8; 64], over: i8, excess: &mut Slab, slack: u8) -> u64 {
        for (total, lane) in excess.iter_mut().zip(lanes) {
            *total = total.saturating_add(lane.saturating_add(over).max(0).cast_unsigned());
        }
        pack(excess, |total| total <= slack)
    }

    #[inline(always)]
    fn transpose(self, tile: Tile) -> Tile {
        core::array::from_fn(|row| core::array::from_fn(|column| tile[column][row]))
    }

    #[inline(always)]
    fn zeros(self) -> [i8; 64] {
        [0; 64]
    }

    #[inline(always)]
    fn count_in(self, lanes: [i8; 64], flags: [bool; 64]) -> [i8; 64] {
        core::array::from_fn(|j| lanes[j].wrapping_add(flags[j].into()))
    }

    #[inline(always)]
    fn count_out(self, lanes: [i8; 64], flags: [bool; 64]) -> [i8; 64] {
        core::array::from_fn(|j| lanes[j].wrapping_sub(flags[j].into()))
    }

    #[inline(always)]
    fn add_least(self, lanes: [i8; 64], most: u8, total: &mut Slab) {
        for (total, lane) in total.iter_mut().zip(lanes) {
            *total = total.wrapping_add(lane.cast_unsigned().min(most));
        }
    }

    #[inline(always)]
    fn roll<const LANES: usize, const EXACT: bool>(
        self,
        weights: &Weights,
        entering: &Slab,
        leaving: &Slab,
        carry: &mut [u8; 2],
    ) -> u64 {
        // The lanes lie 16 bits apart. The bias outweighs all that a slab can take away, so the
        // low lane never borrows from the high one.
        const BIAS: u32 = 64 * 256;
        let mut both = u32::from_le_bytes([carry[0], 0, carry[1], 0]) + BIAS;
        let mut lanes = [0; 64];
        for ((lanes, &entering), &leaving) in lanes.iter_mut().zip(entering).zip(leaving) {
            both = both.wrapping_add(weights.both(entering)).wrapping_sub(weights.both(leaving));
            *lanes = both;
        }
        let [low, _, high, _] = both.to_le_bytes();
        *carry = [low, high];
        pack(&lanes, |both| both & 0x00ff_00ff == 0)
    }
}
