//! Reads texts that are Python objects.
//!
//! Only immutable memory is ever searched: that of a `str` or `bytes`, or a copy of a piece of
//! anything else. So another thread may change a buffer meanwhile, and no harm comes of it.

use numpy::PyReadonlyArray1;
use parikh::memory::{Answers, Text};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyIterator, PyString};
use pyo3::{IntoPyObjectExt, intern};

use super::feed::{Feed, raised};
use super::job::array;
use super::{Search, Shape};
use crate::numbering::TextKind;

/// Releasing the lock costs more than a search of up to this many symbols for one pattern.
const SHORT: usize = 4096;

impl Search {
    #[inline]
    pub(super) fn answer_text<'py>(
        &self,
        shape: Shape,
        text: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, search) = (text.py(), &self.search);
        let answers = match self
            .in_place(text)?
            .filter(|(bytes, _)| self.is_short(bytes.len()))
            .map(as_text)
        {
            Some(bytes) => match shape {
                Shape::Flag => {
                    return search.first(bytes).map_err(raised)?.is_some().into_bound_py_any(py);
                }
                Shape::Start => return search.first(bytes).map_err(raised)?.into_bound_py_any(py),
                Shape::Count => return search.count(bytes).map_err(raised)?.into_bound_py_any(py),
                _ => search.answer(bytes, shape.wanted()).map_err(raised)?,
            },
            None => {
                let mut feed = self.feed(shape);
                self.push(&mut feed, text)?;
                feed.finish()?
            }
        };
        match shape {
            Shape::Starts => Ok(array(py, answers.into_starts())),
            _ => shape.of_text(py, &answers, 0..answers.offsets()[1]),
        }
    }

    /// The answers for all rows, and the numbers of those that are null. Short strings are copied
    /// together, and searched many at a time.
    pub(super) fn search_each(
        &self,
        shape: Shape,
        rows: &Bound<'_, PyAny>,
    ) -> PyResult<(Answers, Vec<usize>)> {
        let (py, mut feed) = (rows.py(), self.feed(shape));
        let (mut gathered, mut nulls) = (Vec::new(), Vec::new());
        let flush = |feed: &mut Feed<'_>, gathered: &mut Vec<u8>| {
            self.unlocked(py, gathered.len(), || feed.flush(Text::Bytes(gathered)))?;
            gathered.clear();
            PyResult::Ok(())
        };
        for (number, row) in rows.try_iter()?.enumerate() {
            let in_row = |error: PyErr| match error.is_instance_of::<PyTypeError>(py) {
                true => PyTypeError::new_err(format!("row {number}: {}", error.value(py))),
                false => error,
            };
            let row = row?;
            let mut bytes = self.in_place(&row).map_err(in_row)?.map(|(bytes, _)| bytes);
            if bytes.is_none()
                && (row.is_none() || row.cast::<PyFloat>().is_ok_and(|it| it.value().is_nan()))
            {
                nulls.push(number);
                bytes = Some(&[]);
            }
            if bytes.is_none_or(|bytes| feed.is_full_before(gathered.len() + bytes.len())) {
                flush(&mut feed, &mut gathered)?;
            }
            match bytes.filter(|bytes| bytes.len() <= feed.portion()) {
                Some(bytes) => {
                    gathered.extend_from_slice(bytes);
                    feed.gather(gathered.len());
                }
                None => self.push(&mut feed, &row).map_err(in_row)?,
            }
        }
        flush(&mut feed, &mut gathered)?;
        Ok((feed.finish()?, nulls))
    }

    #[inline]
    fn is_short(&self, len: usize) -> bool {
        len.saturating_mul(self.cost) <= SHORT
    }

    /// Runs a search of `len` symbols, without the lock if that is worth it.
    fn unlocked<R: Send>(
        &self,
        py: Python<'_>,
        len: usize,
        search: impl Send + FnOnce() -> R,
    ) -> R {
        if self.is_short(len) { search() } else { py.detach(search) }
    }

    /// The text's own memory, if the library can read that, and whether it is known to be ASCII.
    #[inline]
    fn in_place<'a>(&self, text: &'a Bound<'_, PyAny>) -> PyResult<Option<(&'a [u8], bool)>> {
        if let Ok(string) = text.cast::<PyString>() {
            self.numbering().expect(TextKind::Characters)?;
            let len = string.code_point_len()?;
            // Asking for the UTF-8 of other text would leave a copy attached to the string.
            if len <= SHORT || text.call_method0(intern!(text.py(), "isascii"))?.is_truthy()? {
                return Ok(string.to_str().ok().map(|utf8| (utf8.as_bytes(), utf8.len() == len)));
            }
        } else if let Ok(bytes) = text.cast::<PyBytes>() {
            self.numbering().expect(TextKind::Integers)?;
            return Ok(self.numbering().passes_bytes().then(|| (bytes.as_bytes(), false)));
        }
        Ok(None)
    }

    /// Searches any text as one row.
    fn push(&self, feed: &mut Feed<'_>, text: &Bound<'_, PyAny>) -> PyResult<()> {
        let py = text.py();
        if let Some((bytes, is_ascii)) = self.in_place(text)? {
            let text = as_text((bytes, is_ascii));
            return self.unlocked(py, bytes.len(), || feed.push(text, true)).map(drop);
        }
        let (form, mut left, pieces): (String, usize, Bound<'_, PyIterator>) =
            self.cut.bind(py).call1((text, feed.portion()))?.extract()?;
        match form.as_str() {
            "bytes" | "int64" | "uint64" => self.numbering().expect(TextKind::Integers)?,
            "residues" => self.numbering().expect(TextKind::Residues)?,
            _ => {}
        }
        let mut numbers = Vec::new();
        for piece in pieces {
            let (piece, len) = (piece?, left.min(feed.portion()));
            let points: Option<PyReadonlyArray1<'_, u32>> =
                (form == "points").then(|| piece.extract()).transpose()?;
            let symbols = match &points {
                Some(points) => Text::Numbers(points.as_slice()?),
                None => self.read(&form, &piece, feed, &mut numbers)?,
            };
            left -= len;
            let wants_more = self.unlocked(py, len, || feed.push(symbols, left == 0))?;
            if left == 0 {
                return Ok(());
            } else if !wants_more {
                break;
            }
            py.check_signals()?;
        }
        feed.push(Text::Bytes(&[]), true).map(drop)
    }

    fn read<'a>(
        &self,
        form: &str,
        piece: &'a Bound<'_, PyAny>,
        feed: &Feed<'_>,
        numbers: &'a mut Vec<u32>,
    ) -> PyResult<Text<'a>> {
        let numbering = self.numbering();
        numbers.clear();
        if form == "tokens" {
            for token in piece.try_iter()? {
                numbers.push(numbering.number(&token?)?);
            }
            return Ok(Text::Numbers(numbers));
        }
        let bytes = piece.cast::<PyBytes>()?.as_bytes();
        let integers = bytes.as_chunks().0.iter();
        match form {
            "bytes" | "residues" => return Ok(feed.of_bytes(bytes, numbers)),
            "int64" => numbers
                .extend(integers.map(|&it| numbering.of_integer(i64::from_ne_bytes(it).into()))),
            "uint64" => numbers
                .extend(integers.map(|&it| numbering.of_integer(u64::from_ne_bytes(it).into()))),
            _ => return Err(PyValueError::new_err(format!("{form:?} is no form of text"))),
        }
        Ok(Text::Numbers(numbers))
    }
}

#[inline]
fn as_text((bytes, is_ascii): (&[u8], bool)) -> Text<'_> {
    if is_ascii { Text::Ascii(bytes) } else { Text::Bytes(bytes) }
}
