//! Growing by runs, with each size of packed counters and without any.

use alloc::vec::Vec;

use super::{random, rule_of};
use crate::kernel::packed::Exact;
use crate::kernel::{Codes, Longest, Query};
use crate::{Backend, linear};

fn assert_longest(text: &[u8], pattern: &[u8]) {
    let (rule, expected) = (rule_of(pattern), linear::longest_feasible(text, pattern));
    for backend in Backend::available() {
        let found = Longest::beyond(0).advance(Query::new(&rule, 0, backend), Codes::Bytes(text));
        assert_eq!(found.unwrap_or(0..0), expected, "{backend}, {pattern:?} in {text:?}");
    }
}

#[test]
fn every_size_of_counters_gives_the_leftmost_longest() {
    let mut sizes = [0; 4];
    for (seed, (sigma, m)) in (0..).zip([(2, 9), (4, 64), (4, 256), (20, 64), (40, 256), (99, 300)])
    {
        let pattern = random(sigma, m, seed);
        sizes[match rule_of(&pattern).bytes.unwrap().exact() {
            Exact::One(_) => 0,
            Exact::Four(_) => 1,
            Exact::Eight(_) => 2,
            Exact::TooMany => 3,
        }] += 1;
        for n in [32, 63, 64, 65, 129, 1000, 2049, 5000] {
            for foreign in [0, 1, sigma / 4, sigma] {
                assert_longest(&random(sigma + foreign, n, seed + n as u64), &pattern);
            }
        }
    }
    assert!(!sizes.contains(&0), "{sizes:?}");
}

#[test]
fn a_field_holds_a_whole_window_of_its_byte() {
    // Around powers of two, a field has the least to spare.
    for m in [16, 17, 18, 32, 33, 34, 64, 65, 66, 129, 130] {
        let pattern = Vec::from_iter((0..m).map(|i| u8::from(i > 0)));
        let text = [&pattern[1..], &[2], &[1], &[0; 300], &pattern[2..], &[1; 300]].concat();
        assert_longest(&text, &pattern);
        let unbroken = [&pattern[1..], &[1; 9], &[2], &[0; 300], &[2], &pattern[..]].concat();
        assert_longest(&unbroken, &pattern);
    }
}

#[test]
fn a_run_counts_wherever_it_lies_in_a_word() {
    for len in [1, 2, 31, 32, 33, 62, 63, 64, 65] {
        for gap in 1..=66 {
            let runs = [len - 1, len, len].map(|len| [[9].repeat(gap), [0].repeat(len)].concat());
            assert_longest(&[runs.concat(), [9].repeat(40)].concat(), &[0; 70]);
        }
    }
}
