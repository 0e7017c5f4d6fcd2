//! tanh(L/2) and its inverse from IEEE operations alone, so that they agree on every platform.
//! Both are exactly odd.

use std::f64::consts::{LN_2, LOG2_E, SQRT_2};

use super::real::Lanes;

/// 1/1!, 1/2!, …: the series of (eˣ - 1) / x.
const EXPONENTIAL: [f64; 12] = {
    let (mut terms, mut index) = ([1.0; 12], 1);
    while index < terms.len() {
        terms[index] = terms[index - 1] / (index + 1) as f64;
        index += 1;
    }
    terms
};

/// 2/1, 2/3, 2/5, …: the series of 2 atanh(x) / x in x².
const ARTANH: [f64; 10] = {
    let (mut terms, mut index) = ([2.0; 10], 1);
    while index < terms.len() {
        terms[index] /= (2 * index + 1) as f64;
        index += 1;
    }
    terms
};

/// The greatest number below 1. It stands for an LLR of 17.3 in f32, and of 37.4 in f64.
#[inline(always)]
pub(crate) fn almost_one<L: Lanes>(like: L) -> L {
    like.constant(1.0 - 0.5 / (1u64 << L::MANTISSA) as f64)
}

/// Adding this rounds a number to an integer, which then stands in the low bits of the sum.
#[inline(always)]
fn rounder<L: Lanes>(like: L) -> L {
    like.constant((3u64 << (L::MANTISSA - 1)) as f64)
}

/// 2^k, for an integer k that has had [`rounder`] added.
#[inline(always)]
fn power_of_rounded<L: Lanes>(rounded: L) -> L {
    rounded.bits_into_exponent().bits_plus(rounded.splat(1.0))
}

/// 2^k, for an integer k that the exponent can hold.
#[inline(always)]
pub(crate) fn power_of_two<L: Lanes>(k: L) -> L {
    power_of_rounded(k + rounder(k))
}

/// The number whose representation as an integer is `bits`.
#[inline(always)]
pub(crate) fn from_integer<L: Lanes>(bits: L) -> L {
    bits.bits_plus(rounder(bits)) - rounder(bits)
}

/// Sums a series. f32 needs only half of the terms.
#[inline(always)]
fn series<L: Lanes, const N: usize>(terms: &[f64; N], x: L) -> L {
    let mut index = if L::MANTISSA < 32 { N / 2 } else { N } - 1;
    let mut sum = x.constant(terms[index]);
    while index > 0 {
        index -= 1;
        sum = sum * x + x.constant(terms[index]);
    }
    sum
}

/// tanh(L/2), which is P(0) - P(1). It is ±1 only for an infinite LLR.
#[inline(always)]
pub fn tanh_half<L: Lanes>(llr: L) -> L {
    let one = llr.splat(1.0);
    let magnitude = llr.abs().lesser(llr.splat(40.0));
    let rounded = rounder(llr) - magnitude * llr.constant(LOG2_E);
    let rest = (rounder(llr) - rounded) * llr.constant(LN_2) - magnitude;
    let power = power_of_rounded(rounded);
    // exp(-|L|) is power + excess. Keeping them apart keeps a small LLR precise.
    let excess = power * (rest * series(&EXPONENTIAL, rest));
    let ratio = (one - power - excess) / (one + (power + excess));
    let certain = llr.abs().equals(llr.splat(f32::INFINITY));
    L::select(certain, one, ratio.lesser(almost_one(llr))).times_sign_of(llr)
}

/// 2 atanh(d), the LLR of d = P(0) - P(1). It saturates at ±17.3, where d is too near ±1 for `f32`.
#[inline(always)]
pub fn twice_atanh<L: Lanes>(difference: L) -> L {
    let (one, magnitude) = (difference.splat(1.0), difference.abs().lesser(almost_one(difference)));
    let (likely, unlikely) = (one + magnitude, one - magnitude);
    // A power of two brings their ratio near 1, where the series is short.
    let half_octave = one.constant(SQRT_2).bits_minus(one);
    let octaves = likely.bits_minus(unlikely).bits_plus(half_octave).bits_from_exponent();
    let near = unlikely.bits_plus(octaves.bits_into_exponent());
    let x = L::select(near.equals(unlikely), magnitude, (likely - near) / (likely + near));
    let whole = from_integer(octaves) * one.constant(LN_2);
    (whole + x * series(&ARTANH, x * x)).times_sign_of(difference)
}

#[cfg(test)]
mod tests {
    use super::super::one::One;
    use super::*;

    fn difference<E>(llr: E) -> E
    where
        One<E>: Lanes,
    {
        tanh_half(One(llr)).0
    }

    fn llr<E>(difference: E) -> E
    where
        One<E>: Lanes,
    {
        twice_atanh(One(difference)).0
    }

    fn llrs() -> impl Iterator<Item = f64> {
        (-3000..370).map(|step| 1.01f64.powi(step))
    }

    #[test]
    fn the_series_for_tanh_is_right_to_the_last_few_bits() {
        for llr in llrs() {
            let exact = (llr / 2.0).tanh();
            assert!((difference(llr) / exact - 1.0).abs() < 2e-15, "{llr}");
            assert!((f64::from(difference(llr as f32)) / exact - 1.0).abs() < 1e-6, "{llr}");
        }
    }

    #[test]
    fn the_series_for_artanh_is_right_to_the_last_few_bits() {
        for d in llrs().map(|llr| difference(llr as f32)) {
            let exact = 2.0 * libm::atanh(d.into());
            assert!((llr(f64::from(d)) / exact - 1.0).abs() < 4e-15, "{d}");
            assert!((f64::from(llr(d)) / exact - 1.0).abs() < 1e-6, "{d}");
        }
    }

    #[test]
    fn only_an_infinite_llr_is_certain_and_only_zero_says_nothing() {
        assert_eq!([f32::NEG_INFINITY, 0.0].map(difference), [-1.0, 0.0]);
        assert!(difference(f32::MAX) < 1.0 && difference(f32::MIN_POSITIVE) > 0.0);
    }
}
