//! tanh(L/2) and its inverse from IEEE operations alone, so that they agree on every platform.
//! Both are exactly odd.

use std::f64::consts::{LN_2, LOG2_E, SQRT_2};

use crate::lanes::Real;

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
pub(super) fn almost_one<V: Real>(like: V) -> V {
    like.constant(1.0 - 0.5 / (1u64 << V::MANTISSA) as f64)
}

/// Adding this rounds a number to an integer, which then stands in the low bits of the sum.
#[inline(always)]
fn rounder<V: Real>(like: V) -> V {
    like.constant((3u64 << (V::MANTISSA - 1)) as f64)
}

/// 2^k, for an integer k that has had [`rounder`] added.
#[inline(always)]
fn power_of_rounded<V: Real>(rounded: V) -> V {
    rounded.bits_into_exponent().bits_plus(rounded.constant(1.0))
}

/// 2^k, for an integer k that the exponent can hold.
#[inline(always)]
pub(super) fn power_of_two<V: Real>(k: V) -> V {
    power_of_rounded(k.plus(rounder(k)))
}

/// The number whose representation as an integer is `bits`.
#[inline(always)]
pub(super) fn from_integer<V: Real>(bits: V) -> V {
    bits.bits_plus(rounder(bits)).minus(rounder(bits))
}

/// Sums a series. f32 needs only half of the terms.
#[inline(always)]
fn series<V: Real, const N: usize>(terms: &[f64; N], x: V) -> V {
    let mut index = if V::MANTISSA < 32 { N / 2 } else { N } - 1;
    let mut sum = x.constant(terms[index]);
    while index > 0 {
        index -= 1;
        sum = sum.times(x).plus(x.constant(terms[index]));
    }
    sum
}

/// tanh(L/2), which is P(0) - P(1). It is ±1 only for an infinite LLR.
#[inline(always)]
pub(super) fn difference<V: Real>(llr: V) -> V {
    let one = llr.constant(1.0);
    let magnitude = llr.magnitude().lesser(llr.constant(40.0));
    let rounded = rounder(llr).minus(magnitude.times(llr.constant(LOG2_E)));
    let rest = rounder(llr).minus(rounded).times(llr.constant(LN_2)).minus(magnitude);
    let power = power_of_rounded(rounded);
    // exp(-|L|) is power + excess. Keeping them apart keeps a small LLR precise.
    let excess = power.times(rest.times(series(&EXPONENTIAL, rest)));
    let ratio = one.minus(power).minus(excess).over(one.plus(power.plus(excess)));
    let certain = llr.magnitude().equals(llr.constant(f64::INFINITY));
    V::select(certain, one, ratio.lesser(almost_one(llr))).flip(llr)
}

/// 2 atanh(d), the LLR of a difference that lies strictly between -1 and 1.
#[inline(always)]
pub(super) fn llr<V: Real>(difference: V) -> V {
    let (one, magnitude) = (difference.constant(1.0), difference.magnitude());
    let (likely, unlikely) = (one.plus(magnitude), one.minus(magnitude));
    // A power of two brings their ratio near 1, where the series is short.
    let half_octave = one.constant(SQRT_2).bits_minus(one);
    let octaves = likely.bits_minus(unlikely).bits_plus(half_octave).bits_from_exponent();
    let near = unlikely.bits_plus(octaves.bits_into_exponent());
    let x = V::select(near.equals(unlikely), magnitude, likely.minus(near).over(likely.plus(near)));
    let whole = from_integer(octaves).times(one.constant(LN_2));
    whole.plus(x.times(series(&ARTANH, x.times(x)))).flip(difference)
}

#[cfg(test)]
mod tests {
    use super::*;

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
