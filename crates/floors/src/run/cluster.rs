//! Other ranks ask rank 0 for runs as their threads fall idle, and bring it their findings. Only rank 0
//! ever answers, so no two ranks wait to send to each other.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use tanner_core::Error as CoreError;
use tanner_sim::messages::{decode, encode};
use tanner_sim::{Cluster, Error};

use super::ledger::Ledger;
use super::plan::{Plan, Task};
use super::pool::{POLL_PERIOD, Pool};
use super::wire::{Order, Request};
use crate::Floor;

/// At the end, a rank that does not ask for this long is taken to hang.
const PATIENCE: Duration = Duration::from_secs(10);

/// Rank 0's side. Dropping it dismisses the other ranks, however the work has ended.
pub(super) struct Leader<'c> {
    cluster: &'c mut dyn Cluster,
    present: BTreeSet<usize>,
}

impl<'c> Leader<'c> {
    pub(super) fn new(cluster: &'c mut dyn Cluster) -> Self {
        Self { present: (1..cluster.ranks()).collect(), cluster }
    }

    /// Answers the requests that have arrived, one for each rank at most.
    pub(super) fn serve(
        &mut self,
        index: usize,
        task: &Task,
        ledger: &mut Ledger,
    ) -> Result<(), Error> {
        for _ in 0..self.present.len() {
            let Some((rank, message)) = self.cluster.try_receive() else { break };
            let garbled =
                || Request { fault: "its message is garbled".into(), ..Request::default() };
            let request = decode(&message).unwrap_or_else(garbled);
            if !request.fault.is_empty() {
                self.dismiss(rank);
                return Err(Error::Workers(format!("rank {rank}: {}", request.fault)));
            }
            let mut order =
                Order { task: index, fingerprint: task.fingerprint(), runs: Vec::new() };
            if request.fingerprint == order.fingerprint {
                ledger.put(request.findings);
                order.runs = ledger.take(request.idle_threads);
            }
            self.cluster.send(rank, &encode(&order));
        }
        Ok(())
    }

    fn dismiss(&mut self, rank: usize) {
        self.cluster.send(rank, &[]);
        self.present.remove(&rank);
    }
}

impl Drop for Leader<'_> {
    fn drop(&mut self) {
        let mut due = Some(Instant::now() + PATIENCE);
        while !self.present.is_empty() {
            match self.cluster.try_receive() {
                Some((rank, _)) => self.dismiss(rank),
                None if due.take_if(|due| *due < Instant::now()).is_some()
                    && self.cluster.give_up() =>
                {
                    return;
                }
                None => std::thread::sleep(POLL_PERIOD),
            }
        }
    }
}

/// The side of every other rank. Whatever goes wrong here is for rank 0 to report.
pub(super) fn follow(floor: &Floor<'_>, cluster: &mut dyn Cluster) {
    let mut ask = |request: Request| {
        cluster.send(0, &encode(&request));
        loop {
            match cluster.try_receive() {
                Some((_, answer)) => return decode::<Order>(&answer),
                None => std::thread::sleep(POLL_PERIOD),
            }
        }
    };
    let mut order = ask(Request::default());
    let served = Plan::new(floor).and_then(|plan| {
        while let Some(&Order { task, fingerprint, .. }) = order.as_ref() {
            let task = plan.tasks.get(task).filter(|task| task.fingerprint() == fingerprint);
            let task = task.ok_or_else(|| {
                CoreError::Unsuitable(
                    "its code, decoders, points, seed or release are not those of rank 0".into(),
                )
            })?;
            Pool::work(task, plan.decoders(floor, task), floor.failures.is_some(), |pool| {
                let mut queue = pool.queue();
                let (idle_threads, findings) =
                    (queue.idle_threads(), std::mem::take(&mut queue.findings));
                drop(queue);
                order = ask(Request { fingerprint, idle_threads, findings, ..Request::default() });
                let same = order.as_ref().filter(|order| order.fingerprint == fingerprint);
                Ok(same.map(|order| pool.queue().assigned.extend(&order.runs)).is_some())
            })?;
        }
        Ok(())
    });
    if let (Err(error), Some(_)) = (served, order) {
        ask(Request { fault: error.to_string(), ..Request::default() });
    }
}
