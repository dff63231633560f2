//! One answer for each row of an Arrow column.

mod answers;
mod chunk;
mod layout;

use std::sync::Arc;

use arrow_schema::Field;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3_arrow::input::AnyArray;

use crate::arrow::Chunks;
use crate::search::{Job, Search};
use crate::signals::Signals;
use answers::Answers;
use chunk::answer_chunk;

/// The answers have the column's name and its chunks.
#[pyfunction]
pub fn answer_rows(
    py: Python<'_>,
    search: &Search,
    job: Job,
    column: AnyArray,
) -> PyResult<Chunks> {
    search.expect(job)?;
    let reader = column.into_reader()?;
    let data_type = Answers::new(search, job, 0).finish(None).data_type().clone();
    let field = Arc::new(Field::new(reader.field().name(), data_type, true));
    let chunks = py.detach(|| {
        let mut signals = Signals::default();
        let answer = |chunk: Result<arrow_array::ArrayRef, _>| match chunk {
            Ok(chunk) => answer_chunk(search, job, &chunk, &mut signals),
            Err(error) => Err(PyValueError::new_err(format!("cannot read the column: {error}"))),
        };
        reader.map(answer).collect::<PyResult<_>>()
    })?;
    Ok(Chunks { field, chunks })
}
