//! A stretch of a source as codes, and where it lies among that source's records.

use std::ops::{Deref, Range};
use std::sync::Arc;

use super::wrap::Repeat;
use crate::search::buffer::Buffer;
use crate::search::fold::Code;

/// What a query searches.
#[derive(Clone, Copy)]
pub struct Batch<'a, C> {
    pub strands: Strands<'a, C>,
    layout: &'a Layout,
}

/// The forward strand, and the reverse if it is searched. Each has the codes carried over from
/// earlier blocks, and then the block's own.
#[derive(Clone, Copy)]
pub struct Strands<'a, C>([&'a [C]; 2], usize);

/// The memory behind a batch, which a source fills again and again.
#[derive(Debug, Default)]
pub struct Coded<C> {
    pub strands: Vec<Buffer<C>>,
    pub layout: Layout,
}

#[derive(Debug, Default)]
pub struct Layout {
    /// Where each part ends, with its line end. The last part is of the record that goes on.
    pub ends: Buffer<u32>,
    /// For each part that ends a circular record.
    pub repeats: Vec<Repeat>,
    /// 1 if a line end follows each record, and otherwise 0.
    pub line_end_len: usize,
    pub blanks: Blanks,
    /// How many of the source's codes come before the batch.
    pub origin: u64,
    /// How many of those are in its first record.
    pub before: u64,
    /// A hit that starts before these was the last batch's, and one after them is the next's.
    pub owned: Range<usize>,
    /// Where a record has one best hit: the merit of an earlier one in the batch's first record.
    pub merit_to_beat: Option<i128>,
}

impl<C> Coded<C> {
    /// `lent` takes the place of the forward strand, where a text is its own codes.
    #[inline]
    pub fn batch<'a>(&'a self, lent: Option<&'a [C]>) -> Batch<'a, C> {
        let reverse = self.strands.get(1).map_or(&[][..], |codes| codes);
        let strands = Strands([lent.unwrap_or(&self.strands[0]), reverse], self.strands.len());
        Batch { strands, layout: &self.layout }
    }
}

impl<'a, C> Deref for Strands<'a, C> {
    type Target = [&'a [C]];

    #[inline]
    fn deref(&self) -> &[&'a [C]] {
        &self.0[..self.1]
    }
}

impl<C> Deref for Batch<'_, C> {
    type Target = Layout;

    #[inline]
    fn deref(&self) -> &Layout {
        self.layout
    }
}

/// What a batch has of one record.
#[derive(Clone, Debug)]
pub struct Part {
    pub codes: Range<usize>,
    /// How many of the record's symbols come before those.
    pub before: u64,
    pub ends_record: bool,
    /// How many of the codes, at their end, repeat the start of a circular record.
    pub wrapped: usize,
}

impl Part {
    pub fn is_whole(&self) -> bool {
        self.before == 0 && self.ends_record
    }

    /// The record's length, if it ends here.
    pub fn record_len(&self) -> Option<u64> {
        self.ends_record.then(|| self.before + self.codes.len() as u64 - self.wrapped as u64)
    }

    /// Where a hit of `len` may start: it lies within the record, and laps no circle.
    #[inline]
    pub fn starts(&self, len: usize) -> Range<usize> {
        let Range { start, end } = self.codes;
        if self.wrapped > 0 && self.record_len() < Some(len as u64) {
            return start..start;
        }
        start..end.saturating_sub((len - 1).max(self.wrapped)).max(start)
    }
}

impl<C: Code> Batch<'_, C> {
    pub fn len(&self) -> usize {
        self.strands[0].len()
    }

    pub fn part_count(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn part(&self, number: usize) -> Part {
        let ends_record = number + 1 < self.ends.len();
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before] as usize);
        Part {
            codes: start
                ..self.ends[number] as usize - if ends_record { self.line_end_len } else { 0 },
            before: if number == 0 { self.before } else { 0 },
            ends_record,
            wrapped: self.repeats.get(number).map_or(0, |repeat| repeat.symbols as usize),
        }
    }

    /// The number of the part that holds `position`, which is `from` or a later one. It takes time
    /// logarithmic in the distance.
    #[inline]
    pub fn part_at(&self, position: usize, from: usize) -> usize {
        let (ends, mut reach) = (&self.ends[from..self.ends.len() - 1], 1);
        let has_ended = |&end: &u32| end as usize <= position;
        while ends.get(reach - 1).is_some_and(has_ended) {
            reach *= 2;
        }
        from + reach / 2 + ends[reach / 2..ends.len().min(reach - 1)].partition_point(has_ended)
    }

    /// The codes of a whole record, without the blanks at its ends.
    #[inline]
    pub fn whole(&self, part: &Part) -> Option<Range<usize>> {
        part.is_whole().then(|| self.blanks.trim(self.strands[0], part.codes.clone()))
    }

    /// `range` as positions among all of the source's codes.
    #[inline]
    pub fn span(&self, range: Range<usize>) -> Range<u64> {
        self.origin + range.start as u64..self.origin + range.end as u64
    }
}

/// The codes that are no part of a whole line when they stand at its ends.
#[derive(Clone, Debug, Default)]
pub struct Blanks(Arc<[bool]>);

impl Blanks {
    pub fn new(codes: &[u32]) -> Blanks {
        let size = codes.iter().max().map_or(0, |greatest| greatest.max(&255) + 1);
        Blanks((0..size).map(|code| codes.contains(&code)).collect())
    }

    #[inline]
    pub fn holds<C: Code>(&self, code: C) -> bool {
        self.0.get(code.index()) == Some(&true)
    }

    #[inline]
    pub fn trim<C: Code>(&self, codes: &[C], range: Range<usize>) -> Range<usize> {
        let is_blank = |code: &&C| self.holds(**code);
        let start = range.start + codes[range.clone()].iter().take_while(is_blank).count();
        start..range.end - codes[start..range.end].iter().rev().take_while(is_blank).count()
    }
}
