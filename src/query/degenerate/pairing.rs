//! The distance of a window from a degenerate pattern, kept up as the window moves.
//!
//! A position that accepts one code can serve no other, so it is never wrong to give it that code.
//! Only the *spare* symbols, which are beyond those positions, need a search for a place. Codes
//! that the same wider sets accept are alike to that search, and make one *kind*.

use alloc::{vec, vec::Vec};
use core::ops::Range;

/// A pattern's positions, as the search for a place looks them up.
pub(super) struct Positions {
    /// For each code, the positions that accept it alone.
    pub(super) supply: [u64; 256],
    /// For each wider set, its positions.
    room: Vec<u64>,
    kind_of: [u8; 256],
    /// For each kind, the wider sets that accept it.
    sets_of: Vec<Vec<usize>>,
}

impl Positions {
    /// No set lists a code twice, and the counts have a sum.
    pub(super) fn new(sets: &[(Vec<u8>, u64)]) -> Self {
        let (mut supply, mut room) = ([0; 256], Vec::new());
        let mut sets_of_code = vec![Vec::new(); 256];
        for (codes, count) in sets {
            if let [code] = codes[..] {
                supply[usize::from(code)] += count;
            } else {
                codes.iter().for_each(|&code| sets_of_code[usize::from(code)].push(room.len()));
                room.push(*count);
            }
        }
        let mut sets_of: Vec<Vec<usize>> = Vec::new();
        let kind_of = core::array::from_fn(|code| {
            let sets = &sets_of_code[code];
            sets_of.iter().position(|known| known == sets).unwrap_or_else(|| {
                sets_of.push(sets.clone());
                sets_of.len() - 1
            }) as u8
        });
        Self { supply, room, kind_of, sets_of }
    }

    /// How many positions have a wider set.
    pub(super) fn wide_count(&self) -> u64 {
        self.room.iter().sum()
    }
}

/// A largest pairing of one window of one text with one pattern. The default has no window yet.
#[derive(Default)]
pub(crate) struct Pairing {
    window: Range<usize>,
    /// By code.
    counts: Vec<u64>,
    /// For each kind, its spare symbols that have no place.
    left_over: Vec<u64>,
    /// For each set, its positions that have no symbol.
    room: Vec<u64>,
    /// For each set and then each kind, how many such symbols the set holds.
    held: Vec<u64>,
    /// For each set, whether the present search has been there.
    visited: Vec<bool>,
}

impl Pairing {
    /// Forgets the window, so that the next may be of another text or pattern.
    pub(crate) fn reset(&mut self) {
        self.window = 0..0;
    }

    /// Moves to `window`, and gives how many of its symbols are left over. A move to the right
    /// costs the lesser of the gap and the width.
    pub(super) fn distance(&mut self, of: &Positions, text: &[u8], window: Range<usize>) -> u64 {
        let old = core::mem::replace(&mut self.window, window.clone());
        if old.contains(&window.start) && old.end <= window.end {
            text[old.end..window.end].iter().for_each(|&code| self.add(of, code));
            text[old.start..window.start].iter().for_each(|&code| self.remove(of, code));
        } else {
            self.clear(of);
            text[window].iter().for_each(|&code| self.add(of, code));
        }
        // Where one search has failed the next would too, so only a success clears these again.
        self.visited.fill(false);
        let mut distance = 0;
        for kind in 0..self.left_over.len() {
            while self.left_over[kind] > 0 && self.place(of, kind) {
                self.left_over[kind] -= 1;
            }
            distance += self.left_over[kind];
        }
        distance
    }

    fn clear(&mut self, of: &Positions) {
        let (kinds, sets) = (of.sets_of.len(), of.room.len());
        let lists = [&mut self.counts, &mut self.left_over, &mut self.held];
        for (list, len) in lists.into_iter().zip([256, kinds, sets * kinds]) {
            list.clear();
            list.resize(len, 0);
        }
        self.room.clone_from(&of.room);
        self.visited.resize(sets, false);
    }

    fn add(&mut self, of: &Positions, code: u8) {
        let code = usize::from(code);
        let is_spare = self.counts[code] >= of.supply[code];
        self.counts[code] += 1;
        self.left_over[usize::from(of.kind_of[code])] += u64::from(is_spare);
    }

    fn remove(&mut self, of: &Positions, code: u8) {
        let (code, kinds) = (usize::from(code), self.left_over.len());
        let kind = usize::from(of.kind_of[code]);
        self.counts[code] -= 1;
        let was_spare = u64::from(self.counts[code] >= of.supply[code]);
        if self.left_over[kind] >= was_spare {
            self.left_over[kind] -= was_spare;
        } else {
            let holder = of.sets_of[kind].iter().find(|&set| self.held[set * kinds + kind] > 0);
            let set = *holder.expect("a spare symbol is left over or held");
            self.held[set * kinds + kind] -= 1;
            self.room[set] += 1;
        }
    }

    /// Finds a place for one more symbol of `kind`: an empty one, or one whose symbol can move.
    fn place(&mut self, of: &Positions, kind: usize) -> bool {
        let kinds = self.left_over.len();
        if let Some(&set) = of.sets_of[kind].iter().find(|&&set| self.room[set] > 0) {
            self.room[set] -= 1;
            self.held[set * kinds + kind] += 1;
            return true;
        }
        for &set in &of.sets_of[kind] {
            if core::mem::replace(&mut self.visited[set], true) {
                continue;
            }
            for other in (0..kinds).filter(|&other| other != kind) {
                if self.held[set * kinds + other] > 0 && self.place(of, other) {
                    self.held[set * kinds + other] -= 1;
                    self.held[set * kinds + kind] += 1;
                    self.visited.fill(false);
                    return true;
                }
            }
        }
        false
    }
}
