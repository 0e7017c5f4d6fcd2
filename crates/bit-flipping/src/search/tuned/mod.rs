//! The search on a tile of frames, with the results of the plain twin.

mod lists;
mod load;
mod scan;
mod walk;

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::batch::{LANES, Row, Tile, TileOutcome, lanes_of};
use tanner_core::internal::Aligned;
use tanner_core::with_simd;

use super::noise::Noise;
use super::rule::{Kind, Plan};
use super::scale::{Power, Scale};
use crate::{Forbid, Matrix, SimdLevel, Tie};
use lists::Words;
use load::{GROUP, Group, Loader};
use walk::Walk;

/// The walks that take turns. A scan must wait for the stores of the flip before it, and another
/// frame's work fills the wait. More would crowd each other out of the first-level cache.
const IN_TURN: usize = 2;

#[derive(Clone, Debug)]
pub(super) struct Tuned {
    plan: Plan,
    loader: Loader,
    walks: Box<[Walk; GROUP]>,
    syndromes: Vec<u64>,
    draws: Aligned<f32>,
    hashes: Vec<u64>,
}

impl Tuned {
    pub(super) fn new(matrix: &Matrix, plan: &Plan) -> Self {
        let walks = Box::new(std::array::from_fn(|_| Walk::new(matrix, plan)));
        let lists_words = plan.forbid == Some(Forbid::Words);
        Self {
            plan: *plan,
            loader: Loader::new(matrix),
            syndromes: vec![0; matrix.m()],
            draws: Aligned::zeros(matrix.n().next_multiple_of(scan::BLOCK)),
            hashes: if lists_words { Words::long_hashes(matrix.n()) } else { Vec::new() },
            walks,
        }
    }

    /// Decodes a tile, but for the lanes returned, whose erasures need the plain twin's start.
    pub(super) fn decode(
        &mut self,
        matrix: &Matrix,
        level: SimdLevel,
        scale: Option<Scale>,
        tile: &mut Tile,
        outcome: &mut TileOutcome,
    ) -> u64 {
        let plan = &self.plan;
        let (lanes, keys): (_, [_; LANES]) = (tile.lanes(), std::array::from_fn(|l| tile.key(l)));
        let (rows, hard) = tile.rows_and_hard();
        let left = match plan.rule.tie {
            Tie::Checks => lanes & hard.erased.iter().fold(0, |any, erased| any | erased),
            Tie::Zero => 0,
        };
        let scales = scale.map_or_else(|| scales_of_llrs(rows, plan.rule.kind), |all| [all; LANES]);
        for (check, syndromes) in self.syndromes.iter_mut().enumerate() {
            *syndromes =
                matrix.row(check).iter().fold(0, |sum, &bit| sum ^ hard.ones[bit as usize]);
        }
        outcome.ones_mut().copy_from_slice(hard.ones);

        for (index, scales) in scales.as_chunks::<GROUP>().0.iter().enumerate() {
            let first_lane = index * GROUP;
            let wanted = (lanes & !left) >> first_lane & ((1 << GROUP) - 1);
            if wanted == 0 {
                continue;
            }
            let group = Group { rows, syndromes: &self.syndromes, first_lane, scales };
            let (loader, walks) = (&mut self.loader, &mut *self.walks);
            let unsatisfied =
                with_simd!(level, simd => load::load(simd, loader, matrix, plan, &group, walks));
            for at in lanes_of(wanted) {
                let noise =
                    Noise::new(plan.rule.noise, scales[at].sigma, keys[first_lane + at], level);
                walks[at].begin(plan, unsatisfied[at], noise);
            }
            with_simd!(level, simd => run(simd, matrix, plan, walks, &mut self.draws, &self.hashes));
            lanes_of(wanted).for_each(|at| walks[at].report(plan, first_lane + at, outcome));
        }
        left
    }
}

fn scales_of_llrs(rows: &[Row], kind: Kind) -> [Scale; LANES] {
    let mut powers = [Power::default(); LANES];
    for row in rows {
        powers.iter_mut().zip(row).for_each(|(power, &llr)| power.add(llr));
    }
    powers.map(|power| Scale::of_llrs(power, kind))
}

/// Runs every walk to its end.
#[simd]
fn run<S: Simd>(
    simd: S,
    matrix: &Matrix,
    plan: &Plan,
    walks: &mut [Walk; GROUP],
    draws: &mut [f32],
    hashes: &[u64],
) {
    for turn in walks.as_chunks_mut::<IN_TURN>().0 {
        while turn.iter().any(Walk::is_running) {
            for walk in &mut *turn {
                if walk.is_running() {
                    walk.choose(simd, matrix.n(), draws);
                }
            }
            for walk in &mut *turn {
                if walk.is_running() {
                    walk.advance(simd, matrix, plan, hashes);
                }
            }
        }
    }
}
