//! Jumbled (permutation) pattern matching: searching a text for a pattern's symbol counts, in any
//! order.
//!
//! ```
//! let finder = parikh::Finder::new("bac");
//! // Every window with the pattern's counts.
//! assert!(finder.find_iter(b"abcabdcb").eq([0, 1, 2]));
//! // A largest set of such windows that don't overlap.
//! assert!(finder.pack_iter(b"abcabdcb").eq([0]));
//! // The longest substring within the pattern's counts.
//! assert_eq!(finder.longest_feasible(b"aabbd"), 1..3);
//! ```
//!
//! | To | Use |
//! |---|---|
//! | find, pack or take the longest, exactly or within k symbols | [`Finder`] |
//! | do so on a text that arrives in chunks | [`MatchStream`], [`LongestStream`] |
//! | do so on a `&str`, by characters | [`StrFinder`] |
//! | search many short records in one call | [`Rows`] |
//! | search for many patterns at once | [`MultiFinder`] |
//! | take the heaviest answer, under weights | [`WeightedFinder`], [`Packer`] |
//! | find the shortest substring with at least the counts | [`CoverFinder`] |
//! | find windows that are rich or poor in some symbols | [`WindowFinder`], [`Merger`] |
//! | list the substrings whose weight is in a range | [`MassFinder`] |
//! | fold case, take both strands or circles, or use any other option of the command, in memory | the `memory` module |
//! | search text, FASTA or FASTQ files as the command does | the `files` module |
//! | see or force the instruction set | [`Backend`] |
//! | have each answer confirmed by a second algorithm | [`VerifiedFinder`] |
//! | know what an answer should be | [`spec`], and [`linear`] for long texts |
//! | test another implementation | the `audit` module |
//!
//! The finders take bytes, or any `T: Eq + Hash + Clone`. Their answers are exact, and the same on
//! every back end.
//!
//! # Features
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `std` | yes | detection of the CPU, reading from `io::Read`, and `audit`. Without it the crate is `no_std`, and needs `alloc` |
//! | `search` | with `files` | the `search` and `memory` modules: the command's queries and options, on texts in memory |
//! | `files` | with `cli` | the `files` module: the command's search of files, without its arguments and writers |
//! | `cli` | yes | the `parikh` command, which a library user can leave out |
//! | `parallel` | with `cli` | threads, for one long text |
//! | `proptest`, `arbitrary` | no | the audit's generators for those crates |

#![cfg_attr(not(any(feature = "std", test)), no_std)]
#![cfg_attr(
    not(feature = "files"),
    allow(
        dead_code,
        unused_imports,
        reason = "some of the finders' inner calls serve only `files`"
    )
)]

extern crate alloc;

// It comes first for the sake of its macro.
#[cfg(feature = "search")]
#[macro_use]
pub mod search;

#[cfg(feature = "std")]
pub mod audit;
mod backend;
#[cfg(feature = "search")]
mod chemistry;
#[cfg(feature = "cli")]
pub mod cli;
#[cfg(feature = "files")]
pub mod files;
mod finder;
mod kernel;
pub mod linear;
#[cfg(feature = "search")]
pub mod memory;
mod query;
#[path = "../spec/mod.rs"]
pub mod spec;
mod verified;

pub use backend::Backend;
pub use finder::{
    Finder, LongestStream, MatchStream, Matches, Offset, OffsetError, Regions, RowLists, Rows,
    StrFinder, StrMatches,
};
pub use query::{
    Amount, CoverFinder, CoverStream, HeaviestStream, MassError, MassFinder, MassMatch, MassStream,
    Merger, MultiFinder, MultiMatch, MultiMatches, MultiStream, Packer, ParseAmountError,
    SetsError, WeightedFinder, WeightedPackStream, WindowFinder,
};
pub use verified::{Disagreement, VerifiedFinder};

/// Runs the manual's examples.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/library.md")]
struct Manual;
