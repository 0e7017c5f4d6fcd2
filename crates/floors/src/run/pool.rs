//! The threads of one process at one point. They take the numbers of runs from a queue, and leave their
//! findings there. They are plain scoped threads, not `rayon`'s, since each keeps a decoder of its own
//! and waits for runs that may come from another rank.

use std::collections::VecDeque;
use std::sync::atomic::Ordering;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tanner_core::Decoder;
use tanner_sim::Error;

use super::plan::Task;
use crate::method::{Finding, Method};
use crate::probe::{Halt, Probe, Signals, on_each};

pub(super) const POLL_PERIOD: Duration = Duration::from_millis(5);

#[derive(Default)]
pub(super) struct Queue {
    pub(super) assigned: VecDeque<u64>,
    pub(super) findings: Vec<Finding>,
    /// The threads that wait for a run.
    idle: usize,
}

impl Queue {
    /// How many more runs could start at once.
    pub(super) fn idle_threads(&self) -> usize {
        self.idle.saturating_sub(self.assigned.len())
    }
}

#[derive(Default)]
pub(super) struct Pool {
    queue: Mutex<Queue>,
    changed: Condvar,
    signals: Signals,
}

impl Pool {
    pub(super) fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn decoded(&self) -> u64 {
        self.signals.decoded.load(Ordering::Relaxed)
    }

    /// Works with a thread for each decoder until `supervise`, which is called on this thread every few
    /// milliseconds, gives false. The runs in hand are then dropped.
    pub(super) fn work(
        task: &Task,
        mut decoders: Vec<Box<dyn Decoder + '_>>,
        saves_failures: bool,
        mut supervise: impl FnMut(&Self) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        let pool = Self::default();
        let (worked, supervised) = std::thread::scope(|scope| {
            let workers = scope.spawn(|| {
                let probes = decoders
                    .iter_mut()
                    .map(|decoder| Probe::new(&task.target, &mut **decoder, &pool.signals));
                let mut probes = probes.collect::<Result<Vec<_>, _>>()?;
                let method = Method::choose(&mut probes, task.key)?;
                on_each(&mut probes, |probe| {
                    while let Some(run) = pool.next_run() {
                        let finding = method.run(probe, run, saves_failures)?;
                        pool.queue().findings.push(finding);
                    }
                    Ok(())
                })
            });
            let stop = pool.signals.stop_on_drop();
            let mut supervised = Ok(true);
            while !workers.is_finished() && matches!(supervised, Ok(true)) {
                std::thread::sleep(POLL_PERIOD);
                supervised = supervise(&pool);
                pool.changed.notify_all();
            }
            drop(stop);
            (workers.join().unwrap_or_else(|_| Err(Halt::panicked())), supervised)
        });
        match worked {
            Err(Halt::Failed(cause)) => Err(task.failed(cause)),
            _ => supervised.map(drop),
        }
    }

    fn next_run(&self) -> Option<u64> {
        let mut queue = self.queue();
        queue.idle += 1;
        while queue.assigned.is_empty() && !self.signals.stop.load(Ordering::Relaxed) {
            queue = self
                .changed
                .wait_timeout(queue, 4 * POLL_PERIOD)
                .unwrap_or_else(PoisonError::into_inner)
                .0;
        }
        queue.idle -= 1;
        queue.assigned.pop_front()
    }
}
