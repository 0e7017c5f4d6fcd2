//! Sums, tails and roots in logarithms, since 2^k and the chance of a word overflow an `f64`.

use std::f64::consts::{LN_2, SQRT_2, TAU};

/// ln Q(x), where Q is the upper tail of the standard normal distribution.
pub(crate) fn ln_q(x: f64) -> f64 {
    if x < 30.0 {
        return libm::log(libm::erfc(x / SQRT_2) / 2.0);
    }
    let small = 1.0 / (x * x);
    -x * x / 2.0 - libm::log(x * TAU.sqrt()) + libm::log1p(small * (3.0 * small - 1.0))
}

/// ln(e^a + e^b).
pub(crate) fn ln_add(a: f64, b: f64) -> f64 {
    let (larger, smaller) = (a.max(b), a.min(b));
    if smaller + 40.0 <= larger {
        larger
    } else {
        larger + libm::log1p(libm::exp(smaller - larger))
    }
}

/// ln(M - 1) for M = 2^k messages.
pub(crate) fn ln_other_codewords(k: usize) -> f64 {
    k as f64 * LN_2 + libm::log1p(-libm::exp2(-(k as f64)))
}

/// ln of n choose t.
pub(crate) fn ln_choose(n: usize, t: usize) -> f64 {
    let ln_factorial = |n: usize| libm::lgamma(n as f64 + 1.0);
    ln_factorial(n) - ln_factorial(t) - ln_factorial(n - t)
}

/// ln of p^t (1 - p)^(n - t), for any t.
pub(crate) fn ln_pattern(n: usize, p: f64) -> impl Fn(usize) -> f64 {
    let (hit, miss) = (libm::log(p), libm::log1p(-p));
    let times = |count: usize, ln: f64| if count == 0 { 0.0 } else { count as f64 * ln };
    move |t| times(t, hit) + times(n - t, miss)
}

/// The point between `from` and `to` at which `holds` stops being true, or `to` if it never does.
pub(crate) fn bisect(mut from: f64, mut to: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..48 {
        let middle = (from + to) / 2.0;
        *(if holds(middle) { &mut from } else { &mut to }) = middle;
    }
    to
}

/// ln of the integral of e^f from `low` to `high`, for a concave f, by Simpson's rule on the stretch
/// where f is within 30 of its peak.
pub(crate) fn ln_integral(low: f64, high: f64, f: impl Fn(f64) -> f64) -> f64 {
    const INTERVALS: usize = 400;
    let nudge = 1e-9 * (high - low);
    let mode = bisect(low, high - nudge, |x| f(x + nudge) > f(x));
    let peak = f(mode);
    let [low, high] = [low, high].map(|end| bisect(mode, end, |x| f(x) > peak - 30.0));
    let step = (high - low) / INTERVALS as f64;
    let term = |index: usize| {
        let weight = if index.is_multiple_of(INTERVALS) { 1 } else { 2 << (index % 2) };
        f64::from(weight) * libm::exp(f(low + index as f64 * step) - peak)
    };
    peak + libm::log((0..=INTERVALS).map(term).sum::<f64>() * step / 3.0)
}
