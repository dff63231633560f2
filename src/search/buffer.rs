//! A vector that is written in place, without clearing its room each time.

use std::ops::{Deref, DerefMut};

/// This much can be prepended without a move: the carry of any ordinary pattern.
const HEADROOM: usize = 1024;

/// Cells past the end stay initialised, so vector code can store whole registers there safely.
#[derive(Debug, Default)]
pub struct Buffer<T> {
    cells: Vec<T>,
    start: usize,
    end: usize,
}

impl<T: Copy + Default> Buffer<T> {
    pub fn clear(&mut self) {
        (self.start, self.end) = (HEADROOM, HEADROOM);
        self.room(0);
    }

    /// The `len` cells after the end. [`Buffer::advance`] keeps what was written there.
    #[inline]
    pub fn room(&mut self, len: usize) -> &mut [T] {
        if self.cells.len() < self.end + len {
            self.cells.resize(self.end + len, T::default());
        }
        &mut self.cells[self.end..self.end + len]
    }

    #[inline]
    pub fn advance(&mut self, len: usize) {
        self.end += len;
    }

    #[inline]
    pub fn extend(&mut self, items: &[T]) {
        self.room(items.len()).copy_from_slice(items);
        self.advance(items.len());
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        self.extend(&[item]);
    }

    /// Replaces the contents.
    #[inline]
    pub fn refill(&mut self, items: impl ExactSizeIterator<Item = T>) {
        let len = items.len();
        self.clear();
        self.room(len).iter_mut().zip(items).for_each(|(cell, item)| *cell = item);
        self.advance(len);
    }

    pub fn prepend(&mut self, items: &[T]) {
        if let Some(start) = self.start.checked_sub(items.len()) {
            self.cells[start..self.start].copy_from_slice(items);
            self.start = start;
        } else {
            self.cells.splice(self.start..self.start, items.iter().copied());
            self.end += items.len();
        }
    }

    pub fn truncate(&mut self, len: usize) {
        self.end = self.end.min(self.start + len);
    }

    pub fn drop_first(&mut self) {
        self.start = self.end.min(self.start + 1);
    }

    /// The contents, followed by `padding` default values.
    pub fn padded(&mut self, padding: usize) -> &[T] {
        self.room(padding).fill(T::default());
        &self.cells[self.start..self.end + padding]
    }

    pub fn capacity(&self) -> usize {
        self.cells.len()
    }

    /// Gives back the memory of a buffer that is far from full.
    pub fn shrink(&mut self) {
        if self.len() < self.cells.len() / 10 * 9 {
            self.cells = self.to_vec();
            (self.start, self.end) = (0, self.cells.len());
        }
    }
}

impl<T> From<Vec<T>> for Buffer<T> {
    fn from(cells: Vec<T>) -> Self {
        Buffer { start: 0, end: cells.len(), cells }
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.cells[self.start..self.end]
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.cells[self.start..self.end]
    }
}
