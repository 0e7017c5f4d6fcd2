//! Rank 0 hands pieces of its ledger to whichever rank asks. That rank shares each piece among its
//! threads through a ledger of its own.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use super::Simulation;
use super::job::JobSizeHint;
use super::ledger::{Ledger, Ticket};
use super::plan::{Crew, Plan};
use super::pool::Pool;
use super::task::Task;
use super::wire::{Answer, Order, Request, fingerprint};
use crate::messages::{decode, encode};
use crate::{Counts, Error, ErrorsOn};

/// The seconds that a rank's piece should take at most, and at least.
const LONGEST: f64 = 0.5;
const SHORTEST: f64 = 0.01;
/// A piece that is out for this long is given to someone else.
const DEADLINE: Duration = Duration::from_secs(3);
/// At the end of a run, a rank that does not answer for this long is taken to hang.
const PATIENCE: Duration = Duration::from_secs(10);
const POLL_PERIOD: Duration = Duration::from_micros(200);

/// Processes that can send each other messages. The crate `tanner-mpi` implements this for MPI.
///
/// It is used only on the thread that calls [`Simulation::run_on`].
pub trait Cluster {
    /// This process's number, from 0.
    fn rank(&self) -> usize;

    /// The number of processes.
    fn ranks(&self) -> usize;

    /// Sends a message, which may be empty. It may wait until the other process receives it.
    fn send(&mut self, rank: usize, message: &[u64]);

    /// The sender and content of a message that has arrived, without waiting for one.
    fn try_receive(&mut self) -> Option<(usize, Vec<u64>)>;

    /// Called on rank 0 if, 10 seconds after a run has ended and was saved, some rank has still not
    /// answered. A cluster that can end such a rank by force gives `true`, and does so when it is
    /// itself ended. Otherwise rank 0 goes on waiting.
    fn give_up(&mut self) -> bool {
        false
    }
}

fn receive(cluster: &mut dyn Cluster) -> (usize, Vec<u64>) {
    loop {
        match cluster.try_receive() {
            Some(message) => return message,
            None => std::thread::sleep(POLL_PERIOD),
        }
    }
}

#[derive(Clone, Default)]
struct Follower {
    /// The task of its last order.
    task: Option<usize>,
    /// The piece that it holds and when that is due, unless its report is no longer wanted.
    holds: Option<(Ticket, Instant)>,
    /// Each missed deadline doubles the next, so that a decoder that is merely slow gets its frames in.
    missed: u32,
}

/// Rank 0's side. Dropping it dismisses the other ranks, however the run has ended.
pub(super) struct Leader<'c> {
    cluster: &'c mut dyn Cluster,
    followers: Vec<Follower>,
    /// The ranks that await an answer.
    waiting: Vec<(usize, JobSizeHint)>,
    task: usize,
    fingerprint: u64,
}

impl<'c> Leader<'c> {
    pub(super) fn new(cluster: &'c mut dyn Cluster) -> Self {
        let followers = vec![Follower::default(); cluster.ranks()];
        Self { cluster, followers, waiting: Vec::new(), task: 0, fingerprint: 0 }
    }

    /// Turns to a new ledger, and gives the number of ranks.
    pub(super) fn begin(&mut self, index: usize, task: &Task, errors_on: ErrorsOn) -> usize {
        (self.task, self.fingerprint) = (index, fingerprint(task, errors_on));
        self.followers.iter_mut().for_each(|follower| follower.holds = None);
        self.followers.len()
    }

    /// Takes in the reports that have arrived, and gives work to the ranks that wait.
    pub(super) fn serve(&mut self, pool: &Pool) -> Result<(), Error> {
        while let Some((rank, message)) = self.cluster.try_receive() {
            let request = decode(&message);
            let Some(Request::Ready(hint, report)) = request else {
                self.waiting.push((rank, JobSizeHint::first(1)));
                let why = if let Some(Request::Failed(why)) = &request {
                    why
                } else {
                    "its message is garbled"
                };
                return Err(Error::Workers(format!("rank {rank}: {why}")));
            };
            self.waiting.push((rank, hint));
            if let Some((ticket, _)) = self.followers[rank].holds.take() {
                pool.update(|ledger| ledger.put(&ticket, *report));
            }
        }
        let now = Instant::now();
        for follower in &mut self.followers {
            if let Some((ticket, _)) = follower.holds.take_if(|(_, due)| *due < now) {
                pool.update(|ledger| ledger.take_back(&ticket));
                follower.missed += 1;
            }
        }
        while let Some(&(rank, hint)) = self.waiting.last() {
            let follower = &mut self.followers[rank];
            let hint = if follower.task == Some(self.task) {
                hint
            } else {
                JobSizeHint::first(hint.threads)
            };
            let Some(ticket) = pool.update(|ledger| ledger.take(hint)) else { break };
            let order =
                Order { task: self.task, fingerprint: self.fingerprint, job: ticket.job.clone() };
            self.cluster.send(rank, &encode(&Answer::Work(order)));
            follower.task = Some(self.task);
            follower.holds = Some((ticket, now + DEADLINE * (1 << follower.missed.min(16))));
            self.waiting.pop();
        }
        Ok(())
    }

    /// Sends the other ranks away, once, and gives those that hang.
    ///
    /// Every rank must answer first, even one that was waiting, since it may have hung meanwhile.
    pub(super) fn dismiss(&mut self) -> BTreeSet<usize> {
        let ranks = 1..std::mem::take(&mut self.followers).len();
        self.waiting
            .drain(..)
            .for_each(|(rank, _)| self.cluster.send(rank, &encode(&Answer::RollCall)));
        let (mut silent, mut due) =
            (BTreeSet::from_iter(ranks.clone()), Some(Instant::now() + PATIENCE));
        while !silent.is_empty() {
            if let Some((rank, _)) = self.cluster.try_receive() {
                silent.remove(&rank);
            } else if due.take_if(|due| *due < Instant::now()).is_some() && self.cluster.give_up() {
                break;
            } else {
                std::thread::sleep(POLL_PERIOD);
            }
        }
        ranks
            .filter(|rank| !silent.contains(rank))
            .for_each(|rank| self.cluster.send(rank, &encode(&Answer::Dismissed)));
        silent
    }
}

impl Drop for Leader<'_> {
    fn drop(&mut self) {
        self.dismiss();
    }
}

/// The side of every other rank. Whatever goes wrong here is for rank 0 to report.
pub(super) fn follow(simulation: &Simulation<'_>, cluster: &mut dyn Cluster) {
    let mut ask = |mut request: Request| loop {
        cluster.send(0, &encode(&request));
        match decode(&receive(cluster).1)? {
            Answer::Work(order) => return Some(order),
            Answer::RollCall => request = Request::Present,
            Answer::Dismissed => return None,
        }
    };
    let served = Plan::new(simulation).and_then(|plan| {
        let mut crew = Crew::default();
        let mut request = Request::Ready(JobSizeHint::first(plan.threads as u64), Box::default());
        while let Some(order) = ask(request) {
            request = obey(simulation, &plan, &mut crew, order)?;
        }
        Ok(())
    });
    if let Err(error) = served {
        ask(Request::Failed(error.to_string()));
    }
}

fn obey<'a>(
    simulation: &Simulation<'a>,
    plan: &Plan,
    crew: &mut Crew<'a>,
    order: Order,
) -> Result<Request, Error> {
    let (errors_on, threads) = (plan.limits.errors_on, plan.threads as u64);
    let task =
        plan.tasks.get(order.task).filter(|task| fingerprint(task, errors_on) == order.fingerprint);
    let task = task.ok_or_else(|| {
        Error::unsuitable("its code, decoders, points, seed or release are not those of rank 0")
    })?;
    crew.turn_to(simulation, plan, order.task);
    let pool = Pool::new(Ledger::new(order.job, errors_on, &Counts::default(), threads));
    pool.run(task, &mut crew.workers, DEADLINE, &mut || Ok(()))?;
    let mut hint = JobSizeHint { least: 0, most: 0, threads };
    for pace in crew.workers.iter().map(|worker| &worker.pace) {
        hint.least += pace.size_hint().least.max(pace.frames_in(SHORTEST));
        hint.most += pace.size_hint().most.max(pace.frames_in(LONGEST));
    }
    Ok(Request::Ready(hint, Box::new(pool.update(Ledger::drain))))
}
