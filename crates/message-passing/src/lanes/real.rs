//! Floating-point lanes.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use super::vector::{Element, Vector};

/// The part of floating-point lanes that only this crate uses. It also seals [`Lanes`].
pub(crate) trait Real: Vector {
    /// The bits of a mantissa, without the hidden one.
    const MANTISSA: u32;

    /// The first `LEN` of `values`.
    fn load_f32(self, values: &[f32]) -> Self;
    /// The lesser of two numbers that are not negative. It is faster than `min`.
    fn lesser(self, other: Self) -> Self;
    /// The set of the lanes in which `self < other`.
    fn lanes_below(self, other: Self) -> u64;
    /// These four work on the representation, as a signed integer that wraps.
    fn bits_plus(self, other: Self) -> Self;
    fn bits_minus(self, other: Self) -> Self;
    fn bits_into_exponent(self) -> Self;
    fn bits_from_exponent(self) -> Self;
}

/// One `f32` for each of several frames or checks that are decoded side by side.
///
/// Write a [rule](crate::rule::Rule) as if `L` were a number. It has `+`, `-`, `*` and `/`, with another
/// `L` or with an `f32` on the right. The lanes may disagree on a comparison, so use
/// [`select`](Self::select) in place of `if`.
///
/// Every operation gives the same bits on every processor, as long as no lane holds a NaN. The trait
/// is sealed.
#[expect(private_bounds, reason = "the private supertrait seals this one")]
pub trait Lanes:
    Real
    + Copy
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f32, Output = Self>
    + Sub<f32, Output = Self>
    + Mul<f32, Output = Self>
    + Div<f32, Output = Self>
{
    /// A `bool` for each lane, with `&`, `|` and `!`.
    type Mask: Copy
        + BitAnd<Output = Self::Mask>
        + BitOr<Output = Self::Mask>
        + Not<Output = Self::Mask>;

    /// `value` in every lane. Any `self` will do, as in `v.max(v.splat(0.0))`.
    #[must_use]
    #[inline(always)]
    fn splat(self, value: f32) -> Self {
        self.constant(value.into())
    }

    /// The magnitude.
    #[must_use]
    fn abs(self) -> Self;

    /// The lesser of the two.
    #[must_use]
    fn min(self, other: Self) -> Self;

    /// The greater of the two.
    #[must_use]
    fn max(self, other: Self) -> Self;

    /// `-self` where the sign bit of `other` is set, and `self` elsewhere.
    #[must_use]
    #[inline(always)]
    fn times_sign_of(self, other: Self) -> Self {
        self.xor(other.and(other.constant(-0.0)))
    }

    /// Where `self < other`.
    fn less_than(self, other: Self) -> Self::Mask;

    /// Where `self == other`.
    fn equals(self, other: Self) -> Self::Mask;

    /// `if_true` where the mask is true, and `if_false` elsewhere.
    fn select(mask: Self::Mask, if_true: Self, if_false: Self) -> Self;

    /// Applies any function to each lane in turn. It is far slower than the other operations, and
    /// counts are the same on every platform only if `function` is.
    #[must_use]
    #[inline(always)]
    fn map(mut self, function: impl Fn(f32) -> f32) -> Self {
        for element in self.elements_mut() {
            *element = Element::from_f64(function((*element).into() as f32).into());
        }
        self
    }
}

/// Gives a wrapper of floating-point numbers the operators of [`Lanes`].
macro_rules! operators {
    ([$($generics:tt)*] $lanes:ty) => {
        impl<$($generics)*> std::ops::Neg for $lanes {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }
        operators!([$($generics)*] $lanes, Add add);
        operators!([$($generics)*] $lanes, Sub sub);
        operators!([$($generics)*] $lanes, Mul mul);
        operators!([$($generics)*] $lanes, Div div);
    };
    ([$($generics:tt)*] $lanes:ty, $operator:ident $method:ident) => {
        impl<$($generics)*> std::ops::$operator for $lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(std::ops::$operator::$method(self.0, other.0))
            }
        }
        impl<$($generics)*> std::ops::$operator<f32> for $lanes {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f32) -> Self {
                std::ops::$operator::$method(self, self.splat(other))
            }
        }
    };
}
pub(super) use operators;

/// Defines methods of two operands, each by one expression of the numbers that they wrap.
macro_rules! binary {
    ($($name:ident($a:ident, $b:ident) = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            let ($a, $b) = (self.0, other.0);
            Self($body)
        }
    )*};
}
pub(super) use binary;
