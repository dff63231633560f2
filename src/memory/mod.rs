//! Searches texts and rows that lie in memory, with every option of the command that is not about
//! files.
//!
//! ```
//! use parikh::memory::Search;
//! use parikh::search::{Options, Pattern, Query};
//!
//! let primer = Query::find(Pattern::new("GAR").degenerate(true));
//! let search = Search::new(primer, Options::new().circular(true).ignore_gaps(true))?;
//! let hits = search.hits("a-ccttga")?;
//! assert_eq!((hits.len(), hits[0].start(), hits[0].end()), (1, 6, 9));
//! # Ok::<(), parikh::search::Problem>(())
//! ```
//!
//! A position counts the text's own symbols, skipped ones included: characters, or in
//! [`Format::Bytes`](crate::search::Format::Bytes) and sequences bytes. A text whose symbols need no
//! folding is searched where it lies.
//!
//! Sequences are taken as in a file. Any other text and its patterns are taken as they stand, like
//! those of a [`Finder`](crate::Finder): nothing is normalised, a query may name symbols that are
//! skipped, and an empty pattern matches at every position.

// Each of these imports only those above it.
mod answers;
mod kept;
mod text;

mod blocks;

mod direct;

mod compiled;

mod run;

mod scan;
mod search;

pub use answers::{Answers, Hit, Wanted};
pub use scan::Scan;
pub use search::Search;
pub use text::Text;

/// Runs the manual's examples.
#[cfg(doctest)]
#[doc = include_str!("../../docs/memory.md")]
struct Manual;
