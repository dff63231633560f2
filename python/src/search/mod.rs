//! The library's search of memory, for texts that are Python objects.

mod feed;
mod job;
mod texts;

use parikh::memory;
use pyo3::prelude::*;
use pyo3::types::PyDict;

pub use feed::Feed;
pub use job::{Job, Shape};

use crate::files::{Problem, keywords};
use crate::numbering::Numbering;

#[pyclass(frozen, module = "parikh._native")]
pub struct Search {
    search: memory::Search,
    numbering: Py<Numbering>,
    /// `parikh._texts.cut`, which gives any text in pieces.
    cut: Py<PyAny>,
    is_of_many: bool,
    /// Roughly how many times longer than one pattern's search it can take, at the worst.
    cost: usize,
}

#[pymethods]
impl Search {
    /// `command` and `keywords` are as for a search of files, but spelt by `numbering`.
    #[new]
    fn new(
        numbering: Bound<'_, Numbering>,
        command: &str,
        keywords: &Bound<'_, PyDict>,
        cost: usize,
    ) -> PyResult<Self> {
        let (py, is_of_residues) = (numbering.py(), numbering.get().is_of_residues());
        let (query, options, _) = keywords::read(command, keywords)?;
        let is_of_many = command == "mass" || keywords.contains("pattern_list")?;
        let compile = if is_of_residues { memory::Search::new } else { memory::Search::numbered };
        // A list can take long.
        let search = if is_of_many {
            py.detach(|| compile(query, options))
        } else {
            compile(query, options)
        };
        Ok(Self {
            search: search.map_err(|problem| Problem::raise(py, &problem))?,
            numbering: numbering.unbind(),
            cut: py.import("parikh._texts")?.getattr("cut")?.unbind(),
            is_of_many,
            cost: cost.max(1),
        })
    }

    /// The same search, for a largest disjoint set of each text's hits.
    fn packed(&self, py: Python<'_>) -> PyResult<Self> {
        let search = self.search.packed().map_err(|problem| Problem::raise(py, &problem))?;
        let (numbering, cut) = (self.numbering.clone_ref(py), self.cut.clone_ref(py));
        Ok(Self { search, numbering, cut, ..*self })
    }

    fn warnings(&self, py: Python<'_>) -> Vec<Problem> {
        self.search.warnings().iter().map(|warning| Problem::new(py, warning)).collect()
    }

    #[pyo3(signature = (job, text, /))]
    fn answer<'py>(&self, job: Job, text: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.answer_text(self.shape(job), text)
    }

    /// One answer for each of `rows`, and `None` for `None` or NaN. `as_texts` asks for each as
    /// `answer` would give it.
    fn answer_each<'py>(
        &self,
        job: Job,
        rows: &Bound<'py, PyAny>,
        as_texts: bool,
    ) -> PyResult<Vec<Option<Bound<'py, PyAny>>>> {
        let (py, shape) = (rows.py(), self.shape(job));
        let (answers, nulls) = self.search_each(shape, rows)?;
        let mut nulls = nulls.into_iter().peekable();
        let each = answers.offsets().array_windows().enumerate().map(|(row, &[start, end])| {
            let of = if as_texts { Shape::of_text } else { Shape::of_row };
            nulls
                .next_if_eq(&row)
                .is_none()
                .then(|| of(shape, py, &answers, start..end))
                .transpose()
        });
        each.collect()
    }
}

impl Search {
    #[inline]
    pub fn shape(&self, job: Job) -> Shape {
        Shape::of(job, self.is_of_many)
    }

    #[inline]
    pub fn numbering(&self) -> &Numbering {
        self.numbering.get()
    }

    pub fn feed(&self, shape: Shape) -> Feed<'_> {
        Feed::new(self.search.scan(shape.wanted()), self.numbering(), self.cost)
    }
}
