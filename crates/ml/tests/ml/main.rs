//! The short-code decoders against golden vectors, exhaustive search and their definitions.

mod bch;
mod definitions;
mod exhaustive;
mod golden;
mod limits;
mod orbgrand;
mod posteriors;
mod support;
mod symbols;
mod symmetry;
