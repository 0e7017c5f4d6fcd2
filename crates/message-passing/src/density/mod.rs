//! Thresholds of peeling and of sum-product, from density evolution.
//!
//! A threshold is the worst channel on which the chance of a wrong message tends to 0, on ever longer
//! codes of an [`Ensemble`]. Bits of degree 1 never hear from another check, so they make it 0.
//!
//! Sum-product is analysed as in Chung, Forney, Richardson and Urbanke, "On the Design of Low-Density
//! Parity-Check Codes within 0.0045 dB of the Shannon Limit": the whole density of the LLRs is
//! followed on a grid. Ours has steps of 0.04 and ends at ±25.
//!
//! ```
//! use tanner_codes::Ensemble;
//! use tanner_message_passing::density;
//!
//! let erasure = density::erasure_threshold(&Ensemble::regular(3, 6)?);
//! assert!((erasure.get() - 0.4294).abs() < 1e-4);
//! # Ok::<(), tanner_codes::Error>(())
//! ```

mod bits;
mod chart;
mod checks;
mod erasure;
mod fourier;
mod grid;
mod search;

use tanner_codes::Ensemble;
use tanner_core::{Error, Probability, Sigma};

use grid::Density;

/// What `tanner-design` builds on.
#[doc(hidden)]
pub mod internal {
    pub use super::chart::Chart;
    pub use super::fourier::Fourier;
}

/// The threshold of peeling on the binary erasure channel, where sum-product is the same decoder.
pub fn erasure_threshold(ensemble: &Ensemble) -> Probability {
    Probability::new(erasure::threshold(ensemble)).unwrap_or(Probability::ZERO)
}

/// The threshold of sum-product in the flip probability, beside a fixed probability of erasure.
/// It is 0 if the erasures alone are too many.
pub fn flip_threshold(ensemble: &Ensemble, erasure: Probability) -> Result<Probability, Error> {
    let erasure = erasure.get();
    if erasure >= erasure::threshold(ensemble) {
        return Ok(Probability::ZERO);
    }
    let channel = |flip| Density::symbols(flip, erasure);
    Probability::new(search::threshold(ensemble, (1.0 - erasure) / 2.0, channel)?)
}

/// The threshold of sum-product for BPSK in Gaussian noise.
///
/// Refuses an ensemble that fails in any noise, as no sigma is 0.
pub fn sigma_threshold(ensemble: &Ensemble) -> Result<Sigma, Error> {
    // The search needs a bounded parameter, and sigma / (1 + sigma) is one.
    let sigma = |bounded: f64| bounded / (1.0 - bounded);
    let found = search::threshold(ensemble, 1.0, |bounded| Density::gaussian(sigma(bounded)))?;
    if found == 0.0 {
        return Err(Error::Unsuitable(
            "errors do not vanish on this ensemble however weak the noise is".into(),
        ));
    }
    Sigma::new(sigma(found))
}
