//! Makes each record a circle, by repeating its start after its end.

use crate::search::buffer::Buffer;
use crate::search::problem::Problem;

/// The longest hit that can be found across an origin.
pub const MAX_WRAP: u64 = 1 << 20;
const MAX_HEAD: usize = 16 << 20;

/// How much of a record's start follows its end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Repeat {
    /// Those that are searched.
    pub symbols: u32,
    /// With the gaps among them.
    pub len: u32,
}

#[derive(Debug, Default)]
pub struct Wrap<T> {
    most: usize,
    /// The start of the open record, with one symbol more than is ever repeated.
    head: Vec<T>,
    head_symbols: usize,
    wrapped: Buffer<T>,
}

impl<T: Copy + Default> Wrap<T> {
    /// For hits of at most `longest` symbols. One that the limit cuts short still exceeds it.
    pub fn new(longest: Option<u64>) -> Self {
        Wrap { most: longest.unwrap_or(u64::MAX).min(MAX_WRAP + 1) as usize, ..Wrap::default() }
    }

    /// Whether the start of a record from an earlier call is yet to be repeated.
    pub fn is_inside_record(&self) -> bool {
        !self.head.is_empty()
    }

    /// Inserts a repeat at each of `ends`, and moves that end past it.
    pub fn apply<'a>(
        &mut self,
        text: &mut Buffer<T>,
        ends: impl Iterator<Item = &'a mut u32>,
        is_gap: impl Fn(T) -> bool,
        repeats: &mut Vec<Repeat>,
    ) -> Result<(), Problem> {
        self.wrapped.clear();
        repeats.clear();
        let mut from = 0;
        for end in ends {
            self.take(&text[from..*end as usize], &is_gap);
            from = *end as usize;
            let len = self.head.iter().rposition(|&symbol| !is_gap(symbol)).unwrap_or(0);
            self.wrapped.extend(&self.head[..len]);
            *end = self.wrapped.len() as u32;
            let symbols = std::mem::take(&mut self.head_symbols).saturating_sub(1);
            repeats.push(Repeat { symbols: symbols as u32, len: len as u32 });
            self.head.clear();
        }
        self.take(&text[from..], &is_gap);
        std::mem::swap(&mut self.wrapped, text);
        if self.head.len() > MAX_HEAD {
            let cause = "with <circular>, the start of a record has more gaps than the limit of \
                         16,777,216";
            return Err(problem!(Limit, cause));
        }
        Ok(())
    }

    fn take(&mut self, symbols: &[T], is_gap: impl Fn(T) -> bool) {
        let mut len = 0;
        while self.head_symbols < self.most && len < symbols.len() {
            self.head_symbols += usize::from(!is_gap(symbols[len]));
            len += 1;
        }
        self.head.extend_from_slice(&symbols[..len]);
        self.wrapped.extend(symbols);
    }
}
