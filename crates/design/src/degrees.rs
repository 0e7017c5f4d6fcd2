//! Degree distributions with the best threshold for a rate and a largest bit degree.
//!
//! Let x be the Bhattacharyya parameter of the variable-to-check messages, y(x) that of the
//! check-to-variable messages, and ε that of the channel. Decoding succeeds if ε·λ(y(x)) < x for every x.
//! Given y, that and the rate are linear in ε·λ, so a linear programme finds the largest ε. On the
//! erasure channel y(x) is 1 - ρ(1 - x). In Gaussian noise it depends a little on the shapes of the
//! densities, so it is measured by density evolution and the programme is solved again, until both
//! settle.
//!
//! The checks have two consecutive degrees, whose mean is searched for.
//!
//! ```
//! use tanner_design::degrees;
//!
//! let ensemble = degrees::for_erasures(0.5, 8)?;
//! assert!((ensemble.design_rate() - 0.5).abs() < 1e-5 && ensemble.lambda()[0].0 == 2);
//! # Ok::<(), tanner_design::Error>(())
//! ```

use microlp::{ComparisonOp, OptimizationDirection, Problem};
use tanner_codes::progress::Stage;
use tanner_core::Error as CoreError;
use tanner_message_passing::density::internal::Chart;

use crate::{Ensemble, Error};

const HIGHEST_DEGREE: usize = 100;
const RATES: std::ops::RangeInclusive<f64> = 0.05..=0.95;
/// The values of x at which the programme requires progress.
const CONSTRAINTS: usize = 200;
/// The rounds of measuring y and solving, for each mean check degree.
const ROUNDS: usize = 24;
/// Fractions are rounded to multiples of the reciprocal of this, so that they can be printed.
const PARTS: f64 = 1e6;
/// A smaller fraction is left out.
const LEAST_SHARE: f64 = 1e-5;

/// The best degrees for peeling on the binary erasure channel, with bit degrees from 2 to `max_dv`.
///
/// Refuses a rate outside 0.05 to 0.95, and a `max_dv` outside 3 to 100.
pub fn for_erasures(rate: f64, max_dv: usize) -> Result<Ensemble, Error> {
    Target::new(rate, max_dv)?.on_erasures()?.rounded()
}

/// Good degrees for sum-product with BPSK in Gaussian noise. They are not proven to be the best.
///
/// Refuses what [`for_erasures`] does.
pub fn for_gaussian_noise(rate: f64, max_dv: usize) -> Result<Ensemble, Error> {
    let target = Target::new(rate, max_dv)?;
    let start = target.on_erasures()?;
    let range = [(0.75 * start.mean_dc).max(target.least_mean_dc()), 1.1 * start.mean_dc];
    maximise(range, 6, 8, |mean_dc| target.in_gaussian_noise(mean_dc))?.rounded()
}

#[derive(Clone, Copy)]
struct Target {
    rate: f64,
    max_dv: usize,
}

struct Design {
    mean_dc: f64,
    lambda: Vec<(usize, f64)>,
    /// The Bhattacharyya parameter of the worst channel.
    epsilon: f64,
}

impl Target {
    fn new(rate: f64, max_dv: usize) -> Result<Self, Error> {
        if !RATES.contains(&rate) {
            let allowed = format!("from {} to {}", RATES.start(), RATES.end());
            return Err(CoreError::out_of_range("the rate", rate, allowed).into());
        }
        if !(3..=HIGHEST_DEGREE).contains(&max_dv) {
            let allowed = format!("from 3 to {HIGHEST_DEGREE}");
            return Err(CoreError::out_of_range("the largest bit degree", max_dv, allowed).into());
        }
        Ok(Self { rate, max_dv })
    }

    /// A little above the mean check degree at which every bit has degree 2.
    fn least_mean_dc(self) -> f64 {
        2.01 / (1.0 - self.rate)
    }

    fn on_erasures(self) -> Result<Design, Error> {
        // The best mean bit degree grows as the logarithm of the largest, and stays below 8.
        let most = self.max_dv.min(8) as f64 / (1.0 - self.rate);
        maximise([self.least_mean_dc(), most], 40, 16, |mean_dc| self.with_erasures(mean_dc))
    }

    fn with_erasures(self, mean_dc: f64) -> Option<Design> {
        let known = |x: f64, (d, share): (usize, f64)| share * libm::pow(1.0 - x, (d - 1) as f64);
        let y = |x| 1.0 - rho(mean_dc).into_iter().map(|term| known(x, term)).sum::<f64>();
        self.solve(mean_dc, 1.0 - self.rate, y)
    }

    fn in_gaussian_noise(self, mean_dc: f64) -> Option<Design> {
        // No channel whose capacity is the rate has a larger Bhattacharyya parameter.
        let largest = (1.0 - self.rate * self.rate).sqrt();
        let (mut design, mut chart) = (self.with_erasures(mean_dc)?, Chart::default());
        for _ in 0..ROUNDS {
            let ensemble = Ensemble::new(design.lambda, rho(mean_dc)).ok()?;
            let points = chart.advance(&ensemble, design.epsilon.min(largest));
            design = self.solve(mean_dc, largest, interpolate(slope(mean_dc), points))?;
        }
        Some(design)
    }

    /// The linear programme in ε·λ, with x up to `largest`.
    fn solve(self, mean_dc: f64, largest: f64, y: impl Fn(f64) -> f64) -> Option<Design> {
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        let terms: Vec<_> =
            (2..=self.max_dv).map(|d| (d, problem.add_var(1.0, (0.0, 1.0)))).collect();
        let mean_dv = mean_dc * (1.0 - self.rate);
        let rate = terms.iter().map(|&(d, term)| (term, mean_dv / d as f64 - 1.0));
        problem.add_constraint(rate, ComparisonOp::Eq, 0.0);
        // Stability, which is the limit of the other constraints at x = 0.
        problem.add_constraint([(terms[0].1, slope(mean_dc))], ComparisonOp::Le, 1.0);
        for step in 1..=CONSTRAINTS {
            let x = largest * (step as f64 / CONSTRAINTS as f64).powi(2);
            let y = y(x);
            let row = terms.iter().map(|&(d, term)| (term, libm::pow(y, (d - 1) as f64) / x));
            problem.add_constraint(row.filter(|term| term.1 > 1e-9), ComparisonOp::Le, 1.0);
        }
        let solution = problem.solve().ok()?.into_solution().ok()?;
        let epsilon = solution.objective();
        let lambda = terms
            .iter()
            .map(|&(d, term)| (d, (solution.var_value(term) / epsilon).clamp(0.0, 1.0)));
        (epsilon > 1e-6).then(|| Design { mean_dc, lambda: lambda.collect(), epsilon })
    }
}

impl Design {
    fn rounded(self) -> Result<Ensemble, Error> {
        // Rounding the running totals keeps the sum at 1.
        let round = |terms: &[(usize, f64)]| {
            let terms: Vec<_> = terms.iter().filter(|term| term.1 >= LEAST_SHARE).collect();
            let sum: f64 = terms.iter().map(|term| term.1).sum();
            let (mut total, mut parts) = (0.0, 0.0);
            let term = |&(degree, share): &(usize, f64)| {
                total += share / sum;
                let before = std::mem::replace(&mut parts, f64::round(total * PARTS));
                (degree, (parts - before) / PARTS)
            };
            terms.into_iter().map(term).collect::<Vec<_>>()
        };
        Ensemble::new(round(&self.lambda), round(&rho(self.mean_dc)))
    }
}

/// The concentrated ρ, from the edges' side, that has this mean check degree.
fn rho(mean_dc: f64) -> [(usize, f64); 2] {
    let lower = mean_dc.floor();
    let share = (lower * (lower + 1.0 - mean_dc) / mean_dc).min(1.0);
    [(lower as usize, share), (lower as usize + 1, 1.0 - share)]
}

/// ρ'(1), the slope of y at 0.
fn slope(mean_dc: f64) -> f64 {
    rho(mean_dc).iter().map(|&(degree, share)| share * (degree - 1) as f64).sum()
}

/// y between measured points, by rising x. It interpolates ln(1 - y) / ln(1 - x), which is constant
/// for checks of one degree on the erasure channel, and starts at `slope`.
fn interpolate(slope: f64, points: Vec<(f64, f64)>) -> impl Fn(f64) -> f64 {
    let power = |(x, y): (f64, f64)| (x, libm::log1p(-y.min(1.0 - 1e-12)) / libm::log1p(-x));
    let powers: Vec<_> = [(0.0, slope)].into_iter().chain(points.into_iter().map(power)).collect();
    move |x| {
        let next = powers.partition_point(|point| point.0 < x).clamp(1, powers.len() - 1);
        let (a, b) = (powers[next - 1], powers[next]);
        let power = a.1 + (b.1 - a.1) * ((x - a.0) / (b.0 - a.0)).min(1.0);
        -libm::expm1(power * libm::log1p(-x))
    }
}

/// The best design on a grid of mean check degrees, and then beside it at ever halved distances.
fn maximise(
    [least, most]: [f64; 2],
    intervals: usize,
    halvings: usize,
    design: impl Fn(f64) -> Option<Design>,
) -> Result<Design, Error> {
    let better = |a: Design, b: Design| if b.epsilon > a.epsilon { b } else { a };
    let (mut stage, mut tried) =
        (Stage::begin("optimising the degrees", intervals + 2 * halvings + 1), 0);
    let mut design = |mean_dc| {
        stage.reach(tried);
        tried += 1;
        design(mean_dc)
    };
    let mut step = (most - least) / intervals as f64;
    let grid = (0..=intervals).filter_map(|steps| design(least + steps as f64 * step));
    let failed =
        || Error::NotFound("the linear programme for these degrees has no solution".into());
    let mut best = grid.reduce(better).ok_or_else(failed)?;
    for _ in 0..halvings {
        step /= 2.0;
        let beside = [best.mean_dc - step, best.mean_dc + step];
        best = beside
            .into_iter()
            .filter(|&mean| mean >= least)
            .filter_map(&mut design)
            .fold(best, better);
    }
    Ok(best)
}
