//! Parity-check matrices, encoders, constructions and matrix files for binary linear codes.

mod analysis;
mod bch;
mod code;
mod encoder;
mod ensemble;
mod error;
mod field;
pub mod files;
mod matrix;
mod quasi_cyclic;

pub use bch::Bch;
pub use code::Code;
pub use encoder::Encoder;
pub use ensemble::Ensemble;
pub use error::Error;
pub use field::Field;
pub use matrix::Matrix;
pub use quasi_cyclic::QuasiCyclic;
pub use sprs;
pub use tanner_core::{Error as CoreError, Puncturing, SimdLevel, Word};
