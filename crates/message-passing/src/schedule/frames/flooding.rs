//! The flooding schedule: every check node, then every variable node. Each overwrites the messages
//! that it received with those that it sends.

use super::decisions::{Decisions, Slot};
use super::graph::Graph;
use super::messages::Messages;
use super::prefetch;
use super::rows::Rows;
use crate::lanes::{Signs, Vector};
use crate::nodes::{CheckNode, VariableNode};
use crate::schedule::checks::{Checks, Edges, Run, Sweep, take};

pub(crate) struct Flooding<N: VariableNode> {
    node: N,
    channel: Vec<N::Message>,
    messages: Vec<N::Message>,
    /// A copy of what the checks sent, if one is to be kept.
    kept: Vec<N::Message>,
}

impl<N: VariableNode> Messages<N> for Flooding<N> {
    fn new(graph: &Graph, node: N) -> Self {
        let (channel, messages) = (vec![node.zero(); graph.n()], vec![node.zero(); graph.edges()]);
        Self { node, channel, messages, kept: Vec::new() }
    }

    fn inputs(&mut self) -> &mut [N::Message] {
        &mut self.channel
    }

    fn iterate<C: CheckNode<N::Message>>(
        &mut self,
        graph: &Graph,
        sweep: Sweep<'_, N::Message, C>,
        decisions: &mut Decisions<<N::Message as Vector>::Plane>,
    ) {
        let messages = if sweep.fresh == 0 { &[] } else { &self.channel[..] };
        let channel = Channel { messages, started: sweep.started };
        sweep.update(AllChecks { rows: Rows::new(graph, &mut self.messages), channel });
        if !self.kept.is_empty() {
            self.kept.copy_from_slice(&self.messages);
        }
        self.update_variables(graph, decisions);
    }

    fn keep_check_messages(&mut self, keep: bool) {
        self.kept.clear();
        self.kept.resize(if keep { self.messages.len() } else { 0 }, self.node.zero());
    }

    fn check_messages(&self) -> &[N::Message] {
        &self.kept
    }

    #[inline(always)]
    fn total(&self, bit: usize, edges: &[u32]) -> N::Total {
        total(self.node, self.channel[bit], edges, &self.kept)
    }
}

impl<N: VariableNode> Flooding<N> {
    #[inline(never)]
    fn update_variables(
        &mut self,
        graph: &Graph,
        decisions: &mut Decisions<<N::Message as Vector>::Plane>,
    ) {
        let (node, is_large) = (self.node, prefetch::is_large::<N::Message>(graph.edges()));
        let (channel, messages) = (&self.channel[..], &mut self.messages[..]);
        node.zero().vectorize(
            #[inline(always)]
            move || {
                let mut columns = Columns { node, edges: &graph.columns.items, messages, is_large };
                for run in &graph.columns.runs {
                    let bits =
                        channel[run.nodes.clone()].iter().zip(decisions.slots(run.nodes.clone()));
                    match run.degree {
                        2 => columns.update_run::<2>(bits, 2),
                        3 => columns.update_run::<3>(bits, 3),
                        degree => columns.update_run::<0>(bits, degree),
                    }
                }
                decisions.break_ties();
            },
        );
    }
}

/// The variable nodes that a sweep has yet to visit.
struct Columns<'a, N: VariableNode> {
    node: N,
    edges: &'a [u32],
    messages: &'a mut [N::Message],
    is_large: bool,
}

impl<N: VariableNode> Columns<'_, N> {
    /// `DEGREE` is the run's, or 0 for any degree.
    #[inline(always)]
    fn update_run<'a, const DEGREE: usize>(
        &mut self,
        bits: impl Iterator<Item = (&'a N::Message, Slot<'a, <N::Message as Vector>::Plane>)>,
        degree: usize,
    ) {
        for (&channel, slot) in bits {
            if self.is_large {
                prefetch::ahead(self.edges, self.messages, degree);
            }
            let edges = take(&mut self.edges, degree);
            if const { DEGREE == 0 } {
                slot.record(update_variable(self.node, channel, edges, self.messages));
                continue;
            }
            // Copies can stay in registers.
            let (mut places, mut copies) = ([0; DEGREE], [channel; DEGREE]);
            for edge in 0..DEGREE {
                places[edge] = edges[edge] as usize;
                copies[edge] = self.messages[places[edge]];
            }
            slot.record(update_variable(self.node, channel, &[0, 1, 2][..DEGREE], &mut copies));
            for edge in 0..DEGREE {
                self.messages[places[edge]] = copies[edge];
            }
        }
    }
}

/// Replaces the messages at `edges` by the extrinsic ones, and gives the sign of the total.
#[inline(always)]
fn update_variable<N: VariableNode>(
    node: N,
    channel: N::Message,
    edges: &[u32],
    messages: &mut [N::Message],
) -> Signs {
    let total = total(node, channel, edges, messages);
    for &edge in edges {
        let message = &mut messages[edge as usize];
        *message = node.extrinsic(total, *message);
    }
    node.decide(total)
}

#[inline(always)]
fn total<N: VariableNode>(
    node: N,
    channel: N::Message,
    edges: &[u32],
    messages: &[N::Message],
) -> N::Total {
    node.total(
        channel,
        edges.len(),
        #[inline(always)]
        |edge| messages[edges[edge] as usize],
    )
}

/// What a variable node sends in its frame's first iteration.
#[derive(Clone, Copy)]
struct Channel<'a, V> {
    /// Empty if every lane has started, which spares reading it.
    messages: &'a [V],
    started: V,
}

struct AllChecks<'a, V> {
    rows: Rows<'a, V>,
    channel: Channel<'a, V>,
}

impl<V: Vector> Checks<V> for AllChecks<'_, V> {
    #[inline(always)]
    fn next_run(&mut self) -> Option<Run> {
        self.rows.next_run()
    }

    #[inline(always)]
    fn next_check(&mut self, degree: usize) -> impl Edges<V> {
        let (bits, messages) = self.rows.next_check(degree, self.channel.messages);
        Row { channel: self.channel, bits, messages }
    }
}

struct Row<'a, V> {
    channel: Channel<'a, V>,
    bits: &'a [u32],
    messages: &'a mut [V],
}

impl<V: Vector> Edges<V> for Row<'_, V> {
    type Stored = V;

    #[inline(always)]
    fn read(&self, edge: usize) -> V {
        let Channel { messages: channel, started } = self.channel;
        match channel.get(self.bits[edge] as usize) {
            Some(first) => first.blend(self.messages[edge], started),
            None => self.messages[edge],
        }
    }

    #[inline(always)]
    fn incoming(&self, message: V) -> V {
        message
    }

    #[inline(always)]
    fn write(&mut self, edge: usize, _: V, message: V) {
        self.messages[edge] = message;
    }
}
