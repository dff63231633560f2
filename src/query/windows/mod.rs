//! Windows of a given width that meet bounds on classes of symbols.

mod amount;
mod merge;

pub use amount::{Amount, ParseAmountError};
pub use merge::Merger;

use crate::{Backend, Finder, MatchStream, Matches, Regions, RowLists, Rows};
use alloc::{boxed::Box, vec::Vec};
use core::hash::Hash;
use core::ops::{Range, RangeInclusive};
use once_cell::race::OnceBox;

/// Finds the windows of one width in which every class of symbols keeps within
/// its bounds. A class is a set of symbols, and classes may overlap.
///
/// ```
/// use parikh::{Amount, WindowFinder};
///
/// let finder = WindowFinder::new(5)
///     .at_least("QN", Amount::percent(60))
///     .at_most("P", Amount::count(0));
/// assert!(finder.find_iter(b"MPQNAQNLK").eq([2, 3]));
/// ```
#[derive(Clone, Debug)]
pub struct WindowFinder<T = u8> {
    width: u64,
    classes: Vec<(Vec<T>, RangeInclusive<u64>)>,
    backend: Backend,
    /// Built by the first search, so that adding a bound costs no more than its class.
    search: OnceBox<Finder<T>>,
}

impl<T: Eq + Hash + Clone> WindowFinder<T> {
    /// A finder with no bounds yet, so that every window of `width` is a hit.
    ///
    /// ```
    /// assert_eq!(parikh::WindowFinder::new(3).count(b"abcd"), 2);
    /// ```
    pub fn new(width: u64) -> Self {
        Self { width, classes: Vec::new(), backend: Backend::best(), search: OnceBox::new() }
    }

    /// Keeps only the windows with at least `amount` of symbols from `class`.
    ///
    /// A string is a class of bytes, so `é` stands for two. To count characters, search `char`s.
    ///
    /// ```
    /// # use parikh::{Amount, WindowFinder};
    /// let finder = WindowFinder::new(4).at_least("GC", Amount::percent(75));
    /// assert!(finder.find_iter(b"AAGCAGT").eq([2]));
    /// ```
    #[must_use]
    pub fn at_least(self, class: impl AsRef<[T]>, amount: Amount) -> Self {
        let range = amount.min_count(self.width)..=self.width;
        self.bounded(class.as_ref(), range)
    }

    /// Keeps only the windows with at most `amount` of symbols from `class`.
    ///
    /// A string is a class of bytes, so `é` stands for two. To count characters, search `char`s.
    ///
    /// ```
    /// # use parikh::{Amount, WindowFinder};
    /// let finder = WindowFinder::new(2).at_most(["error"], Amount::count(0));
    /// assert!(finder.find_iter(&["ok", "error", "ok", "retry"]).eq([2]));
    /// ```
    #[must_use]
    pub fn at_most(self, class: impl AsRef<[T]>, amount: Amount) -> Self {
        let range = 0..=amount.max_count(self.width).min(self.width);
        self.bounded(class.as_ref(), range)
    }

    fn bounded(mut self, class: &[T], range: RangeInclusive<u64>) -> Self {
        self.classes.push((class.to_vec(), range));
        Self { search: OnceBox::new(), ..self }
    }

    /// Each class, with the counts that it may have.
    pub(crate) fn rules(&self) -> &[(Vec<T>, RangeInclusive<u64>)] {
        &self.classes
    }

    pub(crate) fn search(&self) -> &Finder<T> {
        let build = || Finder::from_classes(self.width, &self.classes).using(self.backend);
        self.search.get_or_init(|| Box::new(build()))
    }

    /// The same finder on another back end. The answers do not change.
    ///
    /// ```
    /// # use parikh::{Backend, WindowFinder};
    /// assert_eq!(WindowFinder::new(1).using(Backend::scalar()).count(b"ab"), 2);
    /// ```
    #[must_use]
    pub fn using(self, backend: Backend) -> Self {
        Self { backend, search: OnceBox::new(), ..self }
    }

    /// The back end in use.
    ///
    /// ```
    /// # use parikh::{Backend, WindowFinder};
    /// assert_eq!(WindowFinder::<u8>::new(20).backend(), Backend::best());
    /// ```
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// The length of every hit.
    ///
    /// ```
    /// assert_eq!(parikh::WindowFinder::<u8>::new(20).width(), 20);
    /// ```
    pub fn width(&self) -> u64 {
        self.width
    }

    /// The start of every hit, ascending.
    ///
    /// ```
    /// # use parikh::{Amount, WindowFinder};
    /// let finder = WindowFinder::new(2).at_least("a", Amount::count(1));
    /// assert_eq!(finder.find_iter(b"xxax").next(), Some(1));
    /// ```
    pub fn find_iter<'a>(&'a self, text: &'a [T]) -> Matches<'a, T> {
        self.search().find_iter(text)
    }

    /// The number of hits.
    ///
    /// ```
    /// # use parikh::{Amount, WindowFinder};
    /// assert_eq!(WindowFinder::new(2).at_least("a", Amount::count(1)).count(b"xxax"), 2);
    /// ```
    pub fn count(&self, text: &[T]) -> usize {
        self.search().count(text)
    }

    /// Whether some window is a hit.
    ///
    /// ```
    /// # use parikh::{Amount, WindowFinder};
    /// let finder = WindowFinder::new(2).at_least("a", Amount::count(1));
    /// assert!(finder.is_match(b"xxax"));
    /// ```
    pub fn is_match(&self, text: &[T]) -> bool {
        self.search().is_match(text)
    }

    /// The start of the first hit.
    ///
    /// ```
    /// # use parikh::{Amount, WindowFinder};
    /// let finder = WindowFinder::new(2).at_least("a", Amount::count(1));
    /// assert_eq!(finder.find(b"xxax"), Some(1));
    /// ```
    pub fn find(&self, text: &[T]) -> Option<usize> {
        self.search().find(text)
    }

    /// All that [`find_iter`](Self::find_iter) gives, and faster where hits are dense.
    ///
    /// ```
    /// # use parikh::{Amount, WindowFinder};
    /// let finder = WindowFinder::new(2).at_least("a", Amount::count(1));
    /// assert_eq!(finder.find_all(b"xxax"), [1, 2]);
    /// ```
    pub fn find_all(&self, text: &[T]) -> Vec<usize> {
        self.search().find_all(text)
    }

    /// The stretches that the hits cover, as [`Finder::regions`] gives them.
    ///
    /// ```
    /// # use parikh::{Amount, WindowFinder};
    /// let finder = WindowFinder::new(2).at_least("a", Amount::count(1));
    /// assert!(finder.regions(b"axxxax").eq([0..2, 3..6]));
    /// ```
    pub fn regions<'a>(&'a self, text: &'a [T]) -> Regions<'a, T> {
        self.search().regions(text)
    }

    /// [`count`](Self::count) for each row.
    ///
    /// ```
    /// # use parikh::{Amount, Rows, WindowFinder};
    /// let finder = WindowFinder::new(2).at_least("a", Amount::count(1));
    /// let rows = Rows::new(b"xxxxax", &[0, 2, 6]).unwrap();
    /// assert_eq!(finder.count_rows(rows), [0, 2]);
    /// ```
    pub fn count_rows(&self, rows: Rows<'_, T>) -> Vec<usize> {
        self.search().count_rows(rows)
    }

    /// [`is_match`](Self::is_match) for each row.
    ///
    /// ```
    /// # use parikh::{Amount, Rows, WindowFinder};
    /// let finder = WindowFinder::new(2).at_least("a", Amount::count(1));
    /// let rows = Rows::new(b"xxxxax", &[0, 2, 6]).unwrap();
    /// assert_eq!(finder.is_match_rows(rows), [false, true]);
    /// ```
    pub fn is_match_rows(&self, rows: Rows<'_, T>) -> Vec<bool> {
        self.search().is_match_rows(rows)
    }

    /// [`find`](Self::find) for each row.
    ///
    /// ```
    /// # use parikh::{Amount, Rows, WindowFinder};
    /// let finder = WindowFinder::new(2).at_least("a", Amount::count(1));
    /// let rows = Rows::new(b"xxxxax", &[0, 2, 6]).unwrap();
    /// assert_eq!(finder.find_rows(rows), [None, Some(1)]);
    /// ```
    pub fn find_rows(&self, rows: Rows<'_, T>) -> Vec<Option<usize>> {
        self.search().find_rows(rows)
    }

    /// [`find_all`](Self::find_all) for each row.
    ///
    /// ```
    /// # use parikh::{Amount, Rows, WindowFinder};
    /// let finder = WindowFinder::new(2).at_least("a", Amount::count(1));
    /// let rows = Rows::new(b"xxxxax", &[0, 2, 6]).unwrap();
    /// assert_eq!(finder.find_all_rows(rows).get(1).unwrap(), [1, 2]);
    /// ```
    pub fn find_all_rows(&self, rows: Rows<'_, T>) -> RowLists<usize> {
        self.search().find_all_rows(rows)
    }

    /// [`regions`](Self::regions) for each row.
    ///
    /// ```
    /// # use parikh::{Amount, Rows, WindowFinder};
    /// let finder = WindowFinder::new(2).at_least("a", Amount::count(1));
    /// let rows = Rows::new(b"xxxxax", &[0, 2, 6]).unwrap();
    /// assert_eq!(finder.regions_rows(rows).get(1).unwrap(), [1..4]);
    /// ```
    pub fn regions_rows(&self, rows: Rows<'_, T>) -> RowLists<Range<usize>> {
        self.search().regions_rows(rows)
    }

    /// Replaces `bits` by a bit for each symbol of `text`, set if a hit starts there.
    pub(crate) fn match_bits(&self, text: &[T], bits: &mut Vec<u64>) {
        self.search().match_bits(text, bits);
    }

    /// A stream of the same hits, for a text that comes in chunks.
    ///
    /// ```
    /// # use parikh::{Amount, WindowFinder};
    /// let mut stream = WindowFinder::new(2).at_least("a", Amount::count(2)).find_stream();
    /// assert_eq!(stream.push_count(b"xa") + stream.push_count(b"ax"), 1);
    /// ```
    pub fn find_stream(&self) -> MatchStream<T> {
        self.search().find_stream()
    }
}
