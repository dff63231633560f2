//! Reads a window from its end until some byte is over its supply, and leaps past that place: every
//! window that holds the bytes just read fails too.
//!
//! It is used only where there are no vectors. The counts are [packed](crate::kernel::packed) in one
//! word, which may have room for only the pattern's scarcest bytes.

use core::ops::Range;

use crate::kernel::SLAB;
use crate::kernel::packed::Packed;
use crate::kernel::slab::SlabOps;
use crate::kernel::view::View;

/// The bytes read between two tests. Most windows fail at the first if foreign bytes are common, and
/// the CPU then foresees each leap.
const STEP: usize = 4;
const STEP_COST: u64 = 4;
/// A window that takes more than one step ends at a branch that wasn't foreseen.
const STEPS_PER_SURPRISE: usize = 16;
/// A step further back into a window counts as this many, since the CPU fetches memory forwards.
const BACKWARD_STEPS: usize = 2;
/// It stops once it has read a window, and beyond that this many bytes for each that it has passed.
const MOST_READS: usize = 2;

/// The least that a word is likely to cost, if the method applies.
pub(in crate::kernel) fn cost<B: SlabOps>(width: usize, k: u64) -> Option<u64> {
    (!B::HAS_VECTORS && k == 0 && width > STEP)
        .then(|| STEP_COST * (1 + SLAB / (width - STEP + 1)) as u64)
}

/// The first of `windows` that can't be ruled out, or one at or past their end, and the work.
#[inline(never)]
pub(in crate::kernel) fn leap(
    packed: &Packed<1>,
    view: View<'_>,
    windows: Range<usize>,
) -> (usize, u64) {
    let (before_last, mut start) = (view.width - STEP, windows.start);
    // The last step of each window, by the window's start.
    let ends = &view.text[before_last..windows.end + view.width - 1];
    let (mut surprises, mut read) = (0, 0);
    while let Some(last) = next_to_pass(packed, ends, before_last + 1, &mut start)
        && read <= view.width + MOST_READS * (start - windows.start)
    {
        let failure = last_failure(packed, last, &view.text[start..][..before_last]);
        (surprises, read) = (surprises + 1, read + before_last - failure.unwrap_or(0));
        let Some(failure) = failure else { break };
        start += failure + 1;
    }
    let steps = (start - windows.start) / (before_last + 1) + 1 + BACKWARD_STEPS * read / STEP;
    (start, (steps + surprises * STEPS_PER_SURPRISE) as u64 * STEP_COST)
}

/// Moves `start` on by `stride` until a step of `ends` is within the supplies, and gives its counts.
#[inline(always)]
fn next_to_pass(
    packed: &Packed<1>,
    ends: &[u8],
    stride: usize,
    start: &mut usize,
) -> Option<[u64; 1]> {
    let last_start = ends.len().checked_sub(STEP)?;
    while *start <= last_start {
        let fields = packed.plus_all(packed.empty, &ends[*start..][..STEP]);
        if packed.fits(fields) {
            return Some(fields);
        }
        *start += stride;
    }
    None
}

/// The start of a suffix of `bytes` that brings `fields` over a supply, if one is seen.
#[inline(always)]
fn last_failure(packed: &Packed<1>, mut fields: [u64; 1], bytes: &[u8]) -> Option<usize> {
    // Two sums, so that neither has to wait for the other.
    let (mut more, (rest, steps)) = ([0], bytes.as_rchunks::<STEP>());
    let fails = |[fields]: [u64; 1], [more]: [u64; 1]| !packed.fits([fields.wrapping_add(more)]);
    let step = steps.iter().rposition(|step| {
        fields = packed.plus_all(fields, &step[..STEP / 2]);
        more = packed.plus_all(more, &step[STEP / 2..]);
        fails(fields, more)
    });
    let in_rest = || fails(packed.plus_all(fields, rest), more).then_some(0);
    step.map(|step| rest.len() + step * STEP).or_else(in_rest)
}
