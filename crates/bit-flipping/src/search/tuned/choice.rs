//! Choosing the bits of an iteration, with noise on their metrics or several at once.

use fearless_simd::prelude::*;
use tanner_core::internal::Aligned;

use super::scan::{self, BLOCK};
use crate::search::fixed::BARRED;
use crate::search::noise::Noise;
use crate::search::rule::Plan;

#[derive(Clone, Debug)]
pub(super) struct Choice {
    n: usize,
    noise: Option<Noise>,
    /// An iteration's noise, or zeros.
    draws: Aligned<f32>,
    /// While flips are multiple, the metric below which a bit flips.
    threshold: Option<i32>,
    switches_to_single_flip: bool,
    bits: Vec<u32>,
}

impl Choice {
    pub(super) fn new(n: usize, plan: &Plan) -> Self {
        Self {
            n,
            noise: None,
            draws: Aligned::zeros(n.next_multiple_of(BLOCK)),
            threshold: None,
            switches_to_single_flip: plan.switches_to_single_flip,
            bits: Vec::new(),
        }
    }

    /// Begins a frame.
    #[inline(always)]
    pub(super) fn start(&mut self, noise: Option<Noise>, threshold: Option<i32>) {
        (self.noise, self.threshold) = (noise, threshold);
    }

    #[inline(always)]
    pub(super) fn is_multiple(&self) -> bool {
        self.threshold.is_some()
    }

    /// Chooses every bit below the threshold, or else the least. Tells whether any bit may flip.
    #[inline(always)]
    pub(super) fn choose<S: Simd>(&mut self, simd: S, keys: &[i32]) -> bool {
        let (metric, bit) = match &mut self.noise {
            Some(noise) => {
                noise.draw(self.n, &mut self.draws);
                scan::least::<S, true>(simd, keys, &self.draws)
            }
            None => scan::least::<S, false>(simd, keys, &[]),
        };
        self.bits.clear();
        match self.threshold {
            Some(threshold) if metric < threshold => {
                scan::below(simd, keys, &self.draws, threshold, &mut self.bits);
            }
            _ => self.bits.push(bit as u32),
        }
        metric < BARRED
    }

    #[inline(always)]
    pub(super) fn bits(&self) -> &[u32] {
        &self.bits
    }

    /// Takes what the chosen flips added to the objective.
    #[inline(always)]
    pub(super) fn note_gain(&mut self, gain: i64) {
        if self.switches_to_single_flip && gain <= 0 {
            self.threshold = None;
        }
    }
}
