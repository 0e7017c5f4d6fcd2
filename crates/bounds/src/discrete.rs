//! The binary symmetric and erasure channels, on which the bounds are sums over the number t of flips
//! or erasures.

use std::f64::consts::LN_2;

use crate::numeric::{ln_add, ln_choose, ln_other_codewords, ln_pattern};

/// The mean of e^f over t. `f` gets each t in turn, with ln of n choose t.
fn mean(n: usize, p: f64, mut f: impl FnMut(usize, f64) -> f64) -> f64 {
    let pattern = ln_pattern(n, p);
    let term = |t| {
        let patterns = ln_choose(n, t);
        libm::exp(patterns + pattern(t) + f(t, patterns))
    };
    (0..=n).map(term).sum()
}

/// Another word is at least as likely if it lies in the ball of radius t about the word received.
pub(crate) fn random_coding_with_flips(n: usize, k: usize, p: f64) -> f64 {
    let (ln_others, mut ball) = (ln_other_codewords(k), f64::NEG_INFINITY);
    mean(n, p.min(1.0 - p), |_, shell| {
        ball = ln_add(ball, shell);
        (ln_others + ball - n as f64 * LN_2).min(0.0)
    })
}

/// Another word is as likely if it agrees in the n - t bits received.
pub(crate) fn random_coding_with_erasures(n: usize, k: usize, p: f64) -> f64 {
    let ln_others = ln_other_codewords(k);
    mean(n, p, |t, _| (ln_others - (n - t) as f64 * LN_2).min(0.0))
}

/// A decoder can correct 2^(n-k) patterns at most, and does best with the lightest. Of the last
/// shell that it reaches, it corrects a fraction.
pub(crate) fn converse_with_flips(n: usize, k: usize, p: f64) -> f64 {
    let (ln_cosets, mut ball) = ((n - k) as f64 * LN_2, f64::NEG_INFINITY);
    mean(n, p.min(1.0 - p), |_, shell| {
        ball = ln_add(ball, shell);
        // A perfect code's ball has exactly 2^(n-k) patterns, and rounding must not make it more.
        if ball <= ln_cosets + 1e-14 * n as f64 {
            return f64::NEG_INFINITY;
        }
        (ball + libm::log(-libm::expm1(ln_cosets - ball)) - shell).min(0.0)
    })
}

/// The n - t bits received tell at most 2^(n-t) messages apart.
pub(crate) fn converse_with_erasures(n: usize, k: usize, p: f64) -> f64 {
    mean(n, p, |t, _| libm::log1p(-libm::exp2(((n - k) as f64 - t as f64).min(0.0))))
}
