//! The answers for a chunk of rows, as an Arrow array.

use std::sync::Arc;

use arrow_array::{ArrayRef, BooleanArray, Int64Array, LargeListArray, StructArray};
use arrow_buffer::{NullBuffer, OffsetBuffer};
use arrow_schema::{DataType, Field};

use crate::search::{Answer, Job, Search};

/// An answer is a number or a pair of them, or a list of either.
pub struct Answers {
    job: Job,
    is_of_many: bool,
    firsts: Vec<i64>,
    seconds: Vec<i64>,
    list_offsets: Vec<i64>,
    /// Which rows have an answer that is not `None`, for the jobs that can give that.
    present: Vec<bool>,
}

impl Answers {
    pub fn new(search: &Search, job: Job, rows: usize) -> Self {
        let (firsts, seconds, present) = (Vec::with_capacity(rows), Vec::new(), Vec::new());
        Self {
            job,
            is_of_many: search.is_of_many(),
            firsts,
            seconds,
            list_offsets: vec![0],
            present,
        }
    }

    /// The counts of some rows, or of `is_match` anything but 0 for true.
    pub fn push_numbers(&mut self, numbers: &[usize]) {
        self.firsts.extend(numbers.iter().map(|&number| number as i64));
    }

    #[inline]
    pub fn push(&mut self, answer: Answer<'_>) {
        match answer {
            Answer::Flag(flag) => self.firsts.push(flag.into()),
            Answer::Count(count) => self.firsts.push(count as i64),
            Answer::Start(start) => {
                self.present.push(start.is_some());
                self.firsts.push(start.unwrap_or(0) as i64);
            }
            Answer::Span(span) => {
                self.present.push(span.is_some());
                self.extend([span.map_or((0, 0), |span| (span.start, span.end))].into_iter());
            }
            Answer::Starts(starts) => {
                self.firsts.extend(starts.iter().map(|&start| start as i64));
                self.end_list();
            }
            Answer::Spans(spans) => {
                self.extend(spans.iter().map(|span| (span.start, span.end)));
                self.end_list();
            }
            Answer::Hits(hits) => {
                self.extend(hits.iter().copied());
                self.end_list();
            }
        }
    }

    fn extend(&mut self, pairs: impl Iterator<Item = (usize, usize)>) {
        for (first, second) in pairs {
            self.firsts.push(first as i64);
            self.seconds.push(second as i64);
        }
    }

    fn end_list(&mut self) {
        self.list_offsets.push(self.firsts.len() as i64);
    }

    /// `null_rows` were searched as empty, and their answers are dropped here.
    pub fn finish(self, null_rows: Option<NullBuffer>) -> ArrayRef {
        let absent = self.present.contains(&false).then(|| NullBuffer::from(self.present));
        let nulls = NullBuffer::union(null_rows.as_ref(), absent.as_ref());
        let (firsts, seconds) = (self.firsts, self.seconds);
        let items = match self.job {
            Job::IsMatch => {
                let flags = firsts.iter().map(|&flag| flag != 0).collect();
                return Arc::new(BooleanArray::new(flags, nulls));
            }
            Job::Find | Job::Count => return numbers(firsts, nulls),
            Job::Longest | Job::Cover => return pairs(firsts, "end", seconds, nulls),
            Job::FindAll if self.is_of_many => pairs(firsts, "pattern", seconds, None),
            Job::FindAll | Job::Pack => numbers(firsts, None),
            Job::Spans | Job::Regions => pairs(firsts, "end", seconds, None),
        };
        let field = Arc::new(Field::new_list_field(items.data_type().clone(), true));
        Arc::new(LargeListArray::new(
            field,
            OffsetBuffer::new(self.list_offsets.into()),
            items,
            nulls,
        ))
    }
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
