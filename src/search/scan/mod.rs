//! What a query searches: batches of codes that overlap enough for no hit to be lost at a cut.

mod batch;
mod candidate;
mod stitch;
mod wrap;

pub use batch::{Batch, Blanks, Coded, Part};
pub use candidate::{Candidate, Strand};
pub use stitch::{MAX_CARRY, Reach, Stitch};
pub use wrap::{MAX_WRAP, Repeat, Wrap};
