//! What a query is compiled with for one kind of text, and the parts that queries share.

use std::collections::HashSet;
use std::marker::PhantomData;

use super::Query;
use super::searcher::{AnySearcher, Nothing};
use crate::search::fold::Codebook;
use crate::search::options::{Medium, Options, misfit};
use crate::search::problem::{Doubt, Problem, quoted};
use crate::search::scan::{MAX_CARRY, MAX_WRAP, Reach};
use crate::search::signs::symbols::{Spelling, about_class};
use crate::search::symbols::is_residue;

/// Far beyond any file's length, and low enough that no sum of lengths overflows.
pub const MAX_PATTERN_LEN: u64 = 1 << 62;

pub struct Context<'a> {
    pub query: &'a Query,
    pub options: &'a Options,
    pub codebook: &'a mut Codebook,
    pub doubts: &'a mut Vec<Doubt>,
    /// The numbers of the patterns that have no symbol, which the searcher leaves out.
    pub empty_patterns: Vec<u32>,
}

impl Context<'_> {
    pub(super) fn within(&self) -> u64 {
        self.query.within.unwrap_or(0).min(MAX_PATTERN_LEN)
    }

    /// Whether a pattern may be empty. It would be no whole record, and have no place on a circle.
    pub(super) fn takes_empty(&self) -> bool {
        self.options.is_literal() && !self.options.whole && !self.options.circular
    }

    /// The searcher for one pattern that is empty.
    pub(super) fn only_empty_hits(&mut self) -> AnySearcher {
        self.empty_patterns.push(0);
        self.no_hits()
    }

    pub(super) fn no_hits(&self) -> AnySearcher {
        any_searcher!(self, C => Nothing::<C>(self.reach(Some(0)), PhantomData))
    }

    /// That of hits of at most `longest` symbols, if there is such a length.
    pub(super) fn reach(&self, longest: Option<u64>) -> Reach {
        Reach {
            longest,
            context: 0,
            ceilings: None,
            within: self.within(),
            is_of_whole_records: self.options.whole,
            most_carried: if self.options.medium == Medium::Files { MAX_CARRY } else { 1 << 30 },
        }
    }

    /// For the signs: `written`, of which `symbols` are searched.
    pub(super) fn spelling<'s>(&'s self, written: &'s [u8], symbols: &'s [u8]) -> Spelling<'s> {
        let (codebook, options) = (&*self.codebook, self.options);
        Spelling { written, symbols, codebook, options, suggests_codes: true, is_listed: false }
    }

    /// The weight of each code, if there are weights. Call it once all other symbols are named.
    pub(super) fn weights(&mut self) -> Result<Option<Vec<i64>>, Problem> {
        let Some(named) = &self.query.weights else { return Ok(None) };
        let named = self.by_code("weights", named)?;
        let mut weights = vec![None; self.codebook.size()];
        for (code, weight) in named {
            if let Some(other) =
                weights[code as usize].replace(weight).filter(|&other| other != weight)
            {
                let cause = "<weights> gives both {} and {} to symbols that count as one";
                return Err(problem!(Pattern, cause, other, weight));
            }
        }
        Ok(Some(weights.into_iter().map(Option::unwrap_or_default).collect()))
    }

    /// The entries of an option that names one symbol at a time.
    pub(super) fn by_code<T: Copy>(
        &mut self,
        option: &'static str,
        entries: &[(Vec<u8>, T)],
    ) -> Result<Vec<(u32, T)>, Problem> {
        let mut seen = HashSet::new();
        let is_literal = self.options.is_literal();
        let coded = entries.iter().filter_map(|(spelled, value)| {
            let problem = match self.codebook.class(spelled).as_deref() {
                Err(problem) => problem.clone().after(": "),
                Ok(&[]) if is_literal => return None,
                _ if !is_literal && !seen.insert(spelled) => {
                    problem!(Pattern, " names {} twice", quoted(spelled))
                }
                Ok(&[code]) => return Some(Ok((code, *value))),
                _ => problem!(
                    Pattern,
                    " takes one symbol for each number, but found {}",
                    quoted(spelled)
                ),
            };
            Some(Err(problem.about(option)))
        });
        coded.collect()
    }

    /// The codes of a class that an option names, ascending and distinct.
    pub(super) fn class(
        &mut self,
        option: &'static str,
        spelled: &[u8],
        is_degenerate: bool,
    ) -> Result<Vec<u32>, Problem> {
        let mut class = self.codebook.class(spelled).map_err(|it| it.after(": ").about(option))?;
        if class.is_empty() && !self.options.is_literal() {
            return Err(problem!(Pattern, ": {} names no symbol", quoted(spelled)).about(option));
        }
        let spelling =
            Spelling { suggests_codes: !is_degenerate, ..self.spelling(spelled, spelled) };
        let doubt = about_class(&spelling);
        self.doubts.extend(doubt);
        if is_degenerate {
            self.check_is_sequence("degenerate")?;
            let residues = spelled.iter().filter(|&&byte| is_residue(byte));
            class.extend(residues.flat_map(|&code| self.codebook.accepted_by(code)).map(u32::from));
        }
        class.sort_unstable();
        class.dedup();
        Ok(class)
    }

    pub(super) fn check_is_sequence(&self, option: &'static str) -> Result<(), Problem> {
        let format = self.codebook.splitter.format;
        if format.is_sequence() {
            Ok(())
        } else {
            Err(misfit("FASTA and FASTQ", format).about(option))
        }
    }

    /// Refuses windows that are too wide to be followed across an origin.
    pub(super) fn check_wraps(&self, width: u64) -> Result<(), Problem> {
        let cause = "with <circular>, a pattern or window is limited to 1,048,576 symbols";
        if self.options.circular && width > MAX_WRAP { Err(problem!(Limit, cause)) } else { Ok(()) }
    }
}
