//! A pattern as the user gave it, and its counts in codes.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::context::{Context, MAX_PATTERN_LEN};
use crate::search::fold::Code;
use crate::search::list::{Listed, PatternList};
use crate::search::peptide;
use crate::search::problem::Problem;
use crate::search::refusals;
use crate::search::signs::symbols::{Spelling, about_counted, about_pattern};

/// The symbols to look for, spelt as in the files: in UTF-8, unless those are read as bytes.
///
/// A string converts into a pattern. Lists and files of patterns are for `find` and `pack`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Pattern {
    pub(super) given: Given,
    pub(super) is_degenerate: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Given {
    Symbols(Vec<u8>),
    Counts(Vec<(Vec<u8>, u64)>),
    List(Listed<PatternList>),
}

impl Pattern {
    fn of(given: Given) -> Pattern {
        Pattern { given, is_degenerate: false }
    }

    /// These symbols, in any order.
    pub fn new(symbols: impl AsRef<[u8]>) -> Pattern {
        Pattern::of(Given::Symbols(symbols.as_ref().to_vec()))
    }

    /// So many of each symbol.
    pub fn counts(counts: impl IntoIterator<Item = (impl AsRef<[u8]>, u64)>) -> Pattern {
        let counts = counts.into_iter().map(|(symbol, count)| (symbol.as_ref().to_vec(), count));
        Pattern::of(Given::Counts(counts.collect()))
    }

    /// Many patterns. Each labels its hits.
    pub fn list(patterns: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Pattern {
        Pattern::listed(Listed::Given(PatternList::of(patterns).map(Arc::new)))
    }

    pub(crate) fn listed(list: Listed<PatternList>) -> Pattern {
        Pattern::of(Given::List(list))
    }

    /// For `find` and `pack` in sequences, in lists too: lets each IUPAC code stand for any of its bases, and B,
    /// Z, J and X in proteins for their residues.
    pub fn degenerate(self, yes: bool) -> Pattern {
        Pattern { is_degenerate: yes, ..self }
    }

    pub(super) fn is_many(&self) -> bool {
        matches!(self.given, Given::List(_))
    }

    /// The names of the options that it stands for.
    pub(super) fn given(&self) -> Vec<&'static str> {
        refusals::given(&[("patterns", self.is_many()), ("degenerate", self.is_degenerate)])
    }

    /// The counts of a single pattern. `may_be_degenerate` says whether the query could take it so.
    pub(super) fn in_codes(
        &self,
        context: &mut Context<'_>,
        may_be_degenerate: bool,
    ) -> Result<Counts, Problem> {
        let mut entries = Vec::new();
        let suggests_codes = may_be_degenerate && !self.is_degenerate;
        match &self.given {
            Given::Counts(counts) => {
                entries = context.by_code("counts", counts)?;
                let doubt = counts.iter().filter(|count| count.1 > 0).find_map(|(symbol, _)| {
                    about_counted(&Spelling { suggests_codes, ..context.spelling(symbol, symbol) })
                });
                context.doubts.extend(doubt);
            }
            Given::Symbols(spelled) => {
                let symbols = spell(spelled, context, |code| entries.push((code, 1)))?;
                let spelling = Spelling { suggests_codes, ..context.spelling(spelled, &symbols) };
                let doubt = about_pattern(&spelling);
                context.doubts.extend(doubt);
            }
            Given::List(_) => unreachable!("lists are taken or refused before"),
        }
        Counts::new(entries, context)
    }
}

impl From<&str> for Pattern {
    fn from(symbols: &str) -> Pattern {
        Pattern::new(symbols)
    }
}

impl From<String> for Pattern {
    fn from(symbols: String) -> Pattern {
        Pattern::new(symbols)
    }
}

/// Gives the codes of a pattern, and returns the symbols that they spell.
pub(super) fn spell<'a>(
    spelled: &'a [u8],
    context: &mut Context<'_>,
    mut on_code: impl FnMut(u32),
) -> Result<Cow<'a, [u8]>, Problem> {
    let (takes_empty, codebook) = (context.takes_empty(), &mut *context.codebook);
    let is_protein = codebook.splitter.format.is_sequence() && !codebook.is_nucleotide;
    let symbols = if is_protein { peptide::bare(spelled)? } else { spelled.into() };
    let mut is_empty = true;
    let spelling = codebook.pattern(&symbols, |code| {
        is_empty = false;
        on_code(code);
    });
    spelling.map_err(|problem| problem.after("in the pattern, "))?;
    if is_empty && !takes_empty { Err(empty()) } else { Ok(symbols) }
}

fn empty() -> Problem {
    problem!(Pattern, "the pattern is empty: it has no symbol that is counted")
}

/// How often each code occurs in a pattern, ascending by code.
#[derive(Clone, Debug, Default)]
pub(super) struct Counts(Vec<(u32, u64)>);

impl Counts {
    fn new(entries: Vec<(u32, u64)>, context: &Context<'_>) -> Result<Counts, Problem> {
        let (mut counts, mut len) = (BTreeMap::new(), 0u64);
        for (code, count) in entries.into_iter().filter(|&(_, count)| count > 0) {
            // No text in memory is so long, so more of a symbol changes no answer.
            let count = if context.options.is_literal() { count.min(1 << 44) } else { count };
            len = len.saturating_add(count);
            if len > MAX_PATTERN_LEN {
                return Err(problem!(Limit, "the counts add up to more than the limit of 2^62"));
            }
            *counts.entry(code).or_insert(0) += count;
        }
        if len == 0 && !context.takes_empty() {
            Err(empty())
        } else {
            Ok(Counts(counts.into_iter().collect()))
        }
    }

    pub fn len(&self) -> u64 {
        self.0.iter().map(|(_, count)| count).sum()
    }

    pub fn entries<C: Code>(&self) -> impl Iterator<Item = (C, u64)> {
        self.0.iter().map(|&(code, count)| (C::from_number(code), count))
    }

    /// The count of each of `size` codes.
    pub fn by_code(&self, size: usize) -> Vec<u64> {
        let mut counts = vec![0; size];
        self.0.iter().for_each(|&(code, count)| counts[code as usize] = count);
        counts
    }

    /// A pattern for the plain algorithms. More of a symbol than `text` has changes no answer, so
    /// a huge count is cut down.
    pub fn spell_for<C: Code>(&self, text: &[C]) -> Vec<C> {
        let run = |(code, count): (C, u64)| {
            std::iter::repeat_n(code, count.min(text.len() as u64 + 1) as usize)
        };
        self.entries().flat_map(run).collect()
    }
}
