//! After a fault, one run tells on which inputs the implementation is right.

use parikh::audit::{Audit, Case, Op, Reply, Report};

use crate::model::{find, only};

/// Audits a `find` that crashes on the sides, text or pattern, that it cannot take.
fn audit_of(audit: Audit, cannot_take: fn(&[char]) -> bool) -> Report {
    audit.cases(600).run(only(Op::Find, |text, pattern| {
        match cannot_take(text) || cannot_take(pattern) {
            true => Reply::Failed("it crashes".into()),
            false => Reply::Starts(find(text, pattern)),
        }
    }))
}

#[test]
fn the_fewest_options_are_found() {
    type Limit = fn(&[char]) -> bool;
    let cases: [(Limit, &str, &str); 4] = [
        (|side| side.is_empty(), "--no-empty", "fails on empty input; passes on non-empty input"),
        (
            |side| !side.iter().all(char::is_ascii),
            "--symbols ascii",
            "fails on characters beyond ASCII; passes on ASCII",
        ),
        (
            |side| side.iter().any(char::is_ascii_uppercase),
            "--symbols lowercase",
            "fails on symbols outside a to z; passes on a to z",
        ),
        (
            |side| side.is_empty() || side.contains(&'\0'),
            "--no-empty --symbols lowercase",
            "non-letters; passes on non-empty a to z",
        ),
    ];
    for (cannot_take, options, sentence) in cases {
        let report = audit_of(Audit::new(), cannot_take);
        let scope = report.passes_with().unwrap();
        assert!(!report.passed() && scope.cases() >= 600);
        assert_eq!(scope.options().join(" "), options);
        assert!(scope.to_string().ends_with(sentence), "{scope}");
    }
}

#[test]
fn the_options_include_those_already_given() {
    let report = audit_of(Audit::new().allow_empty(false), |side| side.contains(&'é'));
    assert_eq!(report.passes_with().unwrap().options(), ["--no-empty", "--symbols", "ascii"]);
}

#[test]
fn a_fault_in_every_scope_leaves_none() {
    let report = audit_of(Audit::new(), |side| side.is_empty() || side.len() == 9);
    assert_eq!((report.passed(), report.passes_with()), (false, None));
}

#[test]
fn a_pass_and_a_replay_have_none() {
    assert_eq!(audit_of(Audit::new(), |_| false).passes_with(), None);
    let report = Audit::new().replay([Case::new("", "")], |_| Reply::Starts(vec![]));
    assert_eq!((report.passed(), report.passes_with()), (false, None));
}
