//! The meta-converse in Gaussian noise, with the output distribution that achieves capacity.
//!
//! With i the information density of a frame, γ solves E[e^(-i); i ≥ γ] = 1/M, and the bound is
//! P[i < γ]. Both are tails of the sum S = n ln 2 - i of the bits' losses, the first under the density
//! tilted by e^S. So one saddlepoint serves both. With few checks S is far from normal, and its
//! distribution is worked out on a lattice instead.

use std::f64::consts::LN_2;

use crate::llr::{LARGEST_TILT, Llrs, Tilted, loss};
use crate::numeric::{bisect, ln_q};

/// Below this saddlepoint the bound is 1 to within rounding.
const LEAST_TILT: f64 = -50.0;
/// The largest n - k for the lattice, and its points.
const FEW_CHECKS: usize = 16;
const POINTS: usize = 1024;

pub(crate) fn fer(n: usize, k: usize, sigma: f64) -> f64 {
    let (llrs, length) = (Llrs::new(sigma), n as f64);
    let is_too_small = |tilt| {
        // E e^loss is 2.
        let r_star = r_star(length, &llrs.loss_cumulants(tilt), tilt - 1.0, LN_2);
        ln_q(-r_star) < -(k as f64) * LN_2
    };
    let tilt = bisect(LEAST_TILT, LARGEST_TILT, is_too_small);
    let at = llrs.loss_cumulants(tilt);
    let exact =
        (n - k <= FEW_CHECKS).then(|| on_lattice(&llrs, n, k, 1.5 * length * at.mean + 4.0));
    exact.flatten().unwrap_or_else(|| libm::exp(ln_q(r_star(length, &at, tilt, 0.0))))
}

/// Barndorff-Nielsen's r*, for which Q(r*) is the chance that a sum of n terms exceeds n times the
/// tilted mean. The terms may have a tilted density of their own: `tilt` is measured from that, and
/// `cumulant` is the cumulant generating function there.
fn r_star(n: f64, at: &Tilted, tilt: f64, cumulant: f64) -> f64 {
    let wald = tilt * (n * at.variance).sqrt();
    let root = (2.0 * n * (tilt * at.mean - at.cumulant + cumulant)).max(0.0).sqrt().copysign(tilt);
    if root.abs() < 0.02 {
        // The limit at the mean, where the general form is 0/0.
        return root + at.third / (6.0 * at.variance * (n * at.variance).sqrt());
    }
    root + libm::log(wald / root) / root
}

/// The bound from the whole distribution of S up to `reach`, if γ lies within it. Sums past the end share
/// the last bin. Nothing is subtracted, so tiny probabilities stay accurate.
fn on_lattice(llrs: &Llrs, n: usize, k: usize, reach: f64) -> Option<f64> {
    let (step, mut bit) = (reach / POINTS as f64, vec![0.0; POINTS + 1]);
    for (chance, &llr) in llrs.loss_cumulants(0.0).chances.iter().zip(&llrs.values) {
        let place = (loss(llr) / step).min(POINTS as f64);
        let lower = (place as usize).min(POINTS - 1);
        bit[lower] += chance * (1.0 - (place - lower as f64));
        bit[lower + 1] += chance * (place - lower as f64);
    }
    let add = |a: &[f64], b: &[f64]| {
        let (mut sum, mut beyond) = (vec![0.0; POINTS + 1], 0.0);
        for (point, &chance) in a.iter().enumerate() {
            sum[point..POINTS].iter_mut().zip(b).for_each(|(sum, b)| *sum += chance * b);
            beyond += b[POINTS - point];
            sum[POINTS] += chance * beyond;
        }
        sum
    };
    let frame = (0..n.ilog2()).rev().fold(bit.clone(), |frame, digit| {
        let doubled = add(&frame, &frame);
        if n >> digit & 1 == 1 { add(&doubled, &bit) } else { doubled }
    });
    let mut budget = libm::exp2((n - k) as f64);
    for (point, chance) in frame[..POINTS].iter().enumerate() {
        let weight = libm::exp(point as f64 * step);
        budget -= chance * weight;
        if budget <= 0.0 {
            return Some(frame[point + 1..].iter().sum::<f64>() - budget / weight);
        }
    }
    None
}
