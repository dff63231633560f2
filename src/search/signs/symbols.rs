//! Signs that a pattern, or a class of symbols, was meant otherwise than it is searched.

use super::{Seen, Sign};
use crate::search::fold::Codebook;
use crate::search::options::{Format, Options};
use crate::search::peptide;
use crate::search::problem::Doubt;
use crate::search::symbols::{is_nucleotide_code, residues_of};

const THREE_LETTER_CODES: &str = "ala arg asn asp cys gln glu gly his ile leu lys met phe pro ser \
                                  thr trp tyr val sec pyl asx glx xle xaa";

/// A pattern or a class, and how it is taken.
pub struct Spelling<'a> {
    pub written: &'a [u8],
    /// What is searched: without a peptide's flanks and modifications.
    pub symbols: &'a [u8],
    pub codebook: &'a Codebook,
    pub options: &'a Options,
    /// Whether IUPAC codes match only themselves, though the query could let them stand for more.
    pub suggests_codes: bool,
    /// In a list, the hits of other patterns would hide a weak sign.
    pub is_listed: bool,
}

type Test = fn(&Spelling<'_>) -> Option<Seen>;

const THREE_LETTERS: Sign<Test> = Sign {
    test: |it| (it.is_protein() && is_in_three_letter_codes(it.symbols)).then(|| it.quoted()),
    says: "{} looks like three-letter codes, but each letter is taken as a residue; \
           write one-letter codes",
};

const OF_PATTERNS: &[Sign<Test>] = &[
    THREE_LETTERS,
    Sign {
        test: |it| (it.is_listed && it.is_sequence() && is_words(it.symbols)).then(|| it.quoted()),
        says: "{} is taken as one pattern, without its blanks; see <pattern_column>",
    },
    Sign {
        test: blank_tile,
        says: "{} in {} is no wildcard; for each blank, leave it out and add 1 to <within> \
               (with find, put any rare symbol in its place)",
    },
    Sign {
        test: unsplit_tokens,
        says: "{} does not split {} into tokens, as white space does; see <separator>",
    },
    Sign {
        test: choice_of_residues,
        says: "{} in {} is dropped as a modification; for a choice of residues, list a pattern \
               for each with <patterns>, or see <degenerate>",
    },
    Sign {
        test: |it| Some(it.foreign_to_dna()?.weak_if(!it.is_listed)),
        says: "{} in {} is no nucleotide code, but the text is read as DNA; see <alphabet>",
    },
    Sign {
        test: gap,
        says: "the gap {} in {} matches only itself; <ignore_gaps> skips gaps, and a flank \
               or a terminus is written as in K.SAMPLER.I or [Acetyl]-SAMPLER",
    },
    Sign {
        test: prefix_as_mark,
        says: "{} in {} is taken as residues; put a modification in brackets, as in S(ph)",
    },
    Sign {
        test: star_as_mark,
        says: "{} in {} matches only a stop; if it marks a modification, leave it out",
    },
    Sign {
        test: code_in_pattern,
        says: "{} in {} matches only itself; <degenerate> lets it stand for its residues",
    },
];

const OF_CLASSES: &[Sign<Test>] = &[
    THREE_LETTERS,
    Sign {
        test: |it| (it.codebook.is_nucleotide && is_dinucleotide(it.symbols)).then(|| it.quoted()),
        says: "the class {} counts each of its letters alone, not the pair in order; write it \
               without the p for that",
    },
    Sign {
        test: |it| it.foreign_to_dna(),
        says: "{} in the class {} is no nucleotide code, but the text is read as DNA; see <alphabet>",
    },
    Sign {
        test: code_in_class,
        says: "{} in the class {} counts only itself; <degenerate> lets it stand for its residues",
    },
];

const OF_COUNTS: &[Sign<Test>] = &[Sign {
    test: |it| Some(code_in_class(it)?.weak()),
    says: "{} in <counts> matches only itself; <degenerate> lets it stand for its residues",
}];

pub fn about_pattern(spelling: &Spelling<'_>) -> Option<Doubt> {
    super::strongest(OF_PATTERNS, spelling)
}

/// For one symbol with its count.
pub fn about_counted(spelling: &Spelling<'_>) -> Option<Doubt> {
    super::strongest(OF_COUNTS, spelling)
}

pub fn about_class(spelling: &Spelling<'_>) -> Option<Doubt> {
    super::strongest(OF_CLASSES, spelling)
}

impl Spelling<'_> {
    fn is_sequence(&self) -> bool {
        self.codebook.splitter.format.is_sequence()
    }

    fn is_protein(&self) -> bool {
        self.is_sequence() && !self.codebook.is_nucleotide
    }

    fn quoted(&self) -> Seen {
        Seen::quoting(self.written)
    }

    /// The first symbol that is odd in upper case, and the spelling that holds it.
    fn first(&self, is_odd: impl Fn(u8) -> bool) -> Option<Seen> {
        let symbol = self.symbols.iter().find(|it| is_odd(it.to_ascii_uppercase()))?;
        Some(Seen::quoting([*symbol]).and(self.written))
    }

    fn foreign_to_dna(&self) -> Option<Seen> {
        Seen::when(self.codebook.is_nucleotide)?;
        self.first(|it| it.is_ascii_alphabetic() && !is_nucleotide_code(it))
    }
}

fn blank_tile(it: &Spelling<'_>) -> Option<Seen> {
    let seen = it.first(|symbol| symbol == b'?')?;
    let is_rack =
        String::from_utf8_lossy(it.symbols).chars().all(|c| c == '?' || c.is_alphabetic());
    let has_letters = it.is_sequence() || it.codebook.splitter.format == Format::Text;
    let is_sure = it.is_sequence() || it.options.whole || it.options.letters || !it.suggests_codes;
    (is_rack && has_letters).then(|| seen.weak_if(!is_sure))
}

fn unsplit_tokens(it: &Spelling<'_>) -> Option<Seen> {
    let splitter = it.codebook.splitter;
    Seen::when(splitter.format.has_tokens() && splitter.separator.is_none())?;
    Seen::when(!it.symbols.contains(&b' '))?;
    Some(it.first(|symbol| matches!(symbol, b',' | b';'))?.weak())
}

/// `[ST]`, as in a regular expression. A name such as `[TMT]` or `[GG]` repeats a letter.
fn choice_of_residues(it: &Spelling<'_>) -> Option<Seen> {
    Seen::when(it.is_protein() && it.written.len() > it.symbols.len())?;
    let is_choice = |bracket: &&[u8]| match bracket {
        [b'[', letters @ .., _] if (2..=20).contains(&letters.len()) => {
            letters.iter().all(u8::is_ascii_uppercase) && !repeats_a_symbol(letters)
        }
        _ => false,
    };
    let mut brackets = peptide::brackets(peptide::between_flanks(it.written).unwrap_or(it.written));
    Some(Seen::quoting(brackets.find(is_choice)?).and(it.written))
}

fn gap(it: &Spelling<'_>) -> Option<Seen> {
    Seen::when(it.is_sequence() && !it.codebook.splitter.ignores_gaps)?;
    Some(it.first(|symbol| matches!(symbol, b'-' | b'.' | b'~'))?.weak_if(!it.is_listed))
}

/// `pS` or `oxM`, among capitals.
fn prefix_as_mark(it: &Spelling<'_>) -> Option<Seen> {
    Seen::when(it.is_protein() && !it.options.case_sensitive)?;
    let is_mark = |pair: &&[u8]| matches!(pair, [b'p', b'S' | b'T' | b'Y'] | [b'o', b'x']);
    let mark = it.symbols.windows(2).find(is_mark)?;
    let capitals = it.symbols.iter().filter(|symbol| symbol.is_ascii_uppercase()).count();
    (capitals * 2 > it.symbols.len()).then(|| Seen::quoting(mark).and(it.written))
}

fn star_as_mark(it: &Spelling<'_>) -> Option<Seen> {
    Seen::when(it.is_protein())?;
    let is_inside = it.symbols.split_last()?.1.contains(&b'*');
    Some(it.first(|symbol| symbol == b'*')?.weak_if(!(it.is_listed && is_inside)))
}

fn code_in_pattern(it: &Spelling<'_>) -> Option<Seen> {
    // A run of one code is a search for masked sequence.
    let is_run = it.symbols.iter().all(|symbol| symbol.eq_ignore_ascii_case(&it.symbols[0]));
    Seen::when(it.is_sequence() && it.suggests_codes && !is_run)?;
    it.first(|symbol| !residues_of(symbol, it.codebook.is_nucleotide).is_empty())
}

/// A class may count the unknown residues N and X, or name a code beside all that it stands for.
fn code_in_class(it: &Spelling<'_>) -> Option<Seen> {
    Seen::when(it.is_sequence() && it.suggests_codes)?;
    let named = it.symbols.to_ascii_uppercase();
    let is_named =
        |residue: &u8| named.contains(residue) || *residue == b'T' && named.contains(&b'U');
    // Codes with no base among them count the uncertain positions.
    let is_census = named.len() > 3 && it.codebook.is_nucleotide && !b"ACGT".iter().any(is_named);
    it.first(|symbol| {
        let residues = residues_of(symbol, it.codebook.is_nucleotide);
        !is_census && residues.len() < 4 && !residues.iter().all(is_named)
    })
}

/// `CpG`.
fn is_dinucleotide(class: &[u8]) -> bool {
    let is_base = |letter: &u8| b"ACGTU".contains(&letter.to_ascii_uppercase());
    matches!(class, [first, b'p' | b'P', second] if is_base(first) && is_base(second))
}

pub(super) fn repeats_a_symbol(symbols: &[u8]) -> bool {
    symbols.iter().enumerate().any(|(at, symbol)| symbols[..at].contains(symbol))
}

pub(super) fn is_three_letter_code(word: &[u8]) -> bool {
    let Ok(word) = <[u8; 3]>::try_from(word) else { return false };
    let word = word.map(|letter| letter.to_ascii_lowercase());
    THREE_LETTER_CODES.as_bytes().chunks(4).any(|code| code[..3] == word)
}

/// `Ser`, `SerAla`, `SER-ALA` or `H-Ser-Ala-OH`. `SERALA` may be six residues, but three codes in
/// a row are no accident.
fn is_in_three_letter_codes(spelled: &[u8]) -> bool {
    let is_capitalised = matches!(spelled, [b'A'..=b'Z', b'a'..=b'z', ..]);
    let is_divided = || !spelled.iter().all(u8::is_ascii_alphabetic);
    let spelled = spelled.strip_prefix(b"H-").or(spelled.strip_prefix(b"Ac-")).unwrap_or(spelled);
    let spelled = spelled.strip_suffix(b"-OH").unwrap_or(spelled);
    let mut codes = spelled.split(|it| !it.is_ascii_alphabetic()).flat_map(|word| word.chunks(3));
    let count = codes.try_fold(0, |count, code| is_three_letter_code(code).then_some(count + 1));
    count.is_some_and(|count| count > 2 || count > 1 && is_divided() || count > 0 && is_capitalised)
}

/// Whether a line is a name and a sequence, rather than a sequence set out in threes or tens.
fn is_words(line: &[u8]) -> bool {
    let mut groups = line.split(|byte| b" \t".contains(byte)).filter(|group| !group.is_empty());
    let Some(first) = groups.next().filter(|first| first.len() < line.len()) else { return false };
    ![1, 3, 10].contains(&first.len()) || groups.any(|group| group.len() > first.len())
}
