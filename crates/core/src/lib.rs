//! Words, batches, random streams, and the channel and decoder traits.

mod error;
mod puncturing;
mod units;
mod word;

pub use error::Error;
pub use puncturing::Puncturing;
pub use units::{Decibels, Probability, Sigma};
pub use word::{Word, lanes_of};
