//! Hits as Arrow columns, one for each field that the library names.

use std::sync::Arc;

use arrow_array::builder::{BinaryBuilder, Float64Builder, Int64Builder, StringBuilder};
use arrow_array::cast::AsArray;
use arrow_array::types::{Float64Type, Int64Type};
use arrow_array::{Array, ArrayRef, StructArray};
use arrow_schema::{DataType, FieldRef, Fields};
use parikh::files::{Field, FieldKind, Hit, Value};
use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

const MOST_HITS: usize = 1 << 15;
const MOST_TEXT_BYTES: usize = 4 << 20;

#[pyclass(frozen, module = "parikh._native")]
pub struct Batch {
    pub array: StructArray,
}

#[pymethods]
impl Batch {
    /// A dict for each hit, with the fields that it has.
    fn hits<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let hits: Vec<_> = (0..self.array.len()).map(|_| PyDict::new(py)).collect();
        for (field, column) in self.array.fields().iter().zip(self.array.columns()) {
            let name = PyString::new(py, field.name());
            match field.data_type() {
                DataType::Int64 => set(&hits, &name, column.as_primitive::<Int64Type>())?,
                DataType::Float64 => set(&hits, &name, column.as_primitive::<Float64Type>())?,
                DataType::Binary => set(&hits, &name, column.as_binary::<i32>())?,
                _ => set(&hits, &name, column.as_string::<i32>())?,
            }
        }
        Ok(hits)
    }

    fn __len__(&self) -> usize {
        self.array.len()
    }
}

fn set<'py>(
    hits: &[Bound<'py, PyDict>],
    name: &Bound<'py, PyString>,
    values: impl IntoIterator<Item = Option<impl IntoPyObject<'py>>>,
) -> PyResult<()> {
    let mut pairs = hits.iter().zip(values);
    pairs.try_for_each(|(hit, value)| value.map_or(Ok(()), |value| hit.set_item(name, value)))
}

fn arrow_fields(fields: &[Field]) -> Fields {
    let data_type = |field: &Field| match field.kind() {
        FieldKind::Integer => DataType::Int64,
        FieldKind::Decimal => DataType::Float64,
        FieldKind::Bytes => DataType::Binary,
        _ => DataType::Utf8,
    };
    fields
        .iter()
        .map(|field| arrow_schema::Field::new(field.name(), data_type(field), true))
        .collect()
}

pub fn schema(fields: &[Field]) -> FieldRef {
    Arc::new(arrow_schema::Field::new("", DataType::Struct(arrow_fields(fields)), false))
}

enum Column {
    Text(StringBuilder),
    Integer(Int64Builder),
    Decimal(Float64Builder),
    Bytes(BinaryBuilder),
}

pub struct Builder {
    fields: Vec<Field>,
    columns: Vec<Column>,
    hits: usize,
    text_bytes: usize,
}

impl Builder {
    pub fn new(fields: Vec<Field>) -> Self {
        let column = |field: &Field| match field.kind() {
            FieldKind::Integer => Column::Integer(Int64Builder::new()),
            FieldKind::Decimal => Column::Decimal(Float64Builder::new()),
            FieldKind::Bytes => Column::Bytes(BinaryBuilder::new()),
            _ => Column::Text(StringBuilder::new()),
        };
        Self { columns: fields.iter().map(column).collect(), fields, hits: 0, text_bytes: 0 }
    }

    pub fn push(&mut self, hit: &Hit) -> PyResult<()> {
        // Only a score can be too great. It is checked first, so that the columns stay level.
        if let Some(score) = hit.score().filter(|&score| i64::try_from(score).is_err()) {
            let message = format!("{}: the score {score} does not fit 64 bits", hit.file());
            return Err(PyOverflowError::new_err(message));
        }
        for (field, column) in self.fields.iter().zip(&mut self.columns) {
            match (column, hit.get(field)) {
                (Column::Text(column), Some(Value::Text(text))) => {
                    self.text_bytes += text.len();
                    column.append_value(text);
                }
                (Column::Integer(column), Some(Value::Integer(n))) => column.append_value(n as i64),
                (Column::Decimal(column), Some(Value::Decimal(x))) => column.append_value(x),
                (Column::Bytes(column), Some(Value::Bytes(bytes))) => {
                    self.text_bytes += bytes.len();
                    column.append_value(bytes);
                }
                (Column::Bytes(column), _) => column.append_null(),
                (Column::Text(column), _) => column.append_null(),
                (Column::Integer(column), _) => column.append_null(),
                (Column::Decimal(column), _) => column.append_null(),
            }
        }
        self.hits += 1;
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.hits == 0
    }

    pub fn is_full(&self) -> bool {
        self.hits >= MOST_HITS || self.text_bytes >= MOST_TEXT_BYTES
    }

    /// Gives the hits so far, and starts over.
    pub fn finish(&mut self) -> Batch {
        let arrays = self.columns.iter_mut().map(|column| match column {
            Column::Text(column) => Arc::new(column.finish()) as ArrayRef,
            Column::Integer(column) => Arc::new(column.finish()),
            Column::Bytes(column) => Arc::new(column.finish()),
            Column::Decimal(column) => Arc::new(column.finish()),
        });
        (self.hits, self.text_bytes) = (0, 0);
        Batch { array: StructArray::new(arrow_fields(&self.fields), arrays.collect(), None) }
    }
}
