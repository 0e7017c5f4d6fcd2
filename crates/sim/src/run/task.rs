//! One decoder at one point, and how its failure is reported.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::frames::Frames;
use crate::{CoreError, Error, Setup};

/// One decoder at one point.
pub(super) struct Task {
    /// The decoder's place in the simulation.
    pub(super) decoder: usize,
    /// The decoder's, and then the simulator's.
    pub(super) counters: Vec<&'static str>,
    pub(super) setup: Setup,
    pub(super) frames: Frames,
}

impl Task {
    pub(super) fn failed(&self, cause: CoreError) -> Error {
        Error::Decoding {
            decoder: self.setup.decoder.clone(),
            point: self.setup.point.to_string(),
            cause,
        }
    }
}

/// Turns a panic of a user's decoder or channel into an error.
pub(super) fn guarded<T>(work: impl FnOnce() -> Result<T, CoreError>) -> Result<T, CoreError> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Err(CoreError::Unsuitable(format!("the decoder or channel panicked: {text}")))
    })
}
