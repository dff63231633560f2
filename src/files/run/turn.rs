//! State that threads use one after another, in the order of their blocks.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};

/// The turn before is usually about to end, and waking a thread takes longer than this many spins.
const SPINS: u32 = 2000;

pub struct Turn<T> {
    next: AtomicU64,
    is_abandoned: AtomicBool,
    state: Mutex<T>,
    passed: Condvar,
}

impl<T> Turn<T> {
    pub fn new(state: T) -> Turn<T> {
        let (next, is_abandoned) = Default::default();
        Turn { next, is_abandoned, state: Mutex::new(state), passed: Condvar::new() }
    }

    /// Runs `work` once it has run for every lower ticket, so no ticket may be left out. `None` if
    /// a thread has panicked, whose turn would never come to an end.
    pub fn take<R>(&self, ticket: u64, work: impl FnOnce(&mut T) -> R) -> Option<R> {
        let is_abandoned = || self.is_abandoned.load(Ordering::Relaxed);
        let is_early = || self.next.load(Ordering::Acquire) != ticket && !is_abandoned();
        (0..SPINS).take_while(|_| is_early()).for_each(|_| std::hint::spin_loop());
        let mut state = self.passed.wait_while(self.state.lock().ok()?, |_| is_early()).ok()?;
        if is_abandoned() {
            return None;
        }
        let result = work(&mut state);
        self.next.store(ticket + 1, Ordering::Release);
        drop(state);
        self.passed.notify_all();
        Some(result)
    }

    /// Sends away every thread that waits for its turn, now or later.
    pub fn abandon(&self) {
        self.is_abandoned.store(true, Ordering::Relaxed);
        // A thread that has just found itself early holds the lock until it sleeps.
        drop(self.state.lock());
        self.passed.notify_all();
    }

    pub fn into_inner(self) -> T {
        self.state.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
