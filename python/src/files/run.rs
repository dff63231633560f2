//! The search of one file, on a thread of its own.

use std::io::{self, Cursor, Read};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, SyncSender, channel, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use parikh::files::{self, Cancel, Detail, Field, Hit, Input, Progress, Sink};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use super::Problem;
use super::batch::{Batch, Builder};
use crate::signals::PATIENCE;

/// How far the search may get ahead of its reader.
const QUEUED_EVENTS: usize = 2;

enum Event {
    Hits(Batch),
    Warning(files::Problem),
    Hungry,
    Done(Result<u64, files::Problem>),
    Failed(PyErr),
}

/// Dropping it stops the search.
#[pyclass(frozen, module = "parikh._native")]
pub struct Run {
    events: Mutex<Receiver<Event>>,
    food: Sender<Vec<u8>>,
    bytes_read: Arc<AtomicU64>,
    fields: Vec<Field>,
    cancel: Cancel,
    process: u32,
}

impl Run {
    pub fn start(
        search: files::Search,
        fields: Vec<Field>,
        name: PathBuf,
        path: Option<PathBuf>,
        only_counts: bool,
    ) -> PyResult<Self> {
        let ((sender, events), (food, meals)) = (sync_channel(QUEUED_EVENTS), channel());
        let (cancel, bytes_read) = (Cancel::new(), Arc::new(AtomicU64::new(0)));
        let search = search.cancelled_by(cancel.clone());
        let mut sink = Batcher {
            events: sender.clone(),
            hits: Builder::new(fields.clone()),
            last_sent: None,
            bytes_read: bytes_read.clone(),
            only_counts,
        };
        std::thread::Builder::new().name("parikh".into()).spawn(move || {
            let input = match path {
                Some(path) => Input::path(path).named(name),
                None => Input::reader(name, Fed { events: sender, meals, meal: Cursor::default() }),
            };
            let outcome = search.run(input, &mut sink);
            _ = sink.send_last(Event::Done(outcome));
        })?;
        let process = std::process::id();
        Ok(Self { events: events.into(), food, bytes_read, fields, cancel, process })
    }
}

#[pymethods]
impl Run {
    /// The next of these, within about a tenth of a second: a `Batch`, which may be empty; a
    /// `Problem` that is a warning; `None`, which asks for a call of `feed`; or at the end the
    /// number of hits.
    fn wait<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        if std::process::id() != self.process {
            let message = "a search cannot go on after a fork: read the hits again from the start";
            return Err(PyRuntimeError::new_err(message));
        }
        let events = || self.events.lock().unwrap_or_else(PoisonError::into_inner);
        match py.detach(|| events().recv_timeout(PATIENCE)) {
            Ok(Event::Hits(batch)) => batch.into_bound_py_any(py),
            Ok(Event::Warning(problem)) => Problem::new(py, &problem).into_bound_py_any(py),
            Ok(Event::Hungry) => Ok(py.None().into_bound(py)),
            Ok(Event::Done(Ok(count))) => count.into_bound_py_any(py),
            Ok(Event::Done(Err(problem))) => Err(Problem::raise(py, &problem)),
            Ok(Event::Failed(error)) => Err(error),
            Err(RecvTimeoutError::Timeout) => {
                Builder::new(self.fields.clone()).finish().into_bound_py_any(py)
            }
            Err(RecvTimeoutError::Disconnected) => {
                Err(PyRuntimeError::new_err("the search ended early, which is a bug in parikh"))
            }
        }
    }

    /// The file's next bytes. None at all are its end.
    fn feed(&self, bytes: &[u8]) {
        _ = self.food.send(bytes.to_vec());
    }

    fn bytes_read(&self) -> u64 {
        self.bytes_read.load(Relaxed)
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

struct Batcher {
    events: SyncSender<Event>,
    hits: Builder,
    last_sent: Option<Instant>,
    bytes_read: Arc<AtomicU64>,
    only_counts: bool,
}

impl Batcher {
    fn send(&self, event: Event) -> ControlFlow<()> {
        self.events.send(event).map_or(ControlFlow::Break(()), ControlFlow::Continue)
    }

    fn flush(&mut self) -> ControlFlow<()> {
        if !self.hits.is_empty() {
            let batch = self.hits.finish();
            self.send(Event::Hits(batch))?;
            self.last_sent = Some(Instant::now());
        }
        ControlFlow::Continue(())
    }

    fn send_last(&mut self, event: Event) -> ControlFlow<()> {
        self.flush()?;
        self.send(event)?;
        ControlFlow::Break(())
    }
}

impl Sink for Batcher {
    fn hit(&mut self, hit: &Hit) -> ControlFlow<()> {
        match self.hits.push(hit) {
            Ok(()) if self.hits.is_full() => self.flush(),
            Ok(()) => ControlFlow::Continue(()),
            Err(error) => self.send_last(Event::Failed(error)),
        }
    }

    fn warning(&mut self, problem: &files::Problem) {
        _ = self.send(Event::Warning(problem.clone()));
    }

    /// Rare hits don't wait for a batch to fill.
    fn progress(&mut self, progress: &Progress) -> ControlFlow<()> {
        self.bytes_read.store(progress.bytes_read(), Relaxed);
        let is_due = self.last_sent.is_none_or(|sent| sent.elapsed() >= PATIENCE);
        if is_due { self.flush() } else { ControlFlow::Continue(()) }
    }

    fn detail(&self) -> Detail {
        if self.only_counts { Detail::Count } else { Detail::Hits }
    }
}

/// The bytes of a Python file object, which the thread that waits for hits reads on request.
struct Fed {
    events: SyncSender<Event>,
    meals: Receiver<Vec<u8>>,
    meal: Cursor<Vec<u8>>,
}

impl Read for Fed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.meal.position() == self.meal.get_ref().len() as u64 {
            let meal = self.events.send(Event::Hungry).ok().and_then(|()| self.meals.recv().ok());
            self.meal = Cursor::new(meal.ok_or(io::ErrorKind::BrokenPipe)?);
        }
        self.meal.read(buffer)
    }
}
