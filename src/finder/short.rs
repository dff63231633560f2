//! Searches of a text as short as a word, which are over before the kernels would have started.

use core::{hash::Hash, ops::Range};

use super::{Finder, tally::Tally};
use crate::kernel::threshold;

/// The longest text that is searched here. Its counts fit a byte, and its matches a word.
const MOST_SYMBOLS: usize = threshold(48, 8);

impl<T: Eq + Hash + Clone> Finder<T> {
    /// The tally of an empty window, on the stack, if `text` is short and the finder allows it.
    #[inline(always)]
    fn small_tally(&self, text: &[T]) -> Option<Tally<[i8; 256]>> {
        let supply = self.compiled.small_supply.as_ref().filter(|_| text.len() <= MOST_SYMBOLS)?;
        Some(Tally::on(*supply))
    }

    /// All the matches as one word, if the text is short.
    #[inline]
    pub(crate) fn short_matches(&self, text: &[T]) -> Option<u64> {
        let Some((first, rest)) = text.split_at_checked(self.width()) else {
            return Some(0);
        };
        let (mut tally, alphabet) = (self.small_tally(text)?, &self.compiled.alphabet);
        first.iter().for_each(|symbol| tally.add(alphabet.code(symbol)));
        let mut word = u64::from(tally.excess() <= self.k);
        for (start, (entering, leaving)) in (1..).zip(rest.iter().zip(text)) {
            tally.add(alphabet.code(entering));
            tally.remove(alphabet.code(leaving));
            word |= u64::from(tally.excess() <= self.k) << start;
        }
        Some(word)
    }

    /// The leftmost longest feasible substring, if the text is short.
    #[inline]
    pub(super) fn short_longest(&self, text: &[T]) -> Option<Range<usize>> {
        let code = |symbol: &T| self.compiled.alphabet.code(symbol);
        Some(self.small_tally(text)?.longest(text, self.k, code))
    }
}
