//! The forms that a text comes in.

use std::ops::Range;

/// A text, or a piece of one that does not end inside a character or a token.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Text<'a> {
    /// UTF-8; or for a search of bytes or of sequences, one symbol each.
    Bytes(&'a [u8]),
    /// The same, known to be ASCII. That can spare a pass over it, so a wrong claim may go unseen,
    /// and have a character counted as several symbols.
    Ascii(&'a [u8]),
    /// One symbol each: code points, or bytes. A number beyond the code points is a token, which
    /// is never folded or skipped.
    Numbers(&'a [u32]),
}

impl<'a> Text<'a> {
    /// In bytes or numbers.
    #[inline]
    pub(super) fn len(self) -> usize {
        match self {
            Text::Bytes(bytes) | Text::Ascii(bytes) => bytes.len(),
            Text::Numbers(numbers) => numbers.len(),
        }
    }

    #[inline]
    pub(super) fn slice(self, range: Range<usize>) -> Text<'a> {
        match self {
            Text::Bytes(bytes) => Text::Bytes(&bytes[range]),
            Text::Ascii(bytes) => Text::Ascii(&bytes[range]),
            Text::Numbers(numbers) => Text::Numbers(&numbers[range]),
        }
    }
}

impl<'a, T: AsRef<[u8]> + ?Sized> From<&'a T> for Text<'a> {
    fn from(text: &'a T) -> Text<'a> {
        Text::Bytes(text.as_ref())
    }
}
