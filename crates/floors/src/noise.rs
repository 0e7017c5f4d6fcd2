//! Every channel as Gaussian noise, so that one set of methods serves them all.

use tanner_core::{Conditions, Form, Sigma};

/// On the BSC and BEC a bit is hit when its noise is below -1, as a hard decision is, or above this.
/// The second tail is negligible at low noise, and lets the chance of a hit pass 1/2 at high noise.
const FAR_SIDE: f32 = 3.0;

/// What the channel does to a bit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Noise {
    Gaussian(Sigma),
    Flips(f64),
    Erasures(f64),
}

impl Noise {
    /// The noise of a symmetric channel, if it is of one kind.
    pub(crate) fn of(conditions: &Conditions) -> Option<Self> {
        match conditions.form() {
            Form::Samples(sigma) => Some(Self::Gaussian(sigma)),
            Form::Symbols { flip, erasure, .. } => match (flip.get(), erasure.get()) {
                (flip, 0.0) => Some(Self::Flips(flip)),
                (0.0, erasure) => Some(Self::Erasures(erasure)),
                _ => None,
            },
            _ => None,
        }
    }

    /// The chance that a bit is inverted or erased, on a channel of symbols.
    pub(crate) fn chance(self) -> Option<f64> {
        match self {
            Self::Gaussian(_) => None,
            Self::Flips(chance) | Self::Erasures(chance) => Some(chance),
        }
    }

    /// The deviation of the Gaussian noise, or of that whose [hits](is_hit) have the channel's chance.
    pub(crate) fn sigma(self) -> f64 {
        match self {
            Self::Gaussian(sigma) => sigma.get(),
            Self::Flips(chance) | Self::Erasures(chance) => {
                1.0 / solve(|x| tail(x) + tail(f64::from(FAR_SIDE) * x), chance)
            }
        }
    }
}

pub(crate) fn is_hit(noise: f32) -> bool {
    !(-1.0..=FAR_SIDE).contains(&noise)
}

/// Q(x), the chance that a standard Gaussian exceeds x.
pub(crate) fn tail(x: f64) -> f64 {
    libm::erfc(x / std::f64::consts::SQRT_2) / 2.0
}

/// The x between 0 and 40 at which a falling function has this value.
pub(crate) fn solve(falling: impl Fn(f64) -> f64, value: f64) -> f64 {
    let (mut low, mut high) = (0.0, 40.0);
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        *(if falling(middle) > value { &mut low } else { &mut high }) = middle;
    }
    high
}
