//! Each method wherever it says that it applies, even on texts for which it would not be chosen.

use alloc::vec::Vec;

use super::{cycle, random, rule_of};
use crate::kernel::chooser::METHODS;
use crate::kernel::class::{ByteSet, Class};
use crate::kernel::method::plain::Tally;
use crate::kernel::scanner::Scanner;
use crate::kernel::sweep::{Sweep, ones};
use crate::kernel::view::Rolling;
use crate::kernel::{Codes, Query};
use crate::{Backend, spec};

const FOREIGN: u8 = 200;

fn passing(sweep: &mut Sweep) -> impl Iterator<Item = usize> {
    core::iter::from_fn(|| sweep.pop()).flat_map(|(base, word)| ones(word).map(move |j| base + j))
}

/// Foreign bytes, with islands of the pattern that have one in every so many places.
fn islands(pattern: &[u8]) -> Vec<u8> {
    let mut text = Vec::new();
    for gap in [3, 8, 16, 33, 40, 1000] {
        text.resize(text.len() + 300 + gap % 61, FOREIGN);
        let island = pattern.iter().cycle().take(2 * pattern.len()).enumerate();
        text.extend(island.map(|(i, &byte)| if i % gap == gap - 1 { FOREIGN } else { byte }));
    }
    text
}

#[test]
fn every_method_is_exact_wherever_it_applies() {
    let mut runs = [0; METHODS.len()];
    for (m, width) in [(8, 8), (40, 40), (64, 64), (64, 36), (100, 100), (200, 130), (520, 520)] {
        let pattern = cycle(3, m);
        let (rule, text) = (rule_of(&pattern), islands(&pattern));
        let distances = Vec::from_iter(text.windows(width).map(|w| spec::distance(w, &pattern)));
        for (backend, k) in Backend::available().flat_map(|b| [(b, 0), (b, 2), (b, 20)]) {
            let query = Query { rule: &rule, k, backend };
            let expected = (0..distances.len()).filter(|&i| distances[i] as u64 <= k);
            for method in METHODS {
                let Some(mut scanner) = Scanner::forced(method, query, width) else { continue };
                let (mut start, mut found) = (0, Vec::new());
                while start < distances.len() {
                    scanner.scan(query, Codes::Bytes(&text), width, start);
                    start = scanner.sweep.end;
                    found.extend(passing(&mut scanner.sweep));
                }
                let case = (method, backend, m, width, k);
                assert_eq!(found, Vec::from_iter(expected.clone()), "{case:?}");
                runs[method as usize] += 1;
            }
        }
    }
    assert!(!runs.contains(&0), "{runs:?}");
}

#[test]
fn counts_that_lay_idle_follow_a_text_that_loses_its_start() {
    let (text, width, dropped) = (random(2, 3000, 1), 1000, 10);
    let (pattern, kept) = (&text[200..200 + width], &text[dropped..]);
    let rule = rule_of(pattern);
    let query = Query { rule: &rule, k: 0, backend: Backend::scalar() };
    let (mut tally, mut sweep) = (Tally::default(), Sweep::EMPTY);
    sweep.open(0, 64);
    tally.sift(query, Codes::Bytes(&text), width, &mut sweep);
    tally.shift(dropped);
    sweep.open(150, 250);
    tally.sift(query, Codes::Bytes(kept), width, &mut sweep);
    let expected = (150..250).filter(|&i| spec::is_permutation(&kept[i..i + width], pattern));
    assert_eq!(Vec::from_iter(passing(&mut sweep)), Vec::from_iter(expected));

    let mut rolling = Rolling { at: 64, total: 7 };
    rolling.shift(dropped);
    assert_eq!((rolling.at, rolling.total), (54, 7));
}

#[test]
fn marking_a_class_adds_to_those_marked_before() {
    let mut flags = [false; 256];
    Class::One(1).mark(&mut flags);
    Class::Many(ByteSet::all_but(0..254).into()).mark(&mut flags);
    assert!((0..256).filter(|&byte| flags[byte]).eq([1, 254, 255]));
}
