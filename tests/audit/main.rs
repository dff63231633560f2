//! The audit must catch wrong implementations, pass right ones and survive any program.

#![cfg(feature = "std")]

#[cfg(all(feature = "cli", unix))]
mod command;
mod faulty;
mod further_ops;
mod generators;
mod judging;
mod model;
mod scopes;
