//! What differs between instruction sets, beyond what `fearless_simd` hides.

use fearless_simd::prelude::*;

use super::plane::Plane;

/// A SIMD level. Each provided method is portable, and a level overrides it where it has a faster way.
pub(crate) trait InstructionSet: Simd {
    /// The planes of vectors whose elements have 8, 16, 32 and 64 bits.
    type Plane8: Plane;
    type Plane16: Plane;
    type Plane32: Plane;
    type Plane64: Plane;
    /// Whether people run long simulations on it.
    const IS_TUNED: bool = true;

    /// Permutes bytes that move in aligned groups of four.
    #[inline(always)]
    fn permute_words(self, bytes: Self::u8s, sources: Self::u8s) -> Self::u8s {
        bytes.swizzle_dyn(sources)
    }

    /// Negates the lanes in which `sign` is below 0.
    #[inline(always)]
    fn times_sign_i8(self, value: Self::i8s, sign: Self::i8s) -> Self::i8s {
        sign.simd_lt(0).select(-value, value)
    }

    #[inline(always)]
    fn times_sign_i16(self, value: Self::i16s, sign: Self::i16s) -> Self::i16s {
        sign.simd_lt(0).select(-value, value)
    }

    /// Rounds halves to even. What is too large for 23 bits comes out large, but of either sign.
    #[inline(always)]
    fn round_to_i32(self, value: Self::f32s) -> Self::i32s {
        // Adding 1.5 * 2²³ leaves the rounded value in the low bits.
        const ROUNDER: f32 = (3 << 22) as f32;
        (value + ROUNDER).bitcast::<Self::i32s>() - ROUNDER.to_bits().cast_signed()
    }

    /// Narrows with saturation. The lanes are in an order of the level's choosing, until they have
    /// been through [`pack_i16`](Self::pack_i16) and then [`sort_packed`](Self::sort_packed).
    #[inline(always)]
    fn pack_i32(self, low: Self::i32s, high: Self::i32s) -> Self::i16s {
        low.saturating_narrow(high)
    }

    #[inline(always)]
    fn pack_i16(self, low: Self::i16s, high: Self::i16s) -> Self::i8s {
        low.saturating_narrow(high)
    }

    #[inline(always)]
    fn sort_packed(self, packed: Self::i8s) -> Self::i8s {
        packed
    }
}

#[cfg(target_arch = "x86_64")]
type Baseline = fearless_simd::Sse2;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
type Baseline = fearless_simd::Neon;
#[cfg(not(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon"))))]
type Baseline = fearless_simd::Fallback;

impl InstructionSet for Baseline {
    type Plane8 = u16;
    type Plane16 = u8;
    type Plane32 = u8;
    type Plane64 = u8;
    const IS_TUNED: bool = cfg!(target_arch = "aarch64");
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use fearless_simd::prelude::*;
    use fearless_simd::{
        Avx2, Avx512, f32x8, f32x16, i8x32, i8x64, i16x16, i16x32, i32x8, i32x16, u8x32,
    };

    use super::InstructionSet;

    /// Defines methods of [`InstructionSet`], each by one expression of intrinsics.
    macro_rules! intrinsics {
        ($level:ident: $($name:ident($($argument:ident: $type:ident),*) -> $result:ident = $body:expr;)*) => {$(
            #[inline(always)]
            fn $name(self, $($argument: $type<Self>),*) -> $result<Self> {
                fearless_simd::kernel!(
                    #[inline(always)]
                    fn kernel(token: $level, $($argument: $type<$level>),*) -> $result<$level> {
                        $(let $argument = $argument.into();)*
                        $body.simd_into(token)
                    }
                );
                kernel(self, $($argument),*)
            }
        )*};
    }

    impl InstructionSet for Avx2 {
        type Plane8 = u32;
        type Plane16 = u16;
        type Plane32 = u8;
        type Plane64 = u8;

        intrinsics! { Avx2:
            permute_words(bytes: u8x32, sources: u8x32) -> u8x32 =
                _mm256_permutevar8x32_epi32(bytes, _mm256_srli_epi32::<2>(sources));
            times_sign_i8(value: i8x32, sign: i8x32) -> i8x32 =
                _mm256_sign_epi8(value, _mm256_or_si256(sign, _mm256_set1_epi8(1)));
            times_sign_i16(value: i16x16, sign: i16x16) -> i16x16 =
                _mm256_sign_epi16(value, _mm256_or_si256(sign, _mm256_set1_epi16(1)));
            round_to_i32(value: f32x8) -> i32x8 = _mm256_cvtps_epi32(value);
            pack_i32(low: i32x8, high: i32x8) -> i16x16 = _mm256_packs_epi32(low, high);
            pack_i16(low: i16x16, high: i16x16) -> i8x32 = _mm256_packs_epi16(low, high);
            sort_packed(packed: i8x32) -> i8x32 =
                _mm256_permutevar8x32_epi32(packed, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
        }
    }

    impl InstructionSet for Avx512 {
        type Plane8 = u64;
        type Plane16 = u32;
        type Plane32 = u16;
        type Plane64 = u8;

        intrinsics! { Avx512:
            round_to_i32(value: f32x16) -> i32x16 = _mm512_cvtps_epi32(value);
            pack_i32(low: i32x16, high: i32x16) -> i16x32 = _mm512_packs_epi32(low, high);
            pack_i16(low: i16x32, high: i16x32) -> i8x64 = _mm512_packs_epi16(low, high);
            sort_packed(packed: i8x64) -> i8x64 = _mm512_permutexvar_epi32(
                _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15),
                packed,
            );
        }
    }
}
