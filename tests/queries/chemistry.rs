//! Tests of chemistry.
