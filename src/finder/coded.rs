//! A text as codes, a piece at a time.

use core::hash::Hash;

use super::alphabet::{Alphabet, as_bytes};
use super::recent::Recent;
use crate::kernel::{Codes, threshold};

/// The symbols coded at once: few enough to be still in cache when they are searched.
pub(crate) const PIECE: usize = threshold(8192, 200);

/// A code: a byte, or a `usize` where a query names more than 255 symbols.
pub(crate) trait Code: Copy + Eq + Hash + Into<usize> {
    fn new(code: usize) -> Self;

    /// A table with an entry for each code. A length that is known spares the bounds checks.
    fn table<V>(entries: &mut [V]) -> &mut [V];
}

impl Code for u8 {
    fn new(code: usize) -> Self {
        code as u8
    }

    #[inline(always)]
    fn table<V>(entries: &mut [V]) -> &mut [V] {
        &mut entries[..256]
    }
}

impl Code for usize {
    fn new(code: usize) -> Self {
        code
    }

    #[inline(always)]
    fn table<V>(entries: &mut [V]) -> &mut [V] {
        entries
    }
}

/// Evaluates `$body` with `$slice` bound to a slice of whichever [`Code`] some [`Codes`] have.
macro_rules! with_codes {
    ($codes:expr, |$slice:ident| $body:expr) => {
        match $codes {
            $crate::kernel::Codes::Bytes($slice) => $body,
            $crate::kernel::Codes::Wide($slice) => $body,
        }
    };
}
pub(crate) use with_codes;

/// The recent codes of a text: those that a search still needs, and at most as many again, or a
/// piece. Only one of the two fields is ever used.
#[derive(Clone, Debug, Default)]
pub(crate) struct Coded {
    bytes: Recent<u8>,
    wide: Recent<usize>,
}

impl Coded {
    #[inline]
    pub(crate) fn codes(&self) -> Codes<'_> {
        match self.wide.held() {
            [] => Codes::Bytes(self.bytes.held()),
            wide => Codes::Wide(wide),
        }
    }

    /// The position in the whole text of the first code.
    #[inline]
    pub(crate) fn origin(&self) -> u64 {
        self.bytes.start() + self.wide.start()
    }

    /// Appends `piece`. First drops the `spent` codes if that is worth moving the others for, and
    /// returns how many it dropped.
    pub(crate) fn feed<T: Eq + Hash>(
        &mut self,
        alphabet: &Alphabet<T>,
        piece: &[T],
        spent: usize,
    ) -> usize {
        self.feed_runs(alphabet, piece, spent, 0)
    }

    /// The same, for a search to which only runs of `least_run` named symbols or more matter.
    pub(super) fn feed_runs<T: Eq + Hash>(
        &mut self,
        alphabet: &Alphabet<T>,
        piece: &[T],
        spent: usize,
        least_run: usize,
    ) -> usize {
        let origin = self.origin();
        if spent >= PIECE / 2 {
            self.bytes.release(origin + spent as u64);
            self.wide.release(origin + spent as u64);
        }
        alphabet.append(piece, least_run, &mut self.bytes, &mut self.wide);
        (self.origin() - origin) as usize
    }

    /// The codes of a text of its own, in place of all that is held. Bytes are not copied.
    #[inline]
    pub(crate) fn of<'a, T: Eq + Hash>(
        &'a mut self,
        alphabet: &Alphabet<T>,
        text: &'a [T],
    ) -> Codes<'a> {
        if let Some(bytes) = as_bytes(text) {
            return Codes::Bytes(bytes);
        }
        self.reset();
        self.feed(alphabet, text, 0);
        self.codes()
    }

    pub(crate) fn reset(&mut self) {
        self.bytes.reset();
        self.wide.reset();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Finder;
    use crate::kernel::{Cursor, Longest};

    #[test]
    fn a_stream_holds_a_few_windows_of_text_however_long_it_runs() {
        let piece = b"abcx".repeat(PIECE / 4);
        for m in [0, 3, 50_000] {
            let finder = Finder::from_counts([(b'a', m)]).within(1);
            let (query, alphabet) = (finder.query(), &finder.compiled.alphabet);
            let (mut cursor, mut longest) = (Cursor::new(true), Longest::beyond(0));
            let (mut for_cursor, mut for_longest) = (Coded::default(), Coded::default());
            for _ in 0..40 {
                let dropped = for_cursor.feed(alphabet, &piece, cursor.spent());
                cursor.shift(dropped);
                cursor.count(query, for_cursor.codes());
                assert!(for_cursor.codes().len() <= 2 * m as usize + 2 * PIECE);
                if !longest.is_complete(query) {
                    let dropped = for_longest.feed(alphabet, &piece, longest.spent());
                    longest.shift(dropped);
                    longest.advance(query, for_longest.codes());
                    assert!(for_longest.codes().len() <= 2 * PIECE);
                }
            }
        }
    }
}
