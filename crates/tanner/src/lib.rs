//! Decoders for LDPC and other binary linear codes, and a simulator that measures them.
//!
//! This crate gathers the others, and holds the catalogue from a name to a code or a decoder:
//!
//! ```
//! use tanner::sim::{Point, Simulation};
//! use tanner::{CodeName, Decoder, DecoderName};
//!
//! let code = "peg:n=96:m=48:dv=3".parse::<CodeName>()?.build()?;
//! let name: DecoderName = "min-sum:scale=0.8".parse()?;
//! let mut decoder = name.build(&code)?;
//!
//! // One frame of LLRs, ln P(0)/P(1), with one wrong bit.
//! let mut llrs = [2.0; 96];
//! llrs[17] = -1.0;
//! assert!(decoder.decode_llrs(&llrs)?.word().is_zero());
//!
//! // An error-rate curve, on every core.
//! let rows = Simulation::new("PEG", &code)
//!     .decoder(&name.to_string(), decoder)
//!     .points(Point::sweep("1:1:3", Point::ebn0)?)
//!     .run()?;
//! assert!(rows[2].fer().high < rows[0].fer().low);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! n is the width of H, k is n minus its rank, and the rate is k over the bits sent. The examples
//! `new_rule`, `new_decoder` and `new_channel` put a [`Rule`](message_passing::rule::Rule), a [`Decoder`]
//! and a [`Channel`] of your own in the simulator.
//! Plots are in the crate `tanner-plot`.
//!
//! | Feature | Adds |
//! |---|---|
//! | `standards` | the codes and links of 5G NR, DVB-S2, Wi-Fi, WiMAX and CCSDS, as names and as the module `standards` |
//! | `mat-npz` | matrices from MATLAB's `.mat` and NumPy's `.npz` files |
//! | `mpi` | an MPI library behind the module [`mpi`] |

pub mod arrays;
pub mod bounds;
mod code_names;
mod decoders;
mod error;
pub mod facts;
pub mod names;
pub mod results;
mod sweeps;
pub mod threshold;

pub use code_names::{CodeName, CodeSource, Loaded, LoadedBase};
pub use decoders::{AnyDecoder, DecoderName};
pub use error::Error;
pub use sweeps::Sweeps;
pub use tanner_codes::{Code, Delivered, Link, Logicals, Matrix, Priors, SyndromeDecoder};
pub use tanner_core::{
    Cascade, Channel, Conditions, Decibels, Decoded, Decoder, Form, Key, Probability, Puncturing,
    Received, Sigma, SimdLevel, Stream, Word, batch,
};
pub use tanner_design as design;
#[cfg(feature = "standards")]
pub use tanner_standards as standards;
pub use {
    tanner_bit_flipping as bit_flipping, tanner_channels as channels, tanner_codes as codes,
    tanner_core as core, tanner_floors as floors, tanner_message_passing as message_passing,
    tanner_ml as ml, tanner_mpi as mpi, tanner_sim as sim,
};
