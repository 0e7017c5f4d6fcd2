//! The flooding schedule: every check, then every bit.

use super::circulant::FloodedCirculants;
use super::{Decisions, Passing, sum_by_bit};
use crate::arithmetic::Floods;
use crate::graph::{Graph, unrolled};
use crate::lanes::{Lanes, Signs};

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
        let (lanes, channel) = (arithmetic.zero().mask(fresh), &self.channel[..]);
        let (notes, mut rest) = (&mut self.notes[..], &mut self.messages[..]);
        for bits in graph.rows.iter_over(channel).beside(rest) {
            let messages;
            (messages, rest) = rest.split_at_mut(bits.len());
            let fresh = Some(Fresh { lanes, channel, bits });
            unrolled!(
                bits of [6] if A::UNROLLS =>
                    update_check(&arithmetic, fresh, &mut messages[..bits.len()], &mut [notes[0]; 6]),
                _ => update_check(&arithmetic, fresh, messages, notes)
            );
        }
    }

    #[inline(always)]
    fn update_bits(&mut self, graph: &Graph, arithmetic: A, decisions: &mut Decisions) {
        let (mut columns, messages) =
            (graph.columns.iter_over(&self.messages), &mut self.messages[..]);
        for (&channel, decision) in self.channel.iter().zip(decisions.iter_mut()) {
            let edges = columns.next().unwrap_or_default();
            decision.make(unrolled!(
                edges of [3] if A::UNROLLS => update_short_bit(&arithmetic, channel, edges, messages),
                _ => arithmetic.update_bit(channel, edges, messages)
            ));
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
