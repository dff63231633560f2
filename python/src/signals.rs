//! Answering Ctrl-C while the interpreter's lock is released.

use std::time::{Duration, Instant};

use pyo3::prelude::*;

/// How long Python's signal handlers may have to wait. Taking the lock from a busy thread costs
/// 5 ms, so it is not done much more often.
pub const PATIENCE: Duration = Duration::from_millis(100);

/// Runs Python's signal handlers now and then.
#[derive(Default)]
pub struct Signals {
    last: Option<Instant>,
}

impl Signals {
    /// Fails with whatever a handler raises.
    pub fn poll(&mut self) -> PyResult<()> {
        if self.last.get_or_insert_with(Instant::now).elapsed() >= PATIENCE {
            Python::attach(|py| py.check_signals())?;
            self.last = Some(Instant::now());
        }
        Ok(())
    }
}
