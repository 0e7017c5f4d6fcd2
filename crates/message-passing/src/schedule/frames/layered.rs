//! The layered schedule: the checks one at a time, in order, each updating its bits' totals at once.

use super::decisions::Decisions;
use super::graph::Graph;
use super::messages::Messages;
use super::rows::Rows;
use crate::lanes::Vector;
use crate::nodes::{Additive, CheckNode};
use crate::schedule::checks::{Checks, Edges, Run, Sweep};

pub(crate) struct Layered<N: Additive> {
    node: N,
    totals: Vec<N::Message>,
    /// What the check of each edge last sent.
    messages: Vec<N::Message>,
}

impl<N: Additive> Messages<N> for Layered<N> {
    fn new(graph: &Graph, node: N) -> Self {
        Self {
            node,
            totals: vec![node.zero(); graph.n()],
            messages: vec![node.zero(); graph.edges()],
        }
    }

    fn inputs(&mut self) -> &mut [N::Message] {
        &mut self.totals
    }

    fn iterate<C: CheckNode<N::Message>>(
        &mut self,
        graph: &Graph,
        sweep: Sweep<'_, N::Message, C>,
        decisions: &mut Decisions<<N::Message as Vector>::Plane>,
    ) {
        let (node, started, totals) = (self.node, sweep.started, &mut self.totals[..]);
        sweep.update(AllChecks {
            rows: Rows::new(graph, &mut self.messages),
            node,
            started,
            totals,
        });
        decisions.decide_all(node, &self.totals);
    }

    fn check_messages(&self) -> &[N::Message] {
        &self.messages
    }

    #[inline(always)]
    fn total(&self, bit: usize, _: &[u32]) -> N::Total {
        [self.totals[bit]]
    }
}

struct AllChecks<'a, N: Additive> {
    rows: Rows<'a, N::Message>,
    node: N,
    started: N::Message,
    totals: &'a mut [N::Message],
}

impl<N: Additive> Checks<N::Message> for AllChecks<'_, N> {
    #[inline(always)]
    fn next_run(&mut self) -> Option<Run> {
        self.rows.next_run()
    }

    #[inline(always)]
    fn next_check(&mut self, degree: usize) -> impl Edges<N::Message> {
        let (bits, messages) = self.rows.next_check(degree, self.totals);
        Row { node: self.node, started: self.started, totals: self.totals, bits, messages }
    }
}

struct Row<'a, N: Additive> {
    node: N,
    started: N::Message,
    totals: &'a mut [N::Message],
    bits: &'a [u32],
    messages: &'a mut [N::Message],
}

impl<N: Additive> Edges<N::Message> for Row<'_, N> {
    /// The bit, its total, and the check's last message.
    type Stored = (usize, N::Message, N::Message);

    #[inline(always)]
    fn read(&self, edge: usize) -> Self::Stored {
        let bit = self.bits[edge] as usize;
        (bit, self.totals[bit], self.messages[edge].and(self.started))
    }

    #[inline(always)]
    fn incoming(&self, (_, total, last): Self::Stored) -> N::Message {
        self.node.extrinsic([total], last)
    }

    #[inline(always)]
    fn write(&mut self, edge: usize, (bit, total, last): Self::Stored, message: N::Message) {
        (self.totals[bit], self.messages[edge]) = self.node.replace(total, last, message);
    }
}
