//! Densities of LLRs on a grid, given that a 0 was sent.

use std::f64::consts::SQRT_2;
use std::sync::LazyLock;

pub(super) const STEP: f64 = 0.04;
/// The index of the largest LLR, which stands for all beyond it.
pub(super) const TOP: usize = 625;
const POINTS: usize = 2 * TOP + 1;

/// e^(-x/2) at each point x of the grid.
pub(super) static TILT: LazyLock<Vec<f64>> =
    LazyLock::new(|| (0..POINTS).map(|index| libm::exp(-llr(index) / 2.0)).collect());

fn llr(index: usize) -> f64 {
    (index as f64 - TOP as f64) * STEP
}

/// The chance of each LLR from -`TOP` steps to `TOP` steps.
#[derive(Clone, Debug)]
pub(super) struct Density(pub(super) Vec<f64>);

impl Density {
    /// From the chances of all points but the last, which takes what is left.
    pub(super) fn saturating(chance: impl Fn(usize) -> f64) -> Self {
        let mut chances: Vec<f64> = (0..POINTS - 1).map(chance).collect();
        let total: f64 = chances.iter().sum();
        chances.push((1.0 - total).max(0.0));
        // Rounding must not leave more than 1 in all, which iterating would raise to a high power.
        chances.iter_mut().for_each(|chance| *chance /= total.max(1.0));
        Self(chances)
    }

    pub(super) fn gaussian(sigma: f64) -> Self {
        let below = |x: f64| libm::erfc((1.0 / sigma - x * sigma / 2.0) / SQRT_2) / 2.0;
        Self::saturating(|index| below(llr(index) + STEP / 2.0) - below(llr(index) - STEP / 2.0))
    }

    /// A binary symmetric channel with erasures, as the mixture of the two nearest on the grid that
    /// has the same flip probability.
    pub(super) fn symbols(flip: f64, erasure: f64) -> Self {
        let (kept, mut chances) = (1.0 - erasure, vec![0.0; POINTS]);
        let flip_at = |steps: usize| 1.0 / (1.0 + libm::exp(steps as f64 * STEP));
        let lower = ((libm::log((kept - flip) / flip) / STEP) as usize).min(TOP - 1);
        let of_lower = (flip / kept - flip_at(lower + 1)) / (flip_at(lower) - flip_at(lower + 1));
        let of_lower = of_lower.clamp(0.0, 1.0);
        for (steps, share) in [(lower, of_lower), (lower + 1, 1.0 - of_lower)] {
            chances[TOP - steps] += kept * share * flip_at(steps);
            chances[TOP + steps] += kept * share * (1.0 - flip_at(steps));
        }
        chances[TOP] += erasure;
        Self(chances)
    }

    /// The Bhattacharyya parameter: 1 for a message that tells nothing, and 0 for a certain one.
    pub(super) fn bhattacharyya(&self) -> f64 {
        self.0.iter().zip(TILT.iter()).map(|(chance, tilt)| chance * tilt).sum()
    }
}

/// `base` combined with itself `exponent` times, at least once, by repeated squaring.
pub(super) fn power<T: Clone>(base: &T, exponent: usize, combine: impl Fn(&T, &T) -> T) -> T {
    (0..exponent.ilog2()).rev().fold(base.clone(), |power, digit| {
        let square = combine(&power, &power);
        if exponent >> digit & 1 == 1 { combine(&square, base) } else { square }
    })
}
