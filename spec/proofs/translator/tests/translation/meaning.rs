//! Runs each sample in Rust and in Coq, on edge values, and compares results and panics.

use crate::{assert_equal_in_coq, constructs, folder, translate};
use std::{ops::Range, panic};

const SOURCE: &str = include_str!("constructs.rs");
const NUMBERS: [(u8, u8); 14] = [
    (0, 0),
    (0, 1),
    (1, 0),
    (1, 1),
    (1, 3),
    (2, 1),
    (3, 3),
    (0, 4),
    (4, 0),
    (127, 2),
    (128, 2),
    (254, 1),
    (255, 1),
    (0, 255),
];
const SLICES: [&[usize]; 3] = [&[], &[2, 0, 2], &[1, 3, 4]];

/// A value as Coq writes it.
trait Coq {
    fn coq(&self) -> String;
}

macro_rules! coq {
    ($(<$($parameter:ident),*> $type:ty, $value:pat => $text:expr;)*) => {$(
        impl<$($parameter: Coq),*> Coq for $type {
            fn coq(&self) -> String {
                let $value = self;
                format!("({})", $text)
            }
        }
    )*};
}

coq! {
    <> bool, x => x;
    <> u8, x => x;
    <> u64, x => x;
    <> usize, x => x;
    <> i64, x => format!("({x})%Z");
    <A> Range<A>, x => [x.start.coq(), x.end.coq()].join(",");
    <A> Vec<A>, x => format!("[{}]", Vec::from_iter(x.iter().map(Coq::coq)).join(";"));
    <A> Option<A>, x => x.as_ref().map_or("None".into(), |a| format!("Some {}", a.coq()));
    <A, B> Result<A, B>, x => x.as_ref().map_or_else(|b| format!("Err {}", b.coq()), |a| format!("Ok {}", a.coq()));
    <A, B> (A, B), (a, b) => [a.coq(), b.coq()].join(",");
    <A, B, C> (A, B, C), (a, b, c) => [a.coq(), b.coq(), c.coq()].join(",");
    <A, B, C, D> (A, B, C, D), (a, b, c, d) => [a.coq(), b.coq(), c.coq(), d.coq()].join(",");
}

fn samples() -> Vec<&'static str> {
    let public = SOURCE.lines().filter_map(|line| line.strip_prefix("pub fn "));
    public.map(|line| line.split('(').next().unwrap()).collect()
}

/// The results on all the inputs, as Coq should compute them.
fn equation<R: Coq>(name: &str, sample: fn(u8, u8, &[usize]) -> R) -> (String, String) {
    let (mut calls, mut results) = (Vec::new(), Vec::new());
    let reads_slice = SOURCE.split(&format!("fn {name}(")).nth(1).unwrap().split(')').next();
    let slices = if reads_slice.unwrap().contains("_v") { &SLICES[..1] } else { &SLICES };
    for ((a, b), &v) in NUMBERS.iter().flat_map(|&pair| slices.iter().map(move |v| (pair, v))) {
        let result = panic::catch_unwind(|| sample(a, b, v).coq());
        let result = result.map_or("Panic".into(), |value| format!("Done {value}"));
        let call = format!("sample.{name} {a} {b} {}", v.to_vec().coq());
        calls.push(if name.starts_with("strict") {
            format!("unless_panic ({call}) ({result})")
        } else {
            call
        });
        results.push(result);
    }
    (format!("[{}]", calls.join(";")), format!("[{}]", results.join(";")))
}

macro_rules! equations {
    ($($name:ident)*) => { ([$(stringify!($name)),*], [$(equation(stringify!($name), constructs::$name)),*]) };
}

#[test]
fn each_construct_means_the_same_in_rust_and_in_coq() {
    let (names, equations) = equations!(
        add subtract multiply precedence signed signed_edges compare number_methods widen
        strict_narrow strict_sign short_circuit shadow order assignment_order early_return
        question_marks patterns options index slice open_slices get ranges range_loops vectors
        sorting queues wide_numbers strict_ends strict_search adaptors searches strict_laziness
        hashing borrows traits closures library_names
    );
    assert_eq!(names[..], samples());
    let folder = folder("meaning");
    let head = "From Parikh Require Import Rust.std.
        Definition unless_panic {A} (m other : outcome A) :=
          match m with Panic => other | _ => m end.
        #[local] Instance usize_Hash : Hash nat.
        Proof. now exists (fun t => match t with usize => true | _ => false end) id. Defined.\n";
    let code = translate(&folder, SOURCE, &names.join(" ")).unwrap();
    assert_equal_in_coq(&folder, &format!("{head}{code}"), &equations);
}

#[test]
fn each_function_of_the_library_has_a_sample() {
    let code = translate(&folder("library"), SOURCE, &samples().join(" ")).unwrap();
    let (mut owner, mut missing) = ("", Vec::new());
    for line in include_str!("../../src/std.rs.txt").lines() {
        if let Some((_, rest)) = line.strip_prefix("impl").and_then(|line| line.split_once("> ")) {
            owner = rest.split(['<', ' ']).next().unwrap();
        } else if let Some(rest) = line.trim().strip_prefix("fn ") {
            let name = format!("std.{owner}_{} ", rest.split(['<', '(']).next().unwrap());
            missing.extend((!code.contains(&name)).then_some(name));
        }
    }
    assert!(!owner.is_empty() && missing.is_empty(), "no sample calls {missing:?}");
}
