//! `find` and `pack` with many patterns. Anagrams share their matches, which are held by group
//! until they are listed.

use std::sync::Arc;

use super::context::Context;
use super::pattern::{self, Given, Pattern};

use super::patterns::{Patterns, Scratch};
use super::searcher::{LISTED_AT_ONCE, Memo, Searcher};
use super::{AnySearcher, Compiler, Setup};
use crate::query::GroupMatch;
use crate::search::fold::Code;
use crate::search::list::PatternList;
use crate::search::peptide::without_brackets;
use crate::search::problem::{Doubt, Problem, quoted};
use crate::search::scan::{Batch, Candidate, Reach, Strand};
use crate::search::select::Selection;
use crate::search::signs;
use crate::search::signs::symbols::{Spelling, about_pattern};

pub(super) fn prepare(
    pattern: &Pattern,
    packs: bool,
    setup: &mut Setup<'_>,
) -> Result<Compiler, Problem> {
    let Given::List(list) = &pattern.given else { unreachable!("one pattern is no list") };
    let (list, is_degenerate) = (list.get(setup.options, setup.doubts)?, pattern.is_degenerate);
    if list.len() == 0 && !setup.options.is_literal() {
        return Err(problem!(Pattern, "the list of patterns is empty"));
    }
    // A region is made of many hits, so it has no pattern.
    setup.extras.labels = (!setup.query.merge).then(|| Arc::clone(&list));
    let selection = match (packs, setup.query.merge) {
        (true, _) => Selection::Disjoint,
        (_, true) => Selection::Regions,
        _ => Selection::All,
    };
    Ok(Box::new(move |context| {
        let longest = name_symbols(&list, is_degenerate, context)?;
        context.check_wraps(longest)?;
        let weights = context.weights()?;
        Ok(any_searcher!(context, C => {
            let (patterns, ceilings) = Patterns::<C>::new(&list, is_degenerate, context)?;
            let reach = Reach { ceilings, ..context.reach(Some(longest)) };
            ManySearch { patterns, selection, weights, reach }
        }))
    }))
}

/// Spells each pattern once, to name its symbols and to find what is wrong with it. Tells the
/// length of the longest.
fn name_symbols(
    list: &PatternList,
    is_degenerate: bool,
    context: &mut Context<'_>,
) -> Result<u64, Problem> {
    let is_sequence = context.codebook.splitter.format.is_sequence();
    let may_be_rows = list.is_of_lines && is_sequence;
    let (mut longest, mut doubt) = (0, None);
    for number in 0..list.len() {
        let (spelled, mut len) = (list.pattern(number), 0);
        let has_cells =
            || may_be_rows && without_brackets(spelled).any(|it| b"\t,;\"".contains(&it));
        let about_cells = || {
            problem!(
                Pattern,
                "{} has several cells; <pattern_column> picks a column",
                quoted(spelled)
            )
        };
        let symbols = match pattern::spell(spelled, context, |_| len += 1) {
            Err(problem) if has_cells() => Err(problem.and(about_cells().after(": "))),
            Ok(_) if has_cells() => Err(about_cells()),
            spelling => spelling,
        };
        let symbols = symbols.map_err(|problem| list.place(number, problem))?;
        longest = longest.max(len);
        if !matches!(doubt, Some(Doubt::Always(_))) && !context.options.is_literal() {
            let spelling = Spelling {
                is_listed: true,
                suggests_codes: !is_degenerate,
                ..context.spelling(spelled, &symbols)
            };
            let own = about_pattern(&spelling).map(|it| it.map(|it| list.place(number, it)));
            doubt = signs::strongest_of(doubt.into_iter().chain(own));
        }
    }
    context.doubts.extend(doubt);
    Ok(longest)
}

struct ManySearch<C> {
    patterns: Patterns<C>,
    selection: Selection,
    weights: Option<Vec<i64>>,
    reach: Reach,
}

#[derive(Default)]
struct Matches {
    scratch: Scratch,
    /// For each strand.
    found: [Vec<GroupMatch>; 2],
    /// For each strand, if there are weights: the weight of all before each position.
    sums: [Vec<i128>; 2],
    /// The latest matches, with a group in place of a pattern, and how many of them are listed.
    groups: Vec<Candidate>,
    listed: usize,
}

impl<C: Code> ManySearch<C> {
    /// Replaces the groups in `matches` by the next ones from `from` on. Tells where it stopped.
    fn search(
        &self,
        batch: &Batch<C>,
        matches: &mut Matches,
        from: usize,
    ) -> Result<usize, Problem> {
        let Matches { scratch, found, sums, groups, listed } = matches;
        let mut end = batch.owned.end;
        for (codes, found) in batch.strands.iter().zip(found.iter_mut()) {
            end = self.patterns.search(codes, from..end, scratch, found)?;
        }
        groups.clear();
        *listed = 0;
        for ((found, sums), strand) in found.iter().zip(sums).zip(Strand::EACH) {
            let mut number = 0;
            for found in found.iter().take_while(|found| found.start < end) {
                let window = found.start..found.start + self.patterns.group_len(found.group);
                number = batch.part_at(window.start, number);
                let part = batch.part(number);
                let is_hit = match self.reach.is_of_whole_records {
                    true => batch.whole(&part).is_some_and(|whole| whole == window),
                    false => part.starts(window.len()).contains(&window.start),
                };
                if is_hit {
                    let score = sums.get(window.end).map_or(0, |after| after - sums[window.start]);
                    let hit = Candidate::new(batch.span(window), strand);
                    groups.push(Candidate {
                        pattern: found.group,
                        distance: found.distance,
                        score,
                        ..hit
                    });
                }
            }
        }
        if batch.strands.len() > 1 {
            groups.sort_by_key(|hit| (hit.span.start, hit.pattern));
            groups.dedup_by(|next, kept| {
                let is_same = (next.span.start, next.pattern) == (kept.span.start, kept.pattern);
                if is_same {
                    *kept = kept.clone().or_other_strand(next.clone());
                }
                is_same
            });
        }
        Ok(end)
    }
}

impl<C: Code> Searcher<C> for ManySearch<C> {
    fn reach(&self) -> &Reach {
        &self.reach
    }

    fn selection(&self) -> Selection {
        self.selection
    }

    fn stops_at_line_ends(&self) -> bool {
        self.reach.within == 0
    }

    fn prepare(&self, batch: &Batch<C>, memo: &mut Memo) -> Result<(), Problem> {
        let matches = memo.get::<Matches>();
        matches.groups.clear();
        for (codes, sums) in batch.strands.iter().zip(&mut matches.sums) {
            let Some(weights) = &self.weights else { break };
            let mut sum = 0;
            sums.clear();
            sums.push(0);
            sums.extend(codes.iter().map(|code| {
                sum += i128::from(weights[code.index()]);
                sum
            }));
        }
        Ok(())
    }

    fn count(&self, batch: &Batch<C>, memo: &mut Memo) -> Result<Option<u64>, Problem> {
        if self.selection != Selection::All {
            return Ok(None);
        }
        let (matches, mut from, mut count) = (memo.get::<Matches>(), 0, 0);
        while from < batch.owned.end {
            from = self.search(batch, matches, from)?;
            count += matches
                .groups
                .iter()
                .map(|hit| self.patterns.members(hit.pattern).len() as u64)
                .sum::<u64>();
        }
        Ok(Some(count))
    }

    fn list(
        &self,
        batch: &Batch<C>,
        memo: &mut Memo,
        mut from: usize,
        out: &mut Vec<Candidate>,
    ) -> Result<Option<usize>, Problem> {
        let matches = memo.get::<Matches>();
        while out.len() < LISTED_AT_ONCE {
            let unlisted = matches.groups.get(matches.listed..).unwrap_or_default();
            let Some(at_one_start) = unlisted.chunk_by(|a, b| a.span.start == b.span.start).next()
            else {
                if from >= batch.owned.end {
                    return Ok(None);
                }
                from = self.search(batch, matches, from)?;
                continue;
            };
            let first = out.len();
            for hit in at_one_start {
                // Of equal hits, only the first could be chosen or add to a region.
                let most = if self.selection == Selection::All { usize::MAX } else { 1 };
                let members = self.patterns.members(hit.pattern).take(most);
                out.extend(members.map(|pattern| Candidate { pattern, ..hit.clone() }));
            }
            out[first..].sort_by_key(|hit| hit.pattern);
            matches.listed += at_one_start.len();
        }
        Ok(Some(from))
    }
}
