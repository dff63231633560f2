//! Cases that grow with the scale, a power of two: counts, offsets and alphabets pass it.
//!
//! Either the pattern or the number of windows stays small, so that an implementation that
//! recounts every window keeps up.

use alloc::{vec, vec::Vec};

use super::{Chars, Draw, runs};

/// Counts, differences of counts and numbers of matches that wrap or stick in a narrow integer.
pub fn counts(draw: &mut Draw) -> Chars {
    let limit = draw.scale;
    let [a, b, c] = ['a', 'b', 'c'];
    let (text, pattern) = match draw.index % 7 {
        // The first window differs from the pattern by exactly the limit, and the supply equals it.
        0 => (runs(&[(c, 1), (b, limit), (c, 1), (a, 2)]), runs(&[(a, limit), (c, 1)])),
        // A true match beside windows that differ from it only above the limit.
        1 => (runs(&[(b, limit + 2), (a, limit + 3)]), runs(&[(a, limit + 2), (b, limit + 1)])),
        // More matches than the limit.
        2 => (runs(&[(a, limit + 3)]), runs(&[(a, 1)])),
        // As the second, but with no match at all.
        3 => (runs(&[(b, limit + 2), (a, limit + 1)]), runs(&[(a, limit + 2), (b, limit + 1)])),
        // A count that climbs through the limit and falls back.
        4 => (runs(&[(b, 2), (a, limit + 1), (b, 3)]), runs(&[(a, limit - 1), (b, 2)])),
        // The only match lies beyond the limit, after a run that is over budget by as much.
        5 => (runs(&[(a, limit + 2), (b, 1)]), vec![b, a]),
        _ => {
            let most = draw.dice.among(limit - 2..=limit + 2);
            let pattern = runs(&[(a, most), (b, draw.dice.below(3)), (c, 1)]);
            let mut text = draw.dice.word(&[a, b, c], 0..=2);
            text.extend(draw.dice.shuffled(&pattern));
            text.extend(draw.dice.word(&[a, b, c], 0..=2));
            (text, pattern)
        }
    };
    Chars::new(text, pattern)
}

/// Matches across, up to and from the offsets at which buffers and blocks end.
pub fn offsets(draw: &mut Draw) -> Chars {
    let (alphabet, stranger) = draw.alphabet_and_stranger(2, 4);
    let longest = if draw.scale > 1 << 12 { 6 } else { 14 };
    let pattern = draw.dice.word(&alphabet, 2..=longest);
    let width = pattern.len();
    let mut text = vec![stranger; draw.scale + width + draw.dice.below(3)];
    let mut seams = vec![draw.scale];
    // A lone match is the one that `is_match` and `longest` cannot do without.
    if draw.index % 2 == 1 {
        let round = (4..draw.scale.ilog2()).map(|bits| 1 << bits);
        seams.extend(round.chain([100, 1000, 10_000, 100_000, draw.scale / 4 * 3]));
        seams.retain(|&seam| (width..=draw.scale).contains(&seam));
    }
    for seam in seams {
        let before = match draw.index % 8 {
            4 | 5 => draw.dice.pick(&[0, width]),
            6 | 7 => draw.dice.pick(&[1, width - 1]),
            _ => draw.dice.among(1..=width - 1),
        };
        let mut hit = draw.dice.shuffled(&pattern);
        if draw.index % 4 == 3 {
            // The next match overlaps this one, so packing must remember it across the seam.
            hit.push(hit[0]);
        }
        let start = seam - before;
        let end = text.len().min(start + hit.len());
        text[start..end].copy_from_slice(&hit[..end - start]);
    }
    Chars::new(text, pattern)
}

/// Random or periodic stretches with matches and near misses among them.
pub fn planted(draw: &mut Draw) -> Chars {
    let size = [20, 4, 2, 25, 3, 8][draw.index % 6];
    let (alphabet, _) = draw.alphabet_and_stranger(size, size);
    let around_vector = draw.dice.pick(&[8, 16, 32, 64]) + draw.dice.below(3) - 1;
    let any_short = draw.dice.among(2..=12);
    let width = draw.dice.pick(&[around_vector, any_short, any_short]);
    let width = width.min(draw.scale / 2);
    let pattern = draw.dice.word(&alphabet, width..=width);
    let length = draw.scale + draw.dice.below(draw.scale / 4);
    let mut text = Vec::new();
    while text.len() < length {
        let stretch = draw.dice.among(1..=draw.scale / 8);
        text.extend(match draw.dice.below(8) {
            0 | 1 => draw.dice.shuffled(&pattern),
            2 | 3 => draw.near_miss(&pattern, &alphabet),
            4 => pattern.iter().copied().cycle().take(stretch).collect(),
            _ => draw.dice.word(&alphabet, stretch..=stretch),
        });
    }
    text.truncate(length);
    Chars::new(text, pattern)
}

/// More distinct symbols than a mask has bits, or than a byte can number.
pub fn many_symbols(draw: &mut Draw) -> Chars {
    let alphabet = draw.alphabet(draw.scale + 2);
    let half = (alphabet.len() - 2) / 2;
    let (stranger, all) = (alphabet[0], &alphabet[1..]);
    let (text, pattern) = match draw.index % 4 {
        // Only the last symbol to be numbered tells the first window from a match.
        0 => ([&all[..all.len() - 1], &all[..2]].concat(), all.to_vec()),
        // As many symbols differ as the scale.
        1 => (all[half..2 * half].to_vec(), all[..half].to_vec()),
        2 => {
            let hit = draw.dice.shuffled(all);
            ([&[stranger], &hit[..], &hit[..2]].concat(), all.to_vec())
        }
        _ => ([all, &all[..2]].concat(), vec![all[all.len() - 1], all[0]]),
    };
    Chars::new(text, pattern)
}
