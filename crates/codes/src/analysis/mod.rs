//! Properties of matrices, codes and error patterns.

mod cycle_counts;
mod cycles;
mod degrees;
mod distance;
mod enumeration;
mod trapping_set;
mod weights;

pub use distance::LightCodeword;
pub use enumeration::{TrappingSetCount, TrappingSetSearch};
pub use trapping_set::TrappingSet;
