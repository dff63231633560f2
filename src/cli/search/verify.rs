//! `--verify`: asks the plain linear algorithms the same question as the tuned finder.

use std::ops::Range;

use crate::linear;

use super::{Engine, Found, Query};
use crate::cli::symbols::Code;

/// Checks `claimed`, which `engine` gave for `codes[range]`.
pub fn check<C: Code>(
    engine: &Engine<C>,
    query: &Query,
    codes: &[C],
    range: Range<usize>,
    claimed: &[Found],
) -> Result<(), String> {
    let from = range.start;
    let expected = plain_hits(engine, query, &codes[range]).into_iter();
    let expected: Vec<Found> = expected
        .map(|(hit, pattern)| Found::new(from + hit.start..from + hit.end, pattern))
        .collect();
    if expected == claimed {
        return Ok(());
    }
    Err(format!(
        "--verify: shortly before this line, the tuned search and the plain algorithm differ \
         ({} hits against {}); this is a bug in parikh, and --backend scalar may avoid it",
        claimed.len(),
        expected.len()
    ))
}

fn plain_hits<C: Code>(
    engine: &Engine<C>,
    query: &Query,
    text: &[C],
) -> Vec<(Range<usize>, usize)> {
    let within = query.within.min(text.len() as u64) as usize;
    // More of a symbol than the text has in all changes no answer.
    let patterns: Vec<Vec<C>> = query.patterns.iter().map(|it| it.spell(text.len() + 1)).collect();
    let windows =
        |starts: Vec<usize>, len: usize| starts.into_iter().map(move |at| (at..at + len, 0));
    let best =
        |hit: Option<Range<usize>>| hit.into_iter().filter(|it| !it.is_empty()).map(|it| (it, 0));
    match engine {
        Engine::Matches(_) => {
            let starts = match within {
                0 => linear::compressed::find(text, &patterns[0]),
                _ => linear::find_within(text, &patterns[0], within),
            };
            windows(starts, patterns[0].len()).collect()
        }
        Engine::Windows(_) => {
            let width = query.span.min(text.len() as u64 + 1) as usize;
            let members = |class: &[u32]| class.iter().copied().map(C::from_number).collect();
            let classes: Vec<Vec<C>> =
                query.rules.iter().map(|(class, _)| members(class)).collect();
            let bounds = query.rules.iter().map(|(_, bounds)| bounds.clone());
            let rules: Vec<_> = classes.iter().map(Vec::as_slice).zip(bounds).collect();
            windows(linear::class_windows(text, width, &rules), width).collect()
        }
        Engine::Many(_) => {
            let hits = linear::find_many(text, &patterns, within).into_iter();
            hits.map(|(start, pattern)| (start..start + patterns[pattern].len(), pattern)).collect()
        }
        Engine::Longest(_) => {
            let longest = match within {
                0 => linear::compressed::longest_feasible(text, &patterns[0]),
                _ => linear::longest_within(text, &patterns[0], within),
            };
            best(Some(longest)).collect()
        }
        Engine::Heaviest(_) => {
            let weight = |code: &C| query.weights[code.index()];
            best(linear::heaviest(text, &patterns[0], within, weight).map(|(hit, _)| hit)).collect()
        }
        Engine::Cover(_) => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;
    use crate::cli::args::{Cli, Command};
    use crate::cli::input::parse::Format;
    use crate::cli::symbols::{Alphabet, Folding};

    fn accepts(line: &str, text: &str, claimed: &[Range<usize>]) -> bool {
        let request = match Cli::parse_from(line.split(' ')).command {
            Command::Find(args) => args.into_request(),
            Command::Longest(args) => args.into_request(),
            Command::Windows(args) => args.into_request(),
            other => panic!("{other:?}"),
        };
        let request = request.unwrap();
        let mut alphabet =
            Alphabet::new(Folding::new(&request, Format::Bytes), false, &[]).unwrap();
        let query = Query::new(&request, &mut alphabet).unwrap();
        let claimed: Vec<Found> = claimed.iter().map(|hit| Found::new(hit.clone(), 0)).collect();
        let engine = Engine::new(&request, &query);
        check(&engine, &query, text.as_bytes(), 1..text.len(), &claimed).is_ok()
    }

    #[test]
    fn only_the_right_hits_pass() {
        for (line, right) in [
            ("parikh find ab", &[(1, 3), (4, 6)][..]),
            ("parikh find -k 1 bb", &[(1, 3), (4, 6)]),
            ("parikh windows -w 2 --min c=1", &[(2, 4), (3, 5)]),
            ("parikh longest aabb", &[(1, 3)]),
            ("parikh longest --weights b=1 ab", &[(1, 2)]),
        ] {
            let right: Vec<Range<usize>> = right.iter().map(|&(start, end)| start..end).collect();
            let shifted: Vec<Range<usize>> =
                right.iter().map(|it| it.start + 1..it.end + 1).collect();
            assert!(accepts(line, "abacab", &right), "{line}");
            for wrong in [&right[1..], &shifted, &[&right[..], &right[..1]].concat()] {
                assert!(!accepts(line, "abacab", wrong), "{line}");
            }
        }
    }
}
