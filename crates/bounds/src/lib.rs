//! Finite-length bounds on the frame error rate of binary codes.
//!
//! ```
//! use tanner_bounds::{Bound, Decibels, Noise, Sigma};
//!
//! // The best code with n = 128 and k = 64 lies between these two, at an Eb/N0 of 3 dB.
//! let noise = Noise::Gaussian(Sigma::from_ebn0(Decibels::new(3.0)?, 0.5)?);
//! let [lower, upper] = [Bound::Converse, Bound::RandomCodingUnion].map(|bound| bound.fer(128, 64, noise));
//! assert!(1e-5 < lower? && upper? < 2e-4);
//! # Ok::<(), tanner_bounds::Error>(())
//! ```
//!
//! There are M = 2^k messages. Unless said otherwise, the bounds are those of Polyanskiy, Poor and
//! Verdú, "Channel Coding Rate in the Finite Blocklength Regime".

mod converse;
mod discrete;
mod llr;
mod noise;
mod numeric;
mod random_coding;
mod sphere_packing;
mod union;

use std::f64::consts::LN_2;
use std::fmt;

pub use noise::Noise;
pub use tanner_codes::{self as codes, Code, Error};
use tanner_core::Error as CoreError;
pub use tanner_core::{Decibels, Probability, Sigma};
pub use union::UnionBound;

const LENGTHS: std::ops::RangeInclusive<usize> = 2..=1_000_000;
const SIGMAS: std::ops::RangeInclusive<f64> = 0.02..=1000.0;
/// The saddlepoint of the random-coding union bound in Gaussian noise needs this many bits.
const SHORTEST_SADDLEPOINT: usize = 16;

/// What can be said of the best code of a length and a dimension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bound {
    /// The normal approximation Q((nC - k + ½ log₂ n) / √(nV)), which is no bound. On the erasure
    /// channel it has no term in log n.
    Normal,
    /// The random-coding union bound: some code does at least this well under maximum likelihood.
    RandomCodingUnion,
    /// The meta-converse: no code does better.
    Converse,
    /// Shannon's bound of 1959: no code does better in Gaussian noise, even with inputs of equal
    /// energy that are not binary.
    SpherePacking,
}

impl Bound {
    /// The frame error rate for `k` message bits sent as `n` bits. One too small for an `f64` is 0.
    ///
    /// Refuses an n outside 2 to 1,000,000, a k outside 1 to n, sphere packing on a discrete channel
    /// and a sigma outside 0.02 to 1,000. In Gaussian noise the random-coding union bound needs
    /// an n of at least 16.
    pub fn fer(self, n: usize, k: usize, noise: Noise) -> Result<f64, Error> {
        self.check(n, k, noise)?;
        let fer = match (self, noise) {
            (Self::Normal, _) => normal(n as f64, k as f64, noise),
            (Self::SpherePacking, Noise::Gaussian(sigma)) => sphere_packing::fer(n, k, sigma.get()),
            (Self::SpherePacking, _) => {
                let why = "sphere packing is a bound for Gaussian noise; on this channel use the converse";
                return Err(CoreError::Unsuitable(why.into()).into());
            }
            (Self::Converse, Noise::Gaussian(sigma)) => converse::fer(n, k, sigma.get()),
            (Self::Converse, Noise::Flips(p)) => discrete::converse_with_flips(n, k, p.get()),
            (Self::Converse, Noise::Erasures(p)) => discrete::converse_with_erasures(n, k, p.get()),
            // In a long code the two are closer than the error of sampling, which must not cross them.
            (_, Noise::Gaussian(sigma)) => {
                random_coding::fer(n, k, sigma.get()).max(converse::fer(n, k, sigma.get()))
            }
            (_, Noise::Flips(p)) => discrete::random_coding_with_flips(n, k, p.get()),
            (_, Noise::Erasures(p)) => discrete::random_coding_with_erasures(n, k, p.get()),
        };
        Ok(fer.min(1.0))
    }

    fn check(self, n: usize, k: usize, noise: Noise) -> Result<(), CoreError> {
        if !LENGTHS.contains(&n) {
            let allowed = format!("from {} to {}", LENGTHS.start(), LENGTHS.end());
            return Err(CoreError::out_of_range("n", n, allowed));
        } else if !(1..=n).contains(&k) {
            return Err(CoreError::out_of_range("k", k, format!("from 1 to n = {n}")));
        }
        let Noise::Gaussian(sigma) = noise else { return Ok(()) };
        if !SIGMAS.contains(&sigma.get()) {
            let allowed = "from 0.02 to 1000, which is an Es/N0 from -63 to 30 dB";
            return Err(CoreError::out_of_range("sigma", sigma.get() as f32, allowed));
        }
        if n < SHORTEST_SADDLEPOINT && self == Self::RandomCodingUnion {
            let allowed =
                format!("at least {SHORTEST_SADDLEPOINT} for this bound in Gaussian noise");
            return Err(CoreError::out_of_range("n", n, allowed));
        }
        Ok(())
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Normal => "normal approximation",
            Self::RandomCodingUnion => "random-coding union bound",
            Self::Converse => "meta-converse",
            Self::SpherePacking => "sphere-packing bound",
        })
    }
}

fn normal(n: f64, k: f64, noise: Noise) -> f64 {
    let half_log = libm::log2(n) / 2.0;
    let (capacity, dispersion, third_term) = match noise {
        Noise::Erasures(p) => (1.0 - p.get(), p.get() * (1.0 - p.get()), 0.0),
        Noise::Flips(p) if p.get() == 0.0 || p.get() == 1.0 => (1.0, 0.0, half_log),
        Noise::Flips(p) => {
            let (p, wrong, right) = (p.get(), libm::log2(p.get()), libm::log2(1.0 - p.get()));
            (1.0 + p * wrong + (1.0 - p) * right, p * (1.0 - p) * (right - wrong).powi(2), half_log)
        }
        Noise::Gaussian(sigma) => {
            let loss = llr::Llrs::new(sigma.get()).loss_cumulants(0.0);
            (1.0 - loss.mean / LN_2, loss.variance / (LN_2 * LN_2), half_log)
        }
    };
    let margin = n * capacity - k + third_term;
    if dispersion == 0.0 {
        return f64::from(margin < 0.0);
    }
    libm::exp(numeric::ln_q(margin / (n * dispersion).sqrt()))
}
