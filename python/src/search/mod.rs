//! A query with its alphabet, ready for any number of texts and threads.

mod job;
mod objects;
mod query;
mod scan;
mod searcher;
mod stream;

use std::sync::OnceLock;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pub use job::{Answer, Job};
pub use scan::Scan;
pub use searcher::{Searcher, Symbol};

use crate::amount::GivenAmount;
use crate::text::{Alphabet, Code, Coder, SKIPPED};
use query::{Query, Rule};

/// The most symbols that one pattern is searched in without a look at Ctrl-C: on the slowest text,
/// some tenths of a second.
const LONGEST_CALL: usize = 1 << 25;
/// The most symbols that are copied or coded at a time.
const PIECE: usize = 1 << 20;

#[pyclass(frozen, module = "parikh._native")]
pub struct Search {
    alphabet: Py<Alphabet>,
    /// `parikh._texts.cut`, which gives any text in pieces.
    cut: Py<PyAny>,
    query: Query,
    is_narrow: bool,
    cost: usize,
    longest_call: usize,
    /// The finders over bytes and over all codes, each made when a text first calls for it.
    narrow: OnceLock<Searcher<u8>>,
    wide: OnceLock<Searcher<Code>>,
}

type Keyed<'py, V> = Vec<(Bound<'py, PyAny>, V)>;

#[pymethods]
impl Search {
    #[staticmethod]
    fn pattern(
        alphabet: Bound<'_, Alphabet>,
        counts: Keyed<'_, u64>,
        within: u64,
    ) -> PyResult<Self> {
        let counts = by_code(alphabet.get(), counts)?;
        Self::new(alphabet, Query::Pattern { counts, within })
    }

    #[staticmethod]
    fn weighted(
        alphabet: Bound<'_, Alphabet>,
        counts: Keyed<'_, u64>,
        within: u64,
        weights: Keyed<'_, i64>,
    ) -> PyResult<Self> {
        let (counts, weights) =
            (by_code(alphabet.get(), counts)?, by_code(alphabet.get(), weights)?);
        Self::new(alphabet, Query::Weighted { counts, within, weights })
    }

    #[staticmethod]
    fn cover(alphabet: Bound<'_, Alphabet>, counts: Keyed<'_, u64>) -> PyResult<Self> {
        let counts = by_code(alphabet.get(), counts)?;
        Self::new(alphabet, Query::Cover { counts })
    }

    #[staticmethod]
    fn windows(
        alphabet: Bound<'_, Alphabet>,
        width: u64,
        at_least: Keyed<'_, GivenAmount>,
        at_most: Keyed<'_, GivenAmount>,
    ) -> PyResult<Self> {
        let rules = |given: Keyed<'_, GivenAmount>| -> PyResult<Vec<Rule>> {
            let spell = |class| alphabet.get().spell(class);
            given.iter().map(|(class, amount)| Ok((spell(class)?, amount.parse()?))).collect()
        };
        let query = Query::Windows { width, at_least: rules(at_least)?, at_most: rules(at_most)? };
        Self::new(alphabet, query)
    }

    #[staticmethod]
    fn many(
        alphabet: Bound<'_, Alphabet>,
        patterns: Vec<Bound<'_, PyAny>>,
        within: u64,
    ) -> PyResult<Self> {
        let py = alphabet.py();
        let spell = |pattern| py.check_signals().and_then(|()| alphabet.get().spell(pattern));
        let patterns = patterns.iter().map(spell).collect::<PyResult<_>>()?;
        let search = Self::new(alphabet, Query::Many { patterns, within })?;
        // This can take long, and so isn't left to the first search.
        py.detach(|| if search.is_narrow { _ = search.narrow() } else { _ = search.wide() });
        Ok(search)
    }

    #[pyo3(signature = (job, text, /))]
    fn answer<'py>(&self, job: Job, text: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.expect(job)?;
        self.answer_object(job, text)?.into_python(text.py())
    }
}

impl Search {
    fn new(alphabet: Bound<'_, Alphabet>, query: Query) -> PyResult<Self> {
        let cost = query.cost();
        Ok(Self {
            cut: alphabet.py().import("parikh._texts")?.getattr("cut")?.unbind(),
            alphabet: alphabet.unbind(),
            is_narrow: query.is_narrow(),
            query,
            cost,
            longest_call: (LONGEST_CALL / cost).max(256),
            narrow: OnceLock::new(),
            wide: OnceLock::new(),
        })
    }

    #[inline]
    pub fn expect(&self, job: Job) -> PyResult<()> {
        match self.query.offers(job) {
            true => Ok(()),
            false => Err(PyValueError::new_err(format!("this search has no job {job:?}"))),
        }
    }

    pub fn is_of_many(&self) -> bool {
        matches!(self.query, Query::Many { .. })
    }

    #[inline]
    pub fn alphabet(&self) -> &Alphabet {
        self.alphabet.get()
    }

    #[inline]
    pub fn coder(&self) -> Coder<'_> {
        Coder::new(self.alphabet(), self.is_narrow)
    }

    pub fn piece_len(&self) -> usize {
        self.longest_call.min(PIECE)
    }

    /// Only for the codes that its own coder gives as bytes.
    #[inline]
    pub fn narrow(&self) -> &Searcher<u8> {
        made_once(&self.narrow, || self.query.build(|code| code as u8))
    }

    #[inline]
    pub fn wide(&self) -> &Searcher<Code> {
        made_once(&self.wide, || self.query.build(|code| code))
    }
}

/// Makes the value before it takes the cell, which a child forked meanwhile would wait on for ever.
#[inline]
fn made_once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = make();
        cell.get_or_init(|| value)
    })
}

/// Leaves out the symbols that are skipped.
fn by_code<V>(alphabet: &Alphabet, pairs: Keyed<'_, V>) -> PyResult<Vec<(Code, V)>> {
    let coded = pairs.into_iter().map(|(symbol, value)| Ok((alphabet.code(&symbol)?, value)));
    coded.filter(|pair| !matches!(pair, Ok((SKIPPED, _)))).collect()
}
