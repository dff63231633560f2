//! Patterns whose symbols each stand for a set.
