//! Right answers pass, however they break ties, and wrong ones are explained.

use std::time::Duration;

use parikh::{
    audit::{Audit, Case, Op, Reply, Request},
    spec,
};

use crate::model::{chars, find, longest, only, spaced};

#[path = "../../examples/audit_anagram.rs"]
#[allow(dead_code, reason = "the example's main is not called")]
mod anagram_example;

#[test]
fn the_opposite_tie_rules_pass() {
    let report = Audit::new().cases(550).run(|request| {
        let [mut text, pattern] = chars(request);
        match request.op() {
            Op::Pack => {
                Reply::Starts(spaced(find(&text, &pattern).into_iter().rev(), pattern.len()))
            }
            Op::Longest => {
                text.reverse();
                let mirrored = longest(&text, &pattern);
                Reply::Range(text.len() - mirrored.end..text.len() - mirrored.start)
            }
            _ => Reply::Unsupported,
        }
    });
    report.assert_passed();
    assert_eq!(report.ops(), [Op::Pack, Op::Longest]);
    assert_eq!(report.unsupported(), [Op::IsMatch, Op::Find]);
    assert!(report.families().iter().all(|family| family.cases() > 0));
}

/// Gives `reply` to this case alone, and right answers to what the shrinker asks.
fn problem(op: Op, text: &str, pattern: &str, reply: &Reply) -> Option<String> {
    let report = Audit::new().replay([Case::new(text, pattern)], |request| {
        let [t, p] = chars(request);
        match request.op() {
            other if other != op => Reply::Unsupported,
            _ if (request.text(), request.pattern()) == (text, pattern) => reply.clone(),
            Op::IsMatch => Reply::Found(!find(&t, &p).is_empty()),
            Op::Find => Reply::Starts(find(&t, &p)),
            Op::Pack => Reply::Starts(spaced(find(&t, &p), p.len())),
            _ => Reply::Range(longest(&t, &p)),
        }
    });
    report.counterexample().map(|fault| fault.problem().to_owned())
}

#[test]
fn the_verdicts_are_those_of_the_specification() {
    for (text, pattern) in [("abab", "ab"), ("aab", "a"), ("ab", ""), ("a", "aa"), ("abca", "ab")] {
        let (t, p) = (text.as_bytes(), pattern.as_bytes());
        for subset in 0..1 << (t.len() + 2) {
            let starts: Vec<usize> = (0..t.len() + 2).filter(|i| subset >> i & 1 == 1).collect();
            let passes = |op| problem(op, text, pattern, &Reply::Starts(starts.clone())).is_none();
            assert_eq!(passes(Op::Find), spec::judge_matches(t, p, &starts).is_ok());
            assert_eq!(passes(Op::Pack), spec::judge_packing(t, p, &starts).is_ok());
        }
        for range in (0..6).flat_map(|start| (0..6).map(move |end| start..end)) {
            let passes =
                problem(Op::Longest, text, pattern, &Reply::Range(range.clone())).is_none();
            assert_eq!(passes, spec::judge_longest(t, p, range).is_ok());
        }
    }
}

#[test]
fn each_fault_is_put_in_words() {
    let starts = |starts: &[usize]| Reply::Starts(starts.to_vec());
    #[rustfmt::skip]
    let faults = [
        (Op::IsMatch, Reply::Found(false), r#"it misses the match "ab" at 0"#),
        (Op::Find, starts(&[0, 1, 2]), r#"it reports a match at 2, but "aa" has 2 of 'a' and the pattern has 1"#),
        (Op::Find, starts(&[usize::MAX]), "but a window there passes the end of the text"),
        (Op::Find, starts(&[0, 1, 1, 3]), "it reports the match at 1 twice"),
        (Op::Find, starts(&[0, 3, 1]), "it lists 3 before 1, but the starts must ascend"),
        (Op::Pack, starts(&[1, 0]), "its matches at 0 and 1 overlap"),
        (Op::Pack, starts(&[1]), "it packs 1, but the largest set of disjoint matches has 2"),
        (Op::Find, starts(&[0, 1]), r#"it misses the match "ab" at 3"#),
        (Op::Longest, Reply::Range(4..6), "4..6 is not a range within the text, whose length is 5"),
        (Op::Longest, Reply::Range(0..3), r#"its range 0..3 is over budget: "aba" has 2 of 'a' and the pattern has 1"#),
        (Op::Longest, Reply::Range(2..3), r#"has length 1, but "ab" at 0..2 is feasible and has length 2"#),
        (Op::Longest, Reply::Found(true), "true is not the kind of answer that longest has"),
    ];
    for (op, reply, words) in faults {
        let problem = problem(op, "abaab", "ab", &reply).unwrap();
        assert!(problem.ends_with(words), "{problem}");
    }
    let late = problem(Op::Pack, "xabax", "ab", &starts(&[1, 2])).unwrap();
    assert_eq!(late, "its matches at 1 and 2 overlap");
}

#[test]
fn a_long_case_is_shown_in_short() {
    let shown = |text: &str, listed: usize| {
        let report = Audit::new().ops([Op::Find]).replay([Case::new(text, "?")], |request| {
            let [t, p] = chars(request);
            let is_it = (request.text(), request.pattern()) == (text, "?");
            Reply::Starts(if is_it { vec![0; listed] } else { find(&t, &p) })
        });
        report.counterexample().unwrap().to_string()
    };
    let twelve = format!("{:?}", [0; 12]);
    for (text, listed, lines) in [
        ("aab".into(), 12, [r#""aab""#.into(), twelve.clone()]),
        ("a".repeat(12), 13, ["'a' x 12".into(), format!("{twelve} and 1 more")]),
        (format!("x{}y", "a".repeat(20)), 1, [r#""x" + 'a' x 20 + "y""#.into(), "[0]".into()]),
        ("ab".repeat(40), 1, [format!("{:?} + 8 more", "ab".repeat(36)), "[0]".into()]),
    ] {
        let (shown, [text, actual]): (_, [String; 2]) = (shown(&text, listed), lines);
        assert!(shown.contains(&format!("  text      {text}\n")), "{shown}");
        assert!(shown.ends_with(&format!("  actual    {actual}")), "{shown}");
    }
}

#[test]
fn a_panic_a_hang_and_a_dodge_are_faults() {
    type Failure = fn() -> Reply;
    let failures: [(Failure, &str); 3] = [
        (|| panic!("out of {}", "bounds"), "it panics: out of bounds"),
        (|| Reply::TimedOut, "it gives no reply within 5.0s"),
        (|| Reply::Unsupported, "it offers find, but calls this case unsupported"),
    ];
    for (failure, words) in failures {
        let report = Audit::new().run(only(Op::Find, |text, pattern| match text.contains(&'\0') {
            true => failure(),
            false => Reply::Starts(find(text, pattern)),
        }));
        let fault = report.counterexample().unwrap();
        assert_eq!((fault.case(), fault.problem()), (&Case::new("\0", ""), words));
    }
}

#[test]
fn a_slow_start_is_not_taken_for_the_hang_that_is_being_shrunk() {
    let mut is_running = false;
    let report = Audit::new().run(|request| {
        let [text, pattern] = chars(request);
        let starts_in_time = is_running || request.timeout().as_secs() >= 1;
        let hangs = pattern.len() >= 3 && find(&text, &pattern).len() >= 2;
        is_running = starts_in_time && !hangs;
        match request.op() {
            Op::IsMatch if is_running => Reply::Found(!find(&text, &pattern).is_empty()),
            Op::IsMatch => Reply::TimedOut,
            _ => Reply::Unsupported,
        }
    });
    assert_eq!(report.counterexample().unwrap().case(), &Case::new("aaaa", "aaa"));
}

#[test]
fn a_case_stops_growing_once_replies_are_slow() {
    let mut slow_replies = 0;
    let audit = Audit::new().ops([Op::IsMatch]).cases(550).timeout(Duration::from_secs(8));
    let report = audit.run(|request| {
        let [text, pattern] = chars(request);
        // One case, and its second timing. The next size would take over a quarter of the timeout.
        if text.len() >= 12_000 && slow_replies < 2 {
            slow_replies += 1;
            std::thread::sleep(Duration::from_millis(510));
        }
        Reply::Found(parikh::linear::compressed::is_match(&text, &pattern))
    });
    report.assert_passed();
    assert!(report.families().iter().any(|family| family.cut_short() > 0));
}

#[test]
#[should_panic = "nothing was audited"]
fn offering_no_op_is_no_pass() {
    Audit::new().run(|_: &Request<'_>| Reply::Unsupported).assert_passed();
}

#[test]
fn the_manual_shows_the_real_result_for_the_anagram_crate() {
    let findings = anagram_example::findings();
    assert!(include_str!("../../docs/audit.md").contains(&findings), "{findings}");
}
