//! What a user asks, and how it is answered on records from any source.
//!
//! A [`Query`] says what to look for, and [`Options`] say how to take the text: what is folded,
//! which strands are searched, whether a record is a circle. [`memory`](crate::memory) runs them on
//! slices and rows, and the `files` module on files.

// Each of these imports only those above it.
#[macro_use]
pub(crate) mod problem;

pub(crate) mod buffer;
pub(crate) mod byte_set;
pub(crate) mod refusals;

pub(crate) mod options;
pub(crate) mod symbols;

pub(crate) mod list;
pub(crate) mod peptide;

pub(crate) mod fields;
pub(crate) mod peaks;

pub(crate) mod fold;

pub(crate) mod scan;
pub(crate) mod signs;

pub(crate) mod select;

pub(crate) mod query;

pub(crate) mod plan;

pub use fields::{FieldKind, Value};
pub use fold::Folding;
pub use options::{Format, Molecule, Options};
pub use problem::{Problem, ProblemKind};
pub use query::{Masses, Pattern, Query, WindowRules};
pub use scan::Strand;
