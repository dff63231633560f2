//! The cases keep to the settings, and follow from the seed.

use parikh::audit::{Audit, Case, Op, Reply, Symbols};

use crate::model::{chars, find};

fn small_cases(audit: Audit) -> Vec<Case> {
    let mut cases = Vec::new();
    let report = audit.cases(520).run(|request| {
        if request.op() != Op::Find {
            return Reply::Unsupported;
        }
        cases.push(Case::new(request.text(), request.pattern()));
        let [text, pattern] = chars(request);
        Reply::Starts(find(&text, &pattern))
    });
    report.assert_passed();
    cases
}

fn strict() -> Audit {
    Audit::new().symbols(Symbols::Lowercase).allow_empty(false)
}

fn is_strict(case: &Case) -> bool {
    let is_word = |side: &str| !side.is_empty() && side.bytes().all(|b| b.is_ascii_lowercase());
    is_word(case.text()) && is_word(case.pattern())
}

#[test]
fn restrictions_hold() {
    assert!(small_cases(strict()).iter().all(is_strict));
    let ascii = small_cases(Audit::new().symbols(Symbols::Ascii));
    assert!(ascii.iter().all(|case| case.text().is_ascii() && case.pattern().is_ascii()));
    assert!(!ascii.iter().all(is_strict));
}

#[test]
fn the_seed_decides_the_cases() {
    let cases = |seed| small_cases(Audit::new().seed(seed));
    assert_eq!(cases(1), cases(1));
    assert_ne!(cases(1), cases(2));
}

#[cfg(feature = "arbitrary")]
#[test]
fn a_fuzzers_bytes_give_varied_cases_within_the_restrictions() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut cases = std::collections::HashSet::new();
    for length in 0..300 {
        let bytes: Vec<u8> = (0..length % 60).map(|_| rng.u8(..)).collect();
        cases.insert(strict().arbitrary_case(&mut arbitrary::Unstructured::new(&bytes)).unwrap());
    }
    assert!(cases.len() > 250 && cases.iter().all(is_strict));
}

#[cfg(feature = "proptest")]
#[test]
fn proptest_finds_and_shrinks_a_fault() {
    use proptest::{
        prelude::*,
        test_runner::{TestError, TestRunner},
    };

    let outcome = TestRunner::deterministic().run(&any_with::<Case>(strict()), |case| {
        assert!(is_strict(&case));
        let is_match = parikh::linear::is_match(case.text().as_bytes(), case.pattern().as_bytes());
        prop_assert_eq!(case.text().contains(case.pattern()), is_match);
        Ok(())
    });
    let Err(TestError::Fail(_, case)) = outcome else {
        panic!("a search in order was taken for a jumbled one");
    };
    assert_eq!(case, Case::new("ba", "ab"));
}
