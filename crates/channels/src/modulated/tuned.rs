//! Whole symbols of a tile through the noise to LLRs, a vector of lanes at a time.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;
use tanner_core::Stream;
use tanner_core::batch::{LANES, Row};

use super::gains::Gains;
use super::signal::Signal;
use crate::demapping::vector::{MOST_VECTORS, Sweeps, in_plane, on_axis};

/// The noise of this many symbols is drawn in one call.
const SYMBOLS_AT_ONCE: usize = 16;
/// The lanes whose bits fit one element of a vector.
const HALF: usize = LANES / 2;
/// For each of those lanes, the shift that brings its bit to the top.
const TO_TOP: [i32; HALF] = {
    let (mut shifts, mut lane) = ([0; HALF], 0);
    while lane < HALF {
        shifts[lane] = (HALF - 1 - lane) as i32;
        lane += 1;
    }
    shifts
};

/// The random draws of some symbols: a row of fading gains for each, and a row of noise for each of its
/// axes.
#[repr(align(64))]
struct Draws {
    gains: [Row; SYMBOLS_AT_ONCE],
    noise: [Row; 2 * SYMBOLS_AT_ONCE],
}

/// `planes` must fill a whole number of symbols.
#[simd]
pub(super) fn send<S: Simd>(
    simd: S,
    signal: &Signal,
    planes: &[u64],
    gains: &mut Gains<LANES>,
    noise: &mut Stream,
    llrs: &mut [Row],
) {
    let (bits, axes) = (signal.modulation.bits_per_symbol(), signal.modulation.axes());
    let mut draws = Draws { gains: [[0.0; LANES]; _], noise: [[0.0; LANES]; _] };
    let kernel = match (signal.modulation.has_rings(), signal.points.len()) {
        (false, 2) => on_axes::<S, 2, 1>,
        (false, 4) => on_axes::<S, 4, 2>,
        (false, 8) => on_axes::<S, 8, 3>,
        (false, 16) => on_axes::<S, 16, 4>,
        (false, _) => on_axes::<S, 32, 5>,
        (true, 8) => in_the_plane::<S, 8, 3>,
        (true, 16) => in_the_plane::<S, 16, 4>,
        (true, _) => in_the_plane::<S, 32, 5>,
    };
    let len = SYMBOLS_AT_ONCE * bits;
    for (planes, llrs) in planes.chunks(len).zip(llrs.chunks_mut(len)) {
        let symbols = planes.len() / bits;
        let together = if gains.share_the_stream() { 1 } else { symbols };
        for first in (0..symbols).step_by(together) {
            for gain in &mut draws.gains[first..first + together] {
                *gain = gains.advance(noise);
            }
            let rows = &mut draws.noise[first * axes..(first + together) * axes];
            noise.fill_gaussian(0.0, signal.sigma, rows.as_flattened_mut());
        }
        kernel(simd, signal, planes, &draws, llrs);
    }
}

/// The lanes of a plane from `start` on, each as a sign bit.
#[inline(always)]
fn signs<S: Simd>(simd: S, plane: u64, start: usize) -> S::i32s {
    let shifts = S::i32s::from_slice(simd, &TO_TOP[start % HALF..][..S::f32s::LEN]);
    (S::i32s::splat(simd, (plane >> (start / HALF * HALF)) as i32) << shifts) & i32::MIN
}

#[inline(always)]
fn negate<S: Simd>(values: S::f32s, signs: S::i32s) -> S::f32s {
    (values.bitcast::<S::i32s>() ^ signs).bitcast()
}

#[inline(always)]
fn load<S: Simd>(simd: S, row: &Row, start: usize) -> S::f32s {
    S::f32s::from_slice(simd, &row[start..][..S::f32s::LEN])
}

#[simd]
fn on_axes<S: Simd, const POINTS: usize, const BITS: usize>(
    simd: S,
    signal: &Signal,
    planes: &[u64],
    draws: &Draws,
    llrs: &mut [Row],
) {
    let (width, axes, zero) = (S::f32s::LEN, signal.modulation.axes(), S::f32s::splat(simd, 0.0));
    let (points, mut samples) = (&signal.points[..POINTS], [zero; MOST_VECTORS]);
    let (samples, mut sweeps) =
        (&mut samples[..LANES / width], Sweeps::<S, POINTS, BITS>::new(simd, signal.demapper));
    for (part, noise) in draws.noise[..planes.len() / BITS].iter().enumerate() {
        let (symbol, axis) = (part / axes, part % axes);
        let (first, gains) = (symbol * axes * BITS + axis, &draws.gains[symbol]);
        let mut from_last = [0; BITS];
        for depth in 0..BITS {
            from_last[depth] = planes[first + (BITS - 1 - depth) * axes];
        }
        for (vector, sample) in samples.iter_mut().enumerate() {
            // The recursion of `Modulation::amplitudes`, from the last bit to the first.
            let (mut level, start) = (zero, vector * width);
            for (depth, &plane) in from_last.iter().enumerate() {
                let size = S::f32s::splat(simd, (1 << depth) as f32) - level;
                level = negate::<S>(size, signs(simd, plane, start));
            }
            let (gain, noise) = (load(simd, gains, start), load(simd, noise, start));
            *sample = gain * (level * signal.unit)
                + negate::<S>(noise, level.bitcast::<S::i32s>() & i32::MIN);
        }
        for (vector, &sample) in samples.iter().enumerate() {
            let (gain, mut metrics) = (load(simd, gains, vector * width), [zero; POINTS]);
            for label in 0..POINTS {
                metrics[label] =
                    on_axis::<S>(POINTS, sample, gain, points[label][0], signal.weight);
            }
            sweeps.set(vector, &metrics);
        }
        sweeps.finish(&mut llrs[first..], axes);
    }
}

#[simd]
fn in_the_plane<S: Simd, const POINTS: usize, const BITS: usize>(
    simd: S,
    signal: &Signal,
    planes: &[u64],
    draws: &Draws,
    llrs: &mut [Row],
) {
    let (width, zero, points) = (S::f32s::LEN, S::f32s::splat(simd, 0.0), &signal.points[..POINTS]);
    let mut sweeps = Sweeps::<S, POINTS, BITS>::new(simd, signal.demapper);
    for symbol in 0..planes.len() / BITS {
        for vector in 0..LANES / width {
            let start = vector * width;
            let (gain, mut sample) = (load(simd, &draws.gains[symbol], start), [zero; 2]);
            for axis in 0..2 {
                // Each bit, from the last, halves the points that may have been sent.
                let mut sent = [zero; POINTS];
                for label in 0..POINTS {
                    sent[label] = S::f32s::splat(simd, points[label][axis]);
                }
                for bit in (0..BITS).rev() {
                    let is_one = signs(simd, planes[symbol * BITS + bit], start).simd_lt(0);
                    for label in 0..1 << bit {
                        sent[label] = is_one.select(sent[label | 1 << bit], sent[label]);
                    }
                }
                sample[axis] = load(simd, &draws.noise[2 * symbol + axis], start) + gain * sent[0];
            }
            let mut metrics = [zero; POINTS];
            for label in 0..POINTS {
                metrics[label] = in_plane::<S>(sample, gain, points[label], signal.weight);
            }
            sweeps.set(vector, &metrics);
        }
        sweeps.finish(&mut llrs[symbol * BITS..], 1);
    }
}
