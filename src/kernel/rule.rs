//! What a window is held to.

use alloc::{boxed::Box, vec, vec::Vec};
use core::{fmt, ops::RangeInclusive};

use once_cell::race::OnceBox;

use super::class::{ByteSet, Class};
use super::packed::{Exact, Packed};
use super::weights::Weights;
use crate::Backend;

/// Counts are capped here. No text that fits in memory has a window this long, so no answer
/// changes, and sums of a few capped counts can't overflow.
const UNBOUNDED: i64 = 1 << 60;

pub(super) fn capped(count: impl TryInto<i64>) -> i64 {
    count.try_into().unwrap_or(UNBOUNDED).min(UNBOUNDED)
}

/// A rule as one search applies it.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub(crate) rule: &'a Rule,
    /// The excess that a window may have.
    pub(crate) k: u64,
    pub(crate) backend: Backend,
}

impl<'a> Query<'a> {
    pub(crate) fn new(rule: &'a Rule, k: u64, backend: Backend) -> Self {
        Self { rule, k, backend }
    }

    /// Whether no answer holds a symbol that the rule doesn't name.
    pub(crate) fn forbids_others(self) -> bool {
        self.k == 0 && matches!(self.rule.counters, Counters::ByCode)
    }
}

/// Counters, each with a supply. A window's excess is the sum of what they count beyond it.
pub(crate) struct Rule {
    /// The length of a match.
    pub(crate) width: u64,
    pub(super) supply: Vec<i64>,
    pub(super) counters: Counters,
    /// The rule again, for vectors: empty unless the codes are bytes. Under a pattern, the first
    /// limit holds the bytes that it lacks, and each of the others one byte.
    pub(super) limits: Vec<Limit>,
    pub(super) bytes: Option<BytePattern>,
}

/// What the methods that need a pattern of bytes look up.
pub(super) struct BytePattern {
    /// The bytes that it lacks.
    pub(super) foreign: ByteSet,
    pub(super) weights: Weights,
    /// Its counts, capped.
    pub(super) supply: [i16; 256],
    /// The bytes that it has, each with its count, the scarcest first.
    pub(super) present: Vec<(u8, u64)>,
    /// These take some kilobytes, so they are made when first needed.
    scarcest: OnceBox<Packed<1>>,
    exact: OnceBox<Exact>,
}

impl BytePattern {
    pub(super) fn scarcest(&self) -> &Packed<1> {
        self.scarcest.get_or_init(|| Packed::scarcest(&self.present, &self.foreign.members))
    }

    #[inline]
    pub(super) fn exact(&self) -> &Exact {
        self.exact.get_or_init(|| Box::new(Exact::new(&self.present)))
    }
}

/// The counters that a symbol adds to.
pub(super) enum Counters {
    /// The one that its code names.
    ByCode,
    /// Class `c` has two counters. Number `2c` counts its symbols against the most that it may
    /// have. Number `2c + 1` counts them *down*, against minus the least.
    ByClass {
        /// For each code, the classes that hold it.
        classes: Vec<Vec<usize>>,
        /// The longest of those lists.
        most_classes: usize,
    },
}

/// A window may hold `inside` bytes of the class and `outside` other bytes.
#[derive(Clone)]
pub(super) struct Limit {
    pub(super) class: Class,
    pub(super) inside: i64,
    pub(super) outside: i64,
}

impl Rule {
    /// The rule of a pattern with `counts[c]` symbols of code `c`. Codes are bytes if there are
    /// 256 counts.
    pub(crate) fn from_counts(counts: &[u64]) -> Self {
        let total: u128 = counts.iter().copied().map(u128::from).sum();
        let mut rule = Self {
            width: total.try_into().unwrap_or(u64::MAX),
            supply: counts.iter().copied().map(capped).collect(),
            counters: Counters::ByCode,
            limits: Vec::new(),
            bytes: None,
        };
        if counts.len() == 256 {
            let mut present: Vec<(u8, u64)> =
                (0..=255).zip(counts.iter().copied()).filter(|&(_, count)| count > 0).collect();
            // Until the text has been sampled, guess that the scarcest symbols run out first.
            present.sort_unstable_by_key(|&(byte, count)| (count, byte));
            let limit = |class: Class, count: u64| Limit {
                class,
                inside: capped(count),
                outside: capped(total - u128::from(count)),
            };
            let foreign = ByteSet::all_but(present.iter().map(|&(byte, _)| byte));
            rule.limits = [limit(Class::Many(Box::new(foreign.clone())), 0)]
                .into_iter()
                .chain(present.iter().map(|&(byte, count)| limit(Class::One(byte), count)))
                .collect();
            let supply = core::array::from_fn(|byte| counts[byte].try_into().unwrap_or(i16::MAX));
            rule.bytes = Some(BytePattern {
                foreign,
                weights: Weights::new(&present),
                present,
                supply,
                scarcest: OnceBox::new(),
                exact: OnceBox::new(),
            });
        }
        rule
    }

    /// The rule of windows in which each class, a list of codes below `code_count`, has a count
    /// in its range. Codes are bytes if there are 256.
    pub(crate) fn from_classes(
        width: u64,
        code_count: usize,
        classes: &[(Vec<usize>, RangeInclusive<u64>)],
    ) -> Self {
        let mut classes_of = vec![Vec::new(); code_count];
        let (mut supply, mut limits) = (Vec::new(), Vec::new());
        for (class, (codes, range)) in classes.iter().enumerate() {
            for &code in codes {
                if classes_of[code].last() != Some(&class) {
                    classes_of[code].push(class);
                }
            }
            let most = capped(*range.end());
            supply.extend([most, -capped(*range.start())]);
            if code_count == 256 {
                let mut members = [false; 256];
                codes.iter().for_each(|&code| members[code] = true);
                // At least n of the class is at most width − n of the rest, and -1 is never met.
                let outside = width.checked_sub(*range.start()).map_or(-1, capped);
                limits.push(Limit::of_members(&members, most, outside));
            }
        }
        let most_classes = classes_of.iter().map(Vec::len).max().unwrap_or(0);
        let counters = Counters::ByClass { classes: classes_of, most_classes };
        Self { width, supply, counters, limits, bytes: None }
    }

    pub(crate) fn supply(&self) -> &[i64] {
        &self.supply
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rule").field("width", &self.width).finish_non_exhaustive()
    }
}

impl Limit {
    /// The limit in the form that is quickest to look up, which may swap the class and the rest.
    pub(super) fn of_members(members: &[bool], inside: i64, outside: i64) -> Self {
        let bytes =
            |wanted: bool| (0..=255).filter(move |&byte| members[usize::from(byte)] == wanted);
        let mut class = bytes(true);
        if let (Some(byte), None) = (class.next(), class.next()) {
            return Self { class: Class::One(byte), inside, outside };
        }
        let swapped = !members[255];
        let (inside, outside) = if swapped { (outside, inside) } else { (inside, outside) };
        Self { class: Class::Many(Box::new(ByteSet::all_but(bytes(swapped)))), inside, outside }
    }
}
