//! The flooding schedule: every check, then every bit.

use super::circulant::FloodedCirculants;
use super::{Decisions, Passing, sum_by_bit};
use crate::arithmetic::Floods;
use crate::graph::{Graph, unrolled};
use crate::lanes::{Lanes, Signs};
use crate::prefetch::Lookahead;

pub(crate) struct Flooding<A: Floods> {
    channel: Vec<A::Value>,
    /// One for each edge. The checks' answers overwrite the bits' messages, and the other way round.
    messages: Vec<A::Value>,
    /// For each edge of the check in hand, its input and its note.
    notes: Vec<(A::Value, A::Note)>,
    evidence: Option<Vec<f64>>,
}

impl<A: Floods> Passing for Flooding<A> {
    type Arithmetic = A;
    type Circulants = FloodedCirculants<A>;

    fn new(graph: &Graph, arithmetic: &A) -> Self {
        Self {
            channel: vec![arithmetic.zero(); graph.n()],
            messages: vec![arithmetic.zero(); graph.edges()],
            notes: vec![(arithmetic.zero(), arithmetic.any_note()); graph.rows.longest()],
            evidence: None,
        }
    }

    fn inputs(&mut self) -> &mut [A::Value] {
        &mut self.channel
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
        let (lanes, channel) = (arithmetic.zero().mask(fresh), &self.channel[..]);
        let fresh = |bits| (fresh != 0).then_some(Fresh { lanes, channel, bits });
        let mut lookahead = Lookahead::new(&graph.rows.items, channel).beside(&self.messages);
        for run in &graph.rows.runs {
            let (bits, messages) =
                (&graph.rows.items[run.edges.clone()], &mut self.messages[run.edges.clone()]);
            unrolled!(
                run.degree, [6, 5, 7] if A::UNROLLS => {
                    let checks = bits.as_chunks::<DEGREE>().0.iter();
                    for (bits, messages) in checks.zip(messages.as_chunks_mut::<DEGREE>().0) {
                        lookahead.pass(DEGREE);
                        let notes = &mut [(arithmetic.zero(), arithmetic.any_note()); DEGREE];
                        update_check(&arithmetic, fresh(bits), messages, notes);
                    }
                },
                _ => {
                    let checks = bits.chunks_exact(run.degree);
                    for (bits, messages) in checks.zip(messages.chunks_exact_mut(run.degree)) {
                        lookahead.pass(run.degree);
                        update_check(&arithmetic, fresh(bits), messages, &mut self.notes);
                    }
                }
            );
        }
    }

    #[inline(always)]
    fn update_bits(
        &mut self,
        graph: &Graph,
        arithmetic: A,
        decisions: &mut Decisions<<A::Value as Lanes>::Plane>,
    ) {
        let messages = &mut self.messages[..];
        let mut lookahead = Lookahead::new(&graph.columns.items, messages);
        for run in &graph.columns.runs {
            let mut edges = &graph.columns.items[run.edges.clone()];
            let bits =
                self.channel[run.nodes.clone()].iter().zip(decisions.slots(run.nodes.clone()));
            if A::UNROLLS && run.degree == 3 {
                for ((&channel, slot), edges) in bits.zip(edges.as_chunks().0) {
                    lookahead.pass(3);
                    slot.record(update_short_bit(&arithmetic, channel, edges, messages));
                }
            } else {
                for (&channel, slot) in bits {
                    lookahead.pass(run.degree);
                    let own;
                    (own, edges) = edges.split_at(run.degree);
                    slot.record(arithmetic.update_bit(channel, own, messages));
                }
            }
        }
    }
}

/// The lanes in which the messages of a check's `bits` are still the channel's.
pub(super) struct Fresh<'a, V: Lanes> {
    lanes: V::Mask,
    channel: &'a [V],
    bits: &'a [u32],
}

/// Replaces the messages of one check's bits by its answers.
#[inline(always)]
pub(super) fn update_check<A: Floods>(
    arithmetic: &A,
    fresh: Option<Fresh<'_, A::Value>>,
    messages: &mut [A::Value],
    notes: &mut [(A::Value, A::Note)],
) {
    let notes = &mut notes[..messages.len()];
    let mut summary = arithmetic.start();
    for edge in 0..messages.len() {
        let mut input = messages[edge];
        if let Some(Fresh { lanes, channel, bits }) = fresh {
            input = Lanes::select(lanes, channel[bits[edge] as usize], input);
        }
        notes[edge] = (input, arithmetic.absorb(&mut summary, input));
    }
    arithmetic.turn(&mut summary);
    for edge in (0..messages.len()).rev() {
        messages[edge] = arithmetic.answer(&mut summary, notes[edge].0, notes[edge].1);
    }
}

/// Updates a bit on copies of its messages, which can stay in registers.
#[inline(always)]
fn update_short_bit<A: Floods>(
    arithmetic: &A,
    channel: A::Value,
    &[a, b, c]: &[u32; 3],
    messages: &mut [A::Value],
) -> Signs {
    let [a, b, c] = [a as usize, b as usize, c as usize];
    let mut copies = [messages[a], messages[b], messages[c]];
    let signs = arithmetic.update_bit(channel, &[0, 1, 2], &mut copies);
    [messages[a], messages[b], messages[c]] = copies;
    signs
}
