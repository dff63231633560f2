//! Hands a text straight to a finder, where no option comes between the two.
//!
//! The answers are those of the whole search. This way spares a short text the setting up of a
//! batch, and a long one a fresh start of the kernels at each block.

use std::ops::Range;

use super::answers::{Answers, Wanted};
use super::kept::KeptWord;
use super::text::Text;
use crate::Rows;
use crate::search::fold::Codebook;
use crate::search::options::{Format, Options};
use crate::search::plan::Plan;
use crate::search::query::{AnySearcher, Bare};

/// The most symbols that are folded here, on the stack.
const MOST_FOLDED: usize = KeptWord::MOST_SYMBOLS;
/// The longest that is checked to be ASCII here. More would be fetched from memory twice.
const MOST_CHECKED: usize = 256 << 10;

pub type Room = [u8; MOST_FOLDED];

/// One text, ready for its finder.
pub struct Ready<'a> {
    pub finder: Bare<'a, u8>,
    pub codes: &'a [u8],
    /// Which of its symbols those are, if some were skipped.
    pub kept: Option<KeptWord>,
}

pub struct Direct {
    /// The code of each byte that is a searched symbol wherever it stands.
    codes: [Option<u8>; 256],
    /// Whether all bytes are their own codes, or all those of ASCII.
    leaves_bytes: bool,
    leaves_ascii: bool,
    trusts_ascii: bool,
}

impl Direct {
    pub fn new(options: &Options, plan: &Plan) -> Option<Direct> {
        let (codebook, splitter) = (&plan.codebook, plan.codebook.splitter);
        let is_composed =
            options.both_strands || options.circular || options.whole || options.verify;
        Direct::finder(plan).filter(|_| !is_composed && !splitter.format.has_tokens())?;
        let is_simple = |byte: u8| match splitter.format {
            Format::Bytes if !splitter.skips() => true,
            format if format.is_sequence() => byte.is_ascii_alphabetic(),
            _ => byte.is_ascii() && splitter.counts(byte.into()),
        };
        let codes =
            std::array::from_fn(|at| is_simple(at as u8).then(|| codebook.code_of_byte(at as u8)));
        let changed = (0..=u8::MAX).zip(codes).find(|&(byte, code)| code != Some(byte));
        Some(Direct {
            codes,
            leaves_bytes: changed.is_none(),
            leaves_ascii: changed.is_none_or(|(byte, _)| !byte.is_ascii()),
            trusts_ascii: codebook.names_only_ascii(),
        })
    }

    #[inline]
    pub fn finder(plan: &Plan) -> Option<Bare<'_, u8>> {
        let AnySearcher::Narrow(searcher) = &plan.searcher else { return None };
        searcher.bare()
    }

    /// The text's bytes, if they are its codes.
    #[inline]
    pub fn own_codes<'a>(&self, text: Text<'a>) -> Option<&'a [u8]> {
        let (Text::Bytes(bytes) | Text::Ascii(bytes)) = text else { return None };
        let is_ascii = || {
            self.trusts_ascii && matches!(text, Text::Ascii(_))
                || bytes.len() <= MOST_CHECKED && bytes.is_ascii()
        };
        (self.leaves_bytes || self.leaves_ascii && is_ascii()).then_some(bytes)
    }

    /// `None` unless the text's codes are its own bytes, or few.
    #[inline]
    pub fn ready<'a>(
        &self,
        plan: &'a Plan,
        text: Text<'a>,
        room: &'a mut Room,
    ) -> Option<Ready<'a>> {
        let finder = Direct::finder(plan)?;
        if let Some(codes) = self.own_codes(text) {
            return Some(Ready { finder, codes, kept: None });
        }
        let (Text::Bytes(bytes) | Text::Ascii(bytes)) = text else { return None };
        let word = room.get_mut(..bytes.len())?;
        let is_simple = word
            .iter_mut()
            .zip(bytes)
            .all(|(slot, &byte)| self.codes[usize::from(byte)].map(|code| *slot = code).is_some());
        let (len, kept) =
            if is_simple { (bytes.len(), None) } else { self.fold(&plan.codebook, bytes, word)? };
        Some(Ready { finder, codes: &word[..len], kept })
    }

    /// Writes the codes of a few characters, and gives their number. `None` unless they are text.
    fn fold(
        &self,
        codebook: &Codebook,
        utf8: &[u8],
        codes: &mut [u8],
    ) -> Option<(usize, Option<KeptWord>)> {
        let text =
            str::from_utf8(utf8).ok().filter(|_| codebook.splitter.format == Format::Text)?;
        let (mut len, mut symbols, mut searched) = (0, 0, 0);
        for character in text.chars() {
            let code = match character.is_ascii() {
                true => self.codes[character as usize],
                false => codebook.code_of_number(character.into()).map(|code| code as u8),
            };
            if let Some(code) = code {
                codes[len] = code;
                searched |= 1 << symbols;
                len += 1;
            }
            symbols += 1;
        }
        Some((len, (len < symbols).then(|| KeptWord::new(searched, symbols))))
    }
}

/// Adds the answer for one whole row. Not for [`Wanted::Hits`].
#[inline]
pub fn answer(Ready { finder, codes, kept }: Ready<'_>, answers: &mut Answers) {
    let of_width = |width: u64| move |start: usize| start..start + width as usize;
    match (finder, answers.wanted) {
        (Bare::Matches(finder), Wanted::Count) => answers.add_count(finder.count(codes)),
        (Bare::Matches(finder) | Bare::Packing(finder), Wanted::First) => {
            answers.add_spans(finder.find(codes).into_iter().map(of_width(0)));
        }
        (Bare::Matches(finder), _) => {
            answers.add_starts(finder.find_all(codes), finder.pattern_len() as usize);
        }
        (Bare::Packing(finder), _) => {
            answers.add_spans(finder.pack_iter(codes).map(of_width(finder.pattern_len())));
        }
        (Bare::Regions(finder), _) => answers.add_spans(finder.regions(codes)),
        (Bare::Longest(finder), _) => {
            answers.add_spans(unless_empty(finder.longest_feasible(codes)))
        }
        (Bare::Cover(finder), _) => answers.add_spans(finder.shortest(codes).into_iter()),
    }
    if let Some(kept) = kept {
        answers.locate(&kept.row());
    }
    answers.end_rows(1);
}

/// Whether [`answer_rows`] is quicker than a batch, which takes other matches as bits.
pub fn suits_rows(finder: &Bare<'_, u8>, wanted: Wanted) -> bool {
    matches!(
        (finder, wanted),
        (Bare::Matches(_), Wanted::Count) | (Bare::Regions(_) | Bare::Longest(_), _)
    )
}

/// Adds the answers for whole rows, where that [suits](suits_rows).
pub fn answer_rows(finder: Bare<'_, u8>, rows: Rows<'_>, answers: &mut Answers) {
    match finder {
        Bare::Matches(finder) => answers.add_counted_rows(finder.count_rows(rows)),
        Bare::Regions(finder) => {
            let regions = finder.regions_rows(rows);
            for row in (0..regions.len()).filter_map(|row| regions.get(row)) {
                answers.add_spans(row.iter().cloned());
                answers.end_rows(1);
            }
        }
        Bare::Longest(finder) => {
            for longest in finder.longest_feasible_rows(rows) {
                answers.add_spans(unless_empty(longest));
                answers.end_rows(1);
            }
        }
        Bare::Packing(_) | Bare::Cover(_) => unreachable!("these go through a batch"),
    }
}

fn unless_empty(span: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    (!span.is_empty()).then_some(span).into_iter()
}
