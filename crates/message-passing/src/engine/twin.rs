//! One frame in plain numbers: the twin of the tuned paths.

use std::iter::repeat_n;
use std::sync::Arc;

use tanner_core::batch::{Batch, Outcomes};
use tanner_core::{Conditions, Decoded, Error, Received};

use super::posteriors::{posteriors, sums_of_lanes};
use super::retire::word_of;
use super::runner::{Nodes, Runner};
use super::settings::Settings;
use crate::lanes::Vector;
use crate::nodes::{CheckNode, VariableNode};
use crate::options::Stop;
use crate::scaling::Gains;
use crate::schedule::frames::{Decisions, Graph, Messages, Moves, Planes};

pub(super) struct Twin<N: VariableNode, C, M> {
    graph: Arc<Graph>,
    settings: Settings,
    nodes: Nodes<N, C>,
    on_tie: Planes<<N::Message as Vector>::Plane>,
    messages: M,
    decisions: Decisions<<N::Message as Vector>::Plane>,
}

impl<N: VariableNode, C: CheckNode<N::Message>, M: Messages<N>> Twin<N, C, M> {
    pub(super) fn new(graph: Arc<Graph>, settings: Settings, variable: N, check: &C) -> Self {
        Self {
            nodes: Nodes::new(variable, check, graph.rows.longest(), || graph.edge_numbers()),
            on_tie: Planes::new(graph.n()),
            messages: M::new(&graph, variable),
            decisions: Decisions::new(graph.n()),
            graph,
            settings,
        }
    }

    /// Gives the iterations run, and whether they ended on a codeword.
    fn iterate(&mut self) -> (u32, bool) {
        let mut iterations = 0;
        loop {
            let sweep = self.nodes.sweep(u64::from(iterations == 0), |_| iterations);
            self.messages.iterate(&self.graph, sweep, &mut self.decisions);
            iterations += 1;
            let is_last = iterations == self.settings.iterations;
            let is_tested = is_last || self.settings.stop == Stop::Codeword;
            let is_codeword = is_tested && self.decisions.codewords(&self.graph, 1) == 1;
            if is_last || is_codeword {
                return (iterations, is_codeword);
            }
        }
    }
}

impl<N: VariableNode, C: CheckNode<N::Message>, M: Messages<N>> Runner for Twin<N, C, M> {
    fn takes_one_frame(&self, _: &Conditions) -> bool {
        true
    }

    fn decode(&mut self, received: &Received, with_posteriors: bool) -> Decoded {
        let (node, values) = (self.nodes.variable, received.values());
        let scale = self.settings.scaling.of_frame(received.conditions(), values);
        let gains = Gains::new(&[scale]);
        for (message, &value) in self.messages.inputs().iter_mut().zip(values) {
            *message = node.channel(&[value], &gains).0;
        }
        let hard = || [received.hard_decisions(), received.erasures()];
        let on_tie = self.settings.on_tie(values.len(), received.key(), hard);
        self.on_tie.set_lane(0, &on_tie);
        let moves = Moves { first: 0, lanes: 1 };
        self.nodes.check.enter(0, scale);
        self.messages.keep_check_messages(with_posteriors);
        self.decisions.admit(node.zero(), &self.on_tie, moves, true);
        let (iterations, is_codeword) = if self.settings.iterations == 0 {
            self.decisions.decide_as_received(&hard());
            (0, self.decisions.codewords(&self.graph, 1) == 1)
        } else {
            self.iterate()
        };

        let (first, undecided) = self.decisions.undecided();
        let decoded = Decoded::new(word_of(self.decisions.ones(), 0), is_codeword)
            .with_undecided(&repeat_n(false, first).chain(word_of(undecided, 0).iter()).collect())
            .with_iterations(iterations);
        if !with_posteriors {
            return decoded;
        }
        let mut sums = sums_of_lanes(node, &self.graph, &self.messages, 1).remove(0);
        if iterations == 0 {
            sums.iter_mut().for_each(|[from_checks, _]| *from_checks = 0.0);
        }
        let posteriors =
            posteriors(node, values, scale, &sums, (iterations > 0).then(|| decoded.word()));
        decoded.with_posteriors(posteriors)
    }

    fn decode_batch(
        &mut self,
        batch: &mut Batch<'_>,
        outcomes: &mut Outcomes,
    ) -> Result<(), Error> {
        let with_posteriors = outcomes.wants_posteriors();
        batch.decode_singly(outcomes, |received| Ok(self.decode(received, with_posteriors)))
    }
}
