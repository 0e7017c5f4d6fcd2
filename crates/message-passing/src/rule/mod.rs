//! Message-passing rules of your own, at the speed of the built-in ones.
//!
//! Implement [`Rule`], and give it to [`MessagePassing`](crate::MessagePassing). This is min-sum with
//! damping, in which each variable node sends the mean of its new message and its last one:
//!
//! ```
//! use tanner_message_passing::rule::{self, Edge, Edges, Lanes, Rule};
//! use tanner_message_passing::{Code, Decoder, Matrix, MessagePassing, MessagePassingOptions};
//!
//! struct Damped;
//!
//! impl Rule for Damped {
//!     const STATE: usize = 1;
//!
//!     #[inline(always)]
//!     fn variable_node<L: Lanes>(&self, extrinsic: L, edge: &mut Edge<L>) -> L {
//!         let is_first = edge.iteration().equals(extrinsic.splat(0.0));
//!         let sent = L::select(is_first, extrinsic, (extrinsic + edge.state()[0]) * 0.5);
//!         edge.state()[0] = sent;
//!         sent
//!     }
//!
//!     #[inline(always)]
//!     fn check_node<L: Lanes>(&self, incoming: &[L], outgoing: &mut [L], _: &mut Edges<L>) {
//!         rule::min_sum(incoming, outgoing, 0.875);
//!     }
//! }
//!
//! let hamming = Code::new(Matrix::from_rows(7, [[0, 1, 2, 4], [0, 1, 3, 5], [0, 2, 3, 6]])?);
//! let mut decoder = MessagePassing::new(&hamming, Damped, MessagePassingOptions::default())?;
//! let decoded = decoder.decode_llrs(&[-2.1, 1.7, -0.4, 2.6, -1.9, -2.2, -3.0])?;
//! assert_eq!(decoded.to_string(), "1000111");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod adapter;
mod check_nodes;
mod contract;
pub(crate) mod decoder;
mod edge;
mod table;
mod weights;

pub use check_nodes::{min_sum, sum_product};
pub use contract::Rule;
pub use edge::{Edge, Edges};
pub use weights::Weights;

pub use crate::lanes::Lanes;
pub use crate::lanes::elementary::{tanh_half, twice_atanh};
