//! What a query is compiled with for one kind of file, and the parts that queries share.

use std::collections::HashSet;

use super::Query;
use crate::search::fold::Codebook;
use crate::search::options::Options;
use crate::search::problem::{Doubt, Problem, quoted};
use crate::search::scan::{MAX_CARRY, MAX_WRAP, Reach};
use crate::search::signs::symbols::{Spelling, about_class};

/// Far beyond any file's length, and low enough that no sum of lengths overflows.
pub const MAX_PATTERN_LEN: u64 = 1 << 62;

pub struct Context<'a> {
    pub query: &'a Query,
    pub options: &'a Options,
    pub codebook: &'a mut Codebook,
    pub doubts: &'a mut Vec<Doubt>,
}

impl Context<'_> {
    pub(super) fn within(&self) -> u64 {
        self.query.within.unwrap_or(0).min(MAX_PATTERN_LEN)
    }

    /// That of hits of at most `longest` symbols, if there is such a length.
    pub(super) fn reach(&self, longest: Option<u64>) -> Reach {
        Reach {
            longest,
            context: 0,
            ceilings: None,
            within: self.within(),
            is_of_whole_records: self.options.whole,
            most_carried: MAX_CARRY,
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
        let coded = entries.iter().map(|(spelled, value)| {
            let problem = match self.codebook.class(spelled).as_deref() {
                Err(problem) => problem.clone().after(": "),
                _ if !seen.insert(spelled) => problem!(Pattern, " names {} twice", quoted(spelled)),
                Ok(&[code]) => return Ok((code, *value)),
                _ => problem!(
                    Pattern,
                    " takes one symbol for each number, but found {}",
                    quoted(spelled)
                ),
            };
            Err(problem.about(option))
        });
        coded.collect()
    }

    /// The codes of a class that an option names, ascending and distinct.
    pub(super) fn class(
        &mut self,
        option: &'static str,
        spelled: &[u8],
    ) -> Result<Vec<u32>, Problem> {
        let mut class = self.codebook.class(spelled).map_err(|it| it.after(": ").about(option))?;
        if class.is_empty() {
            return Err(problem!(Pattern, ": {} names no symbol", quoted(spelled)).about(option));
        }
        let doubt = about_class(&self.spelling(spelled, spelled));
        self.doubts.extend(doubt);
        class.sort_unstable();
        class.dedup();
        Ok(class)
    }

    /// Refuses windows that are too wide to be followed across an origin.
    pub(super) fn check_wraps(&self, width: u64) -> Result<(), Problem> {
        let cause = "with <circular>, a pattern or window is limited to 1,048,576 symbols";
        if self.options.circular && width > MAX_WRAP { Err(problem!(Limit, cause)) } else { Ok(()) }
    }
}
