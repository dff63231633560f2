//! Small cases aimed at slips in the logic, whatever the symbols are.

use alloc::{vec, vec::Vec};

use super::{Chars, Draw};

/// The paper's two examples, then every binary text to length 4 with every pattern to length 3,
/// then random ternary cases.
pub fn tiny(draw: &mut Draw) -> Chars {
    const EXAMPLES: [(&str, &str); 2] = [("abcabdcb", "bac"), ("abacbbadc", "aabbc")];
    const TEXTS: usize = 31;
    const PATTERNS: usize = 15;
    // The binary digits of n + 1, less the leading one, list all words by length.
    let word = |n: usize| -> Vec<char> {
        let digits = (0..(n + 1).ilog2()).rev();
        digits.map(|bit| ['a', 'b'][((n + 1) >> bit) & 1]).collect()
    };
    let (text, pattern) = match draw.index.checked_sub(EXAMPLES.len()) {
        None => {
            let (text, pattern) = EXAMPLES[draw.index];
            (text.chars().collect(), pattern.chars().collect())
        }
        Some(n) if n < TEXTS * PATTERNS => (word(n / PATTERNS), word(n % PATTERNS)),
        Some(_) => {
            (draw.dice.word(&['a', 'b', 'c'], 2..=9), draw.dice.word(&['a', 'b', 'c'], 1..=5))
        }
    };
    Chars::new(text, pattern)
}

/// A match or a near miss in the first or last window, or one that wraps around the ends.
pub fn ends(draw: &mut Draw) -> Chars {
    let (alphabet, stranger) = draw.alphabet_and_stranger(1, 4);
    let pattern = draw.dice.word(&alphabet, 1..=6);
    let hit = draw.dice.shuffled(&pattern);
    let miss = draw.near_miss(&pattern, &[stranger]);
    let gap = draw.dice.word(&[stranger], 1..=5);
    let (head, tail) = hit.split_at(draw.dice.below(hit.len()));
    let parts: [&[char]; 3] = match draw.index % 6 {
        0 => [&hit, &gap, &[]],
        1 => [&[], &gap, &hit],
        2 => [&hit, &gap, &hit],
        3 => [&miss, &gap, &miss],
        4 => [tail, &gap, head],
        _ => [&miss, &[], &hit],
    };
    let text = parts.concat();
    Chars::new(text, pattern)
}

/// m = 0, n = 0, m = 1, m = n, m = n - 1 and m > n.
pub fn lengths(draw: &mut Draw) -> Chars {
    let (alphabet, _) = draw.alphabet_and_stranger(1, 4);
    let mut text = draw.dice.word(&alphabet, 1..=7);
    let mut pattern = draw.dice.shuffled(&text);
    match draw.index % 8 {
        0 => pattern.clear(),
        1 => text.clear(),
        2 => pattern.truncate(1),
        3 => {}
        4 => pattern = draw.near_miss(&text, &alphabet),
        5 => pattern.truncate(text.len() - 1),
        6 => pattern.push(draw.dice.pick(&alphabet)),
        _ => pattern.extend(draw.dice.word(&alphabet, 2..=9)),
    }
    Chars::new(text, pattern)
}

/// The same symbols in other numbers.
pub fn multisets(draw: &mut Draw) -> Chars {
    let (alphabet, _) = draw.alphabet_and_stranger(2, 4);
    let extra = draw.dice.among(1..=4);
    let [one, other] = [(); 2].map(|()| {
        let repeats = draw.dice.word(&alphabet, extra..=extra);
        [alphabet.clone(), repeats].concat()
    });
    draw.confusion(&one, &other)
}

/// A repeated unit, in which every window or every few match, with a flaw now and then.
pub fn periodic(draw: &mut Draw) -> Chars {
    let (alphabet, stranger) = draw.alphabet_and_stranger(1, 3);
    let unit = draw.dice.word(&alphabet, 1..=4);
    let length = draw.dice.among(2..=24);
    let mut text: Vec<char> = unit.iter().copied().cycle().take(length).collect();
    let width = draw.dice.among(1..=length.min(8));
    let pattern = draw.dice.shuffled(&text[length - width..]);
    if draw.dice.one_in(3) {
        text[draw.dice.below(length)] = draw.dice.pick(&[stranger, alphabet[0]]);
    }
    Chars::new(text, pattern)
}

/// Chains of matches that overlap, touch or just miss each other, where packing must choose.
pub fn overlaps(draw: &mut Draw) -> Chars {
    let (alphabet, stranger) = draw.alphabet_and_stranger(2, 4);
    let pattern = draw.dice.word(&alphabet, 2..=5);
    let mut text = draw.dice.word(&alphabet, 0..=2);
    text.extend(draw.dice.shuffled(&pattern));
    for _ in 0..draw.dice.among(1..=4) {
        // Repeating the symbols that leave the window, in any order, makes the next match.
        let start = text.len() - pattern.len();
        let shift = draw.dice.among(1..=pattern.len());
        let next = draw.dice.shuffled(&text[start..start + shift]);
        text.extend(next);
        if draw.dice.one_in(6) {
            text.push(stranger);
            text.extend(draw.dice.shuffled(&pattern));
        }
    }
    Chars::new(text, pattern)
}

/// Feasible stretches of equal or nearly equal length, ended by a stranger or by one copy too many.
pub fn ties(draw: &mut Draw) -> Chars {
    let (alphabet, stranger) = draw.alphabet_and_stranger(2, 5);
    let pattern = draw.dice.word(&alphabet, 2..=8);
    let length = draw.dice.among(1..=pattern.len() - 1);
    let mut text = Vec::new();
    for stretch in 0..draw.dice.among(2..=4) {
        if stretch > 0 {
            let repeat = draw.dice.pick(&text[text.len() - length..]);
            text.push(draw.dice.pick(&[stranger, repeat]));
        }
        let longer = usize::from(draw.dice.one_in(4));
        text.extend(&draw.dice.shuffled(&pattern)[..length + longer]);
    }
    Chars::new(text, pattern)
}

/// No symbol of the text is in the pattern, or just one is.
pub fn infeasible(draw: &mut Draw) -> Chars {
    let (alphabet, stranger) = draw.alphabet_and_stranger(1, 4);
    let mut text = draw.dice.word(&alphabet, 1..=8);
    let pattern = vec![stranger; draw.dice.among(1..=4)];
    if draw.index % 3 == 2 {
        text.insert(draw.dice.among(0..=text.len()), stranger);
    }
    Chars::new(text, pattern)
}
