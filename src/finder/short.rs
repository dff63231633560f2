//! Searches of a text as short as a word, which are over before the kernels would have started.

use core::{hash::Hash, ops::Range};

use super::Finder;
use crate::kernel::threshold;

/// The longest text that is searched here. Its counts fit a byte, and its matches a word.
const MOST_SYMBOLS: usize = threshold(48, 8);

/// A window's spare counts and its excess, small enough to live on the stack.
struct SmallTally {
    spare: [i8; 256],
    excess: u64,
}

impl SmallTally {
    #[inline(always)]
    fn add(&mut self, code: u8) {
        self.spare[usize::from(code)] -= 1;
        self.excess += u64::from(self.spare[usize::from(code)] < 0);
    }

    #[inline(always)]
    fn remove(&mut self, code: u8) {
        self.excess -= u64::from(self.spare[usize::from(code)] < 0);
        self.spare[usize::from(code)] += 1;
    }
}

impl<T: Eq + Hash + Clone> Finder<T> {
    /// The tally of an empty window, if `text` is short and the finder has a pattern of few symbols.
    #[inline(always)]
    fn small_tally(&self, text: &[T]) -> Option<SmallTally> {
        let spare = self.compiled.small_supply.as_ref().filter(|_| text.len() <= MOST_SYMBOLS)?;
        Some(SmallTally { spare: *spare, excess: 0 })
    }

    #[inline(always)]
    fn small_code(&self, symbol: &T) -> u8 {
        self.compiled.alphabet.code(symbol) as u8
    }

    /// All the matches as one word, if the text is short.
    #[inline]
    pub(super) fn short_matches(&self, text: &[T]) -> Option<u64> {
        let Some((first, rest)) = text.split_at_checked(self.width()) else {
            return Some(0);
        };
        let mut tally = self.small_tally(text)?;
        first.iter().for_each(|symbol| tally.add(self.small_code(symbol)));
        let mut word = u64::from(tally.excess <= self.k);
        for (start, (entering, leaving)) in (1..).zip(rest.iter().zip(text)) {
            tally.add(self.small_code(entering));
            tally.remove(self.small_code(leaving));
            word |= u64::from(tally.excess <= self.k) << start;
        }
        Some(word)
    }

    /// The leftmost longest feasible substring, if the text is short. The window never shrinks: it
    /// keeps the symbol that enters if it can, and otherwise slides.
    #[inline]
    pub(super) fn short_longest(&self, text: &[T]) -> Option<Range<usize>> {
        let mut tally = self.small_tally(text)?;
        let (mut start, mut best) = (0, 0..0);
        for (end, entering) in (1..).zip(text) {
            tally.add(self.small_code(entering));
            if tally.excess <= self.k {
                best = start..end;
            } else {
                tally.remove(self.small_code(&text[start]));
                start += 1;
            }
        }
        Some(best)
    }
}
