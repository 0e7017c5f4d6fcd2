//! Bit-flipping, tabu-search and Gallager decoders for LDPC codes.
//!
//! ```
//! use tanner_bit_flipping::{Code, Decoder, Matrix, Received, Sigma, Tabu, TabuOptions};
//!
//! let code = Code::new(Matrix::from_rows(5, [vec![0, 1], vec![1, 2, 3], vec![3, 4]])?);
//! let mut decoder = Tabu::new(&code, TabuOptions::default().tenure(10))?;
//!
//! // 11100 was sent, and the noise has changed the sign of the second sample.
//! let received = Received::from_samples([-0.8, 0.2, -1.1, 1.4, 0.7], Sigma::new(0.6)?)?;
//! let decoded = decoder.decode(&received)?;
//! assert_eq!(decoded.to_string(), "11100");
//! assert_eq!(decoded.iterations(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Decoder | Rule |
//! |---|---|
//! | [`Gdbf`] | gradient-descent bit flipping, plain or [noisy](GdbfOptions::noisy) |
//! | [`Tabu`] | the same descent, with recent words or bits forbidden |
//! | [`Wbf`] | weighted bit flipping, plain or modified |
//! | [`Pgdbf`] | gradient descent on hard decisions, in which a coin decides each flip |
//! | [`Gallager`] | messages of two or three values; [`density`] gives its thresholds |
//!
//! [`codes::construct`] builds other codes, and [`codes::files`] reads them.
//!
//! # What the first three take
//!
//! They work on samples, in which a bit is sent as +1 or -1, held as integers with 10 fractional
//! bits and clipped at 128. The bits of a binary symmetric channel count as samples of +1 and -1.
//! Bare LLRs are scaled to samples by the sigma that their mean square implies, frame by frame.
//! A bit with an infinite value is certain, and is never flipped.
//!
//! A search needs a word to start from, so they refuse a punctured code and a channel that erases
//! bits. [`Tie`] says what becomes of a stray value of 0.

mod gallager;
mod gdbf;
mod options;
mod pgdbf;
mod search;
mod tabu;
mod wbf;

pub use gallager::{Gallager, GallagerOptions, GallagerRule};
pub use gdbf::{Gdbf, GdbfOptions};
pub use options::{Flips, Forbid, Stop, Tie};
pub use pgdbf::{Pgdbf, PgdbfOptions};
pub use tabu::{Tabu, TabuOptions};
pub use tanner_codes::{self as codes, Code, Ensemble, Matrix};
pub use tanner_core::{
    Cascade, Conditions, Decibels, Decoded, Decoder, Error, Form, Key, Probability, Puncturing,
    Received, Sigma, SimdLevel, Word, batch,
};
pub use wbf::{Wbf, WbfOptions};

/// The density evolution of the [`Gallager`] decoders.
pub mod density {
    pub use crate::gallager::{Evolution, Step, flip_threshold};
}
