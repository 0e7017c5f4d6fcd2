use std::collections::HashMap;

use tanner_core::Key;

use crate::{Error, Frame, Link, Received, Setup, Word};

/// A frame that a decoder got wrong. [`FailedRun::link_frame`] makes its channel values again.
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
    pub(crate) chosen: Option<ChosenNoise>,
}

/// A frame that an estimate arrived at, and that no number can make again. The zero word was sent.
#[derive(Clone, Debug, PartialEq)]
pub struct ChosenNoise {
    /// What arrived for each bit sent: a sample, or for a symbol 1, -1 or 0.
    pub values: Vec<f32>,
    /// The seed of the frame's key.
    pub key: u64,
}

impl Failure {
    #[doc(hidden)]
    pub fn chosen(
        setup: &Setup,
        code_origin: &str,
        frame: u64,
        undetected: bool,
        positions: Vec<usize>,
        noise: ChosenNoise,
    ) -> Self {
        Self {
            setup: setup.clone(),
            code_origin: code_origin.into(),
            frame,
            undetected,
            positions,
            chosen: Some(noise),
        }
    }
}

/// The saved failures of one decoder at one point, from [`read_failed_runs`](crate::read_failed_runs).
#[derive(Clone, Debug, PartialEq)]
pub struct FailedRun {
    pub(crate) setup: Setup,
    pub(crate) code_origin: String,
    pub(crate) frames: Vec<(u64, Box<[u32]>)>,
    pub(crate) chosen: HashMap<u64, ChosenNoise>,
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

    /// Makes a frame again: from its number, as [`Setup::link_frame`] does, or from its saved values if an
    /// estimate found it.
    pub fn link_frame(&self, link: &Link, number: u64) -> Result<Frame, Error> {
        let Some(ChosenNoise { values, key }) = self.chosen.get(&number) else {
            return self.setup.link_frame(link, number);
        };
        let received = Received::from_values(&values[..], self.setup.point.model()?.conditions())?;
        Ok(Frame { sent: Word::zeros(link.n()), received: received.with_key(Key::new(*key)) })
    }

    /// Each failed frame's number and wrong positions, once, in the order of the frames.
    pub fn frames(&self) -> impl ExactSizeIterator<Item = (u64, &[u32])> {
        self.frames.iter().map(|(frame, positions)| (*frame, &**positions))
    }
}

/// The part of a [`Failure`] that differs from frame to frame.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct FailedFrame {
    pub(crate) frame: u64,
    pub(crate) undetected: bool,
    pub(crate) positions: Vec<usize>,
}
