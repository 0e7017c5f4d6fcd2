//! A cache line of lanes: the numbers of the tuned path.

use fearless_simd::prelude::*;
use fearless_simd::{
    f32x8, f32x16, f64x8, i8x64, i16x32, i32x16, i64x8, mask16x32, u8x16, u8x64, u16x32, u32x16,
};

use super::scalar::binary;
use crate::lanes;

macro_rules! many_lanes {
    ($element:ident, $plane:ident, $lanes:path) => {
        type Element = $element;
        type Plane = $plane;
        type Mask = <Self as SimdBase<S>>::Mask;
        const LEN: usize = 64 / size_of::<$element>();
        const IS_WIDE: bool = <S::u8s as SimdBase<S>>::LEN >= 32;

        #[inline(always)]
        fn splat(self, value: $element) -> Self {
            SimdBase::splat(self.simd, value)
        }
        #[inline(always)]
        fn load(self, values: &[$element]) -> Self {
            Self::from_slice(self.simd, &values[..<Self as SimdBase<S>>::LEN])
        }
        #[inline(always)]
        fn elements(&self) -> &[$element] {
            self.as_slice()
        }
        #[inline(always)]
        fn elements_mut(&mut self) -> &mut [$element] {
            self.as_mut_slice()
        }
        #[inline(always)]
        fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
            self.simd.vectorize(work)
        }
        #[inline(always)]
        fn max(self, other: Self) -> Self {
            SimdBase::max(self, other)
        }
        #[inline(always)]
        fn magnitude(self) -> Self {
            self.abs()
        }
        #[inline(always)]
        fn equals(self, other: Self) -> Self::Mask {
            self.simd_eq(other)
        }
        #[inline(always)]
        fn below(self, other: Self) -> Self::Mask {
            self.simd_lt(other)
        }
        #[inline(always)]
        fn select(mask: Self::Mask, if_true: Self, if_false: Self) -> Self {
            mask.select(if_true, if_false)
        }
        #[inline(always)]
        fn mask(self, lanes: u64) -> Self::Mask {
            SimdMask::from_bitmask(self.simd, lanes)
        }
        #[inline(always)]
        fn lanes(mask: Self::Mask) -> u64 {
            $lanes(mask)
        }
    };
}

macro_rules! vector {
    ($($vector:ident),*) => {$(
        impl<S: Simd> lanes::Vector for $vector<S> {
            const IS_ONE_REGISTER: bool = <S::u8s as SimdBase<S>>::LEN == 64;

            #[inline(always)]
            fn moved(&self, moves: &lanes::Moves) -> Self {
                moved(self.simd, bytemuck::cast_slice(self.as_slice()), moves).bitcast()
            }
            #[inline(always)]
            fn interleave(self, other: Self) -> (Self, Self) {
                SimdBase::interleave(self, other)
            }
        }
    )*};
}

vector!(f32x16, f64x8, i8x64, i16x32);

#[inline(always)]
fn moved<S: Simd>(simd: S, bytes: &[u8], moves: &lanes::Moves) -> u8x64<S> {
    if S::u8s::LEN == 64 {
        let sources = u8x64::from_slice(simd, &moves.sources);
        return u8x64::from_slice(simd, bytes).swizzle_dyn(sources);
    }
    let [a, b, c, d] = moves.starts;
    let low = part(simd, bytes, a).combine(part(simd, bytes, b));
    let loaded = low.combine(part(simd, bytes, c).combine(part(simd, bytes, d)));
    loaded.swizzle_dyn_within_blocks(u8x64::from_slice(simd, &moves.places))
}

#[inline(always)]
fn part<S: Simd>(simd: S, bytes: &[u8], start: Option<usize>) -> u8x16<S> {
    u8x16::from_slice(simd, &bytes[start.unwrap_or(0).min(48)..][..16])
}

macro_rules! real {
    ($vector:ident, $element:ident, $plane:ident, $bits:ident, $load:ident) => {
        impl<S: Simd> lanes::Lanes for $vector<S> {
            many_lanes!($element, $plane, SimdMask::to_bitmask);
            binary! {
                plus(a, b) = a + b;
                minus(a, b) = a - b;
                // Magnitudes are in the order of their bits, and more units can compare integers.
                lesser(a, b) = a.bitcast::<$bits<S>>().min(b.bitcast::<$bits<S>>()).bitcast();
                flip(a, sign) = a.xor(sign.and(sign.splat(-0.0)));
                and(a, b) = Self::from_bits(a.to_bits() & b.to_bits());
                xor(a, b) = Self::from_bits(a.to_bits() ^ b.to_bits());
            }
        }

        impl<S: Simd> lanes::Real for $vector<S> {
            const MANTISSA: u32 = $element::MANTISSA_DIGITS - 1;

            binary! {
                times(a, b) = a * b;
                over(a, b) = a / b;
                bits_plus(a, b) = Self::from_bits(a.to_bits() + b.to_bits());
                bits_minus(a, b) = Self::from_bits(a.to_bits() - b.to_bits());
            }
            #[inline(always)]
            fn convert(self, values: &[f32], gains: &[Self::Element]) -> Self {
                let value = $load(self.simd, values);
                let gains = lanes::Lanes::load(self, gains);
                let magnitude = (value.abs() * gains).max($element::MIN_POSITIVE);
                value.simd_eq(0.0).select(value, magnitude.copysign(value))
            }
            #[inline(always)]
            fn bits_into_exponent(self) -> Self {
                Self::from_bits(self.to_bits() << Self::MANTISSA)
            }
            #[inline(always)]
            fn bits_from_exponent(self) -> Self {
                (self.bitcast::<$bits<S>>() >> Self::MANTISSA).bitcast()
            }
        }
    };
}

real!(f32x16, f32, u16, i32x16, singles);
real!(f64x8, f64, u8, i64x8, doubles);

#[inline(always)]
fn singles<S: Simd>(simd: S, values: &[f32]) -> f32x16<S> {
    f32x16::from_slice(simd, &values[..16])
}

#[inline(always)]
fn doubles<S: Simd>(simd: S, values: &[f32]) -> f64x8<S> {
    let (low, high) = f32x8::from_slice(simd, &values[..8]).widen();
    low.combine(high)
}

macro_rules! fixed {
    ($vector:ident, $element:ident, $plane:ident, $wide:ident, $round:ident, $scale:ident, $lanes:path) => {
        impl<S: Simd> lanes::Lanes for $vector<S> {
            many_lanes!($element, $plane, $lanes);
            binary! {
                plus(a, b) = a.saturating_add(b);
                minus(a, b) = a.saturating_sub(b);
                lesser(a, b) = a.cast_unsigned().min(b.cast_unsigned()).cast_signed();
                and(a, b) = a & b;
                xor(a, b) = a ^ b;
            }
            #[inline(always)]
            fn flip(self, sign: Self) -> Self {
                sign.simd_lt(0).select(-self, self)
            }
        }

        impl<S: Simd> lanes::Fixed for $vector<S> {
            const BITS: u32 = $element::BITS;
            type Wide = ($wide<S>, $wide<S>);

            binary! {
                greater(a, b) = SimdBase::max(a.cast_unsigned(), b.cast_unsigned()).cast_signed();
                reduce(a, b) = a.cast_unsigned().saturating_sub(b.cast_unsigned()).cast_signed();
                exact_plus(a, b) = a + b;
                exact_minus(a, b) = a - b;
            }
            #[inline(always)]
            fn quantise(self, values: &[f32], gains: &[f32], limit: i16) -> Self {
                let (magnitude, signs) = $round(self.simd, values, gains, limit);
                lanes::Lanes::flip(magnitude.max(signs.unsigned_abs().min(1).cast_signed()), signs)
            }
            #[inline(always)]
            fn widen(self) -> Self::Wide {
                SimdWiden::widen(self)
            }
            #[inline(always)]
            fn wide_plus(sum: Self::Wide, term: Self) -> Self::Wide {
                let (low, high) = SimdWiden::widen(term);
                (sum.0.saturating_add(low), sum.1.saturating_add(high))
            }
            #[inline(always)]
            fn narrow(sum: Self::Wide) -> Self {
                sum.0.saturating_narrow(sum.1)
            }
            #[inline(always)]
            fn scale(self, by: &lanes::Fraction) -> Self {
                $scale(self, by)
            }
        }
    };
}

fixed!(i8x64, i8, u64, i16x32, round_64, scale_i8, SimdMask::to_bitmask);
fixed!(i16x32, i16, u32, i32x16, round_32, scale_i16, lanes_by_bytes);

/// The direct way uses `pext`, which takes over a hundred cycles on AMD processors before Zen 3.
#[inline(always)]
fn lanes_by_bytes<S: Simd>(mask: mask16x32<S>) -> u64 {
    let (low, high) = mask.token().split_mask16x32(mask);
    low.narrow(high).to_bitmask()
}

/// Multiplies the even and the odd lanes apart, each in a lane of twice the bits.
macro_rules! scale {
    ($name:ident, $vector:ident, $pairs:ident, $pair:ident) => {
        #[inline(always)]
        fn $name<S: Simd>(magnitude: $vector<S>, by: &lanes::Fraction) -> $vector<S> {
            const BITS: u32 = $pair::BITS / 2;
            let lanes::Fraction { factor, rounding, .. } = *by;
            let (pairs, low) = (magnitude.bitcast::<$pairs<S>>(), $pair::MAX >> BITS);
            let even = ((pairs & low) * factor as $pair + rounding as $pair) >> BITS;
            let odd = ((pairs >> BITS) * factor as $pair + rounding as $pair) & !low;
            (even | odd).bitcast()
        }
    };
}

scale!(multiply_i8, i8x64, u16x32, u16);
scale!(scale_i16, i16x32, u32x16, u32);

/// With AVX-512, a table of 128 bytes is one shuffle.
#[inline(always)]
fn scale_i8<S: Simd>(magnitude: i8x64<S>, by: &lanes::Fraction) -> i8x64<S> {
    if S::u8s::LEN < 64 {
        return multiply_i8(magnitude, by);
    }
    let (simd, [low, high]) = (magnitude.simd, &by.table);
    let (low, high) = (u8x64::from_slice(simd, low), u8x64::from_slice(simd, high));
    simd.concat_swizzle_dyn_u8x64(low, high, magnitude.bitcast()).bitcast()
}

/// The scaled values as integers, and integers with the signs of the values.
///
/// Adding 1.5 * 2²³ leaves the rounded value in the low bits. What is too large for that comes out
/// large, though perhaps of the wrong sign.
#[inline(always)]
fn round_16<S: Simd>(simd: S, values: &[f32], gains: &[f32]) -> (i32x16<S>, i32x16<S>) {
    const ROUNDER: f32 = (3 << 22) as f32;
    let values = singles(simd, values);
    let shifted = (values * singles(simd, gains) + ROUNDER).bitcast::<i32x16<S>>();
    (shifted - ROUNDER.to_bits().cast_signed(), values.bitcast())
}

/// The magnitudes of the scaled values, held to `limit` unless they saturate, and their signs.
#[inline(always)]
fn round_32<S: Simd>(simd: S, values: &[f32], gains: &[f32], limit: i16) -> (i16x32<S>, i16x32<S>) {
    let (low, high) = (round_16(simd, values, gains), round_16(simd, &values[16..], &gains[16..]));
    let magnitude = low.0.saturating_narrow(high.0).unsigned_abs().min(u16::MAX / 2).cast_signed();
    let held = magnitude.simd_eq(i16::MAX).select(magnitude, magnitude.min(limit));
    (held, low.1.saturating_narrow(high.1))
}

#[inline(always)]
fn round_64<S: Simd>(simd: S, values: &[f32], gains: &[f32], limit: i16) -> (i8x64<S>, i8x64<S>) {
    let low = round_32(simd, values, gains, limit);
    let high = round_32(simd, &values[32..], &gains[32..], limit);
    (low.0.saturating_narrow(high.0), low.1.saturating_narrow(high.1))
}
