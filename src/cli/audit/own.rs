//! This build as the subject of an audit.
//!
//! A request is answered by the linear algorithms, for the audit to judge, but only after every
//! finder has agreed with them. All that is varied comes from the case, so a saved case replays.

use std::collections::HashMap;

use crate::{
    Backend,
    audit::{Op, Reply, Request},
    linear::{self, compressed},
    spec::Bound,
};

use crate::audit::crosscheck::{Checker, Form, Job, Symbol, Trial, Verdict};

/// A short text is also repeated to this length, since vector kernels leave short ones alone.
const STRETCHED: usize = 700;
/// A long text is also repeated to this one, which threads do share out.
const STRETCHED_FOR_THREADS: usize = 300_000;

pub fn unavailable_backends() -> Vec<&'static str> {
    let names = Backend::NAMES.iter().copied();
    names.filter(|name| Backend::from_name(name).is_none()).collect()
}

pub fn answer(checker: &mut Checker, request: &Request<'_>) -> Reply {
    let text: Vec<char> = request.text().chars().collect();
    let pattern: Vec<char> = request.pattern().chars().collect();
    let (text, pattern, k) = (&text[..], &pattern[..], request.k());
    let (job, reply) = match request.op() {
        Op::IsMatch => (None, Reply::Found(compressed::is_match(text, pattern))),
        Op::Find => (Some(Job::Find), Reply::Starts(char::FIND(text, pattern))),
        Op::Pack => (Some(Job::Pack), Reply::Starts(char::PACK(text, pattern))),
        Op::Longest => (Some(Job::Longest), Reply::Range(char::LONGEST(text, pattern))),
        Op::Cover => {
            (None, linear::shortest_cover(text, pattern).map_or(Reply::Found(false), Reply::Range))
        }
        Op::FindWithin => (Some(Job::Find), Reply::Starts(linear::find_within(text, pattern, k))),
        Op::PackWithin => (Some(Job::Pack), Reply::Starts(linear::pack_within(text, pattern, k))),
        Op::LongestWithin => {
            (Some(Job::Longest), Reply::Range(linear::longest_within(text, pattern, k)))
        }
    };
    let k = if request.op().takes_k() { k } else { 1 + (text.len() + pattern.len()) % 3 };
    match check(checker, job, text, pattern, k) {
        Ok(()) => reply,
        Err(disagreement) => Reply::Failed(disagreement),
    }
}

/// Checks one of the paper's jobs, exact and within `k`, or, given none, the further queries.
fn check(
    checker: &mut Checker,
    job: Option<Job>,
    text: &[char],
    pattern: &[char],
    k: usize,
) -> Verdict {
    let (n, m) = (text.len(), pattern.len());
    let cuts = [1, 0, m + n % 3, 2, n / 3 + 1, 64];
    let chars = Trial { text, pattern, k: 0, cuts: &cuts };
    // Characters are slower than bytes, so each case takes only a part of their checks.
    match job {
        Some(job) if n % 2 == 0 => checker.job(job, &Form::ALL, &chars)?,
        Some(job) => checker.job(job, &Form::ALL, &Trial { k, ..chars })?,
        None if n % 4 == 0 || n < 64 => {
            further_queries(checker, &chars)?;
            checker.strings(&Trial { k: n % 3 / 2, ..chars })?;
        }
        None => {}
    }

    let [text, pattern] = as_bytes([text, pattern]);
    if let Some(job) = job
        && (1 << 16..1 << 17).contains(&n)
    {
        let text = &text.repeat(STRETCHED_FOR_THREADS.div_ceil(n));
        checker.job(
            job,
            &[Form::Threads],
            &Trial { text, pattern: &pattern, k: 0, cuts: &cuts },
        )?;
    }
    let stretched = (1..STRETCHED / 2).contains(&n).then(|| text.repeat(STRETCHED.div_ceil(n)));
    for text in [Some(&text), stretched.as_ref()].into_iter().flatten() {
        let bytes = Trial { text, pattern: &pattern, k: 0, cuts: &cuts };
        match job {
            Some(job) => {
                checker.job(job, &Form::ALL, &bytes)?;
                checker.job(job, &Form::ALL, &Trial { k, ..bytes })?;
            }
            None => further_queries(checker, &bytes)?,
        }
    }
    Ok(())
}

fn further_queries<T: Symbol>(checker: &mut Checker, trial: &Trial<'_, T>) -> Verdict {
    let Trial { text, pattern, .. } = *trial;
    let variant = text.len() + pattern.len();
    let trial = &Trial { k: variant % 3, ..*trial };

    let values = [[3, -2, 1, 0], [1, 1, -1, 2], [i64::MAX, i64::MIN, i64::MAX, 1]][variant / 3 % 3];
    let weighed = pattern.iter().take(3).chain(text.last()).copied();
    let weights: Vec<(T, i64)> = weighed.zip(values).collect();
    checker.heaviest(trial, &weights)?;
    checker.heaviest_packing(trial, &weights)?;
    // The references pay for their set-up in each row, so a long text gets long rows.
    let cuts = [variant % 2, pattern.len() + 9, 0, text.len() / 9 + 3];
    checker.matches_in_rows(&Trial { cuts: &cuts, ..*trial })?;
    checker.best_in_rows(&Trial { cuts: &cuts, ..*trial }, &weights)?;

    let first_two = &pattern[..pattern.len().min(2)];
    let last = &pattern[pattern.len().saturating_sub(1)..];
    let held = |class: &[T]| pattern.iter().filter(|s| class.contains(s)).count() as u64;
    let rules = match variant % 2 {
        0 => [Bound::AtLeast(held(first_two)), Bound::AtMost(held(last))],
        _ => [Bound::AtLeastShare(2, 5), Bound::AtMostShare(1, 2)],
    };
    checker.windows(trial, &[(first_two, rules[0]), (last, rules[1])])?;

    let start_of_text = &text[..text.len().min(3)];
    let end_of_text = &text[text.len().saturating_sub(5)..];
    checker.degenerate(
        trial,
        &[(first_two, 1), (start_of_text, variant as u64 % 3), (end_of_text, 1)],
    )?;

    // A large unit makes the coarse sums round.
    let unit = [1, (1 << 45) + 1][variant % 2];
    let weighed = pattern.iter().take(4).chain(start_of_text).copied();
    let masses = Vec::from_iter(weighed.zip([3, 5, 4, 11, 7, 2, 9].map(|mass| mass * unit)));
    checker.mass(
        trial,
        &masses,
        &[9 * unit..=10 * unit, 14 * unit..=14 * unit, 90 * unit..=91 * unit],
    )?;

    checker.cover(trial)?;
    let reversed: Vec<T> = pattern.iter().rev().copied().collect();
    checker.many(trial, &[pattern, end_of_text, &reversed, first_two, start_of_text, last])
}

/// Gives each character a byte of its own, its low byte if that is free, while bytes last.
fn as_bytes(sides: [&[char]; 2]) -> [Vec<u8>; 2] {
    let mut names = HashMap::new();
    let mut taken = [false; 256];
    sides.map(|side| {
        let mut name = |symbol: char| {
            *names.entry(symbol).or_insert_with(|| {
                let mut from_low_byte = (0..=255).map(|step| (symbol as u8).wrapping_add(step));
                let free = from_low_byte.find(|&byte| !taken[usize::from(byte)]);
                let byte = free.unwrap_or(symbol as u8);
                taken[usize::from(byte)] = true;
                byte
            })
        };
        let runs = side.chunk_by(|a, b| a == b);
        runs.flat_map(|run| std::iter::repeat_n(name(run[0]), run.len())).collect()
    })
}
