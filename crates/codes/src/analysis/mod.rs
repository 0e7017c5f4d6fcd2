//! Properties of matrices, codes and error patterns.

mod cycles;
mod degrees;
mod trapping_set;
mod weights;

pub use trapping_set::TrappingSet;
