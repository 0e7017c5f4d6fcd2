//! Soft demapping: from a metric for each point, ln p(y | point) plus a constant, to an LLR for each bit.
//!
//! ```text
//! exact:    ln Σ exp(metric) over the points where the bit is 0  -  the same where it is 1
//! max-log:  the largest metric where the bit is 0  -  the largest where it is 1
//! ```
//!
//! With a gain g and `weight` = 1 / (2 sigma²), the metric of a point x is weight (2 g y·x - g² |x|²).
//! The square of the sample y is left out: it is common to all points, and would drown them in deep noise.
//!
//! A point's index is its label, with the first bit lowest. The vector kernel and its plain twin do
//! the same IEEE operations in the same order, so every SIMD level gives the same bits.

pub(crate) mod plain;
pub(crate) mod vector;

/// The most points that are demapped together: an axis of 1024-QAM, or all of 32-APSK.
pub(crate) const MOST_POINTS: usize = 32;
/// Past this LLR the smaller sum nears the end of f32's range, so the max-log LLR is given.
const EXACT_UP_TO: f32 = 60.0;
/// The exponential of anything less is taken as that of this.
const LEAST_EXPONENT: f32 = -80.0;
/// Adding this leaves the nearest integer in the low bits of the mantissa.
const ROUNDER: f32 = (3 << 22) as f32;
/// A minimax fit of 2^r for |r| up to 1/2, lowest power first. It is within a relative 3e-6.
const EXP2: [f32; 5] = [0.9999993, 0.6931218, 0.24024744, 0.05591786, 0.009570102];
/// The series of 2 atanh(s) / s in s². With s = (a - b) / (a + b), 2 atanh(s) is ln(a / b).
const ATANH: [f32; 3] = [2.0, 2.0 / 3.0, 0.4];
/// What the bits of a float gain when it doubles.
const OCTAVE: i32 = 1 << 23;
const LN_2_PER_OCTAVE: f32 = std::f32::consts::LN_2 / OCTAVE as f32;
