//! Runs the translated functions on the test vectors, as the crate's tests run the compiled ones.

use crate::{assert_equal_in_coq, folder};
use serde_json::Value;

/// Coq counts in unary.
const LONGEST_TEXT: usize = 40;

/// For each kind of case, a function and the field that holds its answer.
const CALLS: [(&str, &str, &str); 15] = [
    ("exact", "spec.matches", "find"),
    ("exact", "spec.longest_feasible", "longest"),
    ("within", "queries.matches_within", "find"),
    ("within", "queries.longest_within", "longest"),
    ("cover", "queries.shortest_cover", "cover"),
    ("exact", "linear.find", "find"),
    ("exact", "linear.pack", "pack"),
    ("exact", "linear.longest_feasible", "longest"),
    ("exact", "compressed.find", "find"),
    ("exact", "compressed.pack", "pack"),
    ("exact", "compressed.longest_feasible", "longest"),
    ("within", "approximate.find_within", "find"),
    ("within", "approximate.pack_within", "pack"),
    ("within", "approximate.longest_within", "longest"),
    ("cover", "cover.shortest_cover", "cover"),
];

#[test]
fn the_translated_functions_give_the_vectors_answers() {
    let mut equations = Vec::new();
    for line in include_str!("../../../../vectors/cases.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let string = |field: &str| Vec::from_iter(case[field].as_str().unwrap_or("").chars());
        let (text, pattern) = (string("text"), string("pattern"));
        if text.len().max(pattern.len()) > LONGEST_TEXT || case["k"].as_u64() > Some(1000) {
            continue;
        }
        // A symbol becomes the place where it first stands.
        let both = [&pattern[..], &text].concat();
        let numbers = |string: &[char]| {
            let places = string.iter().map(|c| both.iter().position(|d| c == d).unwrap());
            format!("{:?}", Vec::from_iter(places)).replace(',', ";")
        };
        let k = case.get("k").map_or(String::new(), Value::to_string);
        let (mut calls, mut answers) = (Vec::new(), Vec::new());
        for (_, function, field) in CALLS.iter().filter(|call| case["kind"] == call.0) {
            let answer = &case[field];
            calls.push(format!("{function} t p {k}"));
            answers.push(match *field {
                "cover" if answer.is_null() => "Done None".into(),
                "cover" => format!("Done (Some ({}, {}))", answer[0], answer[1]),
                "longest" => format!("Done ({}, {})", answer[0], answer[1]),
                _ => format!("Done {answer}").replace(',', ";"),
            });
        }
        if !calls.is_empty() {
            let (t, p) = (numbers(&text), numbers(&pattern));
            let left =
                format!("(let t : list nat := {t} in let p := {p} in ({}))", calls.join(","));
            equations.push((left, format!("({})", answers.join(","))));
        }
    }
    assert!(equations.len() > 200, "only {} vectors are short enough", equations.len());
    // As a character, a symbol is its own index only if it stands early, so both paths are taken.
    let head = "From Parikh Require Import Rust.std.
        From Parikh Require Code.linear Code.compressed Code.approximate Code.cover.
        From Parikh Require Code.spec Code.queries.
        #[local] Instance char_Hash : Hash nat.
        Proof.
          exists (fun t => match t with char => true | _ => false end) (Nat.add 254); [|easy].
          intros t a b _. apply Nat.add_cancel_l.
        Defined.\n";
    assert_equal_in_coq(&folder("vectors"), head, &equations);
}
