//! Patterns whose IUPAC codes stand for sets of residues.

use std::sync::Arc;

use super::context::Context;
use super::one_width::Matcher;
use crate::finder::as_bytes;
use crate::linear;
use crate::query::DegenerateFinder;
use crate::search::fold::Code;
use crate::search::problem::Problem;
use crate::search::symbols::residues_of;

pub struct Degenerate {
    pub finder: Arc<DegenerateFinder>,
    pub width: u64,
    /// The codes that some positions accept, and how many positions those are.
    positions: Vec<(Vec<u8>, u64)>,
    within: u64,
}

impl Degenerate {
    /// For the symbols of a pattern, each with a count, once they have been spelt without an error.
    /// `None` if each stands for itself alone, so that a plain search serves.
    pub fn new(
        symbols: impl Iterator<Item = (u8, u64)>,
        context: &Context<'_>,
    ) -> Result<Option<Degenerate>, Problem> {
        context.check_is_sequence("degenerate")?;
        let (codebook, mut counts) = (&*context.codebook, [0u64; 256]);
        symbols.for_each(|(symbol, count)| counts[usize::from(symbol)] += count);
        let is_position = |&symbol: &u8| {
            counts[usize::from(symbol)] > 0 && codebook.splitter.counts(symbol.into())
        };
        let symbols = || (b'!'..=b'~').filter(is_position);
        let is_plain =
            |it: u8| residues_of(it.to_ascii_uppercase(), codebook.is_nucleotide).is_empty();
        if symbols().all(is_plain) {
            return Ok(None);
        }
        let position =
            |symbol| (codebook.accepted_by(symbol).collect(), counts[usize::from(symbol)]);
        let positions: Vec<(Vec<u8>, u64)> = symbols().map(position).collect();
        let common = if codebook.is_nucleotide { "ACGT" } else { "ACDEFGHIKLMNPQRSTVWY" };
        let common = Vec::from_iter(common.bytes().map(|residue| codebook.code_of_byte(residue)));
        let (sets, within) = (positions.iter().map(|(set, count)| (set, *count)), context.within());
        let finder = DegenerateFinder::new(sets, within, &common, context.options.backend)
            .map_err(|error| problem!(Limit, "<degenerate>: {}", error))?;
        let width = positions.iter().map(|(_, count)| count).sum();
        Ok(Some(Degenerate { finder: Arc::new(finder), width, positions, within }))
    }

    /// Each start with its distance, by the plain algorithm.
    pub fn plain_hits<C>(&self, text: &[C]) -> Vec<(usize, usize)> {
        let sets = self.positions.iter().map(|(set, count)| (set.as_slice(), *count));
        let within = self.within.min(text.len() as u64) as usize;
        linear::degenerate_within(residues(text), &Vec::from_iter(sets), within)
    }
}

pub fn residues<C>(codes: &[C]) -> &[u8] {
    as_bytes(codes).expect("the codes of a sequence are bytes")
}

impl<C: Code> Matcher<C> for Degenerate {
    fn match_bits(&self, text: &[C], bits: &mut Vec<u64>) {
        self.finder.match_bits(residues(text), bits);
    }

    fn plain_starts(&self, text: &[C]) -> Vec<usize> {
        self.plain_hits(text).into_iter().map(|(start, _)| start).collect()
    }
}
