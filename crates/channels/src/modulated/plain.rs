//! The plain twin: symbols through the noise to LLRs, for `L` words that are each in a low bit of the planes.

use tanner_core::Stream;

use super::gains::Gains;
use super::signal::Signal;
use crate::demapping::MOST_POINTS;
use crate::demapping::plain::{demap, in_plane, on_axis};

/// Random bits fill the last symbol.
#[inline(always)]
pub(super) fn send<const L: usize>(
    signal: &Signal,
    planes: &[u64],
    gains: &mut Gains<L>,
    noise: &mut Stream,
    llrs: &mut [[f32; L]],
) {
    let (bits, parts) = (signal.modulation.bits_per_symbol(), signal.parts());
    let mut metrics = [[0.0; L]; MOST_POINTS];
    let metrics = &mut metrics[..signal.points.len()];
    for (planes, llrs) in planes.chunks(bits).zip(llrs.chunks_mut(bits)) {
        let gain = gains.advance(noise);
        for part in 0..parts {
            let mut labels = [0; L];
            for bit in (part..bits).step_by(parts).rev() {
                let plane = planes.get(bit).copied().unwrap_or_else(|| noise.bits());
                for (lane, label) in labels.iter_mut().enumerate() {
                    *label = *label << 1 | (plane >> lane & 1) as usize;
                }
            }
            if signal.modulation.has_rings() {
                in_the_plane(signal, &labels, &gain, noise, metrics);
            } else {
                on_an_axis(signal, &labels, &gain, noise, metrics);
            }
            demap(metrics, signal.demapper, llrs.iter_mut().skip(part).step_by(parts));
        }
    }
}

#[inline(always)]
fn on_an_axis<const L: usize>(
    signal: &Signal,
    labels: &[usize; L],
    gain: &[f32; L],
    noise: &mut Stream,
    metrics: &mut [[f32; L]],
) {
    let mut sample = [0.0; L];
    noise.fill_gaussian(0.0, signal.sigma, &mut sample);
    for lane in 0..L {
        // As in `Awgn`, the noise takes the signal's sign.
        let sent = signal.sent[labels[lane]][0];
        sample[lane] = gain[lane] * sent + sample[lane] * 1f32.copysign(sent);
    }
    for (metrics, &[point, _]) in metrics.iter_mut().zip(&signal.points) {
        for lane in 0..L {
            metrics[lane] =
                on_axis(signal.points.len(), sample[lane], gain[lane], point, signal.weight);
        }
    }
}

#[inline(always)]
fn in_the_plane<const L: usize>(
    signal: &Signal,
    labels: &[usize; L],
    gain: &[f32; L],
    noise: &mut Stream,
    metrics: &mut [[f32; L]],
) {
    let mut sample = [[0.0; L]; 2];
    noise.fill_gaussian(0.0, signal.sigma, sample.as_flattened_mut());
    for (axis, sample) in sample.iter_mut().enumerate() {
        for lane in 0..L {
            sample[lane] += gain[lane] * signal.sent[labels[lane]][axis];
        }
    }
    for (metrics, &point) in metrics.iter_mut().zip(&signal.points) {
        for lane in 0..L {
            metrics[lane] =
                in_plane([sample[0][lane], sample[1][lane]], gain[lane], point, signal.weight);
        }
    }
}
