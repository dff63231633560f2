//! Compares every finder, on every back end, with the linear algorithms, and those with the
//! specification wherever it is quick enough.
//!
//! The self-audit and the fuzz targets share this module. It uses the public API, and the
//! finder of degenerate patterns within k, which only the searches built on it make public.

mod jobs;
mod queries;
mod rows;

use std::{collections::BTreeMap, fmt::Debug, hash::Hash, ops::Range};

use crate::{Backend, linear};

pub use jobs::{Form, Job};

/// A disagreement, in words.
pub type Verdict<T = ()> = Result<T, String>;

/// A symbol type, with the paper's algorithms for it.
pub trait Symbol: Eq + Hash + Copy + Debug + Send + Sync + 'static {
    const FINDER: &str = "Finder<T>";
    const FIND: fn(&[Self], &[Self]) -> Vec<usize> = linear::compressed::find;
    const PACK: fn(&[Self], &[Self]) -> Vec<usize> = linear::compressed::pack;
    const LONGEST: fn(&[Self], &[Self]) -> Range<usize> = linear::compressed::longest_feasible;
}

impl Symbol for u8 {
    const FINDER: &str = "Finder";
    const FIND: fn(&[u8], &[u8]) -> Vec<usize> = linear::find;
    const PACK: fn(&[u8], &[u8]) -> Vec<usize> = linear::pack;
    const LONGEST: fn(&[u8], &[u8]) -> Range<usize> = linear::longest_feasible;
}
impl Symbol for char {}
impl Symbol for u32 {}
impl Symbol for u64 {}

#[derive(Clone, Copy)]
pub struct Trial<'a, T> {
    pub text: &'a [T],
    pub pattern: &'a [T],
    /// How many symbols may be beyond the pattern's counts.
    pub k: usize,
    /// The lengths, used in a cycle, of the chunks that streams get. Not all are 0.
    pub cuts: &'a [usize],
}

impl<'a, T> Trial<'a, T> {
    /// The text in chunks, of which there is at least one.
    fn chunks(&self) -> impl Iterator<Item = &'a [T]> {
        let mut rest = Some(self.text);
        self.cuts.iter().cycle().map_while(move |&length| {
            let text = rest?;
            let (chunk, after) = text.split_at(length.min(text.len()));
            rest = (!after.is_empty()).then_some(after);
            Some(chunk)
        })
    }

    fn suits_spec(&self) -> bool {
        self.text.len() + self.pattern.len() <= 64
    }
}

/// What gave an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Source {
    pub name: &'static str,
    pub query: &'static str,
    pub backend: Option<&'static str>,
}

impl Source {
    fn plain(name: &'static str, query: &'static str) -> Self {
        let backend = None;
        Self { name, query, backend }
    }
}

/// Makes the comparisons, and counts them.
#[derive(Debug, Default)]
pub struct Checker {
    pub comparisons: BTreeMap<Source, u64>,
    /// Whether to leave out threads and, if there is another, the scalar back end. Under a fuzzer's
    /// instrumentation these take most of the time.
    pub is_brief: bool,
}

impl Checker {
    /// The back ends to check, each with the source of its answers.
    fn backends(
        &self,
        name: &'static str,
        query: &'static str,
    ) -> impl Iterator<Item = (Source, Backend)> + use<> {
        let skipped = usize::from(self.is_brief && Backend::best() != Backend::scalar());
        let backends = Backend::available().skip(skipped);
        backends.map(move |on| (Source { name, query, backend: Some(on.name()) }, on))
    }

    fn compare<A: PartialEq + Debug>(
        &mut self,
        source: Source,
        call: &str,
        actual: &A,
        expected: &A,
    ) -> Verdict {
        *self.comparisons.entry(source).or_default() += 1;
        if actual == expected {
            return Ok(());
        }
        Err(disagreement(source, call, actual, expected))
    }

    /// Gives back a linear algorithm's answer, once the specification has had its say.
    fn reference<T, A: PartialEq + Debug>(
        &mut self,
        query: &'static str,
        trial: &Trial<'_, T>,
        linear: A,
        spec: impl FnOnce() -> A,
    ) -> Verdict<A> {
        if trial.suits_spec() {
            self.compare(Source::plain("linear", query), query, &linear, &spec())?;
        }
        Ok(linear)
    }
}

/// Shows both answers from just before they part, since either may be very long.
fn disagreement(source: Source, call: &str, actual: &dyn Debug, expected: &dyn Debug) -> String {
    let answers = [format!("{actual:?}"), format!("{expected:?}")];
    let pairs = answers[0].chars().zip(answers[1].chars());
    let skipped = pairs.take_while(|(a, b)| a == b).count().saturating_sub(30);
    let [actual, expected] = answers.map(|answer| {
        let shown: String = answer.chars().skip(skipped).take(80).collect();
        let before = if skipped > 0 { "..." } else { "" };
        let after = if answer.ends_with(&shown) { "" } else { "..." };
        format!("{before}{shown}{after}")
    });
    let Source { name, query, backend } = source;
    let on = backend.map(|name| format!(" on {name}")).unwrap_or_default();
    format!("{name} {query}{on} gives {actual} from {call}, not {expected}")
}

fn narrow(range: Range<u64>) -> Range<usize> {
    range.start as usize..range.end as usize
}

/// The pattern as counts, in the order of first use.
fn counts<T: Symbol>(pattern: &[T]) -> Vec<(T, u64)> {
    let mut places = std::collections::HashMap::new();
    let mut counts = Vec::new();
    for run in pattern.chunk_by(|a, b| a == b) {
        let place = *places.entry(run[0]).or_insert(counts.len());
        if place == counts.len() {
            counts.push((run[0], 0));
        }
        counts[place].1 += run.len() as u64;
    }
    counts
}
