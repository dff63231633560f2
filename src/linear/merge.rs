//! Joining hits into regions.

use alloc::vec::Vec;
use core::ops::Range;

/// Joins hits that overlap or touch into regions, ascending. Empty hits count
/// for nothing. It takes linear time if the hits come in order of their starts,
/// and sorts them if they do not.
///
/// ```
/// assert_eq!(parikh::linear::merge(&[0..2, 1..3, 3..4, 6..8]), [0..4, 6..8]);
/// ```
pub fn merge(hits: &[Range<usize>]) -> Vec<Range<usize>> {
    let mut hits: Vec<Range<usize>> = hits.iter().filter(|hit| !hit.is_empty()).cloned().collect();
    hits.sort_by_key(|hit| hit.start);
    let mut regions: Vec<Range<usize>> = Vec::new();
    for hit in hits {
        if regions.last().is_some_and(|region| hit.start <= region.end) {
            let last = regions.len() - 1;
            regions[last].end = regions[last].end.max(hit.end);
        } else {
            regions.push(hit);
        }
    }
    if cfg!(debug_assertions) {
        assert_separated(&regions);
    }
    regions
}

fn assert_separated(regions: &[Range<usize>]) {
    debug_assert!(
        regions.is_sorted_by(|left, right| left.end < right.start),
        "lemma regions_separated: a gap lies between any two regions"
    );
}
