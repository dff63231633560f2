//! The vector path from raw bytes, sequences and ASCII text to codes.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, mask8x64, u8x16, u8x32, u8x64};

use super::Codebook;
use crate::search::buffer::Buffer;
use crate::search::byte_set::{ByteSet, LANES};
use crate::search::options::Format;

/// The 16 bytes with one high nibble: that nibble, and the bits that flip in each of them.
type Row = (u8, [u8; 16]);

/// A table of codes, which one shuffle looks up for each row that changes anything.
#[derive(Debug)]
pub struct ByteMap {
    rows: Vec<Row>,
    /// `None` if no byte is skipped.
    counted: Option<ByteSet>,
    changes_canonical_sequences: bool,
}

impl ByteMap {
    /// For the forward strand, or with `complements` for the other.
    pub fn new(codebook: &Codebook, complements: bool) -> ByteMap {
        let splitter = codebook.splitter;
        let is_counted = |byte: u8| {
            if byte.is_ascii() {
                splitter.counts(byte.into())
            } else {
                splitter.format == Format::Bytes
            }
        };
        let flips = |byte: u8| match is_counted(byte) {
            true => byte ^ codebook.code_of_byte(if complements { complement(byte) } else { byte }),
            false => 0,
        };
        let row = |high: u8| (high, std::array::from_fn(|low| flips(high << 4 | low as u8)));
        let counted = (0..128).filter(|&byte| is_counted(byte));
        ByteMap {
            rows: (0..16).map(row).filter(|(_, flips)| *flips != [0; 16]).collect(),
            counted: (!splitter.bytes_are_symbols(true))
                .then(|| counted.fold(ByteSet::EMPTY, |set, byte| set.with(&[byte]))),
            changes_canonical_sequences: (0..b'a').any(|byte| byte != b'U' && flips(byte) != 0),
        }
    }

    /// Whether each byte is its own code. A text that `is_canonical` has no lower case and no U.
    pub fn leaves_alone(&self, is_canonical: bool) -> bool {
        self.counted.is_none()
            && (self.rows.is_empty() || is_canonical && !self.changes_canonical_sequences)
    }

    pub fn append(&self, bytes: &[u8], out: &mut Buffer<u8>) {
        let room = out.room(bytes.len() + LANES);
        // The usual numbers of rows are spelt out, so that each gets a loop with them in registers.
        let len = dispatch!(Level::new(), simd => match self.rows[..] {
            [a, b] => self.map(simd, &[a, b], bytes, room),
            [a, b, c] => self.map(simd, &[a, b, c], bytes, room),
            [a, b, c, d] => self.map(simd, &[a, b, c, d], bytes, room),
            _ => self.map(simd, &self.rows, bytes, room),
        });
        out.advance(len);
    }

    /// The codes of some bytes of text, and which are ASCII characters that are not skipped.
    #[inline(always)]
    pub fn codes<S: Simd>(&self, simd: S, bytes: u8x64<S>) -> (u8x64<S>, mask8x64<S>) {
        let (low, high) = bytes.split();
        let is_counted = match self.counted {
            Some(counted) => {
                let counted = counted.scanner(simd);
                !simd.combine_mask8x32(counted.outsiders(low), counted.outsiders(high))
            }
            None => bytes.simd_lt(0x80),
        };
        (look_up(low, &self.rows).combine(look_up(high, &self.rows)), is_counted)
    }

    /// Writes the codes of `bytes` to `out`, and counts them.
    #[inline(always)]
    fn map<S: Simd>(&self, simd: S, rows: &[Row], bytes: &[u8], out: &mut [u8]) -> usize {
        let (vectors, tail) = bytes.as_chunks::<LANES>();
        // A byte outside ASCII is in no set, so it pads the tail harmlessly.
        let mut padded_tail = [0x80; LANES];
        padded_tail[..tail.len()].copy_from_slice(tail);
        let Some(counted) = self.counted else {
            let (slots, _) = out.as_chunks_mut::<LANES>();
            for (vector, slot) in vectors.iter().zip(&mut *slots) {
                look_up(u8x32::from_slice(simd, vector), rows).store_slice(slot);
            }
            look_up(u8x32::from_slice(simd, &padded_tail), rows)
                .store_slice(&mut slots[vectors.len()]);
            return bytes.len();
        };
        let (counted, mut len) = (counted.scanner(simd), 0);
        for vector in vectors.iter().chain([&padded_tail]) {
            let vector = u8x32::from_slice(simd, vector);
            let (kept, codes) =
                (simd.split_mask8x32(!counted.outsiders(vector)), look_up(vector, rows).split());
            for (codes, kept) in [(codes.0, kept.0), (codes.1, kept.1)] {
                codes.compress(kept).store_slice(&mut out[len..len + LANES / 2]);
                len += kept.to_bitmask().count_ones() as usize;
            }
        }
        len
    }
}

#[inline(always)]
fn look_up<S: Simd>(bytes: u8x32<S>, rows: &[Row]) -> u8x32<S> {
    let (high, low, mut codes) = (bytes >> 4, bytes & 15, bytes);
    for (row, flips) in rows {
        let flips = u8x32::block_splat(u8x16::from_slice(bytes.simd, flips));
        codes ^=
            flips.swizzle_dyn_within_blocks(low) & high.simd_eq(*row).to_vector().cast_unsigned();
    }
    codes
}

/// The IUPAC complement, in the same case. S, W, N and gaps are their own.
fn complement(code: u8) -> u8 {
    let Some(at) = b"ACGTURYKMBVDH".iter().position(|&it| it == code.to_ascii_uppercase()) else {
        return code;
    };
    b"TGCAAYRMKVBHD"[at] | (code & 0x20)
}
