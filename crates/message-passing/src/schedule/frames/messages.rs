//! The contract of a schedule with a frame to a lane.

use super::decisions::Decisions;
use super::graph::Graph;
use crate::lanes::Vector;
use crate::nodes::{CheckNode, VariableNode};
use crate::schedule::checks::Sweep;

/// The totals and messages of the frames being decoded.
pub(crate) trait Messages<N: VariableNode>: Send + Sync + 'static {
    fn new(graph: &Graph, node: N) -> Self;

    /// Where a fresh frame's channel messages go, one for each bit.
    fn inputs(&mut self) -> &mut [N::Message];

    /// Runs one iteration in every lane, and decides every bit.
    fn iterate<C: CheckNode<N::Message>>(
        &mut self,
        graph: &Graph,
        sweep: Sweep<'_, N::Message, C>,
        decisions: &mut Decisions<<N::Message as Vector>::Plane>,
    );

    /// Says whether the next two methods will be called after the iterations that follow.
    fn keep_check_messages(&mut self, _keep: bool) {}

    /// What the check of each edge last sent.
    fn check_messages(&self) -> &[N::Message];

    /// The total of a bit, which has these edges. It must be `#[inline(always)]`.
    fn total(&self, bit: usize, edges: &[u32]) -> N::Total;
}
