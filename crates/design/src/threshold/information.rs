//! A message as one number, its *reliability*, which adds at a variable node.
//!
//! On the erasure channel the reliability is -ln of the chance of an erasure, and for a Gaussian message
//! it is the signal-to-noise ratio. A check node adds the reliabilities of the *reciprocal* messages,
//! those with the mutual information 1 - I in place of I. This is the reciprocal channel approximation.

use std::f64::consts::{LN_2, TAU};

/// e to the minus this is 0 in floating point, so it stands for certainty.
const LARGEST_EXPONENT: f64 = 1000.0;
/// The intervals of a [`Ratio`], and the argument that lies in their middle.
const INTERVALS: usize = 1024;
const MIDDLE: f64 = 4.0;

/// A mutual information I and its equivocation 1 - I, so that whichever is tiny stays accurate.
pub(super) type Information = [f64; 2];

pub(super) enum Measure {
    Erasure,
    /// The exponent -ln(1 - I) for a signal-to-noise ratio, and the inverse of that function.
    Gaussian {
        exponent: Ratio,
        snr: Ratio,
    },
}

impl Measure {
    pub(super) fn gaussian() -> Self {
        let exponent = Ratio::new([0.5 / LN_2, 0.5], |snr| gaussian_exponent(snr) / snr);
        // The ratio changes so slowly that dividing by it again and again converges.
        let inverse = |target| (0..30).fold(1.0, |ratio, _| 1.0 / exponent.at(ratio * target));
        Self::Gaussian { snr: Ratio::new([2.0 * LN_2, 2.0], inverse), exponent }
    }

    /// -ln(1 - I) for a message of this reliability.
    #[inline]
    pub(super) fn exponent(&self, reliability: f64) -> f64 {
        match self {
            Self::Erasure => reliability,
            Self::Gaussian { exponent, .. } => reliability * exponent.at(reliability),
        }
    }

    #[inline]
    pub(super) fn information(&self, reliability: f64) -> Information {
        let exponent = self.exponent(reliability);
        if exponent < 1e-3 {
            let information = -libm::expm1(-exponent);
            [information, 1.0 - information]
        } else {
            let equivocation = libm::exp(-exponent);
            [1.0 - equivocation, equivocation]
        }
    }

    /// The reliability of the reciprocal of a message.
    #[inline]
    pub(super) fn reciprocal(&self, [information, equivocation]: Information) -> f64 {
        let exponent =
            if equivocation < 1e-3 { -libm::log1p(-equivocation) } else { -libm::log(information) };
        let exponent = exponent.min(LARGEST_EXPONENT);
        match self {
            Self::Erasure => exponent,
            Self::Gaussian { snr, .. } => exponent * snr.at(exponent),
        }
    }
}

/// f(x) / x for an f that is nearly linear, tabled from x = 0 to infinity.
pub(super) struct Ratio(Vec<f64>);

impl Ratio {
    fn new([at_zero, at_infinity]: [f64; 2], ratio: impl Fn(f64) -> f64) -> Self {
        let inner = (1..INTERVALS).map(|i| ratio(MIDDLE * i as f64 / (INTERVALS - i) as f64));
        Self([at_zero].into_iter().chain(inner).chain([at_infinity]).collect())
    }

    #[inline]
    fn at(&self, x: f64) -> f64 {
        let place = INTERVALS as f64 * x / (x + MIDDLE);
        let index = (place as usize).min(INTERVALS - 1);
        self.0[index] + (place - index as f64) * (self.0[index + 1] - self.0[index])
    }
}

/// -ln E log2(1 + e^(-L)), for an LLR L of mean 2 snr and variance 4 snr. Its density is
/// e^(-snr/2) e^(L/2) times that of mean 0, and taking the first factor out avoids underflow.
fn gaussian_exponent(snr: f64) -> f64 {
    let step = (16.0 * snr.sqrt()).min(60.0) / 80.0;
    let term = |llr: f64| {
        libm::exp(llr / 2.0 - llr * llr / (8.0 * snr)) * libm::log1p(libm::exp(-llr)) / LN_2
    };
    let sum: f64 = (-80..=80).map(|steps| term(f64::from(steps) * step)).sum();
    snr / 2.0 - libm::log(sum * step / (TAU * 4.0 * snr).sqrt())
}
