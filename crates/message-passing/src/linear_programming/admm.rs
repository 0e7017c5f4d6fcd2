//! The iterations, with a frame to a lane. With a cost c for each bit, and a replica z and a scaled
//! multiplier y on each edge:
//!
//! ```text
//! bit:    s = clip((c + Σ (z - y)) / degree)
//! check:  v = ρ s + (1 - ρ) z + y,    z = the point of the parity polytope nearest to v,    y = v - z
//! ```

use super::polytope::{clip, project};
use crate::Matrix;
use crate::lanes::{Element, Lanes};

/// ρ, the over-relaxation.
const RELAXATION: f32 = 1.8;
/// The cost of a bit whose |LLR| is the frame's median. It stands for the papers' penalty, μ.
const MEDIAN_COST: f32 = 3.0;
/// A frame has converged once no replica differs by this much from its bit, or from its last value.
const STILL: f32 = 1e-5;
/// What a certificate allows for rounding at each check, in units of cost.
const SLACK: f32 = 1e-5;

pub(super) struct Admm<'a, L> {
    matrix: &'a Matrix,
    zero: L,
    costs: Vec<L>,
    pub(super) bits: Vec<L>,
    /// Along the rows of H.
    replicas: Vec<L>,
    multipliers: Vec<L>,
    /// For each bit, Σ (z - y) and Σ y over its edges.
    pulls: Vec<L>,
    shares: Vec<L>,
    /// Three vectors of one check.
    scratch: Vec<L>,
    magnitudes: Vec<f32>,
}

impl<'a, L: Lanes> Admm<'a, L> {
    pub(super) fn new(zero: L, matrix: &'a Matrix) -> Self {
        let [costs, bits, pulls, shares] = [(); 4].map(|()| vec![zero; matrix.n()]);
        let [replicas, multipliers] = [(); 2].map(|()| vec![zero; matrix.ones()]);
        let scratch = vec![zero; 3 * matrix.rows().map(<[u32]>::len).max().unwrap_or(0)];
        let magnitudes = Vec::new();
        Self {
            matrix,
            zero,
            costs,
            bits,
            replicas,
            multipliers,
            pulls,
            shares,
            scratch,
            magnitudes,
        }
    }

    /// Gives a lane the costs of a frame. The optimum does not depend on their scale, but the number of
    /// iterations does, so the scale is the frame's own.
    pub(super) fn load(&mut self, lane: usize, values: impl Iterator<Item = f32> + Clone) {
        self.magnitudes.clear();
        self.magnitudes.extend(values.clone().map(f32::abs).filter(|x| x.is_finite() && *x > 0.0));
        let median = match self.magnitudes.len() {
            0 => 1.0,
            len => *self.magnitudes.select_nth_unstable_by(len / 2, f32::total_cmp).1,
        };
        for (cost, value) in self.costs.iter_mut().zip(values) {
            cost.elements_mut()[lane] = Element::from_f64((value / median * MEDIAN_COST).into());
        }
    }

    /// Runs one iteration, which is the first for the `fresh` lanes. Gives the lanes that have converged.
    #[inline(always)]
    pub(super) fn iterate(&mut self, fresh: u64) -> u64 {
        let (zero, started) = (self.zero, self.zero.lane_mask(!fresh));
        for (position, column) in self.matrix.columns().enumerate() {
            let pull = self.costs[position] + self.pulls[position].and(started);
            // A bit in no check follows its cost, however small.
            let weight = if column.is_empty() { f32::MAX } else { 1.0 / column.len() as f32 };
            self.bits[position] = clip(pull * weight);
            (self.pulls[position], self.shares[position]) = (zero, zero);
        }
        let (mut first, mut movement) = (0, zero);
        for row in self.matrix.rows().filter(|row| !row.is_empty()) {
            let replicas = &mut self.replicas[first..][..row.len()];
            let multipliers = &mut self.multipliers[first..][..row.len()];
            let (point, rest) = self.scratch[..3 * row.len()].split_at_mut(row.len());
            let (odd, nearest) = rest.split_at_mut(row.len());
            first += row.len();
            for (edge, &position) in row.iter().enumerate() {
                replicas[edge] = replicas[edge].and(started);
                let bit = self.bits[position as usize];
                let relaxed = bit + (bit - replicas[edge]) * (RELAXATION - 1.0);
                point[edge] = relaxed + multipliers[edge].and(started);
            }
            project(point, odd, nearest);
            for (edge, &position) in row.iter().enumerate() {
                let (position, replica) = (position as usize, nearest[edge]);
                let multiplier = point[edge] - replica;
                let apart = (replica - self.bits[position]).abs();
                movement = movement.max(apart.max((replica - replicas[edge]).abs()));
                (replicas[edge], multipliers[edge]) = (replica, multiplier);
                self.pulls[position] = self.pulls[position] + (replica - multiplier);
                self.shares[position] = self.shares[position] + multiplier;
            }
        }
        movement.lanes_below(zero.splat(STILL))
    }

    /// Those of `lanes` in which the signs of the bits are provably an optimum. Call it once at most
    /// after an iteration.
    ///
    /// Share each bit's cost among its checks by their multipliers. If the word is the best of even
    /// weight for every check's shares, and for what is left of every cost, nothing beats it in the sum.
    #[inline(always)]
    pub(super) fn certified(&mut self, mut lanes: u64) -> u64 {
        let (zero, one) = (self.zero, self.zero.splat(1.0));
        for (position, column) in self.matrix.columns().enumerate() {
            let (bit, share) = (self.bits[position], &mut self.shares[position]);
            // A remainder that opposes the bit is spread over its checks too.
            let remainder = (self.costs[position] - *share).times_sign_of(bit);
            *share = remainder.min(zero) * (1.0 / column.len().max(1) as f32);
            lanes &= zero.lanes_below(bit.abs());
        }
        let mut multipliers = self.multipliers.iter();
        for row in self.matrix.rows() {
            let (mut product, [mut least, mut second]) = (one, [one.splat(f32::MAX); 2]);
            for (&position, &multiplier) in row.iter().zip(&mut multipliers) {
                let bit = self.bits[position as usize];
                let support = multiplier.times_sign_of(bit) + self.shares[position as usize];
                (least, second) = (least.min(support), second.min(least.max(support)));
                product = product.times_sign_of(bit);
            }
            // The nearest rivals flip two bits.
            lanes &= zero.lanes_below(product) & zero.splat(-SLACK).lanes_below(least + second);
            if lanes == 0 {
                break;
            }
        }
        lanes
    }
}
