//! The search of one text that is a Python object.
//!
//! Only immutable memory is ever searched: that of a `str` or `bytes`, or a copy of a piece of
//! anything else. So another thread may change a buffer meanwhile, and no harm comes of it.

use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyIterator, PyString};

use super::scan::Scan;
use super::{Answer, Job, Search};
use crate::signals::Signals;
use crate::text::{Code, Symbols, TextKind};

/// Releasing the lock costs more than a search of up to this many symbols for one pattern.
const SHORT: usize = 4096;

impl Search {
    #[inline]
    pub fn answer_object(&self, job: Job, text: &Bound<'_, PyAny>) -> PyResult<Answer<'static>> {
        if let Ok(string) = text.cast::<PyString>() {
            self.alphabet().expect(TextKind::Characters)?;
            let len = string.code_point_len()?;
            // Asking for the UTF-8 of other text would leave a copy attached to the string.
            if (len <= SHORT || text.call_method0(intern!(text.py(), "isascii"))?.is_truthy()?)
                && let Ok(utf8) = string.to_str()
            {
                let is_ascii = utf8.len() == len;
                let symbols =
                    if is_ascii { Symbols::Bytes(utf8.as_bytes()) } else { Symbols::Utf8(utf8) };
                return self.answer_symbols(text.py(), job, symbols);
            }
        } else if let Ok(bytes) = text.cast::<PyBytes>() {
            self.alphabet().expect(TextKind::Integers)?;
            return self.answer_symbols(text.py(), job, Symbols::Bytes(bytes.as_bytes()));
        }
        self.answer_pieces(job, text)
    }

    #[inline]
    fn answer_symbols(
        &self,
        py: Python<'_>,
        job: Job,
        text: Symbols<'_>,
    ) -> PyResult<Answer<'static>> {
        if text.size().saturating_mul(self.cost) <= SHORT {
            return Ok(self.answer_short(job, text, &mut self.coder()));
        }
        py.detach(|| self.answer_long(job, text, &mut Signals::default()))
    }

    fn answer_pieces(&self, job: Job, text: &Bound<'_, PyAny>) -> PyResult<Answer<'static>> {
        let py = text.py();
        let (form, len, pieces): (String, usize, Bound<'_, PyIterator>) =
            self.cut.bind(py).call1((text, self.piece_len()))?.extract()?;
        match form.as_str() {
            "bytes" | "int64" | "uint64" => self.alphabet().expect(TextKind::Integers)?,
            "residues" => self.alphabet().expect(TextKind::Residues)?,
            _ => {}
        }
        let (mut scan, mut codes) = (Scan::new(self, job), Vec::new());
        for piece in pieces {
            let piece = piece?;
            let symbols = self.read(&form, &piece, &mut codes)?;
            if symbols.size() == len {
                return self.answer_symbols(py, job, symbols);
            }
            if py.detach(|| scan.push(symbols)).is_break() {
                break;
            }
            py.check_signals()?;
        }
        Ok(py.detach(|| scan.finish()))
    }

    fn read<'a>(
        &self,
        form: &str,
        piece: &'a Bound<'_, PyAny>,
        codes: &'a mut Vec<Code>,
    ) -> PyResult<Symbols<'a>> {
        if form == "tokens" {
            codes.clear();
            for token in piece.try_iter()? {
                codes.push(self.alphabet().code(&token?)?);
            }
            return Ok(Symbols::Coded(codes));
        }
        let bytes = piece.cast::<PyBytes>()?.as_bytes();
        match form {
            "bytes" | "residues" => Ok(Symbols::Bytes(bytes)),
            "utf32" => Ok(Symbols::Utf32(bytes.as_chunks().0)),
            "int64" => Ok(Symbols::Signed(bytes.as_chunks().0)),
            "uint64" => Ok(Symbols::Unsigned(bytes.as_chunks().0)),
            _ => Err(PyValueError::new_err(format!("{form:?} is no form of text"))),
        }
    }
}
