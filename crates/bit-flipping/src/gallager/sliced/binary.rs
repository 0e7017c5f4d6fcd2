//! Messages of ±1, for frames without erasures.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

use super::tally::{Tally, choose, with_digits};
use super::words::Words;
use crate::gallager::GallagerRule;
use crate::gallager::graph::{Class, Graph};

pub(super) struct Binary<S: Simd> {
    rule: GallagerRule,
    /// For each edge, the frames in which the bit's message opposes its received value.
    opposing: Vec<S::u64s>,
    /// For each check, the frames in which its inputs fail it. Taking out an edge's own input leaves
    /// whether the check disagrees with that bit's received value.
    failed: Vec<S::u64s>,
}

impl<S: Simd> Binary<S> {
    pub(super) fn new(simd: S, graph: &Graph, rule: GallagerRule) -> Self {
        let none = S::u64s::splat(simd, 0);
        Self { rule, opposing: vec![none; graph.edges()], failed: vec![none; graph.rows().len()] }
    }

    /// Runs one iteration, and gives the frames whose decision is not a codeword.
    #[inline(always)]
    pub(super) fn iterate(
        &mut self,
        simd: S,
        graph: &Graph,
        margin: u32,
        is_first: bool,
        words: &mut Words<S>,
    ) -> S::u64s {
        if is_first {
            self.opposing.fill(S::u64s::splat(simd, 0));
            self.failed.copy_from_slice(&words.syndrome);
        }
        for class in &graph.classes {
            // A margin of t among k messages means that at least (k + t) / 2 disagree.
            let (vote, degree) = (self.rule.vote(class.degree, margin), class.degree as i32);
            let needed = [(degree + vote.message) / 2, (degree + vote.decision + 1) / 2];
            match (degree, needed) {
                (3, [2, 2]) => self.update_threes(simd, graph, class, words),
                _ => with_digits!(degree, DIGITS => {
                    self.update_bits::<DIGITS>(simd, graph, class, needed, words)
                }),
            }
        }
        self.update_checks(simd, graph, words)
    }

    /// Bits of degree 3, where two checks overturn both a message and the decision.
    #[simd]
    fn update_threes(&mut self, _: S, graph: &Graph, class: &Class, words: &mut Words<S>) {
        let (failed, corrections) = (self.failed.as_slice(), words.corrections.as_mut_slice());
        let active = words.active;
        let messages = self.opposing[class.edges.clone()].as_chunks_mut::<3>().0;
        let checks = graph.checks[class.edges.clone()].as_chunks::<3>().0;
        for ((messages, checks), &position) in messages.iter_mut().zip(checks).zip(&class.positions)
        {
            let a = failed[checks[0] as usize] ^ messages[0];
            let b = failed[checks[1] as usize] ^ messages[1];
            let c = failed[checks[2] as usize] ^ messages[2];
            *messages = [b & c, a & c, a & b];
            let correction = &mut corrections[position as usize];
            *correction = choose::<S>(active, b & c | a & c | a & b, *correction);
        }
    }

    /// `needed` is how many checks must disagree to overturn a message, and the decision.
    #[simd]
    fn update_bits<const DIGITS: usize>(
        &mut self,
        simd: S,
        graph: &Graph,
        class: &Class,
        needed: [i32; 2],
        words: &mut Words<S>,
    ) {
        let (failed, corrections) = (self.failed.as_slice(), words.corrections.as_mut_slice());
        let (active, none) = (words.active, S::u64s::splat(simd, 0));
        let start = Tally::<S, DIGITS>::splat(simd, -needed[0]);
        let to_decision = Tally::splat(simd, needed[0] - needed[1]);
        for (position, edges) in class.bits() {
            let (pairs, odd) = self.opposing[edges.clone()].as_chunks_mut::<2>();
            let (check_pairs, odd_check) = graph.checks[edges.clone()].as_chunks::<2>();
            let mut tally = start;
            for (pair, checks) in pairs.iter_mut().zip(check_pairs) {
                *pair =
                    [pair[0] ^ failed[checks[0] as usize], pair[1] ^ failed[checks[1] as usize]];
                tally.add(pair[0], pair[1]);
            }
            if let ([message], &[check]) = (odd, odd_check) {
                *message ^= failed[check as usize];
                tally.add(*message, none);
            }
            let [enough, spare, ..] = tally.at_least();
            for message in &mut self.opposing[edges] {
                *message = spare | enough & !*message;
            }
            let decision = match needed[1] - needed[0] {
                0 => enough,
                1 => spare,
                _ => tally.plus(&to_decision).at_least()[0],
            };
            corrections[position] = choose::<S>(active, decision, corrections[position]);
        }
    }

    /// Readies the next iteration, and in the same pass finds the decisions that fail a check.
    #[simd]
    fn update_checks(&mut self, simd: S, graph: &Graph, words: &Words<S>) -> S::u64s {
        let (opposing, corrections) = (self.opposing.as_slice(), words.corrections.as_slice());
        let mut failing = S::u64s::splat(simd, 0);
        for ((row, &syndrome), failed) in graph.rows().zip(&words.syndrome).zip(&mut self.failed) {
            let (mut of_messages, mut of_decisions) = (syndrome, syndrome);
            for socket in row {
                of_messages ^= opposing[socket.edge as usize];
                of_decisions ^= corrections[socket.position as usize];
            }
            *failed = of_messages;
            failing |= of_decisions;
        }
        failing
    }
}
