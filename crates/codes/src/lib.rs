//! Parity-check matrices, encoders, constructions and matrix files for binary linear codes.
//!
//! ```
//! use tanner_codes::{Word, construct};
//!
//! let code = construct::peg(96, 48, 3, 1)?;
//! assert_eq!((code.n(), code.k(), code.matrix().four_cycles()), (96, 48, 0));
//!
//! let message: Word = (0..code.k()).map(|bit| bit % 3 == 0).collect();
//! let codeword = code.encoder().encode(&message)?;
//! assert!(code.matrix().is_codeword(&codeword));
//! assert_eq!(code.encoder().message(&codeword)?, message);
//! # Ok::<(), tanner_codes::Error>(())
//! ```
//!
//! A [`Code`] is a parity-check [`Matrix`] H of m rows and n columns. It has k = n - rank H message
//! bits, and its rate is k over the bits that are sent. Positions count from 0.

mod analysis;
mod bch;
mod berlekamp_massey;
mod code;
pub mod construct;
mod encoder;
mod ensemble;
mod error;
mod field;
pub mod files;
mod link;
mod logicals;
mod matrix;
mod partition;
pub mod progress;
mod quasi_cyclic;
mod syndromes;
pub mod trees;

pub use analysis::{LightCodeword, TrappingSet, TrappingSetCount, TrappingSetSearch};
pub use bch::Bch;
#[doc(hidden)]
pub use berlekamp_massey::Locator;
pub use code::Code;
pub use encoder::Encoder;
pub use ensemble::Ensemble;
pub use error::Error;
#[doc(hidden)]
pub use field::Field;
#[doc(hidden)]
pub use link::internal as link_parts;
pub use link::{Delivered, Link};
pub use logicals::Logicals;
pub use matrix::Matrix;
pub use num_bigint::BigUint;
pub use quasi_cyclic::QuasiCyclic;
pub use sprs;
pub use syndromes::{Priors, SyndromeDecoder};
pub use tanner_core::{Error as CoreError, Puncturing, SimdLevel, Word};
