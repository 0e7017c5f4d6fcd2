//! The search on a tile of frames, with the results of the plain twin.

mod choice;
mod frame;
mod graph;
mod lists;
mod load;
mod scan;
mod trail;
mod walk;

use tanner_core::batch::{LANES, Row, Tile, TileOutcome, lanes_of};
use tanner_core::with_simd;

use super::noise::Noise;
use super::rule::{Kind, Plan};
use super::scale::{Power, Scale};
use crate::{Matrix, SimdLevel, Tie};
use frame::Frame;
use graph::Heads;
use load::{GROUP, Group, Loader};
use walk::Walk;

#[derive(Clone, Debug)]
pub(super) struct Tuned {
    plan: Plan,
    heads: Heads,
    syndromes: Vec<u64>,
    loader: Loader,
    frames: Box<[Frame; GROUP]>,
    walk: Walk,
}

impl Tuned {
    pub(super) fn new(matrix: &Matrix, plan: &Plan) -> Self {
        Self {
            plan: *plan,
            heads: Heads::new(matrix),
            syndromes: vec![0; matrix.m()],
            loader: Loader::new(matrix),
            frames: Box::new(std::array::from_fn(|_| Frame::new(matrix))),
            walk: Walk::new(matrix.n(), plan),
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
        let (plan, graph) = (&self.plan, self.heads.graph(matrix));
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
            let (loader, frames, walk) = (&mut self.loader, &mut *self.frames, &mut self.walk);
            with_simd!(level, simd => load::load(simd, loader, graph, plan, &group, frames));
            for at in lanes_of(wanted) {
                let (lane, frame) = (first_lane + at, &mut frames[at]);
                let noise = Noise::new(plan.rule.noise, scales[at].sigma, keys[lane], level);
                let end =
                    with_simd!(level, simd => walk::run(simd, walk, graph, plan, frame, noise));
                let ones = outcome.ones_mut();
                walk.result().iter().for_each(|&bit| ones[bit as usize] ^= 1 << lane);
                outcome.iterations_mut()[lane] = end.iterations;
                outcome.mark_codewords(u64::from(end.is_codeword) << lane);
            }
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
