//! Runs variable nodes and check nodes on frames: one at a time, or a batch through the lanes.

mod circulant;
mod decoder;
mod feed;
mod plan;
mod pool;
mod posteriors;
mod retire;
mod runner;
mod settings;
mod twin;

pub(crate) use decoder::{Algorithm, Engine, decode_by_engine};
pub(crate) use plan::Plan;
pub(crate) use runner::Runner;
pub(crate) use settings::Settings;
