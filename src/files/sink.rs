//! How a running search speaks to its caller, and is stopped.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::hit::{Detail, Hit};
use super::read::Extent;
use crate::search::options::{Format, Molecule};
use crate::search::problem::Problem;

/// Receives what a search finds, in input order.
///
/// Its methods are called one at a time, on any of the search's threads. One that breaks ends the
/// search early, without an error. A closure that takes a hit is a sink, and ignores warnings.
pub trait Sink: Send {
    /// Takes a hit. Clone it to keep it.
    fn hit(&mut self, hit: &Hit) -> ControlFlow<()>;

    /// Takes a warning: the input may not be read, or the pattern meant, as the caller thinks.
    fn warning(&mut self, _warning: &Problem) {}

    /// Learns how the input is read, before any hit.
    fn begin(&mut self, _opened: &Opened) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// Called after each block's hits, which is the time to flush them.
    fn progress(&mut self, _progress: &Progress) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// How much it needs of each hit. Asked once for each input.
    fn detail(&self) -> Detail {
        Detail::Hits
    }

    /// Whether it wants [`record_end`](Self::record_end), which costs time where records are short
    /// and needs more detail than a count. Asked once for each input.
    fn wants_record_ends(&self) -> bool {
        false
    }

    /// Learns the name and length of each record after its hits, even if it had none. A file whose
    /// records have no names counts as one.
    fn record_end(&mut self, _name: Option<&str>, _len: u64) {}
}

impl<F: FnMut(&Hit) -> ControlFlow<()> + Send> Sink for F {
    fn hit(&mut self, hit: &Hit) -> ControlFlow<()> {
        self(hit)
    }
}

/// How an input is read.
#[derive(Clone, Debug)]
pub struct Opened {
    pub(super) file: String,
    pub(super) format: Format,
    pub(super) molecule: Option<Molecule>,
    pub(super) header: Option<Vec<u8>>,
}

impl Opened {
    /// The name that its hits will have.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Its format, as given or as recognised. For a table, that of its cells.
    pub fn format(&self) -> Format {
        self.format
    }

    /// What its sequences are, if it has any.
    pub fn molecule(&self) -> Option<Molecule> {
        self.molecule
    }

    /// A table's header as it stands in the file, if a column was found by its name.
    pub fn header(&self) -> Option<&[u8]> {
        self.header.as_deref()
    }
}

/// How far the search of one input has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    bytes_read: u64,
    total_bytes: Option<u64>,
    hits: u64,
}

impl Progress {
    pub(super) fn of(extent: &Extent, hits: u64) -> Progress {
        Progress { bytes_read: extent.read(), total_bytes: extent.total, hits }
    }

    /// How much of the input has been read, before any unpacking.
    pub fn bytes_read(&self) -> u64 {
        self.bytes_read
    }

    /// Its size, unless it is a pipe or a reader.
    pub fn total_bytes(&self) -> Option<u64> {
        self.total_bytes
    }

    /// How many hits it has had.
    pub fn hits(&self) -> u64 {
        self.hits
    }
}

/// Stops a search from another thread: see [`Search::cancelled_by`](super::Search::cancelled_by).
/// Its clones are all the same switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<Switch>);

#[derive(Debug, Default)]
struct Switch {
    is_thrown: AtomicBool,
    parent: Option<Cancel>,
}

impl Cancel {
    /// A switch that has not been thrown.
    pub fn new() -> Cancel {
        Cancel::default()
    }

    /// Makes each search that has it end within a block or two, and any later one at once.
    pub fn cancel(&self) {
        self.0.is_thrown.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.is_thrown.load(Ordering::Relaxed)
            || self.0.parent.as_ref().is_some_and(Cancel::is_cancelled)
    }

    /// A switch that this one throws too, but not the other way round.
    pub(super) fn child(&self) -> Cancel {
        Cancel(Arc::new(Switch { is_thrown: AtomicBool::new(false), parent: Some(self.clone()) }))
    }
}
