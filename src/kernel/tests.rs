//! What the public API can't show: the work that a search does, and which method does it.

mod forced;
mod growth;
mod slab;

use alloc::{vec, vec::Vec};

use super::chooser::{METHODS, Method};
use super::slab::{Scalar, SlabOps};
use super::{Codes, Cursor, Longest, Query, Rule};
use crate::{Backend, linear};

/// The paper's loop scores 8 for each symbol. Nothing may cost more than a few times that.
const MOST_WORK_PER_SYMBOL: f64 = 32.0;

fn rule_of(pattern: &[u8]) -> Rule {
    let mut counts = [0; 256];
    pattern.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
    Rule::from_counts(&counts)
}

fn cycle(period: usize, len: usize) -> Vec<u8> {
    (0..len).map(|i| (i % period) as u8).collect()
}

fn random(sigma: usize, len: usize, seed: u64) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..len).map(|_| rng.usize(..sigma) as u8).collect()
}

/// Texts and patterns that defeat a filter, a skip or the choice of method.
fn hostile(n: usize, m: usize) -> Vec<(&'static str, Vec<u8>, Vec<u8>)> {
    // Bytes 16 apart weigh the same, so the fingerprint passes every window of this near miss.
    let mut same_weights = cycle(20, m);
    same_weights[0] = 16;
    let mut shuffled = cycle(200, n);
    let mut rng = fastrand::Rng::with_seed(1);
    shuffled.chunks_mut(4).for_each(|few| rng.shuffle(few));
    // Runs that grow by one force the most changes of width.
    let stairs = (1..).flat_map(|run| vec![0; run].into_iter().chain(vec![1; 60 + run / 3]));
    let fickle = (0..).flat_map(|turn| [random(256, 3000, turn), cycle(20, 3000)].concat());
    let lone_foreigners = (0..n).map(|i| if i % m == 0 { 255 } else { (i % 20) as u8 });
    vec![
        ("all match", vec![0; n], vec![0; m]),
        ("periodic", cycle(20, n), cycle(20, m)),
        ("same weights", cycle(20, n), same_weights),
        ("nearly periodic", shuffled, cycle(200, m)),
        ("stairs", stairs.take(n).collect(), vec![0; m]),
        ("fickle", fickle.take(n).collect(), cycle(20, m)),
        ("lone foreigners", lone_foreigners.collect(), cycle(20, m)),
        ("random", random(20, n, 2), random(20, m, 3)),
    ]
}

/// The work of finding all matches and of finding the longest, when the text grows by `step`.
fn work(query: Query<'_>, text: &[u8], step: usize) -> [u64; 2] {
    let (mut cursor, mut longest) = (Cursor::new(false), Longest::beyond(0));
    for end in (0..text.len()).step_by(step).map(|start| text.len().min(start + step)) {
        cursor.count(query, Codes::Bytes(&text[..end]));
        longest.advance(query, Codes::Bytes(&text[..end]));
    }
    [cursor.scanner.work, longest.scanner.work]
}

fn assert_linear(n: usize, m: usize, step: usize, most_per_symbol: f64) {
    for (name, text, pattern) in hostile(n, m) {
        let rule = rule_of(&pattern);
        for (backend, k) in Backend::available().flat_map(|backend| [(backend, 0), (backend, 2)]) {
            for work in work(Query { rule: &rule, k, backend }, &text, step) {
                let per_symbol = work as f64 / n as f64;
                assert!(
                    per_symbol <= most_per_symbol,
                    "{name}, n = {n}, m = {m}, k = {k}, step {step}, {backend}: {per_symbol}"
                );
            }
        }
    }
}

#[test]
fn work_per_symbol_is_bounded_at_n_and_10n_and_at_m_and_100m() {
    for (n, m) in [(30_000, 40), (300_000, 40), (30_000, 4000), (300_000, 4000)] {
        assert_linear(n, m, n, MOST_WORK_PER_SYMBOL);
    }
}

#[test]
fn work_per_symbol_is_bounded_however_a_stream_is_cut() {
    for (m, step) in [(40, 1), (4000, 1), (40, 9), (4000, 9), (4000, 100)] {
        assert_linear(20_000, m, step, 4.0 * MOST_WORK_PER_SYMBOL);
    }
}

/// Each method's share of the windows, and the work for each window.
fn observe(backend: Backend, text: &[u8], pattern: &[u8], k: u64) -> ([f64; METHODS.len()], f64) {
    let rule = rule_of(pattern);
    let query = Query { rule: &rule, k, backend };
    let (mut scanner, mut shares) = (super::scanner::Scanner::new(), [0.0; METHODS.len()]);
    let (mut start, mut found) = (0, 0);
    while start + pattern.len() <= text.len() {
        scanner.scan(query, Codes::Bytes(text), pattern.len(), start);
        shares[scanner.method() as usize] += (scanner.sweep.end - start) as f64 / text.len() as f64;
        found += Scalar.passing(&scanner.sweep);
        start = scanner.sweep.end;
    }
    assert_eq!(found, linear::find_within(text, pattern, k as usize).len());
    (shares, scanner.work as f64 / text.len() as f64)
}

#[test]
fn each_method_is_chosen_where_it_is_best() {
    const N: usize = 200_000;
    let scarce_in_half = [random(32, 900, 5), random(64, 100, 6)].concat();
    let all_but_scarce = [cycle(64, 64), scarce_in_half].concat();
    let cases = [
        (Method::Skip, random(256, N, 1), random(256, 300, 2), 0, 0.2),
        (Method::Runs, random(256, N, 1), random(256, 30, 2), 0, 0.4),
        (Method::Runs, random(20, N, 1), cycle(11, 15), 0, 0.6),
        (Method::Counts, random(64, N, 1), all_but_scarce, 1, 1.0),
        (Method::Sums, random(4, N, 1), cycle(4, 16), 0, 1.3),
        (Method::Columns, random(4, N, 1), cycle(4, 20), 2, 2.0),
        (Method::Plain, cycle(200, N), cycle(200, 400), 0, 12.0),
    ];
    // The scalar back end's costs favour other methods, but its answers are checked all the same.
    for backend in Backend::available() {
        for (method, text, pattern, k, most_work) in &cases {
            let (shares, work) = observe(backend, text, pattern, *k);
            if backend != Backend::scalar() {
                assert!(shares[*method as usize] > 0.8, "{method:?} on {backend}: {shares:?}");
                assert!(work < *most_work, "{method:?} on {backend}: {work}");
            }
        }
    }
}

#[test]
fn leaps_are_chosen_where_there_are_no_vectors() {
    for (sigma, m) in [(256, 16), (16, 64), (64, 256)] {
        let (shares, work) =
            observe(Backend::scalar(), &random(sigma, 200_000, 1), &random(sigma, m, 2), 0);
        assert!(shares[Method::Leap as usize] > 0.8 && work < 2.0, "{m}: {shares:?}, {work}");
    }
}

#[test]
fn a_short_text_full_of_foreign_bytes_is_only_jumped_over() {
    for backend in Backend::available() {
        for (n, m) in [(1000, 30), (1001, 64), (1000, 256), (10_000, 256)] {
            let (_, work) = observe(backend, &random(256, n, 1), &cycle(20, m), 0);
            assert!(work < 0.25, "{backend}, n = {n}, m = {m}: {work}");
        }
    }
}

#[test]
fn the_choice_follows_a_text_that_changes_kind() {
    let text = [random(256, 300_000, 1), random(4, 300_000, 2)].concat();
    let (shares, _) = observe(Backend::best(), &text, &cycle(4, 24), 0);
    assert!(shares[Method::Skip as usize] + shares[Method::Runs as usize] > 0.4, "{shares:?}");
    assert!(shares[Method::Sums as usize] > 0.4, "{shares:?}");
}
