//! What `longest` and `cover` share: one answer for each record, from the library's calls for many.

use std::ops::Range;

use super::searcher::LISTED_AT_ONCE;
use crate::search::fold::Code;
use crate::search::problem::Problem;
use crate::search::scan::{Batch, Candidate, Part};

/// How many records go into one call.
const ROWS_AT_ONCE: usize = 4096;

/// Has `search` add the candidates of some parts at a time, from the part numbered `from`, in
/// order of record for each strand. It is given the strand's number and the parts' numbers.
pub fn list_by_record<C: Code>(
    batch: &Batch<C>,
    mut from: usize,
    out: &mut Vec<Candidate>,
    mut search: impl FnMut(usize, Range<usize>, &mut Vec<Candidate>) -> Result<(), Problem>,
) -> Result<Option<usize>, Problem> {
    while from < batch.part_count() && out.len() < LISTED_AT_ONCE {
        let (first, parts) = (out.len(), from..batch.part_count().min(from + ROWS_AT_ONCE));
        (0..batch.strands.len()).try_for_each(|strand| search(strand, parts.clone(), out))?;
        if batch.strands.len() > 1 {
            out[first..].sort_by_key(|candidate| candidate.span.start);
        }
        from = parts.end;
    }
    Ok((from < batch.part_count()).then_some(from))
}

/// Whether an answer of `len` symbols in `part` laps a circle, and so counts a symbol twice.
pub fn laps(part: &Part, len: u64) -> bool {
    part.record_len().is_some_and(|circle| len > circle)
}
