//! The fixed-point numbers that metrics are made of.
//!
//! A metric is a bit's own term, plus the signed weights of its checks, plus noise. Each part is
//! bounded, so that a metric fits 22 bits and a certain bit's stays above every other.

/// The integer that stands for 1.
pub(super) const ONE: i32 = 1 << 10;

const UNIT: i32 = 128 * ONE;

/// The largest own term of a bit that is not certain, and the largest noise.
pub(super) const LARGEST: i32 = UNIT - 1;
/// The largest sum of the weights of a bit's checks.
pub(super) const LARGEST_SUM: i32 = 4 * UNIT - 1;
/// The own term of a bit that must not flip.
pub(super) const CERTAIN: i32 = 11 * UNIT;
/// The metric of a bit that may flip is below this, and that of a certain bit is above.
pub(super) const BARRED: i32 = 6 * UNIT;

const _: () = {
    assert!(LARGEST + LARGEST_SUM + LARGEST < BARRED);
    assert!(CERTAIN - LARGEST_SUM - LARGEST > BARRED);
    assert!(CERTAIN + LARGEST_SUM + LARGEST < 1 << 21);
};

pub(super) fn from_f64(value: f64) -> i32 {
    (value * f64::from(ONE)).round() as i32
}

/// `magnitude * factor + offset`, rounded down and clipped. An offset of 1/2 rounds to nearest.
pub(super) fn scaled(magnitude: f32, factor: f32, offset: f32) -> i32 {
    (magnitude * factor + offset).min(LARGEST as f32) as i32
}
