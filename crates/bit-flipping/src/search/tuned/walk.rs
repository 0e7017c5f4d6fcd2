//! The search of one frame.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::internal::Aligned;

use super::frame::{self, Frame};
use super::graph::Graph;
use super::lists::List;
use super::scan::{self, BLOCK};
use super::trail::Trail;
use crate::Stop;
use crate::search::fixed::BARRED;
use crate::search::noise::Noise;
use crate::search::rule::{Kind, Plan};

/// What a search needs besides its frame.
#[derive(Clone, Debug)]
pub(super) struct Walk {
    list: List,
    /// The forbidden bits, with their true keys.
    hidden: Vec<(usize, i32)>,
    /// The bits that an iteration flips together.
    chosen: Vec<u32>,
    /// An iteration's noise, or zeros.
    draws: Aligned<f32>,
    trail: Trail,
}

impl Walk {
    pub(super) fn new(n: usize, plan: &Plan) -> Self {
        Self {
            list: List::new(n, plan),
            hidden: Vec::new(),
            chosen: Vec::new(),
            draws: Aligned::zeros(n.next_multiple_of(BLOCK)),
            trail: Trail::new(n),
        }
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
    walk.list.clear();
    walk.trail.clear();
    match (noise.is_none() && plan.threshold.is_none(), plan.rule.kind) {
        (true, Kind::Tabu) => search::<S, true>(simd, walk, graph, plan, true, frame, None),
        (true, _) => search::<S, true>(simd, walk, graph, plan, false, frame, None),
        (false, kind) => {
            search::<S, false>(simd, walk, graph, plan, kind == Kind::Tabu, frame, noise)
        }
    }
}

/// `GREEDY` says that there is no noise and that one bit flips at a time.
#[inline(always)]
fn search<S: Simd, const GREEDY: bool>(
    simd: S,
    Walk { list, hidden, chosen, draws, trail }: &mut Walk,
    graph: Graph<'_>,
    plan: &Plan,
    is_tabu: bool,
    frame: &mut Frame,
    mut noise: Option<Noise>,
) -> End {
    let (keys, checks, draws) = (&mut *frame.keys, &mut *frame.checks, &mut **draws);
    let (rule, mut threshold) = (plan.rule, plan.threshold);
    let mut unsatisfied_checks = frame.unsatisfied_checks;
    let mut is_codeword = unsatisfied_checks == 0;
    // Half of how far the objective lies above that of the best word. It is never positive.
    let mut lead = 0;
    // Neither rule forbids a flip to the best word yet, so a greedy search that is still climbing
    // need not look at its list.
    let mut climbing = GREEDY;
    let (mut iterations, mut previous) = (0, usize::MAX);

    while iterations < rule.iterations && (unsatisfied_checks != 0 || rule.stop == Stop::Never) {
        if is_tabu && !climbing {
            let aspiration = if threshold.is_none() { lead } else { i64::MIN };
            list.hide(simd, (iterations, aspiration), keys, hidden);
        }
        let (metric, bit) = match &mut noise {
            Some(noise) if !GREEDY => {
                noise.draw(graph.matrix.n(), draws);
                scan::least::<S, true>(simd, keys, draws)
            }
            _ => scan::least::<S, false>(simd, keys, draws),
        };
        if is_tabu && climbing && metric >= 0 {
            climbing = false;
            continue;
        }
        let flips = match threshold {
            Some(threshold) if !GREEDY && metric < threshold => {
                chosen.clear();
                scan::below(simd, keys, draws, threshold, chosen);
                &chosen[..]
            }
            _ => &[bit as u32],
        };
        while is_tabu && let Some((bit, key)) = hidden.pop() {
            keys[bit] = key;
        }
        if metric >= BARRED {
            break;
        }
        if GREEDY && !is_tabu && std::mem::replace(&mut previous, bit) == bit {
            // The search would swing between this word and the last until its iterations ran out.
            if (rule.iterations - iterations) % 2 == 1 {
                trail.push(bit as u32);
            }
            iterations = rule.iterations;
            break;
        }

        iterations += 1;
        let mut gain = 0;
        for &bit in flips {
            let metric =
                frame::flip(graph, rule.kind, bit as usize, keys, checks, &mut unsatisfied_checks);
            gain -= i64::from(metric);
            trail.push(bit);
        }
        if plan.settles && gain <= 0 {
            threshold = None;
        }
        if is_tabu {
            list.record(flips, iterations);
            lead += gain;
            climbing = GREEDY && lead > 0;
            if lead > 0 {
                (lead, is_codeword) = (0, unsatisfied_checks == 0);
                trail.adopt();
            }
        }
    }

    if !is_tabu || (unsatisfied_checks == 0 && rule.stop == Stop::Codeword) {
        is_codeword = unsatisfied_checks == 0;
        trail.adopt();
    }
    End { iterations, is_codeword }
}
