//! Tests of degenerate.
