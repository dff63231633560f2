//! Compares every way of asking a finder with the expected answers.

use crate::answers::{Answers, Case};
use crate::generate::cut;
use crate::settings::backends;
use fastrand::Rng;
use parikh::{Backend, Finder, LongestStream, MatchStream, Matches};
use std::fmt::Debug;
use std::hash::Hash;

pub trait Symbol: Eq + Hash + Clone + Debug + Send + Sync + 'static {}
impl<T: Eq + Hash + Clone + Debug + Send + Sync + 'static> Symbol for T {}

/// Names the case and the back end when anything panics, a kernel's own assertion included.
pub struct Blame<'a, T: Symbol>(pub &'a Case<T>, pub Backend);

impl<T: Symbol> Drop for Blame<'_, T> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("on back end {}: {:?}", self.1, self.0);
        }
    }
}

/// Like `assert_eq!`, but shows only where two long lists part.
#[track_caller]
pub fn same_starts(what: &str, actual: &[usize], expected: &[usize]) {
    if actual != expected {
        let agreed = std::iter::zip(actual, expected).take_while(|(a, e)| a == e);
        let at = agreed.count();
        panic!(
            "{what}: start number {at} is {:?}, expected {:?} ({} in all, expected {})",
            actual.get(at),
            expected.get(at),
            actual.len(),
            expected.len(),
        );
    }
}

/// Checks every back end, each with a finder built in one of the ways there are.
pub fn finders<T: Symbol>(case: &Case<T>, expected: &Answers, rng: &mut Rng) {
    for &backend in backends() {
        let _blame = Blame(case, backend);
        let finder = if rng.u8(..4) == 0 {
            Finder::from_counts(case.counts(rng))
        } else {
            Finder::from_symbols(&case.pattern)
        };
        let finder = match (case.k, rng.bool()) {
            (0, true) => finder.using(backend),
            (k, true) => finder.using(backend).within(k),
            (k, false) => finder.within(k).using(backend),
        };
        every_method(&finder, case, expected, rng);
    }
}

fn every_method<T: Symbol>(finder: &Finder<T>, case: &Case<T>, expected: &Answers, rng: &mut Rng) {
    let (text, m) = (&case.text[..], case.pattern.len());
    let (matches, packing) = (&expected.matches, &expected.packing);
    assert_eq!(finder.pattern_len(), m as u64, "pattern_len");
    iterator("find_iter", || finder.find_iter(text), matches, rng);
    iterator("pack_iter", || finder.pack_iter(text), packing, rng);
    let (mut unread, mut room) = (finder.find_iter(text), vec![0; rng.usize(1..200)]);
    for expected in matches.chunks(room.len()).chain([&[][..]]) {
        let filled = unread.fill(&mut room);
        assert_eq!(room[..filled], *expected, "fill");
    }
    assert_eq!(finder.count(text), matches.len(), "count");
    assert_eq!(finder.find(text), matches.first().copied(), "find");
    assert_eq!(finder.is_match(text), !matches.is_empty(), "is_match");
    assert_eq!(finder.longest_feasible(text), expected.longest, "longest");
    Streams::of(finder).check(&cut(text, m, rng), m, expected, rng);
}

pub struct Streams<T: Symbol> {
    find: MatchStream<T>,
    pack: MatchStream<T>,
    longest: LongestStream<T>,
}

impl<T: Symbol> Streams<T> {
    pub fn of(finder: &Finder<T>) -> Self {
        Self {
            find: finder.find_stream(),
            pack: finder.pack_stream(),
            longest: finder.longest_stream(),
        }
    }

    /// Pushes the chunks of one text through each stream, and resets it.
    pub fn check(&mut self, chunks: &[&[T]], m: usize, expected: &Answers, rng: &mut Rng) {
        match_stream("find_stream", &mut self.find, chunks, m, &expected.matches, rng);
        match_stream("pack_stream", &mut self.pack, chunks, m, &expected.packing, rng);
        longest_stream(&mut self.longest, chunks, expected);
        self.reset();
    }

    /// Lets each stream adapt to a text, and resets it.
    pub fn train(&mut self, text: &[T]) {
        self.find.push_count(text);
        self.pack.push_count(text);
        self.longest.push(text);
        self.reset();
    }

    fn reset(&mut self) {
        self.find.reset();
        self.pack.reset();
        self.longest.reset();
    }
}

/// Takes some starts one by one and the rest in bulk, as an iterator may do each its own way.
fn iterator<'a, T: Symbol>(
    what: &str,
    make: impl Fn() -> Matches<'a, T>,
    expected: &[usize],
    rng: &mut Rng,
) {
    let mut starts = make();
    let singly: Vec<usize> = std::iter::from_fn(|| starts.next()).collect();
    same_starts(what, &singly, expected);
    assert_eq!(starts.next(), None, "{what} after its end");

    let mut starts = make();
    let taken = rng.usize(..=expected.len()) >> rng.u8(..8);
    if taken > 0 {
        assert_eq!(starts.nth(taken - 1), Some(expected[taken - 1]), "{what}");
    }
    let rest = &expected[taken..];
    let (least, most) = starts.size_hint();
    let hinted = least..=most.unwrap_or(usize::MAX);
    assert!(hinted.contains(&rest.len()), "{what}: size hint {hinted:?}");
    if rng.bool() {
        assert_eq!(starts.count(), rest.len(), "{what}: count after {taken}");
    } else {
        let mut folded = Vec::new();
        starts.for_each(|start| folded.push(start));
        same_starts(&format!("{what} after {taken}"), &folded, rest);
    }
}

/// Each push must report just the matches that it completes.
fn match_stream<T: Symbol>(
    what: &str,
    stream: &mut MatchStream<T>,
    chunks: &[&[T]],
    m: usize,
    mut expected: &[usize],
    rng: &mut Rng,
) {
    let counted_in_four = rng.u8(..4);
    let (mut end, mut starts) = (0, Vec::new());
    for chunk in chunks {
        end += chunk.len();
        let due;
        (due, expected) = expected.split_at(expected.partition_point(|start| start + m <= end));
        let place = || format!("{what} on {}..{end}", end - chunk.len());
        if rng.u8(..4) < counted_in_four {
            assert_eq!(stream.push_count(chunk), due.len() as u64, "{}", place());
        } else {
            starts.clear();
            stream.push(chunk, |start| starts.push(start as usize));
            if starts != due {
                same_starts(&place(), &starts, due);
            }
        }
        assert_eq!(stream.position(), end as u64, "{}", place());
    }
}

fn longest_stream<T: Symbol>(stream: &mut LongestStream<T>, chunks: &[&[T]], expected: &Answers) {
    let longest = expected.longest_u64();
    let mut end = 0;
    for chunk in chunks {
        stream.push(chunk);
        end += chunk.len() as u64;
        assert_eq!(stream.position(), end, "longest_stream: position");
        assert!(stream.longest().end <= end, "longest_stream looks ahead");
        if end >= longest.end || stream.is_complete() {
            let start = end - chunk.len() as u64;
            assert_eq!(stream.longest(), longest, "longest_stream on {start}..{end}");
        }
    }
}
