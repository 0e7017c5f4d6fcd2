//! A bit-true model of a hardware min-sum decoder.

mod decoder;
mod options;
mod trace;

pub use decoder::FixedMinSum;
pub use options::{FixedMinSumOptions, Rounding};
pub use trace::{TraceEntry, TraceSignal};
