//! Gives each symbol that a query names a code. All other symbols share one: no query can tell
//! them apart.

use hashbrown::HashMap;

use super::{Folding, Splitter};
use crate::search::byte_set::ByteSet;
use crate::search::options::{Format, Medium, Options};
use crate::search::problem::{Problem, quoted};
use crate::search::symbols::{decode_leniently, is_residue, normalize, residues_of, unquote};

/// What may stand unseen at the ends of a line. The last three come from joined files, web pages
/// and old editors.
const BLANKS: &str = " \t\x0b\x0c\u{a0}\u{3000}\u{feff}\u{200b}\x1a";

/// In text, the code of the characters outside ASCII that the query does not name.
pub(super) const UNNAMED_CHARACTER: u8 = 128;

#[derive(Debug)]
pub struct Codebook {
    pub splitter: Splitter,
    pub is_nucleotide: bool,
    /// The number of each token, or character outside ASCII, by its folded UTF-8. A byte or an
    /// ASCII character is its own number.
    numbers: HashMap<Vec<u8>, u32>,
    /// The code of each number: the least number that is equated with it.
    codes: Vec<u32>,
    /// The code of the symbols that the query does not name.
    unnamed: u32,
    /// The ASCII symbols that a class has named one by one.
    named: ByteSet,
    /// The code of a line feed, where lines are records.
    pub line_end: u32,
    pub spelt: Spelt,
    /// The medium of a query whose symbols are taken as they stand.
    literal: Option<Medium>,
    /// Where a text of bytes may also hold greater numbers, those take the code of a byte that is
    /// not named.
    named_bytes: [bool; 256],
}

/// What the patterns for a text have held, for the signs that they cannot occur in it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spelt {
    pub has_lower_case: bool,
    pub has_upper_case: bool,
    pub has_blank: bool,
}

impl Codebook {
    pub fn new(options: &Options, format: Format, is_nucleotide: bool) -> Result<Self, Problem> {
        let (splitter, equate) = (Splitter::new(options, format), &options.equate);
        let (unnamed, line_end) = match splitter.format {
            Format::Tokens | Format::Genes => (1, 0),
            Format::Text => (UNNAMED_CHARACTER.into(), b'\n'.into()),
            Format::Bytes | Format::Fasta | Format::Fastq | Format::GenBank => (255, b'\n'.into()),
        };
        let (numbers, codes) = (HashMap::new(), (0..=unnamed).collect());
        let mut codebook = Codebook {
            splitter,
            is_nucleotide,
            numbers,
            codes,
            unnamed,
            named: ByteSet::EMPTY,
            line_end,
            spelt: Spelt::default(),
            literal: options.is_literal().then_some(options.medium),
            named_bytes: [false; 256],
        };
        let thymine_and_uracil: &[&[u8]] = if is_nucleotide { &[b"TU", b"tu"] } else { &[] };
        for class in equate.iter().map(Vec::as_slice).chain(thymine_and_uracil.iter().copied()) {
            codebook.equate(class).map_err(|problem| problem.after(": ").about("equate"))?;
        }
        for number in 0..codebook.codes.len() {
            codebook.codes[number] = codebook.codes[codebook.codes[number] as usize];
        }
        Ok(codebook)
    }

    /// Links the members' codes. Until `new` has followed the links, a code may lead to a lesser one.
    fn equate(&mut self, class: &[u8]) -> Result<(), Problem> {
        let members = self.class(class)?;
        if members.len() < 2 && self.literal.is_none() {
            return Err(problem!(Option, "{} is not two or more symbols", quoted(class)));
        }
        let least_of = |mut code: u32| {
            while self.codes[code as usize] != code {
                code = self.codes[code as usize];
            }
            code
        };
        let linked: Vec<u32> = members.iter().flat_map(|&code| [code, least_of(code)]).collect();
        let least = linked.iter().copied().fold(u32::MAX, u32::min);
        linked.iter().for_each(|&code| self.codes[code as usize] = least);
        Ok(())
    }

    /// One more than the greatest code. In memory any byte may be taken for one.
    pub fn size(&self) -> usize {
        self.codes.len().max(if self.literal.is_some() { 256 } else { 0 })
    }

    pub fn names_only_ascii(&self) -> bool {
        self.splitter.format == Format::Text && self.numbers.is_empty()
    }

    /// Gives the codes of a pattern, without the symbols that the text would have skipped.
    pub fn pattern(&mut self, spelled: &[u8], on_code: impl FnMut(u32)) -> Result<(), Problem> {
        if self.splitter.format == Format::Text && self.literal.is_none() {
            let (text, spelt) = (String::from_utf8_lossy(spelled), &mut self.spelt);
            spelt.has_lower_case |= text.contains(char::is_lowercase);
            spelt.has_upper_case |= text.contains(char::is_uppercase);
            spelt.has_blank |= text.contains(' ');
        }
        self.spell(spelled, true, on_code)
    }

    /// The codes of symbols that are named one by one, so that none may be skipped.
    pub fn class(&mut self, spelled: &[u8]) -> Result<Vec<u32>, Problem> {
        let mut codes = Vec::new();
        self.spell(spelled, false, |code| codes.push(code))?;
        self.named = spelled
            .iter()
            .filter(|byte| byte.is_ascii())
            .fold(self.named, |set, &byte| set.with(&[byte]));
        Ok(codes)
    }

    /// Whether the query has named one of `symbols` on its own, and so knows that they count.
    pub fn names_any(&self, symbols: ByteSet) -> bool {
        (0..128).any(|byte| symbols.contains(byte) && self.named.contains(byte))
    }

    /// The tokens that the query names, folded.
    pub fn tokens(&self) -> impl Iterator<Item = &[u8]> {
        self.numbers.keys().map(Vec::as_slice)
    }

    /// The codes of those blanks that are not skipped.
    pub fn blanks(&mut self) -> Vec<u32> {
        // A row in memory may still have its line end.
        let line_ends = if self.literal.is_some() { "\r\n" } else { "" };
        let is_text = self.splitter.format == Format::Text;
        let blanks = BLANKS.chars().chain(line_ends.chars()).filter(|_| is_text);
        blanks.filter_map(|blank| self.name_number(blank.into())).collect()
    }

    fn spell(
        &mut self,
        spelled: &[u8],
        is_pattern: bool,
        mut on_code: impl FnMut(u32),
    ) -> Result<(), Problem> {
        let splitter = self.splitter;
        if self.literal == Some(Medium::Numbers) {
            let (numbers, []) = spelled.as_chunks() else {
                return Err(problem!(Pattern, "a numbered symbol is spelt as four bytes"));
            };
            let numbers = numbers.iter().map(|&bytes| u32::from_le_bytes(bytes));
            numbers.filter_map(|number| self.name_number(number)).for_each(on_code);
            return Ok(());
        } else if self.literal.is_some() && splitter.format == Format::Bytes {
            spelled.iter().filter_map(|&byte| self.name_number(byte.into())).for_each(on_code);
            return Ok(());
        }
        let is_plain = |&byte: &u8| byte.is_ascii_alphabetic() && !splitter.format.has_tokens();
        if splitter.format == Format::Bytes || spelled.iter().all(is_plain) {
            spelled.iter().for_each(|&byte| on_code(self.code_of_byte(byte).into()));
            return Ok(());
        }
        let text = match self.literal {
            None => normalize(&decode_leniently(spelled)).replace("\r\n", "\n").replace('\r', "\n"),
            Some(_) => String::from_utf8(spelled.to_vec()).map_err(|_| {
                problem!(Pattern, "{} is not UTF-8; see <format=bytes>", quoted(spelled))
            })?,
        };
        if splitter.format.has_tokens() {
            let mut folded = String::new();
            for token in (Splitter { splits_lines: false, ..splitter }).symbols(text.as_bytes()) {
                on_code(self.name(self.fold_token(&text.as_bytes()[token], &mut folded)));
            }
            return Ok(());
        }
        for character in text.chars() {
            if splitter.format.is_sequence() && !u8::try_from(character).is_ok_and(is_residue) {
                match character {
                    _ if character.is_whitespace() => continue,
                    // In a pattern, a digit is likelier a count or a mass than a symbol.
                    '0'..='9' if !is_pattern => {}
                    _ => {
                        return Err(problem!(
                            Pattern,
                            "'{}' cannot occur in a sequence",
                            character
                        ));
                    }
                }
            }
            match splitter.folding.fold(character).filter(|_| splitter.counts(character)) {
                Some('\n') if splitter.splits_lines => {
                    return Err(problem!(Pattern, "a line end cannot occur inside a line"));
                }
                Some(folded) if folded.is_ascii() => on_code(self.codes[folded as usize]),
                Some(folded) => on_code(self.name(folded.encode_utf8(&mut [0; 4]).as_bytes())),
                None if is_pattern || self.literal.is_some() => {}
                None => {
                    return Err(problem!(
                        Pattern,
                        "'{}' is skipped, so it cannot be counted",
                        character
                    ));
                }
            }
        }
        Ok(())
    }

    /// Names a code point, a byte or a token's number, and gives its code unless it is skipped.
    fn name_number(&mut self, number: u32) -> Option<u32> {
        let folded = self.fold_number(number)?;
        if folded >= self.own_codes() {
            return Some(self.name(key_of(folded, &mut [0; 5])));
        }
        self.named_bytes[folded as usize] = true;
        if folded == self.unnamed {
            let free = self.named_bytes.iter().rposition(|is_named| !is_named);
            self.unnamed = free.map_or_else(|| self.name(b""), |byte| byte as u32);
        }
        Some(self.codes[folded as usize])
    }

    /// Bytes fold as ASCII, and any number beyond the code points is left as it is.
    fn fold_number(&self, number: u32) -> Option<u32> {
        let Splitter { format, folding, .. } = self.splitter;
        match char::from_u32(number).filter(|it| it.is_ascii() || format != Format::Bytes) {
            Some(character) => {
                folding.fold(character).filter(|_| self.splitter.counts(character)).map(u32::from)
            }
            None => (!folding.letters_only || number > char::MAX.into()).then_some(number),
        }
    }

    /// The numbers below this index [`Codebook::codes`] as they are.
    pub(super) fn own_codes(&self) -> u32 {
        if self.splitter.format == Format::Text { UNNAMED_CHARACTER.into() } else { 256 }
    }

    pub(super) fn unnamed(&self) -> u32 {
        self.unnamed
    }

    fn name(&mut self, folded: &[u8]) -> u32 {
        let number = *self.numbers.entry_ref(folded).or_insert_with(|| {
            self.codes.push(self.codes.len() as u32);
            self.codes.len() as u32 - 1
        });
        self.codes[number as usize]
    }

    /// `token` itself, or its unquoted and folded form in `scratch`.
    fn fold_token<'a>(&self, token: &'a [u8], scratch: &'a mut String) -> &'a [u8] {
        let Splitter { folding, separator, .. } = self.splitter;
        let is_quoted = separator.is_some() && token.starts_with(b"\"");
        if !is_quoted && !folding.ignores_case && !folding.ignores_accents {
            return token;
        }
        let token = if is_quoted { unquote(token) } else { token.into() };
        scratch.clear();
        scratch.extend(String::from_utf8_lossy(&token).chars().filter_map(|it| folding.fold(it)));
        scratch.as_bytes()
    }

    fn code_of_name(&self, folded: &[u8]) -> u32 {
        self.numbers.get(folded).map_or(self.unnamed, |&number| self.codes[number as usize])
    }

    /// The code of a token as it stands in the text.
    pub(super) fn code_of_token(&self, token: &[u8], scratch: &mut String) -> u32 {
        match token {
            b"\n" => self.line_end,
            _ => self.code_of_name(self.fold_token(token, scratch)),
        }
    }

    /// The code of a character of text, or `None` if it is skipped.
    pub(super) fn code_of_character(&self, character: char) -> Option<u32> {
        if character == '\n' && self.splitter.splits_lines {
            return Some(self.line_end);
        }
        self.code_of_number(character.into())
    }

    /// The code of a code point, a byte or a token's number, or `None` if it is skipped.
    pub fn code_of_number(&self, number: u32) -> Option<u32> {
        Some(match self.fold_number(number)? {
            folded if folded < self.own_codes() => self.codes[folded as usize],
            folded => self.code_of_name(key_of(folded, &mut [0; 5])),
        })
    }

    /// The UTF-8 and the code of each named character outside ASCII, if this is text in which none
    /// is folded or skipped, and each in ASCII is its own code.
    pub(super) fn unfolded_characters(
        &self,
    ) -> Option<impl ExactSizeIterator<Item = (&[u8], u32)>> {
        let is_unfolded = self.splitter.format == Format::Text
            && self.splitter.folding == Folding::new()
            && !self.splitter.ignores_gaps
            && self.codes.iter().copied().take(128).eq(0..128);
        let named =
            self.numbers.iter().map(|(utf8, &number)| (&utf8[..], self.codes[number as usize]));
        is_unfolded.then_some(named)
    }

    /// Each named number that is not its own code, with its code, if none is folded or skipped.
    pub(super) fn unfolded_numbers(&self) -> Option<Vec<(u32, u32)>> {
        let is_unfolded = self.splitter.folding == Folding::new()
            && !self.splitter.ignores_gaps
            && (0..self.own_codes()).all(|number| self.codes[number as usize] == number);
        let named = self
            .numbers
            .iter()
            .filter_map(|(key, &at)| Some((number_of(key)?, self.codes[at as usize])));
        is_unfolded.then(|| named.collect())
    }

    /// The codes of the residues that an IUPAC code stands for, and its own.
    pub fn accepted_by(&self, code: u8) -> impl Iterator<Item = u8> {
        let residues = residues_of(code.to_ascii_uppercase(), self.is_nucleotide);
        let in_its_case = residues.iter().map(move |residue| residue | code & 0x20);
        in_its_case.chain([code]).map(|byte| self.code_of_byte(byte))
    }

    /// The code of a raw byte, a residue or an ASCII character, unless it is skipped.
    pub fn code_of_byte(&self, byte: u8) -> u8 {
        let folded =
            if self.splitter.folding.folds_case() { byte.to_ascii_uppercase() } else { byte };
        self.codes.get(usize::from(folded)).map_or(folded, |&code| code as u8)
    }
}

/// What a number is named by: its UTF-8 if it is a character, and else bytes that no UTF-8 has.
fn key_of(number: u32, room: &mut [u8; 5]) -> &[u8] {
    match char::from_u32(number) {
        Some(character) => character.encode_utf8(room).as_bytes(),
        None => {
            let [a, b, c, d] = number.to_le_bytes();
            *room = [0xff, a, b, c, d];
            room
        }
    }
}

fn number_of(key: &[u8]) -> Option<u32> {
    match *key {
        [0xff, a, b, c, d] => Some(u32::from_le_bytes([a, b, c, d])),
        _ => str::from_utf8(key).ok()?.chars().next().map(u32::from),
    }
}
