//! The plain twin: the search as the papers state it, with everything worked out afresh in each
//! iteration.

use std::collections::VecDeque;

use super::fixed::CERTAIN;
use super::rule::{Kind, Plan};
use super::start::Start;
use crate::{Decoded, Forbid, Matrix, Stop, Word};

/// A word, and all that the search asks about it.
#[derive(Clone)]
struct Point {
    word: Word,
    metrics: Vec<i32>,
    objective: i64,
    satisfied: bool,
}

impl Point {
    fn new(matrix: &Matrix, kind: Kind, start: &Start, word: Word) -> Self {
        let mut metrics = start.own.clone();
        if kind != Kind::Weighted {
            let mut flipped = word.clone();
            flipped ^= &start.word;
            flipped.ones().for_each(|bit| metrics[bit] = -metrics[bit]);
        }
        let mut objective = metrics.iter().copied().map(i64::from).sum();
        let mut satisfied = true;
        let syndrome = matrix.syndrome(&word).expect("the start has a bit for each column");
        for (check, fails) in syndrome.iter().enumerate() {
            let Some(weight) = start.weights[check] else { continue };
            let term = if fails { -weight } else { weight };
            matrix.row(check).iter().for_each(|&bit| metrics[bit as usize] += term);
            objective += i64::from(term);
            satisfied &= !fails;
        }
        Self { word, metrics, objective, satisfied }
    }
}

/// Runs the search. `noise` gives each iteration's noise for every bit, or `None` for no noise.
pub(super) fn search(
    matrix: &Matrix,
    plan: &Plan,
    start: &Start,
    mut noise: impl FnMut() -> Option<Vec<i32>>,
) -> Decoded {
    let rule = &plan.rule;
    let stops_at = |point: &Point| rule.stop == Stop::Codeword && point.satisfied;
    let mut here = Point::new(matrix, rule.kind, start, start.word.clone());
    let mut best = here.clone();
    let mut threshold = plan.threshold;
    let mut listed_words = VecDeque::<Word>::new();
    let mut last_flip = vec![None; matrix.n()];
    let mut iterations = 0;

    while iterations < rule.iterations && !stops_at(&here) {
        let mut allowed: Vec<_> = start.own.iter().map(|&own| own != CERTAIN).collect();
        for word in &listed_words {
            if let Some(bit) = only_difference(word, &here.word) {
                allowed[bit] = false;
            }
        }
        if plan.forbid == Some(Forbid::Bits) {
            for (bit, flipped) in last_flip.iter().enumerate() {
                let recent = flipped.is_some_and(|then| iterations - then <= plan.tenure);
                let aspires = here.objective - 2 * i64::from(here.metrics[bit]) > best.objective;
                allowed[bit] &= !recent || aspires && threshold.is_none();
            }
        }

        let noise = noise();
        let score = |bit: usize| here.metrics[bit] + noise.as_ref().map_or(0, |noise| noise[bit]);
        let candidates = || (0..matrix.n()).filter(|&bit| allowed[bit]);
        let Some(least) = candidates().min_by_key(|&bit| score(bit)) else { break };
        let chosen = match threshold {
            Some(threshold) if score(least) < threshold => {
                candidates().filter(|&bit| score(bit) < threshold).collect()
            }
            _ => vec![least],
        };

        let mut word = here.word;
        for bit in chosen {
            word.flip(bit);
            last_flip[bit] = Some(iterations);
        }
        iterations += 1;
        let next = Point::new(matrix, rule.kind, start, word);
        if plan.switches_to_single_flip && next.objective <= here.objective {
            threshold = None;
        }
        here = next;
        if rule.kind == Kind::Tabu && here.objective > best.objective {
            best = here.clone();
        }
        if plan.forbid == Some(Forbid::Words) {
            listed_words.push_front(here.word.clone());
            listed_words.truncate(plan.tenure as usize);
        }
    }

    let result = if rule.kind == Kind::Tabu && !stops_at(&here) { best } else { here };
    Decoded::new(result.word, result.satisfied)
        .with_undecided(&start.undecided)
        .with_iterations(iterations)
}

/// The position where two words differ, if there is exactly one.
fn only_difference(a: &Word, b: &Word) -> Option<usize> {
    let mut difference = a.clone();
    difference ^= b;
    difference.ones().next().filter(|_| difference.weight() == 1)
}
