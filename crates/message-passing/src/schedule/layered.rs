//! The layered schedule: the checks one at a time, in order, each updating its bits' totals at once.

use super::{Decisions, Passing, sum_by_bit};
use crate::arithmetic::Layers;
use crate::graph::Graph;
use crate::lanes::Lanes;

pub(crate) struct Layered<A: Layers> {
    /// For each bit, its channel message and those of all its checks.
    totals: Vec<A::Value>,
    /// For each edge, what the check last sent.
    messages: Vec<A::Value>,
    notes: Vec<A::Note>,
}

impl<A: Layers> Passing for Layered<A> {
    type Arithmetic = A;

    fn new(graph: &Graph, arithmetic: &A) -> Self {
        Self {
            totals: vec![arithmetic.zero(); graph.n()],
            messages: vec![arithmetic.zero(); graph.edges()],
            notes: arithmetic.notes(graph.rows.longest()),
        }
    }

    fn inputs(&mut self) -> &mut [A::Value] {
        &mut self.totals
    }

    fn iterate(&mut self, graph: &Graph, arithmetic: &A, fresh: u64, decisions: &mut Decisions) {
        arithmetic.zero().vectorize(
            #[inline(always)]
            || self.update_checks(graph, *arithmetic, fresh),
        );
        arithmetic.zero().vectorize(
            #[inline(always)]
            || {
                for (&total, decision) in self.totals.iter().zip(decisions.iter_mut()) {
                    decision.make(arithmetic.favours(total));
                }
            },
        );
    }

    fn evidence(&self, graph: &Graph) -> Vec<f64> {
        sum_by_bit::<A>(graph, &self.messages)
    }
}

impl<A: Layers> Layered<A> {
    #[inline(always)]
    fn update_checks(&mut self, graph: &Graph, arithmetic: A, fresh: u64) {
        let kept = arithmetic.zero().clearing(fresh);
        let (totals, notes) = (&mut self.totals[..], &mut self.notes[..]);
        let mut rest = &mut self.messages[..];
        for bits in graph.rows.iter() {
            let messages;
            (messages, rest) = rest.split_at_mut(bits.len());
            update_check(&arithmetic, bits, totals, messages, notes, kept);
        }
    }
}

/// Updates one check on the totals at `bits`. Its old messages count only in the lanes of `kept`.
#[inline(always)]
pub(super) fn update_check<A: Layers>(
    arithmetic: &A,
    bits: &[u32],
    totals: &mut [A::Value],
    messages: &mut [A::Value],
    notes: &mut [A::Note],
    kept: A::Value,
) {
    let (messages, notes) = (&mut messages[..bits.len()], &mut notes[..bits.len()]);
    let mut summary = arithmetic.start();
    for edge in 0..bits.len() {
        let input = totals[bits[edge] as usize].minus(messages[edge].and(kept));
        notes[edge] = arithmetic.absorb(&mut summary, input);
    }
    arithmetic.turn(&mut summary);
    for edge in (0..bits.len()).rev() {
        let (total, old) = (&mut totals[bits[edge] as usize], messages[edge].and(kept));
        let new = arithmetic.answer(&mut summary, total.minus(old), notes[edge]);
        (*total, messages[edge]) = arithmetic.replace(*total, old, new);
    }
}
