//! Gives each byte two small weights, so that a window can be told from the pattern by two sums.
//!
//! A window that holds the pattern's symbols has the pattern's sums, in any order. The sums are
//! taken modulo 256, so that each fits a byte *lane* of a vector.

/// Each sweep reads its first window anew, so wider ones are not summed.
pub(super) const MOST_WIDTH: usize = 2048;

/// Arbitrary weights. A poor choice would cost time, never an answer.
const HASHED: [[u8; 16]; 2] = [
    [
        0x9d, 0x3b, 0xe1, 0x56, 0xc7, 0x18, 0x7f, 0xa4, 0x2d, 0xf2, 0x69, 0xb0, 0x05, 0xde, 0x43,
        0x8a,
    ],
    [
        0x27, 0xc9, 0x74, 0x0f, 0x62, 0xbd, 0xe8, 0x35, 0x91, 0x4e, 0xd3, 0x1a, 0xab, 0x80, 0xf5,
        0x5c,
    ],
];

/// The weight of each byte in each lane.
pub(super) struct Weights {
    /// By low nibble. If one lane is enough, the two are the same.
    pub(super) lanes: [[u8; 16]; 2],
    /// If `exact`, the high nibble of the one byte that has each low nibble's weight.
    pub(super) owners: [u8; 16],
    /// Whether equal sums prove a match. Each of the pattern's bytes then has a bit field that
    /// holds its count, and all others weigh nothing. A carry out of a field lowers the sum of
    /// the fields, so if they add up to the window's length there was none.
    pub(super) exact: bool,
    /// By byte, the two lanes 16 bits apart.
    both: [u32; 256],
    /// The pattern's sums.
    pub(super) target: [u8; 2],
}

impl Weights {
    /// For a pattern with these counts, in ascending order of count.
    pub(super) fn new(counts: &[(u8, u64)]) -> Self {
        let fields = fields(counts);
        let (lanes, owners) = fields.unwrap_or((HASHED, [0; 16]));
        let exact = fields.is_some();
        let by_nibble: [u32; 16] = core::array::from_fn(|nibble| {
            u32::from_le_bytes([lanes[0][nibble], 0, lanes[1][nibble], 0])
        });
        let both = core::array::from_fn(|byte| {
            let weighs = !exact || usize::from(owners[byte % 16]) == byte & 0xf0;
            if weighs { by_nibble[byte % 16] } else { 0 }
        });
        let target = lanes.map(|lane| {
            let weigh =
                |&(byte, count): &(u8, u64)| lane[usize::from(byte % 16)].wrapping_mul(count as u8);
            counts.iter().map(weigh).fold(0, u8::wrapping_add)
        });
        Self { lanes, owners, exact, both, target }
    }

    #[inline(always)]
    pub(super) fn both(&self, byte: u8) -> u32 {
        self.both[usize::from(byte)]
    }

    pub(super) fn lanes_used(&self) -> usize {
        if self.lanes[1] == self.lanes[0] { 1 } else { 2 }
    }
}

/// Exact weights and their owners, if the counts fit in the lanes and the bytes are ASCII, each
/// with a low nibble of its own.
fn fields(counts: &[(u8, u64)]) -> Option<([[u8; 16]; 2], [u8; 16])> {
    let (mut lanes, mut owners, mut used) = ([[0; 16]; 2], [0; 16], [0; 2]);
    for &(byte, count) in counts.iter().rev() {
        let (nibble, bits) = (usize::from(byte % 16), count.ilog2() + 1);
        let lane = used.iter().position(|used| used + bits <= 8)?;
        if !byte.is_ascii() || lanes.iter().any(|lane| lane[nibble] != 0) {
            return None;
        }
        lanes[lane][nibble] = 1 << used[lane];
        owners[nibble] = byte & 0xf0;
        used[lane] += bits;
    }
    if used[1] == 0 {
        lanes[1] = lanes[0];
    }
    Some((lanes, owners))
}
