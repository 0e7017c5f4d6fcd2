//! Posterior LLRs, from what a decoder ended with.

use tanner_core::Word;
use tanner_core::batch::{LANES, lanes_of};

use crate::lanes::Vector;
use crate::nodes::{Belief, Total, VariableNode};
use crate::scaling::{Gains, Scale};
use crate::schedule::frames::{Graph, Messages};

/// For each of `lanes` and each bit, the sum of its checks' messages and the first part of its
/// total, in steps.
#[inline(never)]
pub(super) fn sums_of_lanes<N: VariableNode>(
    node: N,
    graph: &Graph,
    state: &impl Messages<N>,
    lanes: u64,
) -> Vec<Vec<[f64; 2]>> {
    let mut frames: Vec<_> = lanes_of(lanes).map(|_| Vec::with_capacity(graph.n())).collect();
    node.zero().vectorize(
        #[inline(always)]
        || {
            for run in &graph.columns.runs {
                for (index, bit) in run.nodes.clone().enumerate() {
                    let edges =
                        &graph.columns.items[run.edges.start + index * run.degree..][..run.degree];
                    let mut sums = [0.0; LANES];
                    for &edge in edges {
                        let steps = node.in_steps(state.check_messages()[edge as usize]);
                        for (sum, &steps) in sums.iter_mut().zip(steps.elements()) {
                            *sum += steps.into();
                        }
                    }
                    let total = state.total(bit, edges).part(0);
                    for (frame, lane) in frames.iter_mut().zip(lanes_of(lanes)) {
                        frame.push([sums[lane], total.elements()[lane].into()]);
                    }
                }
            }
        },
    );
    frames
}

/// The posterior LLRs of a frame with these received values and [sums](sums_of_lanes). `word` is
/// what was decided, unless there were no iterations.
#[inline(never)]
pub(super) fn posteriors<N: VariableNode>(
    node: N,
    values: &[f32],
    scale: Scale,
    sums: &[[f64; 2]],
    word: Option<&Word>,
) -> Vec<f64> {
    let (gains, len) = (Gains::new(&[scale]), N::Message::LEN);
    let mut llrs = Vec::with_capacity(values.len());
    node.zero().vectorize(
        #[inline(always)]
        || {
            let mut strip = [0.0; LANES];
            for (values, sums) in values.chunks(len).zip(sums.chunks(len)) {
                strip[..values.len()].copy_from_slice(values);
                let channel = node.in_steps(node.channel(&strip[..len], &gains).0);
                for (lane, &[from_checks, total]) in sums.iter().enumerate() {
                    let (received, from_channel) = (strip[lane], channel.elements()[lane].into());
                    let llr = node
                        .posterior(Belief { received, from_channel, from_checks, total }, scale);
                    // Only a tie, to within rounding, can leave a bit at odds with its posterior.
                    let agrees = word.is_none_or(|word| word.get(llrs.len()) == (llr < 0.0));
                    llrs.push(if agrees { llr } else { 0.0 });
                }
            }
        },
    );
    llrs
}
