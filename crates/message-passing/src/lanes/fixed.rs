//! Integer lanes.

use super::plane::Signs;
use super::vector::Vector;

/// Signed integers. A *magnitude* is compared as unsigned, so that of the least integer is the
/// greatest.
pub(crate) trait Fixed: Vector {
    /// The bits of an element.
    const BITS: u32;
    /// The greatest integer.
    const TOP: f64 = ((1u32 << (Self::BITS - 1)) - 1) as f64;
    /// Lanes of twice the bits.
    type Wide: Copy;

    fn saturating_add(self, other: Self) -> Self;
    fn saturating_sub(self, other: Self) -> Self;
    fn wrapping_add(self, other: Self) -> Self;
    fn wrapping_sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    /// Negates the lanes in which `other` is below 0.
    fn times_sign_of(self, other: Self) -> Self;
    /// `if_equal` where `self == other`, and `otherwise` elsewhere.
    fn select_if_equal(self, other: Self, if_equal: Self, otherwise: Self) -> Self;

    fn magnitude(self) -> Self;
    /// The lesser of two magnitudes.
    fn lesser(self, other: Self) -> Self;
    /// The greater of two magnitudes.
    fn greater(self, other: Self) -> Self;
    /// The difference of two magnitudes, or 0 if `other` is the greater.
    fn reduce(self, other: Self) -> Self;
    /// Scales a magnitude, which may not be that of the least integer.
    fn scale(self, by: &Fraction) -> Self;

    fn widen(self) -> Self::Wide;
    fn wide_add(sum: Self::Wide, term: Self) -> Self::Wide;
    /// Saturates.
    fn narrow(sum: Self::Wide) -> Self;

    /// Each value times its gain, rounded with halves to even, and the signs of the values.
    ///
    /// Unless the value is 0, the magnitude is held between the two `limits`. One that reaches
    /// `i16::MAX` stands for certainty, and becomes the greatest integer whatever the limit.
    fn quantise(self, values: &[f32], gains: &[f32], limits: [Self; 2]) -> (Self, Signs);
    /// Each value times `gain` in double precision, rounded with halves to even and saturated, and
    /// the signs of the values.
    fn quantise_precisely(self, values: &[f32], gain: f64) -> (Self, Signs);
}

/// Scales a magnitude m of some bits to (`factor` m + `rounding`) / 2^bits, rounded down.
#[derive(Clone, Copy)]
pub(crate) struct Fraction {
    pub(crate) factor: u32,
    pub(crate) rounding: u32,
    /// The result for each magnitude of 8 bits.
    pub(super) table: [[u8; 64]; 2],
}

impl Fraction {
    pub(crate) fn new(factor: u32, rounding: u32) -> Self {
        let table: [u8; 128] = std::array::from_fn(|m| ((factor * m as u32 + rounding) >> 8) as u8);
        Self { factor, rounding, table: bytemuck::cast(table) }
    }
}
