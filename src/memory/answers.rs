//! The hits of many rows, as columns.

use std::ops::Range;

use super::kept::KeptRow;
use crate::finder::bits;
use crate::search::fields::{Notes, Value};
use crate::search::scan::{Candidate, Strand};

/// How much is wanted of each row's hits. No work is done for the rest.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Wanted {
    /// How many there are.
    Count,
    /// The start of the first, and its pattern.
    First,
    /// The start and pattern of each.
    Starts,
    /// Their ends too.
    Spans,
    /// Every field.
    Hits,
}

/// The hits of all rows, one after another. A column that was not [wanted](Wanted) is empty.
#[derive(Clone, Debug)]
pub struct Answers {
    pub(super) wanted: Wanted,
    has_patterns: bool,
    offsets: Vec<usize>,
    /// How many hits there are, with those of the open row.
    len: usize,
    starts: Vec<usize>,
    ends: Vec<usize>,
    patterns: Vec<usize>,
    details: Vec<Details>,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Details {
    strand: Strand,
    distance: u32,
    score: i128,
    values: Notes,
}

/// One hit in a text or a row.
#[derive(Clone, Debug, PartialEq)]
pub struct Hit {
    span: Range<usize>,
    pattern: usize,
    details: Details,
}

impl Hit {
    /// How many symbols come before it, on the forward strand.
    pub fn start(&self) -> usize {
        self.span.start
    }

    /// Where it ends, exclusive. Across a circular origin this passes the text's length.
    pub fn end(&self) -> usize {
        self.span.end
    }

    /// The index of its pattern or mass, in a list of them.
    pub fn pattern(&self) -> usize {
        self.pattern
    }

    /// Its strand: the forward one, unless both are searched.
    pub fn strand(&self) -> Strand {
        self.details.strand
    }

    /// How many of its symbols the pattern has no room for. A region has 0.
    pub fn distance(&self) -> u64 {
        self.details.distance.into()
    }

    /// The sum of its symbols' weights, or 0 if there are none.
    pub fn score(&self) -> i128 {
        self.details.score
    }

    /// Its tallies, or its mass and the like: one for each of
    /// [`Search::value_names`](super::Search::value_names).
    pub fn values(&self) -> &[Option<Value<'static>>] {
        &self.details.values
    }
}

impl Answers {
    /// The hits of row `i` are those from `offsets()[i]` up to `offsets()[i + 1]`.
    pub fn offsets(&self) -> &[usize] {
        &self.offsets
    }

    /// Where each hit starts in its row.
    pub fn starts(&self) -> &[usize] {
        &self.starts
    }

    /// [`starts`](Self::starts), without a copy.
    pub fn into_starts(self) -> Vec<usize> {
        self.starts
    }

    /// Where each hit ends in its row.
    pub fn ends(&self) -> &[usize] {
        &self.ends
    }

    /// The index of each hit's pattern or mass. Empty unless the query has a list of them.
    pub fn patterns(&self) -> &[usize] {
        &self.patterns
    }

    /// The hits of one row, if every field was wanted.
    ///
    /// # Panics
    ///
    /// If there is no such row.
    pub fn hits(&self, row: usize) -> impl Iterator<Item = Hit> {
        (self.offsets[row]..self.offsets[row + 1]).map_while(|at| {
            let details = self.details.get(at)?.clone();
            let pattern = self.patterns.get(at).copied().unwrap_or(0);
            Some(Hit { span: self.starts[at]..self.ends[at], pattern, details })
        })
    }
}

/// Hits are added to the open row, with positions among its searched symbols.
impl Answers {
    #[inline]
    pub(super) fn new(wanted: Wanted, has_patterns: bool) -> Answers {
        let (starts, ends, patterns, details) = Default::default();
        let mut offsets = Vec::with_capacity(2);
        offsets.push(0);
        Answers { wanted, has_patterns, offsets, len: 0, starts, ends, patterns, details }
    }

    /// How many rows have ended.
    pub(super) fn row_count(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline]
    fn row_start(&self) -> usize {
        self.offsets[self.offsets.len() - 1]
    }

    /// Whether the open row has all the hits that are wanted of it.
    #[inline]
    pub(super) fn has_enough(&self) -> bool {
        self.wanted == Wanted::First && self.len > self.row_start()
    }

    #[inline]
    pub(super) fn add_count(&mut self, count: usize) {
        self.len += count;
    }

    /// `row_start` is where the row starts among the codes that the hit's span counts.
    #[inline]
    pub(super) fn add(&mut self, hit: &Candidate, row_start: u64, values: &Notes) {
        if self.has_enough() {
            return;
        }
        self.len += 1;
        if self.wanted != Wanted::Count {
            self.starts.push((hit.span.start - row_start) as usize);
            self.patterns.extend(self.has_patterns.then_some(hit.pattern as usize));
        }
        if matches!(self.wanted, Wanted::Spans | Wanted::Hits) {
            self.ends.push((hit.span.end - row_start) as usize);
        }
        if self.wanted == Wanted::Hits {
            let &Candidate { strand, distance, score, .. } = hit;
            self.details.push(Details { strand, distance, score, values: values.clone() });
        }
    }

    /// Adds hits that have no other field.
    #[inline]
    pub(super) fn add_spans(&mut self, spans: impl Iterator<Item = Range<usize>>) {
        match self.wanted {
            Wanted::Count => return self.add_count(spans.count()),
            Wanted::First => self.starts.extend(spans.take(1).map(|span| span.start)),
            Wanted::Starts => spans.for_each(|span| self.starts.push(span.start)),
            _ => spans.for_each(|span| {
                self.starts.push(span.start);
                self.ends.push(span.end);
            }),
        }
        self.len = self.starts.len();
    }

    /// Adds hits of one width. The first list that is given is not copied.
    #[inline]
    pub(super) fn add_starts(&mut self, starts: Vec<usize>, width: usize) {
        if self.starts.is_empty() {
            self.starts = starts
        } else {
            self.starts.extend(starts)
        }
        self.complete_starts(width);
    }

    /// Adds hits of one width, given as words of bits, each with the position of its lowest bit.
    /// Not for [`Wanted::Hits`].
    #[inline(always)]
    pub(super) fn add_words(
        &mut self,
        mut words: impl Iterator<Item = (usize, u64)>,
        width: usize,
    ) {
        match self.wanted {
            Wanted::Count => {
                self.len += words.map(|(_, word)| word.count_ones() as usize).sum::<usize>();
                return;
            }
            Wanted::First if self.has_enough() => {}
            Wanted::First => {
                let first = words.find(|&(_, word)| word != 0);
                self.starts.extend(first.and_then(|word| bits::starts(word).next()));
            }
            _ => {
                for word in words {
                    bits::push_starts(&mut self.starts, word);
                }
            }
        }
        self.complete_starts(width);
    }

    #[inline(always)]
    fn complete_starts(&mut self, width: usize) {
        if self.wanted == Wanted::Spans {
            self.ends.extend(self.starts[self.len..].iter().map(|start| start + width));
        }
        self.len = self.starts.len();
    }

    /// Gives each of `patterns` a hit of no symbols at each of the first `places` of the open row.
    pub(super) fn add_empty(&mut self, patterns: &[u32], places: usize) {
        if self.wanted == Wanted::Count {
            return self.add_count(patterns.len() * places);
        }
        let first = self.row_start();
        let others = (first..self.len).map(|at| {
            let Details { strand, distance, score, .. } =
                self.details.get(at).cloned().unwrap_or_default();
            let span = self.starts[at] as u64..self.ends.get(at).map_or(0, |&end| end as u64);
            let pattern = self.patterns.get(at).map_or(0, |&pattern| pattern as u32);
            Candidate { span, strand, pattern, distance, score }
        });
        let mut others = Vec::from_iter(others).into_iter().peekable();
        self.starts.truncate(first);
        self.ends.truncate(first);
        self.patterns.truncate(first);
        self.details.truncate(first);
        self.len = first;
        for place in 0..places as u64 {
            for &pattern in patterns {
                let is_before = |hit: &Candidate| (hit.span.start, hit.pattern) < (place, pattern);
                while let Some(other) = others.next_if(is_before) {
                    self.add(&other, 0, &Vec::new());
                }
                let hit = Candidate { pattern, span: place..place, ..Candidate::default() };
                self.add(&hit, 0, &Vec::new());
            }
            if self.has_enough() {
                return;
            }
        }
    }

    /// Turns the open row's positions into positions among all of its symbols.
    pub(super) fn locate(&mut self, kept: &KeptRow<'_>) {
        for at in self.row_start()..self.starts.len() {
            let start = self.starts[at];
            self.starts[at] = kept.position(start);
            if let Some(end) = self.ends.get_mut(at) {
                *end = kept.end_of(start..*end);
            }
        }
    }

    /// Adds whole rows, each as its number of hits.
    pub(super) fn add_counted_rows(&mut self, mut counts: Vec<usize>) {
        self.len = counts.iter_mut().fold(self.len, |len, count| {
            *count += len;
            *count
        });
        self.offsets.append(&mut counts);
    }

    /// Ends the open row, and after it `count - 1` more that have no hit.
    #[inline(always)]
    pub(super) fn end_rows(&mut self, count: usize) {
        match count {
            1 => self.offsets.push(self.len),
            _ => self.offsets.resize(self.offsets.len() + count, self.len),
        }
    }
}
