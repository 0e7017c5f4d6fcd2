//! The search of one frame, with a loop for each kind of decoder. Each loop gives its iterations.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

use super::choice::Choice;
use super::frame::{Frame, Position};
use super::graph::Graph;
use super::lists::TabuList;
use super::scan;
use super::trail::Trail;
use crate::Stop;
use crate::search::fixed::BARRED;
use crate::search::noise::Noise;
use crate::search::rule::{Kind, Plan, Rule};

/// What a search needs besides its frame.
#[derive(Clone, Debug)]
pub(super) struct Walk {
    list: TabuList,
    choice: Choice,
    trail: Trail,
}

impl Walk {
    pub(super) fn new(n: usize, plan: &Plan) -> Self {
        Self { list: TabuList::new(n, plan), choice: Choice::new(n, plan), trail: Trail::new(n) }
    }

    /// The flips that turn the last frame's hard decisions into its result.
    pub(super) fn result(&self) -> &[u32] {
        self.trail.result()
    }
}

pub(super) struct End {
    pub(super) iterations: u32,
    pub(super) is_codeword: bool,
}

#[simd]
pub(super) fn run<S: Simd>(
    simd: S,
    walk: &mut Walk,
    graph: Graph<'_>,
    plan: &Plan,
    frame: &mut Frame,
    noise: Option<Noise>,
) -> End {
    let (Walk { list, choice, trail }, rule) = (walk, &plan.rule);
    let is_greedy = noise.is_none() && plan.threshold.is_none();
    list.clear();
    choice.start(noise, plan.threshold);
    let word = &mut Position::start(graph, rule.kind, frame, trail);
    let iterations = match (rule.kind, is_greedy) {
        (Kind::Descent | Kind::Weighted, true) => descend(simd, word, rule),
        (Kind::Descent | Kind::Weighted, false) => descend_by_choice(simd, word, choice, rule),
        (Kind::Tabu, true) => tabu_search(simd, word, list, rule),
        (Kind::Tabu, false) => tabu_search_by_choice(simd, word, choice, list, rule),
    };
    if rule.kind != Kind::Tabu || stops_at(word, rule) {
        word.adopt();
    }
    End { iterations, is_codeword: word.result_is_codeword() }
}

#[inline(always)]
fn stops_at(word: &Position<'_>, rule: &Rule) -> bool {
    word.is_codeword() && rule.stop == Stop::Codeword
}

/// GDBF and WBF: flips the bit with the least metric.
#[inline(always)]
fn descend<S: Simd>(simd: S, word: &mut Position<'_>, rule: &Rule) -> u32 {
    let mut previous = usize::MAX;
    for iteration in 0..rule.iterations {
        if stops_at(word, rule) {
            return iteration;
        }
        let (metric, bit) = scan::least::<S, false>(simd, word.keys, &[]);
        if metric >= BARRED {
            return iteration;
        }
        if std::mem::replace(&mut previous, bit) == bit {
            // The search would swing between this word and the last until its iterations ran out.
            if (rule.iterations - iteration) % 2 == 1 {
                word.flip(&[bit as u32]);
            }
            break;
        }
        word.flip(&[bit as u32]);
    }
    rule.iterations
}

/// NGDBF, and GDBF with multiple flips.
#[inline(always)]
fn descend_by_choice<S: Simd>(
    simd: S,
    word: &mut Position<'_>,
    choice: &mut Choice,
    rule: &Rule,
) -> u32 {
    for iteration in 0..rule.iterations {
        if stops_at(word, rule) || !choice.choose(simd, word.keys) {
            return iteration;
        }
        let gain = word.flip(choice.bits());
        choice.note_gain(gain);
    }
    rule.iterations
}

/// Tabu search: flips the bit with the least metric among those that are allowed.
#[inline(always)]
fn tabu_search<S: Simd>(simd: S, word: &mut Position<'_>, list: &mut TabuList, rule: &Rule) -> u32 {
    let mut is_best = true;
    for iteration in 0..rule.iterations {
        if stops_at(word, rule) {
            return iteration;
        }
        // A flip that improves on the best word is never forbidden, so it needs no look at the list.
        let mut least =
            if is_best { scan::least::<S, false>(simd, word.keys, &[]) } else { (0, 0) };
        if least.0 >= 0 {
            list.hide(simd, iteration, word.lead(), word.keys);
            least = scan::least::<S, false>(simd, word.keys, &[]);
            list.reveal(word.keys);
        }
        let (metric, bit) = least;
        if metric >= BARRED {
            return iteration;
        }
        word.flip(&[bit as u32]);
        list.record(&[bit as u32], iteration + 1);
        is_best = word.adopt_if_best();
    }
    rule.iterations
}

/// Tabu search with noise or multiple flips.
#[inline(always)]
fn tabu_search_by_choice<S: Simd>(
    simd: S,
    word: &mut Position<'_>,
    choice: &mut Choice,
    list: &mut TabuList,
    rule: &Rule,
) -> u32 {
    for iteration in 0..rule.iterations {
        if stops_at(word, rule) {
            return iteration;
        }
        let aspiration = if choice.is_multiple() { i64::MIN } else { word.lead() };
        list.hide(simd, iteration, aspiration, word.keys);
        let any_allowed = choice.choose(simd, word.keys);
        list.reveal(word.keys);
        if !any_allowed {
            return iteration;
        }
        let gain = word.flip(choice.bits());
        list.record(choice.bits(), iteration + 1);
        choice.note_gain(gain);
        word.adopt_if_best();
    }
    rule.iterations
}
