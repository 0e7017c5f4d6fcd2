//! Words, random streams, and the [`Channel`] and [`Decoder`] traits that the Tanner crates share.
//!
//! A decoder is one method. This one decodes a repetition code:
//!
//! ```
//! use tanner_core::{Decoded, Decoder, Error, Received};
//!
//! struct Vote;
//!
//! impl Decoder for Vote {
//!     fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
//!         let bit = received.llrs().iter().sum::<f32>() < 0.0;
//!         Ok(Decoded::new(std::iter::repeat_n(bit, received.len()).collect(), true))
//!     }
//! }
//!
//! assert_eq!(Vote.decode_llrs(&[0.5, -3.0, 1.0])?.to_string(), "111");
//! # Ok::<(), Error>(())
//! ```
//!
//! Bit 0 is sent as +1, and a log-likelihood ratio (LLR) is ln P(0)/P(1). Positions count from 0.

mod aligned;
pub mod batch;
mod bit_matrix;
mod cascade;
mod channel;
mod conditions;
mod decoded;
mod decoder;
mod error;
mod files;
mod puncturing;
mod received;
mod simd;
mod stream;
mod units;
mod word;

pub use cascade::Cascade;
pub use channel::Channel;
pub use conditions::{Conditions, Form};
pub use decoded::Decoded;
pub use decoder::Decoder;
pub use error::Error;
pub use puncturing::Puncturing;
pub use received::Received;
pub use simd::SimdLevel;
pub use stream::{Key, Stream};
pub use units::{Decibels, Probability, Sigma};
pub use word::Word;

/// Shared among the Tanner crates. It is no part of the public API, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::aligned::Aligned;
    pub use crate::bit_matrix::transpose_bits;
    pub use crate::files::*;
    pub use crate::simd::Token;
}
