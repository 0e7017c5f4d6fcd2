//! Shannon's "Probability of Error for Optimal Codes in a Gaussian Channel", with the exact cone.
//!
//! No decision region does better than a cone about its word that takes up 1/M of all directions. The
//! bound is the chance that the noise carries the word out of that cone.

use std::f64::consts::{FRAC_PI_2, LN_2, PI};

use crate::numeric::{bisect, ln_integral, ln_q};

pub(crate) fn fer(n: usize, k: usize, sigma: f64) -> f64 {
    let n = n as f64;
    // ln of x^(n-2), which is 0 in the plane even at x = 0.
    let ln_power = |x: f64| if n > 2.0 { (n - 2.0) * libm::log(x) } else { 0.0 };
    let ln_sphere = libm::log(PI) / 2.0 + libm::lgamma((n - 1.0) / 2.0) - libm::lgamma(n / 2.0);
    let ln_cone = |angle| ln_integral(0.0, angle, |angle| ln_power(libm::sin(angle)));
    let angle = bisect(0.0, FRAC_PI_2, |angle| ln_cone(angle) - ln_sphere < -(k as f64) * LN_2);

    // The noise across the axis has a length r with the chi distribution of n - 1 degrees.
    let (signal, cotangent) = (n.sqrt() / sigma, 1.0 / libm::tan(angle));
    let ln_norm = (n - 3.0) / 2.0 * LN_2 + libm::lgamma((n - 1.0) / 2.0);
    let ln_escape = |r: f64| ln_power(r) - r * r / 2.0 + ln_q(signal - r * cotangent);
    libm::exp(ln_integral(0.0, n.sqrt() + signal + 40.0, ln_escape) - ln_norm)
}
