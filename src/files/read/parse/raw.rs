//! A block as it stood in the file, for those who want its records back.

/// Bytes, and where their lines start.
#[derive(Debug, Default)]
pub struct Raw {
    bytes: Vec<u8>,
    line_ends: Vec<u32>,
}

impl Raw {
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.line_ends.clear();
    }

    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    /// Takes a block, which is not cut inside a CRLF.
    pub fn fill(&mut self, block: &[u8]) {
        self.bytes.extend_from_slice(block);
        let ends = memchr::memchr2_iter(b'\n', b'\r', block);
        let ends = ends.filter(|&at| !block[at..].starts_with(b"\r\n"));
        self.line_ends.extend(ends.map(|at| at as u32 + 1));
    }

    /// Adds what is to count as one line.
    pub fn push_line(&mut self, line: &[u8]) {
        self.bytes.extend_from_slice(line);
        self.line_ends.push(self.bytes.len() as u32);
    }

    /// The lines with these numbers, from 0, as far as there are any.
    #[inline]
    pub fn lines(&self, numbers: std::ops::Range<usize>) -> &[u8] {
        let start_of = |number: usize| match number.checked_sub(1) {
            Some(before) => self.line_ends.get(before).map_or(self.len(), |&end| end as usize),
            None => 0,
        };
        &self.bytes[start_of(numbers.start)..start_of(numbers.end)]
    }
}
