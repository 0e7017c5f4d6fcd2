//! 5G NR: the channel coding of 3GPP TS 38.212, and the sizes of TS 38.214.

mod allocation;
mod code_block;
mod graphs;
mod rate_matching;
mod sizes;
mod transport_block;

pub use allocation::Allocation;
pub use code_block::{nr, nr_rate_matched, nr_rate_matched_on};
pub use transport_block::TransportBlock;
