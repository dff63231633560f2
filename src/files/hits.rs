//! A search as an iterator: it runs on a thread of its own, a little ahead of the caller.

use std::ops::ControlFlow;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread::JoinHandle;

use super::hit::Hit;
use super::read::Input;
use super::search::Search;
use super::sink::{Cancel, Progress, Sink};
use crate::search::problem::{Problem, ProblemKind};

/// A parcel is sent once it has this many hits, or this much text, or its block ends.
const PARCEL_HITS: usize = 1024;
const PARCEL_BYTES: usize = 1 << 20;

#[allow(clippy::large_enum_variant, reason = "nearly all are hits")]
enum Event {
    Hit(Hit),
    Warning(Problem),
    Error(Problem),
}

impl Search {
    /// The hits in each of `inputs` in turn. A bad input gives its hits so far and then an error,
    /// and the next input follows. Dropping the iterator stops the search.
    pub fn hits(&self, inputs: impl IntoIterator<Item = Input<'static>>) -> Hits {
        let inputs: Vec<Input<'static>> = inputs.into_iter().collect();
        let (sender, parcels) = sync_channel(2);
        let cancel = self.cancel.child();
        let search = self.clone().cancelled_by(cancel.clone());
        let work = move || {
            let mut courier = Courier { sender, parcel: Vec::new(), bytes: 0 };
            for input in inputs {
                let error = search.run(input, &mut courier).err();
                let is_cancelled =
                    error.as_ref().is_some_and(|it| it.kind() == ProblemKind::Cancelled);
                courier.parcel.extend(error.map(Event::Error));
                if courier.send().is_break() || is_cancelled {
                    return;
                }
            }
        };
        let (thread, parcel) = match std::thread::Builder::new().spawn(work) {
            Ok(thread) => (Some(thread), Vec::new()),
            Err(error) => (None, vec![Event::Error(Problem::from_io(error))]),
        };
        Hits { parcels, parcel: parcel.into_iter(), warnings: Vec::new(), thread, cancel }
    }
}

/// The iterator of [`Search::hits`]. A panic in the search goes on in the caller of `next`.
#[must_use = "the search stops when this is dropped"]
pub struct Hits {
    parcels: Receiver<Vec<Event>>,
    parcel: std::vec::IntoIter<Event>,
    warnings: Vec<Problem>,
    thread: Option<JoinHandle<()>>,
    cancel: Cancel,
}

impl Hits {
    /// The warnings that the iterator has passed since the last call.
    pub fn take_warnings(&mut self) -> Vec<Problem> {
        std::mem::take(&mut self.warnings)
    }
}

impl Iterator for Hits {
    type Item = Result<Hit, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.parcel.next() {
                Some(Event::Hit(hit)) => return Some(Ok(hit)),
                Some(Event::Error(error)) => return Some(Err(error)),
                Some(Event::Warning(warning)) => self.warnings.push(warning),
                None => match self.parcels.recv() {
                    Ok(parcel) => self.parcel = parcel.into_iter(),
                    Err(_) => {
                        return self
                            .thread
                            .take()?
                            .join()
                            .err()
                            .map(|panic| std::panic::resume_unwind(panic));
                    }
                },
            }
        }
    }
}

impl std::iter::FusedIterator for Hits {}

impl Drop for Hits {
    /// The thread is not waited for, since a caller's reader may block it.
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

impl std::fmt::Debug for Hits {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Hits").finish_non_exhaustive()
    }
}

/// The sink on the search's side of the channel.
struct Courier {
    sender: SyncSender<Vec<Event>>,
    parcel: Vec<Event>,
    bytes: usize,
}

impl Courier {
    fn send(&mut self) -> ControlFlow<()> {
        self.bytes = 0;
        match self.parcel.is_empty() || self.sender.send(std::mem::take(&mut self.parcel)).is_ok() {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        }
    }
}

impl Sink for Courier {
    fn hit(&mut self, hit: &Hit) -> ControlFlow<()> {
        self.bytes += hit.matched.len() + hit.entry.len() + hit.record().map_or(0, str::len);
        self.parcel.push(Event::Hit(hit.clone()));
        let is_full = self.parcel.len() >= PARCEL_HITS || self.bytes >= PARCEL_BYTES;
        if is_full { self.send() } else { ControlFlow::Continue(()) }
    }

    fn warning(&mut self, warning: &Problem) {
        self.parcel.push(Event::Warning(warning.clone()));
    }

    fn progress(&mut self, _: &Progress) -> ControlFlow<()> {
        self.send()
    }
}
