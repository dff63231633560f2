//! Patterns whose IUPAC codes stand for sets of residues.

use super::context::Context;
use super::one_width::Matcher;
use super::pattern::{Given, Pattern};
use crate::search::options::misfit;
use crate::search::peptide;
use crate::search::problem::Problem;
use crate::search::symbols::residues_of;
use crate::{WindowFinder, linear};

pub struct Degenerate {
    finder: WindowFinder,
    /// The codes that some positions accept, and how many positions those are.
    positions: Vec<(Vec<u8>, u64)>,
}

impl Degenerate {
    /// For a pattern that has already been spelt without an error.
    pub fn new(pattern: &Pattern, context: &Context<'_>) -> Result<Degenerate, Problem> {
        let codebook = &*context.codebook;
        if !codebook.splitter.format.is_sequence() {
            return Err(misfit("FASTA and FASTQ", codebook.splitter.format).about("degenerate"));
        }
        let mut counts = [0u64; 256];
        let mut add = |symbols: &[u8], count: u64| {
            symbols.iter().for_each(|&it| counts[usize::from(it)] += count)
        };
        match &pattern.given {
            Given::Symbols(symbols) if codebook.is_nucleotide => add(symbols, 1),
            Given::Symbols(symbols) => add(&peptide::bare(symbols)?, 1),
            Given::Counts(entries) => {
                entries.iter().for_each(|(symbol, count)| add(symbol, *count))
            }
            Given::List(_) => unreachable!("lists are refused before"),
        }
        let accepted = |symbol: u8| -> Vec<u8> {
            let residues = residues_of(symbol.to_ascii_uppercase(), codebook.is_nucleotide);
            let in_its_case = residues.iter().map(|residue| residue | symbol & 0x20);
            in_its_case.chain([symbol]).map(|byte| codebook.code_of_byte(byte)).collect()
        };
        let is_position = |&symbol: &u8| {
            counts[usize::from(symbol)] > 0 && codebook.splitter.counts(symbol.into())
        };
        let symbols = (b'!'..=b'~').filter(is_position);
        let positions: Vec<_> =
            symbols.map(|symbol| (accepted(symbol), counts[usize::from(symbol)])).collect();
        let finder = WindowFinder::from_sets(positions.iter().map(|(set, count)| (set, *count)));
        let finder = finder.map_err(|error| problem!(Limit, "<degenerate>: {}", error))?;
        Ok(Degenerate { finder: finder.using(context.options.backend), positions })
    }
}

impl Matcher<u8> for Degenerate {
    fn match_bits(&self, text: &[u8], bits: &mut Vec<u64>) {
        self.finder.match_bits(text, bits);
    }

    fn plain_starts(&self, text: &[u8]) -> Vec<usize> {
        let sets = self.positions.iter().map(|(set, count)| (set.as_slice(), *count));
        linear::degenerate_matches(text, &Vec::from_iter(sets))
    }
}
