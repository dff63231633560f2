//! Threads that each take one block after another.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// A block, its text and its codes together fit a core's second-level cache.
pub const BLOCK_BYTES: usize = 128 << 10;

/// Has `threads` threads, this one among them, each repeat `step` on a worker of its own until
/// that gives `None`. If one panics, `abandon` must leave no other waiting, and the panic goes on
/// in the caller.
pub fn run<W>(
    threads: usize,
    new_worker: impl Fn() -> W + Sync,
    step: impl Fn(&mut W) -> Option<()> + Sync,
    abandon: impl Fn() + Sync,
) {
    let mut worker = new_worker();
    // A small file is over after two blocks, and not worth starting a thread for.
    if step(&mut worker).and_then(|()| step(&mut worker)).is_none() {
        return;
    }
    let work = |mut worker: W| {
        catch_unwind(AssertUnwindSafe(|| while step(&mut worker).is_some() {}))
            .inspect_err(|_| abandon())
    };
    std::thread::scope(|scope| {
        let start = |_| std::thread::Builder::new().spawn_scoped(scope, || work(new_worker()));
        // If the system refuses a thread, the others do its share.
        let others: Vec<_> = (1..threads).flat_map(start).collect();
        let own = work(worker);
        let outcomes: Vec<_> = others.into_iter().map(|other| other.join().flatten()).collect();
        outcomes.into_iter().fold(own, Result::and)
    })
    .unwrap_or_else(|panic| resume_unwind(panic));
}
