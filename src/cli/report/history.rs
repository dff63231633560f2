//! The pages that may still hold part of a hit, and the way from a code back to its place.

use std::collections::VecDeque;
use std::ops::Range;

use crate::cli::input::parse::{Buffer, Page};
use crate::cli::symbols::{Folding, Index, Place};

/// The most memory that old pages take. A hit that starts further back cannot be shown.
const MAX_HISTORY_BYTES: usize = 18 << 20;

#[derive(Default)]
struct Sheet {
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
    folding: Folding,
    sheets: VecDeque<Sheet>,
    spare: Sheet,
    memory: usize,
    end: Place,
    /// The last place found for each side. Hits ascend, so the next is usually close after it.
    cursors: [Place; 2],
}

impl History {
    pub fn new(folding: Folding) -> History {
        History {
            folding,
            sheets: VecDeque::new(),
            spare: Sheet::default(),
            memory: 0,
            end: Place::default(),
            cursors: Default::default(),
        }
    }

    pub fn end(&self) -> Place {
        self.end
    }

    /// Takes the text and marks of a page, and leaves buffers to fill in their place.
    pub fn push(&mut self, page: &mut Page, index: &mut Index) {
        let mut sheet = std::mem::take(&mut self.spare);
        std::mem::swap(&mut sheet.text, &mut page.text);
        std::mem::swap(&mut sheet.marks, &mut index.marks);
        // A few sheets go round and are filled again; more than that are here to stay a while.
        if self.sheets.len() > 4 {
            sheet.text.shrink();
            sheet.marks.shrink_to_fit();
        }
        let memory = sheet.text.capacity()
            + size_of::<Place>() * sheet.marks.capacity()
            + size_of::<Sheet>();
        let (origin, end) = (self.end, self.end.then(index.end));
        self.sheets.push_back(Sheet { is_ascii: page.ascii, origin, end, memory, ..sheet });
        self.memory += memory;
        self.end = end;
    }

    /// Drops the text that lies more than `margin` bytes before the page of `code`, and the oldest
    /// text if there is too much. Call it between batches.
    pub fn keep_from(&mut self, code: u64, margin: u64) {
        let first_needed = self.sheet_of(code).map_or(self.end, |sheet| sheet.origin);
        while let Some(dropped) = self.sheets.pop_front_if(|oldest| {
            oldest.end.byte + margin <= first_needed.byte || self.memory > MAX_HISTORY_BYTES
        }) {
            self.memory -= dropped.memory;
            self.spare = dropped;
        }
    }

    /// The oldest sheet that holds `code` or a later one.
    fn sheet_of(&self, code: u64) -> Option<&Sheet> {
        self.sheets.get(self.sheets.partition_point(|sheet| sheet.end.code <= code))
    }

    /// Where the symbol numbered `code` starts or ends, unless its text has been dropped.
    pub fn locate(&mut self, code: u64, side: Side) -> Option<Place> {
        let sheet = self.sheet_of(code).filter(|sheet| sheet.origin.code <= code)?;
        let marks_before =
            sheet.marks.partition_point(|mark| sheet.origin.code + mark.code <= code);
        let mut from = sheet.origin.then(sheet.marks[marks_before - 1]);
        let cursor = self.cursors[side as usize];
        if cursor.code <= code && cursor.byte > from.byte {
            from = cursor;
        }
        let text = &sheet.text[(from.byte - sheet.origin.byte) as usize..];
        let passed = (code - from.code) as usize;
        let symbol = match sheet.is_ascii && self.folding.keeps_ascii() {
            true => passed..passed + 1,
            false => self.folding.symbols(text).nth(passed)?,
        };
        let (len, codes) = match side {
            Side::Start => (symbol.start, passed),
            Side::End => (symbol.end, passed + 1),
        };
        let place = from.then(Place::after(&text[..len], codes as u64, sheet.is_ascii));
        self.cursors[side as usize] = place;
        Some(place)
    }

    /// Whether the text from `byte` on is still here.
    pub fn holds(&self, byte: u64) -> bool {
        self.sheets.front().is_some_and(|oldest| oldest.origin.byte <= byte)
    }

    /// Appends those of `bytes` that are here.
    pub fn copy(&self, bytes: Range<u64>, out: &mut Vec<u8>) {
        let first = self.sheets.partition_point(|sheet| sheet.end.byte <= bytes.start);
        for sheet in self.sheets.range(first..).take_while(|sheet| sheet.origin.byte < bytes.end) {
            let offset = |byte: u64| {
                (byte.clamp(sheet.origin.byte, sheet.end.byte) - sheet.origin.byte) as usize
            };
            out.extend_from_slice(&sheet.text[offset(bytes.start)..offset(bytes.end)]);
        }
    }
}
