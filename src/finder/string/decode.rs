//! From bytes to characters, and from positions among those back to bytes.

use alloc::vec::Vec;
use core::str::Chars;

use crate::finder::PIECE;

/// A text's characters, a piece at a time.
#[derive(Clone)]
pub(super) struct Pieces<'a> {
    rest: &'a str,
    piece: Vec<char>,
}

impl<'a> Pieces<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text, piece: Vec::new() }
    }

    pub(super) fn next(&mut self) -> Option<&[char]> {
        let (piece, rest) = self.rest.split_at(self.rest.floor_char_boundary(PIECE));
        self.rest = rest;
        self.piece.clear();
        if piece.is_ascii() {
            self.piece.extend(piece.bytes().map(char::from));
        } else {
            self.piece.extend(piece.chars());
        }
        (!piece.is_empty()).then_some(&self.piece)
    }
}

/// Gives the byte offsets of characters that are asked for in order.
#[derive(Clone)]
pub(super) struct ByteOffsets<'a> {
    len: usize,
    passed: usize,
    rest: Chars<'a>,
}

impl<'a> ByteOffsets<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { len: text.len(), passed: 0, rest: text.chars() }
    }

    /// Where the character with this index starts.
    pub(super) fn of(&mut self, index: usize) -> usize {
        if index > self.passed {
            self.rest.nth(index - self.passed - 1);
            self.passed = index;
        }
        self.len - self.rest.as_str().len()
    }
}
