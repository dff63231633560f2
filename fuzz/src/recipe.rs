//! Expands a few bytes into a long, structured case.
//!
//! Random text almost never matches, and a short one never leaves the scalar loop. So the input is
//! read as a list of pieces (runs, periods, noise, matches, near misses), each up to thousands of
//! symbols long. A text thus changes its kind as it goes, which makes the kernels change method.

use fastrand::Rng;

use super::{Input, byte, pick};

/// Symbols are codes here. A target takes their low byte, or makes characters of them.
pub struct Recipe {
    pub text: Vec<u32>,
    pub pattern: Vec<u32>,
}

/// A length from 0 to 32,768 on a logarithmic scale, often just beside a power of two.
pub fn length(input: &mut Input<'_>) -> usize {
    let code = usize::from(byte(input));
    match code.checked_sub(72) {
        None => code,
        Some(rest) => {
            let power = 64 << (rest % 10);
            match rest / 10 {
                beside @ 0..5 => power + beside - 2,
                fraction => power * fraction / 19 + fraction,
            }
        }
    }
}

struct Alphabet {
    size: u32,
    first: u32,
    stride: u32,
}

impl Alphabet {
    /// Numbers from `size` on give symbols outside the alphabet, where there is room for them.
    fn symbol(&self, number: u32) -> u32 {
        self.first.wrapping_add(number.wrapping_mul(self.stride))
    }
}

struct Cook<'a, 'b> {
    input: &'a mut Input<'b>,
    alphabet: Alphabet,
    rng: Rng,
}

impl Recipe {
    pub fn expand(input: &mut Input<'_>, most_symbols: u32) -> Self {
        let limit = input.effort.text_limit();
        let sizes = [2, 4, 3, 1, 5, 8, 9, 16, 17, 20, 26, 64, 128, 254, 255, 256, 257, 1024];
        let alphabet = Alphabet {
            size: pick(input, &sizes).min(most_symbols),
            first: pick(input, &[97, 65, 0, 126, 254, 0x7fe, 0xfffe, u32::MAX - 2]),
            stride: pick(input, &[1, 1, 1, 3, 16, 17, 128, 256, 257, 0x1_0001]),
        };
        let rng = Rng::with_seed(byte(input).into());
        let mut cook = Cook { input, alphabet, rng };

        let mut pattern = Vec::new();
        for _ in 0..=byte(cook.input) % 3 {
            let kind = byte(cook.input);
            // Most patterns in use are short.
            let length = length(cook.input) % if kind < 0xa0 { 24 } else { limit / 2 };
            pattern.extend(cook.plain_piece(kind, length));
        }
        let mut text = Vec::new();
        while !cook.input.rest.is_empty() && text.len() < limit {
            let kind = byte(cook.input);
            let length = length(cook.input) % limit;
            text.extend(match kind % 3 {
                0 => cook.plain_piece(kind / 3, length),
                _ if pattern.is_empty() => cook.plain_piece(kind / 3, length),
                _ => cook.piece_like(&pattern, kind / 3, length),
            });
        }
        text.truncate(limit);
        Self { text, pattern }
    }
}

impl Cook<'_, '_> {
    /// A symbol that the input chooses, which may lie just outside the alphabet.
    fn chosen_symbol(&mut self) -> u32 {
        (self.alphabet).symbol(u32::from(byte(self.input)) % (self.alphabet.size + 1))
    }

    fn plain_piece(&mut self, kind: u8, length: usize) -> Vec<u32> {
        let size = self.alphabet.size;
        match kind % 8 {
            0 => (0..length % 16).map(|_| self.chosen_symbol()).collect(),
            1 => vec![self.chosen_symbol(); length],
            2 => {
                let period = 2 + byte(self.input) % 6;
                let unit = Vec::from_iter((0..period).map(|_| self.chosen_symbol()));
                unit.into_iter().cycle().take(length).collect()
            }
            3 => (0..length as u32).map(|i| self.alphabet.symbol(i % size)).collect(),
            4 => self.noise(length, |rng| rng.u32(..size).min(rng.u32(..size))),
            5 => self.noise(length, |rng| rng.u32(..size * 16)),
            _ => self.noise(length, |rng| rng.u32(..size)),
        }
    }

    fn noise(&mut self, length: usize, number: impl Fn(&mut Rng) -> u32) -> Vec<u32> {
        (0..length).map(|_| self.alphabet.symbol(number(&mut self.rng))).collect()
    }

    fn piece_like(&mut self, pattern: &[u32], kind: u8, length: usize) -> Vec<u32> {
        let m = pattern.len();
        let mut piece = pattern.to_vec();
        if kind & 0x40 == 0 {
            self.rng.shuffle(&mut piece);
        } else {
            piece.sort_unstable();
        }
        match kind / 6 % 5 {
            0 | 1 => {}
            2 => (0..=length % 4).for_each(|_| piece[self.rng.usize(..m)] = self.chosen_symbol()),
            3 => {
                // A near miss with the same sum.
                piece[0] = piece[0].wrapping_add(self.alphabet.stride);
                piece[m / 2] = piece[m / 2].wrapping_sub(self.alphabet.stride);
            }
            _ => piece[m - 1] = piece[0],
        }
        match kind % 6 {
            0 | 1 => piece,
            2 => piece[..length % m].to_vec(),
            3 => piece.into_iter().cycle().take(length).collect(),
            4 => (0..length).map(|_| piece[self.rng.usize(..m)]).collect(),
            _ => {
                let gap = vec![self.chosen_symbol(); usize::from(byte(self.input) % 3)];
                let mut copies = Vec::new();
                while copies.len() < length {
                    self.rng.shuffle(&mut piece);
                    copies.extend(piece.iter().chain(&gap));
                }
                copies
            }
        }
    }
}
