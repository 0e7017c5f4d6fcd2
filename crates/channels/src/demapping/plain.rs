//! The plain twin of the demapper, for `L` symbols side by side.

use std::f32::consts::LOG2_E;

use super::{
    ATANH, EXACT_UP_TO, EXP2, LEAST_EXPONENT, LN_2_PER_OCTAVE, MOST_POINTS, OCTAVE, ROUNDER,
};
use crate::Demapper;

/// The metric of a point on an axis of `points` points.
#[inline(always)]
pub(crate) fn on_axis(points: usize, sample: f32, gain: f32, point: f32, weight: f32) -> f32 {
    if points == 2 {
        // This rounding is part of a seed's counts for faded BPSK and QPSK.
        return (2.0 * sample - gain * point) * (gain * point) * weight;
    }
    (gain * gain * -weight).mul_add(point, sample * gain * (2.0 * weight)) * point
}

/// The metric of a point in the plane.
#[inline(always)]
pub(crate) fn in_plane(sample: [f32; 2], gain: f32, [x, y]: [f32; 2], weight: f32) -> f32 {
    let [u, v] = [sample[0] * gain * (2.0 * weight), sample[1] * gain * (2.0 * weight)];
    u.mul_add(x, v.mul_add(y, gain * gain * -weight * (x * x + y * y)))
}

/// The LLRs of bit 0, 1, ... go to the items of `out`. The last symbol of a word may have too few.
#[inline(always)]
pub(crate) fn demap<'a, const L: usize>(
    metrics: &[[f32; L]],
    demapper: Demapper,
    out: impl Iterator<Item = &'a mut [f32; L]>,
) {
    let is_max_log = demapper == Demapper::MaxLog;
    let mut terms = [[0.0; L]; MOST_POINTS];
    let terms = &mut terms[..metrics.len()];
    terms.copy_from_slice(metrics);
    let (peaks, best) = (join_by_bit(terms, larger), terms[0]);
    for (term, metric) in terms.iter_mut().zip(metrics) {
        for lane in 0..L {
            term[lane] = exp(metric[lane] - best[lane]);
        }
    }
    let sums = join_by_bit(terms, |a, b| a + b);
    for ((llr, peaks), sums) in out.zip(&peaks).zip(&sums) {
        for lane in 0..L {
            let (max_log, exact) =
                (peaks[0][lane] - peaks[1][lane], ln_ratio(sums[0][lane], sums[1][lane]));
            llr[lane] =
                if is_max_log || max_log.abs() > EXACT_UP_TO { max_log } else { exact } + 0.0;
        }
    }
}

/// For each bit, the values of the points where it is 0 joined into one, and those where it is 1.
///
/// From the last bit down, each step joins either half, and then merges the halves. So the first of
/// `values` ends as all of them joined.
#[inline(always)]
fn join_by_bit<const L: usize>(
    values: &mut [[f32; L]],
    join: impl Fn(f32, f32) -> f32,
) -> [[[f32; L]; 2]; MOST_POINTS.ilog2() as usize] {
    let mut joined = [[[0.0; L]; 2]; _];
    for bit in (0..values.len().ilog2() as usize).rev() {
        let (zeros, ones) = values[..2 << bit].split_at_mut(1 << bit);
        for (side, half) in joined[bit].iter_mut().zip([&*zeros, &*ones]) {
            *side = half[0];
            for value in &half[1..] {
                for lane in 0..L {
                    side[lane] = join(side[lane], value[lane]);
                }
            }
        }
        for (zero, one) in zeros.iter_mut().zip(ones) {
            for lane in 0..L {
                zero[lane] = join(zero[lane], one[lane]);
            }
        }
    }
    joined
}

#[inline(always)]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
fn horner<const N: usize>(terms: [f32; N], x: f32) -> f32 {
    let mut sum = terms[N - 1];
    for index in (0..N - 1).rev() {
        sum = sum.mul_add(x, terms[index]);
    }
    sum
}

/// e to the `x`, for `x` up to 0.
#[inline(always)]
fn exp(x: f32) -> f32 {
    let x = larger(x, LEAST_EXPONENT);
    let rounded = x.mul_add(LOG2_E, ROUNDER);
    let fraction = horner(EXP2, x.mul_add(LOG2_E, ROUNDER - rounded));
    f32::from_bits(fraction.to_bits().wrapping_add(rounded.to_bits() << 23))
}

/// ln(a / b) for positive normal numbers. A power of two first brings `b` near to `a`.
#[inline(always)]
fn ln_ratio(a: f32, b: f32) -> f32 {
    let octaves = (a.to_bits() as i32 - b.to_bits() as i32 + OCTAVE / 2) & -OCTAVE;
    let b = f32::from_bits((b.to_bits() as i32 + octaves) as u32);
    let s = (a - b) / (a + b);
    (octaves as f32).mul_add(LN_2_PER_OCTAVE, s * horner(ATANH, s * s))
}

#[cfg(test)]
mod tests {
    use tanner_core::Key;

    use super::*;
    use crate::{Modem, Modulation};

    #[test]
    fn llrs_are_those_of_the_textbook_sums_and_maxima() {
        let mut stream = Key::new(1).stream();
        for &modulation in Modulation::ALL {
            let points = Modem::new(modulation).points();
            for weight in [0.01, 1.0, 10.0, 50.0].into_iter().cycle().take(2000) {
                let gain = stream.uniform() as f32 * 1.5;
                let sample = [stream.gaussian() / 2.0, stream.gaussian() / 2.0];
                let faded = || points.iter().map(|point| point.map(|x| gain * x as f32));
                let metric = |point: &[f64; 2]| match point.map(|x| x as f32) {
                    point if modulation.has_rings() => [in_plane(sample, gain, point, weight)],
                    [point, _] => [on_axis(points.len(), sample[0], gain, point, weight)],
                };
                let metrics: Vec<_> = points.iter().map(metric).collect();
                let [exact, max_log] = [Demapper::Exact, Demapper::MaxLog].map(|demapper| {
                    let mut llrs = vec![[0.0]; points.len().ilog2() as usize];
                    demap(&metrics, demapper, llrs.iter_mut());
                    llrs.into_flattened()
                });
                for (bit, (exact, max_log)) in exact.into_iter().zip(max_log).enumerate() {
                    let (mut sums, mut peaks) = ([0.0; 2], [f64::MIN; 2]);
                    for (label, [x, y]) in faded().enumerate() {
                        let distance = f64::from(sample[0] - x).hypot(f64::from(sample[1] - y));
                        let log = -f64::from(weight) * distance * distance;
                        sums[label >> bit & 1] += (log + 300.0).exp();
                        peaks[label >> bit & 1] = log.max(peaks[label >> bit & 1]);
                    }
                    let (textbook, of_peaks) = ((sums[0] / sums[1]).ln(), peaks[0] - peaks[1]);
                    // A sum is at most its largest term times the number of terms.
                    let past = if points.len() > 16 || modulation.has_rings() {
                        (points.len() as f64 / 2.0).ln()
                    } else {
                        0.01 * textbook.abs()
                    };
                    let allowed = if of_peaks.abs() < 59.0 { 1e-4 } else { past };
                    assert!(
                        (f64::from(exact) - textbook).abs() < allowed,
                        "{exact} for {textbook}"
                    );
                    assert!(
                        (f64::from(max_log) - of_peaks).abs() < 1e-4 + 1e-6 * of_peaks.abs(),
                        "{max_log} for {of_peaks}"
                    );
                }
            }
        }
    }
}
