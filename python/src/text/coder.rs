//! Turns a stretch of a text into codes.

use super::{Alphabet, Code, Kept, SKIPPED};

/// A stretch of a text, in one of the forms that texts come in.
#[derive(Clone, Copy)]
pub enum Symbols<'a> {
    /// Bytes, or ASCII characters.
    Bytes(&'a [u8]),
    Utf8(&'a str),
    /// Little-endian code points, which may be surrogates.
    Utf32(&'a [[u8; 4]]),
    /// Little-endian integers.
    Signed(&'a [[u8; 8]]),
    Unsigned(&'a [[u8; 8]]),
    /// Tokens that have been looked up already.
    Coded(&'a [Code]),
}

impl<'a> Symbols<'a> {
    pub fn of_str(text: &'a str) -> Self {
        if text.is_ascii() { Self::Bytes(text.as_bytes()) } else { Self::Utf8(text) }
    }

    /// No fewer than the symbols.
    pub fn size(self) -> usize {
        match self {
            Self::Bytes(bytes) => bytes.len(),
            Self::Utf8(text) => text.len(),
            Self::Utf32(points) => points.len(),
            Self::Signed(values) | Self::Unsigned(values) => values.len(),
            Self::Coded(codes) => codes.len(),
        }
    }

    /// The first symbols, of about this size, and the rest.
    pub fn split(self, size: usize) -> (Self, Self) {
        fn halves<'a, T, R>(all: &'a [T], at: usize, wrap: fn(&'a [T]) -> R) -> (R, R) {
            (wrap(&all[..at]), wrap(&all[at..]))
        }
        let at = size.min(self.size());
        match self {
            Self::Bytes(bytes) => halves(bytes, at, Self::Bytes),
            Self::Utf8(text) => {
                let (first, rest) = text.split_at(text.ceil_char_boundary(at));
                (Self::Utf8(first), Self::Utf8(rest))
            }
            Self::Utf32(points) => halves(points, at, Self::Utf32),
            Self::Signed(values) => halves(values, at, Self::Signed),
            Self::Unsigned(values) => halves(values, at, Self::Unsigned),
            Self::Coded(codes) => halves(codes, at, Self::Coded),
        }
    }
}

/// Codes, as bytes where those are enough.
#[derive(Clone, Copy)]
pub enum Codes<'a> {
    Narrow(&'a [u8]),
    Wide(&'a [Code]),
}

/// Codes the stretches of one text in turn, and notes which symbols it skips.
pub struct Coder<'a> {
    alphabet: &'a Alphabet,
    /// Whether the codes of bytes may be bytes.
    is_narrow: bool,
    narrow: Vec<u8>,
    wide: Vec<Code>,
    pub kept: Kept,
}

impl<'a> Coder<'a> {
    #[inline]
    pub fn new(alphabet: &'a Alphabet, is_narrow: bool) -> Self {
        Self { alphabet, is_narrow, narrow: Vec::new(), wide: Vec::new(), kept: Kept::default() }
    }

    /// Whether these symbols are their own codes, and so are searched where they lie.
    #[inline]
    pub fn is_free(&self, symbols: Symbols<'_>) -> bool {
        matches!(symbols, Symbols::Bytes(_)) && self.is_narrow && self.alphabet.keeps_bytes()
    }

    #[inline]
    pub fn code<'b>(&'b mut self, symbols: Symbols<'b>) -> Codes<'b> {
        match symbols {
            Symbols::Bytes(bytes) if self.is_free(symbols) => Codes::Narrow(bytes),
            _ => self.translate(symbols),
        }
    }

    fn translate(&mut self, symbols: Symbols<'_>) -> Codes<'_> {
        let alphabet = self.alphabet;
        match symbols {
            Symbols::Bytes(bytes) if self.is_narrow => {
                let codes = bytes.iter().map(|&byte| alphabet.byte(byte));
                let kept = alphabet.skips().then_some(&mut self.kept);
                Codes::Narrow(fill(&mut self.narrow, kept, codes, |code| code as u8))
            }
            Symbols::Bytes(bytes) => self.widen(bytes.iter().map(|&byte| alphabet.byte(byte))),
            Symbols::Utf8(text) => self.characters(text.chars().map(u32::from)),
            Symbols::Utf32(points) => {
                self.characters(points.iter().map(|&p| u32::from_le_bytes(p)))
            }
            Symbols::Signed(values) => {
                self.widen(values.iter().map(|&v| alphabet.integer(i64::from_le_bytes(v).into())))
            }
            Symbols::Unsigned(values) => {
                self.widen(values.iter().map(|&v| alphabet.integer(u64::from_le_bytes(v).into())))
            }
            Symbols::Coded(codes) => self.widen(codes.iter().copied()),
        }
    }

    fn characters(&mut self, points: impl Iterator<Item = u32>) -> Codes<'_> {
        let alphabet = self.alphabet;
        match alphabet.keeps_characters() {
            true => self.widen(points),
            false => self.widen(points.map(|point| alphabet.character(point))),
        }
    }

    fn widen(&mut self, codes: impl Iterator<Item = Code>) -> Codes<'_> {
        let kept = self.alphabet.skips().then_some(&mut self.kept);
        Codes::Wide(fill(&mut self.wide, kept, codes, |code| code))
    }
}

fn fill<'a, T>(
    buffer: &'a mut Vec<T>,
    kept: Option<&mut Kept>,
    codes: impl Iterator<Item = Code>,
    convert: impl Fn(Code) -> T,
) -> &'a [T] {
    buffer.clear();
    buffer.reserve(codes.size_hint().1.unwrap_or(0));
    match kept {
        None => buffer.extend(codes.map(convert)),
        Some(kept) => {
            let noted = codes.inspect(|&code| kept.push(code != SKIPPED));
            buffer.extend(noted.filter(|&code| code != SKIPPED).map(convert));
        }
    }
    buffer
}
