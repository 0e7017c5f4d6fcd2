//! Means over the LLR L of a 0 sent by BPSK in Gaussian noise.

use std::f64::consts::TAU;

/// The largest power of 1 + e^(-L) by which the density may be tilted.
pub(crate) const LARGEST_TILT: f64 = 2.0;

/// ln(1 + e^(-L)). A bit's information density is ln 2 less this.
pub(crate) fn loss(llr: f64) -> f64 {
    (-llr).max(0.0) + libm::log1p(libm::exp(-llr.abs()))
}

/// The nodes of the trapezium rule, by rising LLR.
pub(crate) struct Llrs {
    pub(crate) values: Vec<f64>,
    ln_weights: Vec<f64>,
    losses: Vec<f64>,
}

/// A function f of L, under the density that is tilted by e^(s f).
pub(crate) struct Tilted {
    /// ln E e^(s f), before the tilt.
    pub(crate) cumulant: f64,
    /// The probability of each node of the quadrature.
    pub(crate) chances: Vec<f64>,
    pub(crate) mean: f64,
    pub(crate) variance: f64,
    /// The third central moment.
    pub(crate) third: f64,
}

impl Llrs {
    pub(crate) fn new(sigma: f64) -> Self {
        // A tilt moves the noise down, by at most twice the signal for each unit.
        let (least, step) = (-10.0 - 2.0 * LARGEST_TILT / sigma, (sigma / 4.0).min(0.05));
        let noise = (0..).map(|steps| least + f64::from(steps) * step).take_while(|&z| z < 12.0);
        let node =
            |z: f64| (2.0 * (1.0 / sigma + z) / sigma, libm::log(step / TAU.sqrt()) - z * z / 2.0);
        let (values, ln_weights): (Vec<_>, _) = noise.map(node).unzip();
        Self { losses: values.iter().map(|&llr| loss(llr)).collect(), values, ln_weights }
    }

    /// The [`loss`], tilted by itself.
    pub(crate) fn loss_cumulants(&self, tilt: f64) -> Tilted {
        self.tilted(tilt, &self.losses)
    }

    /// `f` has a value for each node.
    pub(crate) fn tilted(&self, tilt: f64, f: &[f64]) -> Tilted {
        let exponents = self.ln_weights.iter().zip(f).map(|(weight, f)| weight + tilt * f);
        let peak = exponents.clone().fold(f64::NEG_INFINITY, f64::max);
        let mut chances: Vec<_> = exponents.map(|exponent| libm::exp(exponent - peak)).collect();
        let total: f64 = chances.iter().sum();
        chances.iter_mut().for_each(|chance| *chance /= total);
        let moment = |about: f64, power| -> f64 {
            chances.iter().zip(f).map(|(chance, f)| chance * (f - about).powi(power)).sum()
        };
        let mean = moment(0.0, 1);
        let (variance, third) = (moment(mean, 2), moment(mean, 3));
        Tilted { cumulant: peak + libm::log(total), chances, mean, variance, third }
    }
}
