//! The order in which nodes are updated, and where their numbers lie.
//!
//! Each schedule has two layouts, with the same results. In [`frames`] every lane holds a frame of
//! its own. In [`circulant`] the lanes hold neighbouring checks of one frame.

mod checks;
pub(crate) mod circulant;
pub(crate) mod frames;

pub(crate) use checks::Sweep;
