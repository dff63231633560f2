//! From symbols that are numbers, such as code points, to codes.
//!
//! Where nothing is folded and a query names few numbers, vectors compare each with all of those.
//! Otherwise a small cache remembers the codes of the numbers that were met lately.

use fearless_simd::{Level, dispatch};

use super::{Code, Codebook};
use crate::search::buffer::Buffer;

/// With more than this, looking each number up is quicker.
const MOST_COMPARED: usize = 16;
const CHUNK: usize = 64;
const SLOTS: usize = 1 << 13;

/// An entry of the cache is these two flags, under a code.
const SEARCHED: u32 = 1;
const KNOWN: u32 = 2;
const CODE_SHIFT: u32 = 2;

pub struct NumberTable {
    /// The named numbers that are not their own codes, each with its code, if they are compared.
    compared: Option<Vec<(u32, u32)>>,
    /// Each a number and its entry. Empty until it is needed.
    slots: Vec<[u32; 2]>,
}

impl NumberTable {
    pub fn new(codebook: &Codebook) -> NumberTable {
        let compared = codebook.unfolded_numbers().filter(|named| named.len() <= MOST_COMPARED);
        NumberTable { compared, slots: Vec::new() }
    }

    pub fn append<C: Code>(&mut self, codebook: &Codebook, numbers: &[u32], codes: &mut Buffer<C>) {
        let (out, mut len) = (codes.room(numbers.len()), 0);
        if let Some(compared) = &self.compared {
            let (own_below, unnamed) = (codebook.own_codes(), codebook.unnamed());
            dispatch!(Level::new(), _ => {
                for (numbers, out) in numbers.chunks(CHUNK).zip(out.chunks_mut(CHUNK)) {
                    let mut padded;
                    let numbers = match numbers.as_array() {
                        Some(numbers) => numbers,
                        None => {
                            padded = [0; CHUNK];
                            padded[..numbers.len()].copy_from_slice(numbers);
                            &padded
                        }
                    };
                    let found = compare(numbers, own_below, unnamed, compared);
                    out.iter_mut().zip(&found).for_each(|(slot, &code)| *slot = C::from_number(code));
                }
            });
            return codes.advance(numbers.len());
        }
        for &number in numbers {
            let entry = self.entry(codebook, number);
            out[len] = C::from_number(entry >> CODE_SHIFT);
            len += (entry & SEARCHED) as usize;
        }
        codes.advance(len);
    }

    /// Whether `number` is searched rather than skipped.
    #[inline]
    pub fn searches(&mut self, codebook: &Codebook, number: u32) -> bool {
        self.entry(codebook, number) & SEARCHED != 0
    }

    #[inline(always)]
    fn entry(&mut self, codebook: &Codebook, number: u32) -> u32 {
        match self.slots.get(number as usize % SLOTS) {
            Some(&[cached, entry]) if cached == number && entry != 0 => entry,
            _ => self.learn(codebook, number),
        }
    }

    #[cold]
    fn learn(&mut self, codebook: &Codebook, number: u32) -> u32 {
        if self.slots.is_empty() {
            self.slots = vec![[0; 2]; SLOTS];
        }
        let code = codebook.code_of_number(number);
        let entry = KNOWN | code.map_or(0, |code| code << CODE_SHIFT | SEARCHED);
        self.slots[number as usize % SLOTS] = [number, entry];
        entry
    }
}

#[inline(always)]
fn compare(
    numbers: &[u32; CHUNK],
    own_below: u32,
    unnamed: u32,
    named: &[(u32, u32)],
) -> [u32; CHUNK] {
    let mut codes = [0; CHUNK];
    for (code, &number) in codes.iter_mut().zip(numbers) {
        *code = if number < own_below { number } else { unnamed };
    }
    for &(name, its_code) in named {
        for (code, &number) in codes.iter_mut().zip(numbers) {
            *code = if number == name { its_code } else { *code };
        }
    }
    codes
}
