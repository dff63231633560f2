//! Patterns sorted into groups of anagrams, which share their hits.

use crate::finder::Alphabet;
use alloc::vec::Vec;
use core::hash::Hash;
use hashbrown::HashMap;

#[derive(Debug)]
pub(super) struct Groups<T> {
    pub(super) alphabet: Alphabet<T>,
    pub(super) list: Vec<Group<T>>,
    /// Each pattern's length.
    pub(super) lengths: Vec<u64>,
    /// The greatest of the lengths.
    pub(super) reach: u64,
}

#[derive(Debug)]
pub(super) struct Group<T> {
    /// The first of the patterns.
    pub(super) symbols: Vec<T>,
    /// Their Parikh vector, by ascending index.
    pub(super) counts: Vec<(usize, u64)>,
    /// Their places among all patterns, ascending.
    pub(super) patterns: Vec<usize>,
}

impl<T: Eq + Hash + Clone> Groups<T> {
    pub(super) fn new(patterns: &[impl AsRef<[T]>]) -> Self {
        let patterns = || patterns.iter().map(AsRef::as_ref);
        let alphabet = Alphabet::new(patterns().flatten());
        let mut places: HashMap<Vec<(usize, u64)>, usize> = HashMap::new();
        let mut list: Vec<Group<T>> = Vec::new();
        for (number, pattern) in patterns().enumerate() {
            let place = *places.entry(sparse_freq(&alphabet, pattern)).or_insert_with(|| {
                list.push(Group {
                    symbols: pattern.to_vec(),
                    counts: Vec::new(),
                    patterns: Vec::with_capacity(1),
                });
                list.len() - 1
            });
            list[place].patterns.push(number);
        }
        for (counts, place) in places {
            list[place].counts = counts;
        }
        let lengths: Vec<u64> = patterns().map(|pattern| pattern.len() as u64).collect();
        Self { reach: lengths.iter().copied().max().unwrap_or(0), alphabet, list, lengths }
    }
}

fn sparse_freq<T: Eq + Hash>(alphabet: &Alphabet<T>, pattern: &[T]) -> Vec<(usize, u64)> {
    let mut indices: Vec<usize> = pattern.iter().map(|symbol| alphabet.code(symbol)).collect();
    indices.sort_unstable();
    let runs = || indices.chunk_by(|a, b| a == b);
    let mut counts = Vec::with_capacity(runs().count());
    counts.extend(runs().map(|run| (run[0], run.len() as u64)));
    counts
}
