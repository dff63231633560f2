//! Patterns whose positions are sets of symbols, exactly or within a distance k.
//!
//! A window's distance is the fewest of its symbols that are left over when the rest are paired off
//! with positions. By Hall's deficiency formula, that is the most by which the window's count of
//! any class exceeds the positions that accept some symbol of the class.
//!
//! With k = 0 a few classes decide, which `unions` finds. With slack the excesses of separate
//! classes add up, so all classes count. That is few enough for the four bases. Any other window is
//! filtered by the positions that accept one symbol, and then paired off by `pairing`.

mod pairing;
#[cfg(test)]
mod tests;
mod unions;

pub(crate) use pairing::Pairing;
pub use unions::SetsError;

use crate::finder::bits::{self, WORD};
use crate::{Amount, Backend, Finder, WindowFinder};
use alloc::{vec, vec::Vec};
use pairing::Positions;

/// With n groups of common codes there are 2ⁿ⁻¹ − 1 classes to count.
const MOST_GROUPS: usize = 5;

/// Finds the windows of a text of codes that are within a distance of a degenerate pattern.
pub(crate) struct DegenerateFinder {
    positions: Positions,
    width: u64,
    k: u64,
    method: Method,
}

enum Method {
    /// Rules on classes decide every window.
    Rules(WindowFinder),
    /// A window that the rules of `common` do not decide is paired off, if `filter` passes it.
    Pairing { common: Option<CommonRules>, filter: Finder },
}

/// Decides the windows that hold only common codes.
struct CommonRules {
    hits: WindowFinder,
    /// The windows that hold some other code.
    undecided: WindowFinder,
}

impl DegenerateFinder {
    /// `sets` are as for [`WindowFinder::from_sets`]. `common` has the codes that most of a text
    /// is made of, such as those of the four bases. It changes the speed, and never the answers.
    pub(crate) fn new(
        sets: impl IntoIterator<Item = (impl AsRef<[u8]>, u64)>,
        k: u64,
        common: &[u8],
        backend: Backend,
    ) -> Result<Self, SetsError> {
        let sets = sets.into_iter().filter(|&(_, count)| count > 0);
        let mut sets = Vec::from_iter(sets.map(|(set, count)| (set.as_ref().to_vec(), count)));
        for (codes, _) in &mut sets {
            codes.sort_unstable();
            codes.dedup();
        }
        let width =
            sets.iter().try_fold(0, |width, (_, count)| unions::add_positions(width, *count))?;
        let positions = Positions::new(&sets);
        let by_unions = (k == 0).then(|| WindowFinder::from_sets(sets.iter().cloned()));
        let method = match by_unions {
            Some(Ok(rules)) => Method::Rules(rules.using(backend)),
            _ => Method::Pairing {
                common: CommonRules::new(&sets, width, k, common, backend),
                filter: filter(&positions, k).using(backend),
            },
        };
        Ok(Self { positions, width, k, method })
    }

    /// Replaces `bits` by a bit for each symbol of `text`, set if a hit starts there.
    pub(crate) fn match_bits(&self, text: &[u8], bits: &mut Vec<u64>) {
        let mut candidates = Vec::new();
        match &self.method {
            Method::Rules(rules) => return rules.match_bits(text, bits),
            Method::Pairing { common: None, filter } => {
                filter.match_bits(text, &mut candidates);
                bits.clear();
                bits.resize(candidates.len(), 0);
            }
            Method::Pairing { common: Some(common), filter } => {
                common.hits.match_bits(text, bits);
                common.undecided.match_bits(text, &mut candidates);
                if candidates.iter().any(|&word| word != 0) {
                    let mut passed = Vec::new();
                    filter.match_bits(text, &mut passed);
                    candidates.iter_mut().zip(passed).for_each(|(word, passed)| *word &= passed);
                }
            }
        }
        // A step changes the distance by at most 1, so one verdict may hold for the next few.
        let (mut pairing, mut is_hit, mut holds_to) = (Pairing::default(), false, 0);
        for start in bits::ones(&candidates, 0..text.len()) {
            if start as u64 >= holds_to {
                let distance = self.distance(&mut pairing, text, start);
                is_hit = distance <= self.k;
                let margin = distance.abs_diff(self.k).saturating_add(is_hit.into());
                holds_to = margin.saturating_add(start as u64);
            }
            bits[start / WORD] |= u64::from(is_hit) << (start % WORD);
        }
    }

    /// The distance of the window at `start`. Unless `pairing` is new or reset, it was last used
    /// with this finder and text. Starts that ascend take linear time in all.
    pub(crate) fn distance(&self, pairing: &mut Pairing, text: &[u8], start: usize) -> u64 {
        pairing.distance(&self.positions, text, start..start + self.width as usize)
    }
}

/// Passes every hit, by taking each position with a wider set to accept anything.
fn filter(positions: &Positions, k: u64) -> Finder {
    let wide_count = positions.wide_count();
    // Those positions still count towards the width. Whichever code stands in, it only passes more.
    let counts = (0..=u8::MAX).zip(positions.supply).chain([(u8::MAX, wide_count)]);
    Finder::from_counts(counts).within(k.saturating_add(wide_count))
}

impl CommonRules {
    /// A rule for every class of common codes, unless those are too many.
    fn new(
        sets: &[(Vec<u8>, u64)],
        width: u64,
        k: u64,
        common: &[u8],
        backend: Backend,
    ) -> Option<Self> {
        // Codes that the same sets accept need never be told apart.
        let accepting = |code: u8| sets.iter().map(move |(set, _)| set.contains(&code));
        let mut groups: Vec<Vec<u8>> = Vec::new();
        let mut rare = Vec::new();
        for code in common.iter().copied().chain(0..=u8::MAX) {
            match groups.iter_mut().find(|group| accepting(group[0]).eq(accepting(code))) {
                Some(group) => group.push(code),
                None if common.contains(&code) => groups.push(vec![code]),
                None => rare.push(code),
            }
        }
        if !(1..=MOST_GROUPS).contains(&groups.len()) {
            return None;
        }
        let class = |chosen: usize| -> Vec<u8> {
            let numbers = (0..groups.len()).filter(|number| chosen >> number & 1 == 1);
            numbers.flat_map(|number| &groups[number]).copied().collect()
        };
        let most = |class: &[u8]| {
            let reached = sets.iter().filter(|(set, _)| set.iter().any(|it| class.contains(it)));
            reached.map(|(_, count)| count).sum::<u64>().saturating_add(k)
        };
        let windows = WindowFinder::new(width).using(backend);
        let mut hits = windows.clone().at_most(&rare, Amount::count(0));
        // A class and the rest fill the window, so one count serves the rules of both.
        for chosen in 0..1 << (groups.len() - 1) {
            let (inside, rest) = (class(chosen), class(!chosen));
            let (least, most) = (width.saturating_sub(most(&rest)), most(&inside));
            if least > 0 || (most < width && chosen > 0) {
                hits = hits.at_least(&inside, Amount::count(least));
                hits = hits.at_most(&inside, Amount::count(most));
            }
        }
        Some(Self { hits, undecided: windows.at_least(&rare, Amount::count(1)) })
    }
}
