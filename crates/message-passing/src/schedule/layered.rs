//! The layered schedule: the checks one at a time, in order, each updating its bits' totals at once.

use super::circulant::LayeredCirculants;
use super::{Decisions, Passing, sum_by_bit};
use crate::arithmetic::Layers;
use crate::graph::{Graph, unrolled};
use crate::lanes::Lanes;
use crate::prefetch::Lookahead;

pub(crate) struct Layered<A: Layers> {
    /// For each bit, its channel message and those of all its checks.
    totals: Vec<A::Value>,
    /// For each edge, what the check last sent.
    messages: Vec<A::Value>,
    notes: Vec<A::Note>,
}

impl<A: Layers> Passing for Layered<A> {
    type Arithmetic = A;
    type Circulants = LayeredCirculants<A>;

    fn new(graph: &Graph, arithmetic: &A) -> Self {
        Self {
            totals: vec![arithmetic.zero(); graph.n()],
            messages: vec![arithmetic.zero(); graph.edges()],
            notes: vec![arithmetic.any_note(); graph.rows.longest()],
        }
    }

    fn inputs(&mut self) -> &mut [A::Value] {
        &mut self.totals
    }

    fn iterate(
        &mut self,
        graph: &Graph,
        arithmetic: &A,
        fresh: u64,
        decisions: &mut Decisions<<A::Value as Lanes>::Plane>,
    ) {
        arithmetic.zero().vectorize(
            #[inline(always)]
            || self.update_checks(graph, *arithmetic, fresh),
        );
        arithmetic.zero().vectorize(
            #[inline(always)]
            || {
                for (&total, slot) in self.totals.iter().zip(decisions.slots(0..self.totals.len()))
                {
                    slot.record(arithmetic.favours(total));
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
        let mut lookahead = Lookahead::new(&graph.rows.items, totals).beside(&self.messages);
        for run in &graph.rows.runs {
            let (bits, messages) =
                (&graph.rows.items[run.edges.clone()], &mut self.messages[run.edges.clone()]);
            unrolled!(
                run.degree, [6, 5, 7] if A::UNROLLS => {
                    let checks = bits.as_chunks::<DEGREE>().0.iter();
                    for (bits, messages) in checks.zip(messages.as_chunks_mut().0) {
                        lookahead.pass(DEGREE);
                        update_short_check(&arithmetic, *bits, totals, messages, kept);
                    }
                },
                _ => {
                    let checks = bits.chunks_exact(run.degree);
                    for (bits, messages) in checks.zip(messages.chunks_exact_mut(run.degree)) {
                        lookahead.pass(run.degree);
                        let bit = |edge: usize| bits[edge] as usize;
                        update_check(&arithmetic, bit, totals, messages, notes, kept);
                    }
                }
            );
        }
    }
}

/// Runs [`update_check`] on copies, which can stay in registers between its sweeps.
#[inline(always)]
fn update_short_check<A: Layers, const DEGREE: usize>(
    arithmetic: &A,
    bits: [u32; DEGREE],
    totals: &mut [A::Value],
    messages: &mut [A::Value; DEGREE],
    kept: A::Value,
) {
    let mut copies = [kept; DEGREE];
    for edge in 0..DEGREE {
        copies[edge] = totals[bits[edge] as usize];
    }
    let notes = &mut [arithmetic.any_note(); DEGREE];
    update_check(arithmetic, |edge| edge, &mut copies, messages, notes, kept);
    for edge in 0..DEGREE {
        totals[bits[edge] as usize] = copies[edge];
    }
}

/// Updates one check, whose edges lead to the totals that `bit` names. Its old messages count only
/// in the lanes of `kept`.
#[inline(always)]
pub(super) fn update_check<A: Layers>(
    arithmetic: &A,
    bit: impl Fn(usize) -> usize,
    totals: &mut [A::Value],
    messages: &mut [A::Value],
    notes: &mut [A::Note],
    kept: A::Value,
) {
    let notes = &mut notes[..messages.len()];
    let mut summary = arithmetic.start();
    for edge in 0..messages.len() {
        let input = totals[bit(edge)].minus(messages[edge].and(kept));
        notes[edge] = arithmetic.absorb(&mut summary, input);
    }
    arithmetic.turn(&mut summary);
    for edge in (0..messages.len()).rev() {
        let (total, old) = (&mut totals[bit(edge)], messages[edge].and(kept));
        let new = arithmetic.answer(&mut summary, total.minus(old), notes[edge]);
        (*total, messages[edge]) = arithmetic.replace(*total, old, new);
    }
}
