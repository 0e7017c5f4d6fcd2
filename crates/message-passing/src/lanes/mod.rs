//! Numbers in lanes. Arithmetic and schedules are written once over these traits, and run on a
//! plain number (the twin) or on 64 bytes of them.
//!
//! A vector is one cache line at every SIMD level. Each operation gives the same bits on a number
//! and on a vector, which is why there is no fused multiply-add.

mod scalar;
mod vector;

/// Up to 64 numbers that are worked on together.
///
/// Constructors take `self` because a vector carries the proof of its instruction set.
pub(crate) trait Lanes: Copy + Send + Sync + 'static {
    type Element: Element;
    type Mask: Copy;
    const LEN: usize;

    fn splat(self, value: Self::Element) -> Self;
    fn load(self, values: &[Self::Element]) -> Self;
    fn elements(&self) -> &[Self::Element];
    fn elements_mut(&mut self) -> &mut [Self::Element];
    /// Each value times its gain. Only 0 becomes 0, and integers are rounded and saturate.
    fn convert(self, values: &[f32], gains: &[Gain<Self>]) -> Self;
    /// Runs `work` with the instruction set switched on. It reaches only what is inlined there.
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R;

    /// Saturates for integers, as `minus` does.
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    /// The least integer stays as it is, and is the greatest magnitude to `lesser` and `greater`.
    fn magnitude(self) -> Self;
    /// The lesser of two magnitudes.
    fn lesser(self, other: Self) -> Self;
    /// The greater of two magnitudes.
    fn greater(self, other: Self) -> Self;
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

    /// What clears these lanes under `and`, and keeps the rest.
    #[inline(always)]
    fn clearing(self, lanes: u64) -> Self {
        Self::select(self.mask(lanes), self.zero(), self.splat(Self::Element::ALL_BITS))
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
    /// Takes each byte from the place that `sources` names.
    fn shuffle(self, sources: &[u8; 64]) -> Self;
}

/// Floating-point lanes.
pub(crate) trait Real: Lanes {
    /// The bits of a mantissa, without the hidden one.
    const MANTISSA: u32;

    fn times(self, other: Self) -> Self;
    fn over(self, other: Self) -> Self;
    /// These four work on the representation, as a signed integer that wraps.
    fn bits_plus(self, other: Self) -> Self;
    fn bits_minus(self, other: Self) -> Self;
    fn bits_into_exponent(self) -> Self;
    fn bits_from_exponent(self) -> Self;
}

/// Integer lanes.
pub(crate) trait Fixed: Lanes {
    /// The bits of an element.
    const BITS: u32;
    /// Lanes of twice the bits.
    type Wide: Copy;

    fn widen(self) -> Self::Wide;
    fn wide_plus(sum: Self::Wide, term: Self) -> Self::Wide;
    fn narrow(sum: Self::Wide) -> Self;
    /// A magnitude times `factor` / 2^BITS, rounded half up.
    fn scale(self, factor: u32) -> Self;
    /// The difference of two magnitudes, or 0 if `other` is the greater.
    fn reduce(self, other: Self) -> Self;
    /// These two wrap. They are faster than `plus` and `minus` where nothing can overflow.
    fn exact_plus(self, other: Self) -> Self;
    fn exact_minus(self, other: Self) -> Self;
}
