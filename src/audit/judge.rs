//! Decides whether an answer is right, and says in plain words why not.

use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

use super::case::{Chars, Op, Quoted, Reply};
use crate::{
    linear::{self, compressed},
    spec,
};

/// Up to this size a case is judged by the specification, and above it by the linear algorithms.
const LARGEST_FOR_SPEC: usize = 96;

/// One right answer: the one that this crate gives. `case.k` is 0 unless the op takes a k.
pub(super) fn expected(op: Op, case: &Chars) -> Reply {
    match op {
        Op::IsMatch => Reply::Found(!matches(case).is_empty()),
        Op::Find | Op::FindWithin => Reply::Starts(matches(case)),
        Op::Pack | Op::PackWithin => {
            Reply::Starts(linear::pack_within(&case.text, &case.pattern, case.k))
        }
        Op::Longest | Op::LongestWithin => Reply::Range(longest(case)),
        Op::Cover => cover(case).map_or(Reply::Found(false), Reply::Range),
    }
}

/// Accepts any right answer.
pub(super) fn judge(op: Op, case: &Chars, answer: &Reply) -> Result<(), String> {
    match (op, answer) {
        (Op::IsMatch, &Reply::Found(found)) => judge_found(case, found),
        (Op::Find | Op::FindWithin, Reply::Starts(starts)) => judge_matches(case, starts),
        (Op::Pack | Op::PackWithin, Reply::Starts(starts)) => judge_packing(case, starts),
        (Op::Longest | Op::LongestWithin, Reply::Range(range)) => judge_longest(case, range),
        (Op::Cover, Reply::Range(range)) => judge_cover(case, Some(range)),
        (Op::Cover, Reply::Found(false)) => judge_cover(case, None),
        _ => Err(format!("{answer} is not the kind of answer that {op} has")),
    }
}

/// Applies the first algorithm to a small case, and one of the others to a large one.
fn solve<A>(
    case: &Chars,
    naive: fn(&[char], &[char]) -> A,
    on_bytes: fn(&[u8], &[u8]) -> A,
    on_chars: fn(&[char], &[char]) -> A,
) -> A {
    if case.size() <= LARGEST_FOR_SPEC {
        return naive(&case.text, &case.pattern);
    }
    let bytes = |side: &[char]| -> Option<Vec<u8>> {
        side.iter().map(|&symbol| u8::try_from(symbol).ok()).collect()
    };
    match bytes(&case.text).zip(bytes(&case.pattern)) {
        Some((text, pattern)) => on_bytes(&text, &pattern),
        None => on_chars(&case.text, &case.pattern),
    }
}

/// Applies the first algorithm to a small case, and the second to a large one.
fn solve_within<A>(case: &Chars, [naive, linear]: [Within<A>; 2]) -> A {
    let algorithm = if case.size() <= LARGEST_FOR_SPEC { naive } else { linear };
    algorithm(&case.text, &case.pattern, case.k)
}

type Within<A> = fn(&[char], &[char], usize) -> A;

fn cover(case: &Chars) -> Option<Range<usize>> {
    solve(case, spec::shortest_cover, linear::shortest_cover, linear::shortest_cover)
}

fn matches(case: &Chars) -> Vec<usize> {
    if case.k > 0 {
        return solve_within(case, [spec::matches_within, linear::find_within]);
    }
    solve(case, spec::matches, linear::find, compressed::find)
}

fn max_packing_size(case: &Chars) -> usize {
    if case.k > 0 {
        let greedy: Within<usize> = |text, pattern, k| linear::pack_within(text, pattern, k).len();
        return solve_within(case, [spec::max_packing_size_within, greedy]);
    }
    solve(
        case,
        spec::max_packing_size,
        |text, pattern| linear::pack(text, pattern).len(),
        |text, pattern| compressed::pack(text, pattern).len(),
    )
}

fn longest(case: &Chars) -> Range<usize> {
    if case.k > 0 {
        return solve_within(case, [spec::longest_within, linear::longest_within]);
    }
    solve(case, spec::longest_feasible, linear::longest_feasible, compressed::longest_feasible)
}

fn judge_found(case: &Chars, found: bool) -> Result<(), String> {
    match (found, matches(case).first()) {
        (true, None) => Err("it reports a match, but no window has the pattern's counts".into()),
        (false, Some(&start)) => Err(missed(case, start)),
        _ => Ok(()),
    }
}

fn judge_matches(case: &Chars, starts: &[usize]) -> Result<(), String> {
    let matches = matches(case);
    let claimed = distinct_matches(case, starts, &matches)?;
    if let Some(&start) = matches.iter().find(|s| claimed.binary_search(s).is_err()) {
        return Err(missed(case, start));
    }
    match starts.windows(2).find(|pair| pair[0] > pair[1]) {
        Some(pair) => {
            Err(format!("it lists {} before {}, but the starts must ascend", pair[0], pair[1]))
        }
        None => Ok(()),
    }
}

fn judge_packing(case: &Chars, starts: &[usize]) -> Result<(), String> {
    let claimed = distinct_matches(case, starts, &matches(case))?;
    let overlap = |pair: &&[usize]| pair[1] - pair[0] < case.pattern.len();
    if let Some(pair) = claimed.windows(2).find(overlap) {
        return Err(format!("its matches at {} and {} overlap", pair[0], pair[1]));
    }
    let (packed, most) = (claimed.len(), max_packing_size(case));
    if packed == most {
        return Ok(());
    }
    Err(format!("it packs {packed}, but the largest set of disjoint matches has {most}"))
}

fn judge_longest(case: &Chars, range: &Range<usize>) -> Result<(), String> {
    let claimed = substring(case, range)?;
    if let Some(excess) = excess(claimed, case) {
        return Err(format!("its range {range:?} is over budget: {excess}"));
    }
    let best = longest(case);
    if best.len() == claimed.len() {
        return Ok(());
    }
    Err(format!(
        "its range {range:?} has length {}, but {} at {best:?} is feasible and has length {}",
        claimed.len(),
        Quoted(&case.text[best.clone()]),
        best.len()
    ))
}

fn judge_cover(case: &Chars, range: Option<&Range<usize>>) -> Result<(), String> {
    if let Some(range) = range {
        let claimed = substring(case, range)?;
        if let Some(&(symbol, needed, has)) = surpluses(&case.pattern, claimed).first() {
            let claimed = Quoted(claimed);
            return Err(format!(
                "its range {range:?} is no cover: \
                 {claimed} has {has} of {symbol:?} and the pattern has {needed}"
            ));
        }
    }
    let Some(best) = cover(case) else { return Ok(()) };
    let (shortest, length) = (Quoted(&case.text[best.clone()]), best.len());
    match range {
        None => Err(format!("it finds no cover, but {shortest} at {best:?} is one")),
        Some(range) if range.len() == length => Ok(()),
        Some(range) => Err(format!(
            "its range {range:?} has length {}, \
             but {shortest} at {best:?} is a cover and has length {length}",
            range.len()
        )),
    }
}

fn substring<'a>(case: &'a Chars, range: &Range<usize>) -> Result<&'a [char], String> {
    case.text.get(range.clone()).ok_or_else(|| {
        format!("{range:?} is not a range within the text, whose length is {}", case.text.len())
    })
}

/// The claimed starts in order, if each is a match and is claimed once.
fn distinct_matches(
    case: &Chars,
    starts: &[usize],
    matches: &[usize],
) -> Result<Vec<usize>, String> {
    if let Some(&start) = starts.iter().find(|s| matches.binary_search(s).is_err()) {
        let window = (case.text.get(start..)).and_then(|rest| rest.get(..case.pattern.len()));
        let reason = window.and_then(|window| excess(window, case));
        let reason = reason.unwrap_or_else(|| "a window there passes the end of the text".into());
        return Err(format!("it reports a match at {start}, but {reason}"));
    }
    let mut sorted = starts.to_vec();
    sorted.sort_unstable();
    match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(format!("it reports the match at {} twice", pair[0])),
        None => Ok(sorted),
    }
}

fn missed(case: &Chars, start: usize) -> String {
    match &case.text[start..start + case.pattern.len()] {
        [] => format!("it misses the match at {start}: the empty pattern matches everywhere"),
        window => format!("it misses the match {} at {start}", Quoted(window)),
    }
}

/// Says how `substring` is further than k from the pattern, if it is.
fn excess(substring: &[char], case: &Chars) -> Option<String> {
    let surpluses = surpluses(substring, &case.pattern);
    let distance: usize = surpluses.iter().map(|(_, count, allowed)| count - allowed).sum();
    let (substring, k) = (Quoted(substring), case.k);
    let &(symbol, count, allowed) = surpluses.first().filter(|_| distance > k)?;
    Some(match k {
        0 => format!("{substring} has {count} of {symbol:?} and the pattern has {allowed}"),
        _ => {
            format!("{substring} has {distance} symbols beyond the pattern's counts, and k is {k}")
        }
    })
}

/// Each symbol that is more frequent in `one` than in `other`, with its count in each.
fn surpluses(one: &[char], other: &[char]) -> Vec<(char, usize, usize)> {
    let [mut one, mut other] = [one.to_vec(), other.to_vec()];
    one.sort_unstable();
    other.sort_unstable();
    let counts = one.chunk_by(|a, b| a == b).map(|run| {
        let symbol = run[0];
        let in_other =
            other.partition_point(|&s| s <= symbol) - other.partition_point(|&s| s < symbol);
        (symbol, run.len(), in_other)
    });
    counts.filter(|(_, in_one, in_other)| in_one > in_other).collect()
}
