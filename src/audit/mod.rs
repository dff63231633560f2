//! Judges an implementation, ours or yours, against the specification.
//!
//! An [`Audit`] puts [`Request`]s to a closure and judges each [`Reply`]. The cases are aimed at
//! the ways in which such code fails. Every right answer passes, whichever way it breaks ties.
//! The first fault is shrunk to a small [`Counterexample`].
//!
//! ```
//! use parikh::audit::{Audit, Op, Reply};
//!
//! // Wrong: equal sums do not mean equal counts.
//! fn find(text: &[u8], pattern: &[u8]) -> Vec<usize> {
//!     let sum = |symbols: &[u8]| symbols.iter().map(|&s| u64::from(s)).sum::<u64>();
//!     let windows = text.windows(pattern.len()).enumerate();
//!     windows.filter(|(_, w)| sum(w) == sum(pattern)).map(|(i, _)| i).collect()
//! }
//!
//! let audit = Audit::new().symbols(parikh::audit::Symbols::Ascii).allow_empty(false);
//! let report = audit.run(|request| match request.op() {
//!     Op::Find => Reply::Starts(find(request.text().as_bytes(), request.pattern().as_bytes())),
//!     _ => Reply::Unsupported,
//! });
//! assert_eq!(report.counterexample().unwrap().case().pattern().len(), 2);
//! ```
//!
//! With the feature `proptest` or `arbitrary`, [`Case`] implements that crate's `Arbitrary`.

mod case;
// For the command and the fuzz targets alone: no part of the stable interface.
#[cfg(feature = "parallel")]
#[doc(hidden)]
#[allow(missing_docs, missing_debug_implementations)]
pub mod crosscheck;
mod dice;
mod families;
#[cfg(feature = "arbitrary")]
mod for_arbitrary;
#[cfg(feature = "proptest")]
mod for_proptest;
mod judge;
mod pace;
mod report;
mod scope;
mod session;
mod shrink;

use alloc::vec::Vec;
use core::time::Duration;

pub use case::{Case, Op, Reply, Request, Symbols};
pub use report::{Counterexample, FamilyReport, Report};
pub use scope::Scope;
use session::Session;

/// The settings of an audit.
///
/// ```
/// use parikh::audit::{Audit, Op, Reply, Symbols};
///
/// let report = Audit::new().seed(7).cases(200).symbols(Symbols::Ascii).run(|request| {
///     let finder = parikh::Finder::new(request.pattern());
///     match request.op() {
///         Op::Longest => Reply::Range(finder.longest_feasible(request.text().as_bytes())),
///         _ => Reply::Unsupported,
///     }
/// });
/// report.assert_passed();
/// ```
#[derive(Clone, Debug)]
pub struct Audit {
    seed: u64,
    limit: Limit,
    timeout: Duration,
    symbols: Symbols,
    allow_empty: bool,
    ops: Vec<Op>,
}

#[derive(Clone, Copy, Debug)]
enum Limit {
    Cases(u64),
    Time(Duration),
}

impl Default for Audit {
    fn default() -> Self {
        Self::new()
    }
}

impl Audit {
    /// An audit of 3,000 cases from seed 0, over all of Unicode, empty texts and patterns included.
    ///
    /// ```
    /// use parikh::audit::{Audit, Reply};
    ///
    /// assert!(!Audit::new().run(|_| Reply::Found(true)).passed());
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self {
            seed: 0,
            limit: Limit::Cases(3000),
            timeout: Duration::from_secs(5),
            symbols: Symbols::Unicode,
            allow_empty: true,
            ops: Op::USUAL.into(),
        }
    }

    /// Chooses the cases. Within a release, one seed gives one sequence of cases.
    ///
    /// ```
    /// let audit = parikh::audit::Audit::new().seed(42);
    /// ```
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Stops after this many cases, in place of any earlier limit.
    ///
    /// ```
    /// let audit = parikh::audit::Audit::new().cases(50_000);
    /// ```
    #[must_use]
    pub fn cases(self, cases: u64) -> Self {
        let limit = Limit::Cases(cases);
        Self { limit, ..self }
    }

    /// Stops after this long, in place of any earlier limit. After a fault, shrinking it and
    /// trying narrower scopes take up to 30 s more.
    ///
    /// ```
    /// let audit = parikh::audit::Audit::new().duration(std::time::Duration::from_secs(60));
    /// ```
    #[must_use]
    pub fn duration(self, duration: Duration) -> Self {
        let limit = Limit::Time(duration);
        Self { limit, ..self }
    }

    /// Sets how long one reply may take, 5 s by default.
    ///
    /// Large cases grow only while their replies stay well within this time. The audit cannot
    /// interrupt a closure: one that can give up should heed [`Request::timeout`].
    ///
    /// ```
    /// let audit = parikh::audit::Audit::new().timeout(std::time::Duration::from_secs(1));
    /// ```
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Keeps the generated cases to these symbols.
    ///
    /// ```
    /// use parikh::audit::{Audit, Symbols};
    ///
    /// let audit = Audit::new().symbols(Symbols::Lowercase);
    /// ```
    #[must_use]
    pub fn symbols(self, symbols: Symbols) -> Self {
        Self { symbols, ..self }
    }

    /// Sets whether a generated text or pattern may be empty.
    ///
    /// ```
    /// let audit = parikh::audit::Audit::new().allow_empty(false);
    /// ```
    #[must_use]
    pub fn allow_empty(self, allow_empty: bool) -> Self {
        Self { allow_empty, ..self }
    }

    /// Asks these ops and no others. By default they are `is_match`, `find`, `pack` and `longest`.
    ///
    /// ```
    /// use parikh::audit::{Audit, Op, Reply, Symbols};
    ///
    /// let audit = Audit::new().cases(200).symbols(Symbols::Ascii).ops([Op::FindWithin]);
    /// let report = audit.run(|request| {
    ///     let finder = parikh::Finder::new(request.pattern()).within(request.k() as u64);
    ///     Reply::Starts(finder.find_iter(request.text().as_bytes()).collect())
    /// });
    /// report.assert_passed();
    /// ```
    #[must_use]
    pub fn ops(self, ops: impl IntoIterator<Item = Op>) -> Self {
        let chosen = Vec::from_iter(ops);
        Self { ops: Op::ALL.iter().copied().filter(|op| chosen.contains(op)).collect(), ..self }
    }

    /// Puts generated cases to `subject`, until the limit or the first fault. A panic is a fault.
    /// After one, it looks for a narrower scope that [passes](Report::passes_with).
    ///
    /// ```
    /// use parikh::audit::{Audit, Op, Reply};
    ///
    /// let report = Audit::new().run(|request| match request.op() {
    ///     Op::IsMatch => Reply::Found(request.text().contains(request.pattern())),
    ///     _ => Reply::Unsupported,
    /// });
    /// assert_eq!(report.counterexample().unwrap().expected(), &Reply::Found(true));
    /// ```
    pub fn run(&self, mut subject: impl FnMut(&Request<'_>) -> Reply) -> Report {
        Session::new(self, &mut subject).generate()
    }

    /// Puts all the given cases to `subject`, until the first fault, which is shrunk.
    ///
    /// ```
    /// use parikh::audit::{Audit, Case, Op, Reply};
    ///
    /// let report = Audit::new().replay([Case::new("abcabdcb", "bac")], |request| {
    ///     match request.op() {
    ///         Op::Pack => Reply::Starts(vec![2]), // as good as [0]
    ///         _ => Reply::Unsupported,
    ///     }
    /// });
    /// report.assert_passed();
    /// ```
    pub fn replay(
        &self,
        cases: impl IntoIterator<Item = Case>,
        mut subject: impl FnMut(&Request<'_>) -> Reply,
    ) -> Report {
        Session::new(self, &mut subject).replay(cases.into_iter())
    }
}
