//! Messages of -1, 0 and +1. An erased bit is taken as a received 0 with no weight.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

use super::tally::{Counter, Tally, choose, with_digits};
use super::words::Words;
use crate::gallager::graph::{Class, Graph};
use crate::gallager::{GallagerOptions, GallagerRule};

/// The frames in which a message opposes its bit's received value, and those in which it is 0.
/// No frame is in both.
#[derive(Clone, Copy)]
struct Message<S: Simd> {
    opposes: S::u64s,
    is_zero: S::u64s,
}

impl<S: Simd> Message<S> {
    #[inline(always)]
    fn differs(self, other: Self) -> S::u64s {
        (self.opposes ^ other.opposes) | (self.is_zero ^ other.is_zero)
    }

    #[inline(always)]
    fn withheld(self, frames: S::u64s) -> Self {
        Self { opposes: self.opposes & !frames, is_zero: self.is_zero | frames }
    }
}

/// The frames in which a check's inputs fail it, in which one is 0, and in which two are.
#[derive(Clone, Copy)]
struct Check<S: Simd> {
    failed: S::u64s,
    one_zero: S::u64s,
    two_zeros: S::u64s,
}

impl<S: Simd> Check<S> {
    /// The extrinsic message to the bit that sent `input`.
    #[inline(always)]
    fn extrinsic(&self, input: Message<S>) -> Message<S> {
        let is_zero = self.two_zeros | self.one_zero & !input.is_zero;
        Message { opposes: (self.failed ^ input.opposes) & !is_zero, is_zero }
    }
}

pub(super) struct Ternary<S: Simd> {
    rule: GallagerRule,
    messages: Vec<Message<S>>,
    /// For the rules with stable messages, each edge's last message before any was withheld.
    earlier: Vec<Message<S>>,
    /// If updates are counted, the messages that were last sent.
    counted: Vec<Message<S>>,
    checks: Vec<Check<S>>,
    /// For each position, the frames in which the last iteration left it undecided.
    pub(super) undecided: Vec<S::u64s>,
    pub(super) updates: Counter<S>,
}

impl<S: Simd> Ternary<S> {
    pub(super) fn new(simd: S, graph: &Graph, options: GallagerOptions) -> Self {
        let none = S::u64s::splat(simd, 0);
        let edges = |is_used: bool| {
            vec![Message { opposes: none, is_zero: none }; usize::from(is_used) * graph.edges()]
        };
        let check = Check { failed: none, one_zero: none, two_zeros: none };
        Self {
            rule: options.rule,
            messages: edges(true),
            earlier: edges(matches!(
                options.rule,
                GallagerRule::StableBits | GallagerRule::StableChecks
            )),
            counted: edges(options.count_updates),
            checks: vec![check; graph.rows().len()],
            undecided: vec![none; graph.n],
            updates: Counter::new(simd),
        }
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
            self.start(simd, graph, words);
        }
        self.update_checks(simd, graph, words);
        let mut failing = S::u64s::splat(simd, 0);
        for class in &graph.classes {
            failing |= with_digits!(class.degree, DIGITS => {
                self.update_bits::<DIGITS>(simd, graph, class, margin, is_first, words)
            });
        }
        for (&message, counted) in self.messages.iter().zip(&mut self.counted) {
            self.updates.add(message.differs(std::mem::replace(counted, message)) & words.active);
        }
        for (row, &syndrome) in graph.rows().zip(&words.syndrome) {
            if (words.active & !failing).simd_eq(0).all_true() {
                break;
            }
            let mut failed = syndrome;
            for socket in row {
                failed ^= words.corrections[socket.position as usize];
            }
            failing |= failed;
        }
        failing
    }

    #[simd]
    fn start(&mut self, simd: S, graph: &Graph, words: &Words<S>) {
        let opposes = S::u64s::splat(simd, 0);
        for class in &graph.classes {
            for (position, edges) in class.bits() {
                self.messages[edges].fill(Message { opposes, is_zero: words.erased[position] });
            }
        }
        if self.rule == GallagerRule::StableBits {
            self.earlier.copy_from_slice(&self.messages);
        }
        if !self.counted.is_empty() {
            self.counted.copy_from_slice(&self.messages);
            self.updates = Counter::new(simd);
        }
    }

    #[simd]
    fn update_checks(&mut self, simd: S, graph: &Graph, words: &Words<S>) {
        let (messages, none) = (self.messages.as_slice(), S::u64s::splat(simd, 0));
        for ((row, &failed), out) in graph.rows().zip(&words.syndrome).zip(&mut self.checks) {
            let mut check = Check::<S> { failed, one_zero: none, two_zeros: none };
            for socket in row {
                let input = messages[socket.edge as usize];
                check.failed ^= input.opposes;
                check.two_zeros |= check.one_zero & input.is_zero;
                check.one_zero |= input.is_zero;
            }
            *out = check;
        }
    }

    /// Gives the frames in which a bit of this class stays undecided.
    #[simd]
    fn update_bits<const DIGITS: usize>(
        &mut self,
        simd: S,
        graph: &Graph,
        class: &Class,
        margin: u32,
        is_first: bool,
        words: &mut Words<S>,
    ) -> S::u64s {
        let (rule, active, checks) = (self.rule, words.active, self.checks.as_slice());
        let (vote, degree) = (rule.vote(class.degree, margin), class.degree as i32);
        let every = |is_set: bool| 0u64.wrapping_sub(is_set.into());
        let abstaining = S::u64s::splat(simd, every(vote.abstains));
        let is_later = S::u64s::splat(simd, every(!is_first));
        // Each check adds 0, 1 or 2, so the tally ends at 2 where the checks just reach the margin.
        let start = Tally::<S, DIGITS>::splat(simd, 2 - degree - vote.message);
        let start_if_erased = Tally::splat(simd, 1 - degree);
        let to_decision = Tally::splat(simd, vote.message - vote.decision);
        let mut any_undecided = S::u64s::splat(simd, 0);
        for (position, edges) in class.bits() {
            let erased = words.erased[position];
            let messages = &mut self.messages[edges.clone()];
            let mut tally = start.except(erased, &start_if_erased);
            for ((message, &check), edge) in
                messages.iter_mut().zip(&graph.checks[edges.clone()]).zip(edges.clone())
            {
                let mut extrinsic = checks[check as usize].extrinsic(*message);
                if rule == GallagerRule::StableChecks {
                    let earlier = std::mem::replace(&mut self.earlier[edge], extrinsic);
                    extrinsic = extrinsic.withheld(extrinsic.differs(earlier) & is_later & !erased);
                }
                tally.add(extrinsic.opposes, extrinsic.opposes | extrinsic.is_zero);
                *message = extrinsic;
            }

            let [two_short, one_short, enough, spare] = tally.at_least();
            let may_abstain = erased | abstaining;
            for (message, edge) in messages.iter_mut().zip(edges) {
                // Leaving out a check that opposes lowers the tally, and one that agrees raises it.
                let (stays, agrees) = (!message.opposes, !(message.opposes | message.is_zero));
                let opposes = spare | enough & stays | one_short & agrees;
                let near = enough | one_short & stays | two_short & agrees;
                let mut output = Message::<S> { opposes, is_zero: (near ^ opposes) & may_abstain };
                if rule == GallagerRule::StableBits && !is_first {
                    let earlier = std::mem::replace(&mut self.earlier[edge], output);
                    output = output.withheld(output.differs(earlier));
                }
                *message = output;
            }

            let decision = match vote.message - vote.decision {
                0 => enough,
                _ => choose::<S>(erased, enough, tally.plus(&to_decision).at_least()[2]),
            };
            let correction = &mut words.corrections[position];
            *correction = choose::<S>(active, decision, *correction);
            self.undecided[position] = erased & (one_short ^ enough);
            any_undecided |= self.undecided[position];
        }
        any_undecided
    }
}
