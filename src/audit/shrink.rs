//! Proposes ever simpler cases. The caller says which of them still fail.

use alloc::vec::Vec;
use core::{
    hash::{Hash, Hasher},
    ops::Range,
};
use std::{
    collections::{HashMap, HashSet},
    hash::DefaultHasher,
};

use super::case::Chars;

/// One way to make a case simpler. None brings in a symbol other than `a` to `z`.
#[derive(Clone, Debug)]
enum Edit {
    /// Cuts a range from the text and one from the pattern.
    Cut(Range<usize>, Range<usize>),
    /// Cuts a range from the text and the same symbols from the pattern, so a match stays a match.
    /// With a filler, the range is overwritten and not cut, so that offsets stay as they are.
    CutMatched(Range<usize>, Option<char>),
    /// Overwrites a range of the text with one symbol, so that offsets stay as they are.
    Flatten(Range<usize>, char),
    Remove(char),
    Rename(char, char),
    /// Renames the symbols `a`, `b`, `c`, ... in the order of their first use.
    RenameAll,
    SortPattern,
    SortText,
    /// Lowers k by this much.
    Tighten(usize),
    /// Cuts as `Cut` does, and lowers k by the symbols cut from the text.
    CutAndTighten(Range<usize>, Range<usize>),
}

/// The kinds of edit, in the order they are tried.
const PASSES: [fn(&Chars) -> Vec<Edit>; 10] = [
    |case| halvings(case.k).map(Edit::Tighten).collect(),
    |case| each_chunk(&case.text, |chunk| Edit::Cut(chunk, 0..0)),
    |case| each_chunk(&case.text, |chunk| Edit::CutMatched(chunk, None)),
    |case| each_chunk(&case.pattern, |chunk| Edit::Cut(0..0, chunk)),
    |case| paired_cuts(case, Edit::Cut),
    cuts_that_tighten,
    |case| {
        let filler = filler(case);
        each_chunk(&case.text, |chunk| Edit::Flatten(chunk, filler))
    },
    |case| {
        let filler = Some(filler(case));
        each_chunk(&case.text, |chunk| Edit::CutMatched(chunk, filler))
    },
    renamings,
    |_| [Edit::SortPattern, Edit::SortText].into(),
];

#[derive(Clone, Debug)]
pub(super) struct Shrinker {
    best: Chars,
    allow_empty: bool,
    pass: usize,
    edits: Vec<Edit>,
    next_edit: usize,
    passes_without_gain: usize,
    /// Hashes of the cases proposed so far: in a run of one symbol, many edits give the same case.
    proposed: HashSet<u64>,
}

impl Shrinker {
    pub fn new(failing: Chars, allow_empty: bool) -> Self {
        Self {
            edits: PASSES[0](&failing),
            best: failing,
            allow_empty,
            pass: 0,
            next_edit: 0,
            passes_without_gain: 0,
            proposed: HashSet::new(),
        }
    }

    /// The simplest case known to fail.
    pub fn best(&self) -> &Chars {
        &self.best
    }

    /// A case simpler than the best, or `None` when no edit is left to try.
    pub fn propose(&mut self) -> Option<Chars> {
        while self.passes_without_gain <= PASSES.len() {
            let Some(edit) = self.edits.get(self.next_edit) else {
                self.pass = (self.pass + 1) % PASSES.len();
                self.passes_without_gain += 1;
                self.start_pass();
                continue;
            };
            self.next_edit += 1;
            let case = edit.applied_to(&self.best);
            let has_empty = case.text.is_empty() || case.pattern.is_empty();
            if (self.allow_empty || !has_empty)
                && self.proposed.insert(fingerprint(&case))
                && is_simpler(&case, &self.best)
            {
                return Some(case);
            }
        }
        None
    }

    /// Goes on from a simpler case that fails too.
    pub fn accept(&mut self, failing: Chars) {
        self.best = failing;
        self.passes_without_gain = 0;
        // The edits before this one have just been tried in vain, and will come round again.
        let resume = self.next_edit.saturating_sub(2);
        self.start_pass();
        self.next_edit = resume;
    }

    fn start_pass(&mut self) {
        self.edits = PASSES[self.pass](&self.best);
        self.next_edit = 0;
    }
}

/// Hashes runs, not symbols, because the largest cases are a few long runs.
fn fingerprint(case: &Chars) -> u64 {
    let mut hasher = DefaultHasher::new();
    case.k.hash(&mut hasher);
    for side in [&case.text, &case.pattern] {
        side.len().hash(&mut hasher);
        for run in side.chunk_by(|a, b| a == b) {
            (run[0], run.len()).hash(&mut hasher);
        }
    }
    hasher.finish()
}

/// A well-founded order, so that shrinking ends: by size, then k, then runs if long, then spelling.
fn is_simpler(case: &Chars, than: &Chars) -> bool {
    const READABLE: usize = 24;
    let weight = |case: &Chars| {
        let is_long = case.text.len() > READABLE;
        let runs = is_long.then(|| case.text.chunk_by(|a, b| a == b).count());
        (case.size(), case.k, runs)
    };
    let spelling = |case: &Chars| -> Vec<(bool, char)> {
        let symbols = case.pattern.iter().chain(&case.text);
        symbols.map(|&s| (!s.is_ascii_lowercase(), s)).collect()
    };
    let order = weight(case).cmp(&weight(than));
    order.then_with(|| spelling(case).cmp(&spelling(than))).is_lt()
}

fn filler(case: &Chars) -> char {
    let unused = ('a'..='z').find(|letter| !case.pattern.contains(letter));
    unused.unwrap_or('a')
}

/// Chunks of halving length. Of a long string, only a few of each length are taken: some evenly
/// spaced, and some at the starts of runs.
fn each_chunk(symbols: &[char], edit: impl Fn(Range<usize>) -> Edit) -> Vec<Edit> {
    let length = symbols.len();
    let most = if length > 1024 { 6 } else { 48 };
    let run_starts = (1..length).filter(|&i| symbols[i - 1] != symbols[i]);
    let run_starts: Vec<usize> = run_starts.take(4).collect();
    let mut edits = Vec::new();
    for size in halvings(length) {
        let last = length - size;
        let step = if length <= 16 { 1 } else { size.max(last / most) };
        let starts = [last].into_iter().chain((0..last).step_by(step));
        let starts = starts.chain(run_starts.iter().copied().filter(|&start| start < last));
        edits.extend(starts.map(|start| edit(start..start + size)));
    }
    edits
}

/// The length itself, then the powers of two below it, with 3 among them.
fn halvings(length: usize) -> impl Iterator<Item = usize> {
    let powers = (2..usize::BITS).rev().map(|bits| 1 << bits);
    let shorter = powers.chain([3, 2, 1]).filter(move |&size| size < length);
    (length > 0).then_some(length).into_iter().chain(shorter)
}

/// Cuts as many symbols from the text as from the pattern, which keeps a false match's length.
fn paired_cuts(case: &Chars, edit: fn(Range<usize>, Range<usize>) -> Edit) -> Vec<Edit> {
    let starts = |symbols: &[char], size: usize| -> Vec<usize> {
        let last = symbols.len() - size;
        let step = if last <= 16 { 1 } else { last / 2 };
        (0..last).step_by(step).chain([last]).collect()
    };
    let mut edits = Vec::new();
    for size in halvings(case.text.len().min(case.pattern.len())) {
        for i in starts(&case.text, size) {
            let in_pattern = starts(&case.pattern, size).into_iter();
            edits.extend(in_pattern.map(|j| edit(i..i + size, j..j + size)));
        }
    }
    edits
}

/// Cutting symbols that use up k makes room, which hides the fault unless k falls too.
fn cuts_that_tighten(case: &Chars) -> Vec<Edit> {
    if case.k == 0 {
        return Vec::new();
    }
    let from_text = each_chunk(&case.text, |chunk| Edit::CutAndTighten(chunk, 0..0));
    [from_text, paired_cuts(case, Edit::CutAndTighten)].concat()
}

fn renamings(case: &Chars) -> Vec<Edit> {
    const MOST: usize = 32;
    let symbols = distinct(case);
    let mut edits = Vec::from([Edit::RenameAll]);
    for &symbol in symbols.iter().take(MOST) {
        edits.push(Edit::Remove(symbol));
        let letters = ('a'..='z').take(symbols.len().min(4));
        edits.extend(letters.map(|letter| Edit::Rename(symbol, letter)));
    }
    edits
}

fn distinct(case: &Chars) -> Vec<char> {
    let mut seen = HashSet::new();
    let symbols = case.pattern.iter().chain(&case.text).copied();
    symbols.filter(|&symbol| seen.insert(symbol)).collect()
}

impl Edit {
    fn applied_to(&self, original: &Chars) -> Chars {
        let mut case = original.clone();
        let Chars { text, pattern, k } = &mut case;
        match self.clone() {
            Self::Cut(in_text, in_pattern) => {
                text.drain(in_text);
                pattern.drain(in_pattern);
            }
            Self::Tighten(by) => *k -= by,
            Self::CutAndTighten(in_text, in_pattern) => {
                *k = k.saturating_sub(text.drain(in_text).len());
                pattern.drain(in_pattern);
            }
            Self::CutMatched(chunk, filler) => {
                let filling = core::iter::repeat_n(filler, chunk.len()).flatten();
                let mut cut: Vec<char> = text.splice(chunk, filling).collect();
                cut.sort_unstable();
                let runs = cut.chunk_by(|a, b| a == b);
                let mut owed: Vec<(char, usize)> = runs.map(|run| (run[0], run.len())).collect();
                pattern.retain(|symbol| match owed.binary_search_by_key(symbol, |o| o.0) {
                    Ok(place) if owed[place].1 > 0 => {
                        owed[place].1 -= 1;
                        false
                    }
                    _ => true,
                });
            }
            Self::Flatten(chunk, filler) => text[chunk].fill(filler),
            Self::Remove(symbol) => {
                text.retain(|&s| s != symbol);
                pattern.retain(|&s| s != symbol);
            }
            Self::Rename(from, to) => rename(&mut case, &HashMap::from([(from, to)])),
            Self::RenameAll => {
                let names = distinct(original).into_iter().zip('a'..='z');
                rename(&mut case, &names.collect());
            }
            Self::SortPattern => pattern.sort_unstable(),
            Self::SortText => text.sort_unstable(),
        }
        case
    }
}

fn rename(case: &mut Chars, names: &HashMap<char, char>) {
    for symbol in case.text.iter_mut().chain(&mut case.pattern) {
        *symbol = names.get(symbol).copied().unwrap_or(*symbol);
    }
}
