//! Thresholds of protographs, and of min-sum.
//!
//! Decoding succeeds when every column of degree above 1, punctured or not, becomes certain.
//! Parallel edges count separately. Each function refuses a protograph that fails on every channel.

mod bisection;
mod exit;
mod information;
mod lattice;
mod min_sum;

use tanner_core::{Probability, Sigma};

use crate::{Error, Protograph};
use bisection::{Outcome, bisect, sigma};
use exit::Evolution;
use information::Measure;
pub use min_sum::{ChannelFamily, MinSumEvolution, MinSumThreshold};

/// A threshold is bracketed to this fraction of itself.
const PRECISION: f64 = 2e-5;
/// A column is certain once its equivocation 1 - I, in bits, is below e to the minus this.
const CERTAIN: f64 = 28.0;

/// The threshold of peeling on the binary erasure channel, by exact density evolution.
pub fn erasure(protograph: &Protograph) -> Result<Probability, Error> {
    let graph = protograph.graph()?;
    let mut start = Evolution::new(&graph)?;
    let found = bisect(1.0, PRECISION, |erasure| {
        let mut evolution = start.clone();
        let outcome = evolution.run(&Measure::Erasure, -libm::log(erasure), CERTAIN);
        // Every later channel is better, so its evolution can start from this fixed point.
        if outcome == Outcome::Failure {
            start = evolution;
        }
        outcome
    });
    Ok(Probability::new(found)?)
}

/// The threshold of sum-product for BPSK in Gaussian noise, by Liva and Chiani's "Protograph LDPC
/// Codes Design Based on EXIT Analysis" (PEXIT), with the exact J function.
///
/// PEXIT takes messages to be Gaussian, which misjudges the nearly certain ones. So the end of
/// decoding is followed in Bhattacharyya parameters, which gives the true condition for stability.
pub fn pexit(protograph: &Protograph) -> Result<Sigma, Error> {
    let (graph, gaussian) = (protograph.graph()?, Measure::gaussian());
    let mut start = Evolution::new(&graph)?;
    let found = bisect(1.0, PRECISION, |bounded| {
        let (snr, mut evolution) = (sigma(bounded).powi(-2), start.clone());
        match evolution.run(&gaussian, snr, CERTAIN) {
            Outcome::Success => {
                // A Gaussian message has the Bhattacharyya parameter e^(-snr/2).
                evolution.scale_check_messages(0.5);
                evolution.run(&Measure::Erasure, snr / 2.0, CERTAIN + 6.0)
            }
            outcome => {
                start = evolution;
                outcome
            }
        }
    });
    Ok(Sigma::new(sigma(found))?)
}
