//! Judges of a claimed answer. Each accepts every right answer, whatever its
//! tie-breaks.

use super::{is_feasible, longest_feasible, matches, max_packing_size};
use core::{error::Error, fmt, ops::Range};

/// What is wrong with a claimed answer. It displays as a plain sentence.
///
/// ```
/// let fault = parikh::spec::judge_matches(b"aba", b"ab", &[0]).unwrap_err();
/// assert_eq!(fault, parikh::spec::Fault::Missed { start: 1 });
/// assert_eq!(fault.to_string(), "the match at 1 is missing");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// A claimed start is not that of a match.
    NotAMatch {
        /// The claimed start.
        start: usize,
    },
    /// A match is left out.
    Missed {
        /// Where the match starts.
        start: usize,
    },
    /// A start is given more than once.
    Repeated {
        /// The repeated start.
        start: usize,
    },
    /// The matches are not in ascending order.
    OutOfOrder {
        /// The greater start, which comes first.
        first: usize,
        /// The lesser start, which follows it.
        second: usize,
    },
    /// Two matches of a packing share a symbol.
    Overlap {
        /// The start of the left match.
        first: usize,
        /// The start of the right match.
        second: usize,
    },
    /// A larger packing exists.
    TooFew {
        /// The size of the claimed packing.
        claimed: usize,
        /// The size of a largest one.
        best: usize,
    },
    /// The range is reversed, or reaches past the text.
    OutOfBounds {
        /// The claimed range.
        range: Range<usize>,
    },
    /// The range uses some symbol more often than the pattern supplies it.
    Infeasible {
        /// The claimed range.
        range: Range<usize>,
    },
    /// A longer feasible substring exists.
    TooShort {
        /// The claimed range.
        claimed: Range<usize>,
        /// A longest feasible range.
        best: Range<usize>,
    },
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotAMatch { start } => write!(f, "there is no match at {start}"),
            Self::Missed { start } => write!(f, "the match at {start} is missing"),
            Self::Repeated { start } => write!(f, "{start} is given more than once"),
            Self::OutOfOrder { first, second } => {
                write!(f, "{first} comes before {second}, but starts must ascend")
            }
            Self::Overlap { first, second } => {
                write!(f, "the matches at {first} and {second} overlap")
            }
            Self::TooFew { claimed, best } => {
                write!(f, "the packing has size {claimed}, but {best} is possible")
            }
            Self::OutOfBounds { range } => write!(f, "{range:?} is not a range of the text"),
            Self::Infeasible { range } => {
                write!(f, "{range:?} uses a symbol more often than the pattern has it")
            }
            Self::TooShort { claimed, best } => {
                write!(f, "{best:?} is feasible, and longer than {claimed:?}")
            }
        }
    }
}

impl Error for Fault {}

/// The first of `these` that the ascending list `those` lacks.
fn first_absent(these: &[usize], those: &[usize]) -> Option<usize> {
    these.iter().copied().find(|start| those.binary_search(start).is_err())
}

/// Checks that every start is in `truth`, and at least `gap` past the last.
fn judge_starts(starts: &[usize], truth: &[usize], gap: usize) -> Result<(), Fault> {
    if let Some(start) = first_absent(starts, truth) {
        return Err(Fault::NotAMatch { start });
    }
    for (&first, &second) in starts.iter().zip(starts.iter().skip(1)) {
        if first == second {
            return Err(Fault::Repeated { start: first });
        } else if first > second {
            return Err(Fault::OutOfOrder { first, second });
        } else if second - first < gap {
            return Err(Fault::Overlap { first, second });
        }
    }
    Ok(())
}

/// Accepts exactly the match set, in ascending order.
///
/// ```
/// assert!(parikh::spec::judge_matches(b"aba", b"ab", &[0, 1]).is_ok());
/// assert!(parikh::spec::judge_matches(b"aba", b"ab", &[0, 1, 2]).is_err());
/// ```
pub fn judge_matches<T: Eq>(text: &[T], pattern: &[T], claimed: &[usize]) -> Result<(), Fault> {
    let truth = matches(text, pattern);
    judge_starts(claimed, &truth, 1)?;
    match first_absent(&truth, claimed) {
        Some(start) => Err(Fault::Missed { start }),
        None => Ok(()),
    }
}

/// Accepts any largest set of disjoint matches, in any order.
///
/// ```
/// assert!(parikh::spec::judge_packing(b"ababa", b"ab", &[3, 0]).is_ok());
/// assert!(parikh::spec::judge_packing(b"ababa", b"ab", &[0, 1]).is_err());
/// ```
pub fn judge_packing<T: Eq>(text: &[T], pattern: &[T], claimed: &[usize]) -> Result<(), Fault> {
    let mut sorted = claimed.to_vec();
    sorted.sort_unstable();
    judge_starts(&sorted, &matches(text, pattern), pattern.len())?;
    let (claimed, best) = (claimed.len(), max_packing_size(text, pattern));
    if claimed < best {
        return Err(Fault::TooFew { claimed, best });
    }
    Ok(())
}

/// Accepts any feasible range of the greatest length. If that length is 0, it
/// accepts any empty range of the text.
///
/// ```
/// assert!(parikh::spec::judge_longest(b"abxba", b"aab", 3..5).is_ok());
/// assert!(parikh::spec::judge_longest(b"abxba", b"aab", 0..1).is_err());
/// ```
pub fn judge_longest<T: Eq>(text: &[T], pattern: &[T], claimed: Range<usize>) -> Result<(), Fault> {
    let Some(string) = text.get(claimed.clone()) else {
        return Err(Fault::OutOfBounds { range: claimed });
    };
    if !is_feasible(string, pattern) {
        return Err(Fault::Infeasible { range: claimed });
    }
    let best = longest_feasible(text, pattern);
    if claimed.len() < best.len() {
        return Err(Fault::TooShort { claimed, best });
    }
    Ok(())
}
