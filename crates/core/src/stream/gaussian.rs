//! Gaussians by the method of Box and Muller, with polynomials in place of `ln`, `sin` and `cos`.
//!
//! Two 32-bit words make a pair. The radius gets 39 bits, so the tail reaches 7.4 deviations, and the
//! angle gets 24. Every step is an IEEE operation, so the result is the same on every platform. That, and
//! filling a vector with no rejections, is why it is not `rand_distr`'s ziggurat.

use fearless_simd::prelude::*;
use fearless_simd_macros::simd;

use super::wide::{LANES, Registers, Wide};

/// The pairs that two draws of the wide generator make.
const PAIRS: usize = 2 * LANES;
const BLOCK: usize = 2 * PAIRS;
/// One sweep for all the steps would overflow the registers, so two take turns on this many blocks.
const BLOCKS_AT_ONCE: usize = 16;

// Minimax fits, lowest power first. Each is within 2e-6 of its function.
/// -2 ln(1 + x) / x, for 1 + x between the roots of 1/2 and of 2.
const LOG: [f32; 7] =
    [-2.000002, 1.0000223, -0.66629016, 0.4981949, -0.40992662, 0.373357, -0.2379219];
/// sin(πt/2) / t in t², for |t| up to 1.
const SINE: [f32; 4] = [1.570791, -0.64589286, 0.07943434, -0.004333095];
/// cos(πt/2) in t², for |t| up to 1.
const COSINE: [f32; 5] = [0.99999994, -1.2336982, 0.25365075, -0.020810628, 0.00085819064];

const ROOT_HALF: i32 = std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32;
/// Taking this from the bits of 2³¹ u leaves the exponent of u above the bits of its mantissa.
const EXPONENT_BIAS: i32 = ROOT_HALF + (31 << 23);
const MANTISSA: i32 = (1 << 23) - 1;
const LOG_OF_TWO: f32 = -2.0 * std::f32::consts::LN_2;
/// What the lowest bit of u's upper 31 is worth.
const WHOLE_STEP: f32 = 1.0 / (1u32 << 31) as f32;
/// A float whose last 8 mantissa bits have the place values of u's last 8, so an OR converts them.
const CARRIER: f32 = 1.0 / (1 << 16) as f32;
const ANGLE_STEP: f32 = 1.0 / (1 << 23) as f32;

/// The plain twin of [`square_of_radius`] and [`rotate`].
pub(super) fn pair(a: u32, b: u32, mean: f32, deviation: f32) -> (f32, f32) {
    let horner = |terms: &[f32], x: f32| {
        terms.iter().rev().fold(0.0, |sum: f32, &term| sum.mul_add(x, term))
    };
    let uniform = (((b & 0xff) << 1 | 1) as f32).mul_add(1.0 / 512.0, (a >> 1) as f32);
    let biased = uniform.to_bits() as i32 - EXPONENT_BIAS;
    let x = f32::from_bits(((biased & MANTISSA) + ROOT_HALF) as u32) - 1.0;
    let radius =
        ((biased >> 23) as f32).mul_add(LOG_OF_TWO, x * horner(&LOG, x)).sqrt() * deviation;
    // The angle covers half of the circle, and the sign of the radius the other half.
    let radius = f32::from_bits(radius.to_bits() ^ (b >> 8) << 31);
    let t = (b as i32 >> 8 | 1) as f32 * ANGLE_STEP;
    (horner(&COSINE, t * t).mul_add(radius, mean), horner(&SINE, t * t).mul_add(t * radius, mean))
}

pub(super) fn fill_plain(wide: &mut Wide, mean: f32, deviation: f32, out: &mut [f32]) {
    for chunk in out.chunks_mut(BLOCK) {
        let [a, b]: [[u32; PAIRS]; 2] = bytemuck::cast([wide.next(), wide.next()]);
        let mut block = [0.0; BLOCK];
        for index in 0..PAIRS {
            (block[index], block[PAIRS + index]) = pair(a[index], b[index], mean, deviation);
        }
        chunk.copy_from_slice(&block[..chunk.len()]);
    }
}

#[simd]
pub(super) fn fill<S: Simd>(simd: S, wide: &mut Wide, mean: f32, deviation: f32, out: &mut [f32]) {
    let (whole, rest) = out.as_chunks_mut::<BLOCK>();
    let (width, mut registers) = (S::f32s::LEN, Registers::load(simd, wide));
    for blocks in whole.chunks_mut(BLOCKS_AT_ONCE) {
        // Between the two sweeps a block holds the squares of its radii, and the bits of its angles.
        for block in blocks.iter_mut() {
            let [a, b]: [[i32; PAIRS]; 2] = bytemuck::cast([*registers.next(), *registers.next()]);
            for start in (0..PAIRS).step_by(width) {
                let a = S::i32s::from_slice(simd, &a[start..][..width]);
                let b = S::i32s::from_slice(simd, &b[start..][..width]);
                square_of_radius(simd, a, b).store_slice(&mut block[start..][..width]);
                b.bitcast::<S::f32s>().store_slice(&mut block[PAIRS + start..][..width]);
            }
        }
        for block in blocks {
            for start in (0..PAIRS).step_by(width) {
                let square = S::f32s::from_slice(simd, &block[start..][..width]);
                let b = S::f32s::from_slice(simd, &block[PAIRS + start..][..width]).bitcast();
                let (first, second) = rotate(simd, square, b, mean, deviation);
                first.store_slice(&mut block[start..][..width]);
                second.store_slice(&mut block[PAIRS + start..][..width]);
            }
        }
    }
    registers.store(wide);
    fill_plain(wide, mean, deviation, rest);
}

/// It rounds as [`pair`] does, in fewer steps: u and its exponent differ only by powers of two.
#[inline(always)]
fn square_of_radius<S: Simd>(simd: S, a: S::i32s, b: S::i32s) -> S::f32s {
    let whole: S::f32s = (a.bitcast::<S::u32s>() >> 1).bitcast::<S::i32s>().to_float();
    let fraction = (b & 0xff | CARRIER.to_bits().cast_signed()).bitcast::<S::f32s>()
        - (CARRIER - WHOLE_STEP / 512.0);
    let uniform = whole.mul_add_precise(WHOLE_STEP, fraction).bitcast::<S::i32s>();
    let exponent = (uniform - ROOT_HALF) & !MANTISSA;
    let x = (uniform - exponent).bitcast::<S::f32s>() - 1.0;
    let per_exponent = LOG_OF_TWO / (1 << 23) as f32;
    exponent.to_float::<S::f32s>().mul_add_precise(per_exponent, x * horner(simd, LOG, x))
}

#[inline(always)]
fn rotate<S: Simd>(
    simd: S,
    square: S::f32s,
    b: S::i32s,
    mean: f32,
    deviation: f32,
) -> (S::f32s, S::f32s) {
    let radius: S::f32s =
        ((square.sqrt() * deviation).bitcast::<S::i32s>() ^ (b >> 8) << 31).bitcast();
    let t = (b & !0xff | 0x100).to_float::<S::f32s>() * (ANGLE_STEP / 256.0);
    (
        horner(simd, COSINE, t * t).mul_add_precise(radius, mean),
        horner(simd, SINE, t * t).mul_add_precise(t * radius, mean),
    )
}

#[inline(always)]
fn horner<S: Simd, const N: usize>(simd: S, terms: [f32; N], x: S::f32s) -> S::f32s {
    let mut sum = S::f32s::splat(simd, terms[N - 1]);
    for index in (0..N - 1).rev() {
        sum = sum.mul_add_precise(x, terms[index]);
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Key;

    #[test]
    fn polynomials_agree_with_the_textbook_transform_far_into_the_tail() {
        let mut stream = Key::new(1).stream();
        for shift in (0..100_000).map(|round| round % 33) {
            let (a, b) = ((stream.bits() >> 32 >> shift) as u32, stream.bits() as u32);
            let uniform =
                (f64::from(a >> 1) + (f64::from(b & 0xff) + 0.5) / 256.0) / f64::from(1u32 << 31);
            let radius = (-2.0 * uniform.ln()).sqrt() * if b >> 8 & 1 == 1 { -1.0 } else { 1.0 };
            let angle =
                f64::from(b as i32 >> 8 | 1) / f64::from(1 << 23) * std::f64::consts::FRAC_PI_2;
            let (first, second) = pair(a, b, 0.0, 1.0);
            // An f32 near 1 is coarse, which shows in a radius near 0.
            let allowed = 2e-6 * radius.abs() + 1e-7 / radius.abs();
            assert!((f64::from(first) - radius * angle.cos()).abs() < allowed, "{a} {b}");
            assert!((f64::from(second) - radius * angle.sin()).abs() < allowed, "{a} {b}");
        }
    }

    #[test]
    fn the_extreme_draws_give_radii_of_zero_and_past_seven() {
        assert_eq!(pair(u32::MAX, 0xff, 0.0, 1.0), (0.0, 0.0));
        assert!((7.4..7.5).contains(&pair(0, 0, 0.0, 1.0).0));
    }
}
