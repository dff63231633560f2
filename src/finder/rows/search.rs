//! The matches in each row. A group of rows is searched as one text, and each row then reads the
//! bits of the windows that lie inside it.

use alloc::{vec, vec::Vec};
use core::{hash::Hash, ops::Range};

use super::{RowLists, Rows};
use crate::finder::{Finder, bits};
use crate::kernel;
use crate::kernel::threshold;

/// Enough that starting a search costs little, and few enough that their bits stay in cache.
const GROUP_SYMBOLS: usize = threshold(1 << 17, 300);
/// So many neighbouring rows are answered at once if their text has no match.
const SKIPPED: usize = threshold(64, 4);

/// The matches in one row, as a part of its group's bits.
struct RowBits<'a> {
    bits: &'a [u64],
    /// The starts of the windows that lie inside the row.
    starts: Range<usize>,
    count: usize,
}

impl RowBits<'_> {
    #[inline(always)]
    fn words(&self) -> impl Iterator<Item = (usize, u64)> {
        bits::words(self.bits, self.starts.clone())
    }

    /// The starts that one of its words holds, from the row's start.
    #[inline(always)]
    fn starts_in(&self, (base, word): (usize, u64)) -> impl Iterator<Item = usize> + use<> {
        bits::starts((base.wrapping_sub(self.starts.start), word))
    }
}

/// One call for many texts. Positions count from the start of their row.
impl<T: Eq + Hash + Clone> Finder<T> {
    /// `answers`, followed by each row's `answer`.
    #[inline]
    fn answer_rows<A: Clone + Default>(
        &self,
        rows: Rows<'_, T>,
        mut answers: Vec<A>,
        mut answer: impl FnMut(RowBits<'_>) -> A,
    ) -> Vec<A> {
        let (width, mut matches) = (self.width(), self.find_iter(&[]));
        let (mut bits, mut ranks) = (Vec::new(), Vec::new());
        answers.reserve_exact(rows.len());
        rows.for_each_group(GROUP_SYMBOLS, |text, rows| {
            matches.restart(text);
            // An empty pattern matches at the text's end too, and the last range ends after that.
            matches.drain_to_bits(text.len() + 2, &mut bits);
            ranks.resize(bits.len(), 0);
            let done = answers.len();
            answers.resize(done + rows.len(), A::default());
            let (bits, ranks, slots) = (&bits[..], &mut ranks[..], &mut answers[done..]);
            self.backend.run(
                #[inline(always)]
                || {
                    // With the matches before each word, a row's count takes no loop or branch.
                    let mut total = 0;
                    for (rank, word) in ranks.iter_mut().zip(bits) {
                        *rank = total;
                        total += word.count_ones() as usize;
                    }
                    let rank = |position: usize| rank(bits, ranks, position);
                    for (slots, rows) in slots.chunks_mut(SKIPPED).zip(rows.chunks(SKIPPED)) {
                        if rank(rows[0].start) == rank(rows[rows.len() - 1].end + 1) {
                            slots.fill(answer(RowBits { bits, starts: 0..0, count: 0 }));
                            continue;
                        }
                        for (slot, row) in slots.iter_mut().zip(rows) {
                            let end = (row.end + 1).saturating_sub(width).max(row.start);
                            let count = rank(end) - rank(row.start);
                            *slot = answer(RowBits { bits, starts: row.start..end, count });
                        }
                    }
                },
            );
        });
        answers
    }

    /// `list` adds the values of a row that has a match.
    #[inline]
    fn list_rows<V>(
        &self,
        rows: Rows<'_, T>,
        list: impl Fn(RowBits<'_>, &mut Vec<V>),
    ) -> RowLists<V> {
        let mut values = Vec::new();
        let offsets = self.answer_rows(
            rows,
            vec![0],
            #[inline(always)]
            |row| {
                if row.count > 0 {
                    list(row, &mut values);
                }
                values.len()
            },
        );
        RowLists { values, offsets }
    }

    /// [`count`](Self::count) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"ababb", &[0, 3, 5]).unwrap();
    /// assert_eq!(parikh::Finder::new("ab").count_rows(rows), [2, 0]);
    /// ```
    pub fn count_rows(&self, rows: Rows<'_, T>) -> Vec<usize> {
        self.answer_rows(rows, Vec::new(), |row| row.count)
    }

    /// [`is_match`](Self::is_match) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"ababb", &[0, 3, 5]).unwrap();
    /// assert_eq!(parikh::Finder::new("ab").is_match_rows(rows), [true, false]);
    /// ```
    pub fn is_match_rows(&self, rows: Rows<'_, T>) -> Vec<bool> {
        self.answer_rows(rows, Vec::new(), |row| row.count > 0)
    }

    /// [`find`](Self::find) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"aaxba", &[0, 2, 5]).unwrap();
    /// assert_eq!(parikh::Finder::new("ab").find_rows(rows), [None, Some(1)]);
    /// ```
    pub fn find_rows(&self, rows: Rows<'_, T>) -> Vec<Option<usize>> {
        self.answer_rows(rows, Vec::new(), |row| {
            let first = || row.words().find(|&(_, word)| word != 0);
            row.starts_in((row.count > 0).then(first)??).next()
        })
    }

    /// [`find_all`](Self::find_all) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"xxaba", &[0, 1, 5]).unwrap();
    /// assert_eq!(parikh::Finder::new("ab").find_all_rows(rows).get(1).unwrap(), [1, 2]);
    /// ```
    pub fn find_all_rows(&self, rows: Rows<'_, T>) -> RowLists<usize> {
        self.list_rows(rows, |row, list| {
            row.words().for_each(|word| list.extend(row.starts_in(word)));
        })
    }

    /// What [`pack_iter`](Self::pack_iter) gives for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"aababa", &[0, 1, 6]).unwrap();
    /// assert_eq!(parikh::Finder::new("ab").pack_rows(rows).get(1).unwrap(), [0, 2]);
    /// ```
    pub fn pack_rows(&self, rows: Rows<'_, T>) -> RowLists<usize> {
        self.list_rows(rows, |row, list| {
            let mut free_from = 0;
            for (base, word) in row.words() {
                let chosen = kernel::pack_word(base, word, self.width(), &mut free_from);
                list.extend(row.starts_in((base, chosen)));
            }
        })
    }

    /// What [`regions`](Self::regions) gives for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"aabaxba", &[0, 1, 7]).unwrap();
    /// assert_eq!(parikh::Finder::new("ab").regions_rows(rows).get(1).unwrap(), [0..3, 4..6]);
    /// ```
    pub fn regions_rows(&self, rows: Rows<'_, T>) -> RowLists<Range<usize>> {
        self.list_rows(rows, |row, list| {
            let (regions, origin) = (bits::join(row.words(), self.width()), row.starts.start);
            list.extend(regions.map(|region| region.start - origin..region.end - origin));
        })
    }
}

/// How many bits are set before `position`, given how many are before each word.
#[inline(always)]
fn rank(bits: &[u64], ranks: &[usize], position: usize) -> usize {
    let (index, below) = (position / bits::WORD, (1 << (position % bits::WORD)) - 1);
    ranks[index] + (bits[index] & below).count_ones() as usize
}
