//! Tuned answers that are given only if the algorithms of `linear` confirm them.

use crate::finder::as_bytes;
use crate::linear::{self, compressed};
use crate::{Backend, CoverFinder, Finder, WindowFinder};
use alloc::{format, string::String, vec::Vec};
use core::ops::{Range, RangeInclusive};
use core::{error::Error, fmt, hash::Hash};

/// A [`Finder`] that runs each search twice: on the vector kernels, and by the algorithm in
/// [`linear`]. It gives their answer if they agree, and otherwise a [`Disagreement`].
///
/// It is a little slower than `linear` alone, and keeps a copy of the pattern. The Rust of each of
/// those algorithms is proved in Coq; the comparison here is only tested. For class windows, see
/// [`WindowFinder::find_all_verified`].
///
/// ```
/// let finder = parikh::VerifiedFinder::new("bac");
/// assert_eq!(finder.find_all(b"abcabdcb")?, [0, 1, 2]);
/// # Ok::<(), parikh::Disagreement>(())
/// ```
#[derive(Clone, Debug)]
pub struct VerifiedFinder<T = u8> {
    /// As the caller gave it, so that the reference owes nothing to the tuned finder.
    pattern: Vec<T>,
    k: usize,
    tuned: Finder<T>,
}

impl VerifiedFinder {
    /// As [`Finder::new`]: a string is taken as its bytes.
    ///
    /// ```
    /// assert_eq!(parikh::VerifiedFinder::new("listen").is_match(b"be silent"), Ok(true));
    /// ```
    pub fn new(pattern: impl AsRef<[u8]>) -> Self {
        Self::from_symbols(pattern.as_ref())
    }
}

impl<T: Eq + Hash + Clone> VerifiedFinder<T> {
    /// As [`Finder::from_symbols`].
    ///
    /// ```
    /// let finder = parikh::VerifiedFinder::from_symbols(&["lock", "read"]);
    /// assert_eq!(finder.count(&["open", "read", "lock"]), Ok(1));
    /// ```
    pub fn from_symbols(pattern: &[T]) -> Self {
        Self { pattern: pattern.to_vec(), k: 0, tuned: Finder::from_symbols(pattern) }
    }

    /// As [`Finder::within`]. It applies to every search but the cover.
    ///
    /// ```
    /// assert_eq!(parikh::VerifiedFinder::new("abc").within(1).count(b"xxaxb"), Ok(1));
    /// ```
    #[must_use]
    pub fn within(self, k: u64) -> Self {
        Self { k: k.try_into().unwrap_or(usize::MAX), tuned: self.tuned.within(k), ..self }
    }

    /// The same finder, with its tuned search on this back end.
    ///
    /// ```
    /// let finder = parikh::VerifiedFinder::new("ab").using(parikh::Backend::scalar());
    /// assert_eq!(finder.count(b"aba"), Ok(2));
    /// ```
    #[must_use]
    pub fn using(self, backend: Backend) -> Self {
        Self { tuned: self.tuned.using(backend), ..self }
    }

    /// [`Finder::is_match`], confirmed.
    ///
    /// ```
    /// assert_eq!(parikh::VerifiedFinder::new("aab").is_match(b"xabb"), Ok(false));
    /// ```
    pub fn is_match(&self, text: &[T]) -> Result<bool, Disagreement> {
        let reference = match self.k {
            0 => self.exact(text, linear::is_match, compressed::is_match),
            _ => !self.starts(text).is_empty(),
        };
        self.call("is_match").confirm(self.tuned.is_match(text), reference)
    }

    /// [`Finder::count`], confirmed. The reference lists the matches, so it needs room for them.
    ///
    /// ```
    /// assert_eq!(parikh::VerifiedFinder::new("aab").count(b"xabaa"), Ok(2));
    /// ```
    pub fn count(&self, text: &[T]) -> Result<usize, Disagreement> {
        self.call("count").confirm(self.tuned.count(text), self.starts(text).len())
    }

    /// [`Finder::find_all`], confirmed.
    ///
    /// ```
    /// assert_eq!(parikh::VerifiedFinder::new("aab").find_all(b"xabaa"), Ok(vec![1, 2]));
    /// ```
    pub fn find_all(&self, text: &[T]) -> Result<Vec<usize>, Disagreement> {
        self.call("find_all").confirm_starts(self.tuned.find_all(text), &self.starts(text))
    }

    /// All that [`Finder::pack_iter`] gives, confirmed.
    ///
    /// ```
    /// assert_eq!(parikh::VerifiedFinder::new("ab").pack(b"ababa"), Ok(vec![0, 2]));
    /// ```
    pub fn pack(&self, text: &[T]) -> Result<Vec<usize>, Disagreement> {
        let reference = match self.k {
            0 => self.exact(text, linear::pack, compressed::pack),
            k => linear::pack_within(text, &self.pattern, k),
        };
        self.call("pack").confirm_starts(self.tuned.pack_iter(text).collect(), &reference)
    }

    /// [`Finder::longest_feasible`], confirmed.
    ///
    /// ```
    /// assert_eq!(parikh::VerifiedFinder::new("aabbc").longest_feasible(b"abacbbadc"), Ok(0..5));
    /// ```
    pub fn longest_feasible(&self, text: &[T]) -> Result<Range<usize>, Disagreement> {
        let reference = match self.k {
            0 => self.exact(text, linear::longest_feasible, compressed::longest_feasible),
            k => linear::longest_within(text, &self.pattern, k),
        };
        self.call("longest_feasible").confirm(self.tuned.longest_feasible(text), reference)
    }

    /// [`CoverFinder::shortest`] for the same pattern, confirmed.
    ///
    /// ```
    /// assert_eq!(parikh::VerifiedFinder::new("ab").shortest_cover(b"axxbxa"), Ok(Some(3..6)));
    /// ```
    pub fn shortest_cover(&self, text: &[T]) -> Result<Option<Range<usize>>, Disagreement> {
        let tuned = CoverFinder::from_symbols(&self.pattern).using(self.tuned.backend());
        self.cover_by(&tuned, text)
    }

    fn cover_by(
        &self,
        tuned: &CoverFinder<T>,
        text: &[T],
    ) -> Result<Option<Range<usize>>, Disagreement> {
        let reference = linear::shortest_cover(text, &self.pattern);
        self.call("shortest_cover").confirm(tuned.shortest(text), reference)
    }

    /// The reference's matches.
    fn starts(&self, text: &[T]) -> Vec<usize> {
        match self.k {
            0 => self.exact(text, linear::find, compressed::find),
            k => linear::find_within(text, &self.pattern, k),
        }
    }

    /// Bytes get the algorithm that needs no hash map.
    fn exact<A>(
        &self,
        text: &[T],
        on_bytes: fn(&[u8], &[u8]) -> A,
        on_any: fn(&[T], &[T]) -> A,
    ) -> A {
        match as_bytes(text).zip(as_bytes(&self.pattern)) {
            Some((text, pattern)) => on_bytes(text, pattern),
            None => on_any(text, &self.pattern),
        }
    }

    fn call(&self, name: &'static str) -> Call {
        Call { name, backend: self.tuned.backend() }
    }
}

impl<T: Eq + Hash + Clone> WindowFinder<T> {
    /// [`find_all`](Self::find_all), if [`linear::class_windows`] confirms it. See
    /// [`VerifiedFinder`].
    ///
    /// ```
    /// # use parikh::{Amount, WindowFinder};
    /// let finder = WindowFinder::new(2).at_least("a", Amount::count(1));
    /// assert_eq!(finder.find_all_verified(b"xxax"), Ok(vec![1, 2]));
    /// ```
    pub fn find_all_verified(&self, text: &[T]) -> Result<Vec<usize>, Disagreement> {
        self.confirm_by(self.rules(), text)
    }

    fn confirm_by(
        &self,
        rules: &[(Vec<T>, RangeInclusive<u64>)],
        text: &[T],
    ) -> Result<Vec<usize>, Disagreement> {
        let rules = Vec::from_iter(rules.iter().map(|(class, range)| (&class[..], range.clone())));
        // No text is as long as `usize::MAX`.
        let width = self.width().try_into().unwrap_or(usize::MAX);
        let call = Call { name: "find_all", backend: self.backend() };
        call.confirm_starts(self.find_all(text), &linear::class_windows(text, width, &rules))
    }
}

/// A tuned search that is to be confirmed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Call {
    name: &'static str,
    backend: Backend,
}

impl Call {
    fn confirm<A: PartialEq + fmt::Debug>(self, tuned: A, reference: A) -> Result<A, Disagreement> {
        if tuned == reference {
            return Ok(tuned);
        }
        Err(Disagreement { call: self, answers: [tuned, reference].map(|it| format!("{it:?}")) })
    }

    /// Names only the first difference, since the lists may be very long.
    fn confirm_starts(
        self,
        tuned: Vec<usize>,
        reference: &[usize],
    ) -> Result<Vec<usize>, Disagreement> {
        if tuned == reference {
            return Ok(tuned);
        }
        let same = tuned.iter().zip(reference).take_while(|(a, b)| a == b).count();
        let answers = [&tuned[..], reference].map(|starts| match starts.get(same) {
            Some(start) => format!("{start} as start number {}", same + 1),
            None => format!("no start number {}", same + 1),
        });
        Err(Disagreement { call: self, answers })
    }
}

/// The tuned search and its reference gave different answers. That is a fault in this crate or in
/// the machine, or in the `Eq` or `Hash` of the symbols.
///
/// It displays as a sentence with the search, the back end, and where the answers first differ.
///
/// ```
/// fn count(text: &[u8]) -> Result<usize, parikh::Disagreement> {
///     parikh::VerifiedFinder::new("ab").count(text)
/// }
/// assert_eq!(count(b"aba"), Ok(2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disagreement {
    call: Call,
    /// The tuned one, and the reference's.
    answers: [String; 2],
}

impl fmt::Display for Disagreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { call: Call { name, backend }, answers: [tuned, reference] } = self;
        write!(
            f,
            "the tuned {name} on {backend} gives {tuned}, but its reference gives {reference}"
        )
    }
}

impl Error for Disagreement {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Amount, spec};

    fn gives_the_specifications_answers<T: Eq + Hash + Clone>(text: &[T], pattern: &[T], k: usize) {
        let finder = VerifiedFinder::from_symbols(pattern).within(k as u64);
        let starts = spec::matches_within(text, pattern, k);
        assert_eq!(finder.is_match(text), Ok(!starts.is_empty()));
        assert_eq!(finder.count(text), Ok(starts.len()));
        assert_eq!(finder.find_all(text), Ok(starts));
        assert_eq!(
            finder.pack(text).unwrap().len(),
            spec::max_packing_size_within(text, pattern, k)
        );
        assert_eq!(finder.longest_feasible(text), Ok(spec::longest_within(text, pattern, k)));
        assert_eq!(finder.shortest_cover(text), Ok(spec::shortest_cover(text, pattern)));

        let windows = WindowFinder::new(3).at_most(pattern, Amount::count(k as u64));
        let starts = spec::class_windows(text, 3, &[(pattern, spec::Bound::AtMost(k as u64))]);
        assert_eq!(windows.find_all_verified(text), Ok(starts));
    }

    #[test]
    fn right_answers_are_confirmed() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let k = [0, 0, 1, 2, usize::MAX][rng.usize(..5)];
            let [text, pattern] =
                [40, 6].map(|most| Vec::from_iter((0..rng.u8(..most)).map(|_| rng.u8(..4))));
            gives_the_specifications_answers(&text, &pattern, k);
            let wide = |bytes: Vec<u8>| Vec::from_iter(bytes.into_iter().map(u64::from));
            gives_the_specifications_answers(&wide(text), &wide(pattern), k);
        }
    }

    #[track_caller]
    fn assert_refused<A: fmt::Debug>(
        answer: Result<A, Disagreement>,
        call: &str,
        answers: [&str; 2],
    ) {
        let [tuned, reference] = answers;
        assert_eq!(
            answer.unwrap_err().to_string(),
            format!(
                "the tuned {call} on scalar gives {tuned}, but its reference gives {reference}"
            )
        );
    }

    #[test]
    fn a_planted_difference_is_an_error_that_says_where() {
        let planted = |wrong: &str, k: u64| {
            let finder = VerifiedFinder { tuned: Finder::new(wrong), ..VerifiedFinder::new("ab") };
            finder.within(k).using(Backend::scalar())
        };
        let finder = planted("ac", 0);
        assert_refused(finder.is_match(b"ab"), "is_match", ["false", "true"]);
        assert_refused(finder.count(b"acab"), "count", ["2", "1"]);
        let answers = ["0 as start number 1", "3 as start number 1"];
        assert_refused(finder.find_all(b"acxab"), "find_all", answers);
        assert_refused(finder.pack(b"ac"), "pack", ["0 as start number 1", "no start number 1"]);
        assert_refused(finder.longest_feasible(b"bac"), "longest_feasible", ["1..3", "0..2"]);
        let cover = finder.cover_by(&CoverFinder::new("ac"), b"axb");
        assert_refused(cover, "shortest_cover", ["None", "Some(0..3)"]);

        let answers = ["no start number 2", "3 as start number 2"];
        assert_refused(planted("ac", 1).find_all(b"axxxb"), "find_all", answers);
        let windows = WindowFinder::new(1).at_least("a", Amount::count(1)).using(Backend::scalar());
        assert_refused(
            windows.confirm_by(&[(b"ab".to_vec(), 1..=1)], b"axxb"),
            "find_all",
            answers,
        );
    }
}
