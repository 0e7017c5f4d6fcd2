//! Streams, frames and tiles, through the public API.

mod frames;
mod streams;
