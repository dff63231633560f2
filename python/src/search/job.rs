//! What is asked about a text, and the answer as a Python object.

use std::ops::Range;

use numpy::{IntoPyArray, PyArrayMethods};
use parikh::memory::{Answers, Wanted};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};
use pyo3::{IntoPyObjectExt, intern};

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

/// The form of a job's answer for one text.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Flag,
    Count,
    /// Or `None`.
    Start,
    /// Or, if there is no hit, `(0, 0)`.
    Longest,
    /// Or `None`.
    Span,
    Starts,
    Spans,
    /// Starts, each with the index of a pattern.
    Hits,
}

impl Shape {
    #[inline]
    pub fn of(job: Job, is_of_many: bool) -> Shape {
        match job {
            Job::IsMatch => Shape::Flag,
            Job::Find => Shape::Start,
            Job::Count => Shape::Count,
            Job::FindAll | Job::Pack if is_of_many => Shape::Hits,
            Job::FindAll | Job::Pack => Shape::Starts,
            Job::Spans | Job::Regions => Shape::Spans,
            Job::Longest => Shape::Longest,
            Job::Cover => Shape::Span,
        }
    }

    pub fn wanted(self) -> Wanted {
        match self {
            Shape::Flag | Shape::Start => Wanted::First,
            Shape::Count => Wanted::Count,
            Shape::Starts | Shape::Hits => Wanted::Starts,
            Shape::Longest | Shape::Span | Shape::Spans => Wanted::Spans,
        }
    }

    /// What goes with each start, in a shape of pairs.
    pub fn seconds(self, answers: &Answers) -> &[usize] {
        if self == Shape::Hits { answers.patterns() } else { answers.ends() }
    }

    /// The answer for one text, whose hits are `hits` of `answers`. Lists are NumPy's arrays.
    pub fn of_text<'py>(
        self,
        py: Python<'py>,
        answers: &Answers,
        hits: Range<usize>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let of = |column: &[usize]| array(py, column[hits.clone()].to_vec());
        let first = (!hits.is_empty()).then_some(hits.start);
        let span = |at: usize| (answers.starts()[at], answers.ends()[at]);
        match self {
            Shape::Flag => first.is_some().into_bound_py_any(py),
            Shape::Count => hits.len().into_bound_py_any(py),
            Shape::Start => first.map(|at| answers.starts()[at]).into_bound_py_any(py),
            Shape::Longest => first.map_or((0, 0), span).into_bound_py_any(py),
            Shape::Span => first.map(span).into_bound_py_any(py),
            Shape::Starts => Ok(of(answers.starts())),
            Shape::Hits => (of(answers.starts()), of(answers.patterns())).into_bound_py_any(py),
            Shape::Spans => {
                let pairs =
                    answers.starts()[hits.clone()].iter().zip(&answers.ends()[hits.clone()]);
                let flat: Vec<i64> =
                    pairs.flat_map(|(&start, &end)| [start as i64, end as i64]).collect();
                Ok(flat.into_pyarray(py).reshape([hits.len(), 2])?.into_any())
            }
        }
    }

    /// The same, as a row of an Arrow column would come out in Python: lists, and dicts for pairs.
    pub fn of_row<'py>(
        self,
        py: Python<'py>,
        answers: &Answers,
        hits: Range<usize>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let dict = |start: usize, name: &Bound<'py, PyString>, second: usize| {
            let dict = PyDict::new(py);
            dict.set_item(intern!(py, "start"), start)?;
            dict.set_item(name, second).map(|()| dict.into_any())
        };
        let pair = |at: usize| {
            let name =
                if self == Shape::Hits { intern!(py, "pattern") } else { intern!(py, "end") };
            dict(answers.starts()[at], name, self.seconds(answers)[at])
        };
        match self {
            Shape::Longest | Shape::Span if !hits.is_empty() => pair(hits.start),
            Shape::Longest => dict(0, intern!(py, "end"), 0),
            Shape::Starts => Ok(PyList::new(py, &answers.starts()[hits])?.into_any()),
            Shape::Spans | Shape::Hits => {
                hits.map(pair).collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
            }
            _ => self.of_text(py, answers, hits),
        }
    }
}

pub fn array(py: Python<'_>, values: Vec<usize>) -> Bound<'_, PyAny> {
    values.into_iter().map(|value| value as i64).collect::<Vec<_>>().into_pyarray(py).into_any()
}
