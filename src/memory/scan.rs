//! Cuts the caller's rows into blocks that stay in the cache.

use std::fmt;

use super::answers::{Answers, Wanted};
use super::blocks::{Block, Fault};
use super::compiled::Compiled;
use super::run::Run;
use super::text::Text;
use crate::search::options::Format;
use crate::search::problem::Problem;
use crate::search::query::{AnySearcher, EmptyHits};

/// The most bytes or numbers, and rows, in a block.
const BLOCK_LEN: usize = 256 << 10;
const BLOCK_ROWS: usize = 4096;
/// Where the first hit ends a search, blocks start at this size and double.
const FIRST_BLOCK_LEN: usize = 1024;

/// One pass of a [`Search`](super::Search) over rows that come many at a time, or in pieces.
/// Where they are cut changes no answer.
///
/// After an error, every later call gives that error again.
#[must_use]
pub struct Scan<'a> {
    compiled: &'a Compiled,
    run: Result<AnyRun<'a>, Problem>,
    /// How many bytes or numbers of the open row have been given.
    given: usize,
}

enum AnyRun<'a> {
    Narrow(Run<'a, u8>),
    Wide(Run<'a, u32>),
}

macro_rules! either {
    ($any:expr, $run:ident => $work:expr) => {
        match $any {
            AnyRun::Narrow($run) => $work,
            AnyRun::Wide($run) => $work,
        }
    };
}

impl<'a> Scan<'a> {
    #[inline]
    pub(super) fn new(compiled: &'a Compiled, wanted: Wanted, packs: bool) -> Scan<'a> {
        let run = match &compiled.plan.searcher {
            AnySearcher::Narrow(searcher) => {
                AnyRun::Narrow(Run::new(compiled, &**searcher, wanted, packs))
            }
            AnySearcher::Wide(searcher) => {
                AnyRun::Wide(Run::new(compiled, &**searcher, wanted, packs))
            }
        };
        Scan { compiled, run: Ok(run), given: 0 }
    }

    /// Takes a piece of a row that goes on.
    ///
    /// # Errors
    ///
    /// If it is not UTF-8 where that is needed, or has a symbol that no sequence can; or if a
    /// stated limit is passed. The message names the row, counted from 0.
    pub fn push_piece<'t>(&mut self, piece: impl Into<Text<'t>>) -> Result<(), Problem> {
        self.push_cut(piece.into(), false)
    }

    /// Takes a row, or the last piece of one.
    ///
    /// # Errors
    ///
    /// As [`push_piece`](Self::push_piece).
    pub fn push_row<'t>(&mut self, row: impl Into<Text<'t>>) -> Result<(), Problem> {
        self.push_cut(row.into(), true)
    }

    /// Takes the rows from each of `offsets` to the next, as in an Arrow column. On short rows this
    /// is many times as fast as a call for each.
    ///
    /// # Errors
    ///
    /// As [`push_piece`](Self::push_piece), and if an offset is past the text's end or less than
    /// the one before it.
    pub fn push_rows<'t>(
        &mut self,
        text: impl Into<Text<'t>>,
        mut offsets: &[usize],
    ) -> Result<(), Problem> {
        let text = text.into();
        if !offsets.is_sorted() || offsets.last().is_some_and(|&end| end > text.len()) {
            let cause = "the offsets of rows must ascend, and stay within the text of {}";
            self.run = Err(problem!(Malformed, cause, text.len()));
            offsets = &[];
        }
        while let [start, ends @ ..] = offsets
            && let Some(&first_end) = ends.first()
        {
            let (ends, most) = (&ends[..ends.len().min(BLOCK_ROWS)], self.block_len());
            let ends = &ends[..ends.partition_point(|end| end - start <= most)];
            match ends.last() {
                Some(&end) => {
                    let block = Block { text, range: *start..end, ends };
                    if !self.push_directly(&block) {
                        self.push_block(&block)?;
                    }
                }
                None => self.push_cut(text.slice(*start..first_end), true)?,
            }
            offsets = &offsets[ends.len().max(1)..];
        }
        self.run.as_ref().map(|_| ()).map_err(Problem::clone)
    }

    /// Whether no further piece can change the open row's answer.
    pub fn is_settled(&self) -> bool {
        matches!(self.compiled.plan.empty_hits, EmptyHits::None)
            && self.run.as_ref().is_ok_and(|any| either!(any, run => run.is_settled()))
    }

    /// Ends a row that is still open, and gives the answers of all.
    ///
    /// # Errors
    ///
    /// As [`push_piece`](Self::push_piece).
    #[inline]
    pub fn finish(mut self) -> Result<Answers, Problem> {
        if self.given > 0 {
            self.push_row("")?;
        }
        Ok(either!(self.run?, run => run.finish()))
    }

    fn block_len(&self) -> usize {
        self.compiled.prepared.options.block_bytes.unwrap_or(BLOCK_LEN)
    }

    fn push_directly(&mut self, block: &Block<'_>) -> bool {
        self.given == 0
            && self.run.as_mut().is_ok_and(|any| either!(any, run => run.push_directly(block)))
    }

    fn push_cut(&mut self, text: Text<'_>, ends_row: bool) -> Result<(), Problem> {
        if ends_row
            && self.push_directly(&Block { text, range: 0..text.len(), ends: &[text.len()] })
        {
            return Ok(());
        }
        let (splitter, mut start) = (self.compiled.plan.codebook.splitter, 0);
        loop {
            let any = self.run.as_ref().map_err(Problem::clone)?;
            let (wanted, carried) = either!(any, run => (run.answers().wanted, run.carried()));
            let most =
                if wanted == Wanted::First { self.given + FIRST_BLOCK_LEN } else { usize::MAX };
            // Blocks grow with a long carry, which is searched again with each: time stays linear.
            let least = start + self.block_len().min(most).max(carried / 2);
            let end = match text {
                _ if self.is_settled() => start,
                _ if least >= text.len() => text.len(),
                Text::Ascii(_) if !splitter.format.has_tokens() => least,
                Text::Bytes(bytes) | Text::Ascii(bytes)
                    if splitter.format == Format::Text || splitter.format.has_tokens() =>
                {
                    start + splitter.boundary_from(&bytes[start..], least - start)
                }
                _ => least,
            };
            let is_last = end == text.len() || end == start;
            let ends = &[end][..usize::from(is_last && ends_row)];
            self.push_block(&Block { text, range: start..end, ends })?;
            if is_last {
                return Ok(());
            }
            start = end;
        }
    }

    #[inline]
    fn push_block(&mut self, block: &Block<'_>) -> Result<(), Problem> {
        let any = self.run.as_mut().map_err(|problem| problem.clone())?;
        let rows_before = either!(&any, run => run.answers().row_count());
        let outcome = match u32::try_from(block.range.len() * 2) {
            Ok(_) => either!(any, run => run.push(block)),
            Err(_) => {
                let problem = problem!(Limit, "a token is longer than the limit of 2 GiB");
                Err(Fault { at: block.range.start, problem })
            }
        };
        if let Err(Fault { at, problem }) = outcome {
            let place = if block.range.contains(&at) {
                let ended = block.ends.partition_point(|&end| end <= at);
                let offset = match ended.checked_sub(1) {
                    Some(last) => at - block.ends[last],
                    None => self.given + at - block.range.start,
                };
                format!("row {}, offset {offset}: ", rows_before + ended)
            } else {
                format!("row {}: ", either!(any, run => run.answers().row_count()))
            };
            let problem = problem.after(place);
            self.run = Err(problem.clone());
            return Err(problem);
        }
        self.given = match block.ends.last() {
            Some(end) => block.range.end - end,
            None => self.given + block.range.len(),
        };
        Ok(())
    }
}

impl fmt::Debug for Scan<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").finish_non_exhaustive()
    }
}
