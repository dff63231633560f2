//! Many texts in one buffer, and one answer for each.

mod lists;
mod longest;
mod offsets;
mod search;

use alloc::vec::Vec;
use core::{fmt, hash::Hash, ops::Range};

pub use lists::RowLists;
pub use offsets::{Offset, OffsetError};

use super::{Alphabet, Coded, PIECE};
use crate::kernel::{Codes, threshold};
use offsets::Bounds;

/// Rows are searched a group at a time, so that all that is worked out for them stays in cache.
const GROUP_ROWS: usize = threshold(2048, 40);

/// Many texts that lie in one buffer, as in an Arrow column: reads, lines, words.
///
/// The methods whose names end in `_rows` give for each row what the method without that ending
/// gives for the row alone, and are much faster on short rows.
///
/// ```
/// use parikh::{Finder, Rows};
///
/// let rows = Rows::new(b"listentinselsilo", &[0, 6, 12, 16])?;
/// assert_eq!(Finder::new("silent").count_rows(rows), [1, 1, 0]);
/// # Ok::<(), parikh::OffsetError>(())
/// ```
pub struct Rows<'a, T = u8> {
    text: &'a [T],
    bounds: Bounds<'a>,
}

impl<'a, T> Rows<'a, T> {
    /// The rows `text[offsets[i]..offsets[i + 1]]`. Nothing is copied. Text before the first
    /// offset and after the last is in no row.
    ///
    /// # Errors
    ///
    /// If an offset is negative, past the end of `text`, or less than the one before it.
    ///
    /// ```
    /// assert_eq!(parikh::Rows::new(b"..abc.", &[2_i64, 3, 5]).unwrap().len(), 2);
    /// assert!(parikh::Rows::new(b"abc", &[0, 4]).is_err());
    /// ```
    pub fn new<O: Offset>(text: &'a [T], offsets: &'a [O]) -> Result<Self, OffsetError> {
        Ok(Self { text, bounds: Bounds::checked(offsets, text.len())? })
    }

    /// Rows that may have text between them. The ranges must ascend and not overlap.
    pub(crate) fn from_ranges(text: &'a [T], ranges: &'a [Range<usize>]) -> Self {
        Self { text, bounds: Bounds::Ranges(ranges) }
    }

    /// How many rows there are.
    ///
    /// ```
    /// assert_eq!(parikh::Rows::new(b"abc", &[0, 0, 3]).unwrap().len(), 2);
    /// ```
    pub fn len(&self) -> usize {
        self.bounds.len()
    }

    /// Whether there is no row.
    ///
    /// ```
    /// assert!(parikh::Rows::new(b"abc", &[1]).unwrap().is_empty());
    /// ```
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The row with this index, if there is one.
    ///
    /// ```
    /// assert_eq!(parikh::Rows::new(b"abc", &[0, 1, 3]).unwrap().get(1), Some(&b"bc"[..]));
    /// ```
    pub fn get(&self, row: usize) -> Option<&'a [T]> {
        (row < self.len()).then(|| &self.text[self.bounds.range(row)])
    }

    /// Some of the rows, in constant time: a thread's share, for example.
    ///
    /// # Panics
    ///
    /// If `rows` is not within `0..self.len()`.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"abc", &[0, 1, 3]).unwrap();
    /// assert_eq!(rows.slice(1..2).get(0), rows.get(1));
    /// ```
    #[must_use]
    pub fn slice(&self, rows: Range<usize>) -> Self {
        let len = self.len();
        assert!(rows.start <= rows.end && rows.end <= len, "no rows {rows:?} among {len}");
        Self { text: self.text, bounds: self.bounds.slice(rows) }
    }

    /// Visits the rows a group at a time: the group's text, and each row's range in that. Only
    /// a group of one row has more than `symbols`.
    pub(crate) fn for_each_group(
        self,
        symbols: usize,
        mut visit: impl FnMut(&'a [T], &[Range<usize>]),
    ) {
        let (mut first, mut ranges) = (0, Vec::new());
        while first < self.len() {
            let start = self.bounds.range(first).start;
            let end = |count: usize| self.bounds.range(first + count - 1).end;
            let mut count = GROUP_ROWS.min(self.len() - first);
            while count > 1 && end(count) - start > symbols {
                count /= 2;
            }
            self.bounds.slice(first..first + count).list_from(start, &mut ranges);
            visit(&self.text[start..end(count)], &ranges);
            first += count;
        }
    }

    /// One answer for each row. `of_group` adds those of a group, as codes of `alphabet`. A row
    /// too long for a group goes to `alone`, which can take it a piece at a time.
    pub(crate) fn map_groups<A>(
        self,
        alphabet: &Alphabet<T>,
        alone: impl Fn(&[T]) -> A,
        mut of_group: impl FnMut(Codes<'_>, &[Range<usize>], &mut Vec<A>),
    ) -> Vec<A>
    where
        T: Eq + Hash,
    {
        let (mut answers, mut coded) = (Vec::with_capacity(self.len()), Coded::default());
        self.for_each_group(PIECE, |text, rows| {
            if text.len() > PIECE {
                answers.push(alone(text));
            } else {
                of_group(coded.of(alphabet, text), rows, &mut answers);
            }
        });
        answers
    }
}

impl<T> Clone for Rows<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Rows<'_, T> {}

impl<T> fmt::Debug for Rows<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rows").field("len", &self.len()).finish_non_exhaustive()
    }
}
