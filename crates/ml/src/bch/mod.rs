//! Decoders that use the algebra of a BCH code.

mod bounded_distance;
mod chase;
mod corrector;

pub use bounded_distance::BoundedDistance;
pub use chase::{Chase, ChaseOptions};
