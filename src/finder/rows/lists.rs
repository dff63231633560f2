//! The answers of a search that gives a list for each row.

use alloc::vec::Vec;

/// A list for each of some [`Rows`](super::Rows), held end to end.
///
/// ```
/// let rows = parikh::Rows::new(b"abaxxba", &[0, 3, 4, 7]).unwrap();
/// let starts: parikh::RowLists<usize> = parikh::Finder::new("ab").find_all_rows(rows);
/// assert_eq!(starts.get(0), Some(&[0, 1][..]));
/// assert_eq!(starts.into_parts(), (vec![0, 1, 1], vec![0, 2, 2, 3]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RowLists<V> {
    pub(super) values: Vec<V>,
    pub(super) offsets: Vec<usize>,
}

impl<V> RowLists<V> {
    /// How many rows there are.
    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    /// Whether there is no row.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The list of the row with this index, if there is one.
    pub fn get(&self, row: usize) -> Option<&[V]> {
        (row < self.len()).then(|| &self.values[self.offsets[row]..self.offsets[row + 1]])
    }

    /// The values and the offsets, as in an Arrow list: row `i` has
    /// `values[offsets[i]..offsets[i + 1]]`, and the first offset is 0.
    pub fn into_parts(self) -> (Vec<V>, Vec<usize>) {
        (self.values, self.offsets)
    }
}
