//! Where the searched symbols lie in a text of which others are skipped.

use std::ops::Range;

/// One bit for each symbol of the text, set if it is searched.
#[derive(Default)]
pub struct Kept {
    words: Vec<Word>,
    /// How many symbols there are, and how many of them are searched.
    len: usize,
    count: usize,
}

struct Word {
    bits: u64,
    /// The bits that are set in earlier words.
    before: usize,
}

impl Kept {
    pub fn clear(&mut self) {
        self.words.clear();
        (self.len, self.count) = (0, 0);
    }

    #[inline]
    pub fn push(&mut self, is_kept: bool) {
        if self.len.is_multiple_of(64) {
            self.words.push(Word { bits: 0, before: self.count });
        }
        self.words[self.len / 64].bits |= u64::from(is_kept) << (self.len % 64);
        self.len += 1;
        self.count += usize::from(is_kept);
    }

    pub fn is_all(&self) -> bool {
        self.count == self.len
    }

    /// The position of the searched symbol with this index, or past the last one the text's end.
    pub fn position(&self, index: usize) -> usize {
        if index >= self.count {
            return self.len;
        }
        let place = self.words.partition_point(|word| word.before <= index) - 1;
        let Word { bits, before } = self.words[place];
        let from_wanted = (before..index).fold(bits, |bits, _| bits & (bits - 1));
        place * 64 + from_wanted.trailing_zeros() as usize
    }

    /// The least stretch of the text that holds these searched symbols.
    pub fn span(&self, indices: &Range<usize>) -> Range<usize> {
        let start = self.position(indices.start);
        start..if indices.is_empty() { start } else { self.position(indices.end - 1) + 1 }
    }
}
