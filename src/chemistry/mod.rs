//! The masses of peptides, their modifications, and the enzymes that make them.
