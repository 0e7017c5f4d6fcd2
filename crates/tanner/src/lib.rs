//! Decoders for LDPC and other binary linear codes, and a simulator that measures them.

mod code_names;
mod decoders;
mod error;
pub mod names;
pub mod threshold;

pub use code_names::{CodeName, CodeSource, Loaded};
pub use decoders::{AnyDecoder, DecoderName};
pub use error::Error;
pub use tanner_codes::{Code, Matrix};
pub use tanner_core::{
    Channel, Conditions, Decibels, Decoded, Decoder, Form, Key, Probability, Puncturing, Received,
    Sigma, SimdLevel, Stream, Word, batch,
};
pub use {
    tanner_bit_flipping as bit_flipping, tanner_channels as channels, tanner_codes as codes,
    tanner_core as core, tanner_message_passing as message_passing, tanner_ml as ml,
    tanner_mpi as mpi, tanner_sim as sim,
};
