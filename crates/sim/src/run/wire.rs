//! The messages between rank 0 and the other ranks.

use serde::{Deserialize, Serialize};

use super::job::{Job, JobSizeHint, Report};
use super::task::Task;
use crate::{ErrorsOn, Setup};

/// Tells ranks that were started with different commands, files or releases.
pub(super) fn fingerprint(task: &Task, errors_on: ErrorsOn) -> u64 {
    let Task { setup, counters, .. } = task;
    let Setup { code_id, decoder, source, revision, .. } = setup;
    let text = format!(
        "{code_id} {decoder} {source} {errors_on} {revision} {counters:?} {} {} {}",
        task.frames.judging.keeps_histograms,
        setup.point.modem_name(),
        env!("CARGO_PKG_VERSION")
    );
    setup.point.key(setup.seed).with_text(&text).stream().bits()
}

/// From rank 0.
#[derive(Serialize, Deserialize)]
pub(super) enum Answer {
    Work(Order),
    /// At the end of a run, asks a waiting rank to show that it still answers.
    RollCall,
    Dismissed,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Order {
    pub(super) task: usize,
    pub(super) fingerprint: u64,
    pub(super) job: Job,
}

/// To rank 0. Each gets exactly one answer.
#[derive(Serialize, Deserialize)]
pub(super) enum Request {
    /// The size that the next job should be, and the report of the last, which is empty at first.
    Ready(JobSizeHint, Box<Report>),
    Failed(String),
    /// The reply to a roll call.
    Present,
}
