//! The messages between ranks.

use serde::{Deserialize, Serialize};

use crate::method::Finding;

/// From another rank to rank 0, which answers each.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Request {
    /// The fingerprint of the task that the rank is at.
    pub(super) fingerprint: u64,
    pub(super) idle_threads: usize,
    /// Why the rank cannot go on, or nothing.
    pub(super) fault: String,
    pub(super) findings: Vec<Finding>,
}

/// The answer, unless it is empty, which dismisses the rank.
#[derive(Serialize, Deserialize)]
pub(super) struct Order {
    pub(super) task: usize,
    pub(super) fingerprint: u64,
    pub(super) runs: Vec<u64>,
}
