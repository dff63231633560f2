//! The narrower kinds of input on which a faulty implementation may still be right.

use alloc::vec::Vec;
use core::fmt;

use super::{Audit, Symbols, case::Chars};

/// The inputs on which an implementation passed, after it had failed on wider ones. It displays
/// as a sentence.
///
/// ```
/// use parikh::audit::{Audit, Op, Reply};
///
/// // These positions count bytes, not characters.
/// let report = Audit::new().cases(600).ops([Op::Find]).run(|request| {
///     Reply::Starts(parikh::linear::find(request.text().as_bytes(), request.pattern().as_bytes()))
/// });
/// let scope = report.passes_with().unwrap();
/// assert_eq!(scope.options(), ["--symbols", "ascii"]);
/// assert_eq!(scope.to_string(), "fails on characters beyond ASCII; passes on ASCII");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scope {
    allow_empty: bool,
    symbols: Symbols,
    pub(super) cases: u64,
    /// What the audit allowed beyond this, in words.
    fails_on: Vec<&'static str>,
}

impl Scope {
    /// The scopes narrower than the audit's: by fewest options, and then the widest first.
    pub(super) fn narrower_than(audit: &Audit) -> Vec<Self> {
        use Symbols::{Ascii, Lowercase, Unicode};
        let all = [
            (false, Unicode),
            (true, Ascii),
            (true, Lowercase),
            (false, Ascii),
            (false, Lowercase),
        ];
        let own = (audit.allow_empty, audit.symbols);
        (all.into_iter().filter(|&scope| scope != own && scope.0 <= own.0 && scope.1 <= own.1))
            .map(|(allow_empty, symbols)| Self {
                allow_empty,
                symbols,
                cases: 0,
                fails_on: Vec::new(),
            })
            .collect()
    }

    pub(super) fn holds(&self, case: &Chars) -> bool {
        let sides = [&case.text, &case.pattern];
        (self.allow_empty || sides.iter().all(|side| !side.is_empty()))
            && sides.into_iter().flatten().all(|&symbol| self.symbols.allows(symbol))
    }

    /// Names what this leaves out of the audit's scope, given the cases that have failed.
    pub(super) fn explain(&mut self, audit: &Audit, failed: &[Chars]) {
        if self.allow_empty != audit.allow_empty {
            self.fails_on.push("empty input");
        }
        let is_other_letter =
            |symbol: &char| symbol.is_alphabetic() && !symbol.is_ascii_lowercase();
        let mut symbols = failed.iter().flat_map(|case| case.text.iter().chain(&case.pattern));
        match self.symbols {
            same if same == audit.symbols => {}
            Symbols::Lowercase if symbols.any(is_other_letter) => {
                self.fails_on.push("symbols outside a to z")
            }
            Symbols::Lowercase => self.fails_on.push("non-letters"),
            _ => self.fails_on.push("characters beyond ASCII"),
        }
    }

    /// Whether it has empty texts and patterns.
    #[must_use]
    pub fn allow_empty(&self) -> bool {
        self.allow_empty
    }

    /// Its symbols.
    #[must_use]
    pub fn symbols(&self) -> Symbols {
        self.symbols
    }

    /// How many of its cases were asked about, and passed.
    #[must_use]
    pub fn cases(&self) -> u64 {
        self.cases
    }

    /// The options that keep `parikh audit` to it.
    #[must_use]
    pub fn options(&self) -> Vec<&'static str> {
        let symbols: &[&str] = match self.symbols {
            Symbols::Lowercase => &["--symbols", "lowercase"],
            Symbols::Ascii => &["--symbols", "ascii"],
            Symbols::Unicode => &[],
        };
        (!self.allow_empty)
            .then_some("--no-empty")
            .into_iter()
            .chain(symbols.iter().copied())
            .collect()
    }
}

impl fmt::Display for Scope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let non_empty = if self.allow_empty { "" } else { "non-empty " };
        let symbols = match self.symbols {
            Symbols::Lowercase => "a to z",
            Symbols::Ascii => "ASCII",
            Symbols::Unicode => "input",
        };
        write!(f, "fails on {}; passes on {non_empty}{symbols}", self.fails_on.join(" and on "))
    }
}
