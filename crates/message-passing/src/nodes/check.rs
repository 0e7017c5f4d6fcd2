//! The contract of a check node.

use std::ops::Range;

use crate::scaling::Scale;

/// What a check node sends.
pub(crate) trait CheckNode<V>: Clone + Send + Sync + 'static {
    /// The degrees that get unrolled loops of their own, each of which takes long to compile.
    const UNROLLED: Range<usize> = 3..9;

    /// Sends one message along every edge of `check`. Each part of `scratch` has one number for
    /// each edge. It must be `#[inline(always)]`.
    fn update(&mut self, check: &mut impl Check<V>, scratch: [&mut [V]; 2]);

    /// Called before the numbers of a check are read, while the registers are still free.
    #[inline(always)]
    fn begin_check(&mut self, _first_slot: usize, _degree: usize) {}

    /// Called once, before anything else, for a node that keeps something for each edge.
    fn lay_out(&mut self, _numbers: impl FnOnce() -> EdgeNumbers) {}

    /// Called when a frame of this scale enters a lane.
    fn enter(&mut self, _lane: usize, _scale: Scale) {}

    /// Called before each iteration. `completed` gives the iterations that a lane has had.
    fn begin_iteration(&mut self, _completed: impl Fn(usize) -> u32) {}
}

/// The edges of one check in each lane, in the order of their columns in H.
pub(crate) trait Check<V> {
    fn degree(&self) -> usize;

    /// The slot of the first edge. Slots count the edges in the order that a sweep visits them.
    fn first_slot(&self) -> usize;

    /// The mask of the lanes that have had an iteration.
    fn started(&self) -> V;

    /// The extrinsic message v of an edge. It may be read until that edge's message has been sent.
    fn incoming(&self, edge: usize) -> V;

    /// Sends the check-to-variable message c along an edge.
    fn send(&mut self, edge: usize, message: V);
}

/// The number, along the rows of H, of the edge in each slot.
pub(crate) struct EdgeNumbers {
    /// 1 if the lanes of a slot are the same edge of different frames, and otherwise the lanes.
    pub(crate) per_slot: usize,
    /// `None` where a lane has no edge.
    pub(crate) numbers: Vec<Option<u32>>,
    pub(crate) longest_row: usize,
    /// The first slot of a block row that rate matching has cut short. Its missing checks must send 0.
    pub(crate) first_lacking: usize,
}
