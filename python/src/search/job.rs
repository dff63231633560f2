//! What is asked about a text, and what is answered.

use std::borrow::Cow;
use std::ops::Range;

use numpy::{IntoPyArray, PyArrayMethods};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::text::Kept;

/// One for each method of the Python classes.
#[pyclass(frozen, from_py_object, module = "parikh._native", rename_all = "SCREAMING_SNAKE_CASE")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Job {
    IsMatch,
    Find,
    Count,
    FindAll,
    Spans,
    Pack,
    Regions,
    Longest,
    Cover,
}

pub enum Answer<'a> {
    Flag(bool),
    Count(usize),
    Start(Option<usize>),
    Span(Option<Range<usize>>),
    Starts(Cow<'a, [usize]>),
    Spans(Cow<'a, [Range<usize>]>),
    /// Starts, each with the index of a pattern.
    Hits(Cow<'a, [(usize, usize)]>),
}

impl Answer<'_> {
    /// Turns starts into spans, given the length of each pattern.
    pub fn with_ends(self, length: impl Fn(usize) -> usize) -> Self {
        let span = |start: usize, pattern| start..start + length(pattern);
        match self {
            Self::Starts(starts) => Self::Spans(starts.iter().map(|&at| span(at, 0)).collect()),
            Self::Hits(hits) => Self::Spans(hits.iter().map(|&(at, i)| span(at, i)).collect()),
            other => other,
        }
    }

    /// Turns positions among the searched symbols into positions in the text.
    #[inline]
    pub fn locate(&mut self, kept: &Kept) {
        if kept.is_all() {
            return;
        }
        match self {
            Self::Start(Some(start)) => *start = kept.position(*start),
            // No symbol at all is `0..0`, whatever is skipped.
            Self::Span(Some(span)) if span.start < span.end => *span = kept.span(span),
            Self::Starts(all) => all.to_mut().iter_mut().for_each(|at| *at = kept.position(*at)),
            Self::Spans(all) => all.to_mut().iter_mut().for_each(|span| *span = kept.span(span)),
            Self::Hits(all) => all.to_mut().iter_mut().for_each(|(at, _)| *at = kept.position(*at)),
            _ => {}
        }
    }

    #[inline]
    pub fn into_python(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        let array = |values: Vec<usize>| {
            values.into_iter().map(|value| value as i64).collect::<Vec<_>>().into_pyarray(py)
        };
        match self {
            Self::Flag(flag) => flag.into_bound_py_any(py),
            Self::Count(count) => count.into_bound_py_any(py),
            Self::Start(start) => start.into_bound_py_any(py),
            Self::Span(span) => span.map(|span| (span.start, span.end)).into_bound_py_any(py),
            Self::Starts(starts) => Ok(array(starts.into_owned()).into_any()),
            Self::Spans(spans) => {
                let flat = spans.iter().flat_map(|span| [span.start, span.end]).collect();
                Ok(array(flat).reshape([spans.len(), 2])?.into_any())
            }
            Self::Hits(hits) => {
                let (starts, patterns) = hits.iter().copied().unzip();
                (array(starts), array(patterns)).into_bound_py_any(py)
            }
        }
    }
}
