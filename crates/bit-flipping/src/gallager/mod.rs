//! Decoders whose messages are bits or erasures, and their density evolution.
//!
//! Messages are -1, 0 or +1. A check sends the product of its other inputs. A bit with received value
//! y, whose other checks' messages add up to s, sends
//!
//! ```text
//! vote(y, s, t) = -y if y·s ≤ -t, else y        vote(0, s, t) = sign(s)
//! ```
//!
//! The [`Rule`]s differ in the *margin* t, and in when a message is withheld. They come from Gallager,
//! "Low-Density Parity-Check Codes"; Richardson and Urbanke, "The Capacity of Low-Density
//! Parity-Check Codes under Message-Passing Decoding"; and Ishibashi, Osada, Hosoya and Goto,
//! "Improved Bit-flipping Decoding Algorithms over the Binary Symmetric Erasure Channel".
//!
//! We read that last paper differently in two places. Its votes give +1 on a tie, which favours one
//! bit value, so ours need a strict majority. Its equations (8) and (9) silence a received bit that
//! its checks do not confirm, with which decoding fails, so we follow its prose and send y.
//!
//! ```
//! use tanner_bit_flipping::gallager::{Gallager, Options, Rule};
//! use tanner_codes::{Code, Matrix};
//! use tanner_core::{Conditions, Decoder, Probability, Received};
//!
//! // The bits are the edges of a tetrahedron, and the checks are its corners.
//! let code = Code::new(Matrix::from_rows(6, [[0, 1, 2], [0, 3, 4], [1, 3, 5], [2, 4, 5]])?);
//! let mut decoder = Gallager::new(&code, Options::default().rule(Rule::E))?;
//! let channel = Conditions::symbols(Probability::new(0.01)?, Probability::new(0.1)?)?;
//! let received = Received::from_values([-1.0, 0.0, 1.0, -1.0, 1.0, 0.0], channel)?;
//! assert_eq!(decoder.decode(&received)?.to_string(), "110100");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decoder;
mod evolution;
mod graph;
mod options;
mod plain;
mod schedule;
mod sliced;
mod threshold;

pub use decoder::Gallager;
pub use evolution::{Evolution, Step};
pub use options::{Options, Rule};
pub use threshold::threshold;
