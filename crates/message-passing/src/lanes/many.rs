//! As many lanes as one register has: the numbers of the tuned path.

use std::hint::black_box;

use fearless_simd::prelude::*;
use tanner_core::batch::LANES;

use super::instruction_set::InstructionSet;
use super::plane::{Plane, Signs};
use super::real::binary;
use super::vector::{Element, Vector};

/// An element that registers can hold.
pub(crate) trait Packed: Element {
    type Register<S: InstructionSet>: SimdBase<S, Element = Self, ByteVector = S::u8s>;
    type Plane<S: InstructionSet>: Plane;
}

macro_rules! packed {
    ($($element:ty: $register:ident, $plane:ident;)*) => {$(
        impl Packed for $element {
            type Register<S: InstructionSet> = S::$register;
            type Plane<S: InstructionSet> = S::$plane;
        }
    )*};
}

packed! {
    f32: f32s, Plane32;
    f64: f64s, Plane64;
    i16: i16s, Plane16;
    i8: i8s, Plane8;
}

#[derive(Clone, Copy)]
pub(crate) struct Many<S: InstructionSet, E: Packed>(pub(super) E::Register<S>);

impl<S: InstructionSet, E: Packed> Many<S, E> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        Self(S::u8s::splat(simd, 0).bitcast())
    }

    #[inline(always)]
    pub(super) fn simd(self) -> S {
        self.0.token()
    }
}

impl<S: InstructionSet, E: Packed> Vector for Many<S, E> {
    type Element = E;
    type Plane = E::Plane<S>;
    const LEN: usize = <E::Register<S>>::LEN;
    const UNROLLS: bool = S::IS_TUNED;

    binary! {
        and(a, b) = Bytes::from_bytes(a.to_bytes() & b.to_bytes());
        xor(a, b) = Bytes::from_bytes(a.to_bytes() ^ b.to_bytes());
    }
    #[inline(always)]
    fn filled(self, value: E) -> Self {
        Self(SimdBase::splat(self.simd(), value))
    }
    #[inline(always)]
    fn load(self, values: &[E]) -> Self {
        Self(SimdBase::from_slice(self.simd(), &values[..Self::LEN]))
    }
    #[inline(always)]
    fn elements(&self) -> &[E] {
        self.0.as_slice()
    }
    #[inline(always)]
    fn elements_mut(&mut self) -> &mut [E] {
        self.0.as_mut_slice()
    }
    #[inline(always)]
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        self.simd().vectorize(work)
    }

    #[inline(always)]
    fn blend(self, other: Self, mask: Self) -> Self {
        if const { S::u8s::LEN == 32 } {
            let mask = mask.0.bitcast::<S::i8s>().simd_lt(0);
            Self(Bytes::from_bytes(mask.select(other.0.to_bytes(), self.0.to_bytes())))
        } else {
            self.xor(self.xor(other).and(mask))
        }
    }

    #[inline(always)]
    fn lane_mask(self, lanes: u64) -> Self {
        let mask = <E::Register<S> as SimdBase<S>>::Mask::from_bitmask(self.simd(), lanes);
        // The compiler must not see it as a mask, or it would use masked stores, which are very slow
        // on AMD processors.
        black_box(Self(mask.select(self.filled(E::ALL_BITS).0, self.zero().0)))
    }

    #[inline(always)]
    fn permutation(self, sources: &[u8; LANES]) -> Self {
        let bytes = byte_sources(&sources[..Self::LEN], size_of::<E>() as u8);
        Self(Bytes::from_bytes(S::u8s::from_slice(self.simd(), &bytes[..S::u8s::LEN])))
    }

    #[inline(always)]
    fn permute(self, permutation: Self) -> Self {
        let (bytes, sources) = (self.0.to_bytes(), permutation.0.to_bytes());
        Self(Bytes::from_bytes(if const { size_of::<E>() >= 4 } {
            self.simd().permute_words(bytes, sources)
        } else {
            bytes.swizzle_dyn(sources)
        }))
    }

    #[inline(always)]
    fn signs(self) -> Signs {
        let zero = self.zero().0;
        Signs {
            negative: self.0.simd_lt(zero).to_bitmask(),
            tied: self.0.simd_eq(zero).to_bitmask(),
        }
    }
}

/// For each byte of some lanes of `size` bytes, the byte that it comes from.
///
/// It is not inlined, because LLVM 22 never finishes compiling it for AVX-512.
#[inline(never)]
fn byte_sources(lanes: &[u8], size: u8) -> [u8; 64] {
    let mut bytes = [0; 64];
    for (index, byte) in bytes[..lanes.len() * usize::from(size)].iter_mut().enumerate() {
        *byte = lanes[index >> size.trailing_zeros()] * size + (index as u8 & (size - 1));
    }
    bytes
}
