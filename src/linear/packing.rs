//! Algorithm 3: greedy selection of disjoint matches.

use alloc::vec::Vec;

/// Selects among ascending `matches` of length `m` as they come, so the
/// paper's table of n booleans is not needed. Each match is offered once,
/// which also ends the loop when m = 0.
pub(super) fn select(matches: impl IntoIterator<Item = usize>, m: usize) -> Vec<usize> {
    let mut selected: Vec<usize> = Vec::new();
    let mut i: usize = 0;
    for start in matches {
        if start >= i {
            debug_assert!(
                selected.last().is_none_or(|&last| start > last && start - last >= m),
                "lemma packing_disjoint: a selected match starts after the last one ends"
            );
            selected.push(start);
            i = start + m;
        }
    }
    selected
}
