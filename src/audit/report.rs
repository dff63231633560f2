//! What an audit found.

use alloc::{string::String, vec::Vec};
use core::fmt;

use super::{
    Scope,
    case::{Case, Chars, Op, Quoted, Reply},
};

/// The outcome of an audit.
///
/// ```
/// use parikh::audit::{Audit, Op, Reply, Symbols};
///
/// let report = Audit::new().cases(100).symbols(Symbols::Ascii).run(|request| {
///     let (text, pattern) = (request.text().as_bytes(), request.pattern().as_bytes());
///     match request.op() {
///         Op::Find => Reply::Starts(parikh::linear::find(text, pattern)),
///         _ => Reply::Unsupported,
///     }
/// });
/// assert!(report.passed() && report.counterexample().is_none());
/// assert_eq!((report.cases(), report.ops()), (100, &[Op::Find][..]));
/// assert!(report.unsupported().contains(&Op::Pack));
///
/// let tiny = &report.families()[0];
/// assert_eq!((tiny.name(), tiny.applies(), tiny.cut_short()), ("tiny", true, 0));
/// assert!(tiny.cases() > 0 && tiny.largest() > 0);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    pub(super) ops: Vec<Op>,
    pub(super) unsupported: Vec<Op>,
    pub(super) families: Vec<FamilyReport>,
    pub(super) counterexample: Option<Counterexample>,
    pub(super) passes_with: Option<Scope>,
}

impl Report {
    /// Whether something was answered, and every answer was right.
    #[must_use]
    pub fn passed(&self) -> bool {
        self.counterexample.is_none() && !self.ops.is_empty()
    }

    /// Fails a test unless the audit [passed](Self::passed).
    ///
    /// # Panics
    ///
    /// With the counterexample, or if no op was answered.
    #[track_caller]
    pub fn assert_passed(&self) {
        if let Some(counterexample) = &self.counterexample {
            let scope = self.passes_with.as_ref().map(|scope| alloc::format!("\nIt {scope}."));
            panic!("{counterexample}{}", scope.unwrap_or_default());
        }
        assert!(self.passed(), "nothing was audited: no op was answered");
    }

    /// The first fault, shrunk.
    #[must_use]
    pub fn counterexample(&self) -> Option<&Counterexample> {
        self.counterexample.as_ref()
    }

    /// After a fault among generated cases: the least narrowed scope in which nothing failed, if
    /// there is one. [`Scope`] has an example.
    #[must_use]
    pub fn passes_with(&self) -> Option<&Scope> {
        self.passes_with.as_ref()
    }

    /// The ops that were audited.
    #[must_use]
    pub fn ops(&self) -> &[Op] {
        &self.ops
    }

    /// The ops that the implementation does not offer.
    #[must_use]
    pub fn unsupported(&self) -> &[Op] {
        &self.unsupported
    }

    /// How many cases were asked about, up to and including a faulty one.
    #[must_use]
    pub fn cases(&self) -> u64 {
        self.families.iter().map(FamilyReport::cases).sum()
    }

    /// What each family of cases contributed.
    #[must_use]
    pub fn families(&self) -> &[FamilyReport] {
        &self.families
    }
}

/// What one family of cases contributed to an audit. [`Report`] has an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FamilyReport {
    name: &'static str,
    pub(super) applies: bool,
    pub(super) cases: u64,
    pub(super) largest: usize,
    pub(super) cut_short: u64,
}

impl FamilyReport {
    pub(super) fn new(name: &'static str) -> Self {
        Self { name, applies: true, cases: 0, largest: 0, cut_short: 0 }
    }

    /// The family's name. Later releases may add families.
    #[must_use]
    pub fn name(&self) -> &str {
        self.name
    }

    /// Whether the audit's [`Symbols`](super::Symbols) allow this family.
    #[must_use]
    pub fn applies(&self) -> bool {
        self.applies
    }

    /// How many of its cases were asked about. A case that grows counts once.
    #[must_use]
    pub fn cases(&self) -> u64 {
        self.cases
    }

    /// The number of symbols, text and pattern together, in its largest case.
    #[must_use]
    pub fn largest(&self) -> usize {
        self.largest
    }

    /// How many of its cases stopped short of full size for some op, because replies were slow.
    #[must_use]
    pub fn cut_short(&self) -> u64 {
        self.cut_short
    }
}

/// A case that the implementation gets wrong. It displays as an explanation of several lines.
///
/// ```
/// use parikh::audit::{Audit, Case, Op, Reply};
///
/// let report = Audit::new().allow_empty(false).run(|request| match request.op() {
///     Op::Find => Reply::Starts(vec![]),
///     _ => Reply::Unsupported,
/// });
/// let fault = report.counterexample().unwrap();
/// assert_eq!((fault.op(), fault.case()), (Op::Find, &Case::new("a", "a")));
/// assert_eq!(fault.expected(), &Reply::Starts(vec![0]));
/// assert_eq!(fault.actual(), &Reply::Starts(vec![]));
/// assert_eq!(fault.problem(), r#"it misses the match "a" at 0"#);
/// assert_eq!(fault.family(), "tiny");
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    pub(super) op: Op,
    pub(super) case: Case,
    pub(super) expected: Reply,
    pub(super) actual: Reply,
    pub(super) problem: String,
    pub(super) family: &'static str,
}

impl Counterexample {
    /// What was asked.
    #[must_use]
    pub fn op(&self) -> Op {
        self.op
    }

    /// The simplest failing case that was found.
    #[must_use]
    pub fn case(&self) -> &Case {
        &self.case
    }

    /// A right answer. Where there are ties, others are right too.
    #[must_use]
    pub fn expected(&self) -> &Reply {
        &self.expected
    }

    /// The implementation's reply.
    #[must_use]
    pub fn actual(&self) -> &Reply {
        &self.actual
    }

    /// What is wrong, in words meant for people.
    #[must_use]
    pub fn problem(&self) -> &str {
        &self.problem
    }

    /// The family of the case that first showed the fault.
    #[must_use]
    pub fn family(&self) -> &str {
        self.family
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Chars { text, pattern, k } = Chars::from(&self.case);
        writeln!(f, "{} fails: {}", self.op, self.problem)?;
        writeln!(f, "  text      {}", Quoted(&text))?;
        writeln!(f, "  pattern   {}", Quoted(&pattern))?;
        if self.op.takes_k() {
            writeln!(f, "  k         {k}")?;
        }
        writeln!(f, "  expected  {}", self.expected)?;
        write!(f, "  actual    {}", self.actual)
    }
}
