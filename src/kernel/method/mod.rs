//! The ways to judge a sweep of windows. Each returns the work that it did, in rough cycles.
//!
//! `skip`, `leap`, `runs` and `sums` are filters: they may pass a window that is no answer, and never
//! fail one that is. `counts` and `backward` then make the verdicts exact, as those of `columns`
//! and `plain` are.

pub(super) mod backward;
pub(super) mod columns;
pub(super) mod cores;
pub(super) mod counts;
pub(super) mod grow;
pub(super) mod leap;
pub(super) mod plain;
pub(super) mod recount;
pub(super) mod runs;
pub(super) mod skip;
pub(super) mod sums;
