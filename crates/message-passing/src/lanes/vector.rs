//! What the engine needs of any lanes: to store them, and to move frames in and out.

use tanner_core::batch::LANES;

use super::plane::{Plane, Signs};

/// The number in one lane.
pub(crate) trait Element: bytemuck::Pod + Default + Into<f64> + Send + Sync {
    /// The number whose bits are all 1.
    const ALL_BITS: Self;

    /// Rounds a float, and saturates an integer.
    fn from_f64(value: f64) -> Self;
}

macro_rules! element {
    ($($element:ty: $all_bits:expr),*) => {$(
        impl Element for $element {
            const ALL_BITS: Self = $all_bits;

            #[inline(always)]
            fn from_f64(value: f64) -> Self {
                value as Self
            }
        }
    )*};
}

element!(f32: f32::from_bits(u32::MAX), f64: f64::from_bits(u64::MAX), i16: -1, i8: -1);

/// Up to 64 numbers that are worked on together.
///
/// Constructors take `self`, because a vector carries the proof that the processor has its
/// instructions.
pub(crate) trait Vector: Copy + Send + Sync + 'static {
    type Element: Element;
    type Plane: Plane;
    const LEN: usize;
    /// Whether loops over these lanes are worth unrolling, which takes long to compile.
    const UNROLLS: bool;
    /// The set of all lanes.
    const ALL: u64 = u64::MAX >> (LANES - Self::LEN);

    fn filled(self, value: Self::Element) -> Self;
    /// The first `LEN` of `values`.
    fn load(self, values: &[Self::Element]) -> Self;
    fn elements(&self) -> &[Self::Element];
    fn elements_mut(&mut self) -> &mut [Self::Element];
    /// Runs `work` with the instruction set switched on. It reaches only what is inlined there.
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R;

    fn and(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    /// All ones in these lanes, and zeros in the rest.
    fn lane_mask(self, lanes: u64) -> Self;
    /// Takes the lanes of a [`lane_mask`](Self::lane_mask) from `other`.
    fn blend(self, other: Self, mask: Self) -> Self;
    /// The argument of [`permute`](Self::permute) that fills lane `i` from lane `sources[i]`.
    fn permutation(self, sources: &[u8; LANES]) -> Self;
    fn permute(self, permutation: Self) -> Self;
    /// The lanes that are below 0, and those that are 0.
    fn signs(self) -> Signs;

    /// A number, rounded to the element type, in every lane.
    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        self.filled(Self::Element::from_f64(value))
    }

    #[inline(always)]
    fn zero(self) -> Self {
        self.filled(Self::Element::default())
    }

    /// Overwrites the first `LEN` of `values`.
    #[inline(always)]
    fn store(self, values: &mut [Self::Element]) {
        values[..Self::LEN].copy_from_slice(self.elements());
    }
}
