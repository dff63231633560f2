//! Turns the user's symbols, in patterns and in texts, into the codes that are searched.

mod byte_map;
mod characters;
mod codebook;
mod encode;
mod few_characters;
mod folding;
mod initials;
mod numbers;
mod place;
mod splitter;
mod tokens;

use std::fmt::Debug;
use std::hash::Hash;

pub use codebook::Codebook;
pub use encode::{Encoder, Marks, Spelled};
pub use folding::Folding;
pub use place::Place;
pub use splitter::Splitter;

use super::buffer::Buffer;

/// A folded symbol, as a small number: a byte unless the query names too many symbols for that.
pub trait Code: Copy + Debug + Default + Eq + Hash + Send + Sync + 'static {
    fn from_number(number: u32) -> Self;
    fn index(self) -> usize;
    /// The same bytes, if codes are bytes.
    fn of_bytes(bytes: &[u8]) -> Option<&[Self]>;
    /// The same buffer, if its codes are bytes.
    fn as_bytes(codes: &mut Buffer<Self>) -> Option<&mut Buffer<u8>>;
}

impl Code for u8 {
    fn from_number(number: u32) -> u8 {
        number as u8
    }

    fn index(self) -> usize {
        self.into()
    }

    fn of_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }

    fn as_bytes(codes: &mut Buffer<u8>) -> Option<&mut Buffer<u8>> {
        Some(codes)
    }
}

impl Code for u32 {
    fn from_number(number: u32) -> u32 {
        number
    }

    fn index(self) -> usize {
        self as usize
    }

    fn of_bytes(_: &[u8]) -> Option<&[u32]> {
        None
    }

    fn as_bytes(_: &mut Buffer<u32>) -> Option<&mut Buffer<u8>> {
        None
    }
}
