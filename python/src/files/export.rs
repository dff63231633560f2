//! A Python iterator of batches as an Arrow stream.

use std::sync::Arc;

use arrow_array::{ArrayIterator, ArrayRef};
use arrow_schema::{ArrowError, FieldRef};
use pyo3::exceptions::{PyKeyboardInterrupt, PyOSError};
use pyo3::prelude::*;
use pyo3::types::{PyCapsule, PyIterator};

use super::Batch;

pub fn stream<'py>(
    batches: Bound<'py, PyIterator>,
    schema: FieldRef,
    requested_schema: Option<Bound<'py, PyCapsule>>,
) -> PyResult<Bound<'py, PyCapsule>> {
    let py = batches.py();
    let reader = ArrayIterator::new(Batches(Some(batches.unbind())), schema);
    Ok(pyo3_arrow::ffi::to_stream_pycapsule(py, Box::new(reader), requested_schema)?)
}

/// The reader may call on any thread, with or without the interpreter's lock.
struct Batches(Option<Py<PyIterator>>);

impl Iterator for Batches {
    type Item = Result<ArrayRef, ArrowError>;

    fn next(&mut self) -> Option<Self::Item> {
        let batches = self.0.as_ref()?;
        let next = Python::try_attach(|py| {
            let batch = batches.bind(py).clone().next()?;
            let array = batch.and_then(|batch| Ok(batch.cast::<Batch>()?.get().array.clone()));
            Some(array.map(|array| Arc::new(array) as _).map_err(|error| pass_on(py, &error)))
        });
        next.unwrap_or_else(|| Some(Err(ArrowError::ExternalError("Python is exiting".into()))))
    }
}

impl Drop for Batches {
    /// Without the lock, the iterator and its search would live on until some later call.
    fn drop(&mut self) {
        Python::try_attach(|_| self.0 = None);
    }
}

/// A stream can carry only a C string and an error number.
fn pass_on(py: Python<'_>, error: &PyErr) -> ArrowError {
    let message = error.to_string().replace('\0', "\\0");
    if error.is_instance_of::<PyKeyboardInterrupt>(py) {
        // The reader will raise an error of its own, which `except Exception` would swallow. So
        // the signal is left pending, to be raised again after that.
        let _ = py.import("_thread").and_then(|thread| thread.call_method0("interrupt_main"));
    }
    match error.is_instance_of::<PyOSError>(py) {
        true => ArrowError::IoError(message, std::io::ErrorKind::Other.into()),
        false => ArrowError::ExternalError(message.into()),
    }
}
