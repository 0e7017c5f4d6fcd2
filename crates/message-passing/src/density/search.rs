//! Bisection for the worst channel of a family on which sum-product succeeds.

use tanner_codes::Ensemble;
use tanner_core::Error;

use super::bits::VariableNodes;
use super::checks::CheckNodes;
use super::erasure::Basin;
use super::grid::Density;

/// The search ends when the threshold is known to this fraction of itself, or to be below `LEAST`.
const PRECISION: f64 = 5e-5;
const LEAST: f64 = 1e-9;
/// An iteration that improves the messages by less than this fraction has reached a fixed point.
const STALLED: f64 = 1e-5;
/// Messages that still improve after this many iterations are taken to succeed.
const ITERATIONS: usize = 2000;
/// Beyond these, the grid is too coarse for the checks' messages, or the search too slow.
const HIGHEST_DEGREE: usize = 10_000;
const MOST_DEGREES: usize = 100;

/// `channel` must grow worse with its parameter, from perfect at 0 to useless at `worst`.
pub(super) fn threshold(
    ensemble: &Ensemble,
    worst: f64,
    channel: impl Fn(f64) -> Density,
) -> Result<f64, Error> {
    for terms in [ensemble.lambda(), ensemble.rho()] {
        for (name, value, most) in [
            ("a degree", terms[terms.len() - 1].0, HIGHEST_DEGREE),
            ("the number of different degrees", terms.len(), MOST_DEGREES),
        ] {
            if value > most {
                return Err(Error::out_of_range(name, value, format!("at most {most}")));
            }
        }
    }
    let (bits, checks, basin) = (VariableNodes::new(), CheckNodes::new(), Basin::new(ensemble));
    let mut search = Search { ensemble, bits, checks, basin, warm_start: None };
    let (mut low, mut high) = (0.0, worst);
    while high - low > PRECISION * high && high > LEAST {
        let middle = (low + high) / 2.0;
        *(if search.succeeds(channel(middle)) { &mut low } else { &mut high }) = middle;
    }
    Ok(low)
}

struct Search<'a> {
    ensemble: &'a Ensemble,
    bits: VariableNodes,
    checks: CheckNodes,
    basin: Basin,
    /// The fixed point of the last failure. Every later channel is better, so its evolution can start
    /// there.
    warm_start: Option<Density>,
}

impl Search<'_> {
    fn succeeds(&mut self, channel: Density) -> bool {
        let Some(radius) = self.basin.radius(channel.bhattacharyya()) else { return false };
        let spectrum = self.bits.spectrum(&channel);
        let mut from_bits = self.warm_start.clone().unwrap_or(channel);
        let mut before = f64::INFINITY;
        for _ in 0..ITERATIONS {
            let from_checks = self.checks.update(self.ensemble.rho(), &from_bits);
            from_bits = self.bits.update(self.ensemble.lambda(), &spectrum, &from_checks);
            let now = from_bits.bhattacharyya();
            if now <= radius {
                break;
            }
            if now > before * (1.0 - STALLED) {
                self.warm_start = Some(from_bits);
                return false;
            }
            before = now;
        }
        true
    }
}
