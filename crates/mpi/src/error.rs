/// Why a process cannot take part in an MPI job.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The process is one of several ranks, but the feature `mpi` is off.
    #[error(
        "this process is one of {ranks} MPI ranks, but it was built without the feature `mpi`, so \
         every rank would do the same work; build it with `--features mpi`, or use shards"
    )]
    #[non_exhaustive]
    NotBuilt {
        /// The ranks that were launched.
        ranks: usize,
    },
    /// The MPI library did not start as it must. The text says how.
    #[error("{0}")]
    Start(String),
    /// A rank [could not get ready](crate::World::agree). The text names it, unless it is rank 0.
    #[error("{0}")]
    NotReady(String),
}
