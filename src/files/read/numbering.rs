//! Numbers the distinct cells of a column, in the order in which they come.
//!
//! With a million distinct cells, the time goes into waiting for memory. So a short cell is its own
//! key, which the table holds, and many cells are looked up together.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;
use hashbrown::hash_table::{Entry, HashTable};

const KEY_BYTES: usize = 16;
/// In a key's last byte, where a short cell has its length.
const LONG: u8 = u8::MAX;
/// How many cells are looked up together, and how many stay in the cache unaided.
const AT_ONCE: usize = 256;
const CACHED_CELLS: usize = 1 << 13;
/// Beyond a cell's text: its place in a table that has just grown, and in a list.
pub const BYTES_PER_CELL: usize = 80;

/// Byte strings in one buffer.
#[derive(Clone, Default)]
pub struct Strings {
    pub bytes: Vec<u8>,
    ends: Vec<u32>,
}

impl Strings {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn clear(&mut self) {
        self.bytes.clear();
        self.ends.clear();
    }

    pub fn push(&mut self, string: &[u8]) {
        self.bytes.extend_from_slice(string);
        self.ends.push(self.bytes.len() as u32);
    }

    #[inline]
    pub fn get(&self, number: usize) -> &[u8] {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.bytes[start as usize..self.ends[number] as usize]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        (0..self.len()).map(|number| self.get(number))
    }
}

/// A cell of up to 15 bytes and its length, or else a longer cell's hash and [`LONG`].
type Key = [u8; KEY_BYTES];

/// One block's cells of one column.
#[derive(Clone)]
pub struct Keys {
    hasher: DefaultHashBuilder,
    keys: Vec<Key>,
    long: Strings,
}

impl Keys {
    pub fn clear(&mut self) {
        self.keys.clear();
        self.long.clear();
    }

    pub fn ends_with_blank(&self) -> bool {
        self.keys.last() == Some(&Key::default())
    }

    /// `cell` is quicker to take if it is a part of `block`.
    #[inline(always)]
    pub fn push(&mut self, cell: &[u8], block: &[u8]) {
        let len = cell.len();
        let key = if len >= KEY_BYTES {
            self.long.push(cell);
            u128::from(self.hasher.hash_one(cell)) | u128::from(LONG) << 120
        } else {
            let from_cell = block.get(cell.as_ptr().addr().wrapping_sub(block.as_ptr().addr())..);
            let bytes = from_cell.and_then(<[u8]>::first_chunk).copied();
            let bytes =
                bytes.unwrap_or_else(|| std::array::from_fn(|at| *cell.get(at).unwrap_or(&0)));
            u128::from_le_bytes(bytes) & ((1 << (8 * len)) - 1) | (len as u128) << 120
        };
        self.keys.push(key.to_le_bytes());
    }
}

#[derive(Default)]
pub struct Numbering {
    hasher: DefaultHashBuilder,
    /// Each key with its number.
    table: HashTable<(Key, u32)>,
    pub cells: Strings,
}

impl Numbering {
    /// Room for cells that this can number.
    pub fn keys(&self) -> Keys {
        Keys { hasher: self.hasher.clone(), keys: Vec::new(), long: Strings::default() }
    }

    /// Adds the number of each of `keys` to `numbers`.
    pub fn number(&mut self, keys: &Keys, numbers: &mut Vec<u32>) {
        let Numbering { hasher, table, cells } = self;
        let hash_of = |key: &Key| hasher.hash_one(u128::from_le_bytes(*key));
        let (mut long, mut hashes) = (keys.long.iter(), Vec::with_capacity(AT_ONCE));
        for some in keys.keys.chunks(AT_ONCE) {
            hashes.clear();
            hashes.extend(some.iter().map(hash_of));
            if table.len() > CACHED_CELLS {
                fetch(table, cells, &hashes);
            }
            for (key, &hash) in some.iter().zip(&hashes) {
                let is_long = key[KEY_BYTES - 1] == LONG;
                let cell = match is_long {
                    true => long.next().expect("each long cell is kept"),
                    false => &key[..key[KEY_BYTES - 1].into()],
                };
                let is_it = |(other, number): &(Key, u32)| {
                    other == key && (!is_long || cells.get(*number as usize) == cell)
                };
                numbers.push(match table.entry(hash, is_it, |(key, _)| hash_of(key)) {
                    Entry::Occupied(entry) => entry.get().1,
                    Entry::Vacant(entry) => {
                        cells.push(cell);
                        entry.insert((*key, cells.len() as u32 - 1)).get().1
                    }
                });
            }
        }
    }

    pub fn memory(&self) -> usize {
        self.cells.bytes.len() + BYTES_PER_CELL * self.cells.len()
    }
}

/// Brings into the cache what looking up `hashes` will read. In loops that do nothing else, the
/// waits for memory overlap.
fn fetch(table: &HashTable<(Key, u32)>, cells: &Strings, hashes: &[u64]) {
    let entries = Vec::from_iter(hashes.iter().filter_map(|&hash| table.find(hash, |_| true)));
    let ends = entries.iter().fold(0, |all, (key, number)| all | u32::from(key[0]) | number);
    let long = entries.iter().filter(|(key, _)| key[KEY_BYTES - 1] == LONG);
    let long = Vec::from_iter(long.map(|(_, number)| cells.get(*number as usize)));
    std::hint::black_box((ends, long.iter().fold(0, |all, it| all | it[0] | it[it.len() - 1])));
}
