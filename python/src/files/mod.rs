//! `parikh::files`, with its hits as Arrow batches.
//!
//! The search of a file runs on threads that never touch Python. What they have to say, and their
//! wish for more of a file object's bytes, reach the package as the events of a [`Run`].

mod batch;
mod export;
pub mod keywords;
mod run;

use std::ffi::OsString;
use std::path::PathBuf;

use parikh::files::{self, ProblemKind};
use pyo3::prelude::*;
use pyo3::types::{PyCapsule, PyDict, PyIterator};

pub use batch::Batch;
pub use run::Run;

/// An error or a warning, for the package to raise.
#[pyclass(frozen, get_all, module = "parikh._native")]
pub struct Problem {
    kind: &'static str,
    cause: String,
    file: Option<OsString>,
    line: Option<u64>,
    /// The subclass of `OSError` that Python would raise.
    os_error: Option<Py<PyAny>>,
}

impl Problem {
    pub fn new(py: Python<'_>, problem: &files::Problem) -> Self {
        let kind = match problem.kind() {
            ProblemKind::Doubt => "warning",
            ProblemKind::Mismatch => "mismatch",
            _ => "error",
        };
        let os_error =
            |kind| PyErr::from(std::io::Error::from(kind)).get_type(py).into_any().unbind();
        Self {
            kind,
            cause: problem.cause(|name, value| match value {
                Some(number) if number.parse::<f64>().is_ok() => format!("{name}={number}"),
                Some(value) => format!("{name}={value:?}"),
                None => format!("`{name}`"),
            }),
            file: problem.file().map(OsString::from),
            line: problem.line(),
            os_error: problem.io_kind().map(os_error),
        }
    }

    /// The package's exception for it.
    pub fn raise(py: Python<'_>, problem: &files::Problem) -> PyErr {
        let errors = py.import("parikh._errors");
        let made = errors.and_then(|m| m.call_method1("exception", (Self::new(py, problem),)));
        made.map_or_else(|error| error, PyErr::from_value)
    }
}

/// The files in a folder and below it, and what kept others from being listed.
#[pyfunction]
pub fn walk(py: Python<'_>, folder: PathBuf) -> (Vec<OsString>, Vec<Problem>) {
    let (mut paths, mut problems) = (Vec::new(), Vec::new());
    for entry in py.detach(|| Vec::from_iter(files::walk(folder))) {
        match entry {
            Ok(path) => paths.push(path.into()),
            Err(problem) => problems.push(Problem::new(py, &problem)),
        }
    }
    (paths, problems)
}

#[pyclass(frozen, module = "parikh._native")]
pub struct FileSearch {
    search: files::Search,
    fields: Vec<files::Field>,
}

#[pymethods]
impl FileSearch {
    #[new]
    fn new(command: &str, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let py = keywords.py();
        let (query, options, format) = keywords::read(command, keywords)?;
        let search = py.detach(|| files::Search::new(query, options));
        let search = search.map_err(|problem| Problem::raise(py, &problem))?;
        Ok(Self { fields: search.fields(format), search })
    }

    /// Starts on the file at `path`, or without one on the bytes that the run is fed.
    fn start(&self, name: PathBuf, path: Option<PathBuf>, only_counts: bool) -> PyResult<Run> {
        Run::start(self.search.clone(), self.fields.clone(), name, path, only_counts)
    }

    /// An Arrow stream of the batches that a Python iterator gives, each when it is asked for.
    fn export<'py>(
        &self,
        batches: Bound<'py, PyIterator>,
        requested_schema: Option<Bound<'py, PyCapsule>>,
    ) -> PyResult<Bound<'py, PyCapsule>> {
        export::stream(batches, batch::schema(&self.fields), requested_schema)
    }

    fn schema<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyCapsule>> {
        Ok(pyo3_arrow::ffi::to_schema_pycapsule(py, batch::schema(&self.fields).as_ref())?)
    }

    fn field_names(&self) -> Vec<&str> {
        self.fields.iter().map(files::Field::name).collect()
    }
}
