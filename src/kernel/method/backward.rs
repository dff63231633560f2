//! Checks a few windows one by one, each from its end, until too many symbols are in excess.
//! That also fails every later window that holds those symbols.

use crate::kernel::SLAB;
use crate::kernel::slab::SlabOps;
use crate::kernel::sweep::{Sweep, ones};
use crate::kernel::view::View;

/// A check reads up to a whole window, so a wider one is left to the vectors.
const MOST_WIDTH: usize = 320;
/// From this width on, a few checks usually fail a whole word, however many of it still pass.
const LEAPING_WIDTH: usize = 32;
/// With fewer limits than this, applying them all is cheap.
const LEAST_LIMITS: usize = 8;

const CHECK_COST: u64 = 90;
const SYMBOL_COST: u64 = 3;
/// What the limits would cost for a word, where the passing words lie far apart and close by.
const LONE_WORD_BUDGET: u64 = 1000;
const CROWDED_WORD_BUDGET: u64 = 350;

/// The work that checking may take before `limits` limits would have been cheaper, if it is
/// likely to be enough.
pub(in crate::kernel) fn budget<B: SlabOps>(
    ops: B,
    sweep: &Sweep,
    width: usize,
    limits: usize,
) -> Option<u64> {
    if width > MOST_WIDTH || limits < LEAST_LIMITS {
        return None;
    }
    let words = u64::from(sweep.alive.count_ones());
    let check = CHECK_COST + SYMBOL_COST * width as u64;
    let are_lone = words <= (sweep.word_count() as u64 / 4).max(4);
    let budget =
        if are_lone { words * LONE_WORD_BUDGET + check } else { words * CROWDED_WORD_BUDGET };
    let is_enough =
        are_lone && width >= LEAPING_WIDTH || ops.passing(sweep) as u64 * check <= budget;
    is_enough.then_some(budget)
}

/// Returns whether the sweep is now exact, which it isn't if the budget ran out, and the work.
#[inline(never)]
pub(in crate::kernel) fn sift(
    supply: &[i16; 256],
    view: View<'_>,
    k: u8,
    budget: u64,
    sweep: &mut Sweep,
) -> (bool, u64) {
    let (mut work, mut unchecked_from) = (0, 0_usize);
    for index in ones(sweep.alive) {
        let (base, mut passed) = (sweep.first_window(index), 0);
        while let checked @ ..SLAB = unchecked_from.saturating_sub(base)
            && let Some(further) = ones(sweep.words[index] >> checked).next()
        {
            if work > budget {
                return (false, work);
            }
            let start = base + checked + further;
            let failure = last_failure(supply, &view.text[start..][..view.width], k);
            passed |= u64::from(failure.is_none()) << (start - base);
            unchecked_from = start + failure.unwrap_or(0) + 1;
            work += CHECK_COST + SYMBOL_COST * (view.width - failure.unwrap_or(0)) as u64;
        }
        sweep.keep(index, passed);
    }
    (true, work)
}

/// The start of the window's shortest suffix whose excess is over k.
#[inline(always)]
fn last_failure(supply: &[i16; 256], window: &[u8], k: u8) -> Option<usize> {
    let (mut spare, mut left) = (*supply, i16::from(k));
    window.iter().rposition(|&byte| {
        spare[usize::from(byte)] -= 1;
        left -= i16::from(spare[usize::from(byte)] < 0);
        left < 0
    })
}
