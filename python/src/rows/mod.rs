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
use chunk::search_chunk;

/// The answers have the column's name and its chunks.
#[pyfunction]
pub fn answer_rows(
    py: Python<'_>,
    search: &Search,
    job: Job,
    column: AnyArray,
) -> PyResult<Chunks> {
    let (reader, shape) = (column.into_reader()?, search.shape(job));
    let name = reader.field().name().clone();
    py.detach(|| {
        let (mut feed, mut searched) = (search.feed(shape), Vec::new());
        for chunk in reader {
            let chunk = chunk.map_err(|error| {
                PyValueError::new_err(format!("cannot read the column: {error}"))
            })?;
            search_chunk(&mut feed, search.numbering(), &chunk)?;
            searched.push((chunk.len(), chunk.logical_nulls()));
        }
        let (answers, mut first) = (feed.finish()?, 0);
        let chunks = searched.into_iter().map(|(len, nulls)| {
            first += len;
            answers::array(shape, &answers, &answers.offsets()[first - len..=first], nulls)
        });
        let data_type = answers::array(shape, &answers, &[0], None).data_type().clone();
        Ok(Chunks { chunks: chunks.collect(), field: Arc::new(Field::new(name, data_type, true)) })
    })
}
