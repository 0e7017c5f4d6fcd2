//! The contract of a schedule with a circulant across the lanes.

use super::blocks::Blocks;
use crate::nodes::{CheckNode, VariableNode};
use crate::schedule::checks::Sweep;

/// The totals and messages of one frame. The methods that take or give one strip are
/// `#[inline(always)]`, and their callers switch the instruction set on.
pub(crate) trait Messages<N: VariableNode>: Send + Sync + 'static {
    fn new(blocks: &Blocks, node: N) -> Self;

    /// Sets the channel's message for a strip of a block column. A column's strips come in order.
    fn load(&mut self, column: usize, strip: usize, channel: N::Message);

    /// Runs one iteration. All lanes are fresh in the first, and none after it.
    fn iterate<C: CheckNode<N::Message>>(
        &mut self,
        blocks: &Blocks,
        sweep: Sweep<'_, N::Message, C>,
    );

    /// After an iteration, the totals of a block column from the bit `start` on, which is below Z.
    /// They wrap round at the end of the column.
    fn totals(&self, column: usize, start: usize) -> N::Total;

    /// What a strip of the checks of a layer last sent along one of their edges.
    fn message(&self, blocks: &Blocks, layer: usize, strip: usize, edge: usize) -> N::Message;
}
