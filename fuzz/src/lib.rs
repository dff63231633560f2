//! The fuzz targets. Each expands its input into a case, and compares every back end's answers
//! with the linear algorithms', and those with the specification's if the case is small.
//!
//! `cargo test` replays the checked-in corpus through this same file.

mod recipe;

use arbitrary::Unstructured;
use parikh::spec::Bound;

use self::recipe::Recipe;
use parikh::audit::crosscheck::{Checker, Form, Job, Symbol, Trial, Verdict};

const JOBS: [Job; 3] = [Job::Find, Job::Pack, Job::Longest];

/// Reads what it needs from the start of the input, and a [`Recipe`] from the rest.
pub type Target = fn(&mut Checker, &mut Unstructured<'_>) -> Verdict;

/// Runs a target on one input, and panics at a wrong answer.
pub fn run(target: Target, input: &[u8]) {
    if let Err(disagreement) = target(&mut Checker::default(), &mut Unstructured::new(input)) {
        panic!("{disagreement}");
    }
}

/// The next byte, or 0 once the input has run out.
fn byte(input: &mut Unstructured<'_>) -> u8 {
    input.arbitrary().unwrap_or(0)
}

fn pick<T: Copy>(input: &mut Unstructured<'_>, choices: &[T]) -> T {
    choices[usize::from(byte(input)) % choices.len()]
}

/// Up to 256 chunk lengths from 0 to 255, or a few of any length.
fn cuts(input: &mut Unstructured<'_>) -> Vec<usize> {
    let count = byte(input);
    let mut cuts: Vec<usize> = match count {
        ..0xf0 => (0..=count % 4).map(|_| recipe::length(input)).collect(),
        _ => (0..=byte(input)).map(|_| byte(input).into()).collect(),
    };
    if cuts.iter().all(|&length| length == 0) {
        cuts.push(1);
    }
    cuts
}

fn distance(input: &mut Unstructured<'_>) -> usize {
    match byte(input) {
        small @ ..0xc0 => usize::from(small % 4),
        0xff => usize::MAX,
        _ => recipe::length(input),
    }
}

/// Expands the rest of the input into a trial over the symbols that `name` gives.
fn with_trial<T: Symbol>(
    input: &mut Unstructured<'_>,
    k: usize,
    name: fn(u32) -> T,
    check: impl FnOnce(&Trial<'_, T>) -> Verdict,
) -> Verdict {
    let cuts = cuts(input);
    let recipe = Recipe::expand(input, if size_of::<T>() == 1 { 256 } else { 1024 });
    let [text, pattern] =
        [recipe.text, recipe.pattern].map(|s| Vec::from_iter(s.into_iter().map(name)));
    let trial = Trial { text: &text, pattern: &pattern, k, cuts: &cuts };
    check(&trial).map_err(|disagreement| {
        let (n, m) = (text.len(), pattern.len());
        let (text, pattern) = (&text[..n.min(200)], &pattern[..m.min(200)]);
        format!(
            "{disagreement}\nn = {n}, m = {m}, k = {k}, cuts = {cuts:?}\n\
             text starts {text:?}\npattern starts {pattern:?}"
        )
    })
}

fn low_byte(code: u32) -> u8 {
    code as u8
}

fn character(code: u32) -> char {
    char::from_u32(code % 0x11_0000).unwrap_or(char::MAX)
}

/// Calls a generic check on bytes or, less often, on characters.
macro_rules! on_bytes_or_characters {
    ($input:ident, $k:expr, $check:expr) => {
        match byte($input) % 4 {
            3 => with_trial($input, $k, character, $check),
            _ => with_trial($input, $k, low_byte, $check),
        }
    };
}

fn exact(checker: &mut Checker, input: &mut Unstructured<'_>, job: Job) -> Verdict {
    with_trial(input, 0, low_byte, |trial| checker.job(job, &[Form::Whole, Form::Threads], trial))
}

/// Every match, on the whole text and in threads.
pub fn find(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
    exact(checker, input, Job::Find)
}

/// The greedy packing, on the whole text and in threads.
pub fn pack(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
    exact(checker, input, Job::Pack)
}

/// The longest feasible substring, on the whole text and in threads.
pub fn longest(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
    exact(checker, input, Job::Longest)
}

/// The three jobs' streams, under any chunking.
pub fn streams(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
    let job = pick(input, &JOBS);
    with_trial(input, 0, low_byte, |trial| checker.job(job, &[Form::Stream], trial))
}

/// The three jobs over `char`, `u32` and a hashed type, with up to 1,024 distinct symbols.
pub fn symbols(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
    let job = pick(input, &JOBS);
    let k = pick(input, &[0, 0, 0, 2]);
    match byte(input) % 3 {
        0 => with_trial(input, k, character, |trial| checker.job(job, &Form::ALL, trial)),
        1 => with_trial(input, k, u32::from, |trial| checker.job(job, &Form::ALL, trial)),
        _ => with_trial(input, k, u64::from, |trial| checker.job(job, &Form::ALL, trial)),
    }
}

/// The three jobs within a distance.
pub fn approximate(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
    let job = pick(input, &JOBS);
    let k = distance(input).max(1);
    with_trial(input, k, low_byte, |trial| checker.job(job, &Form::ALL, trial))
}

/// The heaviest substring and the heaviest packing, with weights up to the limits of `i64`.
pub fn weighted(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
    let (k, packs) = (distance(input), byte(input) % 2 == 1);
    let choices = weight_choices(input);
    on_bytes_or_characters!(input, k, |trial| match packs {
        true => checker.heaviest_packing(trial, &weights(trial, &choices)),
        false => checker.heaviest(trial, &weights(trial, &choices)),
    })
}

/// Class windows and their merged regions.
pub fn windows(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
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

/// Degenerate patterns, with up to 8 sets that overlap.
pub fn degenerate(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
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
    on_bytes_or_characters!(input, 0, |trial| check(checker, trial, &sets))
}

/// Masses from 1 to near the limit, with ranges that end at, or just beside, a substring's mass.
pub fn mass(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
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
pub fn rows(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
    let (k, matches) = (distance(input), byte(input).is_multiple_of(2));
    let choices = weight_choices(input);
    on_bytes_or_characters!(input, k, |trial| match matches {
        true => checker.matches_in_rows(trial),
        false => checker.best_in_rows(trial, &weights(trial, &choices)),
    })
}

/// The shortest cover.
pub fn cover(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
    on_bytes_or_characters!(input, 0, |trial| checker.cover(trial))
}

/// Many patterns, cut from the trial's pattern and text so that they match, tie and repeat.
pub fn many(checker: &mut Checker, input: &mut Unstructured<'_>) -> Verdict {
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
fn weight_choices(input: &mut Unstructured<'_>) -> Vec<(u8, i64)> {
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
