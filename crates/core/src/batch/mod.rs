//! Many frames at once, laid out for vector code. Only tuned decoders and channels need this module.
//!
//! Frames come in *tiles* of 64, each frame in a *lane*. For one position of the code, a *row* holds
//! the 64 received values, and a *plane* holds 64 bits in one `u64`, lane 0 lowest.
//!
//! The simulator makes the batches. [`decode_all`] makes one from frames of your own.

mod delivery;
mod in_memory;
mod lanes;
mod outcomes;
mod planes;
mod tile;
mod tiles;

pub use delivery::Delivery;
pub use in_memory::{decode_all, decode_all_with_posteriors};
pub use lanes::{LANES, Row};
pub use outcomes::{Outcomes, TileOutcome};
pub use tile::{Hard, Tile};
pub use tiles::Batch;

pub use crate::word::lanes_of;
