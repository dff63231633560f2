//! The matches in each row. A group of rows is searched as one text, and each row then reads the
//! bits of the windows that lie inside it.

use alloc::vec::Vec;
use core::{hash::Hash, ops::Range};

use super::{RowLists, Rows};
use crate::finder::{Finder, bits};
use crate::kernel::{Codes, Longest, threshold};

/// Enough that starting a search costs little, and few enough that their bits stay in cache.
const GROUP_SYMBOLS: usize = threshold(1 << 17, 300);

/// One call for many texts. Positions count from the start of their row.
impl<T: Eq + Hash + Clone> Finder<T> {
    /// Gives `visit` the matches of each row's group, and the starts of the row's own windows.
    #[inline]
    fn for_each_row(&self, rows: Rows<'_, T>, mut visit: impl FnMut(&[u64], Range<usize>)) {
        let (width, mut matches, mut bits) = (self.width(), self.find_iter(&[]), Vec::new());
        rows.for_each_group(GROUP_SYMBOLS, |text, rows| {
            matches.restart(text);
            // An empty pattern matches at the text's end too.
            matches.drain_to_bits(text.len() + 1, &mut bits);
            self.backend.run(
                #[inline(always)]
                || {
                    for row in rows {
                        visit(&bits, row.start..(row.end + 1).saturating_sub(width).max(row.start));
                    }
                },
            );
        });
    }

    #[inline]
    fn map_rows<A>(&self, rows: Rows<'_, T>, answer: impl Fn(&[u64], Range<usize>) -> A) -> Vec<A> {
        let mut answers = Vec::with_capacity(rows.len());
        self.for_each_row(
            rows,
            #[inline(always)]
            |bits, starts| answers.push(answer(bits, starts)),
        );
        answers
    }

    #[inline]
    fn list_rows<V>(
        &self,
        rows: Rows<'_, T>,
        list: impl Fn(&[u64], Range<usize>, &mut Vec<V>),
    ) -> RowLists<V> {
        let mut lists = RowLists::with_capacity(rows.len());
        self.for_each_row(
            rows,
            #[inline(always)]
            |bits, starts| {
                list(bits, starts, &mut lists.values);
                lists.end_row();
            },
        );
        lists
    }

    /// [`count`](Self::count) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"ababb", &[0, 3, 5]).unwrap();
    /// assert_eq!(parikh::Finder::new("ab").count_rows(rows), [2, 0]);
    /// ```
    pub fn count_rows(&self, rows: Rows<'_, T>) -> Vec<usize> {
        self.map_rows(rows, bits::count)
    }

    /// [`is_match`](Self::is_match) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"ababb", &[0, 3, 5]).unwrap();
    /// assert_eq!(parikh::Finder::new("ab").is_match_rows(rows), [true, false]);
    /// ```
    pub fn is_match_rows(&self, rows: Rows<'_, T>) -> Vec<bool> {
        self.map_rows(rows, |bits, starts| bits::count(bits, starts) > 0)
    }

    /// [`find`](Self::find) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"aaxba", &[0, 2, 5]).unwrap();
    /// assert_eq!(parikh::Finder::new("ab").find_rows(rows), [None, Some(1)]);
    /// ```
    pub fn find_rows(&self, rows: Rows<'_, T>) -> Vec<Option<usize>> {
        self.map_rows(rows, |bits, starts| {
            bits::ones(bits, starts.clone()).next().map(|start| start - starts.start)
        })
    }

    /// [`find_all`](Self::find_all) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"xxaba", &[0, 1, 5]).unwrap();
    /// assert_eq!(parikh::Finder::new("ab").find_all_rows(rows).get(1).unwrap(), [1, 2]);
    /// ```
    pub fn find_all_rows(&self, rows: Rows<'_, T>) -> RowLists<usize> {
        self.list_rows(rows, |bits, starts, list| {
            for word in bits::words(bits, starts.clone()).filter(|&(_, word)| word != 0) {
                list.extend(bits::starts(word).map(|start| start - starts.start));
            }
        })
    }

    /// What [`pack_iter`](Self::pack_iter) gives for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"aababa", &[0, 1, 6]).unwrap();
    /// assert_eq!(parikh::Finder::new("ab").pack_rows(rows).get(1).unwrap(), [0, 2]);
    /// ```
    pub fn pack_rows(&self, rows: Rows<'_, T>) -> RowLists<usize> {
        self.list_rows(rows, |bits, starts, list| {
            let mut free_from = 0;
            for (base, word) in bits::words(bits, starts.clone()).filter(|&(_, word)| word != 0) {
                let chosen = bits::pack_word(base, word, self.width(), &mut free_from);
                list.extend(bits::starts((base, chosen)).map(|start| start - starts.start));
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
        self.list_rows(rows, |bits, starts, list| {
            let regions = bits::join(bits::words(bits, starts.clone()), self.width());
            list.extend(regions.map(|found| found.start - starts.start..found.end - starts.start));
        })
    }

    /// [`longest_feasible`](Self::longest_feasible) for each row.
    ///
    /// ```
    /// let rows = parikh::Rows::new(b"aabxc", &[0, 3, 5]).unwrap();
    /// assert_eq!(parikh::Finder::new("abc").longest_feasible_rows(rows), [1..3, 1..2]);
    /// ```
    pub fn longest_feasible_rows(&self, rows: Rows<'_, T>) -> Vec<Range<usize>> {
        let mut search = Longest::beyond(0);
        let alone = |row: &[T]| self.longest_feasible(row);
        rows.map_groups(&self.compiled.alphabet, alone, |codes, rows, answers| {
            answers.extend(rows.iter().map(|row| {
                search.reset();
                let row = match codes {
                    Codes::Bytes(codes) => Codes::Bytes(&codes[row.clone()]),
                    Codes::Wide(codes) => Codes::Wide(&codes[row.clone()]),
                };
                search.advance(self.query(), row).unwrap_or(0..0)
            }));
        })
    }
}
