//! A list of patterns, compiled. The plain ones are searched together, in one pass. Each one that
//! has degenerate codes takes a pass of its own.

use std::ops::Range;

use super::context::Context;
use super::degenerate::{Degenerate, residues};
use super::one_width::Matcher;
use super::pattern;
use super::searcher::{LISTED_AT_ONCE, verify};
use crate::finder::bits;
use crate::linear;
use crate::query::{GroupMatch, Pairing, PatternSet, SetScratch};
use crate::search::fold::Code;
use crate::search::list::PatternList;
use crate::search::problem::Problem;

/// Matches are given by group: plain patterns that are anagrams, or one degenerate pattern.
pub struct Patterns<C> {
    plain: PatternSet<C>,
    /// The degenerate patterns' groups are numbered from here.
    plain_count: u32,
    /// The number in the list of each plain pattern, unless each has its own.
    numbers: Vec<u32>,
    /// Each with its number in the list.
    degenerate: Vec<(u32, Degenerate)>,
    within: u64,
    /// The plain patterns themselves, if the search is to be verified.
    to_verify: Option<Vec<Vec<C>>>,
}

#[derive(Default)]
pub struct Scratch {
    set: SetScratch,
    bits: Vec<u64>,
    pairing: Pairing,
    /// How many starts gave about as many degenerate matches as are listed at once.
    stride: Option<usize>,
}

impl<C: Code> Patterns<C> {
    /// For a list that has been spelt without an error. Also gives the most of each code that a
    /// pattern has, if all are plain.
    pub fn new(
        list: &PatternList,
        is_degenerate: bool,
        context: &mut Context<'_>,
    ) -> Result<(Self, Option<Vec<u64>>), Problem> {
        let (within, options, size) = (context.within(), context.options, context.codebook.size());
        let (mut ceilings, mut counts) = (vec![0; size], vec![0; size]);
        let (mut numbers, mut degenerate, mut refusal) = (Vec::new(), Vec::new(), None);
        let (mut to_verify, mut plain_count) = (options.verify.then(Vec::new), 0);
        let plain = (0..list.len() as u32).filter_map(|number| {
            let (spelled, mut codes) = (list.pattern(number as usize), Vec::new());
            codes.reserve(spelled.len());
            let symbols = pattern::spell(spelled, context, |code| codes.push(C::from_number(code)));
            let symbols = symbols.expect("it was spelt before");
            let each = symbols.iter().map(|&symbol| (symbol, 1));
            match if is_degenerate { Degenerate::new(each, context) } else { Ok(None) } {
                Err(problem) => _ = refusal.get_or_insert(list.place(number as usize, problem)),
                Ok(Some(pattern)) => degenerate.push((number, pattern)),
                Ok(None) if codes.is_empty() => context.empty_patterns.push(number),
                Ok(None) => {
                    for code in codes.iter().map(|code| code.index()) {
                        counts[code] += 1;
                        ceilings[code] = ceilings[code].max(counts[code]);
                    }
                    codes.iter().for_each(|code| counts[code.index()] = 0);
                    to_verify.iter_mut().for_each(|all| all.push(codes.clone()));
                    if number != plain_count {
                        numbers.extend(numbers.len() as u32..plain_count);
                        numbers.push(number);
                    }
                    plain_count += 1;
                    return Some(codes);
                }
            }
            None
        });
        let plain = PatternSet::new(plain, within, options.backend);
        refusal.map_or(Ok(()), Err)?;
        let ceilings = degenerate.is_empty().then_some(ceilings);
        Ok((Patterns { plain, plain_count, numbers, degenerate, within, to_verify }, ceilings))
    }

    #[inline]
    fn degenerate(&self, group: u32) -> Option<&(u32, Degenerate)> {
        self.degenerate.get(group.checked_sub(self.plain_count)? as usize)
    }

    #[inline]
    pub fn group_len(&self, group: u32) -> usize {
        match self.degenerate(group) {
            Some((_, pattern)) => pattern.width as usize,
            None => self.plain.group_len(group as usize),
        }
    }

    /// The numbers in the list of a group's patterns, ascending.
    #[inline]
    pub fn members(&self, group: u32) -> impl ExactSizeIterator<Item = u32> {
        let (members, numbers) = match self.degenerate(group) {
            Some((number, _)) => (std::slice::from_ref(number), &[][..]),
            None => (self.plain.members(group as usize), &self.numbers[..]),
        };
        members.iter().map(move |&member| *numbers.get(member as usize).unwrap_or(&member))
    }

    /// Replaces `found` by the matches that begin in `starts`, by start. Where they are many it
    /// stops early: it tells the first start that it has not searched.
    pub fn search(
        &self,
        codes: &[C],
        mut starts: Range<usize>,
        scratch: &mut Scratch,
        found: &mut Vec<GroupMatch>,
    ) -> Result<usize, Problem> {
        found.clear();
        let stride = scratch.stride.take().unwrap_or(usize::MAX);
        starts.end = starts.end.min(starts.start.saturating_add(stride));
        if self.plain_count > 0 {
            starts.end =
                self.plain.search(codes, starts.clone(), LISTED_AT_ONCE, &mut scratch.set, found);
            self.verify_plain(codes, starts.clone(), found)?;
        }
        for (group, (_, pattern)) in (self.plain_count..).zip(&self.degenerate) {
            self.search_degenerate(pattern, group, codes, starts.clone(), scratch, found)?;
            if found.len() > 4 * LISTED_AT_ONCE && starts.len() > 1 {
                let (_, last, _) = found.select_nth_unstable_by_key(LISTED_AT_ONCE, |it| it.start);
                starts.end = last.start + 1;
                found.retain(|found| found.start < starts.end);
            }
        }
        if !self.degenerate.is_empty() {
            found.sort_unstable_by_key(|found| (found.start, found.group));
            // Searching far only to drop most of what was found would not take linear time.
            scratch.stride = Some(starts.len().saturating_mul(2).max(64));
        }
        Ok(starts.end)
    }

    fn search_degenerate(
        &self,
        pattern: &Degenerate,
        group: u32,
        codes: &[C],
        starts: Range<usize>,
        Scratch { bits, pairing, .. }: &mut Scratch,
        found: &mut Vec<GroupMatch>,
    ) -> Result<(), Problem> {
        let text = &codes[starts.start..codes.len().min(starts.end + pattern.width as usize - 1)];
        pattern.match_bits(text, bits);
        pairing.reset();
        let first = found.len();
        found.extend(bits::ones(bits, 0..text.len()).map(|start| {
            let distance = match self.within {
                0 => 0,
                _ => pattern.finder.distance(pairing, residues(text), start) as u32,
            };
            GroupMatch { start: starts.start + start, group, distance }
        }));
        if self.to_verify.is_none() {
            return Ok(());
        }
        let tuned = found[first..].iter().map(|it| (it.start - starts.start, it.distance as usize));
        verify(tuned.collect(), pattern.plain_hits(text))
    }

    fn verify_plain(
        &self,
        codes: &[C],
        starts: Range<usize>,
        found: &[GroupMatch],
    ) -> Result<(), Problem> {
        let Some(patterns) = &self.to_verify else { return Ok(()) };
        let text = &codes[starts.start..codes.len().min(starts.end + self.plain.max_len())];
        let mut plain =
            linear::find_many(text, patterns, self.within.min(text.len() as u64) as usize);
        plain.retain(|&(start, _)| start < starts.len());
        let mut tuned = Vec::new();
        for found in found {
            let members = self.plain.members(found.group as usize).iter();
            tuned.extend(members.map(|&pattern| (found.start - starts.start, pattern as usize)));
        }
        tuned.sort_unstable();
        verify(tuned, plain)
    }
}
