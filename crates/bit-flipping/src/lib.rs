//! Bit-flipping, tabu-search and Gallager decoders for LDPC codes.

pub mod gallager;
