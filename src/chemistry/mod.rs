//! Search by mass as a mass spectrometrist asks for it: residues, charges, modifications and
//! enzymes, on top of the general query of [`MassFinder`](crate::MassFinder).
//!
//! All arithmetic that decides a hit is in integers, so the answers are the same on every machine
//! and however a text is cut into stretches.

mod digest;
mod enzyme;
mod mass;
mod residues;
mod searcher;
mod settings;
mod site;
mod stretch;
mod targets;
#[cfg(test)]
mod tests;
mod variants;
mod verify;

pub(crate) use enzyme::Enzyme;
pub(crate) use mass::Mass;
pub(crate) use searcher::{Hit, Resume, Searcher};
pub(crate) use settings::{MAX_PEAKS, Peak, Refusal, Settings, Subject, Tolerance};
pub(crate) use site::Site;
pub(crate) use stretch::Stretch;
