//! Population annealing: failures are collected where they are common, and follow the noise down.
//!
//! The decoder is told the target's noise throughout, so the set F of frames that fail is fixed. To
//! go from σ to λσ, the failures x at λσ are split by whether x/λ fails too:
//!
//! - Those for which it does are the frames of the population whose noise, scaled by λ, still fails.
//!   They keep their rates, since scaling turns the one Gaussian into the other.
//! - The others exist because less noise can make a decoder fail where more does not. They are the
//!   frames x of the population for which x/λ is decoded, reweighted by the ratio of the densities,
//!   λ⁻ⁿ exp(-(λ⁻² - 1) |x|² / 2σ²).
//!
//! Reweighting every frame would be valid too, but that ratio varies with the noise on all n bits,
//! most of which has no part in the failure, and on a long code a few frames soon carry all the rate.

use std::f64::consts::LN_2;

use tanner_core::Stream;

use super::moves::Moves;
use crate::frames::{BATCH, Frames};
use crate::population::{Offspring, Population};
use crate::probe::{Halt, Probe};

/// Annealing starts where about this share of the frames fail.
const STARTING_RATE: f64 = 0.01;
/// How often each move is proposed to each frame after a step.
const SWEEPS: usize = 3;

pub(crate) struct Annealing {
    pub(crate) population: Population,
    pub(crate) sigma: f64,
    /// The frames that were drawn to find the first population.
    pub(crate) drawn: u64,
    size: usize,
    /// The next fall in ln σ.
    step: f64,
    moves: Moves,
}

impl Annealing {
    /// Collects about `size` failures by plain Monte Carlo, with noise of `sigma` or more.
    pub(crate) fn start(
        probe: &mut Probe<'_>,
        sigma: f64,
        size: usize,
        is_random: bool,
        random: &mut Stream,
    ) -> Result<Self, Halt> {
        let (bits, sigma) =
            (probe.target.bits(), probe.noise_for_rate(sigma, STARTING_RATE, random)?);
        let (mut population, mut frames, mut drawn) = (Population::new(bits), Frames::new(bits), 0);
        while population.len() < size {
            frames.draw(BATCH, sigma, random);
            probe.failures(&frames)?.iter().for_each(|frame| population.push(&frames, frame, 0.0));
            drawn += BATCH as u64;
        }
        population.rates.fill(1.0 / drawn as f64);
        let step = 0.3 / (bits as f64).sqrt();
        Ok(Self { population, sigma, drawn, size, step, moves: Moves::new(bits, is_random) })
    }

    /// Lowers the noise by one step, but not below `least`.
    pub(crate) fn advance(
        &mut self,
        probe: &mut Probe<'_>,
        least: f64,
        random: &mut Stream,
    ) -> Result<(), Halt> {
        let (before, next) =
            (self.population.rate(), (self.sigma * libm::exp(-self.step)).max(least));
        let offspring = self.offspring(probe, next)?;
        self.population = self.population.resample(&offspring, self.size, random);
        // The next step should halve the rate, and leave the ratio of the densities near 1.
        let slope = libm::log(before / self.population.rate()) / libm::log(self.sigma / next);
        let longest = 0.7 / (probe.target.bits() as f64).sqrt();
        self.step = (LN_2 / slope.max(1.0)).clamp(longest / 64.0, longest);
        self.sigma = next;
        self.moves.rejuvenate(probe, &mut self.population, next, SWEEPS, random)
    }

    fn offspring(&self, probe: &mut Probe<'_>, next: f64) -> Result<Vec<Offspring>, Halt> {
        let (bits, scale) = (probe.target.bits(), next / self.sigma);
        let density_ratio = |energy: f64| {
            let sharper = 1.0 / (next * next) - 1.0 / (self.sigma * self.sigma);
            libm::exp(-(bits as f64) * libm::log(scale) - sharper * energy / 2.0)
        };
        let (mut offspring, mut scaled) = (Vec::new(), Frames::new(bits));
        for (batch, frames) in self.population.batches.iter().enumerate() {
            let mut failures_scaled_by = |factor: f64| {
                scaled.copy_from(frames);
                scaled.scale(factor as f32);
                probe.failures(&scaled)
            };
            let (with_less, with_more) =
                (failures_scaled_by(scale)?, failures_scaled_by(1.0 / scale)?);
            for (frame, energy) in frames.energies().enumerate() {
                let parent = batch * BATCH + frame;
                let rate = self.population.rates[parent];
                if with_less.contains(frame) {
                    offspring.push(Offspring { parent, scale: scale as f32, rate });
                }
                if !with_more.contains(frame) {
                    offspring.push(Offspring {
                        parent,
                        scale: 1.0,
                        rate: rate * density_ratio(energy),
                    });
                }
            }
        }
        Ok(offspring)
    }
}
