//! The specification against brute force, and each query's layers against the
//! specification.

mod amount;
mod approximate;
mod brute_force;
mod cases;
mod cover;
mod degenerate;
mod judges;
mod leaps;
mod many;
mod mass;
#[cfg(feature = "search")]
mod memory;
mod merge;
mod packer;
mod rows;
mod standalone;
mod strings;
mod traits;
mod weighted;
mod windows;
