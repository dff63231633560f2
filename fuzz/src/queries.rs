//! The targets for the queries beyond the paper's three jobs.

use parikh::{
    audit::crosscheck::{Checker, Symbol, Trial, Verdict},
    spec::Bound,
};

use super::{Input, byte, character, distance, low_byte, pick, with_trial};

/// Calls a generic check on bytes or, less often, on characters.
macro_rules! on_bytes_or_characters {
    ($input:ident, $k:expr, $check:expr) => {
        match byte($input) % 4 {
            3 => with_trial($input, $k, character, $check),
            _ => with_trial($input, $k, low_byte, $check),
        }
    };
}

/// The heaviest substring and the heaviest packing, with weights up to the limits of `i64`.
pub fn weighted(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    let (k, packs) = (distance(input), byte(input) % 2 == 1);
    let choices = weight_choices(input);
    on_bytes_or_characters!(input, k, |trial| match packs {
        true => checker.heaviest_packing(trial, &weights(trial, &choices)),
        false => checker.heaviest(trial, &weights(trial, &choices)),
    })
}

/// Class windows and their merged regions.
pub fn windows(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    fn check<T: Symbol>(checker: &mut Checker, trial: &Trial<'_, T>, rules: &[[u8; 4]]) -> Verdict {
        let class = |&[first, size, ..]: &[u8; 4]| -> Vec<T> {
            let size = if size < 0xf0 { size % 5 } else { size };
            let places = (0..size).map(|step| first.wrapping_add(step));
            places.filter_map(|place| symbol_at(trial, place)).collect()
        };
        let classes: Vec<Vec<T>> = rules.iter().map(class).collect();
        let bound = |class: &[T], &[.., kind, amount]: &[u8; 4]| {
            // Bounds near the pattern's own count are the ones that planted windows just meet.
            let held = trial.pattern.iter().filter(|s| class.contains(s)).count() as u64;
            let near = (held + u64::from(amount % 4)).saturating_sub(1);
            match kind % 6 {
                0 => Bound::AtLeast(near),
                1 => Bound::AtMost(near),
                2 => Bound::AtLeast(amount.into()),
                3 => Bound::AtMost(amount.into()),
                4 => Bound::AtLeastShare(amount.into(), 255),
                _ => Bound::AtMostShare(amount.into(), 255),
            }
        };
        let bounded = classes.iter().zip(rules).map(|(c, rule)| (&c[..], bound(c, rule)));
        checker.windows(trial, &Vec::from_iter(bounded))
    }
    let count = pick(input, &[1, 1, 2, 2, 3, 0, 5, 12]);
    let rules = Vec::from_iter((0..count).map(|_| [(); 4].map(|()| byte(input))));
    on_bytes_or_characters!(input, 0, |trial| check(checker, trial, &rules))
}

/// Degenerate patterns, with up to 8 sets that overlap, exactly and within k.
pub fn degenerate(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    fn check<T: Symbol>(checker: &mut Checker, trial: &Trial<'_, T>, sets: &[[u8; 3]]) -> Verdict {
        let members = |&[first, chosen, _]: &[u8; 3]| -> Vec<T> {
            let places = (0..8).filter(|step| chosen >> step & 1 == 1);
            places.filter_map(|step| symbol_at(trial, first.wrapping_add(step))).collect()
        };
        let members = Vec::from_iter(sets.iter().map(members));
        let count =
            |&[.., count]: &[u8; 3]| u64::from(if count < 0xf8 { count % 4 } else { count });
        let sets = members.iter().map(Vec::as_slice).zip(sets.iter().map(count));
        checker.degenerate(trial, &Vec::from_iter(sets))
    }
    let count = pick(input, &[2, 2, 3, 3, 4, 1, 0, 8]);
    let sets = Vec::from_iter((0..count).map(|_| [(); 3].map(|()| byte(input))));
    let k = sets.first().map_or(1, |set| [1, 1, 2, 0, 3, 7, 61, 63][usize::from(set[2] / 4 % 8)]);
    on_bytes_or_characters!(input, k, |trial| check(checker, trial, &sets))
}

/// Masses from 1 to near the limit, with ranges that end at, or just beside, a substring's mass.
pub fn mass(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    fn check<T: Symbol>(
        checker: &mut Checker,
        trial: &Trial<'_, T>,
        unit: u64,
        choices: &[[u8; 2]],
        ranges: &[[u8; 3]],
    ) -> Verdict {
        let weigh = |&[place, size]: &[u8; 2]| {
            Some((symbol_at(trial, place)?, (u64::from(size) + 1) * unit + u64::from(place % 3)))
        };
        let masses = Vec::from_iter(choices.iter().filter_map(weigh));
        let mass = |symbol| masses.iter().rfind(|entry| entry.0 == symbol).map_or(unit, |e| e.1);
        let range = |&[place, length, shape]: &[u8; 3]| {
            let rest = &trial.text[trial.text.len() * usize::from(place) / 256..];
            let length = if length < 0xf0 { length % 24 } else { length };
            let total: u64 = rest.iter().take(length.into()).map(|&symbol| mass(symbol)).sum();
            let slack = [0, 1, unit, 9 * unit][usize::from(shape / 4 % 4)];
            match shape % 4 {
                0 => total..=total + slack,
                1 => total + 1..=total + slack,
                2 => total.saturating_sub(slack)..=total,
                _ => total.saturating_sub(slack)..=total.saturating_sub(1),
            }
        };
        checker.mass(trial, &masses, &Vec::from_iter(ranges.iter().map(range)))
    }
    let unit = pick(input, &[1, 1, 0x1234_5677, (1 << 40) - 1]);
    let count = pick(input, &[2, 4, 8, 1, 0, 20]);
    let choices = Vec::from_iter((0..count).map(|_| [byte(input), byte(input)]));
    let count = pick(input, &[1, 1, 2, 3, 0, 8]);
    let ranges = Vec::from_iter((0..count).map(|_| [(); 3].map(|()| byte(input))));
    on_bytes_or_characters!(input, 0, |trial| check(checker, trial, unit, &choices, &ranges))
}

/// Each job on many rows in one call, with the text cut anywhere.
pub fn rows(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    let (k, matches) = (distance(input), byte(input).is_multiple_of(2));
    let choices = weight_choices(input);
    on_bytes_or_characters!(input, k, |trial| match matches {
        true => checker.matches_in_rows(trial),
        false => checker.best_in_rows(trial, &weights(trial, &choices)),
    })
}

/// The three jobs on a `str`, whose characters have one to four bytes.
pub fn strings(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    let k = pick(input, &[0, 0, 0, 1, 3]);
    with_trial(input, k, character, |trial| checker.strings(trial))
}

/// The shortest cover.
pub fn cover(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    on_bytes_or_characters!(input, 0, |trial| checker.cover(trial))
}

/// Many patterns, cut from the trial's pattern and text so that they match, tie and repeat.
pub fn many(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    fn patterns<'a, T>(trial: &Trial<'a, T>, pieces: &[[u8; 2]]) -> Vec<&'a [T]> {
        let piece = |&[place, length]: &[u8; 2]| {
            let source = [trial.pattern, trial.text][usize::from(place % 2)];
            let rest = &source[source.len() * usize::from(place / 2) / 128..];
            let length = if length < 0xf0 { usize::from(length % 32) } else { trial.pattern.len() };
            &rest[..rest.len().min(length)]
        };
        pieces.iter().map(piece).collect()
    }
    let k = pick(input, &[0, 0, 0, 0, 1, 2]);
    let count = pick(input, &[2, 3, 4, 1, 0, 6, 10, 24]);
    let pieces = Vec::from_iter((0..count).map(|_| [byte(input), byte(input)]));
    on_bytes_or_characters!(input, k, |trial| checker.many(trial, &patterns(trial, &pieces)))
}

/// Some places for [`symbol_at`], each with a weight.
fn weight_choices(input: &mut Input<'_>) -> Vec<(u8, i64)> {
    let mut choices = Vec::new();
    for _ in 0..=byte(input) % 6 {
        let weight = pick(input, &[1, -1, 2, -2, 3, 0, 10, -7, i64::MAX, i64::MIN, 126, -300]);
        choices.push((byte(input), weight));
    }
    choices
}

fn weights<T: Symbol>(trial: &Trial<'_, T>, choices: &[(u8, i64)]) -> Vec<(T, i64)> {
    let weigh = |&(place, weight)| Some((symbol_at(trial, place)?, weight));
    choices.iter().filter_map(weigh).collect()
}

/// A symbol of the pattern for a low `place`, and of the text for a high one.
fn symbol_at<T: Symbol>(trial: &Trial<'_, T>, place: u8) -> Option<T> {
    let side = if place < 0xc0 { trial.pattern } else { trial.text };
    side.get(usize::from(place).checked_rem(side.len())?).copied()
}
