//! Sum-product, min-sum and peeling decoders for LDPC codes.

pub mod density;
mod peeling;
