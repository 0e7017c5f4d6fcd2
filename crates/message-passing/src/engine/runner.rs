//! A decoder that has been compiled for one SIMD level.

use tanner_core::batch::{Batch, Outcomes};
use tanner_core::{Conditions, Decoded, Error, Received};

use crate::lanes::Vector;
use crate::nodes::{CheckNode, EdgeNumbers, VariableNode};
use crate::schedule::Sweep;

/// Frames must have the code's length.
pub(crate) trait Runner: Send + Sync {
    /// Whether [`decode`](Self::decode) can take a frame from this channel point.
    fn takes_one_frame(&self, conditions: &Conditions) -> bool;

    fn decode(&mut self, received: &Received, with_posteriors: bool) -> Decoded;

    fn decode_batch(&mut self, batch: &mut Batch<'_>, outcomes: &mut Outcomes)
    -> Result<(), Error>;
}

/// The nodes of a decoder, in one layout.
pub(super) struct Nodes<N: VariableNode, C> {
    pub(super) variable: N,
    pub(super) check: C,
    scratch: Vec<N::Message>,
}

impl<N: VariableNode, C: CheckNode<N::Message>> Nodes<N, C> {
    /// For checks of at most this degree.
    pub(super) fn new(
        variable: N,
        check: &C,
        degree: usize,
        numbers: impl FnOnce() -> EdgeNumbers,
    ) -> Self {
        let mut check = check.clone();
        check.lay_out(numbers);
        Self { variable, check, scratch: vec![variable.zero(); 2 * degree] }
    }

    /// Begins an iteration. `completed` gives the iterations that a lane has had, which are none in
    /// the `fresh` lanes.
    pub(super) fn sweep(
        &mut self,
        fresh: u64,
        completed: impl Fn(usize) -> u32,
    ) -> Sweep<'_, N::Message, C> {
        let zero = self.variable.zero();
        let started = zero.vectorize(
            #[inline(always)]
            || {
                self.check.begin_iteration(completed);
                zero.lane_mask(!fresh)
            },
        );
        let (check_node, scratch) = (&mut self.check, &mut self.scratch[..]);
        Sweep { check_node, fresh, started, scratch }
    }
}
