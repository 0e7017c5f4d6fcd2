//! The erasure channel, on which a message is erased with probability x → ε·λ(1 - ρ(1 - x)).

use tanner_codes::Ensemble;

/// The values of x that are tried are this many, spaced evenly in ln x from `LEAST` to 1.
const POINTS: u32 = 4000;
const LEAST: f64 = 1e-16;

fn point(index: f64) -> f64 {
    libm::pow(LEAST, 1.0 - index / f64::from(POINTS))
}

/// The ε at which x is a fixed point.
fn fixed_point_epsilon(ensemble: &Ensemble, x: f64) -> f64 {
    let erased = |&(degree, share): &(usize, f64)| match degree {
        1 => 0.0,
        _ => -share * libm::expm1((degree - 1) as f64 * libm::log1p(-x)),
    };
    let from_checks: f64 = ensemble.rho().iter().map(erased).sum();
    let unaided =
        |&(degree, share): &(usize, f64)| share * libm::pow(from_checks, (degree - 1) as f64);
    x / ensemble.lambda().iter().map(unaided).sum::<f64>()
}

/// The least ε that has a fixed point above 0.
pub(super) fn threshold(ensemble: &Ensemble) -> f64 {
    if ensemble.lambda()[0].0 == 1 {
        return 0.0;
    }
    let at =
        |index: f64| (fixed_point_epsilon(ensemble, point(index.clamp(0.0, POINTS.into()))), index);
    let lesser = |a: (f64, f64), b: (f64, f64)| if b.0 < a.0 { b } else { a };
    let coarse = (0..POINTS).map(f64::from).map(at).fold(at(POINTS.into()), lesser);
    let fine = (-500..=500).map(|step| at(coarse.1 + f64::from(step) / 500.0));
    fine.fold(coarse, lesser).0.min(1.0)
}

/// The fixed points of the recursion, which also bounds the Bhattacharyya parameter of sum-product's
/// messages from above, with that of the channel for ε.
pub(super) struct Basin(Vec<(f64, f64)>);

impl Basin {
    pub(super) fn new(ensemble: &Ensemble) -> Self {
        Self(
            (0..=POINTS)
                .map(|index| point(index.into()))
                .map(|x| (x, fixed_point_epsilon(ensemble, x)))
                .collect(),
        )
    }

    /// The radius of the basin of attraction of 0: an x from which the recursion converges to it. There
    /// is none if 0 is unstable.
    pub(super) fn radius(&self, epsilon: f64) -> Option<f64> {
        self.0.iter().take_while(|&&(_, limit)| epsilon < limit).last().map(|&(x, _)| x)
    }
}
