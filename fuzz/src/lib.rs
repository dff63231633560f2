//! The fuzz targets. Each expands its input into a case, and compares every back end's answers
//! with the linear algorithms', and those with the specification's if the case is small.
//!
//! `cargo test` replays the checked-in corpus through this same file.

pub mod effort;
#[cfg(feature = "files")]
mod engine;
#[cfg(feature = "files")]
mod lists;
mod queries;
mod recipe;
#[cfg(feature = "files")]
mod spellings;

pub use self::queries::*;
use self::{effort::Effort, recipe::Recipe};
#[cfg(feature = "files")]
pub use self::{
    engine::engine,
    lists::{peaks, tables},
    spellings::spellings,
};
use parikh::audit::crosscheck::{Checker, Form, Job, Symbol, Trial, Verdict};

const JOBS: [Job; 3] = [Job::Find, Job::Pack, Job::Longest];

/// Reads what it needs from the start of the input, and a [`Recipe`] from the rest.
pub type Target = fn(&mut Checker, &mut Input<'_>) -> Verdict;

/// What is left of a fuzzer's input, after its first byte.
pub struct Input<'a> {
    rest: &'a [u8],
    effort: Effort,
}

/// Runs a target on one input, and panics at a wrong answer.
pub fn run(target: Target, input: &[u8]) {
    let (&first, rest) = input.split_first().unwrap_or((&0, &[]));
    let effort = Effort(first);
    let mut checker = Checker { is_brief: !effort.is_thorough(), ..Checker::default() };
    if let Err(disagreement) = target(&mut checker, &mut Input { rest, effort }) {
        panic!("{disagreement}");
    }
}

/// Makes a libFuzzer program of a target.
#[macro_export]
macro_rules! fuzz {
    ($target:ident) => {
        libfuzzer_sys::fuzz_target!(|input: &[u8]| $crate::run($crate::$target, input));
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
            let size = libfuzzer_sys::fuzzer_mutate(data, size, max_size);
            $crate::effort::ration(&mut data[..size], seed);
            size
        });
    };
}

/// The next byte, or 0 once the input has run out.
fn byte(input: &mut Input<'_>) -> u8 {
    input.rest.split_off_first().copied().unwrap_or(0)
}

fn pick<T: Copy>(input: &mut Input<'_>, choices: &[T]) -> T {
    choices[usize::from(byte(input)) % choices.len()]
}

/// The rest of the input as a run of these words. A fuzzer would seldom spell them by itself.
#[cfg(feature = "files")]
fn soup(input: &mut Input<'_>, words: &str) -> String {
    let words = Vec::from_iter(words.split('¦'));
    String::from_iter((0..input.rest.len()).map(|_| pick(input, &words)))
}

/// Up to 256 chunk lengths from 0 to 255, or a few of any length.
fn cuts(input: &mut Input<'_>) -> Vec<usize> {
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

fn distance(input: &mut Input<'_>) -> usize {
    match byte(input) {
        small @ ..0xc0 => usize::from(small % 4),
        0xff => usize::MAX,
        _ => recipe::length(input),
    }
}

/// Expands the rest of the input into a trial over the symbols that `name` gives.
fn with_trial<T: Symbol>(
    input: &mut Input<'_>,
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

fn exact(checker: &mut Checker, input: &mut Input<'_>, job: Job) -> Verdict {
    with_trial(input, 0, low_byte, |trial| checker.job(job, &[Form::Whole, Form::Threads], trial))
}

/// Every match, on the whole text and in threads.
pub fn find(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    exact(checker, input, Job::Find)
}

/// The greedy packing, on the whole text and in threads.
pub fn pack(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    exact(checker, input, Job::Pack)
}

/// The longest feasible substring, on the whole text and in threads.
pub fn longest(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    exact(checker, input, Job::Longest)
}

/// The three jobs' streams, under any chunking.
pub fn streams(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    let job = pick(input, &JOBS);
    with_trial(input, 0, low_byte, |trial| checker.job(job, &[Form::Stream], trial))
}

/// The three jobs over `char`, `u32` and a hashed type, with up to 1,024 distinct symbols.
pub fn symbols(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    let job = pick(input, &JOBS);
    let k = pick(input, &[0, 0, 0, 2]);
    match byte(input) % 3 {
        0 => with_trial(input, k, character, |trial| checker.job(job, &Form::ALL, trial)),
        1 => with_trial(input, k, u32::from, |trial| checker.job(job, &Form::ALL, trial)),
        _ => with_trial(input, k, u64::from, |trial| checker.job(job, &Form::ALL, trial)),
    }
}

/// The three jobs within a distance.
pub fn approximate(checker: &mut Checker, input: &mut Input<'_>) -> Verdict {
    let job = pick(input, &JOBS);
    let k = distance(input).max(1);
    with_trial(input, k, low_byte, |trial| checker.job(job, &Form::ALL, trial))
}
