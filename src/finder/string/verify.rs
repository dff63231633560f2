//! Decides which windows with the pattern's bytes have its characters.

use core::ops::Range;

use crate::Finder;
use crate::finder::tally::Tally;

/// It slides from one window to the next, so overlapping ones take linear time in all.
#[derive(Clone)]
pub(super) struct Verifier<'a> {
    finder: &'a Finder<char>,
    text: &'a str,
    /// The last window, and its tally. Most short texts need none.
    window: Range<usize>,
    tally: Option<Tally>,
}

impl<'a> Verifier<'a> {
    pub(super) fn new(finder: &'a Finder<char>, text: &'a str) -> Self {
        Self { finder, text, window: 0..0, tally: None }
    }

    /// Windows come in order, and are as many bytes long as the pattern.
    pub(super) fn is_match(&mut self, window: Range<usize>) -> bool {
        if self.text.get(window.clone()).is_none() {
            return false;
        }
        let compiled = &*self.finder.compiled;
        let codes =
            |part: Range<usize>| self.text[part].chars().map(|c| compiled.alphabet.code(&c));
        let tally = self.tally.get_or_insert_with(|| Tally::new(compiled.rule.supply()));
        let last = core::mem::replace(&mut self.window, window.clone());
        codes(last.start..last.end.min(window.start)).for_each(|code| tally.remove(code));
        codes(last.end.max(window.start)..window.end).for_each(|code| tally.add(code));
        // A part of the pattern that is as long as the pattern is all of it.
        tally.excess() == 0
    }
}
