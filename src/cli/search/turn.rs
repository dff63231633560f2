//! State that threads use one after another, in the order of their blocks.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Condvar, Mutex};

const POISONED: &str = "a panic ends the process";

/// The turn before is usually about to end, and waking a thread takes longer than this many spins.
const SPINS: u32 = 2000;

pub struct Turn<T> {
    next: AtomicU64,
    state: Mutex<T>,
    passed: Condvar,
}

impl<T> Turn<T> {
    pub fn new(state: T) -> Turn<T> {
        Turn { next: AtomicU64::new(0), state: Mutex::new(state), passed: Condvar::new() }
    }

    /// Runs `work` once it has run for every lower ticket. No ticket may be left out.
    pub fn take<R>(&self, ticket: u64, work: impl FnOnce(&mut T) -> R) -> R {
        let is_early = || self.next.load(Ordering::Acquire) != ticket;
        (0..SPINS).take_while(|_| is_early()).for_each(|_| std::hint::spin_loop());
        let state = self.state.lock().expect(POISONED);
        let mut state = self.passed.wait_while(state, |_| is_early()).expect(POISONED);
        let result = work(&mut state);
        self.next.store(ticket + 1, Ordering::Release);
        drop(state);
        self.passed.notify_all();
        result
    }

    pub fn into_inner(self) -> T {
        self.state.into_inner().expect(POISONED)
    }
}
