//! Cases for the ops that are asked only on request: covers, and the jobs within a distance.

use alloc::vec::Vec;

use super::{Chars, Draw, runs};

/// Covers with surplus at either end, that need a repeated symbol, tie, or just fail.
pub fn covers(draw: &mut Draw) -> Chars {
    let (alphabet, stranger) = draw.alphabet_and_stranger(1, 4);
    let pattern = draw.dice.word(&alphabet, 1..=5);
    let fillers = [&alphabet[..], &[stranger]].concat();
    let mut padded = |extra: usize| {
        let mut cover = draw.dice.shuffled(&pattern);
        for _ in 0..extra {
            cover.insert(draw.dice.among(1..=cover.len()), draw.dice.pick(&fillers));
        }
        cover
    };
    let (loose, tight, as_tight) = (padded(3), padded(1), padded(1));
    let text = match draw.index % 7 {
        0 => loose,
        1 => [loose, tight].concat(),
        2 => [tight, loose].concat(),
        3 => [tight, as_tight].concat(),
        4 => [runs(&[(tight[0], 3)]), tight].concat(),
        // One copy is lacking.
        5 => [&pattern[1..], &[stranger]].concat(),
        _ => draw.dice.word(&fillers, 4..=14),
    };
    Chars::new(text, pattern)
}

/// Windows at distance k − 1, k and k + 1, by foreign symbols, by one of them repeated, or by
/// surplus copies of the pattern's own.
pub fn distances(draw: &mut Draw) -> Chars {
    let (alphabet, stranger) = draw.alphabet_and_stranger(1, 4);
    let pattern = draw.dice.word(&alphabet, 2..=7);
    let k = draw.dice.among(1..=pattern.len().min(4));
    let intruders = match draw.index % 3 {
        0 => Vec::from([stranger]),
        1 => alphabet.clone(),
        _ => [&alphabet[..], &[stranger]].concat(),
    };
    let mut text = Vec::new();
    for _ in 0..draw.dice.among(1..=3) {
        let mut window = draw.dice.shuffled(&pattern);
        let changed = draw.dice.among(k - 1..=k + 1);
        // Symbols that are added and not swapped in make a substring longer than the pattern.
        if !draw.dice.one_in(3) {
            window.truncate(pattern.len().saturating_sub(changed));
        }
        window.extend(draw.dice.word(&intruders, changed..=changed));
        text.extend(draw.dice.shuffled(&window));
    }
    Chars { text, pattern, k }
}

/// A k for a case that was not built around one: from 0 to beyond the pattern and the text.
pub fn any_distance(draw: &mut Draw, case: &Chars) -> usize {
    let m = case.pattern.len();
    let some = draw.dice.among(0..=m);
    let edges = [m.saturating_sub(1), m, m + 1, case.size() + 1, draw.scale];
    match draw.dice.one_in(3) {
        true => draw.dice.pick(&edges),
        false => draw.dice.pick(&[0, 1, 1, 2, 3, some]),
    }
}
