use std::f64::consts::LN_2;

use tanner_codes::{BigUint, Code, Error};
use tanner_core::Error as CoreError;

use crate::Noise;
use crate::numeric::{ln_add, ln_choose, ln_pattern, ln_q};

/// The union bound on one code's frame error rate under maximum likelihood: the sum, over the other
/// codewords, of the chance that each is at least as likely as the word sent.
#[derive(Clone, Debug, PartialEq)]
pub struct UnionBound {
    /// Each weight above 0 that occurs, with ln of its number of codewords.
    weights: Vec<(usize, f64)>,
}

impl UnionBound {
    /// Enumerates the code's weights. Refuses a code that is too large for
    /// [`Code::weight_distribution`], and a punctured one, whose weights count bits that are not sent.
    pub fn new(code: &Code) -> Result<Self, Error> {
        if !code.puncturing().punctured().is_empty() {
            let why = "the union bound needs the weights of the bits that are sent, and those of a \
                       punctured code are not known";
            return Err(CoreError::Unsuitable(why.into()).into());
        }
        let counts = code.weight_distribution()?;
        let found = counts.iter().enumerate().skip(1).filter(|(_, count)| count.bits() > 0);
        Ok(Self { weights: found.map(|(weight, count)| (weight, ln(count))).collect() })
    }

    /// The bound, or 1 if that is less. A tie counts as an error, so it holds for any rule on ties.
    pub fn fer(&self, noise: Noise) -> f64 {
        let ln_pairwise = |weight: usize| match noise {
            Noise::Gaussian(sigma) => ln_q((weight as f64).sqrt() / sigma.get()),
            Noise::Erasures(p) => weight as f64 * libm::log(p.get()),
            Noise::Flips(p) => {
                let pattern = ln_pattern(weight, p.get().min(1.0 - p.get()));
                let terms =
                    (weight.div_ceil(2)..=weight).map(|t| ln_choose(weight, t) + pattern(t));
                terms.fold(f64::NEG_INFINITY, ln_add)
            }
        };
        let terms = self.weights.iter().map(|&(weight, count)| count + ln_pairwise(weight));
        libm::exp(terms.fold(f64::NEG_INFINITY, ln_add)).min(1.0)
    }
}

fn ln(count: &BigUint) -> f64 {
    let dropped = count.bits().saturating_sub(64);
    let leading = (count >> dropped).iter_u64_digits().next().unwrap_or(0);
    libm::log(leading as f64) + dropped as f64 * LN_2
}
