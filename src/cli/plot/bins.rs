//! Counts along an axis whose length is not known beforehand.

use std::ops::Range;

/// Even just after they widen, there are as many bins as a chart has bars.
const MAX_BINS: u64 = 4000;

/// Counts in bins of equal width. The width is a power of ten, and grows
/// whenever a position would need too many bins.
#[derive(Clone, Debug)]
struct Bins {
    width: u64,
    counts: Vec<u64>,
}

impl Default for Bins {
    fn default() -> Self {
        Self { width: 1, counts: Vec::new() }
    }
}

impl Bins {
    fn add(&mut self, position: u64, count: u64) {
        while position / self.width >= MAX_BINS {
            self.width *= 10;
            self.counts = self.counts.chunks(10).map(|ten| ten.iter().sum()).collect();
        }
        let bin = (position / self.width) as usize;
        if bin >= self.counts.len() {
            self.counts.resize(bin + 1, 0);
        }
        self.counts[bin] += count;
    }

    /// Gives the total of the bins that start before each of an ascending
    /// series of positions.
    fn running_total(&self) -> impl FnMut(u64) -> u64 {
        let (mut bin, mut total) = (0, 0);
        move |position| {
            while bin < self.counts.len() && bin as u64 * self.width < position {
                total += self.counts[bin];
                bin += 1;
            }
            total
        }
    }
}

/// Where some spans lie, in bounded memory.
#[derive(Clone, Debug, Default)]
pub(super) struct Spans {
    firsts: Bins,
    lasts: Bins,
    pub(super) count: u64,
    /// The greatest end.
    pub(super) end: u64,
}

impl Spans {
    /// Adds `count` copies of `span`. An empty one counts as its first position.
    pub(super) fn add(&mut self, span: Range<u64>, count: u64) {
        let last = span.end.saturating_sub(1).max(span.start);
        self.firsts.add(span.start, count);
        self.lasts.add(last, count);
        self.count += count;
        self.end = self.end.max(last.saturating_add(1));
    }

    /// How many spans overlap each of the ascending `slices`. It is exact for
    /// slices of a [`step`], and otherwise widens each slice to whole bins.
    pub(super) fn overlapping(&self, slices: impl Iterator<Item = Range<u64>>) -> Vec<u64> {
        let (mut begun, mut ended) = (self.firsts.running_total(), self.lasts.running_total());
        let whole_bins = |position: u64| position - position % self.lasts.width;
        slices.map(|slice| begun(slice.end) - ended(whole_bins(slice.start))).collect()
    }

    /// The counts for slices of `step` positions, up to `len`.
    pub(super) fn by_step(&self, step: u64, len: u64) -> Vec<u64> {
        let slice = |index: u64| index * step..(index + 1).saturating_mul(step);
        self.overlapping((0..len.div_ceil(step)).map(slice))
    }

    /// The counts for `parts` equal slices of `len` positions.
    pub(super) fn by_share(&self, parts: u64, len: u64) -> Vec<u64> {
        let (parts, len) = (u128::from(parts), u128::from(len));
        let slice = |i: u128| (i * len / parts) as u64..((i + 1) * len).div_ceil(parts) as u64;
        self.overlapping((0..parts).map(slice))
    }
}

/// The least of 1, 2, 5, 10, 20... that cuts `len` into at most `most` slices.
/// With `most` under 400, each slice is made of whole bins.
pub(super) fn step(len: u64, most: u64) -> u64 {
    let mut steps = (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
    steps.find(|&step| len.div_ceil(step) <= most).unwrap_or(u64::MAX)
}
