//! The width of a tile.

/// The frames in a tile.
pub const LANES: usize = 64;

/// The values that the frames of a tile have at one position.
pub type Row = [f32; LANES];
