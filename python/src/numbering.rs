//! Gives each of Python's symbols a number, which is all that the library needs to know of it.
//!
//! A character has its code point, and a small integer is its own number. Any other token that the
//! query names gets the next free number, and those that it does not name share one.

use hashbrown::HashMap;
use parikh::search::Folding;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString};

/// Among integers, the named ones that are not their own numbers are numbered from here.
const FIRST_LARGE: u32 = 1 << 31;
/// A surrogate, which is no letter either as a character or as an integer.
const NO_LETTER: u32 = 0xd800;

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
    /// Those of a sequence, which are the same as characters and as bytes.
    Residues,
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
pub struct Numbering {
    kind: Kind,
    /// Words that fold alike get one number. The library folds characters and bytes.
    folding: Option<Folding>,
    letters: bool,
    /// The numbers of the named tokens, after folding.
    tokens: Py<PyDict>,
    /// The same, for look-ups without the interpreter.
    words: HashMap<Vec<u8>, u32>,
    blobs: HashMap<Vec<u8>, u32>,
    integers: HashMap<i128, u32>,
    none: u32,
    unnamed: u32,
}

#[pymethods]
impl Numbering {
    /// `named` holds the query's tokens, those of `equate` too.
    #[new]
    fn new(
        py: Python<'_>,
        kind: &str,
        named: Vec<Bound<'_, PyAny>>,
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
            "residues" => Kind::Residues,
            _ => return Err(PyValueError::new_err(format!("{kind:?} is no kind of symbol"))),
        };
        let folding = (kind == Kind::Tokens && (ignore_case || ignore_accents))
            .then(|| Folding::new().ignore_case(ignore_case).ignore_accents(ignore_accents));
        // Tokens are numbered from 1, so that a few hundred are searched as bytes.
        let unnamed = if kind == Kind::Tokens { 0 } else { u32::MAX };
        let (tokens, (words, blobs, integers)) = (PyDict::new(py).unbind(), Default::default());
        let mut numbering =
            Self { kind, folding, letters, tokens, words, blobs, integers, none: unnamed, unnamed };
        if matches!(kind, Kind::Integers | Kind::Tokens) {
            named.iter().try_for_each(|token| numbering.name(token))?;
        }
        Ok(numbering)
    }

    /// A pattern or a class, as the library takes it.
    fn spell<'py>(&self, symbols: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyBytes>> {
        let mut spelled = Vec::new();
        for symbol in symbols.try_iter()? {
            let number = self.number(&symbol?)?;
            if self.is_of_residues() {
                let residue = char::from_u32(number).unwrap_or(char::REPLACEMENT_CHARACTER);
                spelled.extend(residue.encode_utf8(&mut [0; 4]).bytes());
            } else {
                spelled.extend(number.to_le_bytes());
            }
        }
        Ok(PyBytes::new(symbols.py(), &spelled))
    }
}

impl Numbering {
    pub fn is_of_residues(&self) -> bool {
        self.kind == Kind::Residues
    }

    /// Whether the library takes bytes as they are. For a query that names no symbol, it would
    /// take them for UTF-8.
    #[inline]
    pub fn passes_bytes(&self) -> bool {
        self.kind != Kind::Unnamed
    }

    /// The number of any symbol.
    pub fn number(&self, symbol: &Bound<'_, PyAny>) -> PyResult<u32> {
        use Kind::*;
        if matches!(self.kind, Str | Characters | Unnamed | Residues)
            && let Some(point) = code_point(symbol)?
        {
            return Ok(point);
        }
        if matches!(self.kind, Bytes | Integers | Residues)
            && let Ok(value) = symbol.extract::<i64>()
        {
            return Ok(self.of_integer(value.into()));
        }
        if self.takes_no_tokens() {
            return Err(self.stray(&symbol.repr()?.to_string_lossy()));
        }
        let number = self.tokens.bind(symbol.py()).get_item(self.folded(symbol))?;
        number.map_or(Ok(self.unnamed), |number| number.extract())
    }

    fn takes_no_tokens(&self) -> bool {
        matches!(self.kind, Kind::Str | Kind::Bytes | Kind::Residues)
    }

    fn name(&mut self, token: &Bound<'_, PyAny>) -> PyResult<()> {
        let (tokens, token) = (self.tokens.bind(token.py()), self.folded(token));
        if tokens.contains(&token)? {
            return Ok(());
        }
        let integer = token.extract::<i128>().ok();
        let first = if self.kind == Kind::Tokens { 1 } else { FIRST_LARGE };
        let own = integer.and_then(|value| self.own_number(value));
        let number = own.unwrap_or(first + tokens.len() as u32);
        tokens.set_item(&token, number)?;
        if let Some(value) = integer {
            self.integers.insert(value, number);
        } else if let Ok(word) = token.extract::<&str>() {
            self.words.insert(word.into(), number);
        } else if let Ok(blob) = token.cast::<PyBytes>() {
            self.blobs.insert(blob.as_bytes().into(), number);
        } else if token.is_none() {
            self.none = number;
        }
        Ok(())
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
    fn own_number(&self, value: i128) -> Option<u32> {
        match self.kind {
            Kind::Tokens => None,
            _ if (0..128).contains(&value) => Some(value as u32),
            _ if self.letters || self.kind == Kind::Unnamed => Some(NO_LETTER),
            _ => u32::try_from(value).ok().filter(|&number| number < FIRST_LARGE),
        }
    }

    #[inline]
    pub fn of_integer(&self, value: i128) -> u32 {
        self.own_number(value)
            .unwrap_or_else(|| *self.integers.get(&value).unwrap_or(&self.unnamed))
    }

    pub fn of_word(&self, word: &str) -> PyResult<u32> {
        let mut characters = word.chars();
        match (self.kind, characters.next(), characters.next()) {
            (Kind::Str | Kind::Characters | Kind::Unnamed | Kind::Residues, Some(only), None) => {
                Ok(only.into())
            }
            _ if self.takes_no_tokens() => Err(self.stray(&format!("{word:?}"))),
            _ => {
                let folded = self.fold_word(word);
                let number = self.words.get(folded.as_deref().unwrap_or(word).as_bytes());
                Ok(*number.unwrap_or(&self.unnamed))
            }
        }
    }

    pub fn of_blob(&self, blob: &[u8]) -> u32 {
        *self.blobs.get(self.fold_blob(blob).as_deref().unwrap_or(blob)).unwrap_or(&self.unnamed)
    }

    /// The number of a null token, which is Python's `None`.
    pub fn of_null(&self) -> PyResult<u32> {
        if self.takes_no_tokens() { Err(self.stray("None")) } else { Ok(self.none) }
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
        use Kind::*;
        let (name, is_named) = match (tokens, self.kind) {
            (TokenKind::Words, kind) => {
                ("strings", matches!(kind, Str | Characters | Residues) || !self.words.is_empty())
            }
            (TokenKind::Blobs, _) => ("binary values", !self.blobs.is_empty()),
            (TokenKind::Integers, kind) => {
                ("integers", matches!(kind, Bytes | Residues) || !self.integers.is_empty())
            }
        };
        if is_named || self.kind == Kind::Unnamed {
            return Ok(());
        }
        let message = format!("the rows are lists of {name}, and no symbol of the query is one");
        Err(PyTypeError::new_err(message))
    }

    fn stray(&self, symbol: &str) -> PyErr {
        let wanted = if self.kind == Kind::Bytes { "bytes" } else { "characters" };
        let shown = &symbol[..symbol.floor_char_boundary(40)];
        PyTypeError::new_err(format!(
            "the query is of {wanted}, and {shown} is not one. To search many texts, use .rows; \
             to search for tokens, give the pattern as a list, or a class as a tuple"
        ))
    }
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
