//! Puts a rule's limits in the order that fails windows soonest, judged by samples of the text.

use alloc::{boxed::Box, vec::Vec};

use super::method::cores;
use super::rule::{Counters, Limit, Query, capped};
use super::threshold;
use super::view::Rolling;

/// Samples are taken as work is done, so that they stay a small part of it.
const FIRST_SAMPLE_AFTER: u64 = threshold(20_000, 300) as u64;
const LONGEST_INTERVAL: u64 = threshold(4_000_000, 20_000) as u64;
const WORK_PER_SAMPLED_BYTE: u64 = 32;
const SAMPLE_LEN: core::ops::RangeInclusive<u64> = 512..=16_384;
/// A limit is tight if the usual core is over it by more than the root of this many deviations.
const TIGHT: f32 = 3.0;

#[derive(Clone)]
pub(super) struct Order {
    /// Indices of the limits. While it is empty, they keep the rule's order.
    sequence: Vec<usize>,
    /// A limit on the pattern's scarcest symbols together, if it is tighter than any of the
    /// rule's. The rule implies it.
    pub(super) lead: Option<(Limit, Rolling)>,
    /// Whether the first limit to be applied fails nearly every window by its core alone.
    pub(super) is_tight: bool,
    /// How often each byte was seen, with older samples counting for less.
    seen: Option<Box<[u32; 256]>>,
    due: u64,
}

impl Order {
    pub(super) const fn new() -> Self {
        Self {
            sequence: Vec::new(),
            lead: None,
            is_tight: false,
            seen: None,
            due: FIRST_SAMPLE_AFTER,
        }
    }

    /// The index of the limit to apply at `turn`.
    pub(super) fn limit_at(&self, turn: usize) -> usize {
        self.sequence.get(turn).copied().unwrap_or(turn)
    }

    pub(super) fn is_due(&self, work: u64) -> bool {
        work >= self.due
    }

    /// Samples `text` around `at`, and orders the limits for windows of `width`.
    #[cold]
    pub(super) fn revise(
        &mut self,
        query: Query<'_>,
        text: &[u8],
        at: usize,
        width: usize,
        work: u64,
    ) {
        self.due = work + (work * 4).min(LONGEST_INTERVAL);
        let len = (work / WORK_PER_SAMPLED_BYTE).clamp(*SAMPLE_LEN.start(), *SAMPLE_LEN.end());
        let len = text.len().min(len as usize);
        let shares = self.sample(&text[at.min(text.len() - len)..][..len]);
        let limits = &query.rule.limits;
        let tightness_at = |width: usize, inside: i64, outside: i64, share: f32| {
            let (width, k) = (width as f32, query.k as f32);
            let expected = width * share;
            let over = (expected - inside as f32).max(width - expected - outside as f32) - k - 0.5;
            // The square, with its sign, of how many deviations the usual window is over.
            over * over.abs() / (expected * (1.0 - share).max(0.0) + 0.01)
        };
        let tightness = |inside, outside, share| tightness_at(width, inside, outside, share);
        let shares_of_limits: Vec<f32> =
            limits.iter().map(|limit| limit.class.share(&shares)).collect();
        let scores: Vec<f32> = (limits.iter().zip(&shares_of_limits))
            .map(|(limit, &share)| tightness(limit.inside, limit.outside, share))
            .collect();
        self.sequence = ascending(limits.len(), |index| -scores[index]);
        self.lead = None;
        if let Counters::ByCode = query.rule.counters {
            let by_scarcity = ascending(limits.len(), |index| {
                limits[index].inside as f32 / (shares_of_limits[index] + f32::EPSILON)
            });
            // The rule's tightest limit comes next anyway, so a lead has to be clearly tighter. With
            // k above 0 it is also cheaper than that limit, since it keeps no excess.
            let to_beat = if query.k == 0 { scores[self.sequence[0]].max(0.0) * 1.2 } else { 0.0 };
            let (mut best, mut size) = (to_beat + 0.2, 0);
            let (mut inside, mut share) = (0, 0.0);
            for (taken, &index) in by_scarcity.iter().enumerate() {
                inside = capped(inside + limits[index].inside);
                share += shares_of_limits[index];
                let score = tightness(inside, i64::MAX, share);
                if score > best {
                    (best, size) = (score, taken + 1);
                }
            }
            if size > 0 {
                self.lead = Some((union(limits, by_scarcity.split_at(size)), Rolling::UNKNOWN));
            }
        }
        let first = self.lead.as_ref().map_or(&limits[self.sequence[0]], |(lead, _)| lead);
        self.is_tight = cores::WIDTHS.contains(&width)
            && tightness_at(
                cores::len(width),
                first.inside,
                first.outside,
                first.class.share(&shares),
            ) > TIGHT;
    }

    /// Adds a sample, and returns each byte's share of all that was seen.
    fn sample(&mut self, sample: &[u8]) -> [f32; 256] {
        let seen = self.seen.get_or_insert_with(|| Box::new([0; 256]));
        seen.iter_mut().for_each(|count| *count /= 2);
        // With one table, a repeated byte would wait for its own last increment.
        let mut tables = [[0_u16; 256]; 4];
        for four in sample.as_chunks::<4>().0 {
            tables.iter_mut().zip(four).for_each(|(table, &byte)| table[usize::from(byte)] += 1);
        }
        for table in &tables {
            seen.iter_mut().zip(table).for_each(|(count, &more)| *count += u32::from(more));
        }
        let total = seen.iter().sum::<u32>().max(1) as f32;
        seen.map(|count| count as f32 / total)
    }
}

fn ascending(len: usize, key: impl Fn(usize) -> f32) -> Vec<usize> {
    let mut keyed: Vec<(f32, usize)> = (0..len).map(|index| (key(index), index)).collect();
    keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
    keyed.into_iter().map(|(_, index)| index).collect()
}

/// The limit that a pattern's `chosen` limits imply for their classes together.
fn union(limits: &[Limit], (chosen, rest): (&[usize], &[usize])) -> Limit {
    let mut members = [false; 256];
    chosen.iter().for_each(|&index| limits[index].class.mark(&mut members));
    let supply =
        |part: &[usize]| part.iter().fold(0, |sum, &index| capped(sum + limits[index].inside));
    Limit::of_members(&members, supply(chosen), supply(rest))
}
