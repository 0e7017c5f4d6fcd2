//! What a run tells its caller.

use crate::{Row, Setup};

/// What a [running](crate::Simulation::run_with) simulation tells its caller.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Comes as a point starts, and then about ten times a second.
    Progress(Progress<'a>),
    /// A point has ended, was interrupted, or was found complete in the result file.
    Finished(&'a Row),
    /// A point is not run.
    #[non_exhaustive]
    Skipped {
        /// What would have been run.
        setup: &'a Setup,
        /// The worse point that had no errors, or too low a rate.
        because: &'a Row,
    },
    /// Something that the user should be told, as a sentence.
    Notice(&'a str),
    /// One of a decoder's [warnings](crate::Decoder::warnings). Each comes once, before any point is run.
    #[non_exhaustive]
    Warning {
        /// The decoder's name.
        decoder: &'a str,
        /// Why its results may mislead, as a sentence.
        text: &'a str,
    },
}

/// How far a simulation has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The point in hand, as counted so far.
    pub row: &'a Row,
    /// The rows that are finished or skipped.
    pub rows_done: usize,
    /// The decoders times the points.
    pub rows: usize,
    /// The speed at this point, in this run.
    pub frames_per_second: f64,
    /// A guess at the time until this point ends, once there is something to go on.
    pub seconds_left: Option<f64>,
}
