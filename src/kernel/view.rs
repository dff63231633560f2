//! The text as the kernels see it.

use core::slice::from_ref;

use super::sweep::Sweep;
use super::{SLAB, Slab};

/// A text whose symbols have been numbered. Only bytes run on vectors.
#[derive(Clone, Copy)]
pub(crate) enum Codes<'a> {
    Bytes(&'a [u8]),
    Wide(&'a [usize]),
}

impl Codes<'_> {
    /// The first `len` codes, or all if there are fewer.
    pub(crate) fn first(self, len: usize) -> Self {
        match self {
            Self::Bytes(codes) => Self::Bytes(&codes[..len.min(codes.len())]),
            Self::Wide(codes) => Self::Wide(&codes[..len.min(codes.len())]),
        }
    }

    pub(crate) fn len(self) -> usize {
        match self {
            Self::Bytes(codes) => codes.len(),
            Self::Wide(codes) => codes.len(),
        }
    }
}

/// The windows of one width over bytes, with zeros before and after the text.
///
/// Places are one higher than offsets in the text. So the step that makes window `i` drops the
/// byte at place `i` and takes the one at place `i + width`, even when `i` is 0.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub(super) text: &'a [u8],
    pub(super) width: usize,
}

impl<'a> View<'a> {
    /// The 64 bytes from `place`, copied to `spare` if they reach outside the text.
    #[inline(always)]
    pub(super) fn slab<'b>(self, place: usize, spare: &'b mut Slab) -> &'b Slab
    where
        'a: 'b,
    {
        let offset = place.wrapping_sub(1);
        if offset < self.text.len().saturating_sub(SLAB - 1)
            && let Some(slab) = self.text[offset..].first_chunk()
        {
            return slab;
        }
        pad(self.text, place, spare);
        spare
    }

    /// Some of the `count` slabs from `offset` in the text: as many as lie inside it, or else
    /// one, copied to `spare`.
    #[inline(always)]
    pub(super) fn slabs<'b>(self, offset: usize, count: usize, spare: &'b mut Slab) -> &'b [Slab]
    where
        'a: 'b,
    {
        match self.text.get(offset..).unwrap_or_default().as_chunks().0 {
            [] => from_ref(self.slab(offset + 1, spare)),
            inside => &inside[..count.min(inside.len())],
        }
    }

    /// The bytes that enter and that leave to make some of the `words` words of windows from
    /// `start`: as many as lie inside the text, or else one, copied to `spare`.
    #[inline(always)]
    pub(super) fn steps<'b>(
        self,
        start: usize,
        words: usize,
        spare: &'b mut [Slab; 2],
    ) -> impl Iterator<Item = (&'b Slab, &'b Slab)>
    where
        'a: 'b,
    {
        let [entering, leaving] = spare;
        let leaving = match start.checked_sub(1) {
            Some(offset) => self.slabs(offset, words, leaving),
            None => from_ref(self.slab(0, leaving)),
        };
        self.slabs(start + self.width - 1, words, entering).iter().zip(leaving)
    }

    /// Those of the `len` bytes from `place` that lie in the text.
    pub(super) fn bytes(self, place: usize, len: usize) -> &'a [u8] {
        let offset = |place: usize| place.saturating_sub(1).min(self.text.len());
        &self.text[offset(place)..offset(place + len)]
    }
}

#[cold]
#[inline(never)]
fn pad(text: &[u8], place: usize, slab: &mut Slab) {
    let bytes = View { text, width: 0 }.bytes(place, SLAB);
    *slab = [0; SLAB];
    slab[usize::from(place == 0)..][..bytes.len()].copy_from_slice(bytes);
}

/// A total over the window before window `at`, kept from one sweep to the next.
#[derive(Clone, Copy)]
pub(super) struct Rolling {
    pub(super) at: usize,
    pub(super) total: i64,
}

impl Rolling {
    pub(super) const UNKNOWN: Self = Self { at: usize::MAX, total: 0 };

    /// Moves to window `to` by sliding or by starting again, whichever reads less.
    /// `sum(place, len)` adds up that many bytes.
    #[inline(always)]
    pub(super) fn seek(
        &mut self,
        to: usize,
        width: usize,
        mut sum: impl FnMut(usize, usize) -> i64,
    ) {
        self.total = match to.checked_sub(self.at) {
            Some(0) => return,
            Some(gap) if gap < width / 2 => {
                let change = sum(self.at + width, gap).wrapping_sub(sum(self.at, gap));
                self.total.wrapping_add(change)
            }
            _ => sum(to, width),
        };
        self.at = to;
    }

    /// Records the total before word `index` of a sweep, unless the word before it is a part
    /// one. That has counted padding, where a stream may yet put text.
    #[inline(always)]
    pub(super) fn keep(&mut self, sweep: &Sweep, index: usize, total: i64) {
        if sweep.first_window(index) <= sweep.end {
            *self = Self { at: sweep.first_window(index), total };
        }
    }

    /// Follows the text as it loses its first `dropped` symbols.
    pub(super) fn shift(&mut self, dropped: usize) {
        if self.at > dropped && self.at != usize::MAX {
            self.at -= dropped;
        } else {
            *self = Self::UNKNOWN;
        }
    }
}
