//! The random-coding union bound in Gaussian noise, E min(1, (M - 1) p), by importance sampling.
//!
//! Here p is the chance that a random word is at least as likely as the one sent, which is that the
//! sum of a random subset of the LLRs is at most 0. It is found from the saddlepoint of
//! K(τ) = Σ ln((1 + e^(-τL)) / 2). Frames are drawn from the density tilted by e^(ρ K(1 / (1 + ρ))),
//! with Gallager's ρ, so that the frames that matter are typical.
//!
//! A frame is kept only as K at a few τ, and those add. So a population of frames of any length comes
//! from one of single bits by doubling, in a time that grows as log n.

use std::f64::consts::LN_2;

use tanner_core::{Key, Stream};

use crate::llr::{Llrs, Tilted, loss};
use crate::numeric::{bisect, ln_add, ln_other_codewords, ln_q};

const POPULATION: usize = 1 << 14;
/// The values of τ, evenly spaced in ln τ, and the index of 1 / (1 + ρ) among them.
const TAUS: usize = 12;
const CENTRE: usize = 5;
/// The fraction of the spread of K that is integrated exactly, and not sampled. Without it, few long
/// frames would come near (M - 1) p = 1.
const SMOOTHING: f64 = 0.15;

/// K at each τ, less its mean.
type Frame = [f32; TAUS];

pub(crate) fn fer(n: usize, k: usize, sigma: f64) -> f64 {
    let (llrs, length, ln_others) = (Llrs::new(sigma), n as f64, ln_other_codewords(k));
    let terms = |tau: f64| llrs.values.iter().map(|llr| loss(tau * llr) - LN_2).collect::<Vec<_>>();
    let tilted = |rho: f64| llrs.tilted(rho, &terms(1.0 / (1.0 + rho)));
    // The second derivative of K in ln τ, at its least.
    let curvature = |rho: f64, at: &Tilted| {
        let of_bit = |llr: &f64| llr / (1.0 + rho) / 2.0;
        let terms = llrs.values.iter().map(of_bit).map(|x| (x / libm::cosh(x)).powi(2));
        length * terms.zip(&at.chances).map(|(term, chance)| term * chance).sum::<f64>()
    };
    let rho = bisect(0.0, 1.0, |rho| {
        let at = tilted(rho);
        ln_others + length * at.mean + ln_prefactor(curvature(rho, &at)) < 0.0
    });
    let at = tilted(rho);
    let spacing = (0.9 / curvature(rho, &at).sqrt()).min(0.4);
    let tau = |index: usize| libm::exp((index as f64 - CENTRE as f64) * spacing) / (1.0 + rho);
    let terms: [_; TAUS] = std::array::from_fn(|index| terms(tau(index)));
    let means = terms.each_ref().map(|terms| {
        length * terms.iter().zip(&at.chances).map(|(term, chance)| term * chance).sum::<f64>()
    });

    let spread = (length * at.variance).sqrt();
    let smoothing = if spread > 5.0 { SMOOTHING } else { 1e-9 };
    let (kept, width) = ((1.0 - smoothing * smoothing).sqrt(), smoothing * spread + 1e-9);
    let ln_term = |frame: &Frame| {
        let values = std::array::from_fn(|index| means[index] + f64::from(frame[index]));
        let centre = means[CENTRE] + kept * f64::from(frame[CENTRE]);
        // The random word is the one sent with probability 2^-n, of which the saddlepoint counts half.
        let pairwise = ln_add(ln_pairwise(&values, spacing), -(length + 1.0) * LN_2);
        let x = ln_others + centre + pairwise - values[CENTRE];
        // The mean of e^(-ρu) min(1, e^(x + u)) over a normal u of deviation `width`.
        let side = |slope: f64, sign: f64| {
            (slope * width).powi(2) / 2.0 + ln_q(sign * (x / width + slope * width))
        };
        ln_add(side(-rho, -1.0), x + side(1.0 - rho, 1.0)) - rho * centre
    };
    let frames = frames(n, &bits(&at.chances, &terms));
    let ln_sum = frames.iter().map(ln_term).fold(f64::NEG_INFINITY, ln_add);
    libm::exp(ln_sum + length * at.cumulant) / POPULATION as f64
}

/// ln p, from the parabola in ln τ through the three least values of K.
fn ln_pairwise(values: &[f64; TAUS], spacing: f64) -> f64 {
    let least = (0..TAUS).min_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap_or(CENTRE);
    let middle = least.clamp(1, TAUS - 2);
    let [before, at, after] = [middle - 1, middle, middle + 1].map(|index| values[index]);
    let (slope, bend) = ((after - before) / 2.0, (before - 2.0 * at + after).max(1e-12));
    let lowest = if middle == least { at - slope * slope / (2.0 * bend) } else { values[least] };
    lowest + ln_prefactor(bend / (spacing * spacing))
}

/// ln of a tail over its Chernoff bound, if the tilted sum is normal.
fn ln_prefactor(curvature: f64) -> f64 {
    curvature / 2.0 + ln_q(curvature.sqrt())
}

/// A population of frames of one bit, at evenly spaced quantiles of the tilted density.
fn bits(chances: &[f64], terms: &[Vec<f64>; TAUS]) -> Vec<Frame> {
    let (mut bits, mut below) = (Vec::new(), 0.0);
    for (node, chance) in chances.iter().enumerate() {
        below += chance;
        let bit: Frame = std::array::from_fn(|index| terms[index][node] as f32);
        bits.resize((below * POPULATION as f64).round() as usize, bit);
    }
    for index in 0..TAUS {
        let mean = bits.iter().map(|bit| f64::from(bit[index])).sum::<f64>() / POPULATION as f64;
        bits.iter_mut().for_each(|bit| bit[index] -= mean as f32);
    }
    bits
}

/// Sums of n bits. Each member is used equally often, so the mean stays exact. The seed is fixed, so
/// that a curve is smooth and a point does not depend on the others.
fn frames(n: usize, bits: &[Frame]) -> Vec<Frame> {
    let mut stream = Key::new(0).with_text("random coding").stream();
    let mut order: Vec<_> = (0..POPULATION).collect();
    let mut add = |a: &[Frame], b: &[Frame], stream: &mut Stream| -> Vec<Frame> {
        stream.shuffle(&mut order);
        a.iter()
            .zip(&order)
            .map(|(a, &other)| std::array::from_fn(|i| a[i] + b[other][i]))
            .collect()
    };
    (0..n.ilog2()).rev().fold(bits.to_vec(), |frames, digit| {
        let doubled = add(&frames, &frames, &mut stream);
        if n >> digit & 1 == 1 { add(&doubled, bits, &mut stream) } else { doubled }
    })
}
