//! Chooses between a frame to a lane and a circulant across the lanes.

use std::sync::Arc;

use tanner_codes::Code;
use tanner_core::batch::{Batch, Outcomes};
use tanner_core::{Conditions, Decoded, Error, Received};

use super::circulant::Circulants;
use super::pool::Pool;
use super::runner::Runner;
use super::settings::Settings;
use super::twin::Twin;
use crate::lanes::Vector;
use crate::nodes::{Additive, CheckNode, VariableNode};
use crate::options::Schedule;
use crate::schedule::circulant::{self, Blocks};
use crate::schedule::frames::{self, Graph};

/// From this many edges up, a frame in every lane overflows the cache, and one frame at a time is faster.
const MANY_EDGES: usize = 30_000;
/// The share of the lanes that a circulant must keep busy for that.
const LEAST_OCCUPANCY: f64 = 0.75;

/// What a decoder knows before its SIMD level is chosen.
#[derive(Clone)]
pub(crate) struct Plan {
    pub(super) graph: Arc<Graph>,
    blocks: Option<Arc<Blocks>>,
    pub(super) settings: Settings,
}

impl Plan {
    pub(super) fn new(code: &Code, settings: Settings) -> Self {
        let (graph, blocks) =
            (Arc::new(Graph::new(code.matrix())), Blocks::new(code).map(Arc::new));
        Self { graph, blocks, settings }
    }

    pub(crate) fn flooding<N: VariableNode>(
        &self,
        variable: N,
        check: impl CheckNode<N::Message>,
    ) -> Box<dyn Runner> {
        self.runner::<N, _, frames::Flooding<N>, circulant::Flooding<N>>(variable, check)
    }

    pub(crate) fn layered<N: Additive>(
        &self,
        variable: N,
        check: impl CheckNode<N::Message>,
    ) -> Box<dyn Runner> {
        self.runner::<N, _, frames::Layered<N>, circulant::Layered<N>>(variable, check)
    }

    pub(crate) fn scheduled<N: Additive>(
        &self,
        schedule: Schedule,
        variable: N,
        check: impl CheckNode<N::Message>,
    ) -> Box<dyn Runner> {
        match schedule {
            Schedule::Flooding => self.flooding(variable, check),
            Schedule::Layered => self.layered(variable, check),
        }
    }

    fn runner<N, C, F, Q>(&self, variable: N, check: C) -> Box<dyn Runner>
    where
        N: VariableNode,
        C: CheckNode<N::Message>,
        F: frames::Messages<N>,
        Q: circulant::Messages<N>,
    {
        if const { N::Message::LEN == 1 } {
            return Box::new(Twin::<N, C, F>::new(
                self.graph.clone(),
                self.settings,
                variable,
                &check,
            ));
        }
        let suits = |blocks: &Arc<Blocks>| {
            blocks.degrees_with_lacking_edges().all(|degree| variable.ignores_zero_message(degree))
        };
        let plan = Self { blocks: self.blocks.clone().filter(suits), ..self.clone() };
        Box::new(Tuned::<N, C, F, Q> { plan, variable, check, pool: None, circulants: None })
    }
}

/// A decoder on vectors. Each layout is set up when it is first needed.
struct Tuned<N: VariableNode, C, F, Q> {
    plan: Plan,
    variable: N,
    check: C,
    pool: Option<Pool<N, C, F>>,
    circulants: Option<Circulants<N, C, Q>>,
}

impl<N: VariableNode, C: CheckNode<N::Message>, F, Q: circulant::Messages<N>> Tuned<N, C, F, Q> {
    fn circulants(&mut self) -> &mut Circulants<N, C, Q> {
        self.circulants.get_or_insert_with(|| {
            let blocks = self.plan.blocks.clone().expect("the caller asked `takes_one_frame`");
            Circulants::new(blocks, self.plan.settings, self.variable, &self.check)
        })
    }
}

impl<N, C, F, Q> Runner for Tuned<N, C, F, Q>
where
    N: VariableNode,
    C: CheckNode<N::Message>,
    F: frames::Messages<N>,
    Q: circulant::Messages<N>,
{
    fn takes_one_frame(&self, conditions: &Conditions) -> bool {
        self.plan.blocks.is_some() && self.plan.settings.ties_follow_llr_signs(conditions)
    }

    fn decode(&mut self, received: &Received, with_posteriors: bool) -> Decoded {
        self.circulants().decode(received.conditions(), received.values(), with_posteriors)
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let Plan { graph, blocks, settings } = &self.plan;
        let fills_lanes =
            blocks.as_ref().is_some_and(|b| b.occupancy(N::Message::LEN) >= LEAST_OCCUPANCY);
        if fills_lanes && graph.edges() >= MANY_EDGES && self.takes_one_frame(&batch.conditions()) {
            return self.circulants().decode_batch(batch, outcomes);
        }
        let new = || Pool::new(graph.clone(), *settings, self.variable, &self.check);
        self.pool.get_or_insert_with(new).decode_batch(batch, outcomes)
    }
}
