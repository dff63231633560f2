//! A pattern as the user gave it, its counts in codes, and the signs that it was meant otherwise.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::context::{Context, MAX_PATTERN_LEN};
use crate::search::fold::{Code, Codebook};
use crate::search::list::{Listed, PatternList};
use crate::search::options::Format;
use crate::search::problem::{Doubt, Problem, quoted};
use crate::search::symbols::is_nucleotide_code;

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

    /// For `find` and `pack` in sequences: lets each IUPAC code stand for any of its bases, and B,
    /// Z, J and X in proteins for their residues.
    pub fn degenerate(self, yes: bool) -> Pattern {
        Pattern { is_degenerate: yes, ..self }
    }

    pub(super) fn is_many(&self) -> bool {
        matches!(self.given, Given::List(_))
    }

    /// Refuses what only `find` and `pack` take.
    pub(super) fn check_is_plain(&self, query: &str) -> Result<(), Problem> {
        match (self.is_many(), self.is_degenerate) {
            (true, _) => Err(problem!(Option, "<patterns> does not apply to {}", query)),
            (_, true) => Err(problem!(Option, "<degenerate> does not apply to {}", query)),
            _ => Ok(()),
        }
    }

    /// The counts of a single pattern. `may_be_degenerate` says whether the query could take it so.
    pub(super) fn in_codes(
        &self,
        context: &mut Context<'_>,
        may_be_degenerate: bool,
    ) -> Result<Counts, Problem> {
        let mut entries = Vec::new();
        match &self.given {
            Given::Counts(counts) => entries = context.by_code("counts", counts)?,
            Given::Symbols(spelled) => {
                let symbols = spell(spelled, context.codebook, |code| entries.push((code, 1)))?;
                let suggests_codes = may_be_degenerate && !self.is_degenerate;
                context.doubts.extend(doubt_about(symbols, context, suggests_codes));
            }
            Given::List(_) => unreachable!("lists are taken or refused before"),
        }
        Counts::new(entries)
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

/// Gives the codes of a pattern, and returns the part of it that they spell.
pub(super) fn spell<'a>(
    spelled: &'a [u8],
    codebook: &mut Codebook,
    mut on_code: impl FnMut(u32),
) -> Result<&'a [u8], Problem> {
    let is_protein = codebook.splitter.format.is_sequence() && !codebook.is_nucleotide;
    let symbols = if is_protein { without_flanks(spelled) } else { spelled };
    let mut is_empty = true;
    let spelling = codebook.pattern(symbols, |code| {
        is_empty = false;
        on_code(code);
    });
    spelling.map_err(|problem| problem.after("in the pattern, "))?;
    if is_empty { Err(empty()) } else { Ok(symbols) }
}

/// Search engines write a peptide between its neighbours: `K.SAMPLER.I`, or `[KR].SAMPLER.[-]`.
pub(super) fn without_flanks(peptide: &[u8]) -> &[u8] {
    let is_flank =
        |part: &[u8]| matches!(part, [b'A'..=b'Z' | b'-' | b'_' | b'*'] | [b'[', _, .., b']']);
    let mut parts = peptide.split(|&byte| byte == b'.');
    match [parts.next(), parts.next(), parts.next(), parts.next()] {
        [Some(left), Some(middle @ [_, _, ..]), Some(right), None]
            if is_flank(left) && is_flank(right) =>
        {
            middle
        }
        _ => peptide,
    }
}

fn empty() -> Problem {
    problem!(Pattern, "the pattern is empty: it has no symbol that is counted")
}

/// A warning about a symbol that is searched as it stands, but often means something else.
pub(super) fn doubt_about(
    symbols: &[u8],
    context: &Context<'_>,
    suggests_codes: bool,
) -> Option<Doubt> {
    let (splitter, is_nucleotide) = (context.codebook.splitter, context.codebook.is_nucleotide);
    let is_sequence = splitter.format.is_sequence();
    let about =
        |template, symbol: u8| problem!(Doubt, template, char::from(symbol), quoted(symbols));
    let first = |is_odd: &dyn Fn(u8) -> bool| {
        symbols.iter().copied().find(|it| is_odd(it.to_ascii_uppercase()))
    };

    let is_rack =
        || String::from_utf8_lossy(symbols).chars().all(|it| it == '?' || it.is_alphabetic());
    if symbols.contains(&b'?') && (is_sequence || splitter.format == Format::Text) && is_rack() {
        let problem = about(
            "'{}' in {} is no wildcard; for each blank, leave it out and add 1 to <within> \
             (with find, put any rare symbol in its place)",
            b'?',
        );
        let is_sure =
            is_sequence || context.options.whole || context.options.letters || !suggests_codes;
        return Some(if is_sure { Doubt::Always(problem) } else { Doubt::IfNothingFound(problem) });
    }
    if splitter.format.has_tokens() && splitter.separator.is_none() && !symbols.contains(&b' ') {
        let cause = "'{}' does not split {} into tokens, as white space does; see <separator>";
        return Some(Doubt::IfNothingFound(about(cause, first(&|it| matches!(it, b',' | b';'))?)));
    }
    if !is_sequence {
        return None;
    }
    if is_nucleotide
        && let Some(letter) = first(&|it| it.is_ascii_alphabetic() && !is_nucleotide_code(it))
    {
        let cause = "'{}' in {} is no nucleotide code, but the file is read as DNA; see <alphabet>";
        return Some(Doubt::IfNothingFound(about(cause, letter)));
    }
    if !splitter.ignores_gaps
        && let Some(gap) = first(&|it| matches!(it, b'-' | b'.' | b'~'))
    {
        let cause = "the gap '{}' in {} matches only itself; <ignore_gaps> skips gaps";
        return Some(Doubt::IfNothingFound(about(cause, gap)));
    }
    let codes: &[u8] = if is_nucleotide { b"RYSWKMBDHVNX" } else { b"BZJX" };
    // A run of one code is a search for masked sequence.
    let is_run = symbols.iter().all(|it| it.eq_ignore_ascii_case(&symbols[0]));
    let code = first(&|it| codes.contains(&it)).filter(|_| suggests_codes && !is_run)?;
    Some(Doubt::Always(about(
        "'{}' in {} matches only itself; <degenerate> lets it stand for its residues",
        code,
    )))
}

/// How often each code occurs in a pattern, ascending by code.
#[derive(Clone, Debug, Default)]
pub(super) struct Counts(Vec<(u32, u64)>);

impl Counts {
    fn new(entries: Vec<(u32, u64)>) -> Result<Counts, Problem> {
        let (mut counts, mut len) = (BTreeMap::new(), 0u64);
        for (code, count) in entries.into_iter().filter(|&(_, count)| count > 0) {
            len = len.saturating_add(count);
            if len > MAX_PATTERN_LEN {
                return Err(problem!(Limit, "the counts add up to more than the limit of 2^62"));
            }
            *counts.entry(code).or_insert(0) += count;
        }
        if len == 0 { Err(empty()) } else { Ok(Counts(counts.into_iter().collect())) }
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
