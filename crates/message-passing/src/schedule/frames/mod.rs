//! The schedules with a frame to a lane. On one lane they are the plain twin.

mod decisions;
mod flooding;
mod graph;
mod layered;
mod messages;
mod moves;
mod prefetch;
mod rows;

pub(crate) use decisions::{Decisions, Planes};
pub(crate) use flooding::Flooding;
pub(crate) use graph::Graph;
pub(crate) use layered::Layered;
pub(crate) use messages::Messages;
pub(crate) use moves::{Inlet, Moves};
