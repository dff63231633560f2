//! The patterns, weights and rules of a request, in codes.

use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

use crate::Amount;

use super::{MAX_WRAP, Segment};
use crate::cli::input::parse::decode_leniently;
use crate::cli::input::patterns::Listed;
use crate::cli::message::Problem;
use crate::cli::request::{Job, Request, Spelling, Wanted};
use crate::cli::symbols::{Alphabet, Code};

/// Far beyond any file's length, and low enough that no sum of lengths overflows.
const MAX_PATTERN_LEN: u64 = 1 << 62;

/// How often each code occurs in a pattern, ascending by code.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Counts(pub Vec<(u32, u64)>);

impl Counts {
    fn new(entries: impl IntoIterator<Item = (u32, u64)>) -> Result<Counts, String> {
        let (mut counts, mut len) = (BTreeMap::new(), 0u64);
        for (code, count) in entries.into_iter().filter(|&(_, count)| count > 0) {
            len = len.saturating_add(count);
            if len > MAX_PATTERN_LEN {
                return Err("the counts add up to more than the limit of 2^62".to_owned());
            }
            *counts.entry(code).or_insert(0) += count;
        }
        if len == 0 {
            return Err("the pattern is empty: it has no symbol that is counted".to_owned());
        }
        Ok(Counts(counts.into_iter().collect()))
    }

    fn of_pattern(spelled: &[u8], alphabet: &mut Alphabet) -> Result<Counts, String> {
        let codes =
            alphabet.pattern(spelled).map_err(|cause| format!("in the pattern, {cause}"))?;
        Counts::new(codes.into_iter().map(|code| (code, 1)))
    }

    pub fn len(&self) -> u64 {
        self.0.iter().map(|(_, count)| count).sum()
    }

    pub fn entries<C: Code>(&self) -> impl Iterator<Item = (C, u64)> {
        self.0.iter().map(|&(code, count)| (C::from_number(code), count))
    }

    /// A pattern with these counts, but no more than `most` of any code.
    pub fn spell<C: Code>(&self, most: usize) -> Vec<C> {
        let run =
            |(code, count): (C, u64)| std::iter::repeat_n(code, count.min(most as u64) as usize);
        self.entries().flat_map(run).collect()
    }
}

/// The codes of a class, and how many of them a window may hold.
pub type Rule = (Vec<u32>, RangeInclusive<u64>);

#[derive(Debug)]
pub struct Query {
    /// Empty for class windows.
    pub patterns: Vec<Counts>,
    pub rules: Vec<Rule>,
    pub within: u64,
    /// By code; all 0 without `--weights`.
    pub weights: Vec<i64>,
    /// No hit is longer.
    pub span: u64,
    /// No hit is shorter.
    least_span: u64,
    /// How many hits can start at one position of one strand.
    pub most_hits_at_once: usize,
    /// By code: no hit has more, but for `within` extra symbols in all.
    pub ceilings: Vec<u64>,
}

impl Query {
    pub fn new(request: &Request, alphabet: &mut Alphabet) -> Result<Query, Problem> {
        let (mut patterns, mut rules, mut span) = (Vec::new(), Vec::new(), 0);
        match &request.wanted {
            Wanted::Pattern(spelled) => patterns.push(Counts::of_pattern(spelled, alphabet)?),
            Wanted::Counts(counts) => {
                patterns.push(Counts::new(by_code("--counts", counts, alphabet)?)?);
            }
            Wanted::Many { file, patterns: listed } => {
                for Listed { label, text, line } in listed {
                    let counts = Counts::of_pattern(text, alphabet);
                    patterns.push(counts.map_err(|cause| match line {
                        Some(line) => Problem::in_file(file, cause).at_line(*line),
                        None => Problem::in_file(file, format!("record '{label}': {cause}")),
                    })?);
                }
            }
            Wanted::Windows { width, at_least, at_most } => {
                rules = class_rules(*width, at_least, at_most, alphabet)?;
                span = *width;
            }
        }
        let named_weights =
            by_code("--weights", request.weights.as_deref().unwrap_or(&[]), alphabet)?;
        let within = request.within.unwrap_or(0).min(MAX_PATTERN_LEN);
        span = patterns.iter().map(Counts::len).fold(span, u64::max);
        if request.circular && matches!(request.job, Job::Find | Job::Pack) && span > MAX_WRAP {
            return Err(
                "with --circular, a pattern or window is limited to 1,048,576 symbols".into()
            );
        }
        let mut ceilings = vec![if patterns.is_empty() { u64::MAX } else { 0 }; alphabet.size()];
        for &(code, count) in patterns.iter().flat_map(|counts| &counts.0) {
            ceilings[code as usize] = ceilings[code as usize].max(count);
        }
        let (least_span, span) = match request.job {
            Job::Find | Job::Pack => (patterns.iter().map(Counts::len).fold(span, u64::min), span),
            Job::Longest => (1, span + within),
            Job::Cover => (span, u64::MAX),
        };
        let weights = weight_table(&named_weights, alphabet.size())?;
        let most_hits_at_once = most_hits_at_once(&patterns, within);
        Ok(Query {
            patterns,
            rules,
            within,
            weights,
            span,
            least_span,
            most_hits_at_once,
            ceilings,
        })
    }

    /// Whether `segment` is a whole record, and short enough to be a hit.
    pub fn may_fill(&self, segment: &Segment<'_>) -> bool {
        segment.is_whole() && (self.least_span..=self.span).contains(&(segment.range.len() as u64))
    }
}

/// With exact counts, the patterns that hit at one position are anagrams or differ in length.
fn most_hits_at_once(patterns: &[Counts], within: u64) -> usize {
    if within > 0 {
        return patterns.len();
    }
    let mut anagrams: HashMap<&Counts, usize> = HashMap::new();
    let mut most_by_len: HashMap<u64, usize> = HashMap::new();
    for counts in patterns {
        let group = anagrams.entry(counts).or_default();
        *group += 1;
        let most = most_by_len.entry(counts.len()).or_default();
        *most = (*most).max(*group);
    }
    most_by_len.values().sum::<usize>().max(1)
}

/// The entries of a list that names one symbol at a time.
fn by_code<T: Copy>(
    option: &str,
    entries: &[(Spelling, T)],
    alphabet: &mut Alphabet,
) -> Result<Vec<(u32, T)>, String> {
    let mut seen = std::collections::HashSet::new();
    let coded = entries.iter().map(|(spelled, value)| {
        let shown = decode_leniently(spelled);
        match alphabet.class(spelled).map_err(|cause| format!("{option}: {cause}"))?[..] {
            _ if !seen.insert(spelled) => Err(format!("{option} names '{shown}' twice")),
            [code] => Ok((code, *value)),
            _ => Err(format!("{option} takes one symbol before each '=', but found '{shown}'")),
        }
    });
    coded.collect()
}

fn weight_table(named: &[(u32, i64)], alphabet_size: usize) -> Result<Vec<i64>, String> {
    let mut weights = vec![None; alphabet_size];
    for &(code, weight) in named {
        if let Some(other) = weights[code as usize].replace(weight).filter(|&other| other != weight)
        {
            return Err(format!(
                "--weights gives both {other} and {weight} to symbols that count as one"
            ));
        }
    }
    Ok(weights.into_iter().map(Option::unwrap_or_default).collect())
}

fn class_rules(
    width: u64,
    at_least: &[(Spelling, Amount)],
    at_most: &[(Spelling, Amount)],
    alphabet: &mut Alphabet,
) -> Result<Vec<Rule>, String> {
    let minima =
        at_least.iter().map(|(class, least)| ("--min", class, least.min_count(width)..=width));
    let maxima = at_most.iter().map(|(class, most)| ("--max", class, 0..=most.max_count(width)));
    let mut rules: BTreeMap<Vec<u32>, RangeInclusive<u64>> = BTreeMap::new();
    for (option, spelled, bounds) in minima.chain(maxima) {
        let shown = decode_leniently(spelled);
        let mut class = alphabet.class(spelled).map_err(|cause| format!("{option}: {cause}"))?;
        if class.is_empty() {
            return Err(format!("{option}: '{shown}' names no symbol"));
        }
        class.sort_unstable();
        class.dedup();
        let rule = rules.entry(class).or_insert(0..=width);
        *rule = *rule.start().max(bounds.start())..=*rule.end().min(bounds.end());
        if rule.is_empty() {
            let (least, most) = (rule.start(), rule.end());
            return Err(format!(
                "no window of {width} can meet {option}: it would need at least {least} \
                 and at most {most} of '{shown}'"
            ));
        }
    }
    Ok(rules.into_iter().collect())
}
