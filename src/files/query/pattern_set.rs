//! Many patterns, each as a group of its own, on the library's finders.

use std::ops::Range;

use crate::files::fold::Code;
use crate::{Backend, Finder, MultiFinder};

pub struct PatternSet<C> {
    patterns: Vec<(Vec<C>, [u32; 1])>,
    finder: MultiFinder<C>,
}

pub struct SetScratch;

pub struct GroupMatch {
    pub start: usize,
    pub group: u32,
    pub distance: u32,
}

impl<C: Code> PatternSet<C> {
    pub fn new(patterns: impl Iterator<Item = Vec<C>>, k: u64, backend: Backend) -> Self {
        let patterns: Vec<_> = patterns.zip((0..).map(|number| [number])).collect();
        let finder = MultiFinder::from_symbols(patterns.iter().map(|it| &it.0));
        PatternSet { finder: finder.within(k).using(backend), patterns }
    }
    pub fn group_count(&self) -> usize {
        self.patterns.len()
    }
    pub fn group_len(&self, group: usize) -> usize {
        self.patterns[group].0.len()
    }
    pub fn members(&self, group: usize) -> &[u32] {
        &self.patterns[group].1
    }
    pub fn symbols(&self, group: usize) -> &[C] {
        &self.patterns[group].0
    }
    pub fn max_len(&self) -> usize {
        self.patterns.iter().map(|it| it.0.len()).max().unwrap_or(0)
    }
    pub fn scratch(&self) -> SetScratch {
        SetScratch
    }
    pub fn search(
        &self,
        text: &[C],
        starts: Range<usize>,
        budget: usize,
        _: &mut SetScratch,
        found: &mut Vec<GroupMatch>,
    ) -> usize {
        let end = starts.end.min(starts.start + budget / self.patterns.len() + 64);
        let text = &text[starts.start..text.len().min(end + self.max_len())];
        for (at, group) in
            self.finder.find_all(text).into_iter().filter(|hit| starts.start + hit.0 < end)
        {
            let pattern = self.symbols(group);
            let distance =
                Finder::from_symbols(pattern).distance(&text[at..at + pattern.len()]) as u32;
            found.push(GroupMatch { start: starts.start + at, group: group as u32, distance });
        }
        end
    }
}
