//! The longest feasible substring of each row.

use alloc::vec::Vec;
use core::{hash::Hash, ops::Range};

use super::Rows;
use crate::backend::{Backend, with_vectors};
use crate::finder::{Finder, lengths::Lengths, tally::Tally};
use crate::kernel::{Codes, Longest};

/// Where substrings are longer than this, a search of each row is faster than measuring them all.
const MOST_DEPTH: usize = 100;

impl<T: Eq + Hash + Clone> Finder<T> {
    /// [`longest_feasible`](Self::longest_feasible) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"aabxc", &[0, 3, 5]).unwrap();
    /// assert_eq!(parikh::Finder::new("abc").longest_feasible_rows(rows), [1..3, 1..2]);
    /// ```
    pub fn longest_feasible_rows(&self, rows: Rows<'_, T>) -> Vec<Range<usize>> {
        let (supply, alphabet) = (self.compiled.rule.supply(), &self.compiled.alphabet);
        let alone = |row: &[T]| self.longest_feasible(row);
        let (mut lengths, mut search, mut tally) = (None, Longest::beyond(0), None);
        rows.map_groups(alphabet, alone, |codes, rows, answers| match codes {
            Codes::Bytes(codes) => {
                let new = || Lengths::new(supply, self.pattern_len(), self.k, MOST_DEPTH);
                if !measured(lengths.get_or_insert_with(new), self.backend, codes, rows, answers) {
                    answers.extend(rows.iter().map(|row| {
                        search.reset();
                        let row = Codes::Bytes(&codes[row.clone()]);
                        search.advance(self.query(), row).unwrap_or(0..0)
                    }));
                }
            }
            // The kernel would copy the whole table of counts for each row.
            Codes::Wide(codes) => {
                let tally = tally.get_or_insert_with(|| Tally::new(supply));
                answers.extend(rows.iter().map(|row| {
                    let row = &codes[row.clone()];
                    let longest = tally.longest(row, self.k, |&code| code);
                    row[row.len() - longest.len()..].iter().for_each(|&code| tally.remove(code));
                    longest
                }));
            }
        })
    }
}

/// Adds each row's answer from the lengths in the whole group, if it can, and says whether it did.
fn measured(
    lengths: &mut Lengths,
    backend: Backend,
    codes: &[u8],
    rows: &[Range<usize>],
    answers: &mut Vec<Range<usize>>,
) -> bool {
    let outcome = with_vectors!(backend, |simd| {
        lengths.measure(simd, codes)?;
        for row in rows {
            answers.push(lengths.longest(simd, row));
        }
        Some(())
    });
    outcome.is_some()
}
