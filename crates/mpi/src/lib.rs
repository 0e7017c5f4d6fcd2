//! Runs a simulation on the ranks of an MPI job, with exactly the counts of a single process.
//!
//! The same program serves with and without `mpiexec`:
//!
//! ```
//! use tanner_mpi::World;
//! use tanner_sim::{Row, Simulation};
//!
//! fn run(simulation: &Simulation) -> Result<Vec<Row>, Box<dyn std::error::Error>> {
//!     Ok(match World::join()? {
//!         Some(mut world) => simulation.run_on(&mut world, |_| {})?,
//!         None => simulation.run()?,
//!     })
//! }
//! # assert!(World::join()?.is_none());
//! # Ok::<(), tanner_mpi::Error>(())
//! ```
//!
//! MPI itself is behind the feature `mpi`, which needs an MPI library and libclang to build. Without
//! it the API is the same, and [`World::join`] refuses to run under `mpiexec`.

mod error;
mod launch;
#[cfg_attr(not(feature = "mpi"), path = "unlinked.rs")]
mod link;

use std::fmt::Display;

pub use error::Error;
use link::Link;
pub use tanner_sim::Cluster;

/// This process's place in an MPI job.
///
/// Dropping it ends MPI, and waits for the other ranks to do the same. A process that exits without
/// dropping it takes the whole job down. So does dropping it when [a rank hangs](Self::is_hung),
/// which exits with status 1; [`abort`](Self::abort) lets you choose the status.
pub struct World {
    link: Link,
    hung: bool,
}

impl World {
    /// Joins the job if a launcher such as `mpiexec` or `srun` started this process as one of
    /// several ranks. The tasks of a Slurm array are not ranks. Call it once, on the main thread.
    pub fn join() -> Result<Option<Self>, Error> {
        launch::detect(|name| std::env::var(name).ok())
            .map(|launch| Link::start(launch).map(|link| Self { link, hung: false }))
            .transpose()
    }

    /// Passes `ready` through if every rank is ready, and otherwise fails on every rank.
    ///
    /// Every rank must call it after whatever could fail on some alone, such as reading a matrix,
    /// or the others would wait for that rank for ever.
    pub fn agree<T>(&mut self, ready: Result<T, impl Display>) -> Result<T, Error> {
        let ready = ready.map_err(|error| error.to_string());
        match self.link.first_fault(ready.as_ref().err().map(String::as_str)) {
            Some((0, why)) => Err(Error::NotReady(why)),
            Some((rank, why)) => Err(Error::NotReady(format!("rank {rank}: {why}"))),
            None => ready.map_err(Error::NotReady),
        }
    }

    /// Whether a run has ended without a rank that stopped answering. Only rank 0 knows.
    pub fn is_hung(&self) -> bool {
        self.hung
    }

    /// Ends every process of the job, this one too, with this exit status.
    pub fn abort(&self, status: u8) -> ! {
        self.link.abort(status)
    }
}

impl Drop for World {
    fn drop(&mut self) {
        if self.hung {
            self.abort(1);
        }
    }
}

impl Cluster for World {
    fn rank(&self) -> usize {
        self.link.place().rank
    }

    fn ranks(&self) -> usize {
        self.link.place().ranks
    }

    fn send(&mut self, rank: usize, message: &[u64]) {
        self.link.send(rank, message);
    }

    fn try_receive(&mut self) -> Option<(usize, Vec<u64>)> {
        self.link.try_receive()
    }

    fn give_up(&mut self) -> bool {
        self.hung = true;
        true
    }
}
