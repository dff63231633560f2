//! Tests of mass.
