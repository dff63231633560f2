//! Algorithm 2: MFSP by two-pointer supply feasibility.

use super::{alphabet::Alphabet, pace::Pace};
use alloc::vec;
use core::ops::Range;

pub(super) fn longest_feasible<T>(
    alphabet: impl Alphabet<T>,
    text: &[T],
    pattern: &[T],
) -> Range<usize> {
    let sup = alphabet.freq(pattern);
    let mut cnt = vec![0u64; alphabet.size()];
    let mut viol: usize = 0;
    let mut l: usize = 0;
    let mut last_dropped: Option<usize> = None;
    let mut best = 0..0;
    let mut pace = Pace::new();

    for r in 0..text.len() {
        let c = alphabet.index(&text[r]);
        let x = cnt[c];
        cnt[c] += 1;
        if x <= sup[c] && cnt[c] > sup[c] {
            viol += 1;
        }
        if cfg!(debug_assertions) && pace.is_due(r - l + alphabet.size()) {
            assert_counts(&alphabet.freq(&text[l..=r]), &cnt, &sup, viol);
        }

        while viol > 0 {
            let d = alphabet.index(&text[l]);
            let y = cnt[d];
            cnt[d] -= 1;
            if y > sup[d] && cnt[d] <= sup[d] {
                viol -= 1;
            }
            l += 1;
            last_dropped = Some(d);
        }

        let window = l..r + 1;
        if cfg!(debug_assertions) && pace.is_due(window.len() + alphabet.size()) {
            assert_counts(&alphabet.freq(&text[window.clone()]), &cnt, &sup, viol);
            debug_assert!(
                violations(&cnt, &sup) == 0,
                "lemma window_feasible: the window is within the supply"
            );
        }
        debug_assert!(
            last_dropped.is_none_or(|d| cnt[d] >= sup[d]),
            "lemma left_end_minimal: one more symbol on the left would not fit"
        );
        if window.len() > best.len() {
            best = window;
        }
    }
    best
}

fn violations(cnt: &[u64], sup: &[u64]) -> usize {
    cnt.iter().zip(sup).filter(|(cnt, sup)| cnt > sup).count()
}

fn assert_counts(window_freq: &[u64], cnt: &[u64], sup: &[u64], viol: usize) {
    debug_assert!(cnt == window_freq, "lemma cnt_invariant: cnt is freq(window)");
    debug_assert!(
        viol == violations(cnt, sup),
        "lemma viol_invariant: viol counts the symbols over their supply"
    );
}
