//! How the values of each kind of channel become samples.

use tanner_core::Form;

use super::fixed::{self, CERTAIN, ONE};
use super::rule::Kind;
use crate::{Conditions, Error, Probability, Sigma};

/// Where an estimated sigma is cut off. A channel so noisy carries next to nothing.
const LARGEST_SIGMA: f32 = 32.0;
/// An LLR this large marks a known bit, and says nothing of the noise on the others.
const KNOWN_LLR: f32 = 1000.0;

/// The mean square of a frame's LLRs, as it is summed.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Power {
    sum: f32,
    count: f32,
}

impl Power {
    #[inline(always)]
    pub(super) fn add(&mut self, llr: f32) {
        let counts = (llr.abs() < KNOWN_LLR) & (llr != 0.0);
        self.sum += if counts { llr * llr } else { 0.0 };
        self.count += if counts { 1.0 } else { 0.0 };
    }
}

/// The map from a frame's values to the fixed-point magnitudes of samples.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    pub(super) factor: f32,
    pub(super) offset: f32,
    /// The deviation of the noise on the samples.
    pub(super) sigma: f32,
}

impl Scale {
    /// The scale of every frame from a channel, or `None` if each needs [`Self::of_llrs`].
    /// Refuses a channel that erases bits.
    pub(super) fn of_channel(conditions: &Conditions) -> Result<Option<Self>, Error> {
        if conditions.erasure() > Probability::ZERO {
            return Err(Error::Unsuitable(
                "bit flipping cannot use erased bits, and this channel erases some; \
                 gallager-e, peeling, min-sum and sum-product can"
                    .into(),
            ));
        }
        Ok(match conditions.form() {
            Form::Samples(sigma) => Some(Self::linear(1.0, sigma.get() as f32)),
            Form::Symbols { flip, .. } => {
                Some(Self { factor: 0.0, offset: ONE as f32, sigma: sigma_of_crossover(flip)? })
            }
            _ => None,
        })
    }

    /// In Gaussian noise the LLRs have mean ±μ and variance 2μ, where μ = 2/sigma². Their mean
    /// square is μ² + 2μ, which gives μ, and an LLR over μ is a sample.
    pub(super) fn of_llrs(power: Power, kind: Kind) -> Self {
        if power.sum == 0.0 {
            return Self::linear(1.0, 0.0);
        }
        let square = power.sum / power.count;
        let mean =
            (square / ((1.0 + square).sqrt() + 1.0)).max(2.0 / LARGEST_SIGMA / LARGEST_SIGMA);
        // Weighted flipping is the same at any scale, so it takes the one that rounds and clips least.
        let unit = if kind == Kind::Weighted { square.max(f32::MIN_POSITIVE).sqrt() } else { mean };
        Self::linear(1.0 / unit, (2.0 / mean).sqrt())
    }

    fn linear(factor: f32, sigma: f32) -> Self {
        Self { factor: factor * ONE as f32, offset: 0.5, sigma }
    }

    /// |y| in fixed point, or [`CERTAIN`].
    pub(super) fn magnitude(self, value: f32) -> i32 {
        if value.is_finite() {
            fixed::scaled(value.abs(), self.factor, self.offset)
        } else {
            CERTAIN
        }
    }
}

/// The Gaussian noise that changes a sample's sign with probability `flip`.
fn sigma_of_crossover(flip: Probability) -> Result<f32, Error> {
    let (mut low, mut high) = (0.0, LARGEST_SIGMA);
    for _ in 0..24 {
        let middle = (low + high) / 2.0;
        if Sigma::new(middle.into())?.crossover() < flip { low = middle } else { high = middle }
    }
    Ok(low)
}
