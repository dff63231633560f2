//! Runs the built command as a user would.

#![cfg(feature = "cli")]

mod detection;
mod doubts;
mod encodings;
mod flat_files;
mod folders;
mod guide;
mod invariance;
mod limits;
mod lists;
mod mass;
mod model;
mod options;
mod packing;
mod paths;
mod peaks;
mod pipes;
mod plots;
mod records;
mod sequences;
mod support;
mod tables;
mod tokens;
mod windows;
mod writing;
