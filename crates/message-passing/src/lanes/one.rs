//! One lane: the numbers of the plain twin.

use std::hint::select_unpredictable;

use tanner_core::batch::LANES;

use super::fixed::{Fixed, Fraction};
use super::plane::Signs;
use super::real::{Lanes, Real, binary, operators};
use super::vector::{Element, Vector};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct One<E>(pub(crate) E);

macro_rules! vector {
    ($($element:ty: $bits:ty),*) => {$(
        impl Vector for One<$element> {
            type Element = $element;
            type Plane = u8;
            const LEN: usize = 1;
            const UNROLLS: bool = false;

            binary! {
                and(a, b) = bytemuck::cast(bytemuck::cast::<_, $bits>(a) & bytemuck::cast::<_, $bits>(b));
                xor(a, b) = bytemuck::cast(bytemuck::cast::<_, $bits>(a) ^ bytemuck::cast::<_, $bits>(b));
            }
            #[inline(always)]
            fn filled(self, value: $element) -> Self {
                Self(value)
            }
            #[inline(always)]
            fn load(self, values: &[$element]) -> Self {
                Self(values[0])
            }
            #[inline(always)]
            fn elements(&self) -> &[$element] {
                std::slice::from_ref(&self.0)
            }
            #[inline(always)]
            fn elements_mut(&mut self) -> &mut [$element] {
                std::slice::from_mut(&mut self.0)
            }
            #[inline(always)]
            fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
                work()
            }
            #[inline(always)]
            fn lane_mask(self, lanes: u64) -> Self {
                if lanes & 1 == 1 { Self(Element::ALL_BITS) } else { self.zero() }
            }
            #[inline(always)]
            fn blend(self, other: Self, mask: Self) -> Self {
                if bytemuck::cast::<_, $bits>(mask.0) == 0 { self } else { other }
            }
            #[inline(always)]
            fn permutation(self, _: &[u8; LANES]) -> Self {
                self
            }
            #[inline(always)]
            fn permute(self, _: Self) -> Self {
                self
            }
            #[inline(always)]
            fn signs(self) -> Signs {
                let zero = self.zero().0;
                Signs { negative: (self.0 < zero).into(), tied: (self.0 == zero).into() }
            }
        }
    )*};
}

vector!(f32: u32, f64: u64, i16: u16, i8: u8);

macro_rules! real {
    ($($real:ident),*) => {$(
        operators!([] One<$real>);

        impl Real for One<$real> {
            const MANTISSA: u32 = $real::MANTISSA_DIGITS - 1;

            binary! {
                lesser(a, b) = if a < b { a } else { b };
                bits_plus(a, b) = $real::from_bits(a.to_bits().wrapping_add(b.to_bits()));
                bits_minus(a, b) = $real::from_bits(a.to_bits().wrapping_sub(b.to_bits()));
            }
            #[inline(always)]
            fn load_f32(self, values: &[f32]) -> Self {
                Self(values[0].into())
            }
            #[inline(always)]
            fn lanes_below(self, other: Self) -> u64 {
                (self.0 < other.0).into()
            }
            #[inline(always)]
            fn bits_into_exponent(self) -> Self {
                Self($real::from_bits(self.0.to_bits() << Self::MANTISSA))
            }
            #[inline(always)]
            fn bits_from_exponent(self) -> Self {
                let shifted = self.0.to_bits().cast_signed() >> Self::MANTISSA;
                Self($real::from_bits(shifted.cast_unsigned()))
            }
        }

        impl Lanes for One<$real> {
            type Mask = bool;

            binary! {
                min(a, b) = if a < b { a } else { b };
                max(a, b) = if a > b { a } else { b };
            }
            #[inline(always)]
            fn abs(self) -> Self {
                Self(self.0.abs())
            }
            #[inline(always)]
            fn less_than(self, other: Self) -> bool {
                self.0 < other.0
            }
            #[inline(always)]
            fn equals(self, other: Self) -> bool {
                self == other
            }
            #[inline(always)]
            fn select(mask: bool, if_true: Self, if_false: Self) -> Self {
                select_unpredictable(mask, if_true, if_false)
            }
        }
    )*};
}

real!(f32, f64);

macro_rules! fixed {
    ($($fixed:ident: $wide:ident),*) => {$(
        impl Fixed for One<$fixed> {
            const BITS: u32 = $fixed::BITS;
            type Wide = $wide;

            binary! {
                saturating_add(a, b) = a.saturating_add(b);
                saturating_sub(a, b) = a.saturating_sub(b);
                wrapping_add(a, b) = a.wrapping_add(b);
                wrapping_sub(a, b) = a.wrapping_sub(b);
                min(a, b) = a.min(b);
                max(a, b) = a.max(b);
                times_sign_of(a, b) = select_unpredictable(b < 0, a.wrapping_neg(), a);
                lesser(a, b) = a.cast_unsigned().min(b.cast_unsigned()).cast_signed();
                greater(a, b) = a.cast_unsigned().max(b.cast_unsigned()).cast_signed();
                reduce(a, b) = a.cast_unsigned().saturating_sub(b.cast_unsigned()).cast_signed();
            }
            #[inline(always)]
            fn select_if_equal(self, other: Self, if_equal: Self, otherwise: Self) -> Self {
                select_unpredictable(self == other, if_equal, otherwise)
            }
            #[inline(always)]
            fn magnitude(self) -> Self {
                Self(self.0.wrapping_abs())
            }
            #[inline(always)]
            fn scale(self, by: &Fraction) -> Self {
                Self(((self.0 as u32 * by.factor + by.rounding) >> $fixed::BITS) as $fixed)
            }
            #[inline(always)]
            fn widen(self) -> $wide {
                self.0.into()
            }
            #[inline(always)]
            fn wide_add(sum: $wide, term: Self) -> $wide {
                sum.saturating_add(term.0.into())
            }
            #[inline(always)]
            fn narrow(sum: $wide) -> Self {
                Self(sum.clamp($fixed::MIN.into(), $fixed::MAX.into()) as $fixed)
            }
            #[inline(always)]
            fn quantise(self, values: &[f32], gains: &[f32], limits: [Self; 2]) -> (Self, Signs) {
                let (value, [least, most]) = (values[0], limits);
                let magnitude = match (value.abs() * gains[0]).round_ties_even() as i16 {
                    i16::MAX => $fixed::MAX,
                    steps => steps.clamp(least.0.into(), most.0.into()) as $fixed,
                };
                let sign = $fixed::from(value > 0.0) - $fixed::from(value < 0.0);
                (Self(magnitude * sign), One(value).signs())
            }
            #[inline(always)]
            fn quantise_precisely(self, values: &[f32], gain: f64) -> (Self, Signs) {
                let steps = (f64::from(values[0]) * gain).round_ties_even();
                (Self(steps as $fixed), One(values[0]).signs())
            }
        }
    )*};
}

fixed!(i8: i16, i16: i32);
