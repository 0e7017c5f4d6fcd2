//! The search of one frame, which updates only the metrics that a flip touches.

use fearless_simd::prelude::*;
use tanner_core::batch::{TileOutcome, lanes_of};
use tanner_core::internal::Aligned;

use super::lists::{Bits, Words};
use super::scan::{self, BLOCK, POSITION_BITS, SEGMENT};
use crate::search::fixed::{BARRED, CERTAIN};
use crate::search::noise::Noise;
use crate::search::rule::{Kind, Plan};
use crate::{Forbid, Matrix, Stop};

/// The key of padding, and for one iteration that of a forbidden bit.
pub(super) const HIDDEN: i32 = CERTAIN << POSITION_BITS;

#[derive(Clone, Debug)]
enum List {
    None,
    Words(Words),
    Bits(Bits),
}

/// A word, as the bits in which it differs from the start.
#[derive(Clone, Debug)]
struct Point {
    flipped: Vec<u64>,
    /// Half of what the objective has gained since the start.
    gain: i64,
    unsatisfied_checks: i32,
}

impl Point {
    fn restart(&mut self, unsatisfied_checks: i32) {
        self.flipped.fill(0);
        (self.gain, self.unsatisfied_checks) = (0, unsatisfied_checks);
    }
}

#[derive(Clone, Debug)]
pub(super) struct Walk {
    pub(super) keys: Aligned<i32>,
    /// For each check, twice its term in its bits' keys, plus 1 if it is unsatisfied. A flip takes
    /// this from c to 1 - c.
    pub(super) checks: Aligned<i32>,
    here: Point,
    best: Point,
    iterations: u32,
    running: bool,
    threshold: Option<i32>,
    noise: Option<Noise>,
    list: List,
    /// The forbidden bits, with their true keys.
    hidden: Vec<(usize, i32)>,
    /// The bits that this iteration flips.
    chosen: Vec<u32>,
    /// The bit that the last iteration flipped, if the word alone decided that.
    previous: Option<u32>,
}

impl Walk {
    pub(super) fn new(matrix: &Matrix, plan: &Plan) -> Self {
        let point =
            Point { flipped: vec![0; matrix.n().div_ceil(64)], gain: 0, unsatisfied_checks: 0 };
        let mut keys = Aligned::zeros(matrix.n().next_multiple_of(BLOCK));
        keys.fill(HIDDEN);
        Self {
            keys,
            checks: Aligned::zeros(matrix.m().next_multiple_of(BLOCK)),
            here: point.clone(),
            best: point,
            iterations: 0,
            running: false,
            threshold: None,
            noise: None,
            list: match plan.forbid {
                None => List::None,
                Some(Forbid::Words) => List::Words(Words::new(plan.tenure as usize)),
                Some(Forbid::Bits) => List::Bits(Bits::new(plan.tenure, matrix.n())),
            },
            hidden: Vec::new(),
            chosen: Vec::new(),
            previous: None,
        }
    }

    /// Starts on the frame that the keys and checks now hold.
    pub(super) fn begin(&mut self, plan: &Plan, unsatisfied_checks: i32, noise: Option<Noise>) {
        self.here.restart(unsatisfied_checks);
        self.best.restart(unsatisfied_checks);
        (self.iterations, self.previous) = (0, None);
        (self.threshold, self.noise) = (plan.threshold, noise);
        match &mut self.list {
            List::None => {}
            List::Words(words) => words.clear(),
            List::Bits(bits) => bits.clear(),
        }
        self.hidden.clear();
        self.running = plan.rule.iterations > 0 && !self.stops_here(plan);
    }

    #[inline(always)]
    pub(super) fn is_running(&self) -> bool {
        self.running
    }

    #[inline(always)]
    fn stops_here(&self, plan: &Plan) -> bool {
        plan.rule.stop == Stop::Codeword && self.here.unsatisfied_checks == 0
    }

    /// The first half of an iteration. `draws` is as long as the keys, and 0 unless noise is drawn.
    #[inline(always)]
    pub(super) fn choose<S: Simd>(&mut self, simd: S, n: usize, draws: &mut [f32]) {
        let (metric, bit) = match &mut self.noise {
            None => scan::least::<S, false>(simd, &self.keys, draws),
            Some(noise) => {
                noise.draw(n, draws);
                scan::least::<S, true>(simd, &self.keys, draws)
            }
        };
        self.chosen.clear();
        match self.threshold {
            Some(threshold) if metric < threshold => {
                scan::below(simd, &self.keys, draws, threshold, &mut self.chosen);
            }
            _ if metric < BARRED => self.chosen.push(bit as u32),
            _ => {}
        }
    }

    /// The second half of an iteration: flips what was chosen, and hides what is then forbidden.
    #[inline(always)]
    pub(super) fn advance<S: Simd>(
        &mut self,
        simd: S,
        matrix: &Matrix,
        plan: &Plan,
        hashes: &[u64],
    ) {
        let Some(&first) = self.chosen.first() else {
            self.running = false;
            return;
        };
        if self.previous == Some(first) {
            // The search would now swing between this word and the last until its iterations ran out.
            if (plan.rule.iterations - self.iterations) % 2 == 1 {
                self.here.flipped[first as usize / 64] ^= 1 << (first % 64);
            }
            (self.iterations, self.running) = (plan.rule.iterations, false);
            return;
        }
        if plan.rule.kind != Kind::Tabu && self.noise.is_none() && self.threshold.is_none() {
            self.previous = Some(first);
        }

        let (keys, checks) = (&mut self.keys[..], &mut self.checks[..]);
        while let Some((bit, key)) = self.hidden.pop() {
            keys[bit] = key;
        }
        self.iterations += 1;
        let gain_before = self.here.gain;
        for &bit in &self.chosen {
            flip(matrix, plan.rule.kind, bit as usize, keys, checks, &mut self.here);
            match &mut self.list {
                List::None => {}
                List::Words(words) => words.flip(bit, hashes),
                List::Bits(bits) => bits.flip(bit, self.iterations),
            }
        }
        if plan.settles && self.threshold.is_some() && self.here.gain <= gain_before {
            self.threshold = None;
        }
        if plan.rule.kind == Kind::Tabu && self.here.gain > self.best.gain {
            self.best.flipped.copy_from_slice(&self.here.flipped);
            self.best.gain = self.here.gain;
            self.best.unsatisfied_checks = self.here.unsatisfied_checks;
        }

        match &mut self.list {
            List::None => {}
            List::Words(words) => words.advance(simd, hashes, |bit| {
                self.hidden.push((bit, std::mem::replace(&mut keys[bit], HIDDEN)));
            }),
            List::Bits(bits) => {
                let aspiration = self.here.gain - self.best.gain;
                self.hidden.extend(bits.advance(self.iterations).iter().map(|&bit| {
                    let key = keys[bit as usize];
                    let aspires = i64::from(key >> POSITION_BITS) < aspiration;
                    keys[bit as usize] = std::hint::select_unpredictable(aspires, key, HIDDEN);
                    (bit as usize, key)
                }));
            }
        }
        self.running = self.iterations < plan.rule.iterations && !self.stops_here(plan);
    }

    /// Writes the result into an outcome that holds the hard decisions.
    pub(super) fn report(&self, plan: &Plan, lane: usize, outcome: &mut TileOutcome) {
        let returns_best = plan.rule.kind == Kind::Tabu && !self.stops_here(plan);
        let result = if returns_best { &self.best } else { &self.here };
        for (planes, &flipped) in outcome.ones_mut().chunks_mut(64).zip(&result.flipped) {
            lanes_of(flipped).for_each(|bit| planes[bit] ^= 1 << lane);
        }
        outcome.iterations_mut()[lane] = self.iterations;
        outcome.mark_codewords(u64::from(result.unsatisfied_checks == 0) << lane);
    }
}

#[inline(always)]
fn flip(
    matrix: &Matrix,
    kind: Kind,
    bit: usize,
    keys: &mut [i32],
    checks: &mut [i32],
    point: &mut Point,
) {
    let metric = keys[bit] >> POSITION_BITS;
    let mut unsatisfied_checks = point.unsatisfied_checks;
    for &check in matrix.column(bit) {
        let state = 1 - checks[check as usize];
        checks[check as usize] = state;
        unsatisfied_checks += 2 * (state & 1) - 1;
        for &neighbour in matrix.row(check as usize) {
            keys[neighbour as usize] += state & !1;
        }
    }
    if kind != Kind::Weighted {
        // The bit's own term changes sign along with those of its checks.
        keys[bit] = -metric << POSITION_BITS | (bit % SEGMENT) as i32;
    }
    point.flipped[bit / 64] ^= 1 << (bit % 64);
    point.gain -= i64::from(metric);
    point.unsatisfied_checks = unsatisfied_checks;
}
