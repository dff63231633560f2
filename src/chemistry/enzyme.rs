//! Where enzymes cut. The rules are those of the PSI-MS controlled vocabulary, and for Lys-N
//! that of Rapid Peptides Generator.

/// The side of its residues on which an enzyme cuts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Side {
    After,
    AfterUnlessProline,
    Before,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Enzyme {
    name: &'static str,
    side: Side,
    residues: &'static str,
}

impl Enzyme {
    pub(crate) const ALL: &[Self] = &[
        Self::new("trypsin", Side::AfterUnlessProline, "KR"),
        Self::new("trypsin/p", Side::After, "KR"),
        Self::new("lys-c", Side::AfterUnlessProline, "K"),
        Self::new("lys-c/p", Side::After, "K"),
        Self::new("lys-n", Side::Before, "K"),
        Self::new("arg-c", Side::AfterUnlessProline, "R"),
        Self::new("asp-n", Side::Before, "DB"),
        // The vocabulary calls these two V8-E and V8-DE.
        Self::new("glu-c", Side::AfterUnlessProline, "EZ"),
        Self::new("glu-c/d", Side::AfterUnlessProline, "DEBZ"),
        Self::new("chymotrypsin", Side::AfterUnlessProline, "FYWL"),
        Self::new("pepsin-a", Side::After, "FL"),
        Self::new("elastase", Side::AfterUnlessProline, "ALIV"),
        Self::new("cnbr", Side::After, "M"),
    ];

    const fn new(name: &'static str, side: Side, residues: &'static str) -> Self {
        Self { name, side, residues }
    }

    /// The enzyme of this name, in any case, with or without its hyphen.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let plain = |name: &str| name.replace('-', "").to_ascii_lowercase();
        Self::ALL.iter().copied().find(|enzyme| plain(enzyme.name) == plain(name))
    }

    pub(crate) fn name(self) -> &'static str {
        self.name
    }

    /// Where it cuts, in words: "after K or R, unless P follows".
    #[cfg(any(test, feature = "cli"))]
    pub(crate) fn rule(self) -> String {
        let (others, last) = self.residues.split_at(self.residues.len() - 1);
        let others = Vec::from_iter(others.chars().map(String::from)).join(", ");
        let residues = if others.is_empty() { last.into() } else { format!("{others} or {last}") };
        match self.side {
            Side::After => format!("after {residues}"),
            Side::AfterUnlessProline => format!("after {residues}, unless P follows"),
            Side::Before => format!("before {residues}"),
        }
    }

    /// Whether `residue` lets the bond after it be cut.
    pub(super) fn cuts_after(self, residue: u8) -> bool {
        self.side == Side::Before || self.residues.as_bytes().contains(&residue)
    }

    /// Whether `residue` lets the bond before it be cut.
    pub(super) fn cuts_before(self, residue: u8) -> bool {
        match self.side {
            Side::After => true,
            Side::AfterUnlessProline => residue != b'P',
            Side::Before => self.residues.as_bytes().contains(&residue),
        }
    }
}
