//! Jumps over windows that hold too many *foreign* bytes, which are those that the pattern lacks,
//! until it meets a window that it can't rule out.
//!
//! A jump's length doesn't depend on where in a slab the foreign bytes lie, so the CPU can fetch
//! the next slab before it has this one.

use core::ops::Range;

use crate::kernel::slab::{Lookup, Slab, SlabOps};
use crate::kernel::view::View;
use crate::kernel::{SLAB, low_bits};

/// A jump passes more than this many windows, or it isn't worth a look.
const LEAST_JUMP: usize = 32;
const WIDE: usize = SLAB + LEAST_JUMP;
/// The most slabs read from one window, so that a look that finds nothing stays cheap.
const DEPTH: usize = 256;
/// Up to this width, a window that whole slabs don't fail is read again, to its last byte.
const REREAD_WIDTH: usize = 1024;
const JUMPS_AHEAD: usize = 16;
const PROBE: usize = 16;
/// The widths that are first sampled by probes, if k is 0. In a narrower window probes
/// leave too little unread, and a wider one is better read by whole cache lines.
const PROBED: Range<usize> = 3 * PROBE..6 * SLAB;
const PROBES_AHEAD: usize = 48;

fn is_probed(width: usize, k: u64) -> bool {
    PROBED.contains(&width) && k == 0
}

/// The least that a word costs, if the method applies.
pub(in crate::kernel) fn cost<B: SlabOps>(width: usize, k: u64) -> Option<u64> {
    match width {
        _ if is_probed(width, k) => Some(B::COSTS.members * 2 * PROBE as u64 / width as u64),
        WIDE.. => Some(B::COSTS.members * SLAB as u64 / width as u64),
        2.. if k == 0 => Some(B::COSTS.members),
        _ => None,
    }
}

/// The first of `windows` that can't be ruled out, or one at or past their end, and the work.
#[inline(never)]
pub(in crate::kernel) fn skip<B: SlabOps, L: Lookup>(
    ops: B,
    foreign: L,
    view: View<'_>,
    k: u32,
    windows: Range<usize>,
) -> (usize, u64) {
    ops.run(
        #[inline(always)]
        move || {
            let (start, probes) = if is_probed(view.width, k.into()) {
                by_probes(ops, foreign, view, windows.clone())
            } else {
                (windows.start, 0)
            };
            let (reached, read) = if view.width >= WIDE {
                by_window_ends(ops, foreign, view, k, start..windows.end)
            } else {
                by_groups(ops, foreign, view, start..windows.end)
            };
            (reached, (probes + read) as u64 * (L::cost::<B>() + 3))
        },
    )
}

/// Reads a window from its end until too many bytes are foreign, and jumps past those slabs'
/// first byte. Also returns how many slabs it read.
#[inline(always)]
fn by_window_ends<B: SlabOps>(
    ops: B,
    foreign: impl Lookup,
    view: View<'_>,
    k: u32,
    Range { mut start, end }: Range<usize>,
) -> (usize, usize) {
    // Where the window has room, read whole cache lines.
    let line = if view.width >= 3 * SLAB { SLAB } else { 1 };
    let usual_jump = (view.width - SLAB + 1) & !(line - 1);
    let mut read = 0;
    'windows: while start < end {
        let window = &view.text[start..][..view.width];
        let overhang = window.as_ptr_range().end.addr() & (line - 1);
        let (_, tail) = window[LEAST_JUMP..view.width - overhang].as_rchunks();
        let (mut seen, mut jump) = (0, view.width - overhang + 1);
        for slab in tail.iter().rev().take(DEPTH) {
            (read, jump) = (read + 1, jump - SLAB);
            ops.prefetch_at(slab, usual_jump * JUMPS_AHEAD);
            seen += foreign.bits(ops, slab).count_ones();
            if seen > k {
                start += jump;
                continue 'windows;
            }
        }
        if view.width > REREAD_WIDTH {
            break;
        }
        read += view.width.div_ceil(SLAB);
        let Some(offset) = last_failure(ops, foreign, window, k) else {
            break;
        };
        start += offset + 1;
    }
    (start, read)
}

/// The start of the window's shortest suffix with more than `k` foreign bytes.
#[inline(always)]
fn last_failure<B: SlabOps>(
    ops: B,
    foreign: impl Lookup,
    window: &[u8],
    mut k: u32,
) -> Option<usize> {
    for unread in (1..=window.len()).rev().step_by(SLAB) {
        let offset = unread.saturating_sub(SLAB);
        let bits = foreign.bits(ops, window[offset..].first_chunk()?) & low_bits(unread - offset);
        match k.checked_sub(bits.count_ones()) {
            Some(left) => k = left,
            None => {
                // Not `reverse_bits`: with AVX-512 that is a GFNI instruction, which Bochs 2.7 gets
                // wrong, so the tests could not check it.
                let unforgiven = (0..k).fold(bits, |bits, _| bits ^ 1 << bits.ilog2());
                return Some(offset + unforgiven.ilog2() as usize);
            }
        }
    }
    None
}

/// Reads only the bytes that a run of neighbouring windows share, four such probes to a slab, and
/// goes on while every probe has a foreign byte. Also returns how many slabs it read.
#[inline(always)]
fn by_probes<B: SlabOps>(
    ops: B,
    foreign: impl Lookup,
    view: View<'_>,
    Range { mut start, end }: Range<usize>,
) -> (usize, usize) {
    let (stride, mut read) = (view.width - PROBE + 1, 0);
    let jump = SLAB / PROBE * stride;
    while start < end
        && let Some(ahead) = view.text[start..].get(..jump + PROBE - 1)
    {
        let mut slab = [0; SLAB];
        for (index, probe) in slab.as_chunks_mut::<PROBE>().0.iter_mut().enumerate() {
            let shared = &ahead[(index + 1) * stride - 1..][..PROBE];
            ops.prefetch_at(shared, stride * PROBES_AHEAD);
            probe.copy_from_slice(shared);
        }
        read += 1;
        if has_empty_group(foreign.bits(ops, &slab), PROBE) {
            break;
        }
        start += jump;
    }
    (start, read)
}

/// Cuts the text into groups so small that each window holds a whole one, and goes on while every
/// group has a foreign byte. Also returns how many slabs it read.
#[inline(always)]
fn by_groups<B: SlabOps>(
    ops: B,
    foreign: impl Lookup,
    view: View<'_>,
    windows: Range<usize>,
) -> (usize, usize) {
    let group = 1 << (view.width / 2).ilog2();
    // One group on, so that the last window of a word meets the last group of a slab.
    let ahead: &[Slab] = view.text.get(windows.start + group..).unwrap_or(&[]).as_chunks().0;
    let mut passed = 0;
    for slab in ahead.iter().take(windows.len().div_ceil(SLAB)) {
        ops.prefetch(slab);
        if has_empty_group(foreign.bits(ops, slab), group) {
            return (windows.start + passed * SLAB, passed + 1);
        }
        passed += 1;
    }
    // If no whole slab is left, each window that is left holds a group of the text's last.
    let reached = windows.start + passed * SLAB;
    let is_finished = reached < windows.end
        && view
            .text
            .last_chunk()
            .is_some_and(|last| !has_empty_group(foreign.bits(ops, last), group));
    (if is_finished { windows.end } else { reached }, passed + 1)
}

/// Whether some aligned run of `group` bits, a power of two below 64, is all zero.
#[inline(always)]
fn has_empty_group(bits: u64, group: usize) -> bool {
    const LOWEST: [u64; 6] = {
        let (mut lowest, mut power) = ([0; 6], 0);
        while power < 6 {
            lowest[power] = u64::MAX / ((1 << (1 << power)) - 1);
            power += 1;
        }
        lowest
    };
    let lowest = LOWEST[group.ilog2() as usize];
    // Only an empty group starts a borrow.
    bits.wrapping_sub(lowest) & !bits & (lowest << (group - 1)) != 0
}
