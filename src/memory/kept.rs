//! Where the searched symbols lie in rows of which others are skipped.

use std::collections::VecDeque;
use std::ops::Range;

const WORD: usize = u64::BITS as usize;

/// One bit for each symbol of the rows that have not been answered, set if it is searched.
#[derive(Default)]
pub struct Kept {
    /// Empty for as long as nothing is skipped.
    words: Vec<Word>,
    end: Mark,
    row_start: Mark,
    row_ends: VecDeque<Mark>,
}

#[derive(Clone, Copy)]
struct Word {
    bits: u64,
    /// How many bits are set in earlier words.
    before: usize,
}

/// How many symbols come before a place, and how many of them are searched.
#[derive(Clone, Copy, Default)]
struct Mark {
    symbols: usize,
    searched: usize,
}

impl Kept {
    pub fn clear(&mut self) {
        self.words.clear();
        self.row_ends.clear();
        (self.end, self.row_start) = Default::default();
    }

    /// Adds `len` symbols that are all searched.
    pub fn push_searched(&mut self, len: usize) {
        if self.words.is_empty() {
            self.end = Mark { symbols: self.end.symbols + len, searched: self.end.searched + len };
        } else {
            self.push(std::iter::repeat_n(true, len));
        }
    }

    /// Adds symbols, each as whether it is searched.
    #[inline]
    pub fn push(&mut self, mut flags: impl Iterator<Item = bool>) {
        if self.words.is_empty() {
            let (whole, rest) = (self.end.symbols / WORD, self.end.symbols % WORD);
            self.words.extend((0..whole).map(|at| Word { bits: u64::MAX, before: at * WORD }));
            self.words.push(Word { bits: (1 << rest) - 1, before: whole * WORD });
        }
        loop {
            let word = self.words.last_mut().expect("the last word is never full");
            let (mut bits, mut len) = (word.bits, self.end.symbols % WORD);
            for is_searched in flags.by_ref().take(WORD - len) {
                bits |= u64::from(is_searched) << len;
                len += 1;
            }
            word.bits = bits;
            let searched = word.before + bits.count_ones() as usize;
            self.end = Mark { symbols: (self.words.len() - 1) * WORD + len, searched };
            if len < WORD {
                return;
            }
            self.words.push(Word { bits: 0, before: searched });
        }
    }

    pub fn end_row(&mut self) {
        self.row_ends.push_back(self.end);
    }

    /// Whether some row that has not been answered skips a symbol.
    #[inline]
    pub fn skips_any(&self) -> bool {
        self.end.searched < self.end.symbols
    }

    /// Gives the oldest row that has ended, and forgets it.
    pub fn next_row(&mut self) -> KeptRow<'_> {
        let end = self.row_ends.pop_front().expect("the row has ended");
        KeptRow { start: std::mem::replace(&mut self.row_start, end), end, words: &self.words }
    }
}

/// The same for one row that fits in a word, and so needs no heap.
#[derive(Clone, Copy)]
pub struct KeptWord {
    word: Word,
    symbols: usize,
}

impl KeptWord {
    pub const MOST_SYMBOLS: usize = WORD - 1;

    pub fn new(bits: u64, symbols: usize) -> KeptWord {
        KeptWord { word: Word { bits, before: 0 }, symbols }
    }

    pub fn row(&self) -> KeptRow<'_> {
        let end = Mark { symbols: self.symbols, searched: self.word.bits.count_ones() as usize };
        KeptRow { words: std::slice::from_ref(&self.word), start: Mark::default(), end }
    }
}

pub struct KeptRow<'a> {
    words: &'a [Word],
    start: Mark,
    end: Mark,
}

impl KeptRow<'_> {
    /// The position of the searched symbol with this index, or after the last one the row's end.
    pub fn position(&self, index: usize) -> usize {
        let index = self.start.searched + index;
        if index >= self.end.searched {
            return self.end.symbols - self.start.symbols;
        }
        let first = self.start.symbols / WORD;
        let own = &self.words[first..=self.end.symbols / WORD];
        let place = own.partition_point(|word| word.before <= index) - 1;
        let Word { bits, before } = own[place];
        let from_wanted = (before..index).fold(bits, |bits, _| bits & (bits - 1));
        (first + place) * WORD + from_wanted.trailing_zeros() as usize - self.start.symbols
    }

    /// Where the stretch ends that holds these searched symbols. On a circle they may pass the
    /// row's end, and then so does this.
    pub fn end_of(&self, indices: Range<usize>) -> usize {
        let lap = self.end.searched - self.start.searched;
        match indices.end {
            end if end == indices.start => self.position(end),
            end if end <= lap => self.position(end - 1) + 1,
            end => self.position(lap) + self.position(end - 1 - lap) + 1,
        }
    }
}
