//! Cover and the jobs within k: faults are caught and shrunk, and other tie-breaks pass.

use std::{collections::HashMap, ops::Range};

use parikh::{
    audit::{Audit, Case, Op, Reply, Request, Symbols},
    linear, spec,
};

use crate::model::{chars, spaced};

/// The fault must show among the first small cases, and shrink to `smallest` symbols.
#[track_caller]
fn caught(op: Op, smallest: usize, answer: impl Fn(&[char], &[char], usize) -> Reply) -> Case {
    let subject = |request: &Request<'_>| {
        let [text, pattern] = chars(request);
        answer(&text, &pattern, request.k())
    };
    let audit = Audit::new().ops([op]).symbols(Symbols::Lowercase).allow_empty(false).cases(400);
    let report = audit.run(subject);
    let fault = report.counterexample().expect("the fault was missed");
    let case = fault.case();
    assert!(case.text().len() + case.pattern().len() <= smallest, "not shrunk: {fault}");
    assert!(!audit.replay([case.clone()], subject).passed());
    case.clone()
}

fn cover_reply(cover: Option<Range<usize>>) -> Reply {
    cover.map_or(Reply::Found(false), Reply::Range)
}

#[derive(Clone, Copy, PartialEq)]
enum Slip {
    DropsOneSymbolOnly,
    CountsSurplusAsNeeded,
    StopsAtTheFirst,
    NeverTakesTheWholeText,
    KeepsTheLast,
}

/// The usual two-pointer minimum window, with one slip.
fn minimum_window(text: &[char], pattern: &[char], slip: Slip) -> Option<Range<usize>> {
    let mut need: HashMap<char, isize> = HashMap::new();
    pattern.iter().for_each(|&c| *need.entry(c).or_default() += 1);
    let (mut missing, mut start, mut best) = (pattern.len(), 0, None);
    let mut record = text.len() + usize::from(slip != Slip::NeverTakesTheWholeText);
    for (end, symbol) in (1..).zip(text) {
        let count = need.entry(*symbol).or_default();
        if *count > 0 || slip == Slip::CountsSurplusAsNeeded && pattern.contains(symbol) {
            missing = missing.saturating_sub(1);
        }
        *count -= 1;
        while missing == 0 && need[&text[start]] < 0 {
            *need.entry(text[start]).or_default() += 1;
            start += 1;
            if slip == Slip::DropsOneSymbolOnly {
                break;
            }
        }
        if missing == 0 && (end - start < record || slip == Slip::KeepsTheLast) {
            (record, best) = (end - start, Some(start..end));
            if slip == Slip::StopsAtTheFirst {
                break;
            }
        }
    }
    best
}

#[test]
fn faulty_covers() {
    for (slip, smallest) in [
        (Slip::DropsOneSymbolOnly, 4),
        (Slip::CountsSurplusAsNeeded, 4),
        (Slip::StopsAtTheFirst, 7),
        (Slip::NeverTakesTheWholeText, 2),
        (Slip::KeepsTheLast, 3),
    ] {
        let case = caught(Op::Cover, smallest, |t, p, _| cover_reply(minimum_window(t, p, slip)));
        assert_eq!(case.k(), 0);
    }
    caught(Op::Cover, 3, |text, pattern, _| {
        let set = Vec::from_iter(std::collections::BTreeSet::from_iter(pattern.iter().copied()));
        cover_reply(linear::shortest_cover(text, &set))
    });
}

#[test]
fn faulty_distances() {
    type Distance = fn(&[char], &[char]) -> usize;
    let distances: [(Distance, usize, usize); 4] = [
        // Both what is surplus and what is missing.
        (|w, p| spec::distance(w, p) + spec::distance(p, w), 2, 1),
        // Only foreign symbols.
        (|w, p| w.iter().filter(|c| !p.contains(c)).count(), 4, 0),
        // Each kind of surplus once.
        (|w, p| ('a'..='z').filter(|c| spec::freq(w, c) > spec::freq(p, c)).count(), 4, 1),
        // The places at which the sorted strings differ.
        (
            |w, p| {
                let [mut w, mut p] = [w.to_vec(), p.to_vec()];
                w.sort_unstable();
                p.sort_unstable();
                w.iter().zip(&p).filter(|(a, b)| a != b).count()
            },
            4,
            1,
        ),
    ];
    for (distance, smallest, k) in distances {
        let case = caught(Op::FindWithin, smallest, |text, pattern, k| {
            let windows = text.windows(pattern.len()).enumerate();
            Reply::Starts(windows.filter(|(_, w)| distance(w, pattern) <= k).map(|w| w.0).collect())
        });
        assert_eq!(case.k(), k, "{case:?}");
    }
}

#[test]
fn faulty_uses_of_k() {
    let find = linear::find_within::<char>;
    caught(Op::FindWithin, 2, |t, p, k| Reply::Starts(find(t, p, k.min(p.len() - 1))));
    caught(Op::FindWithin, 8, |t, p, k| Reply::Starts(find(t, p, k.min(3))));
    caught(Op::PackWithin, 5, |t, p, k| {
        Reply::Starts(spaced(find(t, p, k), p.len().saturating_sub(k)))
    });
    caught(Op::PackWithin, 4, |t, p, k| Reply::Starts(spaced(find(t, p, k), p.len() + k)));
    caught(Op::PackWithin, 12, |t, p, k| {
        // Exact matches first, and near ones in the gaps.
        let mut chosen = spaced(find(t, p, 0), p.len());
        for start in find(t, p, k) {
            if chosen.iter().all(|other| other.abs_diff(start) >= p.len()) {
                chosen.push(start);
            }
        }
        Reply::Starts(chosen)
    });
    let longest = linear::longest_within::<char>;
    caught(Op::LongestWithin, 3, |t, p, k| {
        let best = longest(t, p, k);
        Reply::Range(best.start..best.end.min(best.start + p.len()))
    });
    let case = caught(Op::LongestWithin, 4, |t, p, k| Reply::Range(longest(t, p, k.min(p.len()))));
    assert_eq!(case.k(), 2);
}

#[test]
fn the_opposite_tie_rules_pass() {
    let ops = [Op::Cover, Op::FindWithin, Op::PackWithin, Op::LongestWithin];
    let report = Audit::new().ops(ops).cases(630).run(|request| {
        let ([text, pattern], k) = (chars(request), request.k());
        let reversed = Vec::from_iter(text.iter().rev().copied());
        let mirrored = |range: Range<usize>| text.len() - range.end..text.len() - range.start;
        let starts = || linear::find_within(&text, &pattern, k);
        match request.op() {
            Op::Cover => cover_reply(linear::shortest_cover(&reversed, &pattern).map(mirrored)),
            Op::FindWithin => Reply::Starts(starts()),
            Op::PackWithin => Reply::Starts(spaced(starts().into_iter().rev(), pattern.len())),
            _ => Reply::Range(mirrored(linear::longest_within(&reversed, &pattern, k))),
        }
    });
    report.assert_passed();
    assert_eq!(report.ops(), ops);
    assert!(report.families().iter().all(|family| family.cases() > 0));
}

#[test]
fn they_are_asked_only_on_request() {
    let mut asked = Vec::new();
    let report = Audit::new().run(|request| {
        asked.push((request.op(), request.k()));
        Reply::Unsupported
    });
    assert_eq!(asked, [Op::IsMatch, Op::Find, Op::Pack, Op::Longest].map(|op| (op, 0)));
    assert!(
        report.families().iter().all(|family| !["covers", "distances"].contains(&family.name()))
    );
}

#[test]
fn each_fault_is_put_in_words() {
    let case = Case::new("axxab", "ab").within(1);
    for (op, reply, words) in [
        (Op::Cover, Reply::Found(false), r#"it finds no cover, but "ab" at 3..5 is one"#),
        (Op::Cover, Reply::Range(0..4), r#""axxa" has 0 of 'b' and the pattern has 1"#),
        (Op::Cover, Reply::Range(0..5), r#"but "ab" at 3..5 is a cover and has length 2"#),
        (
            Op::FindWithin,
            Reply::Starts(vec![1]),
            r#""xx" has 2 symbols beyond the pattern's counts, and k is 1"#,
        ),
    ] {
        // No simpler case is answered, so this one is reported.
        let report = Audit::new().ops([op]).replay([case.clone()], |request| {
            let asked = (request.text(), request.pattern(), request.k());
            let is_the_case = asked == ("axxab", "ab", usize::from(op.takes_k()));
            if is_the_case { reply.clone() } else { Reply::Unsupported }
        });
        let problem = report.counterexample().unwrap().problem();
        assert!(problem.ends_with(words), "{problem}");
    }
}
