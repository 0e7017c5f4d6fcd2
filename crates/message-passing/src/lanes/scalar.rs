//! One lane: the numbers of the plain twin.

use super::{Element, Fixed, Fraction, Lanes, Real};

macro_rules! one_lane {
    () => {
        type Element = Self;
        type Mask = bool;
        type Plane = u64;
        const LEN: usize = 1;
        const IS_WIDE: bool = false;

        #[inline(always)]
        fn splat(self, value: Self) -> Self {
            value
        }
        #[inline(always)]
        fn load(self, values: &[Self]) -> Self {
            values[0]
        }
        #[inline(always)]
        fn elements(&self) -> &[Self] {
            std::slice::from_ref(self)
        }
        #[inline(always)]
        fn elements_mut(&mut self) -> &mut [Self] {
            std::slice::from_mut(self)
        }
        #[inline(always)]
        fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
            work()
        }
        #[inline(always)]
        fn max(self, other: Self) -> Self {
            if self > other { self } else { other }
        }
        #[inline(always)]
        fn equals(self, other: Self) -> bool {
            self == other
        }
        #[inline(always)]
        fn below(self, other: Self) -> bool {
            self < other
        }
        #[inline(always)]
        fn select(mask: bool, if_true: Self, if_false: Self) -> Self {
            std::hint::select_unpredictable(mask, if_true, if_false)
        }
        #[inline(always)]
        fn mask(self, lanes: u64) -> bool {
            lanes & 1 == 1
        }
        #[inline(always)]
        fn lanes(mask: bool) -> u64 {
            mask.into()
        }
    };
}

/// Defines methods of two operands, each by one expression.
macro_rules! binary {
    ($($name:ident($a:ident, $b:ident) = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $b: Self) -> Self {
            let $a = self;
            $body
        }
    )*};
}
pub(super) use binary;

macro_rules! real {
    ($real:ident, $bits:ident) => {
        impl Element for $real {
            type Gain = Self;
            const ALL_BITS: Self = Self::from_bits($bits::MAX);

            #[inline(always)]
            fn from_f64(value: f64) -> Self {
                value as Self
            }
        }

        impl Lanes for $real {
            one_lane!();
            binary! {
                plus(a, b) = a + b;
                minus(a, b) = a - b;
                lesser(a, b) = if a < b { a } else { b };
                flip(a, sign) = a.xor(sign.and(-0.0));
                and(a, b) = Self::from_bits(a.to_bits() & b.to_bits());
                xor(a, b) = Self::from_bits(a.to_bits() ^ b.to_bits());
            }
            #[inline(always)]
            fn magnitude(self) -> Self {
                self.abs()
            }
        }

        impl Real for $real {
            const MANTISSA: u32 = Self::MANTISSA_DIGITS - 1;

            binary! {
                times(a, b) = a * b;
                over(a, b) = a / b;
                bits_plus(a, b) = Self::from_bits(a.to_bits().wrapping_add(b.to_bits()));
                bits_minus(a, b) = Self::from_bits(a.to_bits().wrapping_sub(b.to_bits()));
            }
            #[inline(always)]
            fn convert(self, values: &[f32], gains: &[Self::Element]) -> Self {
                let value = Self::from(values[0]);
                let magnitude = Lanes::max(value.abs() * gains[0], Self::MIN_POSITIVE);
                if value == 0.0 { 0.0 } else { magnitude.flip(value) }
            }
            #[inline(always)]
            fn bits_into_exponent(self) -> Self {
                Self::from_bits(self.to_bits() << Self::MANTISSA)
            }
            #[inline(always)]
            fn bits_from_exponent(self) -> Self {
                Self::from_bits((self.to_bits().cast_signed() >> Self::MANTISSA).cast_unsigned())
            }
        }
    };
}

real!(f32, u32);
real!(f64, u64);

macro_rules! fixed {
    ($fixed:ident, $wide:ident) => {
        impl Element for $fixed {
            type Gain = f32;
            const ALL_BITS: Self = -1;

            #[inline(always)]
            fn from_f64(value: f64) -> Self {
                value as Self
            }
        }

        impl Lanes for $fixed {
            one_lane!();
            binary! {
                plus(a, b) = a.saturating_add(b);
                minus(a, b) = a.saturating_sub(b);
                lesser(a, b) = a.cast_unsigned().min(b.cast_unsigned()).cast_signed();
                flip(a, sign) = Self::select(sign < 0, a.wrapping_neg(), a);
                and(a, b) = a & b;
                xor(a, b) = a ^ b;
            }
            #[inline(always)]
            fn magnitude(self) -> Self {
                self.wrapping_abs()
            }
        }

        impl Fixed for $fixed {
            const BITS: u32 = $fixed::BITS;
            type Wide = $wide;

            binary! {
                greater(a, b) = a.cast_unsigned().max(b.cast_unsigned()).cast_signed();
                reduce(a, b) = a.cast_unsigned().saturating_sub(b.cast_unsigned()).cast_signed();
                exact_plus(a, b) = a.wrapping_add(b);
                exact_minus(a, b) = a.wrapping_sub(b);
            }
            #[inline(always)]
            fn quantise(self, values: &[f32], gains: &[f32], limit: i16) -> Self {
                let value = values[0];
                let magnitude = match (value.abs() * gains[0]).round_ties_even() as i16 {
                    i16::MAX => Self::MAX,
                    steps => steps.clamp(1, limit) as Self,
                };
                magnitude * (Self::from(value > 0.0) - Self::from(value < 0.0))
            }
            #[inline(always)]
            fn widen(self) -> $wide {
                self.into()
            }
            #[inline(always)]
            fn wide_plus(sum: $wide, term: Self) -> $wide {
                sum.saturating_add(term.into())
            }
            #[inline(always)]
            fn narrow(sum: $wide) -> Self {
                sum.clamp(Self::MIN.into(), Self::MAX.into()) as Self
            }
            #[inline(always)]
            fn scale(self, by: &Fraction) -> Self {
                ((self as u32 * by.factor + by.rounding) >> $fixed::BITS) as Self
            }
        }
    };
}

fixed!(i8, i16);
fixed!(i16, i32);
