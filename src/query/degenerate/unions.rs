//! The exact matches of a degenerate pattern, as rules on classes.
//!
//! A window matches if its symbols can be paired off with the positions. By Hall's theorem that is
//! so exactly when, for each union of the sets, the window has as many symbols from the union as
//! there are positions whose set lies within it. A union of two parts that share no symbol meets
//! its rule if both parts do, so only the unions of overlapping sets need one.

use crate::{Amount, WindowFinder};
use alloc::{vec, vec::Vec};
use core::{error::Error, fmt, hash::Hash};
use hashbrown::{HashMap, HashSet};

/// The most rules that a pattern of up to 256 distinct symbols may need.
const MAX_RULES: usize = 4096;

impl<T: Eq + Hash + Clone> WindowFinder<T> {
    /// A finder for a degenerate pattern, given as pairs of a set of symbols and the number of
    /// positions that accept just that set. A window is a hit if its symbols can be paired off
    /// with the positions, one each, in any order.
    ///
    /// A string is taken as its bytes, so give a set of characters as a slice of `char`s.
    ///
    /// # Errors
    ///
    /// If the sets overlap in too many ways. Each union of overlapping sets takes a rule, and
    /// there may be 4,096 of them: 12 sets never need more. With σ > 256 distinct symbols the
    /// limit is 2²⁰ / σ. It is also an error if there are over `u64::MAX` positions.
    ///
    /// ```
    /// use parikh::WindowFinder;
    ///
    /// // The IUPAC codes R and M. One A cannot serve them both.
    /// let finder = WindowFinder::from_sets([("AG", 1), ("AC", 1)])?;
    /// assert!(finder.find_iter(b"ATAC").eq([2]));
    /// # Ok::<(), parikh::SetsError>(())
    /// ```
    pub fn from_sets(
        positions: impl IntoIterator<Item = (impl AsRef<[T]>, u64)>,
    ) -> Result<Self, SetsError> {
        let pattern = Pattern::new(positions)?;
        let rules = pattern.overlapping_unions()?.into_iter();
        Ok(rules.fold(Self::new(pattern.width), |finder, union| {
            finder.at_least(pattern.members(&union), Amount::count(pattern.demand(&union)))
        }))
    }
}

/// Why [`WindowFinder::from_sets`] refuses a pattern.
///
/// ```
/// let sets = (1..=13).map(|symbol: u8| ([0, symbol], 1));
/// let error = parikh::WindowFinder::from_sets(sets).unwrap_err();
/// assert_eq!(error.to_string(), "the pattern's sets of symbols need more than 4096 rules");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetsError(Cause);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause {
    TooManyRules { limit: usize },
    TooManyPositions,
}

impl fmt::Display for SetsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::TooManyRules { limit } => {
                write!(f, "the pattern's sets of symbols need more than {limit} rules")
            }
            Cause::TooManyPositions => write!(f, "the pattern has over {} positions", u64::MAX),
        }
    }
}

impl Error for SetsError {}

/// A set of a pattern's symbols, with one bit for each.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Set(Vec<u64>);

impl Set {
    fn new(members: &[usize], symbol_count: usize) -> Self {
        let mut words = vec![0; symbol_count.div_ceil(64)];
        members.iter().for_each(|member| words[member / 64] |= 1 << (member % 64));
        Self(words)
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    fn is_within(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & !b == 0)
    }

    fn union(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a | b).collect())
    }
}

struct Pattern<T> {
    symbols: Vec<T>,
    /// The distinct sets, each with its number of positions.
    sets: Vec<(Set, u64)>,
    width: u64,
}

impl<T: Eq + Hash + Clone> Pattern<T> {
    fn new(positions: impl IntoIterator<Item = (impl AsRef<[T]>, u64)>) -> Result<Self, SetsError> {
        let (mut symbols, mut numbers) = (Vec::new(), HashMap::new());
        let mut counts: HashMap<Vec<usize>, u64> = HashMap::new();
        let mut width: u64 = 0;
        for (set, count) in positions.into_iter().filter(|&(_, count)| count > 0) {
            width = add_positions(width, count)?;
            let number = |symbol: &T| {
                *numbers.entry(symbol.clone()).or_insert_with(|| {
                    symbols.push(symbol.clone());
                    symbols.len() - 1
                })
            };
            let mut members: Vec<usize> = set.as_ref().iter().map(number).collect();
            members.sort_unstable();
            members.dedup();
            *counts.entry(members).or_default() += count;
            check_rule_count(counts.len(), symbols.len())?;
        }
        // Small sets first: their rules fail most windows, and the order is then repeatable.
        let mut sets = Vec::from_iter(counts);
        sets.sort_unstable_by(|(a, _), (b, _)| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        let sets = sets.iter().map(|(members, count)| (Set::new(members, symbols.len()), *count));
        Ok(Self { sets: sets.collect(), symbols, width })
    }

    /// Each set, and whatever can be made from one by adding sets that overlap it.
    fn overlapping_unions(&self) -> Result<Vec<Set>, SetsError> {
        let mut unions: Vec<Set> = self.sets.iter().map(|(set, _)| set.clone()).collect();
        let mut seen: HashSet<Set> = unions.iter().cloned().collect();
        let mut grown = 0;
        while let Some(union) = unions.get(grown).cloned() {
            for (set, _) in &self.sets {
                if set.overlaps(&union) && !set.is_within(&union) {
                    let larger = union.union(set);
                    if seen.insert(larger.clone()) {
                        unions.push(larger);
                    }
                }
            }
            check_rule_count(unions.len(), self.symbols.len())?;
            grown += 1;
        }
        Ok(unions)
    }

    /// How many positions accept only symbols of `union`.
    fn demand(&self, union: &Set) -> u64 {
        self.sets.iter().filter(|(set, _)| set.is_within(union)).map(|(_, count)| count).sum()
    }

    fn members(&self, set: &Set) -> Vec<T> {
        let numbers = (0..self.symbols.len()).filter(|i| set.0[i / 64] >> (i % 64) & 1 == 1);
        numbers.map(|i| self.symbols[i].clone()).collect()
    }
}

pub(super) fn add_positions(width: u64, count: u64) -> Result<u64, SetsError> {
    width.checked_add(count).ok_or(SetsError(Cause::TooManyPositions))
}

/// A finder's memory grows with its rules times its symbols, so that product is what is limited.
fn check_rule_count(rules: usize, symbols: usize) -> Result<(), SetsError> {
    let limit = MAX_RULES * 256 / symbols.max(256);
    if rules > limit {
        return Err(SetsError(Cause::TooManyRules { limit }));
    }
    Ok(())
}
