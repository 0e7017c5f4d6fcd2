//! Running a [`Floor`]. A [`plan`] lists its points. At each, a [`ledger`] hands runs to a [`pool`] of
//! threads and to the other ranks of a [`cluster`].

mod cluster;
mod ledger;
mod plan;
mod pool;
mod store;
mod wire;

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use tanner_sim::{Cluster, Error};

use crate::{Floor, Row};
use cluster::Leader;
use ledger::Ledger;
use plan::Plan;
use pool::Pool;

const PROGRESS_PERIOD: Duration = Duration::from_millis(100);

/// What a [running](Floor::run_with) estimate tells its caller.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Comes about ten times a second.
    #[non_exhaustive]
    Progress {
        /// The point in hand, with the runs that have finished.
        row: &'a Row,
        /// The frames that this process has decoded at this point.
        decoded: u64,
    },
    /// A point has ended, was interrupted, or was found complete in the output.
    Finished(&'a Row),
    /// Something that the user should be told, as a sentence.
    Notice(&'a str),
}

impl Floor<'_> {
    /// Gives the rows decoder by decoder, with the points as they were given.
    ///
    /// Refuses a channel other than BPSK in Gaussian noise, the BSC and the BEC, a decoder that does not
    /// treat 0 and 1 alike, and a code that sends more than 16,384 bits.
    pub fn run(&self) -> Result<Vec<Row>, Error> {
        self.run_with(|_| {})
    }

    /// [Runs](Self::run), and calls `observe` on this thread as it goes.
    pub fn run_with(&self, mut observe: impl FnMut(Event<'_>)) -> Result<Vec<Row>, Error> {
        self.lead(None, &mut observe)
    }

    /// [Runs](Self::run) on a cluster, with the result of a single process.
    ///
    /// Every rank must call this with the same settings. Only rank 0 touches files, heeds the
    /// interrupt flag, calls `observe` and gets rows or an error.
    pub fn run_on(
        &self,
        cluster: &mut dyn Cluster,
        mut observe: impl FnMut(Event<'_>),
    ) -> Result<Vec<Row>, Error> {
        if cluster.rank() == 0 {
            return self.lead(Some(Leader::new(cluster)), &mut observe);
        }
        cluster::follow(self, cluster);
        Ok(Vec::new())
    }

    fn lead(
        &self,
        mut leader: Option<Leader<'_>>,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<Vec<Row>, Error> {
        let plan = Plan::new(self)?;
        let (stored, mut rows) = (store::open(self)?, Vec::new());
        plan.warnings.iter().for_each(|warning| observe(Event::Notice(warning)));
        for (index, task) in plan.tasks.iter().enumerate().take_while(|_| !self.is_interrupted()) {
            let mut row = Row::empty(task.setup.clone());
            if let Some(stored) = stored.iter().find(|row| row.setup.matches(&task.setup)) {
                row.add(stored);
            }
            let precision =
                Some(self.precision).filter(|&precision| precision > 0.0 && self.shard.is_none());
            let mut ledger = Ledger::new(row, plan.runs.clone(), precision);
            if !ledger.is_complete() {
                self.work(&plan, index, &mut ledger, leader.as_mut(), observe)?;
            } else if self.failures.is_some() {
                observe(Event::Notice(&format!(
                    "{}: the stored row is complete, so no failures are added",
                    task.setup
                )));
            }
            observe(Event::Finished(&ledger.row));
            rows.push(ledger.row);
        }
        Ok(rows)
    }

    fn work(
        &self,
        plan: &Plan,
        index: usize,
        ledger: &mut Ledger,
        mut leader: Option<&mut Leader<'_>>,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<(), Error> {
        let (task, started, seconds_before) =
            (&plan.tasks[index], Instant::now(), ledger.row.seconds);
        let mut next_report = started;
        Pool::work(task, plan.decoders(self, task), self.failures.is_some(), |pool| {
            let mut queue = pool.queue();
            ledger.put(std::mem::take(&mut queue.findings));
            let assigned = ledger.take(queue.idle_threads());
            queue.assigned.extend(assigned);
            drop(queue);
            leader.iter_mut().try_for_each(|leader| leader.serve(index, task, ledger))?;

            let seconds = started.elapsed().as_secs_f64();
            ledger.row.seconds = seconds_before + seconds;
            let added: Vec<_> = std::iter::from_fn(|| ledger.advance()).collect();
            if !added.is_empty() || (seconds >= self.max_seconds && ledger.row.runs() == 0) {
                store::save(self, &ledger.row, added)?;
            }
            if next_report <= Instant::now() {
                next_report = Instant::now() + PROGRESS_PERIOD;
                observe(Event::Progress { row: &ledger.row, decoded: pool.decoded() });
            }
            Ok(!ledger.is_complete() && seconds < self.max_seconds && !self.is_interrupted())
        })
    }

    fn is_interrupted(&self) -> bool {
        self.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }
}
