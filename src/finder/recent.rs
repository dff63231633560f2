//! The latest part of a stream, addressed by position.

use alloc::vec::Vec;
use core::ops::Range;

/// What a search of a stream still needs, since the chunks that it came in may be gone.
#[derive(Clone, Debug)]
pub(crate) struct Recent<T> {
    items: Vec<T>,
    /// The position of the first item held.
    start: u64,
}

impl<T> Recent<T> {
    pub(crate) const fn new() -> Self {
        Self { items: Vec::new(), start: 0 }
    }

    /// The position of the first item held.
    #[inline]
    pub(crate) fn start(&self) -> u64 {
        self.start
    }

    /// How many items have come so far.
    #[inline]
    pub(crate) fn end(&self) -> u64 {
        self.start + self.items.len() as u64
    }

    #[inline]
    pub(crate) fn held(&self) -> &[T] {
        &self.items
    }

    #[inline]
    pub(crate) fn get(&self, range: Range<u64>) -> &[T] {
        &self.items[(range.start - self.start) as usize..(range.end - self.start) as usize]
    }

    pub(crate) fn append(&mut self, items: &[T])
    where
        T: Clone,
    {
        self.items.extend_from_slice(items);
    }

    /// Lets go of what lies before `position`, once that is half of all held.
    /// Waiting keeps the copying linear however small the pushes are.
    pub(crate) fn release(&mut self, position: u64) {
        let dead = (position.clamp(self.start, self.end()) - self.start) as usize;
        if dead >= self.items.len() - dead {
            self.items.drain(..dead);
            self.start += dead as u64;
        }
    }

    pub(crate) fn reset(&mut self) {
        self.items.clear();
        self.start = 0;
    }
}

impl<T> Default for Recent<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Extend<T> for Recent<T> {
    #[inline]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.items.extend(items);
    }
}
