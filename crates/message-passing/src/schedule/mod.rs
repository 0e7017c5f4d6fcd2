//! The order in which checks and bits are updated, for any arithmetic and any number of lanes.

mod circulant;
mod decisions;
mod flooding;
mod layered;

pub(crate) use circulant::{Blocks, Circulants, Words};
pub(crate) use decisions::Decisions;
pub(crate) use flooding::Flooding;
pub(crate) use layered::Layered;

use crate::arithmetic::Arithmetic;
use crate::graph::Graph;
use crate::lanes::Lanes;

/// The numbers that a schedule passes.
pub(crate) type Value<P> = <<P as Passing>::Arithmetic as Arithmetic>::Value;

/// The messages of the frames being decoded, a frame to a lane.
pub(crate) trait Passing: Send + Sync + 'static {
    type Arithmetic: Arithmetic;
    /// The same schedule with a circulant across the lanes.
    type Circulants: Circulants<Self::Arithmetic>;

    fn new(graph: &Graph, arithmetic: &Self::Arithmetic) -> Self;

    /// Where a new frame's channel messages go, one for each bit.
    fn inputs(&mut self) -> &mut [Value<Self>];

    /// Runs one iteration and records every bit's signs. The `fresh` lanes have had new inputs, and
    /// what their messages hold is ignored.
    fn iterate(
        &mut self,
        graph: &Graph,
        arithmetic: &Self::Arithmetic,
        fresh: u64,
        decisions: &mut Decisions<<Value<Self> as Lanes>::Plane>,
    );

    /// Makes the iterations that follow keep what [`Self::evidence`] needs, or not.
    fn keep_evidence(&mut self, _keep: bool) {}

    /// For each bit of the first lane, the sum of what its checks last sent, in steps.
    fn evidence(&self, graph: &Graph) -> Vec<f64>;
}

/// Sums for each bit the first lane of its checks' messages.
fn sum_by_bit<A: Arithmetic>(graph: &Graph, messages: &[A::Value]) -> Vec<f64> {
    let steps = |&edge: &u32| A::steps(messages[edge as usize].elements()[0]);
    graph.columns.iter().map(|edges| edges.iter().map(steps).sum()).collect()
}
