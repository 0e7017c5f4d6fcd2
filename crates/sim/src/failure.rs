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

/// The part of a [`Failure`] that differs from frame to frame.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FailedFrame {
    pub(crate) frame: u64,
    pub(crate) undetected: bool,
    pub(crate) positions: Vec<usize>,
}
