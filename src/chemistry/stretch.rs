//! The text that is searched at one time, and where its records begin and end.

use std::ops::Range;

/// Some records' residues, in upper case, one record after another.
///
/// The first and last record may be cut. The first then needs the searcher's context before
/// `starts`, and the last needs that and the searcher's reach after the last start.
#[derive(Clone, Debug)]
pub(crate) struct Stretch<'a> {
    pub(crate) residues: &'a [u8],
    /// The offsets, ascending, at which a record really begins or ends.
    pub(crate) boundaries: &'a [usize],
    /// Only hits that start here are reported.
    pub(crate) starts: Range<usize>,
}

impl Stretch<'_> {
    /// The boundaries in `span`, both its edges included, counted from its start.
    pub(super) fn boundaries_in(&self, span: Range<usize>) -> impl Iterator<Item = usize> {
        let later = &self.boundaries[self.boundaries.partition_point(|&at| at < span.start)..];
        later.iter().take_while(move |&&at| at <= span.end).map(move |at| at - span.start)
    }

    pub(super) fn is_boundary(&self, at: usize) -> bool {
        self.boundaries.binary_search(&at).is_ok()
    }

    /// Whether a protein ends at `at`: at its record's end, or before a `*` there.
    pub(super) fn is_end(&self, at: usize) -> bool {
        self.is_boundary(at) || self.residues.get(at) == Some(&b'*') && self.is_boundary(at + 1)
    }

    /// The places in `span`, both its edges included, of such a `*`, counted from its start.
    pub(super) fn final_stops(&self, span: Range<usize>) -> impl Iterator<Item = usize> {
        let lasts = self.boundaries_in(span.start + 1..span.end + 1);
        lasts.filter(move |at| self.residues[span.start + at] == b'*')
    }

    /// Whether `at` is just after a methionine that starts a record.
    pub(super) fn follows_first_met(&self, at: usize) -> bool {
        at > 0 && self.residues[at - 1] == b'M' && self.is_boundary(at - 1)
    }

    /// The places in `span` that follow such a methionine, counted from its start.
    pub(super) fn after_first_mets(&self, span: Range<usize>) -> impl Iterator<Item = usize> {
        let from = span.start.saturating_sub(1);
        let firsts = self.boundaries_in(from..span.end).map(move |at| from + at);
        let mets = firsts.filter(|&at| self.residues.get(at) == Some(&b'M'));
        mets.map(move |at| at + 1 - span.start)
    }
}
