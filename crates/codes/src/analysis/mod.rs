//! Properties of matrices, codes and error patterns.

mod cycles;
mod degrees;
mod enumeration;
mod trapping_set;
mod weights;

pub use enumeration::{TrappingSetCount, TrappingSetSearch};
pub use trapping_set::TrappingSet;
