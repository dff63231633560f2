//! Makes each sequence circular by repeating its start after its end.

use crate::cli::input::parse::{Buffer, Page};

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
    /// For hits of at most `span` symbols. One that the limit cuts short still exceeds it.
    pub fn new(span: u64) -> Wrap {
        Wrap { most: span.min(MAX_WRAP + 1) as usize, ..Wrap::default() }
    }

    pub fn apply(&mut self, page: &mut Page) {
        // A start repeated from an earlier page may have lower case or U.
        page.canonical &= page.breaks.is_empty() || self.head.is_empty();
        self.wrapped.clear();
        let mut from = 0;
        for end in &mut page.breaks {
            self.take(&page.text[from..end.at as usize]);
            from = end.at as usize;
            self.head.pop();
            self.wrapped.extend(&self.head);
            (end.at, end.wrapped) = (self.wrapped.len() as u32, self.head.len() as u32);
            self.head.clear();
        }
        self.take(&page.text[from..]);
        std::mem::swap(&mut self.wrapped, &mut page.text);
    }

    fn take(&mut self, residues: &[u8]) {
        self.head.extend_from_slice(&residues[..residues.len().min(self.most - self.head.len())]);
        self.wrapped.extend(residues);
    }
}
