//! The tables of signs that look at the start of a file. Peak lists have their own.

mod formats;
mod lines;
pub mod lists;
pub mod texts;
