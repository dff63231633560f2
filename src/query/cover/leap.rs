//! Lets the search for a cover leap over text that cannot hold a shorter one.
//!
//! The window that is one shorter than the best cover, and ends where a better one ends, has at
//! least the pattern's count of each symbol. The vector search for class windows finds the next
//! such window, and the search resumes at its start.

use alloc::{vec, vec::Vec};

use super::shrink::Shrinking;
use crate::{Backend, Finder, finder::Code, kernel::threshold};

/// The least that is read between leaps. It pays for starting one.
const STRIDE: usize = threshold(128, 2);

/// The least that is read before a filter is built, which costs more. A shorter text has no leap.
pub(super) const RUN_UP: usize = 8 * STRIDE;

/// The most symbols worth testing. Any few of them make a sound filter.
const MOST_CLASSES: usize = 32;

/// Has `search` read those parts of `codes` that matter.
pub(super) fn read<C: Code>(search: &mut Shrinking<'_>, codes: &[C], backend: Backend) {
    // A leap starts the counts again, at a step for each of the pattern's symbols.
    let least_stride = STRIDE + search.supply.present.len();
    let (mut stride, mut last_leap) = (RUN_UP, 0);
    let mut filter: Option<Finder<C>> = None;
    while search.window.end < codes.len() && !search.is_complete() {
        let (at, below) = (search.window.end.saturating_add(stride).min(codes.len()), search.below);
        search.read(&codes[..at]);
        if search.below < below && filter.take().is_some() {
            stride = stride.max(RUN_UP);
            continue;
        }
        // Where leaps are short or impossible, they are tried ever more rarely.
        stride = stride.saturating_mul(2);
        let width = search.below - 1;
        if width > at || codes.len() - at < width + RUN_UP || search.is_complete() {
            continue;
        }
        let filter = filter.get_or_insert_with(|| covering_windows(search).using(backend));
        // The filter may prepare far more text than it needs, so limit its view.
        let end = at + (width + RUN_UP + last_leap).saturating_mul(2).min(codes.len() - at);
        let resume = filter.find(&codes[at - width..end]).map_or(end, |i| at + i) - width;
        last_leap = resume.saturating_sub(at);
        if last_leap > 0 {
            search.restart(resume);
            if last_leap >= least_stride {
                stride = least_stride;
            }
            stride = stride.saturating_add(width);
        }
    }
}

/// A finder of windows among which are all that hold a better cover.
fn covering_windows<C: Code>(search: &Shrinking<'_>) -> Finder<C> {
    let (supply, width) = (search.supply, search.below as u64 - 1);
    let class = |&code: &usize| (vec![C::new(code)], supply.counts[code] as u64..=width);
    let classes: Vec<_> = supply.present.iter().take(MOST_CLASSES).map(class).collect();
    Finder::from_classes(width, &classes)
}
