//! The distance and score of each hit. Hits that overlap share the work, so time stays linear.

use std::ops::Range;

use crate::cli::search::Query;
use crate::cli::symbols::Code;

pub struct Meter<'a> {
    query: &'a Query,
    pattern: Option<u32>,
    /// By code: the pattern's count less the window's. Allocated on first use.
    slack: Vec<i64>,
    window: Range<usize>,
    distance: u32,
    score: i128,
}

impl<'a> Meter<'a> {
    pub fn new(query: &'a Query) -> Meter<'a> {
        Meter { query, pattern: None, slack: Vec::new(), window: 0..0, distance: 0, score: 0 }
    }

    /// Call [`Meter::clear`] before measuring in other `codes`.
    pub fn measure<C: Code>(
        &mut self,
        codes: &[C],
        window: Range<usize>,
        pattern: u32,
    ) -> (u32, i128) {
        let can_slide = self.window.contains(&window.start) && self.window.end <= window.end;
        if self.pattern != Some(pattern) || !can_slide {
            self.clear(codes);
            self.window = window.start..window.start;
            self.load(pattern);
        }
        codes[self.window.end..window.end].iter().for_each(|code| self.change(code.index(), 1));
        codes[self.window.start..window.start]
            .iter()
            .for_each(|code| self.change(code.index(), -1));
        self.window = window;
        (self.distance, self.score)
    }

    pub fn clear<C: Code>(&mut self, codes: &[C]) {
        codes[std::mem::take(&mut self.window)]
            .iter()
            .for_each(|code| self.change(code.index(), -1));
    }

    fn load(&mut self, pattern: u32) {
        self.slack.resize(self.query.ceilings.len(), 0);
        let counts = |pattern: u32| &self.query.patterns[pattern as usize].0;
        for &(code, _) in self.pattern.replace(pattern).into_iter().flat_map(counts) {
            self.slack[code as usize] = 0;
        }
        for &(code, count) in counts(pattern) {
            self.slack[code as usize] = count as i64;
        }
    }

    /// Adds one symbol to the window, or with `by` of -1 takes one out.
    fn change(&mut self, code: usize, by: i64) {
        let before = self.slack[code];
        self.slack[code] -= by;
        self.distance =
            self.distance.wrapping_add_signed((before.min(0) - self.slack[code].min(0)) as i32);
        self.score += i128::from(by) * i128::from(self.query.weights[code]);
    }
}
