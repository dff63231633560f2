//! Degenerate patterns, by keeping a largest pairing as the window slides. It
//! owes nothing to the class rules of the fast search.

use super::alphabet::{Alphabet, Blended};
use alloc::{vec, vec::Vec};
use core::hash::Hash;

/// The start of every window whose symbols can be paired off with a pattern's
/// positions, ascending. The pattern is given as sets of symbols, each with the
/// number of positions that accept it. The cost of a step depends on the sets
/// alone, not on those numbers.
///
/// ```
/// let sets = [(&b"AG"[..], 1), (&b"AC"[..], 1)];
/// assert_eq!(parikh::linear::degenerate_matches(b"ATAC", &sets), [2]);
/// ```
pub fn degenerate_matches<T: Eq + Hash + Clone>(text: &[T], sets: &[(&[T], u64)]) -> Vec<usize> {
    degenerate_within(text, sets, 0).into_iter().map(|(start, _)| start).collect()
}

/// The start and the distance of every window within distance `k` of such a
/// pattern, ascending. The distance is the number of symbols that a largest
/// pairing leaves over.
///
/// ```
/// let sets = [(&b"AG"[..], 1), (&b"AC"[..], 1)];
/// assert_eq!(parikh::linear::degenerate_within(b"TTAC", &sets, 1), [(1, 1), (2, 0)]);
/// ```
pub fn degenerate_within<T: Eq + Hash + Clone>(
    text: &[T],
    sets: &[(&[T], u64)],
    k: usize,
) -> Vec<(usize, usize)> {
    let width = sets.iter().fold(0u64, |width, (_, count)| width.saturating_add(*count));
    let width = usize::try_from(width).unwrap_or(usize::MAX);
    let alphabet = Blended::new(sets.iter().flat_map(|(set, _)| *set));
    let members = |set: &[T]| set.iter().map(|symbol| alphabet.index(symbol)).collect();
    let members: Vec<Vec<usize>> = sets.iter().map(|(set, _)| members(set)).collect();
    let mut pairing = Pairing {
        open: sets.iter().map(|(_, count)| *count).collect(),
        free: vec![0; alphabet.size()],
        partners: vec![Vec::new(); alphabet.size()],
    };
    let mut found = Vec::from_iter((width == 0).then_some((0, 0)));
    for (r, symbol) in text.iter().enumerate() {
        pairing.free[alphabet.index(symbol)] += 1;
        if r >= width {
            pairing.remove(alphabet.index(&text[r - width]));
        }
        // One symbol came and one went, so this succeeds at most twice.
        while pairing.enlarge(&members) {}
        if r + 1 >= width {
            // A full window leaves as many symbols over as positions.
            let distance = pairing.open.iter().sum::<u64>();
            if distance <= k as u64 {
                found.push((r + 1 - width, distance as usize));
            }
        }
    }
    found
}

struct Pairing {
    /// For each set, its positions that have no symbol.
    open: Vec<u64>,
    /// For each symbol, its copies in the window that have no position.
    free: Vec<u64>,
    /// For each symbol, the sets that its other copies serve, each with their number.
    partners: Vec<Vec<(usize, u64)>>,
}

impl Pairing {
    fn remove(&mut self, c: usize) {
        if self.free[c] == 0 {
            let set = self.partners[c][0].0;
            self.release(set, c);
            self.open[set] += 1;
        }
        self.free[c] -= 1;
    }

    /// Fills one more position, if that can be done.
    fn enlarge(&mut self, members: &[Vec<usize>]) -> bool {
        let mut tried = vec![false; self.free.len()];
        let served = (0..members.len())
            .find(|&set| self.open[set] > 0 && self.serve(set, members, &mut tried));
        served.inspect(|&set| self.open[set] -= 1).is_some()
    }

    /// Gives `set` one more symbol, of those not yet `tried`: a free one, or one whose set can be
    /// served otherwise.
    fn serve(&mut self, set: usize, members: &[Vec<usize>], tried: &mut [bool]) -> bool {
        for &c in &members[set] {
            if core::mem::replace(&mut tried[c], true) {
                continue;
            }
            let mut place = 0;
            while self.free[c] == 0
                && let Some(&(rival, _)) = self.partners[c].get(place)
            {
                if self.serve(rival, members, tried) {
                    self.release(rival, c);
                }
                place += 1;
            }
            if self.free[c] > 0 {
                self.assign(set, c);
                return true;
            }
        }
        false
    }

    fn assign(&mut self, set: usize, c: usize) {
        self.free[c] -= 1;
        match self.partners[c].iter_mut().find(|partner| partner.0 == set) {
            Some(partner) => partner.1 += 1,
            None => self.partners[c].push((set, 1)),
        }
    }

    fn release(&mut self, set: usize, c: usize) {
        self.free[c] += 1;
        self.partners[c].retain_mut(|partner| {
            partner.1 -= u64::from(partner.0 == set);
            partner.1 > 0
        });
    }
}
