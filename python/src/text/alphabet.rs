//! The code of each symbol. Symbols that count as one have one code.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hashbrown::HashMap;
use parikh::files::Folding;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString};

/// A character's code point, a small integer itself, or a token's number.
pub type Code = u32;
pub const SKIPPED: Code = Code::MAX;
/// The code of every token that the query doesn't name.
const OTHER: Code = Code::MAX - 1;
/// The tokens that it names are numbered from here.
const FIRST_TOKEN: Code = 1 << 31;
const MEMO_SLOTS: usize = 1024;

/// What a query's symbols are.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Characters, given as a `str`: a text of anything else is a mistake.
    Str,
    /// Integers, given as `bytes`, with the same consequence.
    Bytes,
    /// Tokens that all happen to be characters, so that a `str` can be searched too.
    Characters,
    /// Tokens that all happen to be integers.
    Integers,
    Tokens,
    /// The query names no symbol, and so takes any text.
    Unnamed,
}

/// What the symbols of a text are, where its type tells.
#[derive(Clone, Copy)]
pub enum TextKind {
    Characters,
    Integers,
    /// Biopython's sequences, which equal both `str` and `bytes`.
    Residues,
}

/// What the tokens of an Arrow list are.
#[derive(Clone, Copy)]
pub enum TokenKind {
    Words,
    Blobs,
    Integers,
}

#[pyclass(frozen, module = "parikh._native")]
pub struct Alphabet {
    kind: Kind,
    folding: Option<Folding>,
    skips: bool,
    /// Each equated code, and the least of its class.
    equated: HashMap<Code, Code>,
    bytes: [Code; 256],
    keeps_bytes: bool,
    /// Characters lately folded, each with its code in the low half. Zero is NUL, which is never
    /// looked up here.
    memo: Box<[AtomicU64]>,
    /// The numbers of the named tokens, after folding.
    tokens: Py<PyDict>,
    /// The same, for look-ups without the interpreter.
    words: HashMap<Vec<u8>, Code>,
    blobs: HashMap<Vec<u8>, Code>,
    integers: HashMap<i128, Code>,
    none: Code,
}

#[pymethods]
impl Alphabet {
    /// `named` holds the query's tokens, those of `equate` too.
    #[new]
    fn new(
        py: Python<'_>,
        kind: &str,
        named: Vec<Bound<'_, PyAny>>,
        equate: Vec<Bound<'_, PyAny>>,
        ignore_case: bool,
        ignore_accents: bool,
        letters: bool,
    ) -> PyResult<Self> {
        let kind = match kind {
            "str" => Kind::Str,
            "bytes" => Kind::Bytes,
            "characters" => Kind::Characters,
            "integers" => Kind::Integers,
            "tokens" => Kind::Tokens,
            "unnamed" => Kind::Unnamed,
            _ => return Err(PyValueError::new_err(format!("{kind:?} is no kind of alphabet"))),
        };
        let folding = (ignore_case || ignore_accents || letters).then(|| {
            Folding::new().ignore_case(ignore_case).ignore_accents(ignore_accents).letters(letters)
        });
        let slots = if folding.is_some() || !equate.is_empty() { MEMO_SLOTS } else { 0 };
        let mut alphabet = Self {
            kind,
            folding,
            skips: kind != Kind::Tokens && (letters || ignore_accents),
            equated: HashMap::new(),
            bytes: [0; 256],
            keeps_bytes: false,
            memo: (0..slots).map(|_| AtomicU64::new(0)).collect(),
            tokens: PyDict::new(py).unbind(),
            words: HashMap::new(),
            blobs: HashMap::new(),
            integers: HashMap::new(),
            none: OTHER,
        };
        named.iter().try_for_each(|token| alphabet.number(token))?;
        alphabet.tabulate();
        let classes: Vec<_> = equate.iter().map(|c| alphabet.spell(c)).collect::<PyResult<_>>()?;
        classes.iter().for_each(|class| alphabet.join(class));
        alphabet.tabulate();
        Ok(alphabet)
    }

    /// The codes of the symbols of a pattern or a class, less the skipped ones.
    pub fn spell(&self, symbols: &Bound<'_, PyAny>) -> PyResult<Vec<Code>> {
        let codes = symbols.try_iter()?.map(|symbol| self.code(&symbol?));
        codes.filter(|code| !matches!(code, Ok(SKIPPED))).collect()
    }
}

impl Alphabet {
    /// The code of any symbol.
    pub fn code(&self, symbol: &Bound<'_, PyAny>) -> PyResult<Code> {
        match self.kind {
            Kind::Str | Kind::Characters | Kind::Unnamed => {
                if let Some(point) = code_point(symbol)? {
                    return Ok(self.character(point));
                }
            }
            Kind::Bytes | Kind::Integers => {
                if let Ok(value) = symbol.extract::<i64>() {
                    return Ok(self.integer(value.into()));
                }
            }
            Kind::Tokens => {}
        }
        if matches!(self.kind, Kind::Str | Kind::Bytes) {
            return Err(self.stray(&symbol.repr()?.to_string_lossy()));
        }
        let number = self.tokens.bind(symbol.py()).get_item(self.folded(symbol))?;
        number.map_or(Ok(OTHER), |number| Ok(self.representative(number.extract()?)))
    }

    fn number(&mut self, token: &Bound<'_, PyAny>) -> PyResult<()> {
        let (tokens, token) = (self.tokens.bind(token.py()), self.folded(token));
        if tokens.contains(&token)? {
            return Ok(());
        }
        let integer = token.extract::<i128>().ok();
        let own = integer.filter(|_| self.kind != Kind::Tokens).and_then(own_code);
        let code = own.unwrap_or(FIRST_TOKEN + tokens.len() as Code);
        tokens.set_item(&token, code)?;
        if let Some(value) = integer {
            self.integers.insert(value, code);
        } else if let Ok(word) = token.extract::<&str>() {
            self.words.insert(word.into(), code);
        } else if let Ok(blob) = token.cast::<PyBytes>() {
            self.blobs.insert(blob.as_bytes().into(), code);
        } else if token.is_none() {
            self.none = code;
        }
        Ok(())
    }

    /// Makes these codes one, and with them all that any was equated with before.
    fn join(&mut self, class: &[Code]) {
        let joined: Vec<Code> = class.iter().map(|&code| self.representative(code)).collect();
        let Some(&least) = joined.iter().min() else { return };
        self.equated.values_mut().filter(|old| joined.contains(old)).for_each(|old| *old = least);
        self.equated.extend(joined.iter().map(|&code| (code, least)));
    }

    /// Bytes fold as ASCII. A byte's code is never greater than a byte, unless it is skipped.
    fn tabulate(&mut self) {
        let skips_others = self.fold('0'.into()) == SKIPPED;
        self.bytes = std::array::from_fn(|byte| match byte as Code {
            ascii @ ..128 => self.fold(ascii),
            _ if skips_others => SKIPPED,
            other => self.representative(other),
        });
        self.keeps_bytes = !self.skips && (0..).zip(self.bytes).all(|(byte, code)| byte == code);
        self.memo.iter().for_each(|slot| slot.store(0, Relaxed));
    }

    #[inline]
    fn representative(&self, code: Code) -> Code {
        if self.equated.is_empty() { code } else { *self.equated.get(&code).unwrap_or(&code) }
    }

    fn fold(&self, point: u32) -> Code {
        let folded = match (&self.folding, char::from_u32(point)) {
            (None, _) => Some(point),
            (Some(folding), Some(character)) => folding.fold(character).map(u32::from),
            // A lone surrogate is no letter, and has no other form.
            (Some(folding), None) => folding.fold(char::REPLACEMENT_CHARACTER).map(|_| point),
        };
        folded.map_or(SKIPPED, |code| self.representative(code))
    }

    fn fold_word(&self, word: &str) -> Option<String> {
        let folding = self.folding.as_ref()?;
        Some(word.chars().filter_map(|character| folding.fold(character)).collect())
    }

    fn fold_blob(&self, blob: &[u8]) -> Option<Vec<u8>> {
        let ignores_case = self.folding.as_ref()?.fold('a') != Some('a');
        ignores_case.then(|| blob.to_ascii_uppercase())
    }

    fn folded<'py>(&self, token: &Bound<'py, PyAny>) -> Bound<'py, PyAny> {
        if self.folding.is_some() {
            if let Some(word) = token.extract::<&str>().ok().and_then(|word| self.fold_word(word)) {
                return PyString::new(token.py(), &word).into_any();
            }
            if let Some(blob) = token.extract::<&[u8]>().ok().and_then(|blob| self.fold_blob(blob))
            {
                return PyBytes::new(token.py(), &blob).into_any();
            }
        }
        token.clone()
    }

    #[inline]
    pub fn skips(&self) -> bool {
        self.skips
    }

    #[inline]
    pub fn keeps_bytes(&self) -> bool {
        self.keeps_bytes
    }

    pub fn keeps_characters(&self) -> bool {
        self.memo.is_empty()
    }

    #[inline]
    pub fn byte(&self, byte: u8) -> Code {
        self.bytes[usize::from(byte)]
    }

    #[inline]
    pub fn character(&self, point: u32) -> Code {
        if point < 128 {
            return self.byte(point as u8);
        }
        let Some(slot) = self.memo.get(point as usize % MEMO_SLOTS) else { return point };
        let mut entry = slot.load(Relaxed);
        if entry >> 32 != u64::from(point) {
            entry = u64::from(point) << 32 | u64::from(self.fold(point));
            slot.store(entry, Relaxed);
        }
        entry as Code
    }

    #[inline]
    pub fn integer(&self, value: i128) -> Code {
        match own_code(value).filter(|_| self.kind != Kind::Tokens) {
            Some(byte @ ..256) => self.byte(byte as u8),
            // What is no byte is no ASCII letter either.
            _ if self.byte(u8::MAX) == SKIPPED => SKIPPED,
            Some(code) => self.representative(code),
            None => self.integers.get(&value).map_or(OTHER, |&code| self.representative(code)),
        }
    }

    pub fn word(&self, word: &str) -> PyResult<Code> {
        let mut characters = word.chars();
        match (self.kind, characters.next(), characters.next()) {
            (Kind::Str | Kind::Characters | Kind::Unnamed, Some(only), None) => {
                Ok(self.character(only.into()))
            }
            (Kind::Str, ..) => Err(self.stray(&format!("{word:?}"))),
            _ => {
                let folded = self.fold_word(word);
                let code = self.words.get(folded.as_deref().unwrap_or(word).as_bytes());
                Ok(code.map_or(OTHER, |&code| self.representative(code)))
            }
        }
    }

    pub fn blob(&self, blob: &[u8]) -> Code {
        let code = self.blobs.get(self.fold_blob(blob).as_deref().unwrap_or(blob));
        code.map_or(OTHER, |&code| self.representative(code))
    }

    /// The code of a null token, which is Python's `None`.
    pub fn null(&self) -> PyResult<Code> {
        match self.kind {
            Kind::Str | Kind::Bytes => Err(self.stray("None")),
            _ => Ok(self.representative(self.none)),
        }
    }

    /// Fails if no text of this kind could hold the query's symbols.
    #[inline]
    pub fn expect(&self, text: TextKind) -> PyResult<()> {
        let message = match (self.kind, text) {
            (Kind::Tokens, _) => {
                "the query is of tokens, so a text must be a list of them, such as text.split()"
            }
            (Kind::Str | Kind::Characters, TextKind::Integers) => {
                "the query is of characters, and the text of bytes or integers: \
                 decode the text, or give the query as bytes"
            }
            (Kind::Bytes | Kind::Integers, TextKind::Characters) => {
                "the query is of bytes or integers, and the text of characters: \
                 encode the text, or give the query as str"
            }
            _ => return Ok(()),
        };
        Err(PyTypeError::new_err(message))
    }

    /// Fails if no token of this kind could be one of the query's.
    pub fn expect_tokens(&self, tokens: TokenKind) -> PyResult<()> {
        let (name, is_named) = match tokens {
            TokenKind::Words => ("strings", self.kind == Kind::Str || !self.words.is_empty()),
            TokenKind::Blobs => ("binary values", !self.blobs.is_empty()),
            TokenKind::Integers => {
                ("integers", self.kind == Kind::Bytes || !self.integers.is_empty())
            }
        };
        if is_named || self.kind == Kind::Unnamed {
            return Ok(());
        }
        let message = format!("the rows are lists of {name}, and no symbol of the query is one");
        Err(PyTypeError::new_err(message))
    }

    fn stray(&self, symbol: &str) -> PyErr {
        let wanted = if self.kind == Kind::Str { "characters" } else { "bytes" };
        let shown = &symbol[..symbol.floor_char_boundary(40)];
        PyTypeError::new_err(format!(
            "the query is of {wanted}, and {shown} is not one. To search many texts, use .rows; \
             to search for tokens, give the pattern as a list, or a class as a tuple"
        ))
    }
}

#[inline]
fn own_code(value: i128) -> Option<Code> {
    Code::try_from(value).ok().filter(|&code| code < FIRST_TOKEN)
}

/// The code point of a string of one character.
fn code_point(symbol: &Bound<'_, PyAny>) -> PyResult<Option<u32>> {
    let Ok(text) = symbol.cast::<PyString>() else { return Ok(None) };
    if text.code_point_len()? != 1 {
        return Ok(None);
    }
    match text.to_str() {
        Ok(text) => Ok(text.chars().next().map(u32::from)),
        // A surrogate has no UTF-8.
        Err(_) => symbol.py().import("builtins")?.call_method1("ord", (text,))?.extract(),
    }
}
