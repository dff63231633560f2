//! What the translator would get wrong, it must refuse, and say where.

use crate::{folder, translate};

/// A part of the complaint, and a file whose function `f` earns it.
const CASES: [(&str, &str); 36] = [
    ("this expression", "fn f() { loop {} }"),
    ("this expression", "fn f(v: &[u8]) { for _ in v { break; } }"),
    ("this expression", "fn f(v: &[u8]) { for _ in v { continue; } }"),
    ("this expression", "fn f(mut x: u8) -> u8 { let y = &mut x; *y = 1; x }"),
    ("this expression", "fn f(x: Option<u8>) -> u8 { match x { Some(y) if y > 0 => y, _ => 1 } }"),
    ("this expression", "fn f() { unsafe {} }"),
    ("second name", "fn f(x: &mut u8) { let mut y = x; *y = 1; }"),
    ("this pattern", "fn f(mut x: (u8, u8)) { let (ref mut y, _) = x; *y = 1; }"),
    ("this pattern", "fn f(x: (u8, u8)) -> u8 { let (.., y) = x; y }"),
    ("a constant here", "const one: u8 = 1; fn f(x: u8) -> u8 { match x { one => 0, _ => 1 } }"),
    ("this type", "struct S<'a>(&'a mut u8); fn f(s: S) {}"),
    ("this type", "fn f(x: f64) {}"),
    ("no stated type", "fn f() -> bool { 2147483647 + 1 > 0 }"),
    ("no stated type", "fn f() -> u8 { let x = 300; x as u8 }"),
    ("this operator", "fn f(x: u8) -> u8 { x << 1 }"),
    ("a value of this type", "fn f(x: u8) -> u8 { !x }"),
    ("this method", "fn f(x: u8) -> u8 { x.wrapping_add(1) }"),
    ("this macro", "fn f() -> bool { cfg!(unix) }"),
    ("this macro", "fn f() -> u8 { if cfg!(debug_assertions) { 1 } else { 2 } }"),
    ("this statement", "fn f(x: bool) { assert!(x); }"),
    ("this statement", "fn f() { fn g() {} g() }"),
    ("this attribute", "fn f(mut x: u8) -> u8 { #[cfg(unix)] { x = 1; } x }"),
    ("this item", "macro_rules! vec { () => {} } fn f() {}"),
    ("an import", "use core::cmp::max as min; fn f() {}"),
    ("a second item", "struct Vec; fn f() {}"),
    ("this trait", "struct S; impl Drop for S { fn drop(&mut self) {} } fn f() {}"),
    ("used again", "fn f(v: &[u8]) -> usize { let mut i = v.iter(); i.all(|_| false); i.count() }"),
    ("closure that assigns", "fn f(v: &[u8], mut n: u8) { v.iter().all(|_| { n = 1; true }); }"),
    ("`move`", "fn f(x: u8) -> u8 { let g = move |y: u8| x + y; g(1) }"),
    ("index that assigns", "fn f(v: &[u8], mut i: usize) -> u8 { v[{ i = 1; i }] }"),
    ("compound assignment", "fn f(mut x: u8) { x += { x = 1; 2 }; }"),
    ("an assignment to this", "fn f(mut x: u8, mut y: u8) { (x, y) = (y, x); }"),
    (
        "chain of `let`",
        "fn f(x: Option<u8>) -> bool { if let Some(y) = x && y > 0 { true } else { false } }",
    ),
    ("over a `&mut`", "fn f(v: &mut Vec<u8>) { for mut x in v.into_iter() { *x = 1; } }"),
    ("another Vec", "use other::Vec; fn f() {}"),
    ("recursion", "fn f(x: u8) -> u8 { f(x) }"),
];

#[test]
fn what_is_outside_the_subset_is_refused_with_its_place() {
    let folder = folder("refusals");
    for (reason, source) in CASES {
        let complaint = translate(&folder, &format!("\n\n{source}"), "f").expect_err(source);
        let is_of_file = ["another Vec", "recursion"].contains(&reason);
        let place = if is_of_file { "sample.rs: " } else { "sample.rs:3: " };
        assert!(
            complaint.starts_with(place) && complaint.contains(reason),
            "{source}: {complaint}"
        );
    }
}
