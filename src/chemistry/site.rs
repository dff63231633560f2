//! Where a modification may sit: on a residue, or at an end of a hit.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    N,
    C,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Site {
    /// In upper case.
    Residue(u8),
    /// That end of any hit.
    Terminus(End),
    /// That end of a hit, if it is also the protein's.
    ProteinTerminus(End),
}

impl Site {
    /// The terminus called `N-term` or `protein-C-term`, or as search engines vary those:
    /// `Protein N-term`, `nterm`, `C_terminus`.
    pub(crate) fn terminus_named(name: &str) -> Option<Self> {
        let plain = name.replace(['-', '_', ' '], "").to_ascii_lowercase();
        let after = |words: [&str; 2]| words.into_iter().find_map(|it| plain.strip_prefix(it));
        let of_protein = after(["protein", "prot"]);
        let rest = of_protein.or_else(|| after(["peptide", "any"])).unwrap_or(&plain);
        let end = match rest.split_at_checked(1)? {
            ("n", "term" | "terminus" | "terminal") => End::N,
            ("c", "term" | "terminus" | "terminal") => End::C,
            _ => return None,
        };
        Some(if of_protein.is_some() { Self::ProteinTerminus(end) } else { Self::Terminus(end) })
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Residue(symbol) => write!(f, "{}", symbol.escape_ascii()),
            Self::Terminus(end) => write!(f, "{end:?}-term"),
            Self::ProteinTerminus(end) => write!(f, "protein-{end:?}-term"),
        }
    }
}

/// A set of a peptide's two ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Ends(u8);

impl Ends {
    pub(super) const EVERY_SET: [Self; 4] = [Self(0), Self(1), Self(2), Self(3)];

    pub(super) fn new(has_n: bool, has_c: bool) -> Self {
        Self(u8::from(has_n) | u8::from(has_c) << 1)
    }

    pub(super) fn with(self, end: End) -> Self {
        Self(self.0 | 1 << end as u8)
    }

    pub(super) fn has(self, end: End) -> bool {
        self.with(end) == self
    }

    pub(super) fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }
}
