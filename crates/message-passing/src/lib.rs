//! Sum-product, min-sum, peeling and linear-programming decoders for LDPC codes.
//!
//! ```
//! use tanner_message_passing::{Code, Decoder, Matrix, MinSum, MinSumOptions, Precision};
//!
//! let hamming = Code::new(Matrix::from_rows(7, [[0, 1, 2, 4], [0, 1, 3, 5], [0, 2, 3, 6]])?);
//! let mut decoder = MinSum::new(&hamming, MinSumOptions::default().precision(Precision::I8))?;
//! let decoded = decoder.decode_llrs(&[-2.1, 1.7, -0.4, 2.6, -1.9, -2.2, -3.0])?;
//! assert_eq!(decoded.to_string(), "1000111");
//! assert!(decoded.is_codeword());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A log-likelihood ratio (LLR) is ln P(0)/P(1). [`batch::decode_all`] decodes many frames at once,
//! a frame to each lane of a vector, with exactly the results of [`Decoder::decode`]. That takes
//! one vector of up to 64 bytes for each one in H, and up to five for each column.
//!
//! To try a rule of your own at the same speed, see [`rule`]. To read the source, start with
//! `examples/textbook_sum_product.rs`, and go on to `src/nodes` and `src/schedule`.

pub mod density;
mod engine;
mod fixed_min_sum;
mod lanes;
mod linear_programming;
mod min_sum;
mod nodes;
pub mod operations;
mod options;
mod peeling;
pub mod rule;
mod scaling;
mod schedule;
mod self_corrected;
mod sum_product;
mod weighted;

pub use fixed_min_sum::{FixedMinSum, FixedMinSumOptions, Rounding, TraceEntry, TraceSignal};
pub use linear_programming::{LinearProgramming, LinearProgrammingOptions};
pub use min_sum::{MinSum, MinSumOptions};
pub use options::{Precision, Schedule, Stop, Tie};
pub use peeling::{Peeling, PeelingOptions};
pub use rule::decoder::{MessagePassing, MessagePassingOptions};
pub use self_corrected::SelfCorrectedMinSum;
pub use sum_product::{SumProduct, SumProductOptions};
pub use tanner_codes::{self as codes, Code, Ensemble, Matrix};
pub use tanner_core::{
    Cascade, Conditions, Decibels, Decoded, Decoder, Error, Form, Key, Probability, Puncturing,
    Received, Sigma, SimdLevel, Word, batch,
};
pub use weighted::WeightedMinSum;
