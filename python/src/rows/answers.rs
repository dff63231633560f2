//! The answers for a chunk of rows, as an Arrow array.

use std::sync::Arc;

use arrow_array::{ArrayRef, BooleanArray, Int64Array, LargeListArray, StructArray};
use arrow_buffer::{BooleanBuffer, NullBuffer, OffsetBuffer};
use arrow_schema::{DataType, Field};
use parikh::memory::Answers;

use crate::search::Shape;

/// `offsets` are those of the chunk's rows. Its null rows were searched as empty, and their answers
/// are dropped here.
pub fn array(
    shape: Shape,
    answers: &Answers,
    offsets: &[usize],
    nulls: Option<NullBuffer>,
) -> ArrayRef {
    let (rows, all) = (offsets.len() - 1, offsets[0]..offsets[offsets.len() - 1]);
    let has_hit = || BooleanBuffer::collect_bool(rows, |row| offsets[row] < offsets[row + 1]);
    let or_none = || NullBuffer::union(nulls.as_ref(), Some(&has_hit().into()));
    let first_of = |column: &[usize]| {
        let firsts =
            offsets.array_windows().map(|&[at, end]| if at < end { column[at] } else { 0 });
        integers(firsts)
    };
    let all_of = |column: &[usize]| integers(column[all.clone()].iter().copied());
    let (starts, seconds) = (answers.starts(), shape.seconds(answers));
    let items = match shape {
        Shape::Flag => return Arc::new(BooleanArray::new(has_hit(), nulls)),
        Shape::Count => {
            return numbers(integers(offsets.array_windows().map(|[at, end]| end - at)), nulls);
        }
        Shape::Start => return numbers(first_of(starts), or_none()),
        Shape::Longest => return pairs(first_of(starts), "end", first_of(seconds), nulls),
        Shape::Span => return pairs(first_of(starts), "end", first_of(seconds), or_none()),
        Shape::Starts => numbers(all_of(starts), None),
        Shape::Spans => pairs(all_of(starts), "end", all_of(seconds), None),
        Shape::Hits => pairs(all_of(starts), "pattern", all_of(seconds), None),
    };
    let field = Arc::new(Field::new_list_field(items.data_type().clone(), true));
    let offsets = OffsetBuffer::new(integers(offsets.iter().map(|at| at - all.start)).into());
    Arc::new(LargeListArray::new(field, offsets, items, nulls))
}

fn integers(values: impl Iterator<Item = usize>) -> Vec<i64> {
    values.map(|value| value as i64).collect()
}

fn numbers(values: Vec<i64>, nulls: Option<NullBuffer>) -> ArrayRef {
    Arc::new(Int64Array::new(values.into(), nulls))
}

/// The fields of a null struct are null too, for the engines that read them on their own.
fn pairs(starts: Vec<i64>, name: &str, others: Vec<i64>, nulls: Option<NullBuffer>) -> ArrayRef {
    let fields = ["start", name].map(|name| Field::new(name, DataType::Int64, true));
    let columns = vec![numbers(starts, nulls.clone()), numbers(others, nulls.clone())];
    Arc::new(StructArray::new(fields.into_iter().collect(), columns, nulls))
}
