//! The word that a search starts from, and the terms of its metrics.

use super::fixed::{self, CERTAIN};
use super::rule::{Kind, Plan};
use super::scale::Scale;
use crate::{Matrix, Received, Tie, Word};

pub(super) struct Start {
    pub(super) word: Word,
    /// The bits of which nothing is known. They never flip.
    pub(super) undecided: Word,
    /// Each bit's own term in its metric, or [`CERTAIN`].
    pub(super) own: Vec<i32>,
    /// Each check's weight, or `None` if it holds an undecided bit and so says nothing.
    pub(super) weights: Vec<Option<i32>>,
}

impl Start {
    pub(super) fn new(matrix: &Matrix, plan: &Plan, received: &Received, scale: Scale) -> Self {
        let mut word = received.hard_decisions();
        let mut undecided = match plan.rule.tie {
            Tie::Checks => received.erasures(),
            Tie::Zero => Word::zeros(matrix.n()),
        };
        if plan.rule.iterations > 0 {
            settle(matrix, &mut word, &mut undecided);
        }

        let magnitudes: Vec<_> = received.values().iter().map(|&y| scale.magnitude(y)).collect();
        let own = |(&magnitude, undecided)| {
            if undecided || magnitude == CERTAIN {
                CERTAIN
            } else {
                fixed::scaled(magnitude as f32, plan.rule.alpha as f32, 0.5)
            }
        };
        let weight = |check| {
            let bits = || matrix.row(check).iter().map(|&bit| bit as usize);
            bits().all(|bit| !undecided.get(bit)).then(|| match plan.rule.kind {
                Kind::Weighted => bits().map(|bit| magnitudes[bit]).fold(plan.weight, i32::min),
                Kind::Descent | Kind::Tabu => plan.weight,
            })
        };
        let weights = (0..matrix.m()).map(weight).collect();
        Self {
            own: magnitudes.iter().zip(undecided.iter()).map(own).collect(),
            word,
            undecided,
            weights,
        }
    }
}

/// Gives a value to each undecided bit that is, or comes to be, the only one in some check.
pub(crate) fn settle(matrix: &Matrix, word: &mut Word, undecided: &mut Word) {
    let mut open: Vec<u32> = undecided.ones().flat_map(|bit| matrix.column(bit)).copied().collect();
    let mut unknowns = vec![0; matrix.m()];
    open.iter().for_each(|&check| unknowns[check as usize] += 1);
    while let Some(check) = open.pop() {
        let bits = || matrix.row(check as usize).iter().map(|&bit| bit as usize);
        if unknowns[check as usize] == 1
            && let Some(bit) = bits().find(|&bit| undecided.get(bit))
        {
            word.set(bit, bits().filter(|&other| word.get(other)).count() % 2 == 1);
            undecided.set(bit, false);
            matrix.column(bit).iter().for_each(|&check| unknowns[check as usize] -= 1);
            open.extend(matrix.column(bit));
        }
    }
}
