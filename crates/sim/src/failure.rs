use crate::Setup;

/// A frame that a decoder got wrong. [`Setup::frame`] makes its channel values again.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Failure {
    /// What was run.
    pub setup: Setup,
    /// How to make the code again, as told to [`Simulation::code_origin`](crate::Simulation::code_origin).
    pub code_origin: String,
    /// The frame's number, from 0.
    pub frame: u64,
    /// Whether the decoder found a codeword, though not the one sent.
    pub undetected: bool,
    /// The positions that are wrong or undecided, in order.
    pub positions: Vec<usize>,
}

/// The saved failures of one decoder at one point, from [`read_failed_runs`](crate::read_failed_runs).
#[derive(Clone, Debug, PartialEq)]
pub struct FailedRun {
    pub(crate) setup: Setup,
    pub(crate) code_origin: String,
    pub(crate) frames: Vec<(u64, Box<[u32]>)>,
}

impl FailedRun {
    /// What was run.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// How to make the code again, as in [`Failure::code_origin`].
    pub fn code_origin(&self) -> &str {
        &self.code_origin
    }

    /// Each failed frame's number and wrong positions, once, in the order of the frames.
    pub fn frames(&self) -> impl ExactSizeIterator<Item = (u64, &[u32])> {
        self.frames.iter().map(|(frame, positions)| (*frame, &**positions))
    }
}

/// The part of a [`Failure`] that differs from frame to frame.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FailedFrame {
    pub(crate) frame: u64,
    pub(crate) undetected: bool,
    pub(crate) positions: Vec<usize>,
}
