//! Numbers in lanes. Arithmetic and schedules are written once over these traits, and run on a
//! plain number (the twin) or on 64 bytes of them.
//!
//! A vector is one cache line at every SIMD level. Each operation gives the same bits on a number
//! and on a vector, which is why there is no fused multiply-add.

mod scalar;
mod vector;

use std::ops::{BitAnd, BitOr, BitXor, Not};

/// Up to 64 numbers that are worked on together.
///
/// Constructors take `self` because a vector carries the proof of its instruction set.
pub(crate) trait Lanes: Copy + Send + Sync + 'static {
    type Element: Element;
    type Mask: Copy;
    type Plane: Plane;
    const LEN: usize;
    /// Whether one or two registers hold these lanes, and they are many. Only then does unrolling pay.
    const IS_WIDE: bool;

    fn splat(self, value: Self::Element) -> Self;
    fn load(self, values: &[Self::Element]) -> Self;
    fn elements(&self) -> &[Self::Element];
    fn elements_mut(&mut self) -> &mut [Self::Element];
    /// Runs `work` with the instruction set switched on. It reaches only what is inlined there.
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R;

    /// Saturates for integers, as `minus` does.
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    /// The least integer stays as it is, and is the greatest magnitude when they are compared.
    fn magnitude(self) -> Self;
    /// The lesser of two magnitudes.
    fn lesser(self, other: Self) -> Self;
    /// Negates the lanes in which `sign` has its sign bit set.
    fn flip(self, sign: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;

    fn equals(self, other: Self) -> Self::Mask;
    fn below(self, other: Self) -> Self::Mask;
    fn select(mask: Self::Mask, if_true: Self, if_false: Self) -> Self;
    fn mask(self, lanes: u64) -> Self::Mask;
    fn lanes(mask: Self::Mask) -> u64;

    /// A number, rounded to the element type, in every lane.
    #[inline(always)]
    fn constant(self, value: f64) -> Self {
        self.splat(Self::Element::from_f64(value))
    }

    #[inline(always)]
    fn zero(self) -> Self {
        self.splat(Self::Element::default())
    }

    /// What clears these lanes under `and`, and keeps the rest. The compiler must not see it as a
    /// mask: it would then repeat work, and use masked stores, which are very slow on AMD.
    #[inline(always)]
    fn clearing(self, lanes: u64) -> Self {
        let all = self.splat(Self::Element::ALL_BITS);
        std::hint::black_box(Self::select(self.mask(!lanes), all, self.zero()))
    }

    /// The lanes that are below 0, and those that are 0.
    #[inline(always)]
    fn signs(self) -> Signs {
        let zero = self.zero();
        Signs { negative: Self::lanes(self.below(zero)), tied: Self::lanes(self.equals(zero)) }
    }
}

/// What the evidence says of one bit, as sets of lanes. No lane is in both.
#[derive(Clone, Copy)]
pub(crate) struct Signs {
    pub(crate) negative: u64,
    pub(crate) tied: u64,
}

/// A bit for each lane, in the narrowest integer that has enough.
pub(crate) trait Plane:
    bytemuck::Pod
    + Default
    + Eq
    + Into<u64>
    + Send
    + Sync
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
{
    /// Drops the lanes that there is no room for.
    fn of(lanes: u64) -> Self;
}

macro_rules! plane {
    ($($plane:ty),*) => {$(
        impl Plane for $plane {
            #[inline(always)]
            fn of(lanes: u64) -> Self {
                lanes as Self
            }
        }
    )*};
}

plane!(u8, u16, u32, u64);

/// The number in one lane.
pub(crate) trait Element: Copy + Default + Into<f64> + Send + Sync + 'static {
    /// The type in which received values are scaled.
    type Gain: Element;
    const ALL_BITS: Self;

    fn from_f64(value: f64) -> Self;
}

pub(crate) type Gain<V> = <<V as Lanes>::Element as Element>::Gain;

/// Lanes that fill a cache line.
pub(crate) trait Vector: Lanes {
    /// Whether one register holds them all.
    const IS_ONE_REGISTER: bool;

    /// The lanes that `moves` names, each in its new place. The other lanes are of no meaning.
    fn moved(&self, moves: &Moves) -> Self;
    /// The lanes of both vectors, taken in turn.
    fn interleave(self, other: Self) -> (Self, Self);
}

/// Moves of neighbouring lanes, in order, to any others.
///
/// With AVX-512 they are one shuffle. Without, that takes five times as long as making each 16 bytes
/// of the result from one load and one short shuffle.
#[derive(Clone, Copy)]
pub(crate) struct Moves {
    /// For each byte, where it comes from.
    sources: [u8; 64],
    /// For each 16 bytes, the byte at which their load starts.
    starts: [Option<usize>; 4],
    /// For each byte, its place in that load.
    places: [u8; 64],
}

impl Default for Moves {
    fn default() -> Self {
        Self { sources: [0; 64], starts: [None; 4], places: [0; 64] }
    }
}

impl Moves {
    pub(crate) fn add<V: Vector>(&mut self, from_lane: usize, to_lane: usize) {
        let size = size_of::<V::Element>();
        let (from, to) = (from_lane * size, to_lane * size);
        let start = *self.starts[to / 16].get_or_insert(from.min(48));
        for byte in 0..size {
            self.sources[to + byte] = (from + byte) as u8;
            self.places[to + byte] = (from - start + byte) as u8;
        }
    }
}

/// Floating-point lanes.
pub(crate) trait Real: Lanes<Element: Element<Gain = <Self as Lanes>::Element>> {
    /// The bits of a mantissa, without the hidden one.
    const MANTISSA: u32;

    /// Each value times its gain. Only 0 becomes 0.
    fn convert(self, values: &[f32], gains: &[Self::Element]) -> Self;
    fn times(self, other: Self) -> Self;
    fn over(self, other: Self) -> Self;
    /// These four work on the representation, as a signed integer that wraps.
    fn bits_plus(self, other: Self) -> Self;
    fn bits_minus(self, other: Self) -> Self;
    fn bits_into_exponent(self) -> Self;
    fn bits_from_exponent(self) -> Self;
}

/// Integer lanes.
pub(crate) trait Fixed: Lanes<Element: Element<Gain = f32>> {
    /// The bits of an element.
    const BITS: u32;
    /// Lanes of twice the bits.
    type Wide: Copy;

    /// Each value times its gain, rounded and held to `limit`. Only 0 becomes 0, and what reaches
    /// `i16::MAX` stands for certainty, so it becomes the greatest integer whatever the limit.
    fn quantise(self, values: &[f32], gains: &[f32], limit: i16) -> Self;
    fn widen(self) -> Self::Wide;
    fn wide_plus(sum: Self::Wide, term: Self) -> Self::Wide;
    fn narrow(sum: Self::Wide) -> Self;
    /// The magnitudes may not be the least integer.
    fn scale(self, by: &Fraction) -> Self;
    /// The greater of two magnitudes.
    fn greater(self, other: Self) -> Self;
    /// The difference of two magnitudes, or 0 if `other` is the greater.
    fn reduce(self, other: Self) -> Self;
    /// These two wrap. They are faster than `plus` and `minus` where nothing can overflow.
    fn exact_plus(self, other: Self) -> Self;
    fn exact_minus(self, other: Self) -> Self;
}

/// Scales a magnitude m of some bits to (`factor` m + `rounding`) / 2^bits, rounded down.
#[derive(Clone, Copy)]
pub(crate) struct Fraction {
    pub(crate) factor: u32,
    pub(crate) rounding: u32,
    /// The result for each magnitude of 8 bits.
    table: [[u8; 64]; 2],
}

impl Fraction {
    pub(crate) fn new(factor: u32, rounding: u32) -> Self {
        let table: [u8; 128] = std::array::from_fn(|m| ((factor * m as u32 + rounding) >> 8) as u8);
        Self { factor, rounding, table: bytemuck::cast(table) }
    }
}
