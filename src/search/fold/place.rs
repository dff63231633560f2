//! A position in a file's text, in each of the units that are needed.

/// How much comes before a position: also the size of a stretch of text.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub struct Place {
    pub byte: u64,
    /// Symbols that are searched: not those that are skipped.
    pub code: u64,
    pub character: u64,
    /// Line feeds.
    pub line: u64,
    /// Characters since the last line feed.
    pub column: u64,
}

impl Place {
    /// The end of UTF-8 `text` that holds `codes` searched symbols.
    pub fn after(text: &[u8], codes: u64, is_ascii: bool) -> Place {
        let characters = |text: &[u8]| match is_ascii {
            true => text.len() as u64,
            false => text.iter().filter(|&&byte| byte & 0xc0 != 0x80).count() as u64,
        };
        let line_start = memchr::memrchr(b'\n', text).map_or(0, |line_feed| line_feed + 1);
        let (lines, last_line) = text.split_at(line_start);
        let column = characters(last_line);
        Place {
            byte: text.len() as u64,
            code: codes,
            character: characters(lines) + column,
            line: memchr::memchr_iter(b'\n', lines).count() as u64,
            column,
        }
    }

    /// The end of `len` residues or raw bytes.
    pub fn after_bytes(len: u64) -> Place {
        Place { byte: len, code: len, character: len, line: 0, column: len }
    }

    /// The place that lies `step` further on.
    pub fn then(self, step: Place) -> Place {
        Place {
            byte: self.byte + step.byte,
            code: self.code + step.code,
            character: self.character + step.character,
            line: self.line + step.line,
            column: if step.line == 0 { self.column + step.column } else { step.column },
        }
    }
}
