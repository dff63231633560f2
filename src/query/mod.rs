//! The queries beyond the paper, as reusable finders and streams, each in a module of its own.
//!
//! They share the alphabet, the tally and the vector search of `finder`, and nothing with
//! `linear`, by which they are judged.

mod cover;
mod degenerate;
mod many;
mod mass;
mod weighted;
mod windows;

pub use cover::{CoverFinder, CoverStream};
pub use degenerate::SetsError;
pub(crate) use degenerate::{DegenerateFinder, Pairing};
pub(crate) use many::{GroupMatch, PatternSet, SetScratch};
pub use many::{MultiFinder, MultiMatch, MultiMatches, MultiStream};
pub use mass::{MassError, MassFinder, MassMatch, MassStream};
pub(crate) use mass::{Piece, Ranks, Weigher};
pub use weighted::{HeaviestStream, Packer, WeightedFinder, WeightedPackStream};
pub use windows::{Amount, Merger, ParseAmountError, WindowFinder};

/// Runs the examples in the manual's pages on this module and on `spec`.
#[cfg(doctest)]
#[doc = include_str!("../../docs/queries.md")]
#[doc = include_str!("../../docs/specification.md")]
struct Manual;
