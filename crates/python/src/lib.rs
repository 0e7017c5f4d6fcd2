//! `tanner._native`, the compiled part of the Python package.
//!
//! It converts between Python's values and the library's, and computes nothing. What users see, with its
//! docstrings and types, is the Python code in `python/tanner`, whose `_native.pyi` describes this module.
#![cfg(feature = "bindings")]

mod callbacks;
mod catalogue;
mod channel;
mod clones;
mod code;
mod command;
mod decoder;
mod design;
mod failure;
mod flags;
mod runs;
mod syndromes;
mod waiting;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        catalogue::{Table, entries, is_decoder},
        channel::Channel,
        code::{Code, check_shape},
        command::{call, main},
        decoder::{Decoded, Decoder, Input},
        design::{Base, bound, optimise, threshold, trapping_sets},
        runs::{floor, simulate},
        syndromes::SyndromeDecoder,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
