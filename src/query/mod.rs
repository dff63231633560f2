//! The queries beyond the paper, as reusable finders and streams.
//!
//! They are built from the parts of `linear` and from the vector search: each
//! file adds only what its query needs.

mod amount;
mod bounds;
mod cover;
mod cover_stream;
mod degenerate;
mod heaviest;
mod leap;
mod many;
mod mass;
mod merge;
mod packer;
mod recent;
mod supply;
mod weighted;
mod weighted_pack;
mod window;
mod windows;

pub use amount::{Amount, ParseAmountError};
pub use cover::CoverFinder;
pub use cover_stream::CoverStream;
pub use heaviest::HeaviestStream;
pub use many::*;
pub use merge::Merger;
pub use packer::Packer;
pub use weighted::WeightedFinder;
pub use weighted_pack::WeightedPackStream;
pub use windows::WindowFinder;
#[allow(unused_imports)]
pub use {degenerate::*, mass::*};

use core::ops::Range;

/// A stream's range as indices of the one slice that it was fed.
fn in_slice(range: Range<u64>) -> Range<usize> {
    range.start as usize..range.end as usize
}

/// Runs the examples in the manual's pages on this module and on `spec`.
#[cfg(doctest)]
#[doc = include_str!("../../docs/queries.md")]
#[doc = include_str!("../../docs/specification.md")]
struct Manual;
