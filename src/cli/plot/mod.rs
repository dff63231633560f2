//! `--plot`: where the hits lie along each record, as SVG.
//!
//! Hits go into bins as they come, and only a few records are remembered, so
//! memory is constant however many there are of either.

mod bins;
mod chart;
mod label;
mod layout;
#[cfg(test)]
mod tests;

use bins::Spans;
use std::{mem, ops::Range};

/// The most records that get a track each.
const MAX_TRACKS: usize = 30;

/// Into how many equal parts a record is cut, to compare it with others.
const SHARES: u64 = 50;

/// Collects hits, record by record, and draws them.
#[derive(Debug)]
pub struct Plot {
    title: String,
    unit: String,
    /// The hits of the record being read.
    current: Spans,
    /// The records with most hits, in input order. The earlier wins a tie.
    tracks: Vec<Track>,
    /// The fewest hits of any track.
    fewest: u64,
    records: u64,
    records_with_hits: u64,
    /// Every hit, at the number of its record.
    by_record: Spans,
    /// How many hits overlap each share of their record.
    by_share: Vec<u64>,
}

#[derive(Debug)]
struct Track {
    name: String,
    len: u64,
    hits: Spans,
}

impl Track {
    /// A hit across the origin of a circular record ends past its length.
    fn extent(&self) -> u64 {
        self.len.max(self.hits.end).max(1)
    }
}

impl Plot {
    /// `unit` is what positions count, in the plural.
    pub fn new(title: &str, unit: &str) -> Self {
        Self {
            title: label::clipped(title, label::TITLE_COLUMNS),
            unit: unit.to_owned(),
            current: Spans::default(),
            tracks: Vec::new(),
            fewest: 0,
            records: 0,
            records_with_hits: 0,
            by_record: Spans::default(),
            by_share: vec![0; SHARES as usize],
        }
    }

    pub fn set_unit(&mut self, unit: &str) {
        unit.clone_into(&mut self.unit);
    }

    /// Adds a hit to the record being read.
    pub fn hit(&mut self, range: Range<u64>) {
        self.current.add(range, 1);
    }

    /// Ends the record being read, whether or not it had hits.
    pub fn end_record(&mut self, name: &str, len: u64) {
        let hits = mem::take(&mut self.current);
        if hits.count > 0 {
            self.records_with_hits += 1;
            self.by_record.add(self.records..self.records + 1, hits.count);
            for (total, count) in self.by_share.iter_mut().zip(hits.by_share(SHARES, len)) {
                *total += count;
            }
        }
        self.records += 1;

        if self.tracks.len() == MAX_TRACKS {
            if hits.count <= self.fewest {
                return;
            }
            let weakest = self.tracks.iter().rposition(|track| track.hits.count == self.fewest);
            self.tracks.remove(weakest.unwrap_or(0));
        }
        let name = label::clipped(name, label::NAME_COLUMNS);
        self.tracks.push(Track { name, len, hits });
        self.fewest = self.tracks.iter().map(|track| track.hits.count).min().unwrap_or(0);
    }

    /// The picture of all the records that have ended.
    pub fn svg(&self) -> Result<String, String> {
        layout::draw(self).map_err(|error| format!("cannot draw the plot: {error}"))
    }
}
