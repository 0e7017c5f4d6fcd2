//! Soft demapping of one axis of a constellation, for `L` symbols side by side.
//!
//! The LLR of a bit is ln(Σ exp(metric) over the points where it is 0 / the same where it is 1), not
//! the max-log approximation. The loops are plain IEEE arithmetic that the compiler vectorises, so
//! every SIMD level and every `L` gives the same bits.

/// The most points on an axis.
const LEVELS: usize = 16;
/// Past this LLR the losing sum is too small for an f32, and its largest term stands for it.
const EXACT_UP_TO: f32 = 60.0;

/// The LLRs of bit 0, 1, ... of the axis go to the items of `out`. `weight` is 1 / (2 sigma²).
#[inline(always)]
pub(crate) fn demap<'a, const L: usize>(
    amplitudes: &[f32],
    weight: f32,
    gain: &[f32; L],
    sample: &[f32; L],
    out: impl Iterator<Item = &'a mut [f32; L]>,
) {
    let (mut metrics, mut best) = ([[0.0; L]; LEVELS], [f32::MIN; L]);
    let metrics = &mut metrics[..amplitudes.len()];
    for (metric, amplitude) in metrics.iter_mut().zip(amplitudes) {
        for lane in 0..L {
            // The square of the sample is common to all points, and would drown them in deep noise.
            let point = gain[lane] * amplitude;
            metric[lane] = (2.0 * sample[lane] - point) * point * weight;
            best[lane] = larger(best[lane], metric[lane]);
        }
    }
    let mut terms = [[0.0; L]; LEVELS];
    for (term, metric) in terms.iter_mut().zip(metrics.iter()) {
        for lane in 0..L {
            term[lane] = exp(metric[lane] - best[lane]);
        }
    }
    for (bit, llr) in out.enumerate() {
        let (mut sums, mut peaks) = ([[0.0; L]; 2], [[f32::MIN; L]; 2]);
        for (label, (metric, term)) in metrics.iter().zip(&terms).enumerate() {
            let (sum, peak) = (&mut sums[label >> bit & 1], &mut peaks[label >> bit & 1]);
            for lane in 0..L {
                sum[lane] += term[lane];
                peak[lane] = larger(peak[lane], metric[lane]);
            }
        }
        for lane in 0..L {
            let (rough, exact) =
                (peaks[0][lane] - peaks[1][lane], ln(sums[0][lane] / sums[1][lane]));
            // With one point a side the peaks alone are exact, and keep 0 and 1 symmetric.
            let peaks_suffice = amplitudes.len() == 2 || rough.abs() > EXACT_UP_TO;
            llr[lane] = if peaks_suffice { rough } else { exact } + 0.0;
        }
    }
}

#[inline(always)]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// e to the `x`, for `x` up to 0, and no less than e⁻⁸⁰.
#[inline(always)]
fn exp(x: f32) -> f32 {
    // Adding this leaves the nearest integer in the low bits of the mantissa.
    const ROUNDER: f32 = (3 << 22) as f32;
    let power = larger(x, -80.0) * std::f32::consts::LOG2_E;
    let rounded = power + ROUNDER;
    let r = (power - (rounded - ROUNDER)) * std::f32::consts::LN_2;
    let tail = 1.0 / 6.0 + r * (1.0 / 24.0 + r * (1.0 / 120.0 + r * (1.0 / 720.0)));
    let series = 1.0 + r * (1.0 + r * (0.5 + r * tail));
    f32::from_bits(series.to_bits().wrapping_add(rounded.to_bits() << 23))
}

/// The logarithm of a positive normal number, by the series of 2 atanh((m - 1) / (m + 1)).
#[inline(always)]
fn ln(x: f32) -> f32 {
    let exponent = (x.to_bits() as i32 - std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32) >> 23;
    let mantissa = f32::from_bits((x.to_bits() as i32 - (exponent << 23)) as u32);
    let s = (mantissa - 1.0) / (mantissa + 1.0);
    let z = s * s;
    exponent as f32 * std::f32::consts::LN_2
        + s * (2.0 + z * (2.0 / 3.0 + z * (0.4 + z * (2.0 / 7.0))))
}

#[cfg(test)]
mod tests {
    use tanner_core::Key;

    use super::*;
    use crate::Modulation;

    #[test]
    fn llrs_are_those_of_the_textbook_sums() {
        let mut stream = Key::new(1).stream();
        for modulation in
            [Modulation::Qpsk, Modulation::Qam16, Modulation::Qam64, Modulation::Qam256]
        {
            let amplitudes: Vec<_> = modulation.amplitudes().iter().map(|&a| a as f32).collect();
            for weight in [0.01, 1.0, 10.0, 50.0].into_iter().cycle().take(2000) {
                let (gain, sample) = (stream.uniform() as f32 * 1.5, stream.gaussian() / 2.0);
                let mut llrs = vec![[0.0]; modulation.bits_per_axis()];
                demap(&amplitudes, weight, &[gain], &[sample], llrs.iter_mut());
                for (bit, [llr]) in llrs.into_iter().enumerate() {
                    let mut sums = [0.0; 2];
                    for (label, amplitude) in amplitudes.iter().enumerate() {
                        let distance = f64::from(sample) - f64::from(gain * amplitude);
                        sums[label >> bit & 1] += (-f64::from(weight) * distance * distance).exp();
                    }
                    let textbook = (sums[0] / sums[1]).ln();
                    let allowed = if textbook.abs() < 59.0 { 1e-4 } else { 0.01 * textbook.abs() };
                    assert!((f64::from(llr) - textbook).abs() < allowed, "{llr} for {textbook}");
                }
            }
        }
    }
}
