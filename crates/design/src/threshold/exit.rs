//! Density evolution with one parameter on each edge of a protograph: exact on the erasure channel, and
//! PEXIT in Gaussian noise.
//!
//! The updates are monotone, so every schedule has the same fixed point. Only nodes whose inputs have
//! changed are updated, which in a coupled chain are those near the decoding wave.

use std::collections::VecDeque;

use super::bisection::Outcome;
use super::information::Measure;
use crate::Error;
use crate::graph::{Graph, Node, Unsent};

/// A message that changes by less than this fraction has stalled.
const STALLED: f64 = 1e-8;
/// Only a channel within a few parts in 100,000 of the threshold needs the work of this many
/// iterations.
const ITERATIONS: usize = 300_000;

const VARIABLES: usize = 0;
const CHECKS: usize = 1;

#[derive(Clone)]
pub(super) struct Evolution<'a> {
    nodes: [&'a [Node]; 2],
    /// For each type of edge, the node at each end.
    ends: Vec<[usize; 2]>,
    /// For each type of edge, the input at each end: the check-to-variable message, and the reciprocal of
    /// the variable-to-check message.
    inputs: Vec<[f64; 2]>,
}

impl<'a> Evolution<'a> {
    /// The start of decoding. Refuses a graph that would fail on a nearly perfect channel.
    pub(super) fn new(graph: &'a Graph) -> Result<Self, Error> {
        let nodes = [&graph.variables[..], &graph.checks[..]];
        let mut ends = vec![[0; 2]; graph.edge_types];
        for side in [VARIABLES, CHECKS] {
            for (index, node) in nodes[side].iter().enumerate() {
                node.sockets.iter().for_each(|&(edge, _)| ends[edge][side] = index);
            }
        }
        let start = Self { nodes, ends, inputs: vec![[0.0; 2]; graph.edge_types] };
        if !graph.variables.iter().any(Node::must_converge)
            || start.clone().run(&Measure::Erasure, 10.0, 700.0) != Outcome::Success
        {
            return Err(Error::Impossible(
                "errors do not vanish on this protograph however good the channel is: its \
                 punctured columns hold a stopping set, or too many columns have degree 1"
                    .into(),
            ));
        }
        Ok(start)
    }

    pub(super) fn scale_check_messages(&mut self, factor: f64) {
        self.inputs.iter_mut().for_each(|input| input[VARIABLES] *= factor);
    }

    /// Decodes on a channel of this reliability, until 1 - I is below e^(-`certain`) for the posterior of
    /// each column that must converge.
    pub(super) fn run(&mut self, measure: &Measure, channel: f64, certain: f64) -> Outcome {
        let all = |side: usize| (0..self.nodes[side].len()).map(move |index| (side, index));
        let mut queue: VecDeque<_> = all(VARIABLES).chain(all(CHECKS)).collect();
        let mut is_queued = self.nodes.map(|nodes| vec![true; nodes.len()]);
        let mut is_open: Vec<_> = self.nodes[VARIABLES].iter().map(Node::must_converge).collect();
        let mut open = is_open.iter().filter(|&&is_open| is_open).count();
        let mut later = Vec::new();
        for _ in 0..ITERATIONS * queue.len() {
            let Some((side, index)) = queue.pop_front() else { return Outcome::Failure };
            is_queued[side][index] = false;
            let (node, other) = (&self.nodes[side][index], 1 - side);
            // Forward and backward sums, since subtracting a large input from the total would round the
            // rest away.
            let mut total = 0.0;
            for &(edge, count) in node.sockets.iter().rev() {
                later.push(total);
                total += count as f64 * self.inputs[edge][side];
            }
            let mut earlier = 0.0;
            for (&(edge, count), later) in node.sockets.iter().zip(later.drain(..).rev()) {
                let input = self.inputs[edge][side];
                let extrinsic = earlier + (count - 1) as f64 * input + later;
                earlier += count as f64 * input;
                let output = match side {
                    VARIABLES => variable_message(measure, node.unsent, channel, extrinsic),
                    _ => measure.reciprocal(measure.information(extrinsic)),
                };
                if (output - self.inputs[edge][other]).abs() > STALLED * output {
                    self.inputs[edge][other] = output;
                    let neighbour = self.ends[edge][other];
                    if !std::mem::replace(&mut is_queued[other][neighbour], true) {
                        queue.push_back((other, neighbour));
                    }
                }
            }
            if side == VARIABLES && node.must_converge() {
                open -= usize::from(is_open[index]);
                is_open[index] = measure.exponent(total) < certain;
                open += usize::from(is_open[index]);
                if open == 0 {
                    return Outcome::Success;
                }
            }
        }
        Outcome::Critical
    }
}

/// The reciprocal of a variable node's message, whose information is the mean over its copies.
#[inline]
fn variable_message(measure: &Measure, unsent: Unsent, channel: f64, extrinsic: f64) -> f64 {
    let mut mean = [unsent.shortened, 0.0];
    for (fraction, channel) in [(unsent.sent(), channel), (unsent.punctured, 0.0)] {
        if fraction > 0.0 {
            let [information, equivocation] = measure.information(channel + extrinsic);
            mean = [mean[0] + fraction * information, mean[1] + fraction * equivocation];
        }
    }
    measure.reciprocal(mean)
}
