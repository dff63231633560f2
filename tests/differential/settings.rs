//! Which back ends and cases a run covers, as the environment asks.

use fastrand::Rng;
use parikh::Backend;
use std::sync::LazyLock;

fn number(variable: &str, default: u64) -> u64 {
    std::env::var(variable).map_or(default, |value| {
        value.parse().unwrap_or_else(|_| panic!("{variable}={value} is not a whole number"))
    })
}

pub fn seed() -> u64 {
    number("PARIKH_TEST_SEED", 0)
}

fn percent() -> u64 {
    number("PARIKH_TEST_PERCENT", 100)
}

pub fn backends() -> &'static [Backend] {
    static BACKENDS: LazyLock<Vec<Backend>> =
        LazyLock::new(|| match std::env::var("PARIKH_TEST_BACKEND") {
            Ok(name) => vec![
                Backend::from_name(&name)
                    .unwrap_or_else(|| panic!("this CPU has no back end `{name}`")),
            ],
            Err(_) => Backend::available().collect(),
        });
    &BACKENDS
}

/// The number of cases to run, where a full run has `full`.
pub fn scaled(full: u64) -> u64 {
    (full * percent()).div_ceil(100).max(1)
}

/// Runs `test` on random cases, each with a generator of its own.
pub fn repeat(full: u64, mut test: impl FnMut(&mut Rng)) {
    // The closure is named after its test, so tests that share a generator don't share their cases,
    // and no edit elsewhere changes them.
    let name = std::any::type_name_of_val(&test).bytes();
    let name = name.fold(0_u64, |hash, byte| hash.wrapping_mul(131).wrapping_add(byte.into()));
    let mut seeds = Rng::with_seed(seed() ^ name);
    for _ in 0..scaled(full) {
        test(&mut seeds.fork());
    }
}

/// All of `cases` in a full run, else the first and a random share of the rest.
pub fn sampled<T>(cases: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
    let (mut rng, percent) = (Rng::with_seed(seed()), percent());
    let numbered = cases.into_iter().enumerate();
    numbered.filter_map(move |(i, case)| (i == 0 || rng.u64(..100) < percent).then_some(case))
}
