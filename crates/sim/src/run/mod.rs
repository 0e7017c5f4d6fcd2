//! Running a simulation. A [`plan`] lists its points, and the [`sweep`] takes them in turn. For each,
//! a [`ledger`] hands frames to a [`pool`] of threads and to the other ranks of a [`cluster`].

mod cluster;
mod events;
mod job;
mod lane_counts;
mod ledger;
mod pace;
mod plan;
mod pool;
mod receiver;
mod simulation;
mod sweep;
mod tally;
mod task;
mod wire;
mod worker;

pub use cluster::Cluster;
pub use events::{Event, Progress};
pub use simulation::Simulation;

use crate::{Error, Row};

impl Simulation<'_> {
    /// Runs the simulation, and gives the rows decoder by decoder, with the points as they were
    /// given. A [skipped](crate::Limits::skip_better) point has no row, unless the output holds one.
    pub fn run(&self) -> Result<Vec<Row>, Error> {
        self.run_with(|_| {})
    }

    /// Finds the mistakes that [`run`](Self::run) would report, other than those in its files.
    pub fn check(&self) -> Result<(), Error> {
        plan::Plan::new(self).map(drop)
    }

    /// [Runs](Self::run) the simulation, and calls `observe` on this thread as it goes.
    pub fn run_with(&self, mut observe: impl FnMut(Event<'_>)) -> Result<Vec<Row>, Error> {
        sweep::run(self, None, &mut observe)
    }

    /// [Runs](Self::run) the simulation on a cluster, with the counts of a single process.
    ///
    /// Every rank must call this with the same simulation. Only rank 0 touches files, heeds the
    /// interrupt flag, calls `observe` and gets rows or an error of the run.
    pub fn run_on(
        &self,
        cluster: &mut dyn Cluster,
        mut observe: impl FnMut(Event<'_>),
    ) -> Result<Vec<Row>, Error> {
        if cluster.rank() == 0 {
            sweep::run(self, Some(cluster::Leader::new(cluster)), &mut observe)
        } else {
            cluster::follow(self, cluster);
            Ok(Vec::new())
        }
    }
}
