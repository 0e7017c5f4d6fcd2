//! The lanes of each type of number, at one SIMD level.

use super::fixed::Fixed;
use super::instruction_set::InstructionSet;
use super::many::Many;
use super::one::One;
use super::real::Lanes;

/// A SIMD level, or [`Plain`]. Each method gives zeros of one type.
pub(crate) trait Width: Copy + 'static {
    fn f32(self) -> impl Lanes;
    fn f64(self) -> impl Lanes;
    fn i16(self) -> impl Fixed;
    fn i8(self) -> impl Fixed;
}

/// The width of the plain twin: one lane.
#[derive(Clone, Copy)]
pub(crate) struct Plain;

impl Width for Plain {
    fn f32(self) -> impl Lanes {
        One(0f32)
    }
    fn f64(self) -> impl Lanes {
        One(0f64)
    }
    fn i16(self) -> impl Fixed {
        One(0i16)
    }
    fn i8(self) -> impl Fixed {
        One(0i8)
    }
}

impl<S: InstructionSet> Width for S {
    fn f32(self) -> impl Lanes {
        Many::<S, f32>::new(self)
    }
    fn f64(self) -> impl Lanes {
        Many::<S, f64>::new(self)
    }
    fn i16(self) -> impl Fixed {
        Many::<S, i16>::new(self)
    }
    fn i8(self) -> impl Fixed {
        Many::<S, i8>::new(self)
    }
}
