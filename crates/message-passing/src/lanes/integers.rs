//! Registers of integers.

use fearless_simd::prelude::*;

use super::fixed::{Fixed, Fraction};
use super::floats::singles;
use super::instruction_set::InstructionSet;
use super::many::Many;
use super::plane::Signs;
use super::real::binary;
use super::vector::Vector;

/// The methods of [`Fixed`] that are the same for every size of integer.
macro_rules! fixed {
    ($element:ident, $wide:ident) => {
        const BITS: u32 = $element::BITS;
        type Wide = (S::$wide, S::$wide);

        binary! {
            saturating_add(a, b) = a.saturating_add(b);
            saturating_sub(a, b) = a.saturating_sub(b);
            wrapping_add(a, b) = a + b;
            wrapping_sub(a, b) = a - b;
            min(a, b) = a.min(b);
            max(a, b) = a.max(b);
            lesser(a, b) = a.cast_unsigned().min(b.cast_unsigned()).cast_signed();
            greater(a, b) = a.cast_unsigned().max(b.cast_unsigned()).cast_signed();
            reduce(a, b) = a.cast_unsigned().saturating_sub(b.cast_unsigned()).cast_signed();
        }
        #[inline(always)]
        fn select_if_equal(self, other: Self, if_equal: Self, otherwise: Self) -> Self {
            Self(self.0.simd_eq(other.0).select(if_equal.0, otherwise.0))
        }
        #[inline(always)]
        fn magnitude(self) -> Self {
            Self(self.0.abs())
        }
        #[inline(always)]
        fn widen(self) -> Self::Wide {
            self.0.widen()
        }
        #[inline(always)]
        fn wide_add(sum: Self::Wide, term: Self) -> Self::Wide {
            let (low, high) = term.0.widen();
            (sum.0.saturating_add(low), sum.1.saturating_add(high))
        }
        #[inline(always)]
        fn narrow(sum: Self::Wide) -> Self {
            Self(sum.0.saturating_narrow(sum.1))
        }
    };
}

/// Multiplies the even and the odd lanes apart, each in a lane of twice the bits.
macro_rules! multiply {
    ($magnitude:expr, $by:expr, $pairs:ty, $pair:ident) => {{
        const BITS: u32 = $pair::BITS / 2;
        let (factor, rounding) = ($by.factor as $pair, $by.rounding as $pair);
        let (pairs, low) = ($magnitude.bitcast::<$pairs>(), $pair::MAX >> BITS);
        let even = ((pairs & low) * factor + rounding) >> BITS;
        let odd = ((pairs >> BITS) * factor + rounding) & !low;
        (even | odd).bitcast()
    }};
}

impl<S: InstructionSet> Fixed for Many<S, i16> {
    fixed!(i16, i32s);
    binary! { times_sign_of(a, b) = a.token().times_sign_i16(a, b); }

    #[inline(always)]
    fn scale(self, by: &Fraction) -> Self {
        Self(multiply!(self.0, by, S::u32s, u32))
    }

    #[inline(always)]
    fn quantise(self, values: &[f32], gains: &[f32], limits: [Self; 2]) -> (Self, Signs) {
        let simd = self.simd();
        let steps =
            rounded(simd, values, gains, 0).saturating_narrow(rounded(simd, values, gains, 1));
        let signs = Self(bits(simd, values, 0).saturating_narrow(bits(simd, values, 1)));
        let magnitude = Self(steps.abs());
        (clamp_and_sign(magnitude, Self(certainty::<S>(steps)), signs, limits), signs.signs())
    }

    #[inline(always)]
    fn quantise_precisely(self, values: &[f32], gain: f64) -> (Self, Signs) {
        let simd = self.simd();
        let low = rounded_precisely(simd, values, gain, 0);
        let steps = low.saturating_narrow(rounded_precisely(simd, values, gain, 1));
        let signs = Self(bits(simd, values, 0).saturating_narrow(bits(simd, values, 1)));
        (Self(steps), signs.signs())
    }
}

impl<S: InstructionSet> Fixed for Many<S, i8> {
    fixed!(i8, i16s);
    binary! { times_sign_of(a, b) = a.token().times_sign_i8(a, b); }

    #[inline(always)]
    fn scale(self, by: &Fraction) -> Self {
        if const { Self::LEN < 64 } {
            return Self(multiply!(self.0, by, S::u16s, u16));
        }
        // With AVX-512, a table of 128 bytes is one shuffle.
        let (simd, [low, high]) = (self.simd(), &by.table);
        let (low, high) = (S::u8s::from_slice(simd, low), S::u8s::from_slice(simd, high));
        Self(low.concat_swizzle_dyn(high, self.0.cast_unsigned()).cast_signed())
    }

    #[inline(always)]
    fn quantise(self, values: &[f32], gains: &[f32], limits: [Self; 2]) -> (Self, Signs) {
        let simd = self.simd();
        let low = simd.pack_i32(rounded(simd, values, gains, 0), rounded(simd, values, gains, 1));
        let high = simd.pack_i32(rounded(simd, values, gains, 2), rounded(simd, values, gains, 3));
        let magnitude = Self(simd.pack_i16(low, high).abs());
        let certain = Self(simd.pack_i16(certainty::<S>(low), certainty::<S>(high)));
        let signs = packed_signs(simd, values);
        let message = clamp_and_sign(magnitude, certain, Self(signs), limits);
        (Self(simd.sort_packed(message.0)), Self(simd.sort_packed(signs)).signs())
    }

    #[inline(always)]
    fn quantise_precisely(self, values: &[f32], gain: f64) -> (Self, Signs) {
        let simd = self.simd();
        let (first, third) =
            (rounded_precisely(simd, values, gain, 0), rounded_precisely(simd, values, gain, 2));
        let low = simd.pack_i32(first, rounded_precisely(simd, values, gain, 1));
        let high = simd.pack_i32(third, rounded_precisely(simd, values, gain, 3));
        let signs = Self(simd.sort_packed(packed_signs(simd, values))).signs();
        (Self(simd.sort_packed(simd.pack_i16(low, high))), signs)
    }
}

/// One register's part of the values, times their gains and rounded.
#[inline(always)]
fn rounded<S: InstructionSet>(simd: S, values: &[f32], gains: &[f32], part: usize) -> S::i32s {
    let start = part * S::f32s::LEN;
    simd.round_to_i32(singles(simd, &values[start..]) * singles(simd, &gains[start..]))
}

/// The same in double precision, saturated to a little over 16 bits.
#[inline(always)]
fn rounded_precisely<S: InstructionSet>(
    simd: S,
    values: &[f32],
    gain: f64,
    part: usize,
) -> S::i32s {
    // Adding this, and taking it off again, rounds a number to an integer.
    const ROUNDER: f64 = (3u64 << 51) as f64;
    let (low, high) = singles(simd, &values[part * S::f32s::LEN..]).widen();
    let steps = (low * gain + ROUNDER - ROUNDER).narrow(high * gain + ROUNDER - ROUNDER);
    simd.round_to_i32(steps.max(-65536.0).min(65536.0))
}

/// One register's part of the values as integers, which have the same signs and the same zeros.
#[inline(always)]
fn bits<S: InstructionSet>(simd: S, values: &[f32], part: usize) -> S::i32s {
    singles(simd, &values[part * S::f32s::LEN..]).bitcast()
}

#[inline(always)]
fn packed_signs<S: InstructionSet>(simd: S, values: &[f32]) -> S::i8s {
    let low = simd.pack_i32(bits(simd, values, 0), bits(simd, values, 1));
    simd.pack_i16(low, simd.pack_i32(bits(simd, values, 2), bits(simd, values, 3)))
}

/// Above 0 where the steps have saturated, and 0 elsewhere.
#[inline(always)]
fn certainty<S: InstructionSet>(steps: S::i16s) -> S::i16s {
    steps.unsigned_abs().saturating_sub(i16::MAX.cast_unsigned() - 1).cast_signed()
}

/// Holds a magnitude between the limits, unless it is `certain` or its value is 0, and signs it.
#[inline(always)]
fn clamp_and_sign<V: Fixed>(magnitude: V, certain: V, signs: V, [least, most]: [V; 2]) -> V {
    let held = magnitude.lesser(most).greater(signs.lesser(least));
    certain.select_if_equal(certain.zero(), held, held.constant(V::TOP)).times_sign_of(signs)
}
