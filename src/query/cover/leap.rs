//! Lets the search for a cover leap over text that cannot hold a shorter one.
//!
//! The window that is one shorter than the best cover, and ends where a better one ends, has at
//! least the pattern's count of each symbol. The vector search for class windows finds such
//! windows, and only they are read.

use alloc::{vec, vec::Vec};

use super::shrink::Shrinking;
use crate::finder::{Code, bits::WORD};
use crate::{Backend, Finder, kernel::threshold};

/// Each better cover needs a new filter, and they come thick at first. So a filter is built only
/// after this much text without one, and only if as much is left.
pub(super) const RUN_UP: usize = threshold(1024, 16);

/// The most symbols worth testing. Any few of them make a sound filter.
const MOST_CLASSES: usize = 32;

/// Has `search` read those parts of `codes` that matter.
pub(super) fn read<C: Code>(search: &mut Shrinking<'_>, codes: &[C], backend: Backend) {
    while search.window.end < codes.len() && !search.is_complete() {
        // A filter begins by counting a whole window, so the run-up is longer than one.
        let at = codes.len().min(search.window.end + search.window.len() + RUN_UP);
        let width = search.below - 1;
        search.read(&codes[..at]);
        search.assert_missing(codes);
        if search.below > width && width <= at && width + RUN_UP <= codes.len() - at {
            leap(search, codes, backend);
        }
    }
}

/// Reads only the windows that pass a filter, until there is a better cover or the text ends.
fn leap<C: Code>(search: &mut Shrinking<'_>, codes: &[C], backend: Backend) {
    let (supply, width) = (search.supply, search.below - 1);
    let class = |&code: &usize| (vec![C::new(code)], supply.counts[code] as u64..=width as u64);
    let classes: Vec<_> = supply.present.iter().take(MOST_CLASSES).map(class).collect();
    let filter = Finder::from_classes(width as u64, &classes).using(backend);
    let from = search.window.end - width;
    let mut passed = filter.find_iter(&codes[from..]);
    while search.below > width {
        let Some((base, _)) = passed.next_word() else {
            return search.restart(codes.len());
        };
        // A restart takes a step for each of the pattern's symbols, so a short gap is just read.
        if from + base > search.window.end + supply.present.len() {
            search.restart(from + base);
        }
        search.read(&codes[..codes.len().min(from + base + WORD - 1 + width)]);
    }
}
