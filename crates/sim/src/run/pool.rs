//! The threads of one process, which share a ledger. They are plain scoped threads, not `rayon`'s, since
//! each keeps a decoder of its own and the size of its next job depends on the errors so far.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::ledger::Ledger;
use super::task::{Task, guarded};
use super::worker::Worker;
use crate::Error;

pub(super) struct Pool {
    ledger: Mutex<Ledger>,
    /// A copy of the ledger's round, which a thread reads between batches.
    round: AtomicU64,
    changed: Condvar,
    over: Condvar,
}

impl Pool {
    pub(super) fn new(ledger: Ledger) -> Self {
        let (round, changed, over) = Default::default();
        Self { ledger: Mutex::new(ledger), round, changed, over }
    }

    fn lock(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Changes the ledger, and wakes whoever waits on it.
    pub(super) fn update<T>(&self, change: impl FnOnce(&mut Ledger) -> T) -> T {
        let mut ledger = self.lock();
        let result = change(&mut ledger);
        self.round.store(ledger.round(), Ordering::Relaxed);
        self.changed.notify_all();
        if ledger.is_over() {
            self.over.notify_all();
        }
        result
    }

    /// Runs a thread for each worker until the ledger's job is over, and meanwhile calls `watch` on
    /// this thread once in each `period`.
    pub(super) fn run(
        &self,
        task: &Task,
        workers: &mut [Worker<'_>],
        period: Duration,
        watch: &mut dyn FnMut() -> Result<(), Error>,
    ) -> Result<(), Error> {
        std::thread::scope(|scope| {
            let _stop = StopOnDrop(self);
            let mut threads = Vec::new();
            for worker in workers {
                let thread =
                    std::thread::Builder::new().spawn_scoped(scope, || self.work(task, worker));
                threads.push(
                    thread.map_err(|cause| {
                        Error::Workers(format!("cannot start a thread: {cause}"))
                    })?,
                );
            }
            while !self.wait_until_over(period) {
                watch()?;
            }
            let mut results = threads.into_iter().map(|thread| thread.join());
            results.try_for_each(|result| {
                result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
        })
    }

    fn wait_until_over(&self, period: Duration) -> bool {
        let waited = self.over.wait_timeout_while(self.lock(), period, |ledger| !ledger.is_over());
        waited.unwrap_or_else(PoisonError::into_inner).0.is_over()
    }

    fn work(&self, task: &Task, worker: &mut Worker<'_>) -> Result<(), Error> {
        let _stop = StopOnDrop(self);
        loop {
            let mut ledger = self.lock();
            let ticket = loop {
                if ledger.is_over() {
                    return Ok(());
                }
                match ledger.take(worker.pace.size_hint()) {
                    Some(ticket) => break ticket,
                    None => {
                        ledger = self.changed.wait(ledger).unwrap_or_else(PoisonError::into_inner)
                    }
                }
            };
            drop(ledger);
            let wanted = || self.round.load(Ordering::Relaxed) == ticket.round;
            let report = guarded(|| worker.run(&task.frames, &ticket.job, &wanted))
                .map_err(|cause| task.failed(cause))?;
            self.update(|ledger| ledger.put(&ticket, report));
        }
    }
}

/// However one thread leaves, the others must not wait for it.
struct StopOnDrop<'a>(&'a Pool);

impl Drop for StopOnDrop<'_> {
    fn drop(&mut self) {
        self.0.update(Ledger::stop);
    }
}
