//! One block on its way from the parser to the report.

use std::ops::Range;

use crate::cli::input::parse::{Break, Buffer, Page};
use crate::cli::symbols::Index;

/// A hit, as positions in a lane's codes.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Found {
    pub start: u32,
    pub end: u32,
    pub pattern: u32,
}

impl Found {
    pub fn new(range: Range<usize>, pattern: usize) -> Found {
        Found { start: range.start as u32, end: range.end as u32, pattern: pattern as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// One strand of a batch.
#[derive(Debug, Default)]
pub struct Lane<C> {
    /// The codes carried over from earlier blocks, then the page's own.
    pub codes: Buffer<C>,
    /// Ascending by start, then by pattern.
    pub found: Vec<Found>,
}

#[derive(Debug, Default)]
pub struct Batch<C> {
    pub page: Page,
    pub index: Index,
    /// The forward strand, and the reverse if it is searched.
    pub lanes: Vec<Lane<C>>,
    pub frame: Frame,
    /// Hits that were counted without being listed.
    pub counted: u64,
    pub is_last: bool,
}

/// Where a batch's lanes lie among all of a file's codes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    /// How many codes come before the lanes.
    pub origin: u64,
    pub carried: usize,
    /// Hits that start here or later are left to the next batch, which starts here.
    pub owned: usize,
    pub len: usize,
    pub starts_record: bool,
}

/// The part of a batch's lanes that lies in one record.
#[derive(Debug)]
pub struct Segment<'a> {
    pub range: Range<usize>,
    pub starts_record: bool,
    /// `None` if the record goes on.
    pub ended_by: Option<&'a Break>,
}

impl Segment<'_> {
    pub fn is_whole(&self) -> bool {
        self.starts_record && self.ended_by.is_some()
    }
}

impl Frame {
    pub fn segments(self, breaks: &[Break]) -> impl Iterator<Item = Segment<'_>> {
        let (mut from, mut starts_record) = (0, self.starts_record);
        breaks.iter().map(Some).chain([None]).map(move |ended_by| {
            let end = ended_by.map_or(self.len, |it| self.carried + it.at as usize);
            Segment {
                range: std::mem::replace(&mut from, end)..end,
                starts_record: std::mem::replace(&mut starts_record, true),
                ended_by,
            }
        })
    }
}
