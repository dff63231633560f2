//! What a symbol is in each kind of text. Patterns and readers must agree on it.

mod cells;
mod residues;
mod unicode;

pub use cells::{Cell, unquote};
pub use residues::*;
pub use unicode::{decode_leniently, is_mark, normalize};
