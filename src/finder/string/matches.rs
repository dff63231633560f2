//! The lazy iterator of a string's matches.

use alloc::collections::VecDeque;
use core::{fmt, iter::FusedIterator, ops::Range};

use super::StrFinder;
use super::decode::{ByteOffsets, Pieces};
use super::verify::Verifier;
use crate::{MatchStream, Matches};

/// The byte ranges of matches, ascending: from [`StrFinder::find_iter`] and
/// [`StrFinder::pack_iter`].
///
/// ```
/// let (finder, text) = (parikh::StrFinder::new("té"), "été");
/// let matches: parikh::StrMatches<'_> = finder.find_iter(text);
/// assert!(matches.map(|range| &text[range]).eq(["ét", "té"]));
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct StrMatches<'a> {
    finder: &'a StrFinder,
    search: Search<'a>,
    /// If packing, the end of the last match given. The kernel's packing is of no use on bytes,
    /// where it would choose among windows that are yet to be verified.
    free_from: Option<usize>,
}

#[derive(Clone)]
enum Search<'a> {
    /// An exact search runs on the bytes.
    Bytes { starts: Matches<'a>, verifier: Option<Verifier<'a>> },
    /// Within k, matches differ in their number of bytes, so the text is decoded.
    Chars {
        pieces: Pieces<'a>,
        stream: MatchStream<char>,
        /// The last piece's matches that are yet to be given, by the index of a character.
        found: VecDeque<usize>,
        starts: ByteOffsets<'a>,
        ends: ByteOffsets<'a>,
    },
}

impl<'a> StrMatches<'a> {
    pub(super) fn new(finder: &'a StrFinder, text: &'a str, packs: bool) -> Self {
        let search = if finder.chars.k == 0 || finder.chars.width() == 0 {
            Search::Bytes {
                starts: finder.bytes.find_iter(text.as_bytes()),
                verifier: (!finder.is_ascii).then(|| Verifier::new(&finder.chars, text)),
            }
        } else {
            Search::Chars {
                pieces: Pieces::new(text),
                stream: finder.chars.find_stream(),
                found: VecDeque::new(),
                starts: ByteOffsets::new(text),
                ends: ByteOffsets::new(text),
            }
        };
        Self { finder, search, free_from: packs.then_some(0) }
    }

    #[inline]
    fn next_match(&mut self) -> Option<Range<usize>> {
        match &mut self.search {
            Search::Bytes { starts, verifier } => {
                let mut windows = starts.map(|start| start..start + self.finder.bytes.width());
                windows.find(|window| verifier.as_mut().is_none_or(|v| v.is_match(window.clone())))
            }
            Search::Chars { pieces, stream, found, starts, ends } => {
                while found.is_empty() {
                    stream.push(pieces.next()?, |start| found.push_back(start as usize));
                }
                let start = found.pop_front()?;
                Some(starts.of(start)..ends.of(start + self.finder.chars.width()))
            }
        }
    }
}

impl Iterator for StrMatches<'_> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        loop {
            let found = self.next_match()?;
            if self.free_from.is_none_or(|free_from| found.start >= free_from) {
                self.free_from = self.free_from.and(Some(found.end));
                return Some(found);
            }
        }
    }
}

impl FusedIterator for StrMatches<'_> {}

impl fmt::Debug for StrMatches<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StrMatches").field("finder", self.finder).finish_non_exhaustive()
    }
}
