//! Gives each symbol that a query names a code. All other symbols share one: no query can tell
//! them apart.

use hashbrown::HashMap;

use super::Folding;
use super::byte_map::ByteMap;
use crate::cli::input::parse::{Format, decode_leniently, is_residue, normalize};

#[derive(Debug)]
pub struct Alphabet {
    pub folding: Folding,
    /// The number of each token, or character outside ASCII, by its folded UTF-8. A byte or an
    /// ASCII character is its own number.
    numbers: HashMap<Vec<u8>, u32>,
    /// The code of each number: the least number that is equated with it.
    codes: Vec<u32>,
    unnamed: u32,
}

impl Alphabet {
    pub fn new(
        folding: Folding,
        is_nucleotide: bool,
        equate: &[Vec<u8>],
    ) -> Result<Alphabet, String> {
        let unnamed = match folding.format {
            Format::Tokens => 0,
            Format::Text => 128,
            Format::Bytes | Format::Fasta | Format::Fastq => 255,
        };
        let codes = (0..=unnamed).collect();
        let mut alphabet = Alphabet { folding, numbers: HashMap::new(), codes, unnamed };
        let thymine_and_uracil: &[&[u8]] = if is_nucleotide { &[b"TU", b"tu"] } else { &[] };
        for class in equate.iter().map(Vec::as_slice).chain(thymine_and_uracil.iter().copied()) {
            alphabet.equate(class).map_err(|cause| format!("--equate: {cause}"))?;
        }
        Ok(alphabet)
    }

    fn equate(&mut self, class: &[u8]) -> Result<(), String> {
        let members = self.class(class)?;
        let [first, _, ..] = members[..] else {
            return Err(format!("'{}' is not two or more symbols", decode_leniently(class)));
        };
        let least = members.iter().copied().fold(first, u32::min);
        for code in self.codes.iter_mut().filter(|code| members.contains(code)) {
            *code = least;
        }
        Ok(())
    }

    /// One more than the greatest code.
    pub fn size(&self) -> usize {
        self.codes.len()
    }

    /// The codes of a pattern, without the symbols that the text would have skipped.
    pub fn pattern(&mut self, spelled: &[u8]) -> Result<Vec<u32>, String> {
        self.spell(spelled, true)
    }

    /// The codes of symbols that are named one by one, so that none may be skipped.
    pub fn class(&mut self, spelled: &[u8]) -> Result<Vec<u32>, String> {
        self.spell(spelled, false)
    }

    fn spell(&mut self, spelled: &[u8], may_skip: bool) -> Result<Vec<u32>, String> {
        let folding = self.folding;
        if folding.format == Format::Bytes {
            return Ok(spelled.iter().map(|&byte| self.code_of_byte(byte).into()).collect());
        }
        let text = normalize(&decode_leniently(spelled)).replace("\r\n", "\n").replace('\r', "\n");
        let mut codes = Vec::new();
        if folding.format == Format::Tokens {
            for token in text.split_whitespace() {
                codes.push(self.name(folding.fold_token(token.as_bytes(), &mut String::new())));
            }
            return Ok(codes);
        }
        for character in text.chars() {
            let is_foreign =
                folding.format.is_sequence() && !u8::try_from(character).is_ok_and(is_residue);
            match folding.fold(character) {
                _ if is_foreign && character.is_whitespace() => {}
                _ if is_foreign => return Err(format!("'{character}' cannot occur in a sequence")),
                Some(folded) if folded.is_ascii() => codes.push(self.codes[folded as usize]),
                Some(folded) => codes.push(self.name(folded.encode_utf8(&mut [0; 4]).as_bytes())),
                None if character == '\n' && !folding.letters_only => {
                    return Err("a line end cannot occur inside a line".to_owned());
                }
                None if may_skip => {}
                None => return Err(format!("'{character}' is skipped, so it cannot be counted")),
            }
        }
        Ok(codes)
    }

    fn name(&mut self, folded: &[u8]) -> u32 {
        let number = *self.numbers.entry_ref(folded).or_insert_with(|| {
            self.codes.push(self.codes.len() as u32);
            self.codes.len() as u32 - 1
        });
        self.codes[number as usize]
    }

    /// The code of a folded token, or of a folded character outside ASCII.
    #[inline]
    pub(super) fn code_of_name(&self, folded: &[u8]) -> u32 {
        self.numbers.get(folded).map_or(self.unnamed, |&number| self.codes[number as usize])
    }

    /// The code of a character of text, or `None` if it is skipped.
    pub(super) fn code_of_character(&self, character: char) -> Option<u32> {
        Some(match self.folding.fold(character)? {
            folded if folded.is_ascii() => self.codes[folded as usize],
            folded => self.code_of_name(folded.encode_utf8(&mut [0; 4]).as_bytes()),
        })
    }

    fn code_of_byte(&self, byte: u8) -> u8 {
        let folded = if self.folding.ignores_case { byte.to_ascii_uppercase() } else { byte };
        self.codes.get(usize::from(folded)).map_or(folded, |&code| code as u8)
    }

    /// How bytes or ASCII characters become codes, on the forward strand or on the other.
    pub(super) fn byte_map(&self, complements: bool) -> ByteMap {
        let last = if self.folding.format == Format::Bytes { u8::MAX } else { 127 };
        let survives_folding =
            |byte: &u8| !(self.folding.ignores_case && byte.is_ascii_lowercase());
        let code = |byte| self.code_of_byte(if complements { complement(byte) } else { byte });
        let pairs = (0..=last).filter(survives_folding).map(|byte| (byte, code(byte)));
        ByteMap {
            capitalises: self.folding.ignores_case,
            keeps_only_letters: self.folding.letters_only,
            replacements: pairs.filter(|(from, to)| from != to).collect(),
        }
    }
}

/// The IUPAC complement, in the same case. S, W, N and gaps are their own.
fn complement(code: u8) -> u8 {
    let Some(at) = b"ACGTURYKMBVDH".iter().position(|&it| it == code.to_ascii_uppercase()) else {
        return code;
    };
    b"TGCAAYRMKVBHD"[at] | (code & 0x20)
}
