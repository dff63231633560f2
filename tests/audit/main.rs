//! The audit must catch wrong implementations, pass right ones and survive any program.

#![cfg(feature = "std")]

#[cfg(feature = "cli")]
mod command;
mod faulty;
mod further_ops;
mod generators;
mod judging;
mod model;
#[cfg(all(feature = "cli", unix))]
mod on_unix;
#[cfg(all(feature = "cli", windows))]
mod on_windows;
mod scopes;
