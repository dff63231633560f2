//! Finds the substrings whose mass may be wanted, for 64 starts at a time.
//!
//! Each lane of a group holds one start, and all lanes try the same length in one subtraction of
//! coarse, 32-bit prefix sums. Only a few lengths need trying: those between the last at which
//! every lane is too light and the first at which every lane is too heavy. The next group begins
//! from the length that this one found, so the work is linear in the text.
//!
//! Ranges that lie close together form one *band*, which is searched once, and a table of cells says
//! which masses within it are near a range. No hit is lost, but the caller must check each
//! candidate against its exact mass.

use super::{
    bands::{Band, Cells},
    lanes::{Compare, LANES, masses, ones, with_lanes},
    piece::Piece,
    ranks::bit_width,
};
use crate::Backend;
use alloc::{vec, vec::Vec};
use core::ops::{ControlFlow, Range, RangeInclusive};

/// With these limits a coarse mass fits 31 bits, in a unit that no symbol is lighter than.
pub(super) const MAX_MASS: u64 = 1 << 56;
pub(super) const MAX_REACH: u64 = 1 << 22;

/// A piece of this many starts keeps its sums in the first-level cache.
const PIECE_STARTS: usize = if cfg!(fuzzing) { 96 } else { 1024 };
/// Ranges share a band unless this many of the lightest symbol fit between them.
const BAND_GAP: u64 = 8;
/// Marks are visited once there are this many, which bounds their memory.
const ENOUGH_MARKS: usize = 512;

/// The lanes of the group at `first` whose substring of `len` symbols is a candidate.
#[derive(Clone, Copy)]
struct Mark {
    first: u32,
    len: u32,
    lanes: u64,
}

impl Mark {
    #[inline]
    fn visit(self, lane: usize, visit: &mut impl Visit) -> ControlFlow<()> {
        let start = self.first as usize + lane;
        visit(start, start + self.len as usize)
    }
}

/// Takes a candidate's start and end.
trait Visit: FnMut(usize, usize) -> ControlFlow<()> {}
impl<F: FnMut(usize, usize) -> ControlFlow<()>> Visit for F {}

/// How far the search of a piece has got.
struct Progress {
    /// The starts that are left.
    starts: Range<usize>,
    /// For each band, a length at which every lane of the last group was too light for it.
    too_light: Vec<usize>,
    marks: Vec<Mark>,
}

#[derive(Clone, Debug)]
pub(crate) struct Weigher {
    pub(crate) backend: Backend,
    bands: Vec<Band>,
    cells: Cells,
    coarse_shift: u32,
    lightest: u64,
    heaviest_hit: u64,
}

impl Weigher {
    /// For symbols with the positive masses in `symbols`, and ranges that are not empty. All masses
    /// are at most [`MAX_MASS`], and no range reaches past [`MAX_REACH`] of the lightest symbol.
    pub(crate) fn new(
        symbols: RangeInclusive<u64>,
        ranges: impl Iterator<Item = RangeInclusive<u64>> + Clone,
    ) -> Self {
        let (lightest, heaviest) = symbols.into_inner();
        let heaviest_hit = ranges.clone().map(|range| *range.end()).max().unwrap_or(0);
        // The weigher never looks further past the ranges than a group's worth of symbols.
        let farthest = heaviest_hit + (LANES as u64 + 2) * heaviest;
        let coarse_shift = bit_width(farthest).saturating_sub(31);
        // The difference of two rounded sums is the rounded mass, or one more.
        let coarse = ranges.map(move |range| {
            ((range.start() >> coarse_shift) as i32, (range.end() >> coarse_shift) as i32 + 1)
        });
        let gap = ((BAND_GAP * lightest) >> coarse_shift).clamp(1, i32::MAX as u64) as i32;
        let bands = Band::gather(coarse.clone(), gap);
        let cells = Cells::new(coarse, &bands);
        let backend = Backend::best();
        Self { backend, bands, cells, coarse_shift, lightest, heaviest_hit }
    }

    pub(super) fn coarse_shift(&self) -> u32 {
        self.coarse_shift
    }

    /// The greatest mass in any range.
    #[cfg(feature = "std")]
    pub(crate) fn heaviest_hit(&self) -> u64 {
        self.heaviest_hit
    }

    /// The most symbols in a hit.
    pub(crate) fn reach(&self) -> usize {
        (self.heaviest_hit / self.lightest) as usize
    }

    /// How many starts a piece serves: enough to pay for the symbols that it holds beyond them.
    pub(super) fn piece_starts(&self) -> usize {
        PIECE_STARTS.max(self.reach())
    }

    /// Cuts `starts` into pieces. Gives the span of each in a text of `len` symbols, and how many
    /// starts it serves.
    pub(crate) fn pieces(
        &self,
        starts: Range<usize>,
        len: usize,
    ) -> impl Iterator<Item = (Range<usize>, usize)> {
        let (step, reach, end) = (self.piece_starts(), self.reach(), starts.end.min(len));
        (starts.start..end).step_by(step).map(move |first| {
            let count = step.min(end - first);
            (first..len.min(first + count + reach), count)
        })
    }

    /// False only if no range holds `mass`, which is at most the heaviest hit's.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn may_hold(&self, mass: u64) -> bool {
        self.cells.is_touched((mass >> self.coarse_shift) as i32)
    }

    /// Visits the start and end of each candidate from the piece's first `start_count` starts:
    /// ascending if `ORDERED`, and otherwise in whatever order is quickest.
    #[inline]
    pub(crate) fn candidates<const ORDERED: bool>(
        &self,
        piece: &Piece,
        start_count: usize,
        mut visit: impl FnMut(usize, usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let too_light = vec![0; self.bands.len()];
        let mut progress = Progress { starts: 0..start_count, too_light, marks: Vec::new() };
        while !progress.starts.is_empty() {
            progress.marks.clear();
            self.mark(piece, &mut progress);
            if ORDERED {
                visit_in_order(&progress.marks, &mut visit)?;
            } else {
                visit_in_rounds(&mut progress.marks, &mut visit)?;
            }
        }
        ControlFlow::Continue(())
    }

    fn mark(&self, piece: &Piece, progress: &mut Progress) {
        with_lanes!(self.backend, |lanes| {
            while !progress.starts.is_empty() && progress.marks.len() < ENOUGH_MARKS {
                self.mark_group(lanes, piece, progress);
            }
        });
    }

    #[inline(always)]
    fn mark_group(&self, lanes: impl Compare, piece: &Piece, progress: &mut Progress) {
        let Progress { starts, too_light, marks } = progress;
        let group = starts.start..starts.end.min(starts.start + LANES);
        starts.start = group.end;
        let (first, limit) = (group.start, piece.limit(group.start));
        // Most groups have no stop among their starts, and all their lanes have room up to it.
        let (longest, common_room) = match limit.checked_sub(first + LANES) {
            Some(room) if group.len() == LANES => (limit - first, room),
            _ => (piece.limit(group.end - 1) - first, 0),
        };
        let (sums, mut rooms) = (&piece.coarse[first..first + longest + LANES], None);
        for (band, too_light) in self.bands.iter().zip(too_light) {
            let mut light = longest.min(*too_light);
            while light > 0 && lanes.exceeding(&masses(sums, light), band.low - 1) != 0 {
                light -= 1;
            }
            let mut heavy_enough = 0;
            for len in light + 1..longest + 1 {
                let masses = masses(sums, len);
                let too_heavy = lanes.exceeding(&masses, band.high);
                if too_heavy == u64::MAX {
                    break;
                }
                if heavy_enough != u64::MAX {
                    heavy_enough = lanes.exceeding(&masses, band.low - 1);
                    light += usize::from(heavy_enough == 0);
                }
                let mut wanted = heavy_enough & !too_heavy;
                if !band.is_solid {
                    wanted &= self.cells.touched_lanes(lanes, &masses);
                } else if wanted == 0 {
                    continue;
                }
                if len > common_room {
                    let rooms = rooms.get_or_insert_with(|| piece.rooms(group.clone()));
                    wanted &= lanes.exceeding(rooms, len as i32 - 1);
                }
                // With no branch, since which lengths have a candidate cannot be predicted.
                let kept = marks.len() + usize::from(wanted != 0);
                marks.push(Mark { first: first as u32, len: len as u32, lanes: wanted });
                marks.truncate(kept);
            }
            *too_light = light;
        }
    }
}

/// Within a group the marks come band by band, so each lane's lengths ascend.
#[inline]
fn visit_in_order(marks: &[Mark], visit: &mut impl Visit) -> ControlFlow<()> {
    for group in marks.chunk_by(|a, b| a.first == b.first) {
        for lane in ones(group.iter().fold(0, |any, mark| any | mark.lanes)) {
            let mut own = group.iter().filter(|mark| mark.lanes >> lane & 1 == 1);
            own.try_for_each(|mark| mark.visit(lane, visit))?;
        }
    }
    ControlFlow::Continue(())
}

/// Takes one lane from each mark in each round. A loop over one mark's lanes would end where the
/// CPU cannot foresee it.
#[inline]
fn visit_in_rounds(mut marks: &mut [Mark], visit: &mut impl Visit) -> ControlFlow<()> {
    while !marks.is_empty() {
        let mut kept = 0;
        for index in 0..marks.len() {
            let mark = marks[index];
            mark.visit(mark.lanes.trailing_zeros() as usize, visit)?;
            let lanes = mark.lanes & (mark.lanes - 1);
            marks[kept] = Mark { lanes, ..mark };
            kept += usize::from(lanes != 0);
        }
        marks = &mut marks[..kept];
    }
    ControlFlow::Continue(())
}
