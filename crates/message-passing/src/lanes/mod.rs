//! Numbers in lanes. Rules and schedules are written once over these traits, and run on one number
//! (the plain twin) or on a vector of the processor's own width.
//!
//! Each operation gives the same bits on a number and on a vector, which is why there is no fused
//! multiply-add.

pub(crate) mod elementary;
mod fixed;
mod floats;
mod instruction_set;
mod integers;
mod many;
mod one;
mod plane;
mod real;
mod transpose;
mod vector;
mod width;

pub(crate) use fixed::{Fixed, Fraction};
pub(crate) use one::One;
pub(crate) use plane::{Plane, Signs};
pub use real::Lanes;
pub(crate) use transpose::{FRAMES_AT_ONCE, frames_of, planes_of};
pub(crate) use vector::{Element, Vector};
pub(crate) use width::{Plain, Width};
