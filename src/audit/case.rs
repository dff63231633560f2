//! What is asked and what is answered.

use alloc::{string::String, vec::Vec};
use core::{fmt, ops::Range, time::Duration};

/// A text, a pattern, and a k for the ops that take one. Positions in it count characters.
///
/// ```
/// let case = parikh::audit::Case::new("abcabdcb", "bac");
/// assert_eq!((case.text(), case.pattern()), ("abcabdcb", "bac"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Case {
    text: String,
    pattern: String,
    k: usize,
}

impl Case {
    /// A case of your own, for [`Audit::replay`](super::Audit::replay).
    pub fn new(text: impl Into<String>, pattern: impl Into<String>) -> Self {
        Self { text: text.into(), pattern: pattern.into(), k: 0 }
    }

    /// The same case, with this distance for the ops that [take one](Op::takes_k).
    #[must_use]
    pub fn within(self, k: usize) -> Self {
        Self { k, ..self }
    }

    /// How many symbols may be beyond the pattern's counts: 0 unless it was set.
    #[must_use]
    pub fn k(&self) -> usize {
        self.k
    }

    /// The text to search.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The pattern, whose order does not matter.
    #[must_use]
    pub fn pattern(&self) -> &str {
        &self.pattern
    }
}

/// A case in the form that generators, judges and the shrinker work on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Chars {
    pub text: Vec<char>,
    pub pattern: Vec<char>,
    pub k: usize,
}

impl Chars {
    pub fn new(text: Vec<char>, pattern: Vec<char>) -> Self {
        Self { text, pattern, k: 0 }
    }

    pub fn size(&self) -> usize {
        self.text.len() + self.pattern.len()
    }

    pub fn to_case(&self) -> Case {
        Case::new(String::from_iter(&self.text), String::from_iter(&self.pattern)).within(self.k)
    }
}

impl From<&Case> for Chars {
    fn from(case: &Case) -> Self {
        Self {
            text: case.text.chars().collect(),
            pattern: case.pattern.chars().collect(),
            k: case.k,
        }
    }
}

/// The symbols that generated cases may hold.
///
/// ```
/// use parikh::audit::{Audit, Reply, Symbols};
///
/// let report = Audit::new().symbols(Symbols::Ascii).run(|_| Reply::Found(false));
/// assert!(report.counterexample().unwrap().case().text().is_ascii());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Symbols {
    /// `a` to `z`.
    Lowercase,
    /// U+0000 to U+007F, so that positions in characters are positions in bytes.
    Ascii,
    /// Any character.
    Unicode,
}

impl Symbols {
    pub(super) fn allows(self, symbol: char) -> bool {
        match self {
            Self::Lowercase => symbol.is_ascii_lowercase(),
            Self::Ascii => symbol.is_ascii(),
            Self::Unicode => true,
        }
    }
}

/// A question about a case. It displays as its name in the audit protocol.
///
/// ```
/// assert_eq!(parikh::audit::Op::IsMatch.to_string(), "is_match");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Op {
    /// Is there a match? Answered by [`Reply::Found`].
    IsMatch,
    /// The start of every match, ascending. Answered by [`Reply::Starts`].
    Find,
    /// Any largest set of disjoint matches, in any order. Answered by [`Reply::Starts`].
    Pack,
    /// Any longest feasible substring. Answered by [`Reply::Range`].
    Longest,
    /// Any shortest substring with at least the pattern's counts. Answered by [`Reply::Range`],
    /// or by `Reply::Found(false)` if there is none.
    Cover,
    /// As [`Find`](Self::Find), allowing [`Request::k`] symbols beyond the pattern's counts.
    FindWithin,
    /// As [`Pack`](Self::Pack), allowing the same.
    PackWithin,
    /// As [`Longest`](Self::Longest), allowing the same.
    LongestWithin,
}

impl Op {
    /// Every op. The list may grow.
    pub const ALL: &'static [Self] = &[
        Self::IsMatch,
        Self::Find,
        Self::Pack,
        Self::Longest,
        Self::Cover,
        Self::FindWithin,
        Self::PackWithin,
        Self::LongestWithin,
    ];

    /// The ops that are asked unless others are chosen.
    pub(super) const USUAL: [Self; 4] = [Self::IsMatch, Self::Find, Self::Pack, Self::Longest];

    /// The op that has this name in the audit protocol.
    ///
    /// ```
    /// use parikh::audit::Op;
    ///
    /// assert!(Op::from_name("find_within").is_some_and(Op::takes_k));
    /// ```
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|op| op.name() == name)
    }

    /// Whether its requests have a k.
    #[must_use]
    pub fn takes_k(self) -> bool {
        matches!(self, Self::FindWithin | Self::PackWithin | Self::LongestWithin)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::IsMatch => "is_match",
            Self::Find => "find",
            Self::Pack => "pack",
            Self::Longest => "longest",
            Self::Cover => "cover",
            Self::FindWithin => "find_within",
            Self::PackWithin => "pack_within",
            Self::LongestWithin => "longest_within",
        }
    }
}

impl fmt::Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// One question put to the implementation under audit.
///
/// ```
/// use parikh::audit::{Audit, Case, Reply};
///
/// let mut asked = Vec::new();
/// Audit::new().replay([Case::new("abc", "ba")], |request| {
///     asked.push(format!("{} {} {}", request.op(), request.text(), request.pattern()));
///     Reply::Unsupported
/// });
/// assert_eq!(asked[1], "find abc ba");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    pub(super) op: Op,
    pub(super) case: &'a Case,
    pub(super) timeout: Duration,
}

impl Request<'_> {
    /// What is asked.
    #[must_use]
    pub fn op(&self) -> Op {
        self.op
    }

    /// The text to search.
    #[must_use]
    pub fn text(&self) -> &str {
        self.case.text()
    }

    /// The pattern.
    #[must_use]
    pub fn pattern(&self) -> &str {
        self.case.pattern()
    }

    /// How many symbols may be beyond the pattern's counts: 0 unless the op [takes a k](Op::takes_k).
    #[must_use]
    pub fn k(&self) -> usize {
        if self.op.takes_k() { self.case.k } else { 0 }
    }

    /// When to give up with [`Reply::TimedOut`]. It is shorter while a hang is being shrunk.
    #[must_use]
    pub fn timeout(&self) -> Duration {
        self.timeout
    }
}

/// An implementation's answer, or why there is none. Positions count characters.
///
/// ```
/// assert_eq!(parikh::audit::Reply::Starts(vec![0, 3]).to_string(), "[0, 3]");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// The answer to [`Op::IsMatch`], and with `false` to [`Op::Cover`].
    Found(bool),
    /// The answer to [`Op::Find`] or [`Op::Pack`], exact or within k.
    Starts(Vec<usize>),
    /// The answer to [`Op::Longest`], exact or within k, or to [`Op::Cover`].
    Range(Range<usize>),
    /// This op is not offered, and will not be asked again. A fault once the op has been answered.
    Unsupported,
    /// A fault, with its description: a crash, say, or an unreadable answer.
    Failed(String),
    /// A fault: no answer within [`Request::timeout`].
    TimedOut,
}

impl fmt::Display for Reply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 12;
        match self {
            Self::Found(found) => write!(f, "{found}"),
            Self::Starts(starts) if starts.len() > SHOWN => {
                write!(f, "{:?} and {} more", &starts[..SHOWN], starts.len() - SHOWN)
            }
            Self::Starts(starts) => write!(f, "{starts:?}"),
            Self::Range(range) => write!(f, "{range:?}"),
            Self::Unsupported => f.write_str("unsupported"),
            Self::Failed(_) | Self::TimedOut => f.write_str("no answer"),
        }
    }
}

/// Displays symbols in quotes, with long runs counted and the rest of a long string left out.
pub(super) struct Quoted<'a>(pub &'a [char]);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONG_RUN: usize = 12;
        const ROOM: usize = 72;
        let mut parts: Vec<String> = Vec::new();
        let mut literal = String::new();
        let (mut used, mut shown) = (0, 0);
        for run in self.0.chunk_by(|a, b| a == b) {
            if used >= ROOM {
                break;
            }
            if run.len() < LONG_RUN {
                literal.extend(run);
            } else {
                if !literal.is_empty() {
                    parts.push(alloc::format!("{:?}", core::mem::take(&mut literal)));
                }
                parts.push(alloc::format!("{:?} x {}", run[0], run.len()));
            }
            used += run.len().min(LONG_RUN);
            shown += run.len();
        }
        if !literal.is_empty() || parts.is_empty() {
            parts.push(alloc::format!("{literal:?}"));
        }
        if shown < self.0.len() {
            parts.push(alloc::format!("{} more", self.0.len() - shown));
        }
        f.write_str(&parts.join(" + "))
    }
}
