//! What lies between a payload and the channel.

mod divider;
mod framing;
mod layout;
mod outer_bch;
mod parts;
mod words;

pub use layout::Link;
pub use words::Delivered;

/// Shared with the crates of the standards and the simulator.
pub mod internal {
    pub use super::divider::Divider;
    pub use super::framing::{Framing, Verdict};
    pub use super::outer_bch::OuterBch;
    pub use super::parts::{Parts, RateMatching};
}
