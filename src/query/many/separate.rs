//! A vector search for each group, over a stretch of text that they all share.

use alloc::{vec, vec::Vec};
use core::{fmt, ops::Range};

use super::checker::{Checker, Held};
use super::found::Found;
use super::groups::Groups;
use crate::Backend;
use crate::finder::with_codes;
use crate::kernel::{Codes, Cursor, Query, Rule, threshold};

/// A search for a longer group always goes on from one stretch to the next, since to start again
/// would reread too much. A search costs tens of kilobytes, so of the others only the first few do.
const MOST_SHORT: usize = threshold(256, 10);
const MOST_LASTING: usize = threshold(32, 2);
/// A rule has a count for each code. Beyond this many counts in all, the rules of short groups are
/// made again for each stretch.
const MOST_HELD_COUNTS: usize = threshold(1 << 19, 1 << 10);

pub(super) struct Separate {
    /// Those whose searches go on come first.
    groups: Vec<u32>,
    lasting: usize,
    /// For the first of the groups, and at least those.
    rules: Vec<Rule>,
}

/// One group's search of one text.
#[derive(Clone)]
pub(super) struct Search {
    cursor: Cursor,
    /// Where the cursor's text begins, once it has begun.
    origin: Option<u64>,
    checker: Checker,
}

impl Separate {
    pub(super) fn new(all: &Groups, mut groups: Vec<u32>) -> Self {
        let is_short = |group: &u32| all.lens[*group as usize] <= MOST_SHORT;
        groups.sort_by_key(is_short);
        let long = groups.partition_point(|group| !is_short(group));
        let lasting = groups.len().min(long + MOST_LASTING);
        let held = groups.iter().take(lasting.max(MOST_HELD_COUNTS / all.code_count));
        Self { rules: held.map(|&group| rule_of(all, group)).collect(), groups, lasting }
    }

    /// Adds the matches at `starts` that lie within the text, unless `found` overflows.
    pub(super) fn scan(
        &self,
        all: &Groups,
        backend: Backend,
        (codes, origin): (Codes<'_>, u64),
        starts: Range<u64>,
        searches: &mut Vec<Search>,
        found: &mut Found,
    ) {
        searches.resize_with(self.lasting, Search::new);
        for (index, &group) in self.groups.iter().enumerate() {
            let len = all.lens[group as usize] as u64;
            let end = (origin + codes.len() as u64).min(starts.end - 1 + len);
            let mut fresh = None;
            let search = searches.get_mut(index).unwrap_or_else(|| fresh.insert(Search::new()));
            if starts.start + len <= end {
                let mut made = None;
                let rule =
                    self.rules.get(index).unwrap_or_else(|| made.insert(rule_of(all, group)));
                let from = search.origin.unwrap_or(starts.start);
                let range = (from - origin) as usize..(end - origin) as usize;
                let stretch = match codes {
                    Codes::Bytes(codes) => Codes::Bytes(&codes[range]),
                    Codes::Wide(codes) => Codes::Wide(&codes[range]),
                };
                search.cursor.for_each(Query::new(rule, found.k, backend), stretch, |offset| {
                    let start = from + offset as u64;
                    let distance = match found.k {
                        0 => 0,
                        _ => with_codes!(codes, |codes| {
                            search.checker.distance(
                                all,
                                group,
                                Held { codes, origin },
                                start..start + len,
                            )
                        }),
                    };
                    found.add(start, group, distance);
                });
                let spent = search.cursor.spent();
                search.cursor.shift(spent);
                search.origin = Some(from + spent as u64);
            }
            with_codes!(codes, |codes| search.checker.let_go(Held { codes, origin }, starts.end));
            if found.overflows() {
                return;
            }
        }
    }
}

fn rule_of(all: &Groups, group: u32) -> Rule {
    let mut counts = vec![0; all.code_count];
    all.counts(group).for_each(|(code, count)| counts[code] = count as u64);
    Rule::from_counts(&counts)
}

impl Search {
    fn new() -> Self {
        Self { cursor: Cursor::new(false), origin: None, checker: Checker::default() }
    }

    /// Gets ready to begin anywhere in any text.
    pub(super) fn reset(&mut self) {
        self.cursor.reset();
        self.origin = None;
        self.checker.reset();
    }
}

impl fmt::Debug for Separate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Separate").field("groups", &self.groups).finish_non_exhaustive()
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").field("origin", &self.origin).finish_non_exhaustive()
    }
}
