//! Searching a `str` by its characters.

mod decode;
mod matches;
mod verify;

use alloc::vec::Vec;
use core::ops::Range;

pub use matches::StrMatches;

use super::{Finder, in_slice};
use crate::Backend;
use decode::{ByteOffsets, Pieces};

/// A [`Finder`] for strings. It counts characters, and gives byte ranges that are fit for slicing.
///
/// A character is a `char`, taken as it is: nothing is normalised and no case is folded.
///
/// ```
/// let text = "Blüte, lübe";
/// let found = parikh::StrFinder::new("übel").find(text).unwrap();
/// assert_eq!(&text[found], "lübe");
///
/// // These have the same bytes, but not the same characters.
/// assert!(parikh::Finder::new("éш").is_match("Èѩ".as_bytes()));
/// assert!(!parikh::StrFinder::new("éш").is_match("Èѩ"));
/// ```
#[derive(Clone, Debug)]
pub struct StrFinder {
    chars: Finder<char>,
    /// A window with the pattern's characters has its bytes too, so this finds every exact match,
    /// and few other windows, without decoding the text.
    bytes: Finder,
    /// Whether the pattern is ASCII and not empty. Its bytes then match only as its characters.
    is_ascii: bool,
}

impl StrFinder {
    /// A finder for the characters of `pattern`, in any order, on the best back end.
    ///
    /// ```
    /// assert!(parikh::StrFinder::new("кот").is_match("поток"));
    /// ```
    pub fn new(pattern: &str) -> Self {
        Self {
            chars: Finder::from_symbols(&pattern.chars().collect::<Vec<char>>()),
            bytes: Finder::new(pattern),
            is_ascii: pattern.is_ascii() && !pattern.is_empty(),
        }
    }

    /// The same finder, allowing `k` characters beyond the pattern's counts, as
    /// [`Finder::within`] does.
    ///
    /// ```
    /// assert_eq!(parikh::StrFinder::new("abc").within(1).find("xxaéb"), Some(2..6));
    /// ```
    #[must_use]
    pub fn within(self, k: u64) -> Self {
        Self { chars: self.chars.within(k), ..self }
    }

    /// The same finder on this back end.
    ///
    /// ```
    /// let finder = parikh::StrFinder::new("ét").using(parikh::Backend::scalar());
    /// assert_eq!(finder.count("été"), 2);
    /// ```
    #[must_use]
    pub fn using(self, backend: Backend) -> Self {
        Self { chars: self.chars.using(backend), bytes: self.bytes.using(backend), ..self }
    }

    /// Whether the search of bytes needs no check.
    fn is_bytewise(&self) -> bool {
        self.is_ascii && self.chars.k == 0
    }

    /// Whether some window of `text` matches.
    ///
    /// ```
    /// assert!(!parikh::StrFinder::new("ét").is_match("ete"));
    /// ```
    pub fn is_match(&self, text: &str) -> bool {
        self.find(text).is_some()
    }

    /// The first match.
    ///
    /// ```
    /// assert_eq!(parikh::StrFinder::new("té").find("l'été"), Some(2..5));
    /// ```
    pub fn find(&self, text: &str) -> Option<Range<usize>> {
        if self.is_bytewise() {
            return self.bytes.find(text.as_bytes()).map(|start| start..start + self.bytes.width());
        }
        self.find_iter(text).next()
    }

    /// Every match, ascending. An empty pattern matches at each character boundary.
    ///
    /// ```
    /// assert!(parikh::StrFinder::new("té").find_iter("été").eq([0..3, 2..5]));
    /// ```
    pub fn find_iter<'a>(&'a self, text: &'a str) -> StrMatches<'a> {
        StrMatches::new(self, text, false)
    }

    /// The number of matches.
    ///
    /// ```
    /// assert_eq!(parikh::StrFinder::new("té").count("été"), 2);
    /// ```
    pub fn count(&self, text: &str) -> usize {
        if self.is_bytewise() {
            return self.bytes.count(text.as_bytes());
        }
        self.find_iter(text).count()
    }

    /// A largest set of disjoint matches, as [`Finder::pack_iter`] chooses it.
    ///
    /// ```
    /// assert!(parikh::StrFinder::new("té").pack_iter("ététe").eq([0..3, 3..6]));
    /// ```
    pub fn pack_iter<'a>(&'a self, text: &'a str) -> StrMatches<'a> {
        StrMatches::new(self, text, true)
    }

    /// The substring with the most characters in which none occurs more often than in the
    /// pattern: the leftmost on a tie, and `0..0` if no character fits.
    ///
    /// ```
    /// assert_eq!(parikh::StrFinder::new("abéü").longest_feasible("éü abé"), 5..9);
    /// ```
    pub fn longest_feasible(&self, text: &str) -> Range<usize> {
        if self.is_bytewise() {
            return self.bytes.longest_feasible(text.as_bytes());
        }
        let (mut stream, mut pieces) = (self.chars.longest_stream(), Pieces::new(text));
        while !stream.is_complete()
            && let Some(piece) = pieces.next()
        {
            stream.push(piece);
        }
        let (longest, mut offsets) = (in_slice(stream.longest()), ByteOffsets::new(text));
        offsets.of(longest.start)..offsets.of(longest.end)
    }
}
