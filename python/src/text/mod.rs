//! From the caller's symbols to the codes that are searched, and from positions among the codes
//! back to the caller's.

mod alphabet;
mod coder;
mod kept;

pub use alphabet::{Alphabet, Code, SKIPPED, TextKind, TokenKind};
pub use coder::{Coder, Codes, Symbols};
pub use kept::Kept;
