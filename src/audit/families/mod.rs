//! The families of cases, each aimed at one way of being wrong, and the order they are drawn in.

mod beyond;
mod collisions;
mod large;
mod shapes;
mod symbols;

use alloc::vec::Vec;

use super::{Audit, Op, Symbols, case::Chars, dice::Dice};

pub(super) struct Family {
    pub name: &'static str,
    build: fn(&mut Draw) -> Chars,
    /// The narrowest set of symbols in which the family has a point.
    pub needs: Symbols,
    /// A case is built at each of these scales in turn, for as long as the replies keep up.
    pub scales: &'static [usize],
    /// How many cases it adds to a full round.
    per_round: usize,
    /// The ops that it is for. An audit with none of them leaves it out.
    serves: fn(Op) -> bool,
}

/// Cases of a few dozen symbols at most, which ignore the scale.
const SMALL: &[usize] = &[16];
const MEDIUM: &[usize] = &[16, 64, 256];
const PAST_BYTE: &[usize] = &[16, 64, 256, 1 << 10];
const PAST_SHORT: &[usize] = &[16, 64, 256, 1 << 10, 1 << 12, 1 << 14, 1 << 16];
const LONGEST: &[usize] = &[16, 64, 256, 1 << 10, 1 << 12, 1 << 14, 1 << 16, 1 << 18, 1 << 20];

const fn small(name: &'static str, needs: Symbols, build: fn(&mut Draw) -> Chars) -> Family {
    Family { needs, ..scaled(name, SMALL, 160, build) }
}

const fn scaled(
    name: &'static str,
    scales: &'static [usize],
    per_round: usize,
    build: fn(&mut Draw) -> Chars,
) -> Family {
    Family { name, build, needs: Symbols::Lowercase, scales, per_round, serves: |_| true }
}

pub(super) const FAMILIES: [Family; 23] = [
    small("tiny", Symbols::Lowercase, shapes::tiny),
    Family { serves: |op| op == Op::Cover, ..small("covers", Symbols::Lowercase, beyond::covers) },
    Family { serves: Op::takes_k, ..small("distances", Symbols::Lowercase, beyond::distances) },
    small("ends", Symbols::Lowercase, shapes::ends),
    small("lengths", Symbols::Lowercase, shapes::lengths),
    small("multisets", Symbols::Lowercase, shapes::multisets),
    small("fingerprints", Symbols::Lowercase, collisions::short),
    small("periodic", Symbols::Lowercase, shapes::periodic),
    small("overlaps", Symbols::Lowercase, shapes::overlaps),
    small("ties", Symbols::Lowercase, shapes::ties),
    small("infeasible", Symbols::Lowercase, shapes::infeasible),
    small("shared-bits", Symbols::Lowercase, symbols::shared_bits),
    small("case-and-accents", Symbols::Ascii, symbols::foldable),
    small("nul-and-controls", Symbols::Ascii, symbols::special),
    small("multi-unit", Symbols::Unicode, symbols::multi_unit),
    scaled("long-fingerprints", MEDIUM, 24, collisions::long),
    scaled("planted", MEDIUM, 24, large::planted),
    scaled("many-symbols", PAST_BYTE, 6, large::many_symbols),
    scaled("counts-past-255", PAST_BYTE, 12, large::counts),
    scaled("offsets", PAST_BYTE, 12, large::offsets),
    scaled("counts-past-65535", PAST_SHORT, 3, large::counts),
    scaled("long-planted", PAST_SHORT, 1, large::planted),
    scaled("long-offsets", LONGEST, 2, large::offsets),
];

impl Family {
    pub fn is_small(&self) -> bool {
        self.scales == SMALL
    }

    /// Whether the audit asks an op that this is for.
    pub fn is_wanted(&self, audit: &Audit) -> bool {
        audit.ops.iter().copied().any(self.serves)
    }

    fn is_usable(&self, audit: &Audit) -> bool {
        self.is_wanted(audit) && self.needs <= audit.symbols
    }

    /// The family's case number `index` under the audit's seed and restrictions.
    pub fn case(&self, audit: &Audit, index: usize, scale: usize) -> Chars {
        let salted = self.name.bytes().map(u64::from).chain([index as u64]);
        let seed = salted.fold(audit.seed, |seed, salt| Dice::new(seed).roll() ^ salt);
        let draw = &mut Draw { dice: Dice::new(seed), symbols: audit.symbols, index, scale };
        let mut case = (self.build)(draw);
        if case.k == 0 && audit.ops.iter().copied().any(Op::takes_k) {
            case.k = beyond::any_distance(draw, &case);
        }
        for side in [&mut case.text, &mut case.pattern] {
            if side.is_empty() && !audit.allow_empty {
                side.push('a');
            }
        }
        case
    }
}

/// The endless order of the cases, as a family's place in [`FAMILIES`] and the case's index in it.
///
/// A brief first round reaches every family soon, however slow the replies are.
pub(super) fn schedule(audit: &Audit) -> impl Iterator<Item = (usize, usize)> {
    const BRIEF: usize = 4;
    let drawn_before = |family: &Family, round: usize| match round {
        0 => 0,
        _ => (family.per_round / BRIEF).max(2) + (round - 1) * family.per_round,
    };
    (0..).flat_map(move |round| {
        let usable = (FAMILIES.iter().enumerate()).filter(move |(_, f)| f.is_usable(audit));
        usable.flat_map(move |(place, family)| {
            let indices = drawn_before(family, round)..drawn_before(family, round + 1);
            indices.map(move |index| (place, index))
        })
    })
}

/// A case picked by a number, for property tests and fuzzers, which want many cheap cases.
#[cfg(any(feature = "proptest", feature = "arbitrary"))]
pub(super) fn sample(audit: &Audit, choice: u64) -> Chars {
    let mut dice = Dice::new(choice);
    let usable: Vec<&Family> = (FAMILIES.iter())
        .filter(|family| family.is_usable(audit))
        .flat_map(|family| core::iter::repeat_n(family, family.per_round))
        .collect();
    let family = if usable.is_empty() { &FAMILIES[0] } else { dice.pick(&usable) };
    let scale = dice.pick(family.scales).min(1 << 16);
    family.case(audit, dice.below(1 << 30), scale)
}

/// All that one case is built from.
struct Draw {
    dice: Dice,
    symbols: Symbols,
    /// Counts the family's cases, so that a family can go through its variants in turn.
    index: usize,
    scale: usize,
}

impl Draw {
    /// Up to `size` distinct symbols: mostly letters, so that a failing case is easy to read.
    fn alphabet(&mut self, size: usize) -> Vec<char> {
        let mut alphabet: Vec<char> = match self.dice.below(4) {
            0 | 1 => ('a'..='z').take(size).collect(),
            2 => self.dice.shuffled(&Vec::from_iter('a'..='z')),
            _ => Vec::new(),
        };
        alphabet.truncate(size);
        let available = match self.symbols {
            Symbols::Lowercase => 26,
            Symbols::Ascii => 128,
            Symbols::Unicode => size,
        };
        while alphabet.len() < size.min(available) {
            let symbol = self.any_symbol();
            if !alphabet.contains(&symbol) {
                alphabet.push(symbol);
            }
        }
        alphabet
    }

    fn any_symbol(&mut self) -> char {
        let codes = match self.symbols {
            Symbols::Lowercase => 0x61..=0x7a,
            Symbols::Ascii => 0..=0x7f,
            Symbols::Unicode => 0..=self.dice.pick(&[0x7f, 0xff, 0x7ff, 0xffff, 0x10_ffff]),
        };
        char::from_u32(self.dice.among(codes) as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// An alphabet of `least` to `most` symbols, and one more symbol that is not in it.
    fn alphabet_and_stranger(&mut self, least: usize, most: usize) -> (Vec<char>, char) {
        let size = self.dice.among(least..=most);
        let mut alphabet = self.alphabet(size + 1);
        let stranger = alphabet.pop().expect("the alphabet has a symbol to spare");
        (alphabet, stranger)
    }

    /// A permutation of the pattern with one symbol changed to another of `alphabet`, if it can be.
    fn near_miss(&mut self, pattern: &[char], alphabet: &[char]) -> Vec<char> {
        let mut miss = self.dice.shuffled(pattern);
        if !miss.is_empty() {
            let place = self.dice.below(miss.len());
            let mut others = self.dice.shuffled(alphabet).into_iter();
            miss[place] = others.find(|&s| s != miss[place]).unwrap_or(miss[place]);
        }
        miss
    }

    /// A text of a few matches, near misses and stray symbols.
    fn medley(&mut self, pattern: Vec<char>, alphabet: &[char]) -> Chars {
        let mut text = Vec::new();
        for _ in 0..self.dice.among(1..=4) {
            text.extend(match self.dice.below(3) {
                0 => self.dice.shuffled(&pattern),
                1 => self.near_miss(&pattern, alphabet),
                _ => self.dice.word(alphabet, 1..=3),
            });
        }
        Chars::new(text, pattern)
    }

    /// One of the two as the pattern and the other as the text, alone or with a true match.
    fn confusion(&mut self, one: &[char], other: &[char]) -> Chars {
        let swap = self.dice.one_in(2);
        let (pattern, decoy) = if swap { (other, one) } else { (one, other) };
        let mut text = self.dice.shuffled(decoy);
        match self.dice.below(6) {
            0 => text.extend(self.dice.shuffled(pattern)),
            1 => text = [self.dice.shuffled(pattern), text].concat(),
            2 => text.insert(0, self.dice.pick(decoy)),
            _ => {}
        }
        let pattern = self.dice.shuffled(pattern);
        Chars::new(text, pattern)
    }
}

/// The given runs of symbols, one after another.
fn runs(runs: &[(char, usize)]) -> Vec<char> {
    let symbols = runs.iter().map(|&(s, n)| core::iter::repeat_n(s, n));
    symbols.flatten().collect()
}
