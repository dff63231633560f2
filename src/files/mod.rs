//! Searches files as the `parikh` command does: text, tokens, tables and sequences, in common
//! encodings, plain or compressed, on several threads and in bounded memory.
//!
//! A [`Query`] says what to look for, and [`Options`] say how to read. Together they make a
//! [`Search`], which gives the [`Hit`]s in an [`Input`] to a [`Sink`], or as an iterator.
//!
//! ```
//! use parikh::files::{Input, Options, Query, Search};
//!
//! let search = Search::new(Query::find("AAC"), Options::new().both_strands(true))?;
//! let fasta = Input::reader("genes.fa", &b">one\nGGACA\nGGTTG\n"[..]);
//! let hits: Vec<_> = search.hits([fasta]).collect::<Result<_, _>>()?;
//! assert_eq!((hits[0].record(), hits[0].start()), (Some("one"), 2));
//! assert_eq!((hits[1].matched().as_ref(), hits[1].strand().unwrap().sign()), ("GTT", "-"));
//! # Ok::<(), parikh::files::Problem>(())
//! ```
//!
//! Nothing here prints, exits, or uses rayon's pool. Errors and warnings are [`Problem`]s.

// Data flows through these in order, and each imports only those above it.
mod read;

mod hit;
mod locate;
mod sink;

mod run;

mod hits;
mod search;

pub use hit::{Detail, Field, Hit};
pub use hits::Hits;
pub use read::{Input, walk};
pub use search::Search;
pub use sink::{Cancel, Opened, Progress, Sink};

pub use crate::search::{
    FieldKind, Folding, Format, Masses, Molecule, Options, Pattern, Problem, ProblemKind, Query,
    Strand, Value, WindowRules,
};
#[cfg(feature = "cli")]
pub(crate) use {
    locate::{CONTEXT_CHARACTERS, SHOWN_CHARACTERS},
    read::{Origin, TableFile},
};

/// Runs the manual's examples.
#[cfg(doctest)]
#[doc = include_str!("../../docs/files.md")]
struct Manual;
