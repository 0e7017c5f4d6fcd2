//! The schedules on one frame of a quasi-cyclic code, with a circulant across the lanes.
//!
//! The Z rows of a block row, or *layer*, share no bit, and the Z bits of a block column share no
//! check. So updating them together gives exactly what updating them in order does.
//!
//! A *strip* is as many neighbouring rows or bits of a block as a vector has lanes.

mod blocks;
mod flooding;
mod frame;
mod layered;
mod messages;
mod rings;
mod words;

pub(crate) use blocks::Blocks;
pub(crate) use flooding::Flooding;
pub(crate) use frame::Frame;
pub(crate) use layered::Layered;
pub(crate) use messages::Messages;
