//! One long text on several threads, cut into parts that overlap by a window less one symbol.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::hash::Hash;
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::{Finder, bits};
use crate::kernel;
use crate::kernel::{Longest, threshold};

/// A shorter part isn't worth handing to another thread.
const SHORTEST_PART: usize = threshold(1 << 17, 100);
/// More parts than threads even out their load.
const PARTS_PER_THREAD: usize = 4;

/// Parts of `text`, each with its offset, such that each window of `width` lies in exactly one.
/// A text shorter than that is one part.
fn parts<T: Sync>(text: &[T], width: usize) -> impl IndexedParallelIterator<Item = (usize, &[T])> {
    let windows = text.len().saturating_sub(width) + 1;
    let share = windows.div_ceil(rayon::current_num_threads() * PARTS_PER_THREAD);
    // Long parts keep the overlaps a small share of the work.
    let step = share.max(SHORTEST_PART).max(width.saturating_mul(4));
    (0..windows.div_ceil(step)).into_par_iter().map(move |part| {
        let rest = &text[part * step..];
        (part * step, &rest[..rest.len().min((step - 1).saturating_add(width))])
    })
}

/// The three jobs on the threads of the current rayon pool. Each answer is the one that a single
/// thread gives. These need the `parallel` feature.
impl<T: Eq + Hash + Clone + Send + Sync> Finder<T> {
    /// As [`count`](Self::count).
    ///
    /// ```
    /// let text = b"abc".repeat(100_000);
    /// assert_eq!(parikh::Finder::new("bac").par_count(&text), 299_998);
    /// ```
    pub fn par_count(&self, text: &[T]) -> usize {
        parts(text, self.width()).map(|(_, part)| self.count(part)).sum()
    }

    /// All that [`find_iter`](Self::find_iter) gives.
    ///
    /// ```
    /// assert_eq!(parikh::Finder::new("bac").par_find(b"abcabdcb"), [0, 1, 2]);
    /// ```
    pub fn par_find(&self, text: &[T]) -> Vec<usize> {
        let find = |(offset, part)| self.find_iter(part).map(|start| offset + start).collect();
        parts(text, self.width()).map(find).collect::<Vec<Vec<usize>>>().concat()
    }

    /// All that [`pack_iter`](Self::pack_iter) gives.
    ///
    /// ```
    /// assert_eq!(parikh::Finder::new("ab").par_pack(b"ababa"), [0, 2]);
    /// ```
    pub fn par_pack(&self, text: &[T]) -> Vec<usize> {
        // A part can't know where the packing enters it, so it keeps all its matches, as bits.
        let match_words = |(offset, part): (usize, &[T])| -> Vec<(usize, u64)> {
            let mut matches = self.find_iter(part);
            let words = core::iter::from_fn(|| matches.next_word());
            words.map(|(base, word)| (offset + base, word)).collect()
        };
        let words: Vec<Vec<(usize, u64)>> = parts(text, self.width()).map(match_words).collect();
        let (mut starts, mut free_from) = (Vec::new(), 0_usize);
        for &(base, word) in words.iter().flatten() {
            let chosen = kernel::pack_word(base, word, self.width(), &mut free_from);
            starts.extend(bits::starts((base, chosen)));
        }
        starts
    }

    /// As [`longest_feasible`](Self::longest_feasible).
    ///
    /// ```
    /// assert_eq!(parikh::Finder::new("aabbc").par_longest_feasible(b"abacbbadc"), 0..5);
    /// ```
    pub fn par_longest_feasible(&self, text: &[T]) -> Range<usize> {
        let most = Longest::most(self.query());
        let (known_len, unbeatable_at) = (AtomicUsize::new(0), AtomicUsize::new(usize::MAX));
        let longest = |(offset, part): (usize, &[T])| {
            if unbeatable_at.load(Relaxed) < offset {
                return 0..0;
            }
            // A part must still find a tie with the best, since it may lie further left.
            let best = self.longest_beyond(part, known_len.load(Relaxed).saturating_sub(1));
            known_len.fetch_max(best.len(), Relaxed);
            if best.len() == most {
                unbeatable_at.fetch_min(offset, Relaxed);
            }
            offset + best.start..offset + best.end
        };
        let best =
            parts(text, most).map(longest).max_by_key(|best| (best.len(), Reverse(best.start)));
        best.unwrap_or(0..0)
    }
}
