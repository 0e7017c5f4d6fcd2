//! The weight of a pattern of independent errors.

use tanner_core::Stream;

/// The binomial distribution of the weight.
pub(super) struct Weights {
    /// The chance of each weight, from 0 to the number of bits.
    chances: Vec<f64>,
    /// The chance of each weight or more, and last a 0.
    tails: Vec<f64>,
}

impl Weights {
    pub(super) fn new(bits: usize, p: f64) -> Self {
        let times = |count: usize, log: f64| if count == 0 { 0.0 } else { count as f64 * log };
        let chance = |weight: usize| {
            libm::exp(
                log_patterns(bits, weight)
                    + times(weight, libm::log(p))
                    + times(bits - weight, libm::log1p(-p)),
            )
        };
        let chances: Vec<_> = (0..=bits).map(chance).collect();
        let mut tails = vec![0.0; bits + 2];
        (0..=bits).rev().for_each(|weight| tails[weight] = tails[weight + 1] + chances[weight]);
        Self { chances, tails }
    }

    /// The number of patterns of a weight, to within rounding.
    pub(super) fn patterns(&self, weight: usize) -> f64 {
        libm::exp(log_patterns(self.chances.len() - 1, weight))
    }

    /// The chance of any one pattern of a weight.
    pub(super) fn chance_of_pattern(&self, weight: usize) -> f64 {
        self.chances[weight] / self.patterns(weight)
    }

    pub(super) fn chance_from(&self, weight: usize) -> f64 {
        self.tails[weight]
    }

    /// A weight, given that it is `least` or more.
    pub(super) fn draw_from(&self, least: usize, random: &mut Stream) -> usize {
        let level = random.uniform() * self.tails[least];
        least + self.tails[least + 1..].partition_point(|&tail| tail > level)
    }
}

fn log_patterns(bits: usize, weight: usize) -> f64 {
    let log_factorial = |count: usize| libm::lgamma(count as f64 + 1.0);
    log_factorial(bits) - log_factorial(weight) - log_factorial(bits - weight)
}
