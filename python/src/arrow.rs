//! Handing arrays to Python, by Arrow's PyCapsule interface.

use arrow_array::{ArrayIterator, ArrayRef, new_empty_array};
use arrow_schema::FieldRef;
use pyo3::prelude::*;
use pyo3::types::PyCapsule;
use pyo3_arrow::ffi::to_stream_pycapsule;

/// A column, for any Arrow library to take.
#[pyclass(frozen, module = "parikh._native")]
pub struct Chunks {
    pub field: FieldRef,
    pub chunks: Vec<ArrayRef>,
}

#[pymethods]
impl Chunks {
    #[pyo3(signature = (requested_schema = None))]
    fn __arrow_c_stream__<'py>(
        &self,
        py: Python<'py>,
        requested_schema: Option<Bound<'py, PyCapsule>>,
    ) -> PyResult<Bound<'py, PyCapsule>> {
        let mut chunks = self.chunks.clone();
        if chunks.is_empty() {
            chunks.push(new_empty_array(self.field.data_type()));
        }
        let reader = ArrayIterator::new(chunks.into_iter().map(Ok), self.field.clone());
        Ok(to_stream_pycapsule(py, Box::new(reader), requested_schema)?)
    }

    fn __len__(&self) -> usize {
        self.chunks.iter().map(|chunk| chunk.len()).sum()
    }
}
