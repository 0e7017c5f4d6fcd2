//! The flooding schedule: every check, then every bit.

use super::{Decisions, Passing, sum_by_bit};
use crate::arithmetic::Floods;
use crate::graph::Graph;
use crate::lanes::Lanes;

pub(crate) struct Flooding<A: Floods> {
    channel: Vec<A::Value>,
    /// One for each edge. The checks' answers overwrite the bits' messages, and the other way round.
    messages: Vec<A::Value>,
    notes: Vec<A::Note>,
    evidence: Option<Vec<f64>>,
}

impl<A: Floods> Passing for Flooding<A> {
    type Arithmetic = A;

    fn new(graph: &Graph, arithmetic: &A) -> Self {
        Self {
            channel: vec![arithmetic.zero(); graph.n()],
            messages: vec![arithmetic.zero(); graph.edges()],
            notes: arithmetic.notes(graph.rows.longest()),
            evidence: None,
        }
    }

    fn inputs(&mut self) -> &mut [A::Value] {
        &mut self.channel
    }

    fn iterate(&mut self, graph: &Graph, arithmetic: &A, fresh: u64, decisions: &mut Decisions) {
        arithmetic.zero().vectorize(
            #[inline(always)]
            || self.update_checks(graph, *arithmetic, fresh),
        );
        if let Some(evidence) = &mut self.evidence {
            *evidence = sum_by_bit::<A>(graph, &self.messages);
        }
        arithmetic.zero().vectorize(
            #[inline(always)]
            || self.update_bits(graph, *arithmetic, decisions),
        );
    }

    fn keep_evidence(&mut self, keep: bool) {
        self.evidence = keep.then(Vec::new);
    }

    fn evidence(&self, _: &Graph) -> Vec<f64> {
        self.evidence.clone().unwrap_or_default()
    }
}

impl<A: Floods> Flooding<A> {
    #[inline(always)]
    fn update_checks(&mut self, graph: &Graph, arithmetic: A, fresh: u64) {
        let is_fresh = arithmetic.zero().mask(fresh);
        let (channel, notes) = (&self.channel[..], &mut self.notes[..]);
        let mut rest = &mut self.messages[..];
        for bits in graph.rows.iter() {
            let messages;
            (messages, rest) = rest.split_at_mut(bits.len());
            let notes = &mut notes[..bits.len()];
            let mut summary = arithmetic.start();
            for edge in 0..bits.len() {
                if fresh != 0 {
                    let first = channel[bits[edge] as usize];
                    messages[edge] = Lanes::select(is_fresh, first, messages[edge]);
                }
                notes[edge] = arithmetic.absorb(&mut summary, messages[edge]);
            }
            arithmetic.turn(&mut summary);
            for edge in (0..bits.len()).rev() {
                messages[edge] = arithmetic.answer(&mut summary, messages[edge], notes[edge]);
            }
        }
    }

    #[inline(always)]
    fn update_bits(&mut self, graph: &Graph, arithmetic: A, decisions: &mut Decisions) {
        let (messages, mut columns) = (&mut self.messages[..], graph.columns.iter());
        for (&channel, decision) in self.channel.iter().zip(decisions.iter_mut()) {
            let edges = columns.next().unwrap_or_default();
            decision.make(match edges {
                // The commonest degree gains from having its loops unrolled.
                &[a, b, c] => arithmetic.update_bit(channel, &[a, b, c], messages),
                _ => arithmetic.update_bit(channel, edges, messages),
            });
        }
    }
}
