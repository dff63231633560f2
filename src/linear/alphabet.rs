//! Ways to index an array of counts by a symbol: the paper's two, and a blend.

use alloc::{vec, vec::Vec};
use castaway::cast;
use core::hash::Hash;
use hashbrown::HashMap;

/// Numbers the symbols from 0 up to σ.
pub(super) trait Alphabet<T> {
    fn size(&self) -> usize;

    fn index(&self, symbol: &T) -> usize;

    /// The Parikh vector of `string`.
    fn freq(&self, string: &[T]) -> Vec<u64> {
        let mut counts = vec![0; self.size()];
        for symbol in string {
            counts[self.index(symbol)] += 1;
        }
        counts
    }
}

/// A byte is its own index.
pub(super) struct Bytes;

impl Alphabet<u8> for Bytes {
    fn size(&self) -> usize {
        256
    }

    #[inline]
    fn index(&self, symbol: &u8) -> usize {
        usize::from(*symbol)
    }
}

/// The pattern's symbols are numbered from 1. All others share index 0: the
/// pattern supplies none of them, so no answer tells them apart.
pub(super) struct Compressed<'a, T>(HashMap<&'a T, usize>);

impl<'a, T: Eq + Hash> Compressed<'a, T> {
    pub(super) fn new(pattern: &'a [T]) -> Self {
        let mut indices = HashMap::new();
        for symbol in pattern {
            if !indices.contains_key(symbol) {
                indices.insert(symbol, indices.len() + 1);
            }
        }
        Self(indices)
    }
}

impl<T: Eq + Hash> Alphabet<T> for Compressed<'_, T> {
    fn size(&self) -> usize {
        self.0.len() + 1
    }

    fn index(&self, symbol: &T) -> usize {
        self.0.get(symbol).copied().unwrap_or(0)
    }
}

/// Bytes, and characters or `u32`s below 256, are their own index. Other
/// symbols are compressed: each one named at the outset gets an index, and the
/// rest share one.
#[derive(Clone, Debug)]
pub(super) struct Blended<T>(HashMap<T, usize>);

const UNNAMED: usize = 256;

impl<'a, T: 'a + Eq + Hash + Clone> Blended<T> {
    pub(super) fn new(named: impl IntoIterator<Item = &'a T>) -> Self {
        let mut indices = HashMap::new();
        for symbol in named {
            if own_index(symbol).is_none() && !indices.contains_key(symbol) {
                indices.insert(symbol.clone(), UNNAMED + 1 + indices.len());
            }
        }
        Self(indices)
    }
}

impl<T: Eq + Hash> Alphabet<T> for Blended<T> {
    fn size(&self) -> usize {
        UNNAMED + 1 + self.0.len()
    }

    #[inline]
    fn index(&self, symbol: &T) -> usize {
        match own_index(symbol) {
            Some(index) => usize::from(index),
            None => self.0.get(symbol).copied().unwrap_or(UNNAMED),
        }
    }
}

/// The casts test a type, so they cost nothing at run time.
#[inline]
fn own_index<T: Hash>(symbol: &T) -> Option<u8> {
    if let Ok(&byte) = cast!(symbol, &u8) {
        Some(byte)
    } else if let Ok(&character) = cast!(symbol, &char) {
        u8::try_from(character).ok()
    } else if let Ok(&number) = cast!(symbol, &u32) {
        u8::try_from(number).ok()
    } else {
        None
    }
}
