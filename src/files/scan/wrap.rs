//! Makes each sequence circular by repeating its start after its end.

use crate::files::buffer::Buffer;
use crate::files::read::parse::Parsed;

/// The longest hit that can be found across an origin.
pub const MAX_WRAP: u64 = 1 << 20;

#[derive(Debug, Default)]
pub struct Wrap {
    most: usize,
    /// The start of the open record, with one symbol more than is ever repeated.
    head: Vec<u8>,
    wrapped: Buffer<u8>,
}

impl Wrap {
    /// For hits of at most `longest` symbols. One that the limit cuts short still exceeds it.
    pub fn new(longest: u64) -> Wrap {
        Wrap { most: longest.min(MAX_WRAP + 1) as usize, ..Wrap::default() }
    }

    pub fn apply(&mut self, parsed: &mut Parsed) {
        // A start repeated from an earlier block may have lower case or U.
        parsed.canonical &= parsed.breaks.is_empty() || self.head.is_empty();
        self.wrapped.clear();
        let mut from = 0;
        for end in &mut parsed.breaks {
            self.take(&parsed.text[from..end.at as usize]);
            from = end.at as usize;
            self.head.pop();
            self.wrapped.extend(&self.head);
            (end.at, end.wrapped) = (self.wrapped.len() as u32, self.head.len() as u32);
            self.head.clear();
        }
        self.take(&parsed.text[from..]);
        std::mem::swap(&mut self.wrapped, &mut parsed.text);
    }

    fn take(&mut self, residues: &[u8]) {
        self.head.extend_from_slice(&residues[..residues.len().min(self.most - self.head.len())]);
        self.wrapped.extend(residues);
    }
}
