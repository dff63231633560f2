//! Where rows begin and end, in whichever integers the caller has.

use alloc::vec::Vec;
use core::{error::Error, fmt, ops::Range};

/// An integer that can say where a [row](super::Rows) begins: `i32`, `i64`, `u32`, `u64` or
/// `usize`. No other type can implement it.
pub trait Offset: Sealed {}

pub trait Sealed: Copy + Ord + TryInto<usize> {
    fn bounds(offsets: &[Self]) -> Bounds<'_>;

    /// An offset that has been checked.
    fn index(self) -> usize;
}

/// Checked offsets. This is no type parameter, so that each search is compiled only once.
#[derive(Clone, Copy, Debug)]
pub enum Bounds<'a> {
    I32(&'a [i32]),
    I64(&'a [i64]),
    U32(&'a [u32]),
    U64(&'a [u64]),
    Usize(&'a [usize]),
    Ranges(&'a [Range<usize>]),
}

macro_rules! offsets {
    ($($integer:ty => $variant:ident),*) => {$(
        impl Offset for $integer {}

        impl Sealed for $integer {
            fn bounds(offsets: &[Self]) -> Bounds<'_> {
                Bounds::$variant(offsets)
            }

            #[inline]
            fn index(self) -> usize {
                self as usize
            }
        }
    )*};
}
offsets!(i32 => I32, i64 => I64, u32 => U32, u64 => U64, usize => Usize);

/// Evaluates the first body on offsets of any type, or the second on ranges.
macro_rules! either {
    ($bounds:expr, |$offsets:ident| $of_offsets:expr, |$ranges:ident| $of_ranges:expr) => {
        match $bounds {
            Bounds::I32($offsets) => $of_offsets,
            Bounds::I64($offsets) => $of_offsets,
            Bounds::U32($offsets) => $of_offsets,
            Bounds::U64($offsets) => $of_offsets,
            Bounds::Usize($offsets) => $of_offsets,
            Bounds::Ranges($ranges) => $of_ranges,
        }
    };
}

impl<'a> Bounds<'a> {
    pub(super) fn checked<O: Offset>(offsets: &'a [O], len: usize) -> Result<Self, OffsetError> {
        let is_inside = |&offset: &O| offset.try_into().is_ok_and(|offset| offset <= len);
        // If they ascend, only the two ends can be outside the text.
        if offsets.is_sorted() && offsets.first().into_iter().chain(offsets.last()).all(is_inside) {
            return Ok(O::bounds(offsets));
        }
        let outside = offsets.iter().position(|offset| !is_inside(offset));
        let index = outside.unwrap_or_else(|| {
            1 + offsets.windows(2).take_while(|pair| pair[0] <= pair[1]).count()
        });
        Err(OffsetError { index, outside_of: outside.map(|_| len) })
    }

    pub(super) fn len(self) -> usize {
        either!(self, |offsets| offsets.len().saturating_sub(1), |ranges| ranges.len())
    }

    pub(super) fn range(self, row: usize) -> Range<usize> {
        either!(self, |offsets| offsets[row].index()..offsets[row + 1].index(), |ranges| {
            ranges[row].clone()
        })
    }

    pub(super) fn slice(self, rows: Range<usize>) -> Self {
        if rows.is_empty() {
            return Self::Ranges(&[]);
        }
        either!(self, |offsets| Sealed::bounds(&offsets[rows.start..=rows.end]), |ranges| {
            Self::Ranges(&ranges[rows])
        })
    }

    /// Replaces `list` by the range of each row, counted from `origin`.
    pub(super) fn list_from(self, origin: usize, list: &mut Vec<Range<usize>>) {
        let moved = |start: usize, end: usize| start - origin..end - origin;
        list.clear();
        either!(
            self,
            |offsets| {
                let pairs = offsets.iter().zip(&offsets[1..]);
                list.extend(pairs.map(|(start, end)| moved(start.index(), end.index())));
            },
            |ranges| list.extend(ranges.iter().map(|row| moved(row.start, row.end)))
        );
    }
}

/// Why some offsets do not cut a text into [`Rows`](super::Rows).
///
/// ```
/// let error = parikh::Rows::new(b"abc", &[0, 2, 1]).unwrap_err();
/// assert_eq!(error.to_string(), "the offset at index 2 is less than the one before it");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OffsetError {
    index: usize,
    /// The text's length, if the offset lies outside the text.
    outside_of: Option<usize>,
}

impl fmt::Display for OffsetError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the offset at index {} is ", self.index)?;
        match self.outside_of {
            Some(len) => write!(f, "outside the text, whose length is {len}"),
            None => f.write_str("less than the one before it"),
        }
    }
}

impl Error for OffsetError {}
