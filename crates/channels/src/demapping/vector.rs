//! The demapper on vectors. The number of points is a constant, so that the loops unroll.

use std::f32::consts::LOG2_E;

use fearless_simd::prelude::*;
use tanner_core::batch::{LANES, Row};

use super::{ATANH, EXACT_UP_TO, EXP2, LEAST_EXPONENT, LN_2_PER_OCTAVE, OCTAVE, ROUNDER};
use crate::Demapper;

/// The most vectors in a row.
pub(crate) const MOST_VECTORS: usize = LANES / 4;

/// As [`plain::on_axis`](super::plain::on_axis).
#[inline(always)]
pub(crate) fn on_axis<S: Simd>(
    points: usize,
    sample: S::f32s,
    gain: S::f32s,
    point: f32,
    weight: f32,
) -> S::f32s {
    if points == 2 {
        return (sample + sample - gain * point) * (gain * point) * weight;
    }
    (gain * gain * -weight).mul_add_precise(point, sample * gain * (2.0 * weight)) * point
}

/// As [`plain::in_plane`](super::plain::in_plane).
#[inline(always)]
pub(crate) fn in_plane<S: Simd>(
    sample: [S::f32s; 2],
    gain: S::f32s,
    [x, y]: [f32; 2],
    weight: f32,
) -> S::f32s {
    let [u, v] = [sample[0] * gain * (2.0 * weight), sample[1] * gain * (2.0 * weight)];
    u.mul_add_precise(x, v.mul_add_precise(y, gain * gain * -weight * (x * x + y * y)))
}

/// The demapping of a row of symbols. `POINTS` is 2 to the `BITS`.
///
/// Each step sweeps the whole row before the next starts. All the steps in one sweep make a chain too
/// long for the processor to overlap with that of the next vector. The peaks, and then the sums, are
/// joined in the order of the twin's `join_by_bit`.
pub(crate) struct Sweeps<S: Simd, const POINTS: usize, const BITS: usize> {
    simd: S,
    demapper: Demapper,
    /// For each vector, the max-log LLR of each bit.
    max_log: [[S::f32s; BITS]; MOST_VECTORS],
    /// For each vector, each point's metric less the best, and later the exponential of that.
    terms: [[S::f32s; POINTS]; MOST_VECTORS],
}

impl<S: Simd, const POINTS: usize, const BITS: usize> Sweeps<S, POINTS, BITS> {
    #[inline(always)]
    pub(crate) fn new(simd: S, demapper: Demapper) -> Self {
        let zero = S::f32s::splat(simd, 0.0);
        Self { simd, demapper, max_log: [[zero; _]; _], terms: [[zero; _]; _] }
    }

    /// Takes the metrics of the row's vector of this number.
    #[inline(always)]
    pub(crate) fn set(&mut self, vector: usize, metrics: &[S::f32s; POINTS]) {
        let mut peaks = *metrics;
        for bit in (0..BITS).rev() {
            let half = 1 << bit;
            let (mut zero, mut one) = (peaks[0], peaks[half]);
            for label in 1..half {
                (zero, one) = (zero.max(peaks[label]), one.max(peaks[half + label]));
            }
            for label in 0..half {
                peaks[label] = peaks[label].max(peaks[half + label]);
            }
            self.max_log[vector][bit] = zero - one;
        }
        for (term, &metric) in self.terms[vector].iter_mut().zip(metrics) {
            *term = metric - peaks[0];
        }
    }

    /// Writes the LLRs of bit b to row b × `stride`.
    #[inline(always)]
    pub(crate) fn finish(&mut self, rows: &mut [Row], stride: usize) {
        let (simd, width, vectors) = (self.simd, S::f32s::LEN, LANES / S::f32s::LEN);
        if self.demapper == Demapper::MaxLog {
            for bit in 0..BITS {
                for (max_log, llrs) in
                    self.max_log.iter().zip(rows[bit * stride].chunks_exact_mut(width))
                {
                    (max_log[bit] + 0.0).store_slice(llrs);
                }
            }
            return;
        }
        for term in self.terms[..vectors].as_flattened_mut() {
            *term = exp(simd, *term);
        }
        for vector in 0..vectors {
            let mut sums = self.terms[vector];
            for bit in (0..BITS).rev() {
                let (half, max_log) = (1 << bit, self.max_log[vector][bit]);
                let (mut zero, mut one) = (sums[0], sums[half]);
                for label in 1..half {
                    (zero, one) = (zero + sums[label], one + sums[half + label]);
                }
                for label in 0..half {
                    sums[label] += sums[half + label];
                }
                let llr =
                    max_log.abs().simd_gt(EXACT_UP_TO).select(max_log, ln_ratio(simd, zero, one));
                llr.store_slice(&mut rows[bit * stride][vector * width..][..width]);
            }
        }
    }
}

#[inline(always)]
fn horner<S: Simd, const N: usize>(simd: S, terms: [f32; N], x: S::f32s) -> S::f32s {
    let mut sum = S::f32s::splat(simd, terms[N - 1]);
    for index in (0..N - 1).rev() {
        sum = sum.mul_add_precise(x, terms[index]);
    }
    sum
}

#[inline(always)]
fn exp<S: Simd>(simd: S, x: S::f32s) -> S::f32s {
    let (x, rounder) = (x.max(LEAST_EXPONENT), S::f32s::splat(simd, ROUNDER));
    let rounded = x.mul_add_precise(LOG2_E, rounder);
    let fraction = horner(simd, EXP2, x.mul_add_precise(LOG2_E, rounder - rounded));
    (fraction.bitcast::<S::i32s>() + (rounded.bitcast::<S::i32s>() << 23)).bitcast()
}

#[inline(always)]
fn ln_ratio<S: Simd>(simd: S, a: S::f32s, b: S::f32s) -> S::f32s {
    let octaves = (a.bitcast::<S::i32s>() - b.bitcast::<S::i32s>() + OCTAVE / 2) & -OCTAVE;
    let b: S::f32s = (b.bitcast::<S::i32s>() + octaves).bitcast();
    let s = (a - b) / (a + b);
    octaves.to_float::<S::f32s>().mul_add_precise(LN_2_PER_OCTAVE, s * horner(simd, ATANH, s * s))
}
