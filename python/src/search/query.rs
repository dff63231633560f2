//! What is looked for, in codes.

use hashbrown::HashSet;
use parikh::{Amount, CoverFinder, Finder, MultiFinder, WeightedFinder, WindowFinder};

use super::Job;
use super::searcher::{Searcher, Symbol};
use crate::text::Code;

pub enum Query {
    Pattern { counts: Vec<(Code, u64)>, within: u64 },
    Weighted { counts: Vec<(Code, u64)>, within: u64, weights: Vec<(Code, i64)> },
    Cover { counts: Vec<(Code, u64)> },
    Windows { width: u64, at_least: Vec<Rule>, at_most: Vec<Rule> },
    Many { patterns: Vec<Vec<Code>>, within: u64 },
}

/// A class, and the bound on it.
pub type Rule = (Vec<Code>, Amount);

impl Query {
    pub fn offers(&self, job: Job) -> bool {
        use Job::*;
        match self {
            Self::Pattern { .. } => job != Cover,
            Self::Weighted { .. } => matches!(job, Pack | Longest),
            Self::Cover { .. } => job == Cover,
            Self::Windows { .. } => !matches!(job, Pack | Longest | Cover),
            Self::Many { .. } => matches!(job, IsMatch | Count | FindAll | Spans),
        }
    }

    /// Whether every code that it names is a byte.
    pub fn is_narrow(&self) -> bool {
        fn all<'a>(mut codes: impl Iterator<Item = &'a Code>) -> bool {
            codes.all(|&code| code < 256)
        }
        match self {
            Self::Pattern { counts, .. } | Self::Cover { counts } => {
                all(counts.iter().map(|(code, _)| code))
            }
            Self::Weighted { counts, weights, .. } => {
                all(counts.iter().map(|(code, _)| code).chain(weights.iter().map(|(code, _)| code)))
            }
            Self::Windows { at_least, at_most, .. } => {
                all(at_least.iter().chain(at_most).flat_map(|(class, _)| class))
            }
            Self::Many { patterns, .. } => all(patterns.iter().flatten()),
        }
    }

    /// Roughly how many times longer than one pattern's search it can take, at the worst.
    pub fn cost(&self) -> usize {
        match self {
            Self::Pattern { .. } => 1,
            Self::Weighted { .. } | Self::Cover { .. } => 8,
            Self::Windows { at_least, at_most, .. } => (at_least.len() + at_most.len()).max(1),
            Self::Many { patterns, within: 0 } => {
                8 + 8 * patterns.iter().map(Vec::len).collect::<HashSet<_>>().len()
            }
            Self::Many { patterns, .. } => 8 + 8 * patterns.len(),
        }
    }

    /// The library's finder. `convert` must tell apart the codes that the query names.
    pub fn build<T: Symbol>(&self, convert: fn(Code) -> T) -> Searcher<T> {
        fn keyed<T, V: Copy>(pairs: &[(Code, V)], convert: fn(Code) -> T) -> Vec<(T, V)> {
            pairs.iter().map(|&(code, value)| (convert(code), value)).collect()
        }
        let spelled = |codes: &Vec<Code>| codes.iter().copied().map(convert).collect::<Vec<T>>();
        match self {
            Self::Pattern { counts, within } => {
                Searcher::Pattern(Finder::from_counts(keyed(counts, convert)).within(*within))
            }
            Self::Weighted { counts, within, weights } => Searcher::Weighted(
                WeightedFinder::from_counts(keyed(counts, convert), keyed(weights, convert))
                    .within(*within),
            ),
            Self::Cover { counts } => {
                Searcher::Cover(CoverFinder::from_counts(keyed(counts, convert)))
            }
            Self::Windows { width, at_least, at_most } => {
                let mut finder = WindowFinder::new(*width);
                for (class, amount) in at_least {
                    finder = finder.at_least(spelled(class), *amount);
                }
                for (class, amount) in at_most {
                    finder = finder.at_most(spelled(class), *amount);
                }
                Searcher::Windows(finder)
            }
            Self::Many { patterns, within } => Searcher::Many(Box::new(
                MultiFinder::from_symbols(patterns.iter().map(spelled)).within(*within),
            )),
        }
    }
}
