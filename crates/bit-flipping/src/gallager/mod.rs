//! Decoders whose messages are bits or erasures, and their density evolution.

mod decoder;
mod evolution;
mod graph;
mod options;
mod plain;
mod schedule;
mod sliced;
mod threshold;

pub use decoder::Gallager;
pub use evolution::{Evolution, Step};
pub use options::{GallagerOptions, GallagerRule};
pub use threshold::flip_threshold;
