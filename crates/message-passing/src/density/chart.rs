//! The check nodes' transfer curve, as in an EXIT chart but in Bhattacharyya parameters, for optimising
//! degrees.
//!
//! Near a threshold, density evolution takes thousands of iterations. This instead keeps one density
//! for each of a few Bhattacharyya parameters, and iterates them all at once, until they have the
//! shapes that decoding passes through.

use tanner_codes::Ensemble;

use super::bits::VariableNodes;
use super::checks::CheckNodes;
use super::grid::Density;

const LEVELS: usize = 40;

/// Densities of sum-product's messages in Gaussian noise.
pub struct Chart {
    bits: VariableNodes,
    checks: CheckNodes,
    from_checks: Vec<Density>,
}

impl Default for Chart {
    fn default() -> Self {
        Self { bits: VariableNodes::new(), checks: CheckNodes::new(), from_checks: Vec::new() }
    }
}

impl Chart {
    /// One iteration on the channel whose Bhattacharyya parameter is `epsilon`. Gives that parameter
    /// of the variable-to-check and the check-to-variable messages, for each level from the lowest.
    pub fn advance(&mut self, ensemble: &Ensemble, epsilon: f64) -> Vec<(f64, f64)> {
        let gaussian = |level: f64| Density::gaussian((-0.5 / libm::log(level)).sqrt());
        let levels = (1..=LEVELS).map(|step| epsilon * (step as f64 / LEVELS as f64).powi(2));
        let (channel, certain) = (gaussian(epsilon), Density::saturating(|_| 0.0));
        let spectrum = self.bits.spectrum(&channel);
        let update = |density| self.bits.update(ensemble.lambda(), &spectrum, density);
        let from_bits: Vec<_> = match self.from_checks.is_empty() {
            true => levels.clone().map(gaussian).collect(),
            false => self.from_checks.iter().map(update).collect(),
        };
        let all = [certain].into_iter().chain(from_bits).chain([channel]);
        let mut known: Vec<_> = all.map(|density| (density.bhattacharyya(), density)).collect();
        known.sort_by(|a, b| a.0.total_cmp(&b.0));

        self.from_checks.clear();
        let point = |level: f64| {
            let next = known.partition_point(|known| known.0 < level).clamp(1, known.len() - 1);
            let ((low, a), (high, b)) = (&known[next - 1], &known[next]);
            let part = ((level - low) / (high - low).max(1e-300)).clamp(0.0, 1.0);
            let mixture = Density(a.0.iter().zip(&b.0).map(|(a, b)| a + part * (b - a)).collect());
            let from_check = self.checks.update(ensemble.rho(), &mixture);
            let point = (mixture.bhattacharyya(), from_check.bhattacharyya());
            self.from_checks.push(from_check);
            point
        };
        levels.map(point).collect()
    }
}
