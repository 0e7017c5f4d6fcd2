//! What passes between the ledger and those who decode.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Counts;
use crate::failure::FailedFrame;

/// The budget of a job that no number of errors ends.
pub(super) const UNLIMITED: u64 = u64::MAX;

/// Frames to decode and count in order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Job {
    pub(super) frames: Range<u64>,
    /// Counting ends at the frame that brings the job's errors to this number.
    pub(super) budget: u64,
    /// The most failures to record.
    pub(super) room: usize,
}

/// The counts of a job's frames from the first on, and the first failures among them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Report {
    #[serde(with = "plain_counts")]
    pub(super) counts: Counts,
    pub(super) failures: Vec<FailedFrame>,
}

/// The size of job that suits a thread, or a rank with several threads.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct JobSizeHint {
    /// Fewer frames than this would waste time on the fixed cost of a job.
    pub(super) least: u64,
    pub(super) most: u64,
    pub(super) threads: u64,
}

impl JobSizeHint {
    /// The hint of threads that have yet to learn how long a frame takes.
    pub(super) fn first(threads: u64) -> Self {
        Self { least: threads, most: threads, threads }
    }
}

/// Serialises [`Counts`] without making `serde` a part of its public API.
mod plain_counts {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use crate::histogram::Histogram;
    use crate::{Counter, Counts};

    pub(super) fn serialize<S: Serializer>(counts: &Counts, to: S) -> Result<S::Ok, S::Error> {
        let counters = counts.counters.iter().map(|each| (&each.name, each.sum, each.squares));
        let histograms = counts.histograms.as_ref().map(|all| all.each_ref().map(|it| &it.0));
        (counts.to_array(), Vec::from_iter(counters), histograms).serialize(to)
    }

    pub(super) fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Counts, D::Error> {
        let (totals, counters, histograms): (_, Vec<_>, Option<[_; 2]>) =
            Deserialize::deserialize(from)?;
        let counter = |(name, sum, squares)| Counter { name, sum, squares };
        let counts = Counts::from_array(totals, counters.into_iter().map(counter).collect());
        Ok(Counts { histograms: histograms.map(|all| all.map(Histogram)), ..counts })
    }
}
