use super::edge::{Edge, Edges};
use super::weights::Weights;
use crate::lanes::Lanes;

/// What the nodes of a Tanner graph send each other. Messages are LLRs, ln P(0)/P(1), in `f32`.
///
/// The decoder keeps each bit's *total* T = L + Σ c: its channel LLR, plus what each of its check
/// nodes last sent. To update a check node, it calls [`variable_node`](Self::variable_node) for each
/// of the check's edges, and then [`check_node`](Self::check_node). A bit is decided by the sign of
/// its total, which is also its posterior.
///
/// - Mark both methods, and whatever they call, `#[inline(always)]`. Without that the results are
///   the same, but the vector instructions may be lost.
/// - A punctured bit has an LLR of 0, and a shortened one of +∞. No method may give a NaN.
/// - Treat 0 and 1 alike, if results on the zero word are to stand for every codeword.
pub trait Rule: Send + Sync + 'static {
    /// How many numbers each edge keeps in its [state](Edge::state).
    const STATE: usize = 0;

    /// The message that a variable node sends along an edge, given the `extrinsic` LLR v = T - c:
    /// its total, less what this edge's check last sent. The default sends v.
    ///
    /// What is sent goes only to the check node. The total is not changed by it.
    #[inline(always)]
    fn variable_node<L: Lanes>(&self, extrinsic: L, edge: &mut Edge<'_, L>) -> L {
        let _ = edge;
        extrinsic
    }

    /// Sets the message that a check node sends along each of its edges.
    ///
    /// `incoming`, `outgoing` and `edges` have one entry for each one in the check's row of H, from
    /// left to right, and there is at least one. `outgoing[i]` should depend only on the other
    /// entries of `incoming`. It arrives as 0, and the decoder afterwards holds it to ±1e30.
    fn check_node<L: Lanes>(&self, incoming: &[L], outgoing: &mut [L], edges: &mut Edges<'_, L>);

    /// The tables that [`Edge::weight`] reads. The decoder asks once, and copies them into the order
    /// that it needs. There are none by default.
    fn weights(&self) -> Vec<Weights> {
        Vec::new()
    }
}
