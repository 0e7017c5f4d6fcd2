//! Parity-check matrices, encoders, constructions and matrix files for binary linear codes.

pub mod files;
