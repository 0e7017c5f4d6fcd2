//! The threads of one process at one point. They take the numbers of runs from a desk, and leave
//! their findings there.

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
pub(super) struct Desk {
    pub(super) orders: VecDeque<u64>,
    pub(super) findings: Vec<Finding>,
    /// The threads that wait for an order.
    idle: usize,
}

impl Desk {
    /// How many more runs could start at once.
    pub(super) fn vacancies(&self) -> usize {
        self.idle.saturating_sub(self.orders.len())
    }
}

#[derive(Default)]
pub(super) struct Pool {
    desk: Mutex<Desk>,
    changed: Condvar,
    signals: Signals,
}

impl Pool {
    pub(super) fn desk(&self) -> MutexGuard<'_, Desk> {
        self.desk.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn decoded(&self) -> u64 {
        self.signals.decoded.load(Ordering::Relaxed)
    }

    /// Works with a thread for each decoder until `attend`, which is called on this thread every few
    /// milliseconds, gives false. The runs in hand are then dropped.
    pub(super) fn work(
        task: &Task,
        mut decoders: Vec<Box<dyn Decoder + '_>>,
        saves_failures: bool,
        mut attend: impl FnMut(&Self) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        let pool = Self::default();
        let (worked, attended) = std::thread::scope(|scope| {
            let crew = scope.spawn(|| {
                let probes = decoders
                    .iter_mut()
                    .map(|decoder| Probe::new(&task.target, &mut **decoder, &pool.signals));
                let mut probes = probes.collect::<Result<Vec<_>, _>>()?;
                let method = Method::choose(&mut probes, task.key)?;
                on_each(&mut probes, |probe| {
                    while let Some(run) = pool.next_order() {
                        let finding = method.run(probe, run, saves_failures)?;
                        pool.desk().findings.push(finding);
                    }
                    Ok(())
                })
            });
            let stop = pool.signals.stop_on_drop();
            let mut attended = Ok(true);
            while !crew.is_finished() && matches!(attended, Ok(true)) {
                std::thread::sleep(POLL_PERIOD);
                attended = attend(&pool);
                pool.changed.notify_all();
            }
            drop(stop);
            (crew.join().unwrap_or_else(|_| Err(Halt::panicked())), attended)
        });
        match worked {
            Err(Halt::Failed(cause)) => Err(task.failed(cause)),
            _ => attended.map(drop),
        }
    }

    fn next_order(&self) -> Option<u64> {
        let mut desk = self.desk();
        desk.idle += 1;
        while desk.orders.is_empty() && !self.signals.stop.load(Ordering::Relaxed) {
            desk = self
                .changed
                .wait_timeout(desk, 4 * POLL_PERIOD)
                .unwrap_or_else(PoisonError::into_inner)
                .0;
        }
        desk.idle -= 1;
        desk.orders.pop_front()
    }
}
