//! The text that may still hold part of a hit, and the way from a code back to its place.

use std::collections::VecDeque;
use std::ops::Range;

use crate::files::read::parse::Parsed;
use crate::search::buffer::Buffer;
use crate::search::fold::{Marks, Place, Splitter};

/// The most memory that old text takes. A hit that starts further back cannot be shown.
const MAX_HISTORY_BYTES: usize = 18 << 20;

/// The text of one block.
#[derive(Default)]
struct KeptBlock {
    text: Buffer<u8>,
    is_ascii: bool,
    /// Counted from `origin`.
    marks: Vec<Place>,
    origin: Place,
    end: Place,
    memory: usize,
}

/// Which side of a symbol is meant.
#[derive(Clone, Copy)]
pub enum Side {
    Start,
    End,
}

pub struct History {
    splitter: Splitter,
    blocks: VecDeque<KeptBlock>,
    spare: KeptBlock,
    memory: usize,
    end: Place,
    /// The last place found for each side. Hits ascend, so the next is usually close after it.
    cursors: [Place; 2],
}

impl History {
    pub fn new(splitter: Splitter) -> History {
        History {
            splitter,
            blocks: VecDeque::new(),
            spare: KeptBlock::default(),
            memory: 0,
            end: Place::default(),
            cursors: Default::default(),
        }
    }

    pub fn end(&self) -> Place {
        self.end
    }

    /// Takes the text and marks of a block, and leaves buffers to fill in their place.
    pub fn push(&mut self, parsed: &mut Parsed, marks: &mut Marks) {
        let mut block = std::mem::take(&mut self.spare);
        std::mem::swap(&mut block.text, &mut parsed.text);
        std::mem::swap(&mut block.marks, &mut marks.places);
        // A few blocks go round and are filled again; more than that are here to stay a while.
        if self.blocks.len() > 4 {
            block.text.shrink();
            block.marks.shrink_to_fit();
        }
        let memory = block.text.capacity()
            + size_of::<Place>() * block.marks.capacity()
            + size_of::<KeptBlock>();
        let (origin, end) = (self.end, self.end.then(marks.end));
        self.blocks.push_back(KeptBlock { is_ascii: parsed.ascii, origin, end, memory, ..block });
        self.memory += memory;
        self.end = end;
    }

    /// Drops the text that lies more than `margin` bytes before the block of `code`, and the oldest
    /// text if there is too much. Call it between batches.
    pub fn keep_from(&mut self, code: u64, margin: u64) {
        let first_needed = self.block_of(code).map_or(self.end, |block| block.origin);
        while let Some(dropped) = self.blocks.pop_front_if(|oldest| {
            oldest.end.byte + margin <= first_needed.byte || self.memory > MAX_HISTORY_BYTES
        }) {
            self.memory -= dropped.memory;
            self.spare = dropped;
        }
    }

    /// The oldest block that holds `code` or a later one.
    fn block_of(&self, code: u64) -> Option<&KeptBlock> {
        self.blocks.get(self.blocks.partition_point(|block| block.end.code <= code))
    }

    /// Where the symbol numbered `code` starts or ends, unless its text has been dropped.
    pub fn locate(&mut self, code: u64, side: Side) -> Option<Place> {
        let block = self.block_of(code).filter(|block| block.origin.code <= code)?;
        let marks_before =
            block.marks.partition_point(|mark| block.origin.code + mark.code <= code);
        let mut from = block.origin.then(block.marks[marks_before - 1]);
        let cursor = self.cursors[side as usize];
        if cursor.code <= code && cursor.byte > from.byte {
            from = cursor;
        }
        let text = &block.text[(from.byte - block.origin.byte) as usize..];
        let passed = (code - from.code) as usize;
        let symbol = match self.splitter.bytes_are_symbols(block.is_ascii) {
            true => passed..passed + 1,
            false => self.splitter.nth_symbol(text, passed)?,
        };
        let (len, codes) = match side {
            Side::Start => (symbol.start, passed),
            Side::End => (symbol.end, passed + 1),
        };
        let place = from.then(Place::after(&text[..len], codes as u64, block.is_ascii));
        self.cursors[side as usize] = place;
        Some(place)
    }

    /// How many characters come before the record that starts at `byte`, which a mark is set at.
    pub fn characters_before(&self, byte: u64) -> Option<u64> {
        let block = self.blocks.get(self.blocks.partition_point(|block| block.end.byte <= byte))?;
        let at =
            block.marks.binary_search_by_key(&byte, |mark| block.origin.byte + mark.byte).ok()?;
        Some(block.origin.character + block.marks[at].character)
    }

    /// Whether the text from `byte` on is still here.
    pub fn holds(&self, byte: u64) -> bool {
        self.blocks.front().is_some_and(|oldest| oldest.origin.byte <= byte)
    }

    /// Appends those of `bytes` that are here.
    pub fn copy(&self, bytes: Range<u64>, out: &mut Vec<u8>) {
        let first = match self.blocks.back() {
            Some(newest) if newest.origin.byte <= bytes.start => self.blocks.len() - 1,
            _ => self.blocks.partition_point(|block| block.end.byte <= bytes.start),
        };
        for block in self.blocks.range(first..).take_while(|block| block.origin.byte < bytes.end) {
            let offset = |byte: u64| {
                (byte.clamp(block.origin.byte, block.end.byte) - block.origin.byte) as usize
            };
            out.extend_from_slice(&block.text[offset(bytes.start)..offset(bytes.end)]);
        }
    }
}
