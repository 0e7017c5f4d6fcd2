//! Walks along the rows of the graph, for either schedule.

use std::slice::Iter;

use super::graph::{Graph, Nodes};
use super::prefetch;
use crate::schedule::checks::{Run, take, take_mut};

/// The checks that a sweep has yet to visit.
pub(super) struct Rows<'a, V> {
    runs: Iter<'a, Nodes>,
    bits: &'a [u32],
    messages: &'a mut [V],
    is_large: bool,
}

impl<'a, V> Rows<'a, V> {
    pub(super) fn new(graph: &'a Graph, messages: &'a mut [V]) -> Self {
        let (runs, bits) = (graph.rows.runs.iter(), &graph.rows.items[..]);
        Self { runs, bits, messages, is_large: prefetch::is_large::<V>(bits.len()) }
    }

    #[inline(always)]
    pub(super) fn next_run(&mut self) -> Option<Run> {
        self.runs.next().map(|run| Run { degree: run.degree, checks: run.nodes.len() })
    }

    /// The bits and the messages of the next check. `by_bit` is what the sweep reads for each bit.
    #[inline(always)]
    pub(super) fn next_check(&mut self, degree: usize, by_bit: &[V]) -> (&'a [u32], &'a mut [V]) {
        if self.is_large {
            prefetch::ahead(self.bits, by_bit, degree);
            prefetch::in_turn(self.messages, degree);
        }
        (take(&mut self.bits, degree), take_mut(&mut self.messages, degree))
    }
}
