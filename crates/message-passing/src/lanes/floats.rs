//! Registers of floating-point numbers.

use fearless_simd::prelude::*;

use super::instruction_set::InstructionSet;
use super::many::Many;
use super::real::{Lanes, Real, binary, operators};

macro_rules! real {
    ($element:ident, $mask:ident, $bits:ident, $load:ident) => {
        operators!([S: InstructionSet] Many<S, $element>);

        impl<S: InstructionSet> Real for Many<S, $element> {
            const MANTISSA: u32 = $element::MANTISSA_DIGITS - 1;

            binary! {
                // Such numbers are in the order of their bits, and more units can compare integers.
                lesser(a, b) = a.bitcast::<S::$bits>().min(b.bitcast::<S::$bits>()).bitcast();
                bits_plus(a, b) = (a.to_bits() + b.to_bits()).bitcast();
                bits_minus(a, b) = (a.to_bits() - b.to_bits()).bitcast();
            }
            #[inline(always)]
            fn load_f32(self, values: &[f32]) -> Self {
                Self($load(self.simd(), values))
            }
            #[inline(always)]
            fn lanes_below(self, other: Self) -> u64 {
                self.0.simd_lt(other.0).to_bitmask()
            }
            #[inline(always)]
            fn bits_into_exponent(self) -> Self {
                Self((self.0.to_bits() << Self::MANTISSA).bitcast())
            }
            #[inline(always)]
            fn bits_from_exponent(self) -> Self {
                Self((self.0.bitcast::<S::$bits>() >> Self::MANTISSA).bitcast())
            }
        }

        impl<S: InstructionSet> Lanes for Many<S, $element> {
            type Mask = S::$mask;

            binary! {
                min(a, b) = a.min(b);
                max(a, b) = a.max(b);
            }
            #[inline(always)]
            fn abs(self) -> Self {
                Self(self.0.abs())
            }
            #[inline(always)]
            fn less_than(self, other: Self) -> S::$mask {
                self.0.simd_lt(other.0)
            }
            #[inline(always)]
            fn equals(self, other: Self) -> S::$mask {
                self.0.simd_eq(other.0)
            }
            #[inline(always)]
            fn select(mask: S::$mask, if_true: Self, if_false: Self) -> Self {
                Self(mask.select(if_true.0, if_false.0))
            }
        }
    };
}

real!(f32, mask32s, i32s, singles);
real!(f64, mask64s, i64s, doubles);

#[inline(always)]
pub(super) fn singles<S: Simd>(simd: S, values: &[f32]) -> S::f32s {
    S::f32s::from_slice(simd, &values[..S::f32s::LEN])
}

#[inline(always)]
fn doubles<S: Simd>(simd: S, values: &[f32]) -> S::f64s {
    let mut doubles = S::f64s::splat(simd, 0.0);
    for (double, &value) in doubles.as_mut_slice().iter_mut().zip(&values[..S::f64s::LEN]) {
        *double = value.into();
    }
    doubles
}
